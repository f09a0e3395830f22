"""A cubic B-spline along a polyline, with knots where it needs them."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import solve

from .arrays import Floats, norm, subdivide
from .curve import Curve
from .fitting import derivative_gram
from .polyline import arc_lengths, turning_angles

MOST_ROUNDS = 14


def curves_along(line: Floats, tolerance: float, corner: float = np.radians(20)) -> list[Curve]:
    """One curve for each stretch between corners."""
    line = line[np.append(True, norm(np.diff(line, axis=0)) > tolerance / 10)]
    stops = np.union1d(np.flatnonzero(turning_angles(line) > corner), [0, len(line) - 1])
    stretches = [line[start : stop + 1] for start, stop in pairwise(stops)]
    # Long, straight steps carry as much shape as the short ones of a bend.
    counts = [
        np.ceil(20 * norm(np.diff(s, axis=0)) / arc_lengths(s)[-1]).astype(int) for s in stretches
    ]
    return [
        Curve.line(*stretch)
        if len(stretch) == 2
        else fit_curve(subdivide(stretch, count), tolerance)
        for stretch, count in zip(stretches, counts, strict=True)
    ]


def fit_curve(points: Floats, tolerance: float) -> Curve:
    """Through the first and last point, and within the tolerance of the rest."""
    at = arc_lengths(points)
    at /= at[-1]
    breaks = np.array([0.0, 1.0])
    for _ in range(MOST_ROUNDS):
        knots = np.concatenate([np.zeros(3), breaks, np.ones(3)])
        design = BSpline.design_matrix(at, knots, 3)
        bending = derivative_gram(knots, 3, 2)
        normal = (design.T @ design + 1e-7 / bending.diagonal().mean() * bending).toarray()
        poles = np.zeros((len(normal), points.shape[1]))
        poles[[0, -1]] = points[[0, -1]]
        poles[1:-1] = solve(
            normal[1:-1, 1:-1], (design.T @ points - normal @ poles)[1:-1], assume_a="pos"
        )
        miss = norm(design @ poles - points)
        if miss.max() <= tolerance:
            break
        spans = np.unique(np.searchsorted(breaks[1:-1], at[miss > tolerance]))
        breaks = np.union1d(breaks, (breaks[spans] + breaks[spans + 1]) / 2)
    return Curve(knots, poles)
