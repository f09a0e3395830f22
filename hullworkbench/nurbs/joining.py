"""Putting loose curves in order, and joining them exactly into one."""

import numpy as np

from .arrays import Floats, norm
from .curve import Curve
from .slicing import join_order


def chains(curves: list[Curve], gap: float) -> list[list[Curve]]:
    """Runs of curves that each start where the one before ends."""
    ends = np.concatenate([curve.poles[[0, -1]] for curve in curves])
    return [
        [curves[end // 2].reversed() if end % 2 else curves[end // 2] for end in run]
        for run in join_order(ends, gap)
    ]


def joined(chain: list[Curve], least_degree: int, close: bool) -> tuple[Curve, float]:
    """One curve, and the widest gap that was closed."""
    degree = max(least_degree, *(curve.degree for curve in chain))
    pieces = [curve.elevated(degree) for curve in chain]
    knots: list[Floats] = [np.zeros(degree + 1)]
    poles, weights, gaps = [pieces[0].poles[:1].copy()], [np.ones(1)], [0.0]
    for index, piece in enumerate(pieces):
        gaps.append(float(norm(piece.poles[0] - poles[-1][-1])))
        if index:
            poles[-1][-1] = _meeting(chain[index - 1], chain[index])
        poles.append(piece.poles[1:].copy())
        own = np.ones(len(piece.poles)) if piece.weights is None else piece.weights
        weights.append(own[1:] * weights[-1][-1] / own[0])
        shares = (piece.knots[degree + 1 : -1] - piece.knots[0]) / np.ptp(piece.knots)
        knots.append(knots[-1][-1] + shares * norm(np.diff(piece.poles, axis=0)).sum())
    points, all_weights = np.concatenate(poles), np.concatenate(weights)
    if close:
        gaps.append(float(norm(points[0] - points[-1])))
        points[[0, -1]] = _meeting(chain[-1], chain[0])
    is_rational = np.ptp(all_weights) > 1e-12
    return Curve(
        np.concatenate([*knots, knots[-1][-1:]]), points, all_weights if is_rational else None
    ), max(gaps)


def _meeting(before: Curve, after: Curve) -> Floats:
    """Halfway across a gap, unless one of them is a straight line, which loses less by moving."""
    share = 0.5 + ((before.degree == 1) - (after.degree == 1)) / 2
    return before.poles[-1] + share * (after.poles[0] - before.poles[-1])
