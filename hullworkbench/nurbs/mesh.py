"""Triangles on a patch, or on the surface at a distance from it, within a set deflection."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from .arrays import Floats, Ints, dot, norm, subdivide, unit
from .patch import Patch
from .surface import Surface

#: Beside a point with no normal, refinement would never end.
MOST_ROUNDS = 5
MOST_PARTS = 6
MOST_NODES = 6_000_000


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles run anticlockwise, seen from the side that the normals point to."""

    points: Floats
    normals: Floats
    uv: Floats
    triangles: Ints

    @classmethod
    def joined(cls, meshes: list["Mesh"]) -> "Mesh":
        starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes)])
        return cls(
            np.concatenate([mesh.points for mesh in meshes]),
            np.concatenate([mesh.normals for mesh in meshes]),
            np.concatenate([mesh.uv for mesh in meshes]),
            np.concatenate([mesh.triangles + starts[i] for i, mesh in enumerate(meshes)]),
        )

    @property
    def corners(self) -> Floats:
        return self.points[self.triangles]


def area_vectors(corners: Floats) -> Floats:
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def mesh_patches(patches: list[Patch], deflection: float, longest: float = np.inf) -> Mesh:
    return Mesh.joined([triangulate(patch, deflection, longest=longest) for patch in patches])


def triangulate(
    patch: Patch, deflection: float, *, offset: float = 0.0, longest: float = np.inf
) -> Mesh:
    """With an `offset`, only the parts that face upwards are held to the deflection."""
    u, v = _grid(patch, deflection, offset, longest)
    if patch.loops:
        uv, triangles = _trimmed(patch, u, v, deflection)
        points, du, dv = patch.surface.frames(_off_the_sides(uv, patch.surface.domain))
    else:
        uv = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2)
        points, du, dv = (values.reshape(-1, 3) for values in _frames(patch.surface, u, v))
        nodes = np.arange(len(uv), dtype=np.int32).reshape(len(u), len(v))
        a, b, c, d = (
            q.ravel() for q in (nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:])
        )
        triangles = np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
    normals = patch.outwards * unit(np.cross(du, dv))
    return Mesh(points + offset * normals, normals, uv, triangles[:, :: patch.outwards])


def _off_the_sides(values: Floats, limits: Floats) -> Floats:
    """A side that collapses to a point has no normal, but has one just beside it."""
    margin = 1e-10 * (limits[1] - limits[0])
    return np.clip(values, limits[0] + margin, limits[1] - margin)


def _frames(surface: Surface, u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
    limits = surface.domain
    return surface.grid_frames(_off_the_sides(u, limits[:, 0]), _off_the_sides(v, limits[:, 1]))


def _grid(patch: Patch, deflection: float, offset: float, longest: float) -> list[Floats]:
    """Parameters along u and v. Each round measures the sag of every cell and cuts it to suit."""
    lines = []
    for knots, degree in zip(patch.surface.knots, patch.surface.degrees, strict=True):
        breaks = np.unique(knots)
        parts = degree if len(breaks) < 20 else min(degree, 2)
        lines.append(subdivide(breaks, np.full(len(breaks) - 1, parts)))
    for _ in range(MOST_ROUNDS):
        halves = [subdivide(line, np.full(len(line) - 1, 2)) for line in lines]
        points, du, dv = _frames(patch.surface, *halves)
        normals = patch.outwards * unit(np.cross(du, dv))
        counts = _parts(points + offset * normals, normals, deflection, bool(offset), longest)
        nodes = counts[0].sum() * counts[1].sum()
        if nodes == len(counts[0]) * len(counts[1]) or nodes > MOST_NODES:
            break
        lines = [subdivide(line, count) for line, count in zip(lines, counts, strict=True)]
        # Cuts that were not capped leave an even sag, so there is no need to measure again.
        if max(count.max() for count in counts) <= 3:
            break
    return lines


def _parts(
    points: Floats, normals: Floats, deflection: float, upwards_only: bool, longest: float
) -> list[Ints]:
    """`points` has the cells' corners at even indices and their middles at odd ones."""
    middle, normal = points[1::2, 1::2], normals[1::2, 1::2]
    matters = np.ones(middle.shape[:2])
    if upwards_only:
        rises = normals[::2, ::2, 2] > 1e-6
        matters = rises[:-1, :-1] | rises[1:, :-1] | rises[:-1, 1:] | rises[1:, 1:]
    ends = [(points[:-1:2, 1::2], points[2::2, 1::2]), (points[1::2, :-1:2], points[1::2, 2::2])]
    sags = [np.abs(dot((a + b) / 2 - middle, normal)) * matters for a, b in ends]
    warp = points[:-1:2, :-1:2] + points[2::2, 2::2] - points[2::2, :-1:2] - points[:-1:2, 2::2]
    twist = np.abs(dot(warp, normal)) * matters / 4
    # The two sags and the twist each get a third of the deflection.
    needs = [
        np.maximum(np.sqrt(3 * sag / deflection), norm(a - b) / longest).max(axis=1 - axis)
        for axis, (sag, (a, b)) in enumerate(zip(sags, ends, strict=True))
    ]
    needs = [np.maximum(need, 1) for need in needs]
    left = 3 * twist / deflection / np.outer(*needs)
    needs[0] = needs[0] * np.sqrt(np.maximum(left.max(axis=1), 1))
    needs[1] = needs[1] * np.sqrt(np.maximum(left.max(axis=0), 1))
    most = 4 * MOST_PARTS if middle.size < 3000 else MOST_PARTS
    return [np.minimum(np.ceil(need - 0.05), most).astype(int) for need in needs]


def _trimmed(patch: Patch, u: Floats, v: Floats, deflection: float) -> tuple[Floats, Ints]:
    """Delaunay triangles of the grid's inner nodes and the trims, with each cell a unit square."""
    steps = [np.arange(len(u), dtype=float), np.arange(len(v), dtype=float)]

    def in_cells(uv: Floats) -> Floats:
        return np.column_stack([np.interp(uv[:, 0], u, steps[0]), np.interp(uv[:, 1], v, steps[1])])

    rims = []
    for loop in patch.loops:
        rim = patch.refined(np.vstack([loop, loop[:1]]), deflection)
        for _ in range(2):
            # Closer than the grid, the rim's own steps become sides of triangles.
            rim = subdivide(
                rim, np.ceil(2 * norm(np.diff(in_cells(rim), axis=0)) + 1e-9).astype(int)
            )
        rims.append(rim[:-1])
    rim = np.clip(np.concatenate(rims), *patch.surface.domain)
    grid = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2)
    grid = grid[patch.contains(_off_the_sides(grid, patch.surface.domain))]
    clear = cKDTree(in_cells(rim)).query(in_cells(grid), distance_upper_bound=0.3)[0] > 0.3
    uv = np.concatenate([rim, grid[clear]])
    flat = in_cells(uv)
    if np.linalg.matrix_rank(flat - flat[0], tol=1e-7) < 2:
        return uv, np.empty((0, 3), int)
    # The shear settles which diagonal each square gets; Qhull is slow on ties.
    triangles = Delaunay(flat + 1e-3 * flat[:, ::-1]).simplices
    centres = flat[triangles].mean(axis=1)
    at = np.column_stack([np.interp(centres[:, i], steps[i], (u, v)[i]) for i in (0, 1)])
    return uv, triangles[patch.contains(at)]
