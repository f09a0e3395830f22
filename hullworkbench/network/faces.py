"""Filling a cell with faces that do not fold, and measuring how smoothly they meet."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import ToleranceError
from ..nurbs.arrays import Floats, cross, dot, norm, subdivide, unit
from ..nurbs.curve import Curve
from ..nurbs.surface import Surface
from ..units import place
from .gregory import LEAN, GregoryPatch
from .splitting import halved, is_simple, split
from .strokes import Side

MOST_SPLITS = 60


@dataclass(frozen=True, eq=False)
class Face:
    patch: GregoryPatch
    surface: Surface

    @property
    def folds(self) -> bool:
        at = np.linspace(0.02, 0.98, 17)
        normals = unit(cross(*self.surface.grid_frames(at, at)[1:]))
        return bool(
            min(dot(normals[1:], normals[:-1]).min(), dot(normals[:, 1:], normals[:, :-1]).min())
            < 0
        )

    @cached_property
    def leans(self) -> list[tuple[Side, float]]:
        """For each smooth seam, the most that the face leans out of the plane that it shares."""
        leans = []
        for axis, ribbons in enumerate((self.patch.along_u, self.patch.along_v)):
            breaks = np.unique(self.surface.knots[axis])
            at = subdivide(breaks, np.full(len(breaks) - 1, 3))[1:-1]
            _, du, dv = self.surface.grid_frames(*[at, np.array([0.0, 1.0])][:: -1 if axis else 1])
            normals = np.moveaxis(cross(unit(du), unit(dv)), 1 - axis, 0)
            leans += [
                (ribbon.side, float(norm(cross(unit(own), ribbon.side.normals(at))).max()))
                for ribbon, own in zip(ribbons, normals, strict=True)
                if ribbon.side and not ribbon.side.is_loose
            ]
        return leans

    @property
    def lean(self) -> float:
        return max((lean for _, lean in self.leans), default=0.0)

    def free_edges(self) -> list[Curve]:
        """Each with the face on its left."""
        (u, v), poles, patch = self.surface.knots, self.surface.poles, self.patch
        ring = patch.along_u[0], patch.along_v[1], patch.along_u[1], patch.along_v[0]
        edges = (
            Curve(u, poles[:, 0]),
            Curve(v, poles[-1]),
            Curve(1 - u[::-1], poles[::-1, -1]),
            Curve(1 - v[::-1], poles[0, ::-1]),
        )
        return [
            edge
            for ribbon, edge in zip(ring, edges, strict=True)
            if ribbon.side and ribbon.side.is_free
        ]


def fill_cell(cell: list[Side]) -> list[Face]:
    faces: list[Face] = []
    pending = [cell]
    for _ in range(MOST_SPLITS + 2 * len(cell)):
        if not pending:
            return faces
        sides = pending.pop(0)
        if not is_simple(sides):
            pending += split(sides)
            continue
        patch = GregoryPatch(sides)
        face, crowding = Face(patch, patch.as_surface()), 1.0
        if face.folds:
            pending += halved(sides)
            continue
        while face.lean > 2 * LEAN and crowding < 1e4:
            crowding *= face.lean / LEAN
            face = Face(patch, patch.as_surface(crowding))
        faces.append(face)
    point = np.mean([side.points(0.5) for side in sides], axis=0)
    raise ToleranceError(
        f"The cell round {place(point)} cannot be filled without a fold. "
        "Add a curve across it, or fair its curves.",
        point,
    )


def largest_angle(faces: list[Face]) -> tuple[float, Floats]:
    """In degrees, and where: the leans of the two faces on a seam, added."""
    along = defaultdict(list)
    for face in faces:
        for side, lean in face.leans:
            along[id(side.curve)].append((*sorted((side.start, side.stop)), lean, side))
    worst, point = 0.0, np.zeros(3)
    for rows in along.values():
        start, stop, lean = np.array([row[:3] for row in rows]).T
        overlap = np.minimum(stop[:, None], stop) - np.maximum(start[:, None], start) > 1e-6
        np.fill_diagonal(overlap, False)
        # On the centreplane, a face meets its own mirror image.
        sums = lean + np.where(overlap.any(axis=1), (overlap * lean).max(axis=1), lean)
        if sums.max() > worst:
            worst, point = float(sums.max()), rows[sums.argmax()][3].points(0.5)
    return float(np.degrees(worst)), point
