"""Cutting the lines of a text into cells."""

import csv
import math
import re
from collections.abc import Callable
from functools import partial

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import runs
from .numbers import parse_number
from .sheet import MOST_CELLS, Sheet, is_remark, require_few_cells, tidy, without_unit

LONGEST_LINE = 1_000_000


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
        cells = [tidy(cell) for line in sample for cell in splitters[separator](line)]
        return sum(map(_merit_of_cell, cells))

    best = max(splitters, key=merit)
    # Judged by the sample first, since splitting a huge file takes minutes.
    widths = [len(row) for row in map(splitters[best], sample) if not is_remark(row)]
    require_few_cells(max(widths, default=1) * len(lines), name)
    rows = [splitters[best](line) for line in lines]
    if best.startswith(" "):
        rows = _in_columns([line.expandtabs() for line in lines], rows) or _with_corner(rows)
    # Semicolons are the separator of countries that write a decimal comma.
    return Sheet.of(name, rows, "," if best == ";" else None)


def _merit_of_cell(cell: str) -> int:
    if _is_number(cell):
        return 1
    # A label such as `WL 2 (0.5 m)` is no worse for being left whole.
    if re.search(r"[^\W\d]", cell) and not re.search(r"[\t;|]|,.*,", cell):
        return min(sum(map(_is_number, cell.split())), 2)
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


def _in_columns(lines: list[str], rows: list[list[str]]) -> list[list[str]] | None:
    """The cells of a typed table whose numbers line up, where a gap is an empty cell."""
    is_numbers = [len(row) > 2 and not _is_wordy(row) for row in rows]
    widths = {len(row) for row, chosen in zip(rows, is_numbers, strict=True) if chosen}
    if not widths or sum(map(len, lines)) > MOST_CELLS:
        return None
    spans = [_spans(line, row) for line, row in zip(lines, rows, strict=True)]
    fullest = [
        index for index, row in enumerate(rows) if is_numbers[index] and len(row) == max(widths)
    ]
    inked = np.zeros(max(map(len, lines)) + 1, bool)
    for start, stop in (span for index in fullest for span in spans[index]):
        inked[start:stop] = True
    columns = np.array(runs(inked))
    is_spaced_out = all("  " in lines[index].strip() for index in fullest)
    if len(columns) != max(widths) or not is_spaced_out:
        return None
    placed = []
    for index, row in enumerate(rows):
        starts, stops = np.reshape(spans[index], (-1, 2)).T[:, :, None]
        overlaps = np.minimum(stops, columns[:, 1]) - np.maximum(starts, columns[:, 0])
        places = overlaps.argmax(axis=1)
        cells = [" ".join(np.array(row, str)[places == place]) for place in range(len(columns))]
        if is_numbers[index]:
            is_astray = (overlaps.max(axis=1) <= 0) | (np.bincount(places)[places] > 1)
            if any(_is_number(text) for text in np.array(row)[is_astray & (places > 0)]):
                return None
        elif not re.search(r"\S {2}", lines[index].strip()) and len(row) not in widths:
            cells = [" ".join(row)]
        placed.append(cells)
    return placed


def _spans(line: str, cells: list[str]) -> list[tuple[int, int]]:
    spans, stop = [], 0
    for cell in cells:
        start = line.find(cell, stop)
        spans.append((start, stop := start + len(cell)))
    return spans


def _is_number(text: str) -> bool:
    return not all(math.isnan(parse_number(without_unit(text), mark)) for mark in ".,")


def _is_wordy(row: list[str]) -> bool:
    return sum(bool(re.search(r"[^\W\dx]", cell)) for cell in row) > len(row) / 2


def _with_corner(rows: list[list[str]]) -> list[list[str]]:
    """Spaces cannot show an empty corner cell, so a heading one cell short moves right."""
    widths = [len(row) for row in rows if len(row) > 2]
    usual = max(set(widths), key=widths.count, default=0)
    first = next((index for index, row in enumerate(rows) if len(row) == usual), 0)
    heading = next((row for row in rows[:first][::-1] if any(row)), [])
    if usual > 3 and len(heading) == usual - 1 and all(re.search(r"\d", c) for c in heading[:3]):
        heading.insert(0, "")
    return rows
