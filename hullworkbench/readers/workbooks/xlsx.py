"""Excel's .xlsx and .xlsm, through openpyxl."""

import io
import warnings
from typing import Any
from xml.etree import ElementTree

from ...optional import require_package
from ..sheet import require_few_cells
from .page import CellCount, Formula, Page


def read_xlsx(name: str, data: bytes, parts: dict[str, bytes]) -> list[Page]:
    openpyxl = require_package("openpyxl", f"Reading {name}")
    require_few_cells(sum(text.count(b"<c ") + text.count(b"<c/") for text in parts.values()), name)
    pages, count, formulas = [], CellCount(name), None
    is_stale = b'fullCalcOnLoad="1"' in parts.get("xl/workbook.xml", b"")
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            page = Page(sheet.title, sheet.sheet_state != "visible", _rows(sheet, count))
            # Only openpyxl's slow mode, which no limit can guard, tells what is merged or hidden.
            saved = _read_layout(parts[sheet._worksheet_path], page)
            # Some programs write a zero for every formula, and ask Excel to calculate them.
            unset = (None, 0) if saved == {"0"} and is_stale else (None,)
            if None in saved or 0 in unset:
                formulas = formulas or openpyxl.load_workbook(io.BytesIO(data), read_only=True)
                _put_formulas(page, _rows(formulas[sheet.title], CellCount(name)), unset)
            pages.append(page)
    return pages


def _rows(sheet: Any, count: CellCount) -> list[list[object]]:
    sheet.reset_dimensions()
    rows = []
    # One cell far out stands for all the empty ones before it.
    for row in sheet.iter_rows(min_row=1, min_col=1, values_only=True):
        count.add(len(row) or 1)
        rows.append(list(row))
    return rows


def _read_layout(text: bytes, page: Page) -> set[str | None]:
    """Note what is merged and hidden, and return the values that formulas were saved with."""
    from openpyxl.utils import range_boundaries

    saved: set[str | None] = set()
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(text)):
        tag = element.tag.rpartition("}")[2]
        is_hidden = element.get("hidden") in ("1", "true")
        if tag == "c" and len(element) and element[0].tag.endswith("}f"):
            saved.add(element.findtext("{*}v") or ("" if element.get("t") == "str" else None))
        elif tag == "row":
            row = int(element.get("r", row + 1))
            page.hidden_rows += [range(row - 1, row)] * is_hidden
            element.clear()
        elif tag == "col" and is_hidden:
            page.hidden_columns.append(
                range(int(element.attrib["min"]) - 1, int(element.attrib["max"]))
            )
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(element.get("ref"))
            if left and top:
                page.merged.append((range(top - 1, bottom), range(left - 1, right)))
    return saved


def _put_formulas(page: Page, written: list[list[object]], unset: tuple[int | None, ...]) -> None:
    for values, cells in zip(page.rows, written, strict=True):
        for column, cell in enumerate(cells):
            text = getattr(cell, "text", cell)
            if values[column] in unset and isinstance(text, str) and text.startswith("="):
                values[column] = Formula(text[1:])
