"""FreeCAD's spreadsheets, to and from tables."""

import re

import FreeCAD

from ..errors import InputError
from ..readers.sheet import Sheet, cell_text, column_index, column_name
from ..readers.splitting import split_lines
from ..readers.text import plain
from ..reports.tables import Rows
from .feature import HIDDEN, Document, Object, Property, add_missing

_FILLED = Property("FilledRange", "String", "The cells that the workbench fills", flags=HIDDEN)


def is_spreadsheet(item: Object) -> bool:
    return bool(item.isDerivedFrom("Spreadsheet::Sheet"))


def read_spreadsheet(spreadsheet: Object) -> Sheet:
    if lines := _unsplit_lines(spreadsheet):
        return split_lines(spreadsheet.Label, lines)
    rows: list[list[str]] = []
    for address in spreadsheet.getNonEmptyCells():
        letters, digits = re.split(r"(?<=[A-Z])(?=\d)", address)
        column = column_index(letters) + 1
        rows += [[] for _ in range(int(digits) - len(rows))]
        row = rows[int(digits) - 1]
        row += [""] * (column - len(row))
        try:
            value = spreadsheet.get(address)
        except ValueError:
            raise InputError(
                f"{spreadsheet.Label}, cell {address} has no value. Correct it."
            ) from None
        if isinstance(value, FreeCAD.Units.Quantity):
            units = (FreeCAD.Units.Length, " mm"), (FreeCAD.Units.Mass, " kg")
            value = cell_text(float(value)) + "".join(
                own for kind, own in units if value.Unit == kind
            )
        row[column - 1] = cell_text(value)
    return Sheet.of(spreadsheet.Label, rows)


def _unsplit_lines(spreadsheet: Object) -> list[str]:
    """By default FreeCAD imports a CSV file by tabs, which leaves each line whole in column A."""
    addresses = spreadsheet.getNonEmptyCells()
    if not all(re.fullmatch(r"A\d+", address) for address in addresses):
        return []
    cells = {int(address[1:]): spreadsheet.getContents(address) for address in addresses}
    lines = [cells.get(row + 1, "").removeprefix("'") for row in range(max(cells, default=0))]
    # On Linux it makes a 0 of an empty line from Windows.
    lines = ["" if line == "0" else line.rstrip() for line in lines]
    # It also drops the quotes that held a point such as `(1, 0, 5)` together.
    return [re.sub(r"(?<![^,])\([^()]*\)(?![^,])", r'"\g<0>"', plain(line)) for line in lines]


def split_into_cells(spreadsheet: Object) -> None:
    """Give each value of whole lines a cell of its own, so that it can be changed."""
    if _unsplit_lines(spreadsheet):
        texts = read_spreadsheet(spreadsheet).texts
        spreadsheet.clear(":".join(spreadsheet.getUsedRange()))
        for number, row in enumerate(texts, 1):
            for column, text in enumerate(row):
                if text:
                    spreadsheet.set(f"{column_name(column)}{number}", f"'{text}")


def add_spreadsheet(document: Document, label: str, rows: Rows) -> Object:
    spreadsheet = document.addObject("Spreadsheet::Sheet", "Table")
    spreadsheet.Label = label
    spreadsheet.setColumnWidth("A", 200)
    fill_spreadsheet(spreadsheet, rows)
    return spreadsheet


def fill_spreadsheet(spreadsheet: Object, rows: Rows) -> None:
    """In place of what was filled in before. Cells that the user has added beyond that stay."""
    add_missing(spreadsheet, (_FILLED,), "Table", is_versioned=False)
    if spreadsheet.FilledRange:
        spreadsheet.clear(spreadsheet.FilledRange)
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if cell != "":
                # A leading apostrophe keeps text from being read as a formula or a quantity.
                content = f"'{cell}" if isinstance(cell, str) else f"{cell:.10g}"
                spreadsheet.set(f"{column_name(column)}{number}", content)
    spreadsheet.FilledRange = (
        f"A1:{column_name(max(map(len, rows), default=1) - 1)}{len(rows) or 1}"
    )
    spreadsheet.recompute()
