"""The sides of cells, one by one and as a table that evaluates thousands at a time."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline

from ..nurbs.arrays import Floats, Ints, cross, unit


@dataclass(frozen=True, eq=False)
class Side:
    """The stretch of a stroke from `start` to `stop`, with its patch on the left."""

    curve: BSpline
    #: Points to the left of the curve as it runs with its parameter.
    across: BSpline
    start: float
    stop: float
    #: Whether no cell lies beyond it, and whether its patch may leave it in any plane.
    is_free: bool = False
    is_loose: bool = False
    #: Whether it lies on the faces that the shell is to be tangent to.
    is_joint: bool = False

    def parameters(self, shares: Floats | float) -> Floats:
        return self.start + np.asarray(shares) * (self.stop - self.start)

    def points(self, shares: Floats | float) -> Floats:
        return self.curve(self.parameters(shares))

    def derivatives(self, shares: Floats | float) -> Floats:
        return self.curve(self.parameters(shares), 1) * (self.stop - self.start)

    def normals(self, shares: Floats | float) -> Floats:
        at = self.parameters(shares)
        return unit(cross(self.curve(at, 1), self.across(at)))

    def reversed(self) -> "Side":
        return replace(self, start=self.stop, stop=self.start)

    def between(self, first: float, last: float) -> "Side":
        span = self.stop - self.start
        return replace(self, start=self.start + first * span, stop=self.start + last * span)


class Frames(NamedTuple):
    """A stroke's point, and the two fields that span its tangent plane."""

    points: Floats
    across: Floats
    ahead: Floats

    @property
    def normals(self) -> Floats:
        return unit(cross(self.ahead, self.across))


class SideTable:
    def __init__(self, sides: list[Side]) -> None:
        strokes = {id(side.across): side for side in sides}
        numbers = {key: number for number, key in enumerate(strokes)}
        self.strokes = np.array([numbers[id(side.across)] for side in sides])
        self.starts, self.stops = np.array([(side.start, side.stop) for side in sides]).T
        breaks = [np.unique(side.curve.t) for side in strokes.values()]
        self.breaks = [own.tolist() for own in breaks]
        #: For each span, the coefficients of the powers: four of the curve and three across it.
        self._powers = np.concatenate(
            [
                [
                    spline(own[:-1], order) / (1, 1, 2, 6)[order]
                    for spline in (side.curve, side.across)
                    for order in range(spline.k + 1)
                ]
                for side, own in zip(strokes.values(), breaks, strict=True)
            ],
            axis=1,
        )
        self._lows = np.concatenate([own[:-1] for own in breaks])
        # Stroke n takes up the keys from 2n to 2n + 1, so that one search finds any span.
        self._lengths = np.array([own[-1] for own in breaks])
        self._keys = np.concatenate([2 * n + own[:-1] / own[-1] for n, own in enumerate(breaks)])

    def frames(self, rows: Ints, shares: Floats) -> Frames:
        """At shares of the sides in these rows. The shares have one more axis than the rows."""
        (c0, c1, c2, c3, w0, w1, w2), t = self._spans(rows, shares)
        return Frames(
            c0 + t * (c1 + t * (c2 + t * c3)),
            w0 + t * (w1 + t * w2),
            c1 + t * (2 * c2 + 3 * t * c3),
        )

    def changes(self, rows: Ints, shares: Floats) -> tuple[Floats, Floats]:
        """The derivatives of the two fields by the stroke's parameter."""
        (_, _, c2, c3, _, w1, w2), t = self._spans(rows, shares)
        return w1 + 2 * t * w2, 2 * c2 + 6 * t * c3

    def _spans(self, rows: Ints, shares: Floats) -> tuple[Floats, Floats]:
        strokes, starts = self.strokes[rows, None], self.starts[rows, None]
        at = starts + shares * (self.stops[rows, None] - starts)
        keys = 2 * strokes + (at / self._lengths[strokes]).clip(0, 1)
        spans = np.searchsorted(self._keys, keys, side="right") - 1
        return self._powers.take(spans, axis=1), (at - self._lows[spans])[..., None]
