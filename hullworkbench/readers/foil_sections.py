"""A foil section from a file of coordinates, in any of the layouts in which they are published."""

import re
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints, norm
from ..nurbs.polyline import signed_area
from .numbers import parse_number
from .splitting import split_lines
from .text import read_lines

FEWEST_POINTS = 7


def read_foil_section(path: Path) -> tuple[Floats, str]:
    """On a chord from (0, 0) to (1, 0), from the tail over the top; and how it was read."""
    rows, line_numbers = _table(path)
    # Lednicer's layout starts with the number of points on either side.
    if len(rows) > 2 and rows[0, :2].min() > 1 and rows[0, :2].sum() == len(rows) - 1:
        rows, line_numbers = rows[1:], line_numbers[1:]
    if np.array_equal(np.diff(rows[:, 0]), np.ones(len(rows) - 1)) and rows.shape[1] > 2:
        rows = rows[:, 1:] if (np.diff(rows[:, 1]) < 0).any() else rows
    order, sides, layout = _outline(rows)
    points = np.column_stack(
        [rows[order, sides - 1 if rows.shape[1] == 4 else 0], rows[order, sides]]
    )
    if layout == "half breadths":
        points[len(rows) :, 1] *= -1
    is_new = np.append(True, norm(np.diff(points, axis=0)) > 0)
    points, line_numbers = points[is_new], line_numbers[order][is_new]
    # A blunt section may be closed by its first point again.
    if len(points) > 3 and (points[0] == points[-1]).all():
        gap = np.abs(points[-2] - points[0])
        keep = slice(None, -1 if gap[0] < gap[1] / 5 else None)
        points, line_numbers = points[keep], line_numbers[keep]
    if len(points) < FEWEST_POINTS:
        raise InputError(f"{path.name} gives {len(points)} points, but {FEWEST_POINTS} are needed.")
    nose = int(np.abs(points[:, 0] - points[0, 0]).argmax())
    chord = (points[0, 0] + points[-1, 0]) / 2 - points[nose, 0]
    points = (points - [points[nose, 0], 0]) / [chord, abs(chord)]
    points[:, 1] -= (points[0, 1] + points[-1, 1]) / 2
    _require_a_foil(path.name, points, nose, line_numbers)
    points = points if signed_area(points) > 0 else points[::-1]
    note = (
        f"{path.name} is read as {layout}: {len(points)} points on a chord of {abs(chord):g}, "
        f"{100 * thickness_of(points):.1f} % thick."
    )
    return points, note


def thickness_of(section: Floats) -> float:
    return float(np.abs(_thicknesses(section, section[:, 0])).max())


def _thicknesses(section: Floats, x: Floats) -> Floats:
    nose = section[:, 0].argmin()
    return np.interp(x, *section[nose::-1].T) - np.interp(x, *section[nose:].T)


def _table(path: Path) -> tuple[Floats, Ints]:
    """The longest block of rows with as many numbers each, and their lines in the file."""
    lines = [re.sub(r"(?<=\S)\s+#.*|[()]", "", line) for line in read_lines(path)]
    sheet = split_lines(path.name, lines)
    cells = [[text for text in row if text] for row in sheet.texts]
    values = [[parse_number(text, sheet.decimal_mark) for text in row] for row in cells]
    counts = np.array([np.isfinite(row).sum() for row in values], int)
    is_plain = np.array([len(row) > 1 and bool(np.isfinite(row[:2]).all()) for row in values])
    if not is_plain.any():
        raise InputError(f"{path.name} has no rows of x and y. A section needs one for each point.")
    width = np.bincount(counts[is_plain]).argmax()
    kept = np.flatnonzero(is_plain & (counts == width))
    for row in range(max(kept[0] - 1, 0), min(kept[-1] + 2, len(cells))):
        # A title may end in a number too, but that is a name such as 0015 and not a coordinate.
        is_data = counts[row] and (
            (re.match(r"[-+.,\d]", cells[row][0]) and row > kept[0])
            or (
                len(cells[row]) <= width + 1
                and re.fullmatch(r"[-+]?(0|\d*[.,]\d+)", cells[row][-1])
            )
        )
        if is_data and row not in kept and (row > kept[0] or _is_in_range(values, kept, row)):
            raise InputError(
                f"{path.name}, line {row + 1}: '{lines[row].strip()}' should be {width} numbers, "
                "as the other rows are."
            )
    rows = np.array([[value for value in values[row] if np.isfinite(value)] for row in kept])
    # A section drawn in space has a coordinate that does not change.
    varies = np.ptp(rows, axis=0) > 0
    if not 2 <= varies.sum() <= 4:
        raise InputError(
            f"{path.name} has {varies.sum()} columns that vary. Give x and y, or x with the upper "
            "and the lower y."
        )
    return rows[:, varies], kept + 1


def _is_in_range(values: list[list[float]], kept: Ints, row: int) -> bool:
    return abs(values[row][-1]) <= np.nanmax([abs(values[other][-1]) for other in kept])


def _outline(rows: Floats) -> tuple[Ints, Ints, str]:
    """The row and the column of each y round the section, and the name of the layout."""
    x, every = rows[:, 0], np.arange(len(rows))
    steps = np.diff(x)
    if (steps >= 0).all() or (steps <= 0).all() or rows.shape[1] > 2:
        back = every if x[0] > x[-1] else every[::-1]
        columns = np.repeat([1, rows.shape[1] - 1], len(rows))
        layout = "half breadths" if rows.shape[1] == 2 else "an upper and a lower column"
        return np.append(back, back[::-1]), columns, layout
    ones = np.ones(len(rows), int)
    jump = int(np.abs(steps).argmax()) + 1
    if np.abs(steps).max() > 0.9 * np.ptp(x):
        one, other = every[:jump], every[jump:]
        order = np.append(one[::-1], other) if x[0] < x[jump - 1] else np.append(one, other[::-1])
        return order, ones, "one side after the other"
    turn = int(np.abs(x - x[0]).argmax())
    # The blunter end is the nose, whichever the list starts from.
    near = [np.abs(x - x[end]) < 0.25 * np.ptp(x) for end in (0, turn)]
    if np.ptp(rows[near[0], 1]) > 1.2 * np.ptp(rows[near[1], 1]):
        tail = turn + int(turn + 1 < len(x) and x[turn + 1] == x[turn])
        order = np.append(every[turn::-1], every[: tail - 1 : -1])
        return order, np.ones(len(order), int), "a loop from the leading edge"
    return every, ones, "a loop from the trailing edge"


def _require_a_foil(name: str, points: Floats, nose: int, line_numbers: Ints) -> None:
    steps = np.diff(points[:, 0]) * np.where(np.arange(len(points) - 1) < nose, -1, 1)
    for step in np.flatnonzero(steps < -1e-3):
        raise InputError(
            f"{name}, line {line_numbers[step + 1]}: x turns back. "
            "The points must run in order round the section."
        )
    if abs(points[0, 0] - points[-1, 0]) > 0.03:
        raise InputError(
            f"{name}: one side of the section stops short of the trailing edge, at line "
            f"{line_numbers[0 if points[0, 0] < points[-1, 0] else -1]}. Give both sides in full."
        )
    thicknesses = _thicknesses(points, points[:, 0])
    thicknesses *= np.sign(thicknesses.sum())
    if thicknesses.min() < -1e-4:
        raise InputError(
            f"{name}, line {line_numbers[thicknesses.argmin()]}: the two sides cross. "
            "Check the sign of y there."
        )
    if not 0.005 < thicknesses.max() <= 0.6:
        raise InputError(
            f"{name}: the section is {100 * thicknesses.max():.3g} % thick, at line "
            f"{line_numbers[thicknesses.argmax()]}. Give x and then y, in the same unit."
        )
