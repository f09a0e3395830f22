"""Filling cells with faces that do not fold, and measuring how smoothly they meet."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from ..errors import ToleranceError
from ..nurbs.arrays import Floats, cross, norm, subdivide
from ..nurbs.curve import Curve
from ..nurbs.surface import Surface
from ..progress import report
from ..units import place
from .conversion import LEAN, as_surfaces
from .fairing import faired
from .gregory import GregoryPatch, Patches, arranged
from .locating import Locator, normals_at
from .sides import Side
from .splitting import corner_angles, halved, is_simple, split

MOST_SPLITS = 30
#: A patch that curls as tightly as this is worth halving, though it does not fold.
CURLED = np.cos(np.radians(45))


@dataclass(frozen=True, eq=False)
class Face:
    patch: GregoryPatch
    surface: Surface
    #: Its bottom, top, left and right, and the most that it leans out of the plane of each.
    sides: list[Side]
    leans: list[float]

    def free_edges(self) -> list[Curve]:
        """Each with the face on its left."""
        if not any(side.is_free for side in self.sides):
            return []
        (u, v), poles = self.surface.knots, self.surface.poles
        edges = {
            0: Curve(u, poles[:, 0]),
            3: Curve(v, poles[-1]),
            1: Curve(1 - u[::-1], poles[::-1, -1]),
            2: Curve(1 - v[::-1], poles[0, ::-1]),
        }
        return [edge for side, edge in edges.items() if self.sides[side].is_free]


def fill_cells(cells: list[list[Side]], triangles: str) -> list[Face]:
    report("Making the patches", 0.5)
    parts = _unfolded_parts(cells, triangles)
    patches = faired(Patches.on(parts, triangles))
    report("Making the patches", 0.7)
    is_smooth = np.array([[not side.is_loose for side in part] for part in parts])
    crowding = np.ones(len(parts))
    surfaces, leans = as_surfaces(patches, crowding)
    while True:
        worst = (leans * is_smooth).max(axis=1)
        if not len(again := np.flatnonzero((worst > 2 * LEAN) & (crowding < 1e4))):
            break
        crowding[again] *= worst[again] / LEAN
        better, leans[again] = as_surfaces(patches[again], crowding[again])
        for index, surface in zip(again, better, strict=True):
            surfaces[index] = surface
    return [
        Face(GregoryPatch(patches, index), *own)
        for index, own in enumerate(zip(surfaces, parts, leans.tolist(), strict=True))
    ]


def _unfolded_parts(cells: list[list[Side]], triangles: str) -> list[list[Side]]:
    done: list[tuple[int, list[Side]]] = []
    pending, splits = list(enumerate(cells)), Counter[int]()
    while pending:
        angles = corner_angles([sides for _, sides in pending])
        simple = {
            row: arranged(sides, own)
            for row, ((_, sides), own) in enumerate(zip(pending, angles, strict=True))
            if is_simple(own)
        }
        turns = (
            Patches.on(list(simple.values()), triangles).sharpest_turns() if simple else np.empty(0)
        )
        folded = {
            row
            for row, cosine in zip(simple, turns, strict=True)
            if cosine < CURLED * (splits[pending[row][0]] < 2)
        }
        later = []
        for row, (cell, sides) in enumerate(pending):
            if row in simple and row not in folded:
                done.append((cell, simple[row]))
                continue
            splits[cell] += 1
            if splits[cell] > MOST_SPLITS + len(cells[cell]):
                point = np.mean([side.points(0.5) for side in sides], axis=0)
                raise ToleranceError(
                    f"The cell round {place(point)} cannot be filled without a fold. "
                    "Add a curve across it, or fair its curves.",
                    point,
                )
            later += [(cell, part) for part in (halved if row in folded else split)(sides)]
        pending = later
    return [sides for _, sides in sorted(done, key=lambda pair: pair[0])]


def largest_angle(faces: list[Face]) -> tuple[float, Floats]:
    """In radians, and where: the leans of the two faces on a seam, added."""
    along = defaultdict(list)
    for face in faces:
        for side, lean in zip(face.sides, face.leans, strict=True):
            if not (side.is_loose or side.is_joint):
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
    return worst, point


def largest_joint_angle(faces: list[Face], host: Locator) -> tuple[float, Floats]:
    """In radians, and where: between the faces and those that they are to be tangent to."""
    points, normals = [], []
    for face in faces:
        for axis, end in (divmod(i, 2) for i, side in enumerate(face.sides) if side.is_joint):
            breaks = np.unique(face.surface.knots[axis])
            at = subdivide(breaks, np.full(len(breaks) - 1, 3))[1:-1]
            uv = np.insert(at[:, None], 1 - axis, end, axis=1)
            points.append(face.surface.points(uv))
            normals.append(normals_at(face.surface, uv))
    places = np.concatenate(points)
    sines = norm(cross(np.concatenate(normals), host(places).normals))
    return float(sines.max()), places[sines.argmax()]
