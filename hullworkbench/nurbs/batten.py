"""A batten: the fairest line through values along x, which bends only the way that they do."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded

from .arrays import Floats, Ints, Mask, runs, subdivide
from .fitting import basis

SPANS_PER_GAP = 4
#: The weight of fairness against the values, as a power of ten: from passing through them, to
#: being one parabola.
STIFFNESS = (-10.0, 4.0)
#: How much more a bend to the wrong side counts than a change of curvature.
WRONG_BEND = 1e6
RIGID = 1e12


def batten_knots(x: Floats, kinks: Mask, spans: Ints | int = SPANS_PER_GAP) -> Floats:
    """The knots of a cubic that may have a corner at each of the `kinks`."""
    inner = subdivide(x, np.broadcast_to(spans, len(x) - 1))
    corners = x[1:-1][kinks[1:-1]]
    return np.sort(np.concatenate([inner, np.repeat(corners, 2), np.repeat(x[[0, -1]], 3)]))


def sags(x: Floats, values: Floats) -> Floats:
    """How far each inner value lies below the chord between its neighbours."""
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    return (1 - share) * values[..., :-2] + share * values[..., 2:] - values[..., 1:-1]


class Batten:
    """Springs any number of lines over the same places."""

    def __init__(self, x: Floats) -> None:
        self._x = x
        self._stretches: dict[tuple[int, int], _Stretch] = {}

    def through(
        self, values: Floats, kinks: Mask, slack: float = 0.0, floor: float = -np.inf
    ) -> BSpline:
        """Within `slack` of each value, and exactly through those at the ends and the kinks."""
        poles = [values[:1]]
        for first, last in pairwise(
            np.union1d(np.flatnonzero(kinks), [0, len(values) - 1]).tolist()
        ):
            if (first, last) not in self._stretches:
                self._stretches[first, last] = _Stretch(self._x[first : last + 1])
            poles.append(
                self._stretches[first, last].poles(values[first : last + 1], slack, floor)[1:]
            )
        return BSpline.construct_fast(batten_knots(self._x, kinks), np.concatenate(poles), 3)


class _Stretch:
    """Least squares over four kinds of rows: values, change of curvature, curvature and poles."""

    def __init__(self, x: Floats) -> None:
        self._x = x
        knots = batten_knots(x, np.zeros(len(x), bool))
        breaks = np.unique(knots)
        middles = (breaks[1:] + breaks[:-1]) / 2
        # Each row is scaled by its own gap, so that uneven stations do not spoil the solution.
        gaps = np.repeat(np.diff(x), SPANS_PER_GAP)[:, None]
        beside = np.sqrt(np.vstack([gaps[:1], gaps]) * np.vstack([gaps, gaps[-1:]]))
        self._values = basis(knots, 3, x)
        self._bends = basis(knots, 3, breaks, 2) * beside**2
        changes = basis(knots, 3, middles, 3) * gaps**3
        self._bands = [_products(rows) for rows in (self._values, changes, self._bends)]
        self._straight = np.convolve(knots[1:-1], np.ones(3) / 3, "valid")

    def poles(self, values: Floats, slack: float, floor: float) -> Floats:
        chord = np.interp(self._straight, self._x[[0, -1]], values[[0, -1]])
        if np.abs(self._values @ chord - values).max() <= 1e-9 * np.abs(values).max():
            return chord
        sides = self._sides(values, slack)
        best = self._sprung(values, chord, sides, 10 ** STIFFNESS[0], floor)
        low, high = STIFFNESS
        for _ in range(7 if slack else 0):
            middle = (low + high) / 2
            trial = self._sprung(values, chord, sides, 10**middle, floor)
            if np.abs(self._values @ trial - values).max() <= slack:
                best, low = trial, middle
            else:
                high = middle
        return best

    def _sides(self, values: Floats, slack: float) -> Floats:
        """For each knot, the sign that the curvature must have: NaN for either, 0 for none."""
        sag = sags(self._x, values)
        is_straight = np.abs(sag) <= 1e-7 * np.ptp(values)
        sure = np.flatnonzero(np.abs(sag) > np.maximum(slack, 1e-7 * np.ptp(values)))
        places = np.arange(len(self._bends)) / SPANS_PER_GAP - 1
        sides = np.full(len(places), np.nan)
        if len(sure):
            sides = np.interp(places, sure, np.sign(sag[sure]))
            sides[np.abs(sides) < 1] = np.nan
        for start, stop in runs(is_straight):
            # Three in a row may be in line by chance, at an inflection or through rounding.
            if stop - start > 1 or values[start] == values[stop] or not slack:
                sides[(places >= start - 1) & (places <= stop)] = 0
        return sides

    def _sprung(
        self, values: Floats, chord: Floats, sides: Floats, stiffness: float, floor: float
    ) -> Floats:
        """Solves for the departure from the chord, holding down each wrong bend that shows."""
        pinned = np.full(len(chord), np.nan)
        for start, stop in runs(np.diff(values) == 0):
            if stop - start > 1:
                pinned[SPANS_PER_GAP * start : SPANS_PER_GAP * stop + 3] = values[start]
        pinned[[0, -1]] = values[[0, -1]]
        on_values, on_changes, on_bends = self._bands
        fixed = on_values.sum(axis=0) + stiffness * on_changes.sum(axis=0)
        load = self._values.T @ (values - self._values @ chord)
        held = sides == 0
        for _ in range(25):
            band = fixed + WRONG_BEND * stiffness * np.tensordot(held, on_bends, 1)
            is_pinned = np.isfinite(pinned)
            # The faint term settles the third pole of a line that has but two values.
            band[0] += np.where(is_pinned, RIGID * band[0], 1e-14 * band[0])
            pulled = np.where(is_pinned, band[0] * (pinned - chord), load)
            departure = solveh_banded(band, pulled, lower=True, check_finite=False)
            poles = np.where(is_pinned, pinned, chord + departure)
            wrong = sides * (self._bends @ departure)
            sinks = poles < floor - 1e-9
            is_new = ~held & (wrong < -1e-6 * np.abs(self._bends @ departure).max())
            if not is_new.any() and not (sinks & ~is_pinned).any():
                break
            if sinks.any():
                pinned[np.argmin(np.where(is_pinned, np.inf, poles))] = floor
            held = (held & ~(wrong > 0)) | is_new
        return np.maximum(poles, floor)


def _products(rows: Floats) -> Floats:
    """What each row adds to the normal equations, in LAPACK's lower band storage."""
    shifted = np.lib.stride_tricks.sliding_window_view(
        np.pad(rows, ((0, 0), (0, 3))), rows.shape[1], axis=1
    )
    return rows[:, None] * shifted
