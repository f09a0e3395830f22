"""Numbers as people write them in tables."""

import math
import re
from collections.abc import Iterable

import numpy as np

from ..nurbs.arrays import Floats

#: Nothing that floats is this large, in any unit.
LARGEST = 1e8
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eEdD][+-]?\d+)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([, '\u2019]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([. '\u2019]\d{3})+(,\d*)?"),
}
_FRACTION = re.compile(r"(?:(\d+) )?([1-7])/([248])")
_EIGHTHS = re.compile(r"(\d{1,3})([-. ])(\d|0\d|1[01])\2([0-7])([+-]?)")
_FEET_AND_INCHES = re.compile(
    r"(\d{1,3}) ?['\u2019\u2032][- ]*(\d\d?(?:\.\d+)?)"
    r"(?:[- ](\d\d?)/(2|4|8|16|32))?[\"\u201d\u2032\u2033]*"
)


def parse_number(text: str, decimal_mark: str = ".") -> float:
    """The value, or NaN. Feet-inches-eighths come out in inches."""
    if _GROUPED[decimal_mark].fullmatch(text):
        text = re.sub(rf"[^-\d{decimal_mark}]", "", text)
    if _PLAIN.fullmatch(text):
        value = float(text.replace(",", ".").lower().replace("d", "e"))
        return value if abs(value) < LARGEST else math.nan
    if match := _FRACTION.fullmatch(text):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    if match := _EIGHTHS.fullmatch(text):
        sixteenth = {"+": 1, "-": -1, "": 0}[match[5]]
        return 12 * int(match[1]) + int(match[3]) + int(match[4]) / 8 + sixteenth / 16
    if match := _FEET_AND_INCHES.fullmatch(text):
        return 12 * int(match[1]) + float(match[2]) + int(match[3] or 0) / int(match[4] or 1)
    return math.nan


def is_in_eighths(text: str) -> bool:
    """As `3-6-4`, or as `3' 6 1/2"`."""
    return bool(_EIGHTHS.fullmatch(text) or _FEET_AND_INCHES.fullmatch(text))


def with_both_marks(rows: list[list[str]]) -> list[list[str]]:
    """In a table of feet and inches, a lone `2'` or `6"` is written out, as the others are."""
    if not any(
        "'" in text and _FEET_AND_INCHES.fullmatch(text.strip()) for row in rows for text in row
    ):
        return rows

    def completed(text: str) -> str:
        if re.fullmatch(r"\s*\d+'\s*", text):
            return f"{text.strip()} 0"
        if inches := re.fullmatch(r'\s*(\d[\d.]*)?[ -]?\b(\d+/\d+)?"\s*', text):
            return f"0' {inches[1] or 0} {inches[2] or ''}".strip()
        return text

    return [[completed(text) for text in row] for row in rows]


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that most cells can only mean as decimal; None if `1,234` could be either."""
    votes = {".": 0, ",": 0}
    unsure = set()
    for text in texts:
        readings = {mark: parse_number(text, mark) for mark in votes}
        marks = re.findall("[.,]", text)
        if not marks or all(map(math.isnan, readings.values())):
            continue
        if len(marks) > 1:
            votes["," if math.isnan(readings["."]) else "."] += 1
        elif readings["."] != readings[","] and not any(map(math.isnan, readings.values())):
            unsure.add(marks[0])
        else:
            votes[marks[0]] += 1
    if any(votes.values()):
        return max(votes, key=lambda mark: votes[mark])
    return None if "," in unsure else "."


def last_digit(values: Floats) -> float:
    """The power of ten to which the values were rounded, or zero if they were not."""
    for step in 10.0 ** -np.arange(7):
        # Single precision prints 0.35 as 0.34999999.
        off = np.abs(values - step * np.round(values / step)) > 2e-7 * np.abs(values)
        if off.mean() <= 0.02:
            return float(step)
    return 0.0
