"""How far points lie from triangles."""

import numpy as np
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Ints, cross, dot, norm, unit
from ...nurbs.mesh import area_vectors
from ...nurbs.polyline import distance_to_segments


def scattered(corners: Floats, count: int) -> tuple[Floats, Ints]:
    """Points spread evenly over the area, always the same, and the triangle of each."""
    chance = np.random.default_rng(0)
    areas = np.cumsum(norm(area_vectors(corners)))
    owners = np.searchsorted(areas, chance.random(count) * areas[-1])
    return np.einsum("ij,ijk->ik", chance.dirichlet([1, 1, 1], count), corners[owners]), owners


def distance_to_triangles(points: Floats, corners: Floats) -> Floats:
    """To the nearest of some triangles near each point, so never less than the true distance."""
    marks, owners = scattered(corners, 200_000)
    # The marks find large triangles, and the middles find slivers.
    trees = cKDTree(marks), cKDTree(corners.mean(axis=1))
    distances, doubtful = np.empty(len(points)), np.arange(len(points))
    for count in (4, 32, 256):
        by_mark, by_middle = (tree.query(points[doubtful], count)[1] for tree in trees)
        near = np.hstack([owners[by_mark], by_middle % len(corners)])
        distances[doubtful] = _to_nearest(points[doubtful], corners, near)
        doubtful = np.argsort(-distances)[: len(doubtful) // 6 + 1]
    return distances


def _to_nearest(points: Floats, corners: Floats, near: Ints) -> Floats:
    starts, at = corners[near], points[:, None, None]
    ends = np.roll(starts, -1, axis=2)
    normals = unit(area_vectors(starts.reshape(-1, 3, 3))).reshape(*near.shape, 1, 3)
    is_over = (dot(cross(ends - starts, at - starts), normals) > 0).all(axis=2)
    heights = np.abs(dot(at - starts, normals))[..., 0]
    return np.where(is_over, heights, distance_to_segments(at, starts, ends).min(axis=2)).min(
        axis=1
    )
