"""Stations as blocks of y and z, each under a title that says where it lies."""

import re

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Ints
from ..numbers import parse_number
from ..sheet import Sheet
from .headings import axes_named, remarks_outside, unit_in_cells, unit_in_heading, unit_in_remarks
from .table import Table

_NUMBER = r"([-+]?(?:\d+(?:[.,]\d+)?|[.,]\d+))\s*(mm|cm|m|ft|in)?\b"
_POSITION = re.compile(rf"(?:\b(?:x|at|pos\w*|dist\w*)|@)\s*(?:[(\[](\w+)[)\]])?[\s:=]*{_NUMBER}")
_NAMED = re.compile(rf"(?:(?:station|stn?|sta|frame|fr|section)\W*?(?:no\.?)?)?()\s*{_NUMBER}\W*")

#: The cells of the title, the rows of the points, and their columns of y and z.
Block = tuple[list[str], Ints, Ints]


def read_blocks(sheet: Sheet) -> Table | None:
    blocks = _side_by_side(sheet) or _one_below_another(sheet)
    if len(blocks) < 2:
        return None
    points, cells, units, is_numbered = [], [], set(), False
    for title, rows, (y, z) in blocks:
        found = [m for text in title if (m := _POSITION.search(text))]
        is_numbered |= not found and any(map(axes_named, title))
        found = found or [m for text in title if (m := _NAMED.fullmatch(text))]
        if not found:
            raise InputError(
                f"{sheet.name}, {sheet.place(rows[0], y)}: nothing says where this station lies. "
                "Put a title such as 'x = 12.5' above it."
            )
        x = parse_number(found[0][2], sheet.decimal_mark)
        units.add(found[0][3] or unit_in_heading(found[0][1] or ""))
        points += [[x, sheet.number(row, y), sheet.number(row, z)] for row in rows]
        cells += [sheet.place(row, y) for row in rows]
    if len(units - {None}) > 1:
        raise InputError(f"{sheet.name}: the stations' positions are in several units. Use one.")
    _, rows, columns = blocks[0]
    remarks = remarks_outside(sheet, np.concatenate([rows for _, rows, _ in blocks]))
    y_unit, z_unit = (
        unit_in_cells(sheet, rows, columns[[side]])
        or unit_in_heading(sheet.texts[rows[0] - 1][columns[side]] * _has_headings(sheet, rows[0]))
        or unit_in_remarks(sheet.name, remarks[:1], side + 1)
        for side in (0, 1)
    )
    x_unit = next(filter(None, units), None) or unit_in_remarks(sheet.name, remarks[:1], 0)
    return Table(
        sheet.name,
        np.array(points),
        cells,
        (x_unit, y_unit, z_unit),
        says_stations=is_numbered and not any(units),
        remarks="\n".join(remarks),
    )


def _axes(sheet: Sheet, row: int) -> list[int]:
    """The axis that each cell of a row of headings names, or -1."""
    return [
        (axes_named(text) or [-1])[0] * (not re.search(r"\d", text)) for text in sheet.texts[row]
    ]


def _has_headings(sheet: Sheet, first_row: int) -> bool:
    return {1, 2} <= set(_axes(sheet, first_row - 1))


def _side_by_side(sheet: Sheet) -> list[Block]:
    for row in np.flatnonzero(np.isnan(sheet.values).all(axis=1))[:100].tolist():
        axes = np.array(_axes(sheet, row))
        ys, zs = np.flatnonzero(axes == 1), np.flatnonzero(axes == 2)
        if len(ys) > 2 and len(ys) == len(zs) and (np.abs(ys - zs) == 1).all():
            blocks = []
            for pair in np.column_stack([ys, zs]):
                above = (texts[pair.min() : pair.max() + 1] for texts in sheet.texts[:row])
                title = [" ".join(texts).lower().strip() for texts in above][::-1]
                rows = (
                    row + 1 + np.flatnonzero(np.isfinite(sheet.values[row + 1 :, pair]).any(axis=1))
                )
                blocks += [(title, rows, pair)] if len(rows) else []
            return blocks
    return []


def _one_below_another(sheet: Sheet) -> list[Block]:
    filled = np.array([[bool(text) for text in row] for row in sheet.texts])
    numbers = np.isfinite(sheet.values)
    is_pair = (filled.sum(axis=1) == 2) & (numbers.sum(axis=1) == 2)
    if is_pair.sum() < 6 or (numbers.sum(axis=1) > 2).any():
        return []
    groups: list[tuple[list[str], list[int]]] = [([], [])]
    for row in np.flatnonzero(filled.any(axis=1)).tolist():
        text = " ".join(filter(None, sheet.texts[row])).lower()
        # A pair with one spoilt number is a point, for its cell to be named.
        is_spoilt = filled[row].sum() == 2 and numbers[row].any() and not axes_named(text)
        if is_pair[row] or (is_spoilt and groups[-1][1]):
            groups[-1][1].append(row)
        elif groups[-1][1]:
            groups.append(([text], []))
        else:
            groups[-1][0].insert(0, text)
    groups = [(title, rows) for title, rows in groups if rows]
    if not groups:
        return []
    first = groups[0][1][0]
    named = [axis for axis in _axes(sheet, first - 1) if axis > 0] if first else []
    order = -1 if named == [2, 1] else 1
    return [
        (title, np.array(rows), np.flatnonzero(filled[rows[0]])[::order]) for title, rows in groups
    ]
