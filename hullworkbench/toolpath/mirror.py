"""Recognising one half of a model as the other's mirror image, to do their work once."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from ..nurbs.mesh import Mesh
from ..nurbs.patch import Patch
from ..nurbs.surface import Surface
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
            and one.is_closed == other.is_closed
            and _are_close(mirror.points(one.facets), other.facets)
            and not len(one.tabs) + len(other.tabs)
            and _are_alike(list(map(mirror.patch, one.patches)), other.patches, one.is_closed)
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


def _are_close(one: Floats, other: Floats) -> bool:
    return one.shape == other.shape and bool(np.abs(one - other).max(initial=0) <= SLACK)


def _are_alike(ours: list[Patch], theirs: list[Patch], is_closed: bool) -> bool:
    """Whether two lists hold the same faces, in any order and however their parameters run."""
    if not (ours and theirs):
        return len(ours) == len(theirs)
    outlines = [[_outline(patch) for patch in patches] for patches in (ours, theirs)]
    boxes = [
        [np.hstack([line.min(axis=0), line.max(axis=0)]) for line in lines] for lines in outlines
    ]
    unused = set(range(len(theirs)))
    for one, outline, near in zip(
        ours, outlines[0], cKDTree(boxes[1]).query_ball_point(boxes[0], SLACK, np.inf), strict=True
    ):
        for index in unused.intersection(near):
            other = theirs[index]
            turn = _turn_between(one.surface, other.surface)
            faces_alike = turn * one.outwards == other.outwards if is_closed else turn != 0
            if faces_alike and _coincide(outline, outlines[1][index]):
                unused.remove(index)
                break
        else:
            return False
    return not unused


def _outline(patch: Patch) -> Floats:
    corners = np.array(list(product(*patch.surface.domain.T)))
    return patch.surface.points(np.concatenate(patch.loops or [corners]))


def _coincide(ours: Floats, theirs: Floats) -> bool:
    pairs = (ours, theirs), (theirs, ours)
    return all(cKDTree(these).query(those)[0].max() <= SLACK for these, those in pairs)


def _turn_between(one: Surface, other: Surface) -> int:
    """1 for the same surface, -1 for the same with its normal reversed, or else 0."""
    normals = [_normal_if_flat(surface) for surface in (one, other)]
    if normals[0] is not None and normals[1] is not None:
        # The kernel lays out each plane in its own way, so their outlines must tell.
        return round(float(dot(normals[0], normals[1])))
    theirs = _numbers(other, False, 1, 1)
    for is_swapped, way_u, way_v in product((False, True), (1, -1), (1, -1)):
        if all(map(_are_close, _numbers(one, is_swapped, way_u, way_v), theirs)):
            return way_u * way_v * (-1 if is_swapped else 1)
    return 0


def _numbers(surface: Surface, is_swapped: bool, way_u: int, way_v: int) -> list[Floats]:
    """Poles, weights and knots. The last two are scaled up, as if to a face ten metres long."""
    weights = np.ones(surface.poles.shape[:2]) if surface.weights is None else surface.weights
    nets = [net[::way_u, ::way_v] for net in (surface.poles, 1e4 * weights / weights.max())]
    knots = [
        1e4 * np.abs(values[::way] - values[::way][0]) / np.ptp(values)
        for values, way in zip(surface.knots, (way_u, way_v), strict=True)
    ]
    return [*(net.swapaxes(0, 1) for net in nets), *knots[::-1]] if is_swapped else nets + knots


def _normal_if_flat(surface: Surface) -> Floats | None:
    if surface.poles.shape[:2] != (2, 2):
        return None
    (a, b), (c, d) = surface.poles
    return unit(cross(c - a, b - a)) if norm(a + d - b - c) < SLACK else None
