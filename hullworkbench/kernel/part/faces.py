"""Reading the faces of Part shapes as arrays."""

import numpy as np
import Part

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.patch import Patch
from ...nurbs.surface import Surface
from ..conics import carried_over
from ..trimming import TRIM_PRECISION, Border, trimmed_patch, used_box
from .build import make_face


def read_patches(shape: Part.Shape, precision: float = TRIM_PRECISION) -> list[Patch]:
    if shape.isNull() or not shape.Faces:
        raise InputError("The shape has no faces. Give a solid or a surface.")
    return [patch for face in shape.Faces if (patch := _patch(face, precision))]


def is_closed(shape: Part.Shape) -> bool:
    """Whether every face belongs to a solid, so that its outside is known."""
    return sum(len(solid.Faces) for solid in shape.Solids) >= len(shape.Faces) > 0


def _patch(original: Part.Face, precision: float) -> Patch | None:
    face, kind = original, original.Surface
    if not isinstance(kind, Part.BSplineSurface):
        face = face.toNurbs().Faces[0]
    is_reversed = face.Orientation == "Reversed"
    spline = _spline(face)
    whole = np.reshape(spline.bounds(), (2, 2)).T
    if not isinstance(kind, (Part.BSplineSurface, Part.Plane)):
        surface = _surface(spline.copy(), whole)
        borders = carried_over(
            _borders(original), _range(original), lambda *uv: np.array(kind.value(*uv)), surface
        )
        if borders:
            return trimmed_patch(surface, surface.domain, borders, is_reversed, precision)
    box = used_box(_range(face), whole, [spline.isUPeriodic(), spline.isVPeriodic()])
    if box is None:
        return None
    return trimmed_patch(_surface(spline, box), box, _borders(face), is_reversed, precision)


def _range(face: Part.Face) -> Floats:
    return np.reshape(face.ParameterRange, (2, 2)).T


def _spline(face: Part.Face) -> Part.BSplineSurface:
    spline = face.Surface
    if isinstance(spline, Part.BezierSurface):  # `toNurbs` leaves these as they are.
        poles = np.array(spline.getPoles())
        u, v = (np.repeat([0.0, 1.0], count) for count in poles.shape[:2])
        return make_face(Surface((u, v), poles, np.array(spline.getWeights()))).Surface
    return spline


def _surface(spline: Part.BSplineSurface, box: Floats) -> Surface:
    clamped = all(
        repeats[0] == repeats[-1] == degree + 1
        for repeats, degree in (
            (spline.getUMultiplicities(), spline.UDegree),
            (spline.getVMultiplicities(), spline.VDegree),
        )
    )
    if not clamped or not np.allclose(box.T.ravel(), spline.bounds(), rtol=0, atol=1e-12):
        spline.segment(*box.T.ravel())
        spline.setUNotPeriodic()
        spline.setVNotPeriodic()
    knots = (
        np.repeat(spline.getUKnots(), spline.getUMultiplicities()),
        np.repeat(spline.getVKnots(), spline.getVMultiplicities()),
    )
    weights = (
        np.array(spline.getWeights()) if spline.isURational() or spline.isVRational() else None
    )
    return Surface(knots, np.array(spline.getPoles()), weights)


def _borders(face: Part.Face) -> list[Border]:
    return [
        _border(face, way)
        for edge in face.Edges
        for way in ([edge, edge.reversed()] if edge.isSeam(face) else [edge])
        if way.Orientation in ("Forward", "Reversed")
    ]


def _border(face: Part.Face, edge: Part.Edge) -> Border:
    curve, first, last = face.curveOnSurface(edge)
    return Border(
        lambda at: np.array([(point.x, point.y) for point in map(curve.value, at)]),
        (last, first) if edge.Orientation == "Reversed" else (first, last),
        getattr(curve, "NbKnots", 2) - 1,
    )
