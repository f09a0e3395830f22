"""Triangles in sheets, within each of which they all face one way."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...nurbs.arrays import Floats, Ints, Mask, dot, norm
from ...nurbs.mesh import Mesh, area_vectors
from ...nurbs.meshing import lay_grid
from ...nurbs.patch import Patch

#: Corners of a mesh are one where they agree to this many parts of its size.
WELDING_STEPS = 2**21 - 1


@dataclass(frozen=True, eq=False)
class Sheets:
    corners: Floats
    #: The sheet of each triangle, and how far it lay from the true surface on average.
    owners: Ints
    slack: Floats
    #: The sides that no second triangle shares, and the triangle of each.
    borders: Floats
    bordered: Ints
    #: The lowest (x, y, z) and the highest.
    box: Floats


def sheets_of_patches(patches: list[Patch], deflection: float, longest: float = np.inf) -> Sheets:
    meshes = [lay_grid(patch, deflection, longest).mesh() for patch in patches]
    mesh = Mesh.joined(meshes)
    triangles = mesh.triangles.astype(np.int64)
    sides = _sides(triangles)
    lone = _matched(sides)[1]
    points, slack = _without_sag(mesh, sides[lone].ravel(), deflection)
    owners = np.repeat(np.arange(len(meshes)), [len(own.triangles) for own in meshes])
    return Sheets(
        points.take(triangles, axis=0),
        owners,
        slack,
        points[sides[lone]],
        lone // 3,
        box_of(mesh.points),
    )


def sheets_of_mesh(corners: Floats) -> Sheets:
    points = corners.reshape(-1, 3)
    box = box_of(points)
    cells = np.rint((points - box[0]) * (WELDING_STEPS / (np.ptp(box, axis=0).max() + 1e-9)))
    x, y, z = cells.astype(np.int64).T
    keys, numbers = np.unique(x << 42 | y << 21 | z, return_inverse=True)
    welded, (a, b, c) = np.empty(len(keys), int), numbers.reshape(-1, 3).T
    welded[numbers] = np.arange(len(numbers))
    points = points.take(welded, axis=0)
    triangles = numbers.reshape(-1, 3)[(a != b) & (b != c) & (c != a)]
    (one, other), lone = _matched(sides := _sides(triangles))
    if len(repeated := _repeated(triangles, np.unique(lone // 3))):
        triangles = np.delete(triangles, repeated, axis=0)
        (one, other), lone = _matched(sides := _sides(triangles))
    owners, is_turned = facing_alike(
        len(triangles), one // 3, other // 3, sides[:, 0].take(one) == sides[:, 0].take(other)
    )
    borders = np.where(is_turned[lone // 3, None], sides[lone, ::-1], sides[lone])
    triangles[is_turned] = triangles[is_turned, ::-1]
    corners = points.take(triangles, axis=0)
    return Sheets(corners, owners, np.zeros(len(owners)), points[borders], lone // 3, box)


def facing_alike(count: int, one: Ints, other: Ints, differ: Mask) -> tuple[Ints, Mask]:
    """The group of each linked item, and which to turn over so that no two linked ones differ."""
    if not differ.any():
        return _groups(count, one, other), np.zeros(count, bool)
    # Each item is there twice, as it is and turned over.
    groups = _groups(
        2 * count,
        np.append(one, one + count),
        np.append(other + count * differ, other + count * ~differ),
    ).reshape(2, count)
    return np.unique(groups.min(axis=0), return_inverse=True)[1], groups[1] < groups[0]


def box_of(points: Floats) -> Floats:
    columns = points.reshape(-1, 3).T
    return np.array([[column.min() for column in columns], [column.max() for column in columns]])


def _groups(count: int, one: Ints, other: Ints) -> Ints:
    links = sparse.coo_array((np.ones(len(one), bool), (one, other)), (count, count))
    return connected_components(links, directed=False)[1]


def _repeated(triangles: Ints, among: Ints) -> Ints:
    """Some programs write each triangle twice, to show both its sides."""
    a, b, c = np.sort(triangles[among], axis=1).T
    order = np.lexsort([c, a << 31 | b])
    return among[order[1:][(np.diff(a[order]) | np.diff(b[order]) | np.diff(c[order])) == 0]]


def _sides(triangles: Ints) -> Ints:
    return triangles.take([0, 1, 1, 2, 2, 0], axis=1).reshape(-1, 2)


def _matched(sides: Ints) -> tuple[tuple[Ints, Ints], Ints]:
    """The pairs of sides that exactly two triangles share, and all the other sides."""
    keys = np.minimum(*sides.T) << 31 | np.maximum(*sides.T)
    order = np.argsort(keys)
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    counts = np.diff(starts, append=len(keys))
    pairs = starts[counts == 2]
    return (order[pairs], order[pairs + 1]), order[np.repeat(counts != 2, counts)]


def _without_sag(mesh: Mesh, held: Ints, deflection: float) -> tuple[Floats, Floats]:
    """Flat triangles cut inside a convex surface, so their corners move out by as much.

    A side's middle sags by an eighth of its length times the turn of the normal along it.
    """
    corners, normals = mesh.corners, mesh.normals[mesh.triangles]
    sags = dot(corners - corners[:, [1, 2, 0]], normals - normals[:, [1, 2, 0]]).sum(axis=1) / 24
    sags, areas = np.clip(sags, -deflection, deflection), norm(area_vectors(corners))
    moved, total = (
        np.bincount(mesh.triangles.ravel(), np.repeat(values, 3), len(mesh.points))
        for values in (sags * areas, areas)
    )
    moved[held] = 0
    return mesh.points + (moved / (total + 1e-300))[:, None] * mesh.normals, np.abs(sags)
