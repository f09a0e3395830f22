"""The formats of hydrostatics programs, which list each station after a count of its points."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ..table import Table
from .counted_blocks import read_counted_blocks
from .station import Station, stations_to_table
from .stream import Stream, first_lines, is_number, split_words


def read_counted(name: str, lines: list[str]) -> Table | None:
    """Tell the format by how many numbers stand on each of its first lines."""

    def table(start: int, read: Callable[[Stream], Station], count: int | None, kind: str) -> Table:
        stream = Stream(name, lines, start)
        stations: list[Station] = []
        while not stream.is_done if count is None else len(stations) < count:
            stations.append(read(stream))
        stream.require_end()
        return stations_to_table(name, stations, kind)

    words = split_words(first_lines(lines))
    filled = [index for index, line in enumerate(words) if line]
    for index in filled[:5]:
        if re.fullmatch(r"(?i)\d+ \.?(t|f|true|false)\.? \S+", " ".join(words[index][:3])):
            return table(index + 1, _pdstrip, int(words[index][0]), "PDSTRIP sections")
    numeric = [index for index in filled if all(map(is_number, words[index]))]
    widths = [len(words[index]) for index in numeric]
    if widths[:4] == [1, 1, 1, 1] and 2 in widths[4:8]:
        # ShipX: the length, then stations; its four lines of text may be numbers too.
        return table(numeric[widths.index(2) - 3], _shipx, None, "a ShipX geometry file")
    if blocks := read_counted_blocks(name, lines):
        return blocks
    if not numeric or not words[numeric[0]][0].isdecimal() or numeric[0] > filled[0] + 10:
        return None
    start, count = numeric[0] + 1, int(words[numeric[0]][0])
    if widths[:2] == [1, 2] and words[numeric[1]][1].isdecimal():
        return table(start, _columns, count, "counted lists of half breadths and heights")
    if widths[:4] in ([1, 1, 1, 2], [1, 1, 1, 3]):
        return table(start, partial(_rows, width=widths[3]), count, "PIAS frames")
    return None


def read_counted_profile(name: str, lines: list[str]) -> Floats | None:
    """A count, every x and then every z."""
    head = split_words(first_lines(lines))
    numeric = [index for index, line in enumerate(head) if line and is_number(line[0])]
    if len(numeric) < 2 or len(head[numeric[0]]) != 1 or not head[numeric[0]][0].isdecimal():
        return None
    rows = sum(bool(line.strip()) for line in lines[numeric[0] :])
    if len(head[numeric[1]]) in (2, 3) and rows > int(head[numeric[0]][0]):
        return None
    stream = Stream(name, lines, numeric[0])
    count = stream.count()
    points = np.column_stack([stream.numbers(count)[0] for _ in "xz"])
    stream.require_end()
    return points


def _columns(stream: Stream) -> Station:
    """x and a count, then all half breadths, then all heights."""
    return _breadths_then_heights(stream, stream.number(), stream.count())


def _breadths_then_heights(stream: Stream, x: float, count: int) -> Station:
    y, places = stream.numbers(count)
    return Station.of(x, y, stream.numbers(count)[0], places)


def _pdstrip(stream: Stream) -> Station:
    """After the count come the gaps: the points that no hull joins to the next."""
    x, count = stream.number(), stream.count()
    gaps = [stream.count() for _ in range(stream.count())]
    station = _breadths_then_heights(stream, x, count)
    y = station.points[:, 0]
    if not gaps:
        return station
    if not all(0 < gap < count for gap in gaps):
        raise InputError(f"{stream.name}: the section at x = {x:g} has a gap after its last point.")
    if all(y[gap - 1] == y[gap] == 0 for gap in gaps):
        return station
    pieces = [rows for rows in np.split(np.arange(count), sorted(set(gaps))) if y[rows].any()]
    sides = [[rows for rows in pieces if (side * y[rows]).max() > 0] for side in (1, -1)]
    if max(map(len, sides)) > 1:
        raise InputError(
            f"{stream.name}: the section at x = {x:g} has separate parts on one side, as a "
            "trimaran's does. Give each hull in a file of its own."
        )
    halves = [station.taken(side[0]) for side in sides if side]
    if len(halves) == 2 and len(pieces) == 2:
        one, other = (np.sort(np.abs(half.points), axis=0)[[0, -1]] for half in halves)
        if np.abs(one - other).max() > 0.02 * np.ptp(one, axis=0).max():
            raise InputError(
                f"{stream.name}: the two hulls of the section at x = {x:g} differ. "
                "Give each in a file of its own."
            )
    half = halves[0] if halves else station
    return half.as_loop() if half.points[:, 0].min() > 0 else half


def _rows(stream: Stream, width: int) -> Station:
    """x and a count, then a row per point. PIAS adds a flag, which need not mark the corners."""
    x, count = stream.number(), stream.count()
    values, places = stream.numbers(count * width)
    return Station.of(x, values[0::width], values[1::width], places[0::width])


def _shipx(stream: Stream) -> Station:
    stream.number()
    station = _rows(stream, 2)
    return replace(station, x=-station.x)
