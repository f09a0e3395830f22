"""Blocks of y and z, each under a line with its x, its count and perhaps its name."""

import re

import numpy as np

from ....errors import InputError
from ..table import Table
from .station import Station, stations_to_table
from .stream import count_at, cut_short, first_lines, is_number, number_at, require_few_numbers

#: A line's number in the file, and its words.
Row = tuple[int, list[str]]


def read_counted_blocks(name: str, lines: list[str]) -> Table | None:
    # Commas are first taken for decimal marks, and then for separators.
    for word in (r"[^\s;]+", r"[^\s;,]+"):
        head = _rows(first_lines(lines), word)
        start = next((rank for rank, (_, words) in enumerate(head[:10]) if _is_head(words)), None)
        if start is None or not _starts_blocks(head[start:]):
            continue
        require_few_numbers(name, lines)
        rows = _rows(lines, word)[start:]
        try:
            stations = _stations(name, rows)
        except InputError:
            # Without names, only counts that hold to the end tell these from other pairs.
            if len(rows[0][1]) > 2:
                raise
            continue
        if len(stations) > 1 and max(len(station.points) for station in stations) > 2:
            return stations_to_table(name, stations, "counted blocks of half breadths and heights")
    return None


def _rows(lines: list[str], word: str) -> list[Row]:
    rows = enumerate((re.findall(word, line) for line in lines), 1)
    return [(line, words) for line, words in rows if words]


def _is_head(words: list[str]) -> bool:
    return (
        len(words) > 1
        and is_number(words[0])
        and bool(re.fullmatch(r"0*[1-9]\d{0,5}", words[1]))
        and (len(words) == 2 or (words[2].strip("\"'")[:1].isalpha() and words[2].upper() != "K"))
    )


def _is_pair(words: list[str]) -> bool:
    return len(words) == 2 and all(map(is_number, words))


def _starts_blocks(rows: list[Row]) -> bool:
    count = int(rows[0][1][1])
    return (
        len(rows) > 2
        and all(_is_pair(words) for _, words in rows[1 : count + 1])
        and all(_is_head(words) for _, words in rows[count + 1 : count + 2])
    )


def _stations(name: str, rows: list[Row]) -> list[Station]:
    stations, at = [], 0
    is_named = len(rows[0][1]) > 2
    while any(is_number(word) for _, words in rows[at : at + 3] for word in words):
        line, head = rows[at]
        if not _is_head(head) or (is_named and len(head) == 2):
            raise InputError(
                f"{name}, line {line}: a station's x and count should stand here. "
                "Check the count of the station before it."
            )
        count = count_at(name, line, head[1])
        block = rows[at + 1 : (at := at + 1 + count)]
        if len(block) < count:
            raise cut_short(name, rows[-1][0])
        if wrong := [line for line, words in block if len(words) != 2]:
            raise InputError(
                f"{name}, line {wrong[0]}: a half breadth and a height should stand here. "
                f"Check this line, and the count on line {line}."
            )
        y, z = np.array([[number_at(name, n, word) for word in words] for n, words in block]).T
        places = [f"line {number}" for number, _ in block]
        stations.append(Station.of(number_at(name, line, head[0]), y, z, places))
    return stations
