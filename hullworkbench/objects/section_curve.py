"""A curve of few poles through a station or a form curve."""

import numpy as np

from ..errors import InputError
from ..hull.section_curve import METHODS, SectionCurve, fit_section
from ..kernel.part import make_edge, read_curves
from ..nurbs.arrays import Floats
from ..nurbs.curve import drawn_lines
from ..nurbs.polyline import evenly
from .feature import MAX_DEVIATION, RMS_DEVIATION, Feature, Object, Property, placed_shape

POINTS_ON_A_CURVE = 60


class SectionCurveFeature(Feature):
    NAME = "SectionCurve"
    PROPERTIES = (
        Property(
            "Source", "LinkGlobal", "A polyline or curve to follow. If set, it replaces Points"
        ),
        Property("Points", "VectorList", "The offsets in order, all at one x, y or z"),
        Property("Poles", "Integer", "Four to seven suit most stations", 6),
        Property("Method", "Enumeration", "How the poles are found", list(METHODS)),
        Property("Seed", "Integer", "For the genetic method"),
        Property("HoldStartAngle", "Bool", "Leave the first point at StartAngle"),
        Property("StartAngle", "Angle", "On a station, 0 is outwards and 90 is up"),
        Property("HoldEndAngle", "Bool", "Reach the last point at EndAngle"),
        Property("EndAngle", "Angle", "On a station, 0 is outwards and 90 is up", 90.0),
        MAX_DEVIATION,
        RMS_DEVIATION,
    )

    def build(self, item: Object) -> SectionCurve:
        section = fit_section(
            _points_along(item.Source) if item.Source else np.reshape(item.Points, (-1, 3)),
            poles=item.Poles,
            start_angle=item.StartAngle.Value if item.HoldStartAngle else None,
            end_angle=item.EndAngle.Value if item.HoldEndAngle else None,
            method=item.Method,
            seed=abs(item.Seed),
        )
        item.Shape = make_edge(section.curve)
        item.MaxDeviation, item.RmsDeviation = section.deviation.max, section.deviation.rms
        return section


def _points_along(source: Object) -> Floats:
    """A polyline's vertices or points of a curve: from the keel up, or along x."""
    shape = placed_shape(source)
    curves, size = read_curves(shape), shape.BoundBox.DiagonalLength
    lines = drawn_lines(curves, size * 1e-6, size * 1e-3) if curves else []
    if len(lines) != 1:
        raise InputError(
            f"{source.Label} is not one unbroken line. Join its pieces, or select one."
        )
    line = lines[0]
    if any(curve.degree > 1 for curve in curves):
        line = evenly(line, POINTS_ON_A_CURVE)
    axis = 0 if np.ptp(line[:, 0]) > size * 1e-4 else 2
    return line if line[0, axis] <= line[-1, axis] else line[::-1]
