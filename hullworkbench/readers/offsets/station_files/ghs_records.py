"""The records of a GHS geometry file: `*` starts a shape, `**` a component and `***` a part."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from .station import Station
from .stream import count_at, cut_short, number_at, too_many

DISPLACER = 1


class Record:
    """The lines after a mark, read in turn."""

    def __init__(self, name: str, mark: str, line: int) -> None:
        self.name, self.mark, self.line = name, mark, line
        self.rows: list[tuple[int, str]] = []
        self._next = 0

    def text(self) -> str:
        if self._next == len(self.rows):
            raise cut_short(self.name, self.line)
        self.line, text = self.rows[self._next]
        self._next += 1
        return text

    def words(self, least: int) -> list[str]:
        words = re.split(r"\s*[,;]\s*|\s+", text := self.text())
        if len(words) < least:
            raise InputError(
                f"{self.name}, line {self.line}: '{text[:40]}' should be {least} numbers."
            )
        return words

    def number(self, word: str) -> float:
        return number_at(self.name, self.line, word)

    def numbers(self, count: int) -> Floats:
        return np.array([self.number(word) for word in self.words(count)[:count]])

    def count(self) -> int:
        word = self.words(1)[0]
        return count_at(self.name, self.line, word)

    def require_no_more_points(self) -> None:
        """Only shell thicknesses and a table of properties may follow a shape's sections."""
        for line, text in self.rows[self._next : self._next + 1]:
            if re.fullmatch(r"[-+.\d]+[,\s]+[-+.\d]+", text):
                raise too_many(self.name, line)


class Shape:
    def __init__(self, record: Record) -> None:
        self.title, self._record = record.text(), record

    @cached_property
    def stations(self) -> list[Station]:
        """Read when asked for, so that a damaged tank does not stop the hull from being read."""
        stations = [self._station() for _ in range(self._record.count())]
        self._record.require_no_more_points()
        if not (stations := [station for station in stations if len(station.points)]):
            raise InputError(f"{self._record.name}: the shape {self.title} has no sections.")
        return stations

    def _station(self) -> Station:
        record = self._record
        words = record.words(2)
        x, count = record.number(words[0]), count_at(record.name, record.line, words[1])
        points, places, is_knuckle = [], [], []
        for _ in range(count):
            y, z, *codes = record.words(2)
            points.append([record.number(y), record.number(z)])
            places.append(f"line {record.line}")
            # After a surface code and a radius may come the name of a chine, or of the deck edge.
            is_knuckle.append(any(code.isalpha() and code != "DK" for code in codes[2:3]))
        return Station(x, np.reshape(points, (-1, 2)), places, np.array(is_knuckle, bool))


@dataclass(frozen=True, eq=False)
class Component:
    title: str
    shape: Shape
    #: 1 for the shape as it is, -1 for its mirror image, and 0 for both.
    side: int = 0
    #: What its volume counts for; a void's is negative.
    effectiveness: float = 1.0
    shift: tuple[float, ...] = (0.0, 0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Part:
    title: str
    displaces: bool
    components: list[Component]


def read_parts(name: str, lines: list[str]) -> list[Part]:
    """A file that stops before its parts, or before its components, gets them made up."""
    shapes: dict[str, Shape] = {}
    components: dict[str, Component] = {}
    parts = []
    for record in _records(name, lines):
        if record.mark == "*":
            shape = Shape(record)
            shapes[shape.title] = shape
        elif record.mark == "**":
            title, (side,), (effectiveness,) = record.text(), record.numbers(1), record.numbers(1)
            shift = tuple(record.numbers(3).tolist())
            shape = shapes[_known(record, shapes, "shape")]
            components[title] = Component(title, shape, int(np.sign(side)), effectiveness, shift)
        elif record.mark == "***":
            title, _, kind = record.text().split("\\")[0].strip(), record.text(), record.count()
            record.text(), record.text()
            own = [_known(record, components, "component") for _ in range(record.count())]
            parts.append(Part(title, kind == DISPLACER, [components[title] for title in own]))
    loose = [*components.values()] or [Component(title, shapes[title]) for title in shapes]
    return parts or [Part(component.title, True, [component]) for component in loose]


def _known(record: Record, known: dict[str, Shape] | dict[str, Component], what: str) -> str:
    if (title := record.text()) not in known:
        raise InputError(
            f"{record.name}, line {record.line}: no {what} '{title[:40]}' comes before this line."
        )
    return title


def _records(name: str, lines: list[str]) -> Iterator[Record]:
    record = Record(name, "", 0)
    for line, text in enumerate(map(str.strip, lines), 1):
        if text.startswith("*"):
            yield record
            record = Record(name, text, line)
        elif text and not text.startswith("\\"):
            record.rows.append((line, text))
        elif record.mark == "***" and len(record.rows) == 1 and not text:
            # The fluid may have no name, which only the next line can tell.
            following = lines[line].strip() if line < len(lines) else ""
            record.rows += [(line, text)] * following.isdecimal()
    yield record
