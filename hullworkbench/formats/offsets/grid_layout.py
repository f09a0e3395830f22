"""Finding a grid on a sheet: its body, and the row and column that give its coordinates."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints, runs
from ..numbers import parse_number
from ..sheet import Sheet
from .headings import axes_named, has_word, names_position, unit_in_heading

_LABELLED = re.compile(
    r"(?:[dl]?wl|water ?line|stn?|sta|station|fr|frame|[xyz])?[\s.:=@_]*(?:no\.?)?\s*"
    r"([-+]?[\d.,]*\d(?: ?\d?/\d)?)\s*[(\[]?(?:mm|cm|m|ft|in)?[)\]]?\s*(?:[dl]?wl)?"
)
#: A line's name or number, and then its position: `WL 2 (0.5 m)`, `DWL = 4.2`.
_NAMED_POSITION = re.compile(
    r"(?:[dl]?wl|water ?line|stn?|sta|station|fr|frame|deck|keel|base|[af]p)[\w .]{0,8}?"
    r"\s*[(\[=@]\s*(?:[xz] ?= ?)?([-+]?[\d.,]*\d)\s*(?:mm|cm|m|ft|in)?[)\]]?"
)
_SUMMARY = r"totals?|sum|mean|average|area|sar|max\w*|factor"


@dataclass(frozen=True, eq=False)
class Scale:
    """The coordinates along one side of a grid, and what their heading says."""

    values: Floats
    heading: str
    labels: list[str]

    @property
    def axis(self) -> int | None:
        named = {axis for text in self.labels for axis in axes_named(text)} - {1}
        named = named or set(axes_named(self.heading)) - {1}
        return named.pop() if len(named) == 1 else None

    @property
    def unit(self) -> str | None:
        return unit_in_heading(" ".join(self.labels)) or unit_in_heading(self.heading)

    @property
    def is_position(self) -> bool:
        if self.axis is not None and axes_named(self.heading)[:1] == [2 - self.axis]:
            # Beside `St 1` and `St 2`, the title `Height` belongs to the column below it.
            return names_position(" ".join(self.labels))
        return names_position(" ".join([self.heading, *self.labels]))


@dataclass(frozen=True, eq=False)
class Layout:
    rows: Ints
    columns: Ints
    down: Scale
    across: Scale
    heading_rows: Ints
    #: The columns that label the rows.
    leading: Ints


def find_layout(sheet: Sheet) -> Layout:
    labels = _label_values(sheet)
    block = _block(sheet, labels)
    # Headings have no number in the leading columns, except in the corner of a bare grid.
    top = block[0]
    first = int(np.flatnonzero(np.isfinite(labels[top]))[0])
    used = np.flatnonzero(np.isfinite(labels[block]).mean(axis=0) > 0.5)
    if not len(used) or first <= used[0]:
        first += 1
    leading = np.arange(first)
    is_heading = ~np.isfinite(labels[block][:, leading]).any(axis=1)
    is_heading &= [
        _is_ordered(labels[row, first:]) and _has_title(sheet, row, first) for row in block
    ]
    count = max(int(np.argmin(is_heading)), 1)
    heading_rows, rows = block[:count], block[count:]
    rows = rows[[not has_word(_SUMMARY, " ".join(sheet.texts[row][:first])) for row in rows]]
    columns = first + np.flatnonzero(np.isfinite(labels[heading_rows, first:]).any(axis=0))
    if not len(rows) or not len(columns):
        raise _no_table(sheet)
    _check_headings(sheet, heading_rows[-1], rows, columns)
    across = _best_scale(sheet, labels, heading_rows, columns, leading, slice(-1, None))
    down = _best_scale(sheet.transposed, labels.T, leading, rows, heading_rows, slice(None))
    if len(heading_rows) == 1:
        down, across = _share_corner(down, across, sheet.texts[top][first - 1])
    return Layout(rows, columns, down, across, heading_rows, leading)


def _label_values(sheet: Sheet) -> Floats:
    """The sheet's numbers, and those inside labels such as `WL 0.5`."""
    values = sheet.values.copy()
    for row, column in np.argwhere(np.isnan(values)):
        text = sheet.texts[row][column].lower()
        if match := _LABELLED.fullmatch(text) or _NAMED_POSITION.fullmatch(text):
            values[row, column] = parse_number(match[1], sheet.decimal_mark)
        elif re.fullmatch(r"b\.?l\.?|base ?(line)?", text):
            values[row, column] = 0
    return values


def _block(sheet: Sheet, labels: Floats) -> Ints:
    """The rows of the largest table, from its first heading on."""
    filled = np.array([sum(map(bool, row)) for row in sheet.texts])
    numbers = np.isfinite(labels).sum(axis=1)
    # Blank rows, dashes and one-cell remarks do not end a table.
    has_words = np.array([sum(bool(text.strip("-")) for text in row) > 1 for row in sheet.texts])
    candidates = np.flatnonzero(has_words | (numbers > 0))
    stretches = runs(numbers[candidates] > 0)
    if not stretches:
        raise _no_table(sheet)
    start, stop = max(stretches, key=lambda run: numbers[candidates[run[0] : run[1]]].sum())
    block = candidates[start:stop]
    # Titles with a figure or two in them stand above the widest rows.
    wide = numbers[block] >= max(0.7 * np.percentile(numbers[block], 75) - 0.5, 2)
    if wide.sum() < 2:
        raise _no_table(sheet)
    top = int(np.argmax(wide))
    # A heading is as wide as its table, but may name several columns in words.
    if top and numbers[block[top - 1]] >= 3 and filled[block[top - 1]] >= 0.8 * filled[block[top]]:
        top -= 1
    block = block[top:]
    # So do footers; but a last station may have its position and nothing else.
    starts = [next(i for i, text in enumerate(sheet.texts[row]) if text) for row in block]
    is_line = (numbers[block] >= 2) | np.isfinite(labels[block, starts])
    return block[: np.flatnonzero(is_line)[-1] + 1]


def _is_ordered(values: Floats) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return len(steps) > 0 and bool((steps > 0).all() or (steps < 0).all())


def _has_title(sheet: Sheet, row: int, first: int) -> bool:
    title = " ".join(sheet.texts[row][:first])
    return not title.strip() or bool(axes_named(title)) or names_position(title)


def _check_headings(sheet: Sheet, heading: int, rows: Ints, columns: Ints) -> None:
    """A column of numbers between two waterlines is one too, whatever is typed above it."""
    for column in np.setdiff1d(np.arange(columns[0], columns[-1]), columns):
        if np.isfinite(sheet.values[rows, column]).any():
            raise sheet.error(heading, column, "gives no position for its column. Enter one.")


def _best_scale(
    sheet: Sheet, labels: Floats, lines: Ints, along: Ints, before: Ints, nearest: slice
) -> Scale:
    """Of the rows that head a table, the one that gives positions rather than numbers."""
    scales = {}
    for line in lines:
        titles = [sheet.texts[line][i] for i in before if math.isnan(labels[line, i])]
        texts = [sheet.texts[line][i] for i in along]
        values = _with_perpendiculars(labels[line, along], texts)
        if np.isfinite(values).mean() >= 0.5:
            scales[line] = Scale(values, " ".join(titles[nearest]), texts)
    if not scales:
        raise _no_table(sheet)
    # A title in the last corner cell belongs to the column below it.
    shared = lines[-1] if len(scales) > 1 and nearest != slice(None) else None
    line = max(
        scales,
        key=lambda i: (
            scales[i].is_position and i != shared,
            not is_numbering(scales[i].values),
            i,
        ),
    )
    scale = scales[line]
    for index in np.flatnonzero(np.isnan(scale.values)):
        sheet.number(line, along[index])
    _, first = np.unique(scale.values, return_index=True)
    for index in np.setdiff1d(np.arange(len(along)), first):
        twin = along[np.argmax(scale.values == scale.values[index])]
        if not _same_line(sheet, twin, along[index]):
            kind = "column" if sheet.is_transposed else "row"
            raise sheet.error(
                line, along[index], f"stands twice in the {kind} that is taken to give positions. "
                "Correct one; each station and each waterline needs a position of its own."
            )  # fmt: skip
    return scale


def _same_line(sheet: Sheet, one: int, other: int) -> bool:
    return np.array_equal(sheet.values[:, one], sheet.values[:, other], equal_nan=True)


def is_numbering(values: Floats) -> bool:
    """Whether the values count in ones, with halves and quarters between some."""
    steps = np.diff(np.unique(values[np.isfinite(values)]))
    eighths = values[np.isfinite(values)] * 8
    return len(steps) > 0 and steps.max() == 1 and bool((eighths == np.round(eighths)).all())


def _with_perpendiculars(values: Floats, texts: list[str]) -> Floats:
    """Among numbered stations, AP and FP stand for the next whole number."""
    values = values.copy()
    if len(values) > 3 and is_numbering(values):
        for end, inner, next_inner in ((0, 1, 2), (-1, -2, -3)):
            if re.fullmatch(r"[af]\.?p\.?", texts[end].lower()):
                outwards = np.sign(values[inner] - values[next_inner])
                values[end] = outwards * (np.floor(outwards * values[inner]) + 1)
    return values


def _share_corner(down: Scale, across: Scale, corner: str) -> tuple[Scale, Scale]:
    """A corner cell heads the column below it; in `x / z`, the halves go to either side."""
    halves = [half for half in re.split(r"[/\\|]", corner) if set(axes_named(half)) - {1}]
    if len(halves) != 2:
        return down, Scale(across.values, "", across.labels)
    # People write the halves in either order, so the longer side is taken as the length.
    halves.sort(key=lambda half: 0 in axes_named(half), reverse=_is_longer(down, across))
    shared = f" {unit}" if (unit := unit_in_heading(corner)) else ""
    first, second = (half if unit_in_heading(half) else half + shared for half in halves)
    return Scale(down.values, first, down.labels), Scale(across.values, second, across.labels)


def _is_longer(one: Scale, other: Scale) -> bool:
    by_range = np.ptp(one.values) > np.ptp(other.values)
    by_count = len(one.values) > len(other.values)
    return bool(by_count if is_numbering(one.values) or one.unit != other.unit else by_range)


def _no_table(sheet: Sheet) -> InputError:
    return InputError(
        f"{sheet.name}: no table of offsets was found. Give rows of x, y, z, "
        "or half breadths with the stations down one side and the waterlines along the other."
    )
