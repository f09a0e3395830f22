"""Where a fitted hull has its knots."""

import numpy as np

from ...nurbs.arrays import Floats, norm, subdivide, unit
from ...nurbs.polyline import turning_angles
from ...nurbs.surface import Surface
from .expansion import Chart
from .net import Net

DEGREE = 3
#: The spans to start with, along the length and round the girth.
SPANS = (58, 24)
#: No span shorter than this, in girths, is halved.
SHORTEST_SPAN = 1e-3


def blank_surface(net: Net, chart: Chart, parallel: list[tuple[float, float]]) -> Surface:
    """A surface with its first knots, and every pole in the middle of the hull."""
    knots = []
    for axis, shares in enumerate((_along_length(net, chart), _round_girth(net, chart))):
        marks = np.linspace(0, chart.size[axis], len(shares))
        lines = chart.lines(axis)
        at = np.interp(lines, marks, shares)
        counts = np.maximum(np.round(np.diff(at) * SPANS[axis]), 2).astype(int)
        values = np.interp(subdivide(at, counts), shares, marks)
        values[np.append(0, np.cumsum(counts))] = lines
        if axis == 0:
            # The curvature changes at each end of a parallel body, which takes a knot.
            for end in np.ravel(parallel):
                nearest = np.abs(values - end).argmin()
                if values[nearest] not in lines:
                    values[nearest] = end
            # A round stem turns within a fraction of the first span.
            values = np.append(values, [values[:2].mean(), values[-2:].mean()])
        knots.append(np.sort(np.concatenate([values, *[lines] * (DEGREE - 1), lines[[0, -1]]])))
    shape = [len(values) - DEGREE - 1 for values in knots]
    return Surface((knots[0], knots[1]), np.tile(net.points.mean(axis=0), (*shape, 1)))


def _along_length(net: Net, chart: Chart) -> Floats:
    """The share of the knots up to each u: more where stations crowd, and towards the ends."""
    even = np.linspace(0, 1, 200)
    stations = np.sort([chart.uv[section, 0].mean() for section in net.sections]) / chart.size[0]
    by_station = np.interp(even, stations, np.linspace(0, 1, len(stations)))
    return (even + by_station + np.arccos(1 - 2 * even) / np.pi) / 3


def _round_girth(net: Net, chart: Chart) -> Floats:
    """The share of the knots up to each v: more where the stations bend."""
    bend = np.zeros(40)
    for section in net.sections:
        turn = np.minimum(turning_angles(net.points[section]), 0.5)
        bend += np.histogram(chart.uv[section, 1], len(bend), (0, 1), weights=turn)[0]
    bend = np.convolve(np.pad(bend, 1, "edge"), [0.25, 0.5, 0.25], "valid")
    need = np.sqrt(bend + 0.3 * bend.mean() + 1e-9)
    return np.append(0, np.cumsum(need)) / need.sum()


def refined(surface: Surface, uv: Floats) -> Surface:
    """Halve the spans that hold the parameters, in the direction in which they bend the more."""
    middles, roughness = [], []
    for axis in (0, 1):
        breaks = np.unique(surface.knots[axis])
        span = np.clip(np.searchsorted(breaks, uv[:, axis]) - 1, 0, len(breaks) - 2)
        middles.append((breaks[span] + breaks[span + 1]) / 2)
        first, last = uv.copy(), uv.copy()
        first[:, axis], last[:, axis] = breaks[span] + 1e-9, breaks[span + 1] - 1e-9
        start, stop = surface.frames(first), surface.frames(last)
        turn = norm(unit(start[1 + axis]) - unit(stop[1 + axis]))
        is_long = np.diff(breaks)[span] > SHORTEST_SPAN
        roughness.append(turn**2 * norm(start[0] - stop[0]) * is_long)
    for axis in (0, 1):
        rougher = roughness[axis] > roughness[1 - axis]
        surface = surface.with_knots(axis, np.unique(middles[axis][rougher]))
    return surface
