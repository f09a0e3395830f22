"""The quartic triangular Gregory patch of Kim's thesis (2017), in the parameters of a face.

A face has four sides, so the triangle is read at the weights (1 - u, u - uv, uv) of its corners.
"""

from collections.abc import Callable
from math import factorial

import numpy as np

from ..nurbs.arrays import Floats
from .coons import Corners, gregory_sum

#: The first is the default.
TRIANGLES = ("quartic", "collapsed")
#: Where the ribbons are read for the doubled inner poles.
THIRDS = np.array([1 / 3, 2 / 3])
_STEP = 1e-4


def quartic_surplus(corners: Corners, slopes: Floats, u: Floats, v: Floats) -> Floats:
    """What the triangle has over the four-sided patch on the same ribbons. It is nil at the sides.

    `slopes` are the ribbons at `THIRDS`, shaped (patch, side, 2, 3). The thesis has single cubics
    for sides; where a side is a longer spline, the four-sided patch carries the difference.
    """
    triangle = QuarticTriangle(corners, slopes)
    rows = np.stack([ribbon(u) for ribbon in triangle.rows], axis=1)
    columns = np.stack([ribbon(v) for ribbon in triangle.columns], axis=1)
    return triangle.grid(u, v) - gregory_sum(triangle.corners(), rows, columns, u, v)


class QuarticTriangle:
    """Its corner A is at u = 0, and B and C end the bottom and the top."""

    def __init__(self, corners: Corners, slopes: Floats) -> None:
        self._given, (points, du, dv, _, _) = corners, corners
        ab, ac = (_cubic(points[:, :, end], du[:, :, end]) for end in (0, 1))
        bc = _cubic(points[:, 1], dv[:, 1])
        thirds, spread = np.tile(THIRDS, (len(points), 1)), du[:, 0, 1] - du[:, 0, 0]
        # The derivatives across the sides, in fixed directions of the triangle, are cubics.
        over_ab, over_ac = (
            _through(spread, slopes[:, end] / THIRDS[:, None], dv[:, 1, end]) for end in (0, 1)
        )
        inner = slopes[:, 3] - THIRDS[:, None] * _bezier(3 * np.diff(bc, axis=1), thirds)
        over_bc = _through(du[:, 1, 0], inner, du[:, 1, 1] - dv[:, 1, 1])
        self.sides = ab4, ac4, bc4 = tuple(map(_raised, (ab, ac, bc)))
        #: The inner poles near A, B and C, each as its two sides would have it.
        self.doubled = (
            (ab4[:, 2] + over_ab[:, 1] / 4, ac4[:, 2] - over_ac[:, 1] / 4),
            (ab4[:, 3] + over_ab[:, 2] / 4, bc4[:, 1] - over_bc[:, 1] / 4),
            (ac4[:, 3] - over_ac[:, 2] / 4, bc4[:, 2] - over_bc[:, 2] / 4),
        )
        self.rows: list[Callable[[Floats], Floats]] = [
            lambda t: _bezier(ab, t),
            lambda t: _bezier(ac, t),
            lambda t: t[..., None] * _bezier(over_ab, t),
            lambda t: t[..., None] * _bezier(over_ac, t),
        ]
        self.columns: list[Callable[[Floats], Floats]] = [
            lambda t: _bezier(points[:, 0, :1], t),
            lambda t: _bezier(bc, t),
            lambda t: _bezier(du[:, 0], t),
            lambda t: _bezier(over_bc, t) + t[..., None] * _bezier(3 * np.diff(bc, axis=1), t),
        ]

    def corners(self) -> Corners:
        ends = np.tile([0.0, 1.0], (len(self._given.points), 1))
        rows, columns = (
            [(ribbon(ends + _STEP) - ribbon(ends - _STEP)) / (2 * _STEP) for ribbon in own[2:]]
            for own in (self.rows, self.columns)
        )
        return self._given._replace(
            row_twists=np.stack(rows, axis=2), column_twists=np.stack(columns, axis=1)
        )

    def grid(self, u: Floats, v: Floats) -> Floats:
        a, b, c = np.broadcast_arrays(
            1 - u[:, :, None], u[:, :, None] * (1 - v[:, None]), u[:, :, None] * v[:, None]
        )
        ab, ac, bc = self.sides
        poles = {(4 - i, i, 0): ab[:, i] for i in range(5)}
        poles |= {(4 - i, 0, i): ac[:, i] for i in range(5)}
        poles |= {(0, 4 - i, i): bc[:, i] for i in range(5)}
        terms = [(power, np.ones_like(a), pole) for power, pole in poles.items()]
        for power, weights, pair in zip(
            ((2, 1, 1), (1, 2, 1), (1, 1, 2)), ((b, c), (a, c), (a, b)), self.doubled, strict=True
        ):
            terms += [
                (power, weight / (sum(weights) + 1e-300), pole)
                for weight, pole in zip(weights, pair, strict=True)
            ]
        points = np.zeros((*a.shape, 3))
        for (i, j, k), share, pole in terms:
            weight = 24 / (factorial(i) * factorial(j) * factorial(k)) * a**i * b**j * c**k * share
            points += weight[..., None] * pole[:, None, None]
        return points


def _cubic(ends: Floats, slopes: Floats) -> Floats:
    inner = ends + slopes * np.array([[1], [-1]]) / 3
    return np.concatenate([ends[:, :1], inner, ends[:, 1:]], axis=1)


def _raised(poles: Floats) -> Floats:
    shares = np.arange(5)[:, None] / 4
    return shares * poles[:, [0, 0, 1, 2, 3]] + (1 - shares) * poles[:, [0, 1, 2, 3, 3]]


def _through(first: Floats, thirds: Floats, last: Floats) -> Floats:
    """The poles of the cubic with these values."""
    values = np.concatenate([first[:, None], thirds, last[:, None]], axis=1)
    return np.array([[6, 0, 0, 0], [-5, 18, -9, 2], [2, -9, 18, -5], [0, 0, 0, 6]]) / 6 @ values


def _bezier(poles: Floats, at: Floats) -> Floats:
    points, t = np.repeat(poles[:, :, None], at.shape[1], axis=2), at[:, None, :, None]
    while points.shape[1] > 1:
        points = (1 - t) * points[:, :-1] + t * points[:, 1:]
    return points[:, 0]
