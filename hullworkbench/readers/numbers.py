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
_FRACTION = r"(?:(\d+)[ -])?(\d\d?)/(2|4|8|16|32)"
_FOOT, _INCH = r"(?:['\u2019\u2032](?!['\u2032])| ?ft\b)", r"(?:[\"\u201d]|''|\u2032\u2032| ?in\b)"
_FEET = re.compile(rf"(\d{{1,3}}(?:\.\d+)?) ?{_FOOT}[- ]*(.*?)(?:{_INCH})?")
_INCHES = re.compile(rf"(.*\d) ?{_INCH}")
_DASHED = re.compile(r"(\d{1,3})([-. ])(\d\d?)(?:\2(\d\d?))?([+-]?)")
#: What each part of a number such as `3-6-4` is worth, in inches.
Dashes = tuple[float, ...]
FEET_INCHES_EIGHTHS: Dashes = (12, 1, 1 / 8)


def parse_number(text: str, decimal_mark: str = ".", dashes: Dashes = FEET_INCHES_EIGHTHS) -> float:
    """The value, or NaN. Feet and inches come out in inches."""
    if _GROUPED[decimal_mark].fullmatch(text):
        text = re.sub(rf"[^-\d{decimal_mark}]", "", text)
    if _PLAIN.fullmatch(text):
        value = float(text.replace(",", ".").lower().replace("d", "e"))
        return value if abs(value) < LARGEST else math.nan
    sign, text = (-1 if text[:1] == "-" else 1), text[text[:1] in "+-" :]
    value = _plain_or_fraction(text)
    return sign * (_in_inches(text, dashes) if math.isnan(value) else value)


def is_imperial(text: str, dashes: Dashes = FEET_INCHES_EIGHTHS) -> bool:
    """As `3-6-4`, `3' 6 1/2"`, `2'` or `6"`."""
    return not math.isnan(_in_inches(text[text[:1] in "+-" :], dashes))


def dashes_in(words: str) -> Dashes:
    """The notation that a title such as `feet-inches-sixteenths` announces."""
    between = r"\W{1,3}(?:and )?"
    mentions = re.findall(
        rf"\b(?:(f(?:ee|oo)?t){between})?(?:inch(?:es)?|ins?)\b"
        rf"(?:{between}(?:(eigh|8th|1/8)|(sixteen|16th|1/16)))?",
        words.lower(),
    )
    feet, eighths, sixteenths = next(filter(any, mentions), ("feet", "eighths", ""))
    return (*[12] * bool(feet), 1, *[1 / 8] * bool(eighths), *[1 / 16] * bool(sixteenths))


def _plain_or_fraction(text: str) -> float:
    if (match := re.fullmatch(_FRACTION, text)) and int(match[2]) < int(match[3]):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    return float(text) if re.fullmatch(r"\d{1,6}(\.\d+)?", text) else math.nan


def _in_inches(text: str, dashes: Dashes) -> float:
    if match := _FEET.fullmatch(text):
        return 12 * float(match[1]) + _plain_or_fraction(match[2] or "0")
    if match := _INCHES.fullmatch(text):
        return _plain_or_fraction(match[1])
    if not (match := _DASHED.fullmatch(text)) or (match[4] is None and match[2] != "-"):
        return math.nan
    parts = [int(part) for part in match.group(1, 3, 4) if part is not None]
    if len(parts) == 3 and len(dashes) == 2:
        dashes = FEET_INCHES_EIGHTHS
    if len(parts) != len(dashes):
        return math.nan
    # Lofts do write 0-54-0 and 20-11-8, but 2-54-0 is a slip.
    shares = [part * worth for part, worth in zip(parts, dashes, strict=True)]
    if shares[-1] > dashes[-2] or (parts[0] and shares[1] > dashes[0]):
        return math.nan
    return sum(shares) + {"+": 1, "-": -1, "": 0}[match[5]] * dashes[-1] / 2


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
