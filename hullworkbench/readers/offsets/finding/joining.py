"""Grids that continue one another, put together: fore and aft body, heights and half breadths."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ...sheet import Sheet
from ..words.labels import Kind, Label, merged
from .grids import Grid


class Cell(NamedTuple):
    sheet: Sheet
    row: int
    column: int

    @property
    def text(self) -> str:
        return self.sheet.texts[self.row][self.column]

    @property
    def value(self) -> float:
        return float(self.sheet.values[self.row, self.column])

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)

    def error(self, complaint: str) -> InputError:
        return self.sheet.error(self.row, self.column, complaint)

    def stands_twice(self) -> InputError:
        return self.error(
            "stands twice among the headings. Correct one, since each station and each line needs "
            "a place of its own, or say which cells to read (--range)."
        )

    @property
    def unit(self) -> str | None:
        return self.sheet.unit_of(self.row, self.column)


@dataclass(eq=False)
class Station:
    label: Label
    #: Where its number or position is written, or ought to be.
    heading: Cell


@dataclass(eq=False)
class Line:
    label: Label
    heading: Cell
    cells: dict[Station, Cell] = field(default_factory=dict)

    @property
    def is_filled(self) -> bool:
        return any(np.isfinite(cell.value) for cell in self.cells.values())

    def values(self, stations: list[Station]) -> Floats:
        return np.array([self.cells[s].value if s in self.cells else np.nan for s in stations])


@dataclass(eq=False)
class Loft:
    """A whole table of lines by stations."""

    grids: list[Grid] = field(default_factory=list)
    stations: list[Station] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    #: Headings that stand twice over different numbers.
    twins: list[Cell] = field(default_factory=list)
    #: Cells that say again what another does, as where two blocks share a station.
    repeats: list[Cell] = field(default_factory=list)
    _known: dict[object, Station | Line] = field(default_factory=dict)

    def add(self, grid: Grid) -> None:
        block = grid.block
        top = block.rows[0] if grid.stations.row is None else grid.stations.row
        left = block.columns[0] if grid.lines.row is None else grid.lines.row
        self.grids.append(grid)
        headings = [Cell(block.sheet, top, column) for column in block.columns]
        labels = grid.stations.labels
        if all(label.axis == 0 for label in grid.lines.labels):
            # In a group of fore-and-aft positions, `Stem x` is the station `Stem` of the others.
            labels = [replace(a, axis=None) if a.kind is Kind.END else a for a in labels]
        stations = [*map(self._station, labels, headings)]
        for label, row in zip(grid.lines.labels, block.rows, strict=True):
            line = self._line(label, Cell(block.sheet, row, left))
            for station, heading in zip(stations, headings, strict=True):
                cell = Cell(block.sheet, row, heading.column)
                earlier = line.cells.setdefault(station, cell)
                if _differ(earlier, cell) and Kind.SUM not in (label.kind, station.label.kind):
                    is_same_row = earlier[:2] == cell[:2] or earlier.column != cell.column
                    self.twins.append(heading if is_same_row else Cell(block.sheet, row, left))
                elif np.isnan(earlier.value) and not earlier.sheet.is_word[earlier[1:]]:
                    line.cells[station] = cell
                elif earlier != cell:
                    self.repeats.append(cell)

    def is_continued_by(self, other: "Loft") -> bool:
        """It has more lines at these stations, or these lines at stations further on."""
        stations = {s: self._find(_station_keys(s.label)) for s in other.stations}
        lines = {line: self._find(_line_keys(line.label)) for line in other.lines}
        for line, own in lines.items():
            for station, cell in line.cells.items() if isinstance(own, Line) else ():
                if _differ(own.cells.get(stations[station], cell), cell):  # type: ignore[union-attr, arg-type]
                    return False
        shared = [sum(map(bool, side.values())) for side in (stations, lines)]
        if 2 * shared[0] > min(len(stations), len(self.stations)):
            return True
        if 2 * shared[1] <= min(len(lines), len(self.lines)):
            return False
        old, new = (_places(loft.stations) for loft in (self, other))
        if not (len(old) and len(new)):
            return True
        gap = max(old.min() - new.max(), new.min() - old.max())
        overlap = (old >= new.min()) & (old <= new.max())
        is_alike = 0.02 < np.ptp(new) / np.ptp(old) < 50 if np.ptp(old) and np.ptp(new) else True
        return bool(is_alike and (gap > 0 or overlap.sum() == shared[0]))

    def _find(self, keys: list[object]) -> Station | Line | None:
        return next((self._known[key] for key in keys if key in self._known), None)

    def _station(self, label: Label, heading: Cell) -> Station:
        station = self._find(_station_keys(label))
        if isinstance(station, Station) and not _contradict(station.label, label):
            station.label = replace(merged([station.label, label]), text=station.label.text)
        else:
            self.stations.append(station := Station(label, heading))
        self._known.update(dict.fromkeys(_station_keys(station.label), station))
        return station

    def _line(self, label: Label, heading: Cell) -> Line:
        line = self._find(_line_keys(label))
        if isinstance(line, Line) and not _contradict(line.label, label):
            line.label = replace(merged([line.label, label]), text=line.label.text)
        else:
            self.lines.append(line := Line(label, heading))
        self._known.update(dict.fromkeys(_line_keys(line.label), line))
        return line


def join(grids_of_blocks: list[list[Grid]]) -> list[Loft]:
    """The blocks come in the order of the sheets, which their stations and lines keep."""
    order, lofts = [grid for grids in grids_of_blocks for grid in grids], []
    for grids in sorted(grids_of_blocks, key=lambda some: -sum(grid.values.size for grid in some)):
        lofts.append(loft := Loft())
        for grid in grids:
            loft.add(grid)
    joined: list[Loft] = []
    while lofts:
        loft = lofts.pop(0)
        while other := next(filter(loft.is_continued_by, lofts), None):
            lofts.remove(other)
            for grid in other.grids:
                loft.add(grid)
        joined.append(whole := Loft())
        for grid in sorted(loft.grids, key=order.index):
            whole.add(grid)
    return joined


def _differ(one: Cell, other: Cell) -> bool:
    return abs(one.value - other.value) > 0


def _contradict(one: Label, other: Label) -> bool:
    return bool(one.position and other.position and one.position.value != other.position.value)


def _station_keys(label: Label) -> list[object]:
    kind = label.kind if label.kind in (Kind.SUM, Kind.END) and not label.has_figure else None
    name = label.name if label.number is None or len(label.name) == 1 else ""
    # `Stem x` may stand beside the half breadths of `Stem`.
    holds_x = kind is Kind.END and label.axis == 0
    keys: list[object] = [("station", kind, name, label.number, holds_x)] * bool(
        name or label.number is not None
    )
    return [*keys, ("x", label.position.value)] if label.position else keys


def _line_keys(label: Label) -> list[object]:
    kind = Kind.WATERLINE if label.kind is None and not label.name else label.kind
    is_cut = kind in (Kind.BUTTOCK, Kind.DIAGONAL)
    measured = 1 if is_cut or label.axis is None else label.axis
    line = (kind, measured, label.is_down)
    is_named = label.name or label.number is not None or label.is_design_waterline
    keys: list[object] = [(*line, label.name, label.number, label.is_design_waterline)]
    keys *= bool(is_named and (label.number is not None or not label.position))
    return [*keys, (*line, label.name, label.position)] if label.position else keys


def _places(stations: list[Station]) -> Floats:
    labels = [station.label for station in stations if station.label.has_figure]
    return np.array([label.position.value if label.position else label.number for label in labels])
