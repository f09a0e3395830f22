"""Curves as FREE!ship and DELFTship list them: x, y and z, with KNUCKLE beside a corner.

FREE!ship heads each station, buttock, waterline and diagonal with its name and position, in the
user's language. Curves without headings stand between empty lines, after a 0 for metres or a 1 for
feet, and before EOF.
"""

import re
from dataclasses import replace
from functools import reduce
from itertools import groupby

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats, norm
from ..table import Table
from .station import Station, stations_to_table
from .stream import first_lines, number_at, require_few_numbers

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?"
_POINT = re.compile(rf"\s*({_NUMBER})\s+({_NUMBER})\s+({_NUMBER})(\s+KNUCKLE)?\s*")
_HEADING = re.compile(r"\s*[^\W\d]+\s+(-?\d+[.,]\d{3,4})\s*")
_SEGMENT = re.compile(r"\s*(\d+ segments\.|SEGMENT \d+)?\s*")
_UNITS = {"0": "m", "1": "ft"}


def read_freeship(name: str, lines: list[str]) -> Table | None:
    head = [line for line in first_lines(lines) if not _SEGMENT.fullmatch(line)]
    if len(head) < 4 or not (point := _POINT.fullmatch(head[1])):
        return None
    heading = _HEADING.fullmatch(head[0])
    is_headed = heading and any(
        abs(number_at(name, 1, heading[1]) - number_at(name, 2, value)) < 1e-3
        for value in point.groups()[:3]
    )
    last = next(line.strip() for line in reversed(lines) if line.strip())
    unit = _UNITS.get(head[0].strip()) if last == "EOF" else None
    if not (is_headed or unit or any(line.rstrip().endswith(" KNUCKLE") for line in lines)):
        return None
    require_few_numbers(name, lines)
    by_x: dict[float, list[Station]] = {}
    others = []
    for points, station in _curves(name, lines, lines.index(head[0]) + 1 if unit else 0):
        runs = np.split(np.arange(len(points)), np.flatnonzero(np.diff(points[:, 0])) + 1)
        if np.ptp(points[:, 0]) <= 2e-4:
            by_x.setdefault(round(station.x, 3), []).append(station)
        elif not is_headed and len(runs) <= len(points) / 3:
            # Stations with no empty line between them.
            for rows in runs:
                x = float(points[rows[0], 0])
                by_x.setdefault(round(x, 3), []).append(replace(station.taken(rows), x=x))
        else:
            others.append(points)
    if not by_x:
        raise InputError(f"{name} has no stations. Add some to the model, and export it again.")
    stations = [_joined(segments) for segments in by_x.values()]
    table = stations_to_table(name, stations, "FREE!ship or DELFTship curves", unit)
    if not others:
        return table
    points = np.concatenate(others)
    note = (
        f"Of the {len(others)} curves that are no stations, only the points on the centreplane "
        "are used."
    )
    return replace(table, profile=points[np.abs(points[:, 1]) < 1e-4, ::2], notes=(note,))


def _curves(name: str, lines: list[str], start: int) -> list[tuple[Floats, Station]]:
    """Each run of points, in space and as if it were a station."""
    matches = [(line, _POINT.fullmatch(text[:200])) for line, text in enumerate(lines, 1)][start:]
    for line, match in matches:
        text = lines[line - 1][:200].strip()
        if not match and re.match(r"[-+.\d]", text) and not _SEGMENT.fullmatch(text):
            raise InputError(f"{name}, line {line}: '{text[:40]}' should be x, y and z of a point.")
    curves = []
    for _, run in groupby(matches, lambda pair: pair[1] is None):
        if rows := [(line, match.groups()) for line, match in run if match]:
            points = np.array([[number_at(name, n, w) for w in words[:3]] for n, words in rows])
            places = [f"line {line}" for line, _ in rows]
            is_knuckle = np.array([bool(words[3]) for _, words in rows])
            curves.append((points, Station(float(points[0, 0]), points[:, 1:], places, is_knuckle)))
    return curves


def _joined(segments: list[Station]) -> Station:
    """A station's segments come in any order and direction; it starts at the keel."""
    ends = np.array([segment.points[[0, -1]] for segment in segments])
    reached, ordered = np.array([0, ends[..., 1].min()]), []
    for _ in segments:
        index, is_reversed = divmod(int(norm(ends - reached).argmin()), 2)
        rows = np.arange(len(segments[index].points))
        ordered.append(segments[index].taken(rows[::-1] if is_reversed else rows))
        reached, ends[index] = ordered[-1].points[-1], np.inf
    station = reduce(Station.followed_by, ordered)
    # Both programs mark the ends of a curve as knuckles too.
    is_inner = station.points[:, 0] != 0
    is_inner[-1] = False
    return replace(station, is_knuckle=station.is_knuckle & is_inner)
