"""Points all over a part, on which what is left of the stock is shown."""

from copy import copy

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm, unit
from ..nurbs.mesh import Mesh, area_vectors
from ..nurbs.meshing import lay_grid
from .mirror import Mirror
from .part import Workpiece
from .tools import Box

MOST_SAMPLES = 500_000


class Samples:
    def __init__(self, part: Workpiece, box: Box, spacing: float) -> None:
        self.spacing = max(spacing, float(np.sqrt(2 * box.size[:2].prod() / MOST_SAMPLES)))
        meshes = [
            lay_grid(patch, self.spacing / 10, longest=self.spacing).mesh()
            for patch in part.pieces
            if box.may_reach(patch.surface.poles, 0)
        ]
        meshes += [_welded(_halved(part.facets, 1.5 * self.spacing))] if len(part.facets) else []
        if not meshes:
            raise InputError("No face to be cut lies within the stock.")
        self.mesh, self.is_closed = Mesh.joined(meshes), part.is_closed
        self.areas = self.mesh.point_areas
        points, z = self.mesh.points, self.mesh.points[:, 2]
        self.on_bed = (z < box.low[2] + 1e-3) & (np.abs(self.mesh.normals[:, 2]) > 0.999)
        is_within = box.covers(points, 1e-3) & (z > box.low[2] - 1e-3) & (z < box.high[2] + 1e-3)
        #: The samples that belong to this block and need cutting.
        self.counts = is_within & ~(self.on_bed & part.is_closed)

    def mirrored(self, mirror: Mirror) -> "Samples":
        image = copy(self)
        image.mesh = mirror.mesh(self.mesh)
        return image


def _halved(facets: Floats, longest: float) -> Floats:
    """The triangles, each cut across its longest side until that is short enough."""
    done, count = [], 0
    while len(facets) and count + len(facets) < MOST_SAMPLES:
        sides = norm(np.roll(facets, -1, axis=1) - facets)
        is_long = sides.max(axis=1) > longest
        done.append(facets[~is_long])
        count += len(done[-1])
        order = (sides[is_long].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(facets[is_long], order[..., None], 1).transpose(1, 0, 2)
        facets = np.hstack([[a, (a + b) / 2, c], [(a + b) / 2, b, c]]).transpose(1, 0, 2)
    return np.concatenate([*done, facets])


def _welded(facets: Floats) -> Mesh:
    """Corners are shared by triangles that face much the same way, so that edges stay sharp."""
    areas = np.repeat(area_vectors(facets), 3, axis=0)
    corners = facets.reshape(-1, 3)
    keys = np.hstack([corners, np.round(2 * unit(areas))]) + 0.0
    _, first, point = np.unique(keys.view("V48").ravel(), return_index=True, return_inverse=True)
    normals = unit(np.column_stack([np.bincount(point, axis) for axis in areas.T]))
    return Mesh(corners[first], normals, corners[first, :2], point.reshape(-1, 3))
