"""Guide points between stations, where more is known of a hull than fairing alone would give."""

from dataclasses import replace

import numpy as np

from ...nurbs.arrays import Floats, Mask, subdivide
from ...nurbs.interpolation import lagrange, restrained_spline
from ..stations.pieces import Trust
from .expansion import Chart
from .net import Net
from .outline import Border
from .restraints import side_stretches

#: Stations closer than this share of the length need no guides between them.
LEAST_GAP = 1 / 80
#: A waterline that moves further round the girth in one step has no simple place in the chart.
LARGEST_DRIFT = 0.4
#: As a share of the half breadth at the last station: the doubt with which a waterline may run
#: from there into the stem. Fairing alone can be a third of that breadth out, as a false bulb.
DOUBT_AT_STEM = 0.015
#: In girths.
LARGEST_BOSS = 0.12


def with_guides(net: Net, chart: Chart, tolerance: float) -> tuple[Net, Chart]:
    """Guides are handled as rows of x, y, z, u and v."""
    rows = np.column_stack([net.points, chart.uv])
    added = _round_bosses(net, chart, tolerance)
    if net.waterlines is not None and not net.knuckles:
        added += _between_table_lines(net, rows, tolerance)
    elif net.knuckles:
        added += [_along(rows[nodes]) for nodes in net.knuckles]
    rows = np.vstack([rows, *added])
    trust = np.append(net.trust, np.full(len(rows) - len(net.trust), Trust.BETWEEN_OFFSETS))
    return replace(net, points=rows[:, :3], trust=trust), replace(chart, uv=rows[:, 3:])


def _round_bosses(net: Net, chart: Chart, tolerance: float) -> list[Floats]:
    """A short upright end that stands out of the profile is the round face of a shaft's boss."""
    added = []
    offsets = net.points[(net.trust == Trust.OFFSET) & (net.points[:, 1] > 0)]
    for side in (side for side in chart.sides if side.along == 1):
        inwards = -1 if side.is_high else 1
        for border, start, stop, nodes in side_stretches(chart, side):
            x, _, z = net.points[nodes].T
            radius, middle = np.ptp(z) / 2, (z.min() + z.max()) / 2
            is_face = border == Border.CENTRELINE and np.ptp(x) <= tolerance / 2
            is_face &= (net.trust[nodes[[0, -1]]] == Trust.OFFSET).all()
            if not is_face or not tolerance < 2 * radius < LARGEST_BOSS * net.girth:
                continue
            ahead = inwards * (offsets[:, 0] - x[0])
            level = (np.abs(offsets[:, 2] - middle) < radius) & (ahead > 0)
            nearest = level & (ahead <= ahead[level].min(initial=np.inf) + tolerance)
            outermost = inwards * (net.points[: len(net.borders), 0] - x[0]) < -tolerance
            is_clear = np.abs(net.points[: len(net.borders)][outermost, 2] - middle) > 2 * radius
            if is_clear.all() and offsets[nearest, 1].max(initial=0) > 0.7 * radius:
                shares = np.linspace(0.15, 0.85, 5)
                rim = radius * np.sin(np.pi * shares)
                added.append(
                    np.column_stack(
                        [
                            np.full(len(rim), x[0] + inwards * 0.3 * radius),
                            rim,
                            middle - radius * np.cos(np.pi * shares),
                            chart.size[0] * side.is_high + inwards * 0.5 * rim / net.girth,
                            start + shares * (stop - start),
                        ]
                    )
                )
    return added


def _along(given: Floats) -> Floats:
    """Rows between those given, on a smooth line in x; or on several lines, side by side."""
    xs = given.reshape(len(given), -1)[:, 0]
    between = subdivide(given, np.full(len(xs) - 1, 6))
    between = between[np.arange(len(between)) % 6 > 0]
    line = restrained_spline(xs, given[..., :3].reshape(len(xs), -1))
    between[..., :3] = line(between.reshape(len(between), -1)[:, 0]).reshape(between[..., :3].shape)
    return between


def _between_table_lines(net: Net, rows: Floats, tolerance: float) -> list[Floats]:
    """Fairing has to allow for a round stem. Lines that run smoothly into it prove it sharp.

    The guides that the stations have already are corrected in `rows`.
    """
    assert net.waterlines is not None
    given = rows[(net.trust == Trust.OFFSET) & np.isin(rows[:, 2], net.waterlines)]
    middles = (net.waterlines[1:] + net.waterlines[:-1]) / 2
    halfway = []
    for x in np.unique(given[:, 0]):
        station = given[given[:, 0] == x]
        guides = np.flatnonzero((rows[:, 0] == x) & (net.trust == Trust.BETWEEN_OFFSETS))
        found, sure = _on_line(station, 2, rows[guides, 2], tolerance)
        rows[guides[sure], 1] = found[sure, 1]
        found, sure = _on_line(station, 2, middles, tolerance)
        halfway.append(found[sure])
    given, added = np.vstack([given, *halfway]), []
    xs = np.unique([net.points[section[0], 0] for section in net.sections] + [*given[:, 0]])
    long = np.diff(xs) > LEAST_GAP * np.ptp(xs)
    between = (xs[:-1, None] + np.diff(xs)[:, None] * [0.2, 0.5, 0.8])[long].ravel()
    for z in np.union1d(net.waterlines[1:], middles):
        line = given[given[:, 2] == z]
        ends = _on_stems(net, rows, z)
        is_new = (np.abs(ends[:, :1] - line[:, 0]) > tolerance).all(axis=1)
        found, sure = _on_line(np.vstack([line, ends[is_new]]), 0, between, tolerance, xs)
        added.append(found[sure & (found[:, 1] > 0)])
    return added


def _on_stems(net: Net, rows: Floats, z: float) -> Floats:
    """The rows at which a waterline meets the parts of the profile that were given."""
    border = rows[: len(net.borders)]
    is_known = (border[:, 1] == 0) & (net.trust[: len(border)] != Trust.ESTIMATED)
    starts, stops = border, np.roll(border, -1, axis=0)
    crosses = is_known & np.roll(is_known, -1) & ((starts[:, 2] < z) != (stops[:, 2] < z))
    starts, steps = starts[crosses], (stops - starts)[crosses]
    return starts + steps * (z - starts[:, 2:3]) / steps[:, 2:3]


def _on_line(
    line: Floats, axis: int, at: Floats, tolerance: float, stations: Floats | None = None
) -> tuple[Floats, Mask]:
    """The rows at some x or z on a line, and for which of them two polynomials agree.

    A waterline is not trusted across any of the `stations` that it lacks.
    """
    line = line[np.argsort(line[:, axis])]
    places, y = line[:, axis], line[:, 1]
    if len(line) < 5 or not np.diff(places).all():
        return np.zeros((len(at), 5)), np.zeros(len(at), bool)
    step = np.clip(np.searchsorted(places, at) - 1, 0, len(line) - 2)
    most = min(len(line), 6)
    windows = [
        np.clip(step + 1 - size // 2, 0, len(line) - size)[:, None] + np.arange(size)
        for size in (most - 2, most)
    ]
    rough, fine = (lagrange(at, places[window], y[window]) for window in windows)
    doubt, allowed = np.zeros(len(line)), np.full(len(at), tolerance / 2)
    np.maximum.at(doubt, step, np.abs(rough - fine))
    if stations is not None:
        is_whole = np.ptp(np.searchsorted(stations, places)[windows[1]], axis=1) < most
        at_stem = is_whole & (np.minimum(y[step], y[step + 1]) == 0)
        allowed = np.maximum(allowed, at_stem * DOUBT_AT_STEM * (y[step] + y[step + 1]))
    sure = (doubt[step] < allowed) & (at > places[0]) & (at < places[-1]) & (fine >= 0)
    # Between equal offsets lies a flat, which a curve would only disturb.
    sure &= (y[step] != y[step + 1]) | (fine == y[step])
    if stations is not None:
        sure &= np.diff(np.searchsorted(stations, places))[step] == 1
        sure &= np.abs(np.diff(line[:, 4]))[step] < LARGEST_DRIFT
    found = np.column_stack([np.interp(at, places, values) for values in line.T])
    found[:, 1], found[:, axis] = fine, at
    return found, sure
