"""The sheets of a workbook."""

import warnings
import zipfile
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from .optional import require_package
from .sheet import Sheet, cell_text, require_few_cells
from .text import require_file

WORKBOOKS = (".xlsx", ".xlsm")
#: In bytes, once unpacked.
LARGEST_WORKBOOK = 50 * 2**20


def read_workbook(path: Path) -> dict[str, Sheet]:
    require_file(path)
    openpyxl = require_package("openpyxl", f"Reading {path.name}")
    tables: dict[str, list[Sequence[object]]] = {}
    try:
        _require_modest(path)
        with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
            cells = 0
            for page in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
                page.reset_dimensions()
                rows = tables[page.title] = []
                # One cell far out stands for all the empty ones before it.
                for row in page.iter_rows(min_row=1, min_col=1, values_only=True):
                    require_few_cells(cells := cells + (len(row) or 1), path.name)
                    rows.append(row)
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in zip, XML or openpyxl, in any way.
        raise InputError(
            f"{path.name} is not a readable workbook. Save it again as .xlsx."
        ) from error
    return {
        title: Sheet.of(f"{path.name}, sheet '{title}'", [[*map(cell_text, row)] for row in rows])
        for title, rows in tables.items()
    }


def _require_modest(workbook: Path) -> None:
    """A small archive can unpack to gigabytes, and so can the entities of its XML."""
    with zipfile.ZipFile(workbook) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_WORKBOOK:
            raise InputError(
                f"{workbook.name} unpacks to more than the limit of {LARGEST_WORKBOOK >> 20} MB. "
                "Save the table by itself."
            )
        for text in map(archive.read, archive.infolist()):
            if b"<!ENTITY" in text.replace(b"\0", b""):
                raise InputError(f"{workbook.name} defines XML entities. Save it again as .xlsx.")
            require_few_cells(text.count(b"<c ") + text.count(b"<c/"), workbook.name)
