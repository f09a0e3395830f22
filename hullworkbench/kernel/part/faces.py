"""Reading the faces of Part shapes as arrays."""

import numpy as np
import Part

from ...errors import InputError
from ...nurbs.patch import Patch
from ...nurbs.surface import Surface
from ..trimming import TRIM_PRECISION, Border, trimmed_patch, used_box
from .build import make_face


def read_patches(shape: Part.Shape, precision: float = TRIM_PRECISION) -> list[Patch]:
    if shape.isNull() or not shape.Faces:
        raise InputError("The shape has no faces. Give a solid or a surface.")
    return [patch for face in shape.Faces if (patch := _patch(face, precision))]


def is_closed(shape: Part.Shape) -> bool:
    """Whether every face belongs to a solid, so that its outside is known."""
    return sum(len(solid.Faces) for solid in shape.Solids) >= len(shape.Faces) > 0


def _patch(face: Part.Face, precision: float) -> Patch | None:
    if not isinstance(face.Surface, Part.BSplineSurface):
        face = face.toNurbs().Faces[0]
    spline = face.Surface
    if isinstance(spline, Part.BezierSurface):  # `toNurbs` leaves these as they are.
        poles = np.array(spline.getPoles())
        u, v = (np.repeat([0.0, 1.0], count) for count in poles.shape[:2])
        spline = make_face(Surface((u, v), poles, np.array(spline.getWeights()))).Surface
    whole = np.reshape(spline.bounds(), (2, 2)).T
    used = np.reshape(face.ParameterRange, (2, 2)).T
    box = used_box(used, whole, [spline.isUPeriodic(), spline.isVPeriodic()])
    if box is None:
        return None
    low, high = box
    clamped = all(
        repeats[0] == repeats[-1] == degree + 1
        for repeats, degree in (
            (spline.getUMultiplicities(), spline.UDegree),
            (spline.getVMultiplicities(), spline.VDegree),
        )
    )
    if not clamped or not np.allclose([low, high], whole, rtol=0, atol=1e-12):
        spline.segment(low[0], high[0], low[1], high[1])
        spline.setUNotPeriodic()
        spline.setVNotPeriodic()
    knots = (
        np.repeat(spline.getUKnots(), spline.getUMultiplicities()),
        np.repeat(spline.getVKnots(), spline.getVMultiplicities()),
    )
    weights = (
        np.array(spline.getWeights()) if spline.isURational() or spline.isVRational() else None
    )
    surface = Surface(knots, np.array(spline.getPoles()), weights)
    borders = [
        _border(face, way)
        for edge in face.Edges
        for way in ([edge, edge.reversed()] if edge.isSeam(face) else [edge])
        if way.Orientation in ("Forward", "Reversed")
    ]
    return trimmed_patch(surface, box, borders, face.Orientation == "Reversed", precision)


def _border(face: Part.Face, edge: Part.Edge) -> Border:
    curve, first, last = face.curveOnSurface(edge)
    return Border(
        lambda at: np.array([(point.x, point.y) for point in map(curve.value, at)]),
        (last, first) if edge.Orientation == "Reversed" else (first, last),
        getattr(curve, "NbKnots", 2) - 1,
    )
