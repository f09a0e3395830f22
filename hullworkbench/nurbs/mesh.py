"""Triangles with their normals and parameters."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints, cross, norm

#: A triangle of a binary STL file.
STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("unused", "<u2")])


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

    @property
    def point_areas(self) -> Floats:
        """A third of each triangle goes to each of its corners."""
        thirds = np.repeat(norm(area_vectors(self.corners)) / 3, 3)
        return np.bincount(self.triangles.ravel(), thirds, len(self.points))


def area_vectors(corners: Floats) -> Floats:
    return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
