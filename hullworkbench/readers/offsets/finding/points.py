"""A list of points: one row each, with columns for x, y and z, or for x and z in a profile."""

import re
from dataclasses import dataclass

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats, Ints, Mask
from ...numbers import is_imperial
from ...sheet import Sheet
from ..account import Account, Part
from ..table import Table
from ..words import vocabulary as words
from ..words.labels import Kind, Label, parse_label
from ..words.remarks import Remarks
from ..words.vocabulary import has_word, unit_in_heading
from .blocks import label_at

_KNUCKLE = "k|kn|knuckle|chine"


@dataclass(frozen=True, eq=False)
class PointList:
    sheet: Sheet
    #: The row of headings, or -1.
    heading: int
    columns: Ints

    @property
    def whole_rows(self) -> Ints:
        rows = np.flatnonzero(np.isfinite(self.sheet.values[:, self.columns]).all(axis=1))
        return rows[rows > self.heading]

    @property
    def area(self) -> Mask:
        """Its cells, with those of any labels and counts beside the points."""
        area = np.zeros_like(self.sheet.is_filled)
        rows = self.whole_rows
        is_full = self.sheet.is_filled[rows].sum(axis=0) > len(rows) / 2
        area[np.ix_(rows, np.flatnonzero(is_full))] = True
        area[self.heading, self.columns] |= self.heading >= 0
        return area

    def label(self, column: int) -> Label:
        return label_at(self.sheet, self.heading, column) if self.heading >= 0 else Label()

    def read(self, account: Account) -> Table:
        sheet, heading, columns = self.sheet, self.heading, self.columns
        rows, points = _read_rows(self)
        if heading < 0:
            _check_order(sheet.name, points)
        account.mark(sheet, rows, columns, Part.OFFSET)
        account.mark(sheet, rows, columns[:1], Part.STATION)
        for column in range(len(sheet.texts[0])):
            is_label = self.label(column).kind in (Kind.STATION, Kind.FRAME, Kind.WATERLINE)
            if column not in columns and (is_label or (heading < 0 and column == columns[0] - 1)):
                account.mark(sheet, rows, column, Part.LINE)
        along, _, up = map(self.label, columns)
        x, y, z = (unit_of_column(self, rows, column) for column in columns)
        return Table(
            sheet.name,
            points,
            [sheet.place(row, columns[1]) for row in rows],
            (x, y, z),
            knuckles=_marked_rows(self, rows),
            ends=_rows_with(self, rows, "end"),
            contour=_rows_with(self, rows, "profile"),
            line_names=_line_names(self, rows),
            says_stations=along.kind is not None and along.axis is None and x is None,
            says_positions=along.axis == 0,
            says_waterlines=up.kind is not None and up.axis is None and z is None,
            step=1 / 8 if is_imperial(sheet.texts[rows[len(rows) // 2]][columns[1]]) else None,
            kind="a list of points",
        )


def find_points(sheet: Sheet) -> PointList | None:
    return _headed(sheet, (0, 1, 2)) or _bare(sheet)


def refuse_two_columns(sheet: Sheet) -> None:
    """No grid has a single waterline, so this is a list of points that lacks a coordinate."""
    if len(_numeric_columns(sheet)) == 2 and len(_numeric_columns(sheet.transposed)) > 5:
        raise InputError(
            f"{sheet.name} has only two columns of numbers, where a list of points needs x, y "
            "and z. Add the missing column; if this is the profile, give it with --profile."
        )


def read_columns(sheet: Sheet) -> tuple[Floats, list[str | None]]:
    """Points of two or three coordinates, and the unit that the file states for each."""
    headed = (_headed(sheet, axes) for axes in ((0, 1, 2), (0, 1), (0, 2)))
    found = next(filter(None, headed), PointList(sheet, -1, _numeric_columns(sheet)))
    if len(found.columns) not in (2, 3):
        raise InputError(f"{sheet.name}: a list of points needs two or three columns of numbers.")
    rows, points = _read_rows(found)
    others = np.setdiff1d(np.flatnonzero(sheet.is_word.any(axis=1)), [*rows, found.heading])
    remarks = Remarks(sheet.name, (tuple(" ".join(sheet.texts[row]).lower() for row in others),))
    return points, [
        unit_of_column(found, rows, column) or remarks.length_unit(axis) or remarks.length_unit("")
        for axis, column in zip("xyz", found.columns, strict=False)
    ]


def unit_of_column(points: PointList, rows: Ints, column: int) -> str | None:
    """The unit that is written behind the numbers themselves, or in their heading."""
    sheet, found = points.sheet, None
    texts = [sheet.texts[row][column] for row in rows]
    for row, text in zip(rows, texts, strict=True):
        unit = None if re.fullmatch(r"[-+]?\d*[.,]?\d*", text) else sheet.unit_of(row, column)
        if unit and found and unit != found:
            raise sheet.error(row, column, f"is not in {found}, as those before it are.")
        found = found or unit
    for row, text in zip(rows, texts, strict=True) if found == "in" else ():
        if text.isdigit() and int(text) and any(map(is_imperial, texts)):
            raise sheet.error(row, column, feet_or_inches(text))
    above = range(points.heading, rows[0]) if points.heading >= 0 else ()
    headings = (
        sheet.texts[row][column]
        for row in above[:3]
        if not re.search(r"\d", sheet.texts[row][column])
    )
    return found or unit_in_heading(" ".join(headings).replace("_", " "))


def feet_or_inches(text: str) -> str:
    return f"could be in feet or in inches. Write it as {text}-0-0 or 0-{text}-0."


def _check_order(name: str, points: Floats) -> None:
    """Stations often share their heights, and hardly ever their half breadths."""
    _, second, third = (len(np.unique(np.abs(values))) for values in points.T)
    if 2 < second <= len(points) / 4 and third > 3 * second:
        raise InputError(
            f"{name} has no headings, and its second column looks like heights, where half "
            "breadths are expected. Put a row of headings above the columns, such as x, z, y."
        )


def merit_as(axis: int, label: Label) -> int:
    """How surely a heading names a coordinate. Beside `x`, a column `station` only holds labels."""
    if label.kind is Kind.SUM or label.has_figure:
        return 0
    if label.axis == axis:
        return 3 + has_word("x|y|z", label.text.replace("_", " "))
    stand_ins = (f"{words.STATION}|{words.FRAME}", "offsets?|ordinates?", words.WATERLINE)
    return (1 + bool(label.unit)) * (label.axis is None and has_word(stand_ins[axis], label.text))


def _headed(sheet: Sheet, axes: tuple[int, ...]) -> PointList | None:
    for row in np.flatnonzero(sheet.is_word.sum(axis=1) >= len(axes))[:100].tolist():
        filled = np.flatnonzero(sheet.is_word[row])
        merits = np.array(
            [[merit_as(axis, label_at(sheet, row, c)) for c in filled.tolist()] for axis in axes]
        )
        columns = filled[merits.argmax(axis=1)]
        is_clear = ((merits == merits.max(axis=1, keepdims=True)).sum(axis=1) <= 2).all()
        if is_clear and merits.max(axis=1).all() and len(set(columns)) == len(axes):
            below = np.isfinite(sheet.values[row + 1 : row + 6])
            # A title that happens to mention all three axes has numbers with no heading below it.
            unheaded = (below.sum(axis=0) > 3) & ~sheet.is_filled[row]
            if below[:, columns].all(axis=1).any() and unheaded.sum() <= 1:
                return PointList(sheet, row, columns)
    return None


def _numeric_columns(sheet: Sheet) -> Ints:
    counts = np.isfinite(sheet.values).sum(axis=0)
    return np.flatnonzero(counts > 0.5 * counts.max(initial=0))


def _bare(sheet: Sheet) -> PointList | None:
    """Three columns whose first repeats, as a grid's does not, perhaps after one of labels."""
    columns = _numeric_columns(sheet)
    if len(columns) not in (3, 4):
        return None
    whole = sheet.values[np.isfinite(sheet.values[:, columns]).all(axis=1)]
    x = whole[:, columns[-3]]
    if len(columns) == 4:
        steps = np.diff(whole[:, columns[0]])
        counts_rows = len(x) > 8 and (steps == 1).all()
        same_runs = np.array_equal(steps == 0, np.diff(x) == 0)
        if not same_runs and not (counts_rows and (np.diff(x) == 0).mean() > 0.6):
            return None
    return PointList(sheet, -1, columns[-3:]) if len(np.unique(x)) <= 0.6 * len(x) else None


def _read_rows(found: PointList) -> tuple[Ints, Floats]:
    sheet, heading, columns, whole = found.sheet, found.heading, found.columns, found.whole_rows
    if not len(whole):
        raise InputError(f"{sheet.name}: no row has a number for every coordinate.")
    is_number = np.isfinite(sheet.values[:, columns])
    is_number[: heading + 1] = False
    points, is_point = sheet.values[:, columns], is_number.all(axis=1)
    for row in np.flatnonzero(is_number.any(axis=1) & ~is_point).tolist():
        # Beneath headings, a lone first number is a point with a gap, and no count.
        is_first = heading >= 0 and row < whole[0] and is_number[row, 0]
        is_inside = is_first or whole[0] < row < whole[-1]
        # A station's x is often written on its first row only, and a dash stands for no offset.
        is_carried = (
            row > whole[0] and not sheet.texts[row][columns[0]] and is_number[row, 1:].all()
        )
        is_absent = (
            len(columns) == 3
            and is_number[row, 2]
            and sheet.texts[row][columns[1]]
            and sheet.is_blank(row, columns[1])
        )
        if is_carried:
            points[row, 0] = _latest(points[:, 0], row)
        elif is_absent or _is_label(sheet, row, columns, is_inside):
            continue
        else:
            points[row] = [sheet.number(row, column) for column in columns]
        is_point[row] = True
    return np.flatnonzero(is_point), points[is_point]


def _latest(values: Floats, row: int) -> float:
    return next(values[earlier] for earlier in range(row, -1, -1) if np.isfinite(values[earlier]))


def _marked_rows(found: PointList, rows: Ints) -> tuple[int, ...]:
    """A knuckle has `K` or its name beside it, or any mark in a column headed so."""
    sheet = found.sheet
    headed = [c for c in range(len(sheet.texts[0])) if has_word(_KNUCKLE, found.label(c).text)]
    is_marked = sheet.where(lambda text: text.lower() in _KNUCKLE.split("|"))[rows].any(axis=1)
    if headed := [column for column in headed if column not in found.columns]:
        is_set = sheet.where(lambda text: text.lower() not in ("", "0", "-", "no", "false"))
        is_marked |= is_set[np.ix_(rows, headed)].any(axis=1)
    return tuple(np.flatnonzero(is_marked).tolist())


def _rows_with(found: PointList, rows: Ints, mark: str) -> tuple[int, ...]:
    columns = [c for c in range(len(found.sheet.texts[0])) if found.label(c).text.lower() == "mark"]
    is_marked = found.sheet.where(lambda text: text.lower() == mark)[
        np.ix_(rows, np.array(columns, int))
    ]
    return tuple(np.flatnonzero(is_marked.any(axis=1)).tolist())


def _line_names(found: PointList, rows: Ints) -> tuple[str, ...]:
    """From a column that names the line of each point, such as `chine` or `sheer`."""
    sheet = found.sheet
    for column in np.flatnonzero(sheet.is_word[rows].mean(axis=0) > 0.5):
        texts = [sheet.texts[row][column].lower() for row in rows]
        if len(set(texts)) < 100 and any(
            parse_label(text).kind is Kind.LINE for text in set(texts)
        ):
            return tuple(texts)
    return ()


def _is_label(sheet: Sheet, row: int, columns: Ints, is_inside: bool) -> bool:
    """Whether a row with too few numbers is a title, a count or a total, and not a bad point."""
    texts = sheet.texts[row]
    numbers = np.isfinite(sheet.values[row, columns])
    if has_word(rf"{words.SUM}|stations?|frames?|sections?", " ".join(texts)):
        return True
    if is_inside:
        return False
    if numbers[0]:
        return sum(map(bool, texts)) == 1 and not np.isfinite(sheet.values[:row]).any()
    return numbers.sum() < 2
