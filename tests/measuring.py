"""Measurements of shapes by FreeCAD's own geometry, with none of the workbench's."""

import numpy as np
import Part
from FreeCAD import Vector

import hullworkbench


def through_file(shape, folder, suffix=".step"):
    hullworkbench.save_shape(shape, folder / f"shape{suffix}")
    return Part.read(str(folder / f"shape{suffix}"))


def distances(shape, points):
    return np.array([shape.distToShape(Part.Vertex(Vector(*point)))[0] for point in points])


def seam_angles(shape):
    """For each edge between two faces, its middle and the largest angle along it, in degrees."""
    shares = [1e-4, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999, 0.9999]
    faces = {}
    for face in shape.Faces:
        for edge in face.Edges:
            if not edge.Degenerated:
                faces.setdefault(edge.hashCode(), []).append((face, edge))
    found = []
    for both in (both for both in faces.values() if len(both) == 2):
        normals = []
        for face, edge in both:
            curve, first, last = face.curveOnSurface(edge)
            places = [curve.value(first + share * (last - first)) for share in shares]
            normals.append(np.array([face.normalAt(place.x, place.y) for place in places]))
        sines = np.linalg.norm(np.cross(*normals), axis=1)
        angle = np.degrees(np.arctan2(sines, (normals[0] * normals[1]).sum(axis=1))).max()
        found.append((np.array(edge.CenterOfMass), angle))
    return found


def largest_angle(shape):
    return max((angle for _, angle in seam_angles(shape)), default=0.0)


def angle_between(one, other, points):
    """The largest, in degrees, between the nearest faces of two shapes at these points."""

    def normal(shape, point):
        face = min(shape.Faces, key=lambda face: face.distToShape(Part.Vertex(point))[0])
        return face.normalAt(*face.Surface.parameter(point))

    pairs = [(normal(one, Vector(*point)), normal(other, Vector(*point))) for point in points]
    return np.degrees(np.arcsin(max(a.cross(b).Length for a, b in pairs)))


def face_points(shape, count=9):
    """A grid on each curved face, which must be untrimmed."""
    faces = [face for face in shape.Faces if not isinstance(face.Surface, Part.Plane)]
    return np.array(
        [
            face.valueAt(u, v)
            for face in faces
            for u in np.linspace(*face.ParameterRange[:2], count)
            for v in np.linspace(*face.ParameterRange[2:], count)
        ]
    )
