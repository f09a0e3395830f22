"""From stored pages to what their author saw, with a word on what was out of sight."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ...errors import InputError
from ..numbers import is_imperial, parse_number
from ..sheet import Sheet, cell_text, column_name
from .formulas import Calculator
from .page import CellCount, Formula, Page

#: Stands in a cell whose formula could not be calculated, as an error value would.
NO_VALUE = "#NOVALUE!"
_RECALCULATE = "Open the workbook in Excel or LibreOffice, and save it again."


def to_sheets(name: str, pages: list[Page]) -> dict[str, Sheet]:
    calculator, count, sheets = Calculator(pages), CellCount(name), {}
    formulas = {page: list(_cells_of_type(page, Formula)) for page in pages}
    for page in pages:
        for cell in formulas[page]:
            calculator.calculate(page, *cell)
    for page in pages:
        title = f"{name}, sheet '{page.title}'"
        notes = _formula_notes(title, page, formulas[page])
        count.add(len(page.rows) * max(map(len, page.rows), default=0))
        _fill_merged(page, count)
        if not page.is_hidden:
            _refuse_dates_made_of_numbers(title, page)
        sheet = Sheet.of(title, [[*map(cell_text, row)] for row in page.rows])
        notes += _hidden_notes(page, sheet.texts)
        sheets[page.title] = replace(sheet, is_hidden=page.is_hidden, notes=tuple(notes))
    return sheets


def _cells_of_type(page: Page, kind: type) -> Iterator[tuple[int, int]]:
    for row, cells in enumerate(page.rows):
        yield from ((row, column) for column, cell in enumerate(cells) if isinstance(cell, kind))


def _place(row: int, column: int) -> str:
    return f"row {row + 1}, column {column_name(column)}"


def _is_number(cell: object) -> bool:
    return not math.isnan(parse_number(cell_text(cell).strip()))


def _formula_notes(title: str, page: Page, formulas: list[tuple[int, int]]) -> list[str]:
    """Formulas that are left become error values, unless they are much of the sheet."""
    left, calculated = [], 0
    for row, column in formulas:
        if isinstance(cell := page.rows[row][column], Formula):
            page.rows[row][column] = NO_VALUE
            left.append((row, column))
        else:
            calculated += bool(cell)
    numbers = sum(isinstance(cell, int | float) for row in page.rows for cell in row)
    if len(left) > max(numbers / 2, 10) and not page.is_hidden:
        raise InputError(
            f"{title}, {_place(*left[0])}: this formula and {len(left) - 1} more were saved "
            f"without their values. {_RECALCULATE}"
        )
    notes = []
    if calculated:
        notes.append(f"Formulas that were saved without their values are calculated: {calculated}.")
    if left:
        notes.append(
            f"Formulas that were saved without their values are not read: {len(left)}, the first "
            f"in {_place(*left[0])}. {_RECALCULATE}"
        )
    return notes


def _fill_merged(page: Page, count: CellCount) -> None:
    """A number holds for every cell that it covers; a heading stands once."""
    for rows, columns in page.merged:
        first = page.cell(rows.start, columns.start)
        count.add(len(rows) * len(columns) if _is_number(first) else 1)
        if _is_number(first):
            page.rows += [[] for _ in range(rows.stop - len(page.rows))]
            for cells in page.rows[rows.start : rows.stop]:
                cells += [None] * (columns.stop - len(cells))
                cells[columns.start : columns.stop] = [first] * len(columns)


def _refuse_dates_made_of_numbers(title: str, page: Page) -> None:
    """Which number was the day and which the month depended on the computer, so none is guessed."""
    for row, column in _cells_of_type(page, date):
        across = [page.cell(row, column + step) for step in (-1, 1)]
        down = [page.cell(row + step, column) for step in (-1, 1)]
        day = page.rows[row][column]
        assert isinstance(day, date)
        # A last number of 0 to 7 eighths becomes a year from 2000 to 2007.
        has_twins = all(
            any(isinstance(cell, date) and 2000 <= cell.year <= 2007 for cell in cells)
            for cells in ([day], across, down)
        )
        if has_twins or any(is_imperial(cell_text(cell)) for cell in across + down):
            typed = "feet-inches-eighths such as 3-6-4"
        elif all(map(_is_number, across)) and any(map(_is_number, down)):
            typed = "a number such as 1/2 or 1.5"
        else:
            continue
        raise InputError(
            f"{title}, {_place(row, column)}: this is the date {day:%Y-%m-%d}, which a spreadsheet "
            f"makes of {typed}. Format the table's cells as text, and type such values again."
        )


def _hidden_notes(page: Page, texts: list[list[str]]) -> list[str]:
    filled_rows = [any(row) for row in texts]
    filled_columns = [any(column) for column in zip(*texts, strict=True)]
    rows = [str(row + 1) for row in _filled(page.hidden_rows, filled_rows)]
    columns = [*map(column_name, _filled(page.hidden_columns, filled_columns))]
    return [
        f"Hidden {what} are read like the others: {', '.join(names[:10])}"
        + (f" and {len(names) - 10} more." if len(names) > 10 else ".")
        for what, names in (("rows", rows), ("columns", columns))
        if names
    ]


def _filled(spans: list[range], is_filled: list[bool]) -> list[int]:
    found: list[int] = []
    reached = 0
    for span in sorted(spans, key=lambda span: span.start):
        start, reached = max(span.start, reached), max(span.stop, reached)
        found += [index for index in range(start, min(reached, len(is_filled))) if is_filled[index]]
    return found
