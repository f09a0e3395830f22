"""Cutting the lines of a text into cells."""

import csv
import re
from collections.abc import Callable
from functools import partial

from ..errors import InputError
from .aligned import in_columns
from .sheet import MOST_CELLS, Sheet, is_number, is_remark, require_few_cells, tidy

LONGEST_LINE = 1_000_000
#: A longer text was written by a program, which leaves no cell empty.
_LINES_TYPED = 2_000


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
    # In runs, since a fixed step could land on the title of every station.
    sample = [
        line
        for at in range(0, len(lines), max(len(lines) // 20, 10))
        for line in lines[at : at + 10]
    ]
    # The figures in a title would speak for spaces, whatever separates the table.
    sample = [line for line in sample if line.strip() and not _is_prose(line)] or sample

    def merit(separator: str) -> int:
        cells = [tidy(cell) for line in sample for cell in splitters[separator](line)]
        return sum(map(_merit_of_cell, cells))

    def is_clean(separator: str) -> bool:
        """Spaces find as many numbers again in `16 7/8`, but a separator that fits is meant."""
        rows = [[_merit_of_cell(tidy(c)) for c in splitters[separator](line)] for line in sample]
        is_cut = sum(sum(merit > 0 for merit in row) > 1 for row in rows) > 0.7 * len(rows)
        return is_cut and sum(row.count(-1) for row in rows) <= 0.02 * sum(map(len, rows))

    best = max([*filter(is_clean, "\t;|")] or splitters, key=merit)
    # Judged by the sample first, since splitting a huge file takes minutes.
    widths = [len(row) for row in map(splitters[best], sample) if not is_remark(row)]
    require_few_cells(max(widths, default=1) * len(lines), name)
    rows = [splitters[best](line) for line in lines]
    if best.startswith(" "):
        is_short = len(lines) <= _LINES_TYPED and sum(map(len, lines)) <= MOST_CELLS
        rows = (is_short and in_columns(lines)) or _with_corner(rows)
    # Semicolons are the separator of countries that write a decimal comma.
    return Sheet.of(name, rows, "," if best == ";" else None)


def _merit_of_cell(cell: str) -> int:
    if is_number(cell):
        return 1
    # A label such as `WL 2 (0.5 m)` is no worse for being left whole.
    if re.search(r"[^\W\d]", cell) and not re.search(r"[\t;|]|,.*,", cell):
        return min(sum(map(is_number, cell.split())), 2)
    return -bool(re.match(r"[-+.,]*\d", cell))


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


def _with_corner(rows: list[list[str]]) -> list[list[str]]:
    """Spaces cannot show an empty corner cell, so a heading one cell short moves right."""
    widths = [len(row) for row in rows if len(row) > 2]
    usual = max(set(widths), key=widths.count, default=0)
    first = next((index for index, row in enumerate(rows) if len(row) == usual), 0)
    heading = next((row for row in rows[:first][::-1] if any(row)), [])
    if usual > 3 and len(heading) == usual - 1 and all(re.search(r"\d", c) for c in heading[:3]):
        heading.insert(0, "")
    return rows
