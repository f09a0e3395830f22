"""Excel's old .xls, through xlrd."""

import io
from typing import Any

from ...optional import require_package
from .page import CellCount, Page


def read_xls(name: str, data: bytes) -> list[Page]:
    xlrd = require_package("xlrd", f"Reading {name}")
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2e6:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    pages, count = [], CellCount(name)
    for sheet in map(book.sheet_by_index, range(book.nsheets)):
        count.add(sum(sheet.row_len(row) or 1 for row in range(sheet.nrows)))
        hidden_rows, hidden_columns = (
            [range(index, index + 1) for index in sorted(lines) if lines[index].hidden]
            for lines in (sheet.rowinfo_map, sheet.colinfo_map)
        )
        rows = [list(map(value, row)) for row in sheet.get_rows()]
        merged = [(range(*box[:2]), range(*box[2:])) for box in sheet.merged_cells]
        pages.append(
            Page(sheet.name, bool(sheet.visibility), rows, merged, hidden_rows, hidden_columns)
        )
    return pages
