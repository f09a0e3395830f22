"""Tables of results. Numbers are numbers, and text is never taken for a formula."""

import csv
from pathlib import Path

Rows = list[list[float | str]]


def write_csv(path: Path, rows: Rows) -> None:
    # The byte-order mark is how Excel tells UTF-8.
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        csv.writer(file).writerows([[_cell(cell) for cell in row] for row in rows])


def as_text(rows: Rows) -> list[str]:
    """Aligned columns, for a terminal."""
    cells = [[cell if isinstance(cell, str) else f"{cell:.6g}" for cell in row] for row in rows]
    widths = [
        max(len(row[i]) for row in cells if len(row) > i) for i in range(max(map(len, cells)))
    ]
    return [
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=False)).rstrip()
        for row in cells
    ]


def _cell(cell: float | str) -> str:
    if not isinstance(cell, str):
        return f"{cell:.10g}"
    is_formula = cell != "-" and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula or cell.startswith(("\t", "\r")) else cell
