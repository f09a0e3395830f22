"""Meshes in a document. CAM's jobs hold shapes, so a job shows a rough shape for its mesh."""

import FreeCAD
import Mesh
import numpy as np
import Part

from ...nurbs.arrays import Floats
from ..feature import Document, Object

MOST_SHOWN = 1500


def add_mesh(document: Document, corners: Floats, label: str) -> Object:
    item = document.addObject("Mesh::Feature", "Mesh")
    item.Mesh, item.Label = mesh_of(corners), label
    item.purgeTouched()
    return item


def mesh_of(corners: Floats) -> Mesh.Mesh:
    points, triangles = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    mesh = Mesh.Mesh()
    faces = list(map(tuple, triangles.reshape(-1, 3).tolist()))
    # Checked, it would drop triangles at an edge that more than two of them share.
    mesh.addFacets(([FreeCAD.Vector(*point) for point in points.tolist()], faces), False)
    return mesh


def rough_shape(corners: Floats) -> Part.Shape:
    mesh, shape = mesh_of(corners), Part.Shape()
    if mesh.CountFacets > MOST_SHOWN:
        mesh.decimate(MOST_SHOWN)
    points, triangles = mesh.Topology
    shape.makeShapeFromMesh(
        (points, triangles[:: len(triangles) // (4 * MOST_SHOWN) + 1]), 1e-4, False
    )
    return shape
