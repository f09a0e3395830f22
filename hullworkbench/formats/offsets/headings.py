"""What the words in and around a table say: which axis a heading names, and in what unit."""

import re
from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Ints
from ..numbers import is_in_eighths
from ..sheet import Sheet

_UNIT_WORDS = {
    "mm": r"mm|millimet(?:er|re)s?",
    "cm": r"cm|centimet(?:er|re)s?",
    "m": r"m|met(?:er|re)s?",
    "ft": r"ft|feet|foot",
    "in": r"inch(?:es)?|in(?=\s*(?:[)\]]|$))",
}
_AXIS_WORDS = (
    r"x|stations?|stn?|sta|frames?|fr|sections?|length|long\w*|dist\w*",
    r"y|half\W?(?:breadths?|beams?|widths?)|breadths?|widths?|hb|offsets?|trans\w*",
    r"z|heights?|water\W?lines?|wl|dwl|lwl|vert\w*|dra(?:f|ugh)t|level",
)
_POSITION = r"x|z|spacing|pos\w*|dist\w*|height|from|above|length"


def has_word(words: str, text: str) -> bool:
    return bool(re.search(rf"(?<![a-z])(?:{words})(?![a-z])", text.lower()))


def axes_named(text: str) -> list[int]:
    """The axes that a heading mentions, in the order in which it does."""
    found = {
        axis: match.start()
        for axis, words in enumerate(_AXIS_WORDS)
        if (match := re.search(rf"(?<![a-z])(?:{words})(?![a-z])", text.lower()))
    }
    return sorted(found, key=lambda axis: found[axis])


def names_position(text: str) -> bool:
    """Whether a heading announces a distance, and not the number of a station or waterline."""
    return has_word(_POSITION, text) or unit_in_heading(text) is not None


def unit_in_heading(text: str) -> str | None:
    return next((unit for unit, words in _UNIT_WORDS.items() if has_word(words, text)), None)


def without_row_of_units(sheet: Sheet) -> tuple[Sheet, list[str | None]]:
    """The sheet with such a row left blank, and the unit that it gives to each column."""
    for row, texts in enumerate(sheet.texts[:100]):
        words = [text.strip("()[]-") for text in texts]
        units = [unit_in_heading(word) if word.isalpha() else None for word in words]
        if 2 < sum(map(bool, units)) >= sum(map(bool, words)) - 1:
            blank = [*sheet.texts[:row], [""] * len(texts), *sheet.texts[row + 1 :]]
            return replace(sheet, texts=blank), units
    return sheet, [None] * len(sheet.texts[0])


def remarks_outside(sheet: Sheet, rows: Ints) -> list[str]:
    """The text of each row that is not part of the table."""
    others = np.setdiff1d(np.arange(len(sheet.texts)), rows)
    return [text for row in others if (text := " ".join(filter(None, sheet.texts[row])))]


def unit_in_remarks(name: str, remarks: list[str], axis: int) -> str | None:
    """The unit that titles such as `Half breadths in mm` or `Units: m` give to an axis."""
    general, special = set(), set()
    for phrase in re.split(r"[,;.]\s|\n", "\n".join(remarks).lower()):
        for unit, words in _UNIT_WORDS.items():
            # `Length (m) 120` gives the unit of that one figure only.
            stated = rf"(?:\bin |\bunits?\W*|[(\[])(?:{words})(?![a-z])(?![)\]]?[\s:=]*[-\d])"
            if match := re.search(stated, phrase):
                subject = re.sub(r"offsets?", "", phrase[: match.start()])
                named = [] if has_word("all|dimensions|units?", subject) else axes_named(subject)
                if axis in named:
                    special.add(unit)
                elif not named:
                    general.add(unit)
    units = special or general
    if len(units) > 1:
        raise InputError(
            f"{name}: the titles name more than one unit ({' and '.join(sorted(units))}). "
            "Put each unit in the heading of its column, or keep only one."
        )
    return next(iter(units), None)


def unit_in_cells(sheet: Sheet, rows: Ints, columns: Ints) -> str | None:
    """The unit written behind the numbers themselves."""
    found = None
    for row in rows:
        for column in columns:
            unit = sheet.unit_of(row, column)
            if unit and found and unit != found:
                raise sheet.error(row, column, f"is not in {found}, as those before it are.")
            found = found or unit
    texts = {(row, column): sheet.texts[row][column] for row in rows for column in columns}
    if any(map(is_in_eighths, texts.values())):
        for (row, column), text in texts.items():
            if text.isdigit() and int(text):
                remedy = f"Write it as {text}-0-0 or 0-{text}-0."
                raise sheet.error(row, column, f"could be in feet or in inches. {remedy}")
    return found
