"""A grid of cells, from delimited text, a workbook or a spreadsheet in a document."""

import csv
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from .numbers import decimal_mark, is_in_eighths, parse_number, with_both_marks
from .text import plain

MOST_CELLS = 5_000_000
LONGEST_LINE = 1_000_000
#: No heading or number needs more characters, and patterns are slow on very long text.
_TEXT_OF_A_CELL = 1_000
_UNIT_SUFFIX = re.compile(r"(.*\d) ?(mm|cm|m|ft|in)")
_NOTHING = re.compile(r"-*|[x.*]|n/?a|none", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    #: Rows of equal length.
    texts: list[list[str]]
    decimal_mark: str = "."
    is_transposed: bool = False
    #: A workbook's sheet that its author has put out of sight.
    is_hidden: bool = False
    #: What the user should know about how the cells were got, such as rows that are hidden.
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, name: str, rows: list[list[str]], usual_mark: str | None = None) -> "Sheet":
        """`usual_mark` settles `1,234` where no other cell does."""
        rows = [[" ".join(row)] if _is_remark(row) else row for row in with_both_marks(rows)]
        width = max(map(len, rows), default=0)
        require_few_cells(width * len(rows), name)
        texts = [[_tidy(text) for text in row] + [""] * (width - len(row)) for row in rows]
        mark = decimal_mark({text for row in texts for text in row}) or usual_mark
        sheet = cls(name, texts, mark or ".")
        if mark is None:
            row, column = next(
                at for at in np.argwhere(np.isfinite(sheet.values)) if "," in texts[at[0]][at[1]]
            )
            raise sheet.error(
                row, column, "could have a decimal comma or a thousands separator. "
                "Save the table with decimal points and no thousands separators."
            )  # fmt: skip
        return sheet

    @cached_property
    def values(self) -> Floats:
        """NaN where a cell is no number. A unit after a number is left to `unit_of`."""
        known = {
            text: parse_number(_without_unit(text), self.decimal_mark)
            for text in {text for row in self.texts for text in row}
        }
        return np.array([[known[text] for text in row] for row in self.texts], ndmin=2)

    @cached_property
    def transposed(self) -> "Sheet":
        texts = [list(column) for column in zip(*self.texts, strict=True)]
        return replace(self, texts=texts, is_transposed=not self.is_transposed)

    def is_blank(self, row: int, column: int) -> bool:
        """Empty, or a sign for nothing, such as a dash."""
        return bool(_NOTHING.fullmatch(self.texts[row][column]))

    def unit_of(self, row: int, column: int) -> str | None:
        text = self.texts[row][column]
        match = _UNIT_SUFFIX.fullmatch(text)
        return match[2] if match else "in" if is_in_eighths(text) else None

    def number(self, row: int, column: int) -> float:
        if math.isnan(self.values[row, column]):
            if not self.texts[row][column]:
                raise InputError(f"{self.name}, {self.place(row, column)}: a number is missing.")
            raise self.error(row, column, "is not a usable number. Correct that cell.")
        return float(self.values[row, column])

    def place(self, row: int, column: int) -> str:
        if self.is_transposed:
            row, column = column, row
        return f"row {row + 1}, column {column_name(column)}"

    def error(self, row: int, column: int, complaint: str) -> InputError:
        text = self.texts[row][column][:40]
        return InputError(f"{self.name}, {self.place(row, column)}: '{text}' {complaint}")


def column_name(index: int) -> str:
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def split_lines(name: str, lines: list[str]) -> Sheet:
    """Cut lines into cells at whichever separator leaves the most numbers and the fewest words."""
    if max(map(len, lines), default=0) > LONGEST_LINE:
        raise InputError(
            f"{name} has a line of more than {LONGEST_LINE:,} characters, which is the limit."
        )
    splitters: dict[str, Callable[[str], list[str]]] = {
        separator: partial(_split, separator=separator) for separator in "\t;|,"
    }
    splitters["  "] = lambda line: re.split(r"\s{2,}|\t", line.strip())
    splitters[" "] = _split_at_spaces
    sample = lines[:: max(len(lines) // 200, 1)]
    # The figures in a title would speak for spaces, whatever separates the table.
    sample = [line for line in sample if line.strip() and not _is_prose(line)] or sample

    def merit(separator: str) -> int:
        cells = [_tidy(cell) for line in sample for cell in splitters[separator](line)]
        digits = [_without_unit(cell) for cell in cells if re.match(r"[-+.,]*\d", cell)]
        return sum(-1 if all(math.isnan(parse_number(c, m)) for m in ".,") else 1 for c in digits)

    best = max(splitters, key=merit)
    # Judged by the sample first, since splitting a huge file takes minutes.
    widths = [len(row) for row in map(splitters[best], sample) if not _is_remark(row)]
    require_few_cells(max(widths, default=1) * len(lines), name)
    rows = [splitters[best](line) for line in lines]
    if best.startswith(" "):
        _align_headings(rows)
    # Semicolons are the separator of countries that write a decimal comma.
    return Sheet.of(name, rows, "," if best == ";" else None)


def require_few_cells(cells: int, name: str) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"{name} has more than {MOST_CELLS:,} cells, which is the limit.")


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        # As 1.2340, a value cannot be mistaken for one with a thousands separator.
        text = f"{cell:.12g}"
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    return "" if cell is None else plain(str(cell)[:_TEXT_OF_A_CELL])


def _split(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def _is_prose(line: str) -> bool:
    return len(re.findall(r"[^\W\d]+", line)) > len(re.findall(r"[\d.]+", line))


def _split_at_spaces(line: str) -> list[str]:
    """A unit, and the number after `WL` or `St`, stay with their word."""
    return re.findall(r"(?i)(?:(?:WL|Stn?\.?) (?=\d))?\S+(?: [(\[]\w+[)\]])?", line)


def _align_headings(rows: list[list[str]]) -> None:
    """Spaces cannot show an empty corner cell, so a heading one cell short moves right."""
    widths = [len(row) for row in rows if len(row) > 2]
    usual = max(set(widths), key=widths.count, default=0)
    first = next((index for index, row in enumerate(rows) if len(row) == usual), 0)
    heading = next((row for row in rows[:first][::-1] if any(row)), [])
    if usual > 3 and len(heading) == usual - 1 and all(re.search(r"\d", c) for c in heading[:3]):
        heading.insert(0, "")


def _is_remark(row: list[str]) -> bool:
    """A `#` starts a remark, unless it marks the headings or is a spreadsheet's error value."""
    line = " ".join(row).strip()
    return bool(re.match(r"(#|//)(?!\s*[xyzXYZ]\b|[A-Z/0]+[!?]|N/A)", line))


def _tidy(text: str) -> str:
    return text.strip().strip("'\"").strip()[:_TEXT_OF_A_CELL]


def _without_unit(text: str) -> str:
    match = _UNIT_SUFFIX.fullmatch(text)
    return match[1] if match else text
