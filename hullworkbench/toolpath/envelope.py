"""How low a ball can go above each point without entering the part.

The ball's centre stays on the upper envelope of every face offset by the radius, and of a
tube of that radius round every edge. Both are built on the true surface, so the error is the
deflection chosen here. A mesh's triangles are its faces.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask, expand, norm, unit
from ..nurbs.mesh import Mesh, area_vectors
from ..nurbs.meshing import lay_tiles, stitches, tight_steps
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
    def __init__(
        self,
        part: Workpiece,
        radius: float,
        deflection: float,
        region: Box,
        sore_spots: Floats | None = None,
    ) -> None:
        """The ball keeps a little further from `sore_spots`, which are points of the part."""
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
        tight = np.concatenate([np.empty((0, 6)), *map(tight_steps, self.grids)])
        cells = tight // np.sqrt(radius * deflection / 2)
        steps = [tight[np.unique(cells, axis=0, return_index=True)[1]]]
        steps += [np.hstack([line[:-1], line[1:]]) for line in borders(edges, deflection)]
        self._elements = [_tubes(np.concatenate(steps), radius, deflection)]
        if sore_spots is not None and len(sore_spots):
            sore = np.hstack([sore_spots, sore_spots])
            self._elements.append(_tubes(sore, radius + 2 * deflection, deflection))
        facets = np.concatenate([part.facets, part.tabs])
        facets = facets[_may_reach(facets, region, 3 * radius)]
        if len(facets):
            meshes.append(_lifted(facets, radius))
            self._elements.append(_facet_edges(facets, radius, deflection))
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


def _may_reach(facets: Floats, region: Box, margin: float) -> Mask:
    is_before = facets.max(axis=1) < region.low - margin
    is_after = facets.min(axis=1) > region.high + margin
    return ~(is_before.any(axis=1) | is_after[:, :2].any(axis=1))


def _lifted(facets: Floats, radius: float) -> Mesh:
    """Each triangle, moved by the radius to its upper side."""
    normals = unit(area_vectors(facets))
    normals = np.repeat(normals * np.sign(normals[:, 2:]), 3, axis=0)
    points = facets.reshape(-1, 3) + radius * normals
    return Mesh(points, normals, points[:, :2], np.arange(len(points)).reshape(-1, 3))


def _facet_edges(facets: Floats, radius: float, deflection: float) -> _Elements:
    points, corners = np.unique(facets.reshape(-1, 3), axis=0, return_inverse=True)
    corners = corners.reshape(-1, 3)
    pairs = np.sort(np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1)).reshape(-1, 2)
    keys, edge, uses = np.unique(pairs @ [len(points), 1], return_inverse=True, return_counts=True)
    ends = np.column_stack(np.divmod(keys, len(points)))
    # Where a surface is whole and smooth round a corner, a ball touches it only along the normals
    # of the triangles there. That spares the ball nearly all of each tube.
    normals = unit(area_vectors(facets))
    low, high = np.full((len(points), 3), np.inf), np.full((len(points), 3), -np.inf)
    np.minimum.at(low, corners, normals[:, None])
    np.maximum.at(high, corners, normals[:, None])
    is_rough = (high - low).max(axis=1) > 0.6
    # Two triangles that are wound alike pass along their edge in opposite ways.
    ways = np.bincount(edge, np.sign(corners - np.roll(corners, -1, axis=1)).ravel())
    is_rough[ends[(uses != 2) | (ways != 0)]] = True
    low, high = low[ends].min(axis=1), high[ends].max(axis=1)
    bulge = ((high - low) ** 2).sum(axis=1, keepdims=True) / 4 + 2 * deflection / radius
    low, high = low - bulge, high + bulge
    # The ball is on the side that faces up, and beside a wall on either.
    least = np.minimum(np.where(high[:, 2:] > 0, low, 9), np.where(low[:, 2:] < 0, -high, 9))
    most = np.maximum(np.where(high[:, 2:] > 0, high, -9), np.where(low[:, 2:] < 0, -low, -9))
    sides = np.where(is_rough[ends].any(axis=1)[:, None], [[[-9.0]], [[9.0]]], [least, most])
    return _tubes(points[ends].reshape(-1, 6), radius, deflection, radius * sides[..., :2])


def _tubes(
    steps: Floats, radius: float, deflection: float, sides: Floats | None = None
) -> _Elements:
    """Each step is its start and its end. `sides` bound where a ball may be, from each in plan."""
    # On a nearly upright wall, a tube's chord could leave a crack beside the wall's triangles,
    # and the ball would drop through it. A flat brim at the tube's widest closes that.
    brim = radius + 1.2 * deflection
    if sides is None:
        # Two faces that meet give their edge twice.
        is_backwards = steps[:, :1] + steps[:, 1:2] > steps[:, 3:4] + steps[:, 4:5]
        steps = np.where(is_backwards, np.roll(steps, 3, 1), steps)
        steps = steps[np.unique(steps.round(6), axis=0, return_index=True)[1]]
        sides = np.broadcast_to([[[-brim]], [[brim]]], (2, len(steps), 2))
    # A long, slanting tube would have a far larger rectangle than it needs.
    counts = np.ceil(norm(steps[:, 3:] - steps[:, :3]) / (4 * radius) + 1e-9).astype(int)
    step, rank = expand(counts)
    way = ((steps[:, 3:] - steps[:, :3]) / counts[:, None])[step]
    steps = np.tile(steps[step, :3] + rank[:, None] * way, 2) + np.hstack([0 * way, way])
    before, after = np.clip(sides[:, step], -brim, brim).transpose(0, 2, 1)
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
    return _Elements(Rectangles(ends.min(axis=0) + before, ends.max(axis=0) + after), heights)
