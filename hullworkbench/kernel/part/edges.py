"""Reading the edges of Part shapes as arrays."""

import numpy as np
import Part

from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve


def read_curves(shape: Part.Shape) -> list[Curve]:
    return [_curve(edge) for edge in shape.Edges if not edge.Degenerated and edge.Length > 1e-9]


def read_points(shape: Part.Shape) -> Floats:
    """The vertices that belong to no edge."""
    on_edges = {vertex.hashCode() for edge in shape.Edges for vertex in edge.Vertexes}
    return np.reshape([v.Point for v in shape.Vertexes if v.hashCode() not in on_edges], (-1, 3))


def _curve(edge: Part.Edge) -> Curve:
    if not isinstance(edge.Curve, Part.BSplineCurve):
        edge = edge.toNurbs().Edges[0]
    spline = edge.Curve.copy()
    spline.segment(edge.FirstParameter, edge.LastParameter)
    if isinstance(spline, Part.BezierCurve):  # `toNurbs` leaves these as they are.
        knots = np.repeat([0.0, 1.0], spline.NbPoles)
    else:
        spline.setNotPeriodic()
        knots = np.repeat(spline.getKnots(), spline.getMultiplicities())
    weights = np.array(spline.getWeights()) if spline.isRational() else None
    return Curve(knots, np.array(spline.getPoles()), weights)
