"""Points on the true surface of a part, and the way from any point to the nearest one."""

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, Mask, norm
from ..nurbs.mesh import Mesh, area_vectors
from ..nurbs.meshing import lay_grid
from ..nurbs.projection import project
from ..parallel import in_parallel
from .part import Workpiece
from .tools import Box

MOST_SAMPLES = 500_000


class Samples:
    def __init__(self, part: Workpiece, box: Box, spacing: float) -> None:
        self.spacing = max(spacing, float(np.sqrt(2 * box.size[:2].prod() / MOST_SAMPLES)))
        self._patches = [patch for patch in part.pieces if box.may_reach(patch.surface.poles, 0)]
        meshes = [
            lay_grid(patch, self.spacing / 10, longest=self.spacing).mesh()
            for patch in self._patches
        ]
        self.mesh = Mesh.joined(meshes)
        self._owner = np.repeat(np.arange(len(meshes)), [len(mesh.points) for mesh in meshes])
        self._box, self.is_closed = box, part.is_closed
        shares = np.repeat(norm(area_vectors(self.mesh.corners)) / 3, 3)
        self.areas = np.bincount(self.mesh.triangles.ravel(), shares, len(self.mesh.points))
        points, normals = self.mesh.points, self.mesh.normals
        lies_on_bed = (points[:, 2] < box.low[2] + 1e-3) & (np.abs(normals[:, 2]) > 0.999)
        #: The samples that belong to this block and need cutting.
        self.counts = self._is_within(points) & ~(lies_on_bed & part.is_closed)

    def _is_within(self, points: Floats) -> Mask:
        z = points[:, 2]
        return (
            self._box.covers(points, 1e-3)
            & (z > self._box.low[2] - 1e-3)
            & (z < self._box.high[2] + 1e-3)
        )

    def distances(self, points: Floats, limit: float) -> Floats:
        """The distance to the surface itself, or infinity where it is well beyond the limit."""
        seeds = np.flatnonzero(self.counts)
        tree = cKDTree(self.mesh.points[seeds], balanced_tree=False, compact_nodes=True)
        # A rough seed will do, and an exact one costs ten times as much at this distance.
        found, nearest = tree.query(
            points, eps=0.03, distance_upper_bound=limit + self.spacing, workers=-1
        )
        near = np.flatnonzero(np.isfinite(found))
        seed = seeds[nearest[near]]
        order = np.argsort(self._owner[seed], kind="stable")
        starts = np.flatnonzero(np.diff(self._owner[seed[order]], prepend=-1))
        batches = np.split(order, np.union1d(starts, np.arange(0, len(order), 20_000))[1:])

        def refine(batch: Ints) -> None:
            patch, at = self._patches[self._owner[seed[batch[0]]]], near[batch]
            uv, distance = project(
                patch.surface, points[at], self.mesh.uv[seed[batch]], steps=6, precision=0.02
            )
            is_real = patch.contains(uv) & self._is_within(patch.surface.points(uv))
            found[at] = np.where(is_real, np.minimum(distance, found[at]), found[at])

        in_parallel(refine, [batch for batch in batches if len(batch)])
        return found
