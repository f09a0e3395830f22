"""One offset of a table of lines, while it still knows its cell."""

from typing import NamedTuple

from ..finding.joining import Cell, Station
from .lines import Named


class Point(NamedTuple):
    x: float
    y: float
    z: float
    #: Of the line that it lies on.
    name: str
    cell: Cell | None
    #: The millimetres of y per unit of that cell, or zero if the cell holds no half breadth.
    per_unit: float = 0.0
    line: Named | None = None


Sections = dict[Station, list[Point]]
