"""A list of points: one row each, with columns for x, y and z, or for x and z in a profile."""

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints
from ..sheet import Sheet
from .headings import (
    axes_named,
    has_word,
    names_position,
    remarks_outside,
    unit_in_cells,
    unit_in_heading,
    unit_in_remarks,
)
from .table import Table


def read_points(sheet: Sheet) -> Table | None:
    found = _headed_columns(sheet, (0, 1, 2)) or _bare_columns(sheet)
    if found is None:
        return None
    heading, columns = found
    rows, points = _read_rows(sheet, heading, columns)
    if heading < 0:
        _check_order(sheet.name, points)
    x, y, z = (_unit(sheet, heading, rows, column, axis) for axis, column in enumerate(columns))
    says_stations = heading >= 0 and not names_position(sheet.texts[heading][columns[0]])
    return Table(
        sheet.name,
        points,
        [sheet.place(row, columns[1]) for row in rows],
        (x, y, z),
        knuckles=_marked_rows(sheet, heading, rows),
        says_stations=says_stations,
        remarks="\n".join(remarks_outside(sheet, rows)),
    )


def refuse_two_columns(sheet: Sheet) -> None:
    """No grid has a single waterline, so this is a list of points that lacks a coordinate."""
    if len(_numeric_columns(sheet)) == 2 and len(_numeric_columns(sheet.transposed)) > 5:
        raise InputError(
            f"{sheet.name} has only two columns of numbers, where a list of points needs x, y "
            "and z. Add the missing column; if this is the profile, give it with --profile."
        )


def _check_order(name: str, points: Floats) -> None:
    """Stations often share their heights, and hardly ever their half breadths."""
    _, second, third = (len(np.unique(np.abs(values))) for values in points.T)
    if 2 < second <= len(points) / 4 and third > 3 * second:
        raise InputError(
            f"{name} has no headings, and its second column looks like heights, where half "
            "breadths are expected. Put a row of headings above the columns, such as x, z, y."
        )


def read_columns(sheet: Sheet) -> tuple[Floats, list[str | None]]:
    """Points of two or three coordinates, and the unit that the file states for each."""
    headed = (_headed_columns(sheet, axes) for axes in ((0, 1, 2), (0, 1), (0, 2)))
    heading, columns = next(filter(None, headed), (-1, _numeric_columns(sheet)))
    if len(columns) not in (2, 3):
        raise InputError(f"{sheet.name}: a list of points needs two or three columns of numbers.")
    rows, points = _read_rows(sheet, heading, columns)
    return points, [
        _unit(sheet, heading, rows, column, axis) for axis, column in enumerate(columns)
    ]


def _headed_columns(sheet: Sheet, axes: tuple[int, ...]) -> tuple[int, Ints] | None:
    for row in np.flatnonzero(np.isnan(sheet.values).all(axis=1))[:100]:
        texts = sheet.texts[row]
        named = [axes_named(text)[:1] for text in texts]
        options = [[c for c, name in enumerate(named) if name == [axis]] for axis in axes]
        if all(0 < len(columns) <= 2 for columns in options):
            # Beside `x`, a column `station` only holds labels.
            columns = [
                max(found, key=lambda c: (has_word("x|y|z", texts[c]), names_position(texts[c])))
                for found in options
            ]
            below = np.isfinite(sheet.values[row + 1 : row + 6])
            if below[:, columns].all(axis=1).any() and not _is_wider(below, texts):
                return int(row), np.array(columns)
    return None


def _is_wider(is_number: Ints, headings: list[str]) -> bool:
    """A title that happens to mention all three axes has columns of numbers with no heading."""
    return sum(not headings[column] for column in np.flatnonzero(is_number.any(axis=0))) > 1


def _numeric_columns(sheet: Sheet) -> Ints:
    counts = np.isfinite(sheet.values).sum(axis=0)
    return np.flatnonzero(counts > 0.5 * counts.max(initial=0))


def _bare_columns(sheet: Sheet) -> tuple[int, Ints] | None:
    """Three columns whose first repeats, as a grid's does not, perhaps after one of labels."""
    columns = _numeric_columns(sheet)
    if len(columns) not in (3, 4):
        return None
    x = sheet.values[np.isfinite(sheet.values[:, columns]).all(axis=1), columns[-3]]
    if len(columns) == 4:
        labels = sheet.values[np.isfinite(sheet.values[:, columns]).all(axis=1), columns[0]]
        counts_rows = len(x) > 8 and (np.diff(labels) == 1).all()
        same_runs = np.array_equal(np.diff(labels) == 0, np.diff(x) == 0)
        if not same_runs and not (counts_rows and (np.diff(x) == 0).mean() > 0.6):
            return None
    return (-1, columns[-3:]) if len(np.unique(x)) <= 0.6 * len(x) else None


def _read_rows(sheet: Sheet, heading: int, columns: Ints) -> tuple[Ints, Floats]:
    is_number = np.isfinite(sheet.values[:, columns])
    is_number[: heading + 1] = False
    whole = np.flatnonzero(is_number.all(axis=1))
    if not len(whole):
        raise InputError(f"{sheet.name}: no row has a number for every coordinate.")
    rows: list[int] = []
    points: list[Floats] = []
    for row in np.flatnonzero(is_number.any(axis=1)).tolist():
        point = sheet.values[row, columns]
        if not is_number[row].all():
            # Beneath headings, a lone first number is a point with a gap, and no count.
            is_first = heading >= 0 and row < whole[0] and is_number[row, 0]
            if _is_label(sheet, row, columns, is_inside=is_first or whole[0] < row < whole[-1]):
                continue
            # A station's x is often written on its first row only.
            if points and not sheet.texts[row][columns[0]]:
                point = np.array([points[-1][0], *(sheet.number(row, c) for c in columns[1:])])
            else:
                point = np.array([sheet.number(row, column) for column in columns])
        rows.append(row)
        points.append(point)
    return np.array(rows), np.array(points)


def _marked_rows(sheet: Sheet, heading: int, rows: Ints) -> tuple[int, ...]:
    """A knuckle has `K` or its name beside it, or any mark in a column headed so."""
    words = "k|kn|knuckle|chine"
    headed = [
        c for c, text in enumerate(sheet.texts[heading]) if heading >= 0 and has_word(words, text)
    ]
    return tuple(
        index
        for index, row in enumerate(rows)
        if any(text.lower() in words.split("|") for text in sheet.texts[row])
        or any(sheet.texts[row][c].lower() not in ("", "0", "-", "no", "false") for c in headed)
    )


def _is_label(sheet: Sheet, row: int, columns: Ints, is_inside: bool) -> bool:
    """Whether a row with too few numbers is a title, a count or a total, and not a bad point."""
    texts = sheet.texts[row]
    numbers = np.isfinite(sheet.values[row, columns])
    if has_word(r"totals?|sum|mean|average|stations?|frames?|sections?", " ".join(texts)):
        return True
    if is_inside:
        return False
    if numbers[0]:
        return sum(map(bool, texts)) == 1 and not np.isfinite(sheet.values[:row]).any()
    return numbers.sum() < 2


def _unit(sheet: Sheet, heading: int, rows: Ints, column: int, axis: int) -> str | None:
    above = [sheet.texts[row][column] for row in range(heading, rows[0])] if heading >= 0 else []
    remarks = remarks_outside(sheet, np.append(rows, heading))
    return (
        unit_in_cells(sheet, rows, np.array([column]))
        or unit_in_heading(" ".join(above))
        or unit_in_remarks(sheet.name, remarks, axis)
    )
