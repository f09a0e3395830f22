"""Tables of results. Numbers are numbers, and text is never taken for a formula."""

import csv
import re
from itertools import zip_longest
from pathlib import Path

from .output import replacing

Rows = list[list[float | str]]


def write_csv(path: Path, rows: Rows) -> None:
    # The byte-order mark is how Excel tells UTF-8.
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        # On Linux, FreeCAD's import makes a 0 of an empty line that ends as on Windows.
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([[_cell(cell) for cell in row] for row in rows])


def save_csv(path: Path, rows: Rows) -> None:
    with replacing(path) as draft:
        write_csv(draft, rows)


def shown(cell: float | str) -> str:
    """For a person to read: five digits, but all those before the point."""
    if isinstance(cell, str):
        return with_powers(cell)
    return f"{cell:.0f}" if abs(cell) >= 1e5 else f"{0.0 if abs(cell) < 1e-12 else cell:.5g}"


def with_powers(text: str) -> str:
    """Files say `m2`, so that any program can read them. People get `m²`."""
    return re.sub(r"(?<=[ (/])(m{1,2}|R|in|ft)([23])\b", lambda m: m[1] + "²³"[int(m[2]) - 2], text)


def as_text(rows: Rows) -> list[str]:
    """Aligned columns for a terminal: words to the left, and numbers to the right."""
    if [] in rows:
        end = rows.index([])
        return [*as_text(rows[:end]), "", *as_text(rows[end + 1 :])]
    columns = [[*column] for column in zip_longest(*rows, fillvalue="")]
    for column in columns:
        is_numbers = any(not isinstance(cell, str) for cell in column)
        texts = [*map(shown, column)]
        align = str.rjust if is_numbers else str.ljust
        column[:] = [align(text, max(map(len, texts))) for text in texts]
    return ["  ".join(map(str, row)).rstrip() for row in zip(*columns, strict=True)]


def _cell(cell: float | str) -> str:
    if not isinstance(cell, str):
        return f"{cell:.10g}"
    is_formula = cell != "-" and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula or cell.startswith(("\t", "\r")) else cell
