"""A curve through given points that does not overshoot them."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from .arrays import Floats, Ints, Mask, subdivide
from .polyline import arc_lengths


def points_between(points: Floats, counts: Ints, corners: Mask) -> Floats:
    """The points with each step cut into `counts` parts, on a curve smooth between corners."""
    stops = np.union1d(np.flatnonzero(corners), [0, len(points) - 1])
    stretches = []
    for first, last in pairwise(stops):
        lengths = arc_lengths(points[first : last + 1])
        curve = restrained_spline(lengths, points[first : last + 1])
        stretches.append(curve(subdivide(lengths, counts[first:last]))[:-1])
    return np.concatenate([*stretches, points[-1:]])


def restrained_spline(lengths: Floats, points: Floats) -> CubicHermiteSpline:
    """A cubic spline under Hyman's filter (SIAM J. Sci. Stat. Comput. 4, 1983), per coordinate.

    A coordinate that is constant between two points stays so: flats come out flat.
    """
    slopes = CubicSpline(lengths, points)(lengths, 1)
    secants = np.diff(points, axis=0) / np.diff(lengths)[:, None]
    # A tight bend further on must not throw the first or the last stretch to the wrong side.
    for way in (1, -1) if len(secants) > 2 else ():
        own, (first, second, third) = slopes[::way], secants[::way][:3]
        bend = own[1] - first
        if (second - first) @ (third - second) > 0 and (first - own[0]) @ bend < bend @ bend / 2:
            own[0] = first - bend / 2
    before, after = np.vstack([secants[:1], secants]), np.vstack([secants, secants[-1:]])
    limit = 3 * np.minimum(np.abs(before), np.abs(after))
    slopes[(before * after > 0) & (slopes * after < 0)] = 0
    return CubicHermiteSpline(lengths, points, np.clip(slopes, -limit, limit))


def lagrange(at: Floats, places: Floats, values: Floats) -> Floats:
    """For each row of places and values, the polynomial through them at that row's `at`."""
    result = np.zeros(len(values))
    for i in range(values.shape[1]):
        others = np.delete(places, i, axis=1)
        shares = (np.reshape(at, (-1, 1)) - others) / (places[:, i : i + 1] - others)
        result += values[:, i] * shares.prod(axis=1)
    return result
