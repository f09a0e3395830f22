"""The formats of hydrostatics programs, which list each station after a count of its points."""

import math
import re
from collections.abc import Callable

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ...numbers import parse_number
from ..table import Table

Station = tuple[float, Floats, Floats, list[str]]


class Stream:
    """The words of a file in order, each with its line."""

    def __init__(self, name: str, lines: list[str], start: int = 0) -> None:
        self.name = name
        self._words = [
            (number, word)
            for number, line in enumerate(split_words(lines)[start:], start + 1)
            for word in line
        ]
        self._next = 0

    @property
    def is_done(self) -> bool:
        return self._next >= len(self._words)

    def numbers(self, count: int) -> tuple[Floats, list[str]]:
        words = self._words[self._next : self._next + count]
        if len(words) < count:
            raise InputError(
                f"{self.name} ends at line {self._words[-1][0]}, before all the points that it "
                "announces. It may have been cut short."
            )
        self._next += count
        values = [parse_number(word, "," if "," in word else ".") for _, word in words]
        for (line, word), value in zip(words, values, strict=True):
            if math.isnan(value):
                raise InputError(f"{self.name}, line {line}: '{word[:40]}' is not a usable number.")
        return np.array(values), [f"line {line}" for line, _ in words]

    def number(self) -> float:
        return float(self.numbers(1)[0][0])

    def count(self) -> int:
        (value,), (place,) = self.numbers(1)
        if value < 0 or value != int(value):
            raise InputError(
                f"{self.name}, {place}: {value:g} stands where a count should. "
                "A value is missing or added before it."
            )
        return int(value)

    def require_end(self) -> None:
        if not self.is_done and not math.isnan(parse_number(self._words[self._next][1])):
            raise InputError(
                f"{self.name}, line {self._words[self._next][0]}: there are more numbers than "
                "the counts announce. Check the counts."
            )


def split_words(lines: list[str]) -> list[list[str]]:
    """Commas separate values in a file with decimal points, and are decimals in one without."""
    has_points = sum(bool(re.search(r"\d\.\d", line)) for line in lines) > len(lines) / 10
    return [re.findall(r"[^\s;,]+" if has_points else r"[^\s;]+", line) for line in lines]


def read_counted(name: str, lines: list[str]) -> Table | None:
    """Tell the format by how many numbers stand on each of its first lines."""
    words = split_words(lines[:200])
    filled = [index for index, line in enumerate(words) if line]
    for index in filled[:5]:
        if re.fullmatch(r"(?i)\d+ \.?(t|f|true|false)\.? \S+", " ".join(words[index][:3])):
            return _table(Stream(name, lines, index + 1), _pdstrip, int(words[index][0]))
    numeric = [index for index in filled if all(map(_is_number, words[index]))]
    widths = [len(words[index]) for index in numeric]
    if widths[:4] == [1, 1, 1, 1] and 2 in widths[4:8]:
        # ShipX: the length, then stations; its four lines of text may be numbers too.
        return _table(Stream(name, lines, numeric[widths.index(2) - 3]), _shipx, None)
    if not numeric or not words[numeric[0]][0].isdigit() or numeric[0] > filled[0] + 10:
        return None
    stations, stream = int(words[numeric[0]][0]), Stream(name, lines, numeric[0] + 1)
    if widths[:2] == [1, 2] and words[numeric[1]][1].isdigit():
        return _table(stream, _columns, stations)
    if widths[:4] in ([1, 1, 1, 2], [1, 1, 1, 3]):
        return _table(stream, lambda stream: _rows(stream, widths[3]), stations)
    return None


def read_counted_profile(name: str, lines: list[str]) -> Floats | None:
    """A count, every x and then every z."""
    words = [line for line in split_words(lines) if line and _is_number(line[0])]
    if len(words) < 2 or len(words[0]) != 1 or not words[0][0].isdigit():
        return None
    if len(words[1]) in (2, 3) and len(words) > int(words[0][0]):
        return None
    stream = Stream(name, lines, split_words(lines).index(words[0]))
    count = stream.count()
    points = np.column_stack([stream.numbers(count)[0] for _ in "xz"])
    stream.require_end()
    return points


def stations_to_table(name: str, stations: list[Station], unit: str | None = None) -> Table:
    points = [np.column_stack([np.full(len(y), x), y, z]) for x, y, z, _ in stations]
    cells = [cell for *_, places in stations for cell in places]
    return Table(name, np.concatenate([np.empty((0, 3)), *points]), cells, (unit, unit, unit))


def _table(stream: Stream, read: Callable[[Stream], Station], count: int | None) -> Table:
    stations: list[Station] = []
    while not stream.is_done if count is None else len(stations) < count:
        stations.append(read(stream))
    stream.require_end()
    return stations_to_table(stream.name, stations)


def _columns(stream: Stream, has_gaps: bool = False) -> Station:
    """x and a count, then all half breadths, then all heights."""
    x, count = stream.number(), stream.count()
    if has_gaps and stream.count():
        raise InputError(
            f"{stream.name}: the section at x = {x:g} has a gap, as a catamaran's or a "
            "tunnel's does. Only a single hull can be fitted."
        )
    y, places = stream.numbers(count)
    return x, y, stream.numbers(count)[0], places


def _pdstrip(stream: Stream) -> Station:
    return _columns(stream, has_gaps=True)


def _rows(stream: Stream, width: int) -> Station:
    """x and a count, then a row per point. PIAS adds a flag, which need not mark the corners."""
    x, count = stream.number(), stream.count()
    values, places = stream.numbers(count * width)
    return x, values[0::width], values[1::width], places[0::width]


def _shipx(stream: Stream) -> Station:
    stream.number()
    x_aft, y, z, places = _rows(stream, 2)
    return -x_aft, y, z, places


def _is_number(word: str) -> bool:
    return not math.isnan(parse_number(word))
