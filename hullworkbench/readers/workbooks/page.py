"""A workbook's sheet as it is stored, whatever the format."""

from dataclasses import dataclass, field

from ..sheet import require_few_cells


@dataclass(frozen=True)
class Formula:
    """One that was saved without its value, in Excel's notation and without the `=`."""

    text: str


@dataclass(eq=False)
class Page:
    title: str
    is_hidden: bool = False
    #: Numbers, texts, dates, formulas and None, in rows of any length.
    rows: list[list[object]] = field(default_factory=list)
    #: The rows and the columns of each merged cell.
    merged: list[tuple[range, range]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def cell(self, row: int, column: int) -> object:
        is_there = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if is_there else None


class CellCount:
    """The cells of a whole workbook, counted before they are made."""

    def __init__(self, name: str) -> None:
        self._name, self._cells = name, 0

    def add(self, cells: int) -> None:
        self._cells += cells
        require_few_cells(self._cells, self._name)
