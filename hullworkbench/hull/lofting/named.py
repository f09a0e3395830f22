"""Following a boat's named lines from station to station, and out to their ends."""

import re
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from ...nurbs.arrays import Floats, Ints, norm
from ...nurbs.polyline import nearest_on_segments
from ..offsets import Offsets
from ..stations.sorting import NAMED_LINES, Stations, station_rows

#: The lines that plane cuts make. They cross the plating, and are none of its edges.
_CUTS = re.compile(r"^\W*$|\b(?:[dl]?wl|water|butt|diag)|^[wbd]\W*\d", re.IGNORECASE)
_EDGES = re.compile(r"chine|knuckle|rabbet", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class NamedLines:
    #: From the keel up, each in order of x.
    lines: list[Floats]
    #: The offsets that they pass through.
    offsets: Floats


def is_cut(name: str) -> bool:
    return bool(_CUTS.search(name))


def edge_points(offsets: Offsets) -> Floats:
    """The points that are marked as knuckles, or lie on a line that is named as an edge."""
    named = [row for row, name in enumerate(offsets.line_names) if _EDGES.search(name)]
    return np.vstack([offsets.knuckles, offsets.points[named]])


def rows_of_lines(offsets: Offsets) -> list[Ints]:
    """The points of each line that has a name of its own and one point a station, in order of x."""
    names, x = np.array(offsets.line_names), offsets.points[:, 0]
    own = [name for name in dict.fromkeys(offsets.line_names) if not is_cut(name)]
    lines = [np.flatnonzero(names == name) for name in own]
    return [rows[np.argsort(x[rows])] for rows in lines if len(np.unique(x[rows])) == len(rows)]


def named_lines(offsets: Offsets, stations: Stations, grain: float) -> NamedLines | None:
    """The lines of a table that gives nothing else."""
    if len(offsets.profile):
        return None
    points, ends = (
        np.abs(rows * [0, 1, 0]) + rows * [1, 0, 1] for rows in (offsets.points, offsets.ends)
    )
    if offsets.line_names and any(offsets.line_names):
        lines = _by_name(offsets, points, ends)
    else:
        lines = _by_count(stations, ends)
    if lines is None or len(lines) < 2 or min(map(len, lines)) < 2:
        return None
    if any(np.diff(line[:, 0]).min() <= 0 for line in lines):
        return None
    given = np.unique(np.concatenate(lines), axis=0)
    for _ in range(2):
        lines = [line[::-1] * [-1, 1, 1] for line in _run_out(lines, ends, grain)]
        ends = ends * [-1, 1, 1]
    return NamedLines(lines, given)


def _by_name(offsets: Offsets, points: Floats, ends: Floats) -> list[Floats] | None:
    names = np.array(offsets.line_names)
    if any(map(is_cut, set(offsets.line_names))):
        return None
    # Lines that stop short meet different stations, so only two that share one can be compared.
    order = list(dict.fromkeys(offsets.line_names))
    above = np.zeros((len(order), len(order)))
    for rows in station_rows(points):
        own = [order.index(name) for name in names[rows]]
        girth = points[rows, 2] + 0.5 * points[rows, 1]
        above[np.ix_(own, own)] += np.sign(girth[:, None] - girth)
    end_names = np.array(offsets.end_names or [""] * len(ends), str)
    if not np.isin(end_names, order).all():
        return None
    lines = [
        np.unique(np.vstack([points[names == name], ends[end_names == name]]), axis=0)
        for name in order
    ]
    return [lines[index] for index in np.argsort(np.sign(above).sum(axis=1), kind="stable")]


def _by_count(stations: Stations, ends: Floats) -> list[Floats] | None:
    """Where no names are given, a station of fewer points has them on the nearest lines."""
    counts = np.array([len(section) for section in stations.sections])
    is_full = counts == counts.max()
    if stations.waterlines is not None or counts.max() > NAMED_LINES or len(ends):
        return None
    loose = np.insert(stations.centreline, 1, 0, axis=1)
    full = [section for section in stations.sections if len(section) == counts.max()]
    short = [section for section in stations.sections if len(section) < counts.max()]
    if is_full.mean() < 0.5 or not is_full[is_full.argmax() :][: is_full.sum()].all():
        return None
    lines = [list(line) for line in np.swapaxes(full, 0, 1)]
    for section in short + [loose[loose[:, 0] == x] for x in np.unique(loose[:, 0])]:
        beside = min(full, key=lambda other: abs(other[0, 0] - section[0, 0]))
        for line, point in zip(_nearest_lines(section, beside), section, strict=True):
            lines[line].append(point)
    return [np.unique(line, axis=0) for line in lines]


def _nearest_lines(section: Floats, beside: Floats) -> Ints:
    choices = np.array(list(combinations(range(len(beside)), len(section))))
    return choices[norm((beside[choices] - section) * [0, 0.3, 1]).sum(axis=1).argmin()]


def _run_out(lines: list[Floats], ends: Floats, grain: float) -> list[Floats]:
    """A line that stops short of the end at +x, and not on the stem, joins its neighbours there."""
    siding = min(line[:, 1].min() for line in lines) + grain
    last = max(line[-1, 0] for line in lines)
    done = [
        line[-1, 0] == last
        or (ends == line[-1]).all(axis=1).any()
        or line[-1, 1] <= siding < line[-2, 1]
        for line in lines
    ]
    outline = np.array([line[-1] for line, is_done in zip(lines, done, strict=True) if is_done])
    result = []
    for index, line in enumerate(lines):
        below = sum(done[:index])
        beside = outline[max(below - 1, 0) : below + 1]
        target = next(
            (nearest_on_segments(line[-1], *pair) for pair in pairwise(beside)), beside[0]
        )
        joins = not done[index] and target[0] > line[-1, 0] + grain
        result.append(np.vstack([line, target]) if joins else line)
    return result
