"""Points on the true surface of a part, and the way from any point to the nearest one."""

from copy import copy
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, Mask
from ..nurbs.mesh import Mesh
from ..nurbs.meshing import lay_grid
from ..nurbs.projection import project
from ..parallel import in_parallel
from .mirror import Mirror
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
        self.areas = self.mesh.point_areas
        points, normals = self.mesh.points, self.mesh.normals
        self.on_bed = (points[:, 2] < box.low[2] + 1e-3) & (np.abs(normals[:, 2]) > 0.999)
        #: The samples that belong to this block and need cutting.
        self.counts = self._is_within(points) & ~(self.on_bed & part.is_closed)

    def mirrored(self, mirror: Mirror) -> "Samples":
        image = copy(self)
        vars(image).pop("_tree", None)
        image.mesh, image._box = mirror.mesh(self.mesh), mirror.box(self._box)
        image._patches = [mirror.patch(patch) for patch in self._patches]
        return image

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.mesh.points[self.counts], balanced_tree=False, compact_nodes=True)

    def _is_within(self, points: Floats) -> Mask:
        z = points[:, 2]
        return (
            self._box.covers(points, 1e-3)
            & (z > self._box.low[2] - 1e-3)
            & (z < self._box.high[2] + 1e-3)
        )

    def distances(self, points: Floats, limit: float) -> Floats:
        """The distance to the surface itself, or infinity where it is well beyond the limit."""
        seeds, tree = np.flatnonzero(self.counts), self._tree
        # A rough seed will do, and an exact one costs ten times as much at this distance.
        found, nearest = tree.query(
            points, eps=0.03, distance_upper_bound=limit + self.spacing, workers=-1
        )
        near = np.flatnonzero(np.isfinite(found))
        stopped = self._refine(points, found, near, seeds[nearest[near]])
        # Stopped at the border of a patch, a point may be nearer to one of those beyond it.
        own = self._owner[seeds[nearest[stopped]]]
        others = seeds[
            tree.query(points[stopped], min(8, len(seeds)), eps=0.03, workers=-1)[1]
        ].reshape(len(own), min(8, len(seeds)))
        row, column = np.nonzero(self._owner[others] != own[:, None])
        first = np.unique(
            row * len(self._patches) + self._owner[others[row, column]], return_index=True
        )[1]
        self._refine(points, found, stopped[row[first]], others[row[first], column[first]])
        return found

    def _refine(self, points: Floats, found: Floats, chosen: Ints, seeds: Ints) -> Ints:
        """Lower the distances found for the chosen points; return those that met a border."""
        order = np.argsort(self._owner[seeds], kind="stable")
        starts = np.flatnonzero(np.diff(self._owner[seeds[order]], prepend=-1))
        batches = np.split(order, np.union1d(starts, np.arange(0, len(order), 20_000)))[1:]

        def measure(batch: Ints) -> tuple[Floats, Mask]:
            patch, start = self._patches[self._owner[seeds[batch[0]]]], self.mesh.uv[seeds[batch]]
            uv, distance = project(
                patch.surface, points[chosen[batch]], start, steps=6, precision=self.spacing / 50
            )
            is_real = patch.contains(uv) & self._is_within(patch.surface.points(uv))
            at_side = (uv[:, None] == patch.surface.domain).any(axis=(1, 2))
            return np.where(is_real, distance, np.inf), at_side | ~is_real

        stopped = [chosen[:0]]
        for batch, (distance, is_stopped) in zip(
            batches, in_parallel(measure, batches), strict=True
        ):
            np.minimum.at(found, chosen[batch], distance)
            stopped.append(chosen[batch][is_stopped])
        return np.concatenate(stopped)
