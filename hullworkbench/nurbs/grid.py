"""A grid of points on a patch, or on the surface at a distance from it."""

from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator
from scipy.spatial import Delaunay, cKDTree

from .arrays import Floats, Ints, Mask, cross, norm, subdivide, unit
from .mesh import Mesh
from .patch import Patch
from .polyline import within_box

MOST_SPLITS = 6


@dataclass(frozen=True, eq=False)
class Grid:
    patch: Patch
    u: Floats
    v: Floats
    points: Floats
    normals: Floats
    offset: float
    deflection: float

    @classmethod
    def on(cls, patch: Patch, lines: list[Floats], offset: float, deflection: float) -> "Grid":
        limits = patch.surface.domain
        points, du, dv = patch.surface.grid_frames(
            *(_off_the_sides(lines[axis], limits[:, axis]) for axis in (0, 1))
        )
        normals = patch.outwards * unit(cross(du, dv))
        return cls(
            patch, lines[0], lines[1], points + offset * normals, normals, offset, deflection
        )

    def mesh(self) -> Mesh:
        uv = np.stack(np.meshgrid(self.u, self.v, indexing="ij"), axis=-1).reshape(-1, 2)
        if rims := self._rims():
            uv, triangles = self._trimmed(uv, rims)
            points, normals = self.at(uv)
        else:
            points, normals = self.points.reshape(-1, 3), self.normals.reshape(-1, 3)
            nodes = np.arange(len(uv), dtype=np.int32).reshape(len(self.u), len(self.v))
            cells = nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]
            a, b, c, d = (corner.ravel() for corner in cells)
            triangles = np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
            if not self.patch.contains(uv[[0, -1]].mean(axis=0, keepdims=True))[0]:
                return Mesh(points[:0], normals[:0], uv[:0], triangles[:0])
        return Mesh(points, normals, uv, triangles[:, :: self.patch.outwards])

    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        """Exact points and normals."""
        return offset_points(self.patch, uv, self.offset)

    def contours(self, values: Floats, levels: Floats) -> list[list[Floats]]:
        """For each level, the lines in (u, v) on which `values` at the nodes have it."""
        lines = contour_generator(self.v, self.u, values, line_type="Separate")
        low, high = values.min(), values.max()
        return [
            [np.asarray(line)[:, ::-1] for line in lines.lines(level)] if low < level < high else []
            for level in levels
        ]

    def _in_cells(self, uv: Floats) -> Floats:
        """Parameters on a scale that makes each cell a unit square."""
        lines = self.u, self.v
        return np.column_stack(
            [np.interp(uv[:, i], lines[i], np.arange(len(lines[i]))) for i in (0, 1)]
        )

    def _rims(self) -> list[Floats]:
        """Points of the trims, so close that the steps between them become sides of triangles."""
        low, high = np.array([self.u[[0, -1]], self.v[[0, -1]]]).T
        rims, margin = [], 1e-6 * (high - low)
        for loop in self.patch.loops:
            for line in within_box(np.vstack([loop, loop[:1]]), low - margin, high + margin):
                rim = self.patch.refined(line, self.deflection)
                for _ in range(4):
                    counts = np.ceil(2 * norm(np.diff(self._in_cells(rim), axis=0)) + 1e-9)
                    rim = subdivide(rim, counts.astype(int))
                rims.append(np.clip(rim, low, high))
        return rims

    def _trimmed(self, nodes: Floats, rims: list[Floats]) -> tuple[Floats, Ints]:
        """Delaunay triangles of the rims and the nodes inside them."""
        nodes = nodes[self.patch.contains(_off_the_sides(nodes, self.patch.surface.domain))]
        cells, rim = self._in_cells(nodes), np.concatenate(rims)
        gaps = cKDTree(self._in_cells(rim)).query(cells, distance_upper_bound=0.3)[0]
        nodes = nodes[gaps > np.where(self._on_sides(cells).any(axis=1), 1e-6, 0.3)]
        uv = np.concatenate([rim, nodes])
        flat = self._in_cells(uv)
        if np.linalg.matrix_rank(flat - flat[0], tol=1e-7) < 2:
            return uv[:0], np.empty((0, 3), int)
        starts = np.delete(np.arange(len(rim)), np.cumsum([len(line) for line in rims]) - 1)
        along_side = (self._on_sides(flat[starts]) & self._on_sides(flat[starts + 1])).any(axis=1)
        steps = np.column_stack([starts, starts + 1])[~along_side]
        for splits in range(MOST_SPLITS + 1):
            triangles, is_missing = _triangulate(self._in_cells(uv), steps)
            if splits == MOST_SPLITS or not is_missing.any():
                break
            # Where two trims run close together, triangles cross them until their steps are short.
            first, last = steps[is_missing].T
            middle = len(uv) + np.arange(len(first))
            uv = np.concatenate([uv, (uv[first] + uv[last]) / 2])
            halves = np.column_stack([first, middle, middle, last]).reshape(-1, 2)
            steps = np.concatenate([steps[~is_missing], halves])
        return uv, triangles[self.patch.contains(uv[triangles].mean(axis=1))]

    def _on_sides(self, cells: Floats) -> Mask:
        """Whether each point is on each of the grid's four sides."""
        return np.abs(np.hstack([cells, cells - [len(self.u) - 1, len(self.v) - 1]])) < 1e-7


def _triangulate(flat: Floats, steps: Ints) -> tuple[Ints, Mask]:
    """Triangles, and which of the steps between points are not among their sides."""
    # Qhull is slow on ties: the shear settles each square's diagonal, and the frame keeps
    # straight rows of points off the convex hull.
    frame = np.array([[-1, -1], [2, -1], [2, 2], [-1, 2]]) * (flat.max() + 1)
    found = Delaunay(np.vstack([flat + 1e-3 * flat[:, ::-1], frame]))
    triangles = found.simplices[found.simplices.max(axis=1) < len(flat)].astype(int)
    # Of points that coincide, Qhull uses one.
    used = np.arange(len(found.points))
    used[found.coplanar[:, 0]] = found.coplanar[:, 2]
    sides = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2)
    wanted, present = (np.sort(pairs) @ [len(used), 1] for pairs in (used[steps], sides))
    is_long = norm(flat[steps[:, 0]] - flat[steps[:, 1]]) > 1e-3
    return triangles, is_long & ~np.isin(wanted, present)


def offset_points(patch: Patch, uv: Floats, offset: float) -> tuple[Floats, Floats]:
    """Points at a distance outside a patch, and its normals."""
    points, du, dv = patch.surface.frames(_off_the_sides(uv, patch.surface.domain))
    normals = patch.outwards * unit(cross(du, dv))
    return points + offset * normals, normals


def _off_the_sides(values: Floats, limits: Floats) -> Floats:
    """A side that collapses to a point has no normal, but has one just beside it."""
    margin = 1e-10 * (limits[1] - limits[0])
    return np.clip(values, limits[0] + margin, limits[1] - margin)
