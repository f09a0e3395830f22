"""Recognising one half of a model as the other's mirror image, to do their work once."""

from dataclasses import dataclass, replace

import numpy as np

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from ..nurbs.mesh import Mesh
from ..nurbs.patch import Patch
from ..nurbs.polyline import distance_to_polyline
from .part import Workpiece
from .tools import Box

#: How far, in millimetres, a mirror image may be from the real thing.
SLACK = 2e-4
_FLIP = np.array([1, -1, 1])


@dataclass(frozen=True)
class Mirror:
    """The upright plane along x at this y."""

    y: float

    @classmethod
    def between(cls, one: Workpiece, box: Box, other: Workpiece, its_box: Box) -> "Mirror | None":
        """The plane that reflects one part and its box into the other, if there is one."""
        mirror = cls((box.low[1] + its_box.high[1]) / 2)
        image = mirror.box(box)
        is_image = (
            _are_close(image.low, its_box.low)
            and _are_close(image.high, its_box.high)
            and (one.is_closed, len(one.patches)) == (other.is_closed, len(other.patches))
            and all(map(_are_alike, map(mirror.patch, one.patches), other.patches))
        )
        return mirror if is_image else None

    def points(self, points: Floats) -> Floats:
        return points * _FLIP + [0, 2 * self.y, 0]

    def box(self, box: Box) -> Box:
        return Box(*np.sort(self.points(np.array([box.low, box.high])), axis=0))

    def patch(self, patch: Patch) -> Patch:
        surface = replace(patch.surface, poles=self.points(patch.surface.poles))
        return Patch(surface, patch.loops, -patch.outwards)

    def mesh(self, mesh: Mesh) -> Mesh:
        return Mesh(
            self.points(mesh.points), mesh.normals * _FLIP, mesh.uv, mesh.triangles[:, ::-1]
        )


def _are_close(one: Floats, other: Floats, slack: float = SLACK) -> bool:
    return one.shape == other.shape and bool(np.abs(one - other).max() <= slack)


def _are_alike(one: Patch, other: Patch) -> bool:
    def numbers(patch: Patch) -> list[Floats]:
        weights = () if patch.surface.weights is None else (patch.surface.weights,)
        return [np.array([patch.outwards]), *patch.surface.knots, *weights, *patch.loops]

    ours, theirs = numbers(one), numbers(other)
    return (
        _are_close(one.surface.poles, other.surface.poles)
        and len(ours) == len(theirs)
        and all(_are_close(a, b, 1e-9 * np.abs(a).max()) for a, b in zip(ours, theirs, strict=True))
    ) or _are_the_same_flat(one, other)


def _are_the_same_flat(one: Patch, other: Patch) -> bool:
    """The kernel lays out each plane's parameters in its own way, so their borders must tell."""
    normals = [_normal_if_flat(patch) for patch in (one, other)]
    if normals[0] is None or normals[1] is None or dot(normals[0], normals[1]) <= 0:
        return False
    ours, theirs = (patch.borders(SLACK / 4) for patch in (one, other))
    return all(
        np.min([distance_to_polyline(np.concatenate(these), line) for line in those], axis=0).max()
        <= SLACK
        for these, those in ((ours, theirs), (theirs, ours))
    )


def _normal_if_flat(patch: Patch) -> Floats | None:
    if patch.surface.poles.shape[:2] != (2, 2):
        return None
    (a, b), (c, d) = patch.surface.poles
    return patch.outwards * unit(cross(c - a, b - a)) if norm(a + d - b - c) < SLACK else None
