"""A curve of few poles through a station or a form curve."""

import numpy as np

from ..errors import InputError
from ..jobs.hulls import section
from ..jobs.job import Result
from ..kernel.part import read_curves
from ..nurbs.arrays import Floats
from ..nurbs.curve import drawn_lines
from ..nurbs.polyline import evenly
from .feature import (
    DEVIATIONS,
    MAX_DEVIATION,
    RMS_DEVIATION,
    Object,
    Property,
    placed_shape,
)
from .job_feature import JobFeature, options_in

POINTS_ON_A_CURVE = 60


class SectionCurveFeature(JobFeature):
    NAME = "SectionCurve"
    PROPERTIES = (
        Property(
            "Source", "LinkGlobal", "A polyline or curve to follow. If set, it replaces Points"
        ),
        Property("Points", "VectorList", "The offsets in order, all at one x, y or z"),
        MAX_DEVIATION,
        RMS_DEVIATION,
    )
    OPTIONS = (section.Options,)
    FIGURES = DEVIATIONS

    def compute(self, item: Object) -> Result:
        points = _points_along(item.Source) if item.Source else np.reshape(item.Points, (-1, 3))
        return section.run(points, options_in(item, section.Options))

    def idle(self, item: Object) -> dict[str, object]:
        return {"Points": item.Source}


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
