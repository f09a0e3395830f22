"""A grid of cells, from delimited text, a workbook or a spreadsheet in a document."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Mask
from .numbers import FEET_INCHES_EIGHTHS, Dashes, dashes_in, decimal_mark, is_imperial, parse_number
from .text import plain, with_fractions_spelt

MOST_CELLS = 5_000_000
#: No heading or number needs more characters, and patterns are slow on very long text.
_TEXT_OF_A_CELL = 1_000
_UNIT_SUFFIX = re.compile(r"([^a-z]*\d) ?(mm|cm|m|ft|in)")
_NOTHING = re.compile(r"[-_.]*|[x*/\u00b7\u00d7]|n[/.]?a\.?|none|nil", re.IGNORECASE)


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
        rows = [[" ".join(row)] if is_remark(row) else row for row in rows]
        width = max(map(len, rows), default=0)
        require_few_cells(width * len(rows), name)
        texts = [[tidy(text) for text in row] + [""] * (width - len(row)) for row in rows]
        # One `NaN` is a fault, but a program writes it for every value that it lacks.
        if sum(text.lower() == "nan" for row in texts for text in row) > 2:
            texts = [["-" if text.lower() == "nan" else text for text in row] for row in texts]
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
            text: parse_number(without_unit(text), self.decimal_mark, self.dashes)
            for text in self._distinct
        }
        return np.array([[known[text] for text in row] for row in self.texts], ndmin=2)

    @cached_property
    def dashes(self) -> Dashes:
        """What `3-6-4` means here."""
        stated = {dashes_in(text) for text in self._distinct if len(text) > 4}
        return min(stated - {FEET_INCHES_EIGHTHS}, default=FEET_INCHES_EIGHTHS)

    @cached_property
    def _distinct(self) -> set[str]:
        return {text for row in self.texts for text in row}

    def where(self, test: Callable[[str], object]) -> Mask:
        """The cells whose text passes a test, which is run once for each distinct text."""
        known = {text: bool(test(text)) for text in self._distinct}
        return np.array([[known[text] for text in row] for row in self.texts], bool, ndmin=2)

    @cached_property
    def is_filled(self) -> Mask:
        return self.where(bool)

    @cached_property
    def is_word(self) -> Mask:
        """Neither a number nor a sign for nothing."""
        is_word = np.isnan(self.values) & ~self.where(_NOTHING.fullmatch)
        # An `x` is a heading where it opens its row or column, or stands among words alone.
        is_x = self.where(lambda text: text in ("x", "X"))
        for side in (0, 1) if is_x.any() else ():
            xs, words, numbers = (
                cells.sum(axis=side, keepdims=True)
                for cells in (is_x, is_word & ~is_x, np.isfinite(self.values))
            )
            is_first = self.is_filled.cumsum(axis=side) == 1
            is_word |= is_x & (is_first & (xs < numbers / 2) | (numbers == 0) & (xs <= words))
        return is_word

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
        return match[2] if match else "in" if is_imperial(text, self.dashes) else None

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

    def range_name(self, rows: Iterable[int], columns: Iterable[int]) -> str:
        """The range that holds these rows and columns, such as `B3:H14`."""
        rows, columns = (
            (sorted(columns), sorted(rows)) if self.is_transposed else map(sorted, (rows, columns))
        )
        corners = (f"{column_name(columns[end])}{rows[end] + 1}" for end in (0, -1))
        return ":".join(dict.fromkeys(corners))

    def error(self, row: int, column: int, complaint: str) -> InputError:
        text = self.texts[row][column][:40]
        return InputError(f"{self.name}, {self.place(row, column)}: '{text}' {complaint}")


def column_name(index: int) -> str:
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(name: str) -> int:
    return sum(26**i * (ord(letter) - ord("A") + 1) for i, letter in enumerate(name[::-1])) - 1


def require_few_cells(cells: int, name: str) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"{name} has more than {MOST_CELLS:,} cells, which is the limit.")


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        # As 1.2340, a value cannot be mistaken for one with a thousands separator.
        text = f"{cell:.12g}"
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    return "" if cell is None else plain(str(cell)[:_TEXT_OF_A_CELL])


def is_remark(row: list[str]) -> bool:
    """A `#` starts a remark, unless it marks the headings or is a spreadsheet's error value."""
    line = " ".join(row).strip()
    if row and re.fullmatch(r"# ?-?[\d.,]+", row[0].strip()) and len(row) > 2:
        return False  # A frame's number.
    return bool(re.match(r"(#|//)(?!\s*[xyzXYZ]\b|[A-Z/0]+[!?]|N/A)", line))


def tidy(text: str) -> str:
    """Without quotes round it. A mark at the end alone stands for feet or inches."""
    text = with_fractions_spelt(text.strip()[:_TEXT_OF_A_CELL])
    if text.startswith(("'", '"')):
        text = text[1:].removesuffix(text[0])
    return text.strip()


def is_number(text: str) -> bool:
    """With either decimal mark."""
    return not all(math.isnan(parse_number(without_unit(tidy(text)), mark)) for mark in ".,")


def without_unit(text: str) -> str:
    match = _UNIT_SUFFIX.fullmatch(text)
    return match[1] if match else text
