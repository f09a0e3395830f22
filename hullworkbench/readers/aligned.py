"""The cells of a table that was typed or printed in columns, where a gap is an empty cell."""

import re
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..nurbs.arrays import Ints, runs
from .sheet import is_number, tidy

#: A number with its fraction, or any other word.
_WORD = r"\d+ \d\d?/\d\d?\"?(?!\S)|\S+"
_EIGHTHS = r"\d+ \d\d? [0-7][+-]?(?! \S)"
_BETWEEN_NUMBERS = r"(?<=\d) [\d.]+(?![\d./])"


class _Text(NamedTuple):
    text: str
    start: int
    stop: int


def in_columns(lines: list[str]) -> list[list[str]] | None:
    """None unless the numbers line up, throughout or at least between empty lines."""
    lines = [line.expandtabs() for line in lines]
    if whole := _placed(lines):
        return whole
    rows: list[list[str]] = []
    for _, own in groupby(lines, lambda line: bool(line.strip())):
        paragraph = list(own)
        texts = [_texts(line) for line in paragraph]
        if sum(map(_is_numbers, texts)) < 3:
            rows += [[text.text for text in line] for line in texts]
        elif placed := _placed(paragraph):
            rows += placed
        else:
            return None
    return rows if any(len(row) > 2 for row in rows) else None


def _texts(line: str) -> list[_Text]:
    """What two spaces set apart, or one where it parts mere numbers."""
    found = []
    for match in re.finditer(rf"{_EIGHTHS}(?!\S)|\S+(?:(?!{_BETWEEN_NUMBERS}) \S+)*", line):
        whole = _Text(match[0], *match.span())
        words = _words(whole)
        is_values = all(is_number(tidy(word.text)) or word.text in "--x.." for word in words)
        found += words if is_values and not re.fullmatch(_EIGHTHS, whole.text) else [whole]
    return found


def _words(text: _Text) -> list[_Text]:
    found = re.finditer(_WORD, text.text)
    return [_Text(word[0], text.start + word.start(), text.start + word.end()) for word in found]


def _is_numbers(line: list[_Text]) -> bool:
    numbers = sum(is_number(tidy(text.text)) for text in line)
    return (
        len(line) > 2
        and 2 * sum(bool(re.search(r"[^\W\dx]", t.text)) for t in line) <= len(line)
        and numbers > 0
    )


def _placed(lines: list[str]) -> list[list[str]] | None:
    texts = [_texts(line) for line in lines]
    table = [line for line in texts if _is_numbers(line)]
    if len(table) < 2 or 2 * sum("  " in line.strip() for line in lines) < len(table):
        return None
    columns = _columns(table, max(map(len, lines)))
    # A column without any number has only its heading to show for it.
    for line in (line for line in texts if len(line) > len(columns) and not _is_numbers(line)):
        clear = [text[1:] for text in line if _overlaps(text, columns).max() < 0]
        if len(clear) == len(line) - len(columns):
            columns = np.sort(np.vstack([columns, clear]), axis=0)
    rows = []
    for line in texts:
        is_title = (len(line) == 1 and len(line[0].text) > 30) or (
            len(line) == 1 and line[0].start <= columns[0, 0]
        )
        if 2 * len(line) >= len(columns):
            line = [part for text in line for part in _over_columns(text, columns)]
        cells: list[list[str]] = [[] for _ in columns]
        for text in line:
            cells[0 if is_title else int(_overlaps(text, columns).argmax())].append(text.text)
        is_crowded = any(len(cell) > 1 and all(map(is_number, cell)) for cell in cells[1:])
        if is_crowded and _is_numbers(line):
            return None
        rows.append([" ".join(cell) for cell in cells])
    return rows if max(sum(map(bool, row)) for row in rows) >= len(columns) - 1 else None


def _columns(table: list[list[_Text]], width: int) -> Ints:
    """Where there is ink, but for a stray heading that runs from one column into the next."""
    ink = np.zeros(width + 1, int)
    for text in (text for line in table for text in line):
        ink[text.start : text.stop] += 1
    usual, is_inked = np.array(runs(ink > 1)).reshape(-1, 2), ink > 1
    for text in (text for line in table for text in line):
        if (_overlaps(text, usual) > 0).sum() < 2:
            is_inked[text.start : text.stop] = True
    return np.array(runs(is_inked))


def _overlaps(text: _Text, columns: Ints) -> Ints:
    """Negative by the gap, for a column that it does not reach."""
    return np.minimum(text.stop, columns[:, 1]) - np.maximum(text.start, columns[:, 0])


def _over_columns(text: _Text, columns: Ints) -> list[_Text]:
    return _words(text) if (_overlaps(text, columns) > 0).sum() > 1 else [text]
