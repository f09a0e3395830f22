"""The nearest place on any of several faces, and their normal there."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, Mask, cross, norm, unit
from ..nurbs.mesh import Mesh
from ..nurbs.meshing import lay_grid
from ..nurbs.patch import Patch, extent
from ..nurbs.projection import project
from ..nurbs.surface import Surface


class Feet(NamedTuple):
    points: Floats
    normals: Floats
    distances: Floats
    #: The patch of each, and whether it lies within that one's trims.
    owners: Ints
    is_inside: Mask


class Locator:
    def __init__(self, patches: list[Patch]) -> None:
        self.patches, self.size = patches, extent(patches)
        meshes = [
            lay_grid(patch, self.size * 2e-4, min(self.size / 60, extent([patch]) / 4)).mesh()
            for patch in patches
        ]
        self._mesh = Mesh.joined(meshes)
        self._owners = np.repeat(np.arange(len(meshes)), [len(mesh.points) for mesh in meshes])
        self._tree = cKDTree(self._mesh.points)

    def __call__(self, points: Floats, seeds_each: int = 12, precision: float = 1e-11) -> Feet:
        count = min(seeds_each, self._tree.n)
        seeds = np.ravel(self._tree.query(points, count)[1])
        targets, owners = np.repeat(points, count, axis=0), self._owners[seeds]
        feet, normals = np.empty((2, len(seeds), 3))
        is_inside = np.empty(len(seeds), bool)
        for owner in np.unique(owners):
            patch, own = self.patches[owner], np.flatnonzero(owners == owner)
            start = self._mesh.uv[seeds[own]]
            uv = project(patch.surface, targets[own], start, None, 20, self.size * precision)[0]
            feet[own], normals[own] = patch.surface.points(uv), normals_at(patch.surface, uv)
            is_inside[own] = patch.contains(uv)
        distances = norm(feet - targets)
        # Of two surfaces that pass through a point, the face that reaches it is meant.
        ranks = (distances + 1e-6 * self.size * ~is_inside).reshape(-1, count)
        best = count * np.arange(len(points)) + ranks.argmin(axis=1)
        return Feet(feet[best], normals[best], distances[best], owners[best], is_inside[best])


def normals_at(surface: Surface, uv: Floats, slopes: Sequence[Floats] = ()) -> Floats:
    """Also on a side that is drawn together into a point, from just beside it."""
    du, dv = slopes or surface.frames(uv)[1:]
    normals = cross(du, dv)
    low, high = surface.domain
    size = float(np.ptp(surface.poles, axis=(0, 1)).max())
    if (is_lost := norm(normals) * np.prod(high - low) < 1e-9 * size**2).any():
        beside = uv[is_lost] + 1e-5 * ((low + high) / 2 - uv[is_lost])
        normals[is_lost] = cross(*surface.frames(beside)[1:])
    return unit(normals)
