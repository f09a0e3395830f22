"""How low a ball can go above each point without entering the part.

The ball's centre stays on the upper envelope of every face offset by the radius, and of a
tube of that radius round every edge. Both are built on the true surface, so the error is the
deflection chosen here and never that of a given mesh.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, Ints, norm, subdivide
from ..nurbs.mesh import Mesh
from ..nurbs.meshing import lay_tiles, stitches, tight_spots
from ..nurbs.patch import borders
from ..parallel import in_parallel
from .overlaps import Rectangles, SortedPoints
from .part import Workpiece
from .tools import Box

Heights = Callable[[Ints, Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class _Elements:
    """Triangles or tubes: their bounds in plan, and their heights above points."""

    bounds: Rectangles
    heights: Heights


class Envelope:
    def __init__(self, part: Workpiece, radius: float, deflection: float, region: Box) -> None:
        self.radius, self.deflection = radius, deflection
        near = [side for side in part.sides if region.may_reach(side.surface.poles, 3 * radius)]
        tiled = [lay_tiles(side, deflection, radius) for side in near]
        #: The offset faces that a ball can touch from above or from the side.
        self.grids = [
            tile for tiles in tiled for tile in tiles if tile.normals[..., 2].max() > -1e-3
        ]
        meshes = [grid.mesh() for grid in self.grids]
        meshes += [mesh for tiles in tiled for mesh in stitches(tiles)]
        edges = [
            piece for piece in part.pieces if region.may_reach(piece.surface.poles, 3 * radius)
        ]
        spots = np.concatenate([np.empty((0, 3)), *map(tight_spots, self.grids)])
        spots = spots[
            np.unique(spots // np.sqrt(radius * deflection / 2), axis=0, return_index=True)[1]
        ]
        self._elements = [_tubes(borders(edges, deflection), spots, radius, deflection)]
        if meshes:
            self._elements.append(_triangles(Mesh.joined(meshes)))

    def heights(self, xy: Floats) -> Floats:
        """The height of the ball's centre, or minus infinity where it misses the part."""
        if not len(xy):
            return np.empty(0)
        points = SortedPoints(xy, self.radius / 16)
        near = [points.candidates(elements.bounds) for elements in self._elements]

        def highest(half: int) -> Floats:
            found = np.full(len(xy), -np.inf)
            for elements, chosen in zip(self._elements, near, strict=True):
                share = np.array_split(chosen, 2)[half]
                for element, point in points.within(elements.bounds, share):
                    values = elements.heights(element, points.x[point], points.y[point])
                    np.maximum.at(found, point, values)
            return found

        heights = np.empty(len(xy))
        heights[points.order] = np.maximum(*in_parallel(highest, [0, 1]))
        return heights


def _triangles(mesh: Mesh) -> _Elements:
    rises = mesh.normals[:, 2] > 1e-9
    a, b, c = mesh.triangles.T
    facing = rises[a] | rises[b] | rises[c]
    a, b, c = a[facing], b[facing], c[facing]
    xs, ys, zs = np.ascontiguousarray(mesh.points.T)

    def heights(triangle: Ints, x: Floats, y: Floats) -> Floats:
        i, j, k = a[triangle], b[triangle], c[triangle]
        x0, y0 = xs[i], ys[i]
        x1, y1, x2, y2, x, y = xs[j] - x0, ys[j] - y0, xs[k] - x0, ys[k] - y0, x - x0, y - y0
        with np.errstate(divide="ignore", invalid="ignore"):
            area = x1 * y2 - x2 * y1
            s, t = (x * y2 - x2 * y) / area, (x1 * y - x * y1) / area
            is_over = (s >= -1e-7) & (t >= -1e-7) & (s + t <= 1 + 1e-7)
            return np.where(is_over, (1 - s - t) * zs[i] + s * zs[j] + t * zs[k], -np.inf)

    low = np.array([np.minimum(np.minimum(w[a], w[b]), w[c]) for w in (xs, ys)])
    high = np.array([np.maximum(np.maximum(w[a], w[b]), w[c]) for w in (xs, ys)])
    return _Elements(Rectangles(low, high), heights)


def _tubes(lines: list[Floats], spots: Floats, radius: float, deflection: float) -> _Elements:
    # On a nearly upright wall, a tube's chord could leave a crack beside the wall's triangles,
    # and the ball would drop through it. A flat brim at the tube's widest closes that.
    brim = radius + 1.2 * deflection
    # A long, slanting tube would have a far larger rectangle than it needs.
    lines = [
        subdivide(line, np.ceil(norm(np.diff(line, axis=0)) / (4 * radius) + 1e-9).astype(int))
        for line in lines
    ]
    steps = np.concatenate(
        [np.hstack([spots, spots]), *(np.hstack([line[:-1], line[1:]]) for line in lines)]
    )
    # Two faces that meet give their edge twice.
    steps = np.where(
        steps[:, :1] + steps[:, 1:2] > steps[:, 3:4] + steps[:, 4:5], np.roll(steps, 3, 1), steps
    )
    steps = steps[np.unique(steps.round(6), axis=0, return_index=True)[1]]
    start, along = steps[:, :3].T.copy(), (steps[:, 3:] - steps[:, :3]).T.copy()
    run = np.maximum(np.hypot(along[0], along[1]), 1e-12)
    heading = np.where(run > 1e-12, along[:2] / run, [[1.0], [0.0]])
    sine = along[2] / np.hypot(run, along[2])

    def heights(tube: Ints, x: Floats, y: Floats) -> Floats:
        x, y = x - start[0][tube], y - start[1][tube]
        cos, sin = heading[0][tube], heading[1][tube]
        ahead, room = x * cos + y * sin, radius**2 - (y * cos - x * sin) ** 2
        # In the edge's upright plane the ball is a circle, which rests on the edge or its end.
        touch = np.clip(ahead + np.sqrt(np.maximum(room, 0)) * sine[tube], 0, run[tube])
        room -= (touch - ahead) ** 2
        rest = start[2][tube] + touch / run[tube] * along[2][tube] + np.sqrt(np.maximum(room, 0))
        return np.where(room >= radius**2 - brim**2, rest, -np.inf)

    ends = np.stack([start[:2], start[:2] + along[:2]])
    return _Elements(Rectangles(ends.min(axis=0) - brim, ends.max(axis=0) + brim), heights)
