"""The smoothest curve that keeps within a tolerance of traced points."""

import numpy as np
from scipy.interpolate import BSpline

from .arrays import Floats, dot, norm
from .curve import Curve
from .polyline import arc_lengths

MOST_SPANS = 300


def noise_of(points: Floats) -> float:
    """The scatter of closely spaced points about a smooth curve: its standard deviation."""
    if len(points) < 40:
        return 0.0
    at = arc_lengths(points)
    windows = np.arange(len(points) - 6)[:, None] + np.arange(7)
    local = (at[windows] - at[windows[:, 3:4]]) / np.ptp(at[windows], axis=1)[:, None]
    design = local[..., None] ** np.arange(5)
    left = points[windows] - design @ np.linalg.pinv(design) @ points[windows]
    # Two degrees of freedom are left in each window, and this is the median of their sum.
    return float(np.sqrt(np.median((left**2).sum(axis=(1, 2))) / 1.39))


def smooth(points: Floats, tolerance: float, is_closed: bool) -> tuple[Curve, float]:
    """A penalised spline (Eilers and Marx, Stat. Sci. 11), and its greatest distance from them."""
    lengths = arc_lengths(np.vstack([points, points[:1]]) if is_closed else points)
    spans = int(np.clip(3 * len(points), 12, MOST_SPANS))
    at = (spans * lengths / lengths[-1])[: len(points)]
    knots = np.arange(-3.0, spans + 4)
    # A closed curve's last three poles are its first three.
    wrap = np.eye(spans)[np.arange(spans + 3) % spans] if is_closed else np.eye(spans + 3)
    rough = np.diff(wrap, 3, axis=0)
    penalty = rough.T @ rough + 1e-6 * np.diff(wrap, 2, axis=0).T @ np.diff(wrap, 2, axis=0)

    def fit(stiffness: float, at: Floats) -> tuple[BSpline, Floats, float]:
        for _ in range(2):
            design = BSpline.design_matrix(np.minimum(at, spans), knots, 3) @ wrap
            poles = np.linalg.solve(design.T @ design + stiffness * penalty, design.T @ points)
            spline = BSpline(knots, wrap @ poles, 3)
            slope = spline(at, 1)
            moved = at + dot(points - spline(at), slope) / dot(slope, slope)
            at = (
                moved % spans
                if is_closed
                else np.concatenate([[0], moved[1:-1].clip(0, spans), [spans]])
            )
        return spline, at, float(norm(spline(at) - points).max())

    low, high = -7.0, 7.0
    spline, _, miss = fit(10**low, at)
    for _ in range(9):
        middle = (low + high) / 2
        trial = fit(10**middle, at)
        if trial[2] <= tolerance:
            (spline, at, miss), low = trial, middle
        else:
            high = middle
    return Curve(knots, spline.c).clamped(), miss
