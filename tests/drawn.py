"""Curves for tests."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import make_interp_spline

from hullworkbench.nurbs.curve import Curve


def along(function, start=0.0, stop=1.0, count=40):
    """A spline through points of a function of one parameter."""
    at = np.linspace(start, stop, count)
    spline = make_interp_spline(at, np.array([function(t) for t in at], float))
    return Curve(spline.t, spline.c)


def line(start, stop):
    return Curve.line(np.array(start, float), np.array(stop, float))


def hill(x, y):
    return [x, y, 120 * np.sin(x / 500 + 0.3) * np.cos(y / 600 - 0.4)]


def on_hill(*corners, height=hill):
    """Curves on a surface that are straight from above, from each corner to the next."""
    points = np.array(corners, float)
    return [along(lambda t, a=a, b=b: height(*(a + t * (b - a)))) for a, b in pairwise(points)]


def grid(columns, rows, height=hill, size=1000):
    across = [on_hill((x, 0), (x, size), height=height) for x in np.linspace(0, size, columns + 1)]
    lengthwise = [on_hill((0, y), (size, y), height=height) for y in np.linspace(0, size, rows + 1)]
    return [curves[0] for curves in across + lengthwise]
