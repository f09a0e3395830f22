"""A cubic B-spline along a polyline, with knots where it needs them."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline
from scipy.sparse.linalg import splu

from .arrays import Floats, norm, subdivide
from .curve import Curve
from .polyline import arc_lengths, resample, turning_angles

MOST_ROUNDS = 20
POINTS_PER_SPAN = 6


def curves_along(line: Floats, tolerance: float, corner: float = np.radians(25)) -> list[Curve]:
    """One curve for each stretch between corners."""
    line = line[np.append(True, norm(np.diff(line, axis=0)) > 0)]
    stops = np.union1d(np.flatnonzero(turning_angles(line) > corner), [0, len(line) - 1])
    stretches = [line[start : stop + 1] for start, stop in pairwise(stops)]
    return [fit_curve(stretch, tolerance) for stretch in stretches if len(stretch) > 1]


def fit_curve(line: Floats, tolerance: float) -> Curve:
    """Through the polyline's ends, and within the tolerance of it all along."""
    if len(line) == 2:
        return Curve.line(*line)
    lengths = arc_lengths(line)
    breaks = lengths[[0, -1]]
    for _ in range(MOST_ROUNDS):
        knots = np.pad(breaks, 3, "edge")
        at = subdivide(breaks, np.full(len(breaks) - 1, POINTS_PER_SPAN))
        design = BSpline.design_matrix(at, knots, 3).tocsc()
        inner = design[:, 1:-1]
        rest = resample(line, at) - design[:, [0, -1]] @ line[[0, -1]]
        poles = np.vstack(
            [line[0], splu((inner.T @ inner).tocsc()).solve(inner.T @ rest), line[-1]]
        )
        curve, at = Curve(knots, poles), np.append(at, lengths)
        missed = at[norm(curve.points(at) - resample(line, at)) > tolerance]
        if not len(missed):
            break
        spans = np.unique(np.searchsorted(breaks[1:-1], missed))
        breaks = np.union1d(breaks, (breaks[spans] + breaks[spans + 1]) / 2)
    return curve
