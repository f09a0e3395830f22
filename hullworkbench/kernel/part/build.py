"""Building FreeCAD's Part shapes from arrays."""

import FreeCAD
import numpy as np
import Part

from ...errors import ToleranceError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.surface import Surface

#: The faces share their edges exactly, so sewing has only rounding to bridge.
SEWING_TOLERANCE = 1e-5


def make_solid(surfaces: list[Surface], flats: list[list[Curve]]) -> Part.Solid:
    faces = [_face(surface) for surface in surfaces]
    faces += [Part.Face(Part.Wire([make_edge(curve) for curve in loop])) for loop in flats]
    solid = sew_solid(faces, SEWING_TOLERANCE)
    if solid is None:
        raise ToleranceError(
            "The fitted faces do not close into a valid solid. "
            "Check the offsets at the ends of the hull, or allow a larger tolerance."
        )
    return solid


def sew_solid(faces: list[Part.Face], tolerance: float) -> Part.Solid | None:
    """The valid solid that the faces enclose, if there is one."""
    sewn = Part.Compound(faces)
    sewn.sewShape(tolerance)
    shells = sewn.Shells
    if len(shells) != 1 or len(shells[0].Faces) != len(faces) or not shells[0].isClosed():
        return None
    solid = Part.Solid(shells[0])
    if solid.Volume < 0:
        solid.reverse()
    return solid if solid.isValid() else None


def make_edge(curve: Curve) -> Part.Edge:
    poles = _vectors(curve.poles)
    if len(poles) == 2:
        return Part.LineSegment(*poles).toShape()
    knots, repeats = _distinct(curve.knots)
    weights = np.ones(len(poles)) if curve.weights is None else curve.weights
    spline = Part.BSplineCurve()
    spline.buildFromPolesMultsKnots(poles, repeats, knots, False, curve.degree, weights.tolist())
    return spline.toShape()


def _face(surface: Surface) -> Part.Face:
    (u_knots, u_repeats), (v_knots, v_repeats) = map(_distinct, surface.knots)
    weights = [] if surface.weights is None else [surface.weights.tolist()]
    spline = Part.BSplineSurface()
    spline.buildFromPolesMultsKnots(
        [_vectors(row) for row in surface.poles],
        *(u_repeats, v_repeats, u_knots, v_knots, False, False),
        *surface.degrees,
        *weights,
    )
    return spline.toShape()


def _distinct(knots: Floats) -> tuple[list[float], list[int]]:
    values, repeats = np.unique(knots, return_counts=True)
    return values.tolist(), repeats.tolist()


def _vectors(points: Floats) -> list[FreeCAD.Vector]:
    return [FreeCAD.Vector(*point) for point in points.tolist()]


def make_compound(shapes: list[Part.Shape]) -> Part.Shape:
    return Part.Compound(shapes)
