"""A boatbuilder's table: the heights and the half breadths of named lines at each station."""

import re

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ..numbers import is_in_eighths
from ..sheet import Sheet
from .headings import (
    axes_named,
    has_word,
    remarks_outside,
    unit_in_cells,
    unit_in_heading,
    unit_in_remarks,
)
from .table import Table

_HULL_LINES = r"sheer|gunwale|deck ?edge|chines?|knuckle|keel|rabbet|bottom|fairbody|profile"
_TOP = r"sheer|gunwale|deck ?edge"
_FITTINGS = r"skeg|coaming|cabin|house|crown|rudder|fin|rail|sole|seat|wl|waterline|butt\w*|diag\w*"
_ENDS = r"stem|bow|stern|transom|[af]\.?p\.?"
_UNIT = re.compile(r"[(\[](?:mm|cm|m|ft|in)[)\]]")
#: No boat is shorter than this many beams, nor twelve times as long: that tells feet from inches.
SHORTEST_BOAT = 1.5


def read_named_lines(sheet: Sheet) -> Table | None:
    for turned in (sheet, sheet.transposed):
        first = _first_column_of_numbers(turned)
        lines = _lines(turned, first)
        if any(has_word(_HULL_LINES, name) for name in lines[1].keys() & lines[2].keys()):
            return _read(turned, first, lines)
    return None


def _first_column_of_numbers(sheet: Sheet) -> int:
    counts = np.isfinite(sheet.values).sum(axis=0)
    return int(np.argmax(counts >= max(2, counts.max(initial=0) / 3)))


def _lines(sheet: Sheet, first: int) -> list[dict[str, int]]:
    """For each axis, the row of each name. A group's title holds until the next."""
    lines: list[dict[str, int]] = [{}, {}, {}]
    axis = 0
    for row, texts in enumerate(sheet.texts):
        if texts[0].startswith("#") and not sheet.is_transposed:
            continue
        label = " ".join(text for text in texts[:first] if not text.startswith("#"))
        words = _UNIT.sub(" ", label.lower()).replace("_", " ").split()
        named = [word for word in words if axes_named(word) and not has_word(_FITTINGS, word)]
        axis = axes_named(named[0])[0] if named else axis
        if np.isfinite(sheet.values[row, first:]).sum() >= 2:
            name = " ".join(word for word in words if axis == 0 or word not in [*named, "half"])
            lines[axis][name] = row
    return lines


def _read(sheet: Sheet, first: int, lines: list[dict[str, int]]) -> Table:
    stations, breadths, heights = lines
    if not stations:
        raise InputError(f"{sheet.name}: no row gives the position of each station. Add one.")
    x_name = max(
        stations, key=lambda name: _as_positions(name, sheet.values[stations[name], first:])
    )
    x_row = stations[x_name]
    columns = np.array([c for c in range(first, len(sheet.texts[0])) if sheet.texts[x_row][c]])
    for column in (c for c in columns if re.fullmatch(_ENDS, sheet.texts[x_row][c].lower())):
        raise InputError(
            f"{sheet.name}, {sheet.place(x_row, column)}: '{sheet.texts[x_row][column]}' does not "
            "say where that station is. Write its number or position as for the others, such as "
            "0, or 6.5 for half a spacing beyond station 6."
        )
    names = [name for name in heights if not has_word(_FITTINGS, name)]
    names = [name for name in names if name in breadths or has_word("keel|profile|fairbody", name)]
    points, cells = [], []
    for column in columns:
        x = sheet.number(x_row, column)
        section = []
        for name in names:
            z_row, y_row = heights[name], breadths.get(name, heights[name])
            if not (sheet.is_blank(z_row, column) or sheet.is_blank(y_row, column)):
                y = sheet.number(y_row, column) if name in breadths else 0.0
                section.append((sheet.number(z_row, column), y, name, y_row))
        top = min((z for z, _, name, _ in section if has_word(_TOP, name)), default=np.inf)
        for z, y, _, row in sorted(section):
            if z <= top:
                points.append([x, y, z])
                cells.append(sheet.place(row, column))
    rows = np.array([*breadths.values(), *heights.values()])
    # Whichever way the table runs, its titles are written across the page.
    remarks = remarks_outside(sheet, np.append(rows, x_row))
    if sheet.is_transposed:
        remarks = remarks_outside(sheet.transposed, np.arange(first - 1, columns[-1] + 1))
    in_eighths = any(is_in_eighths(sheet.texts[row][column]) for row in rows for column in columns)
    unit, x_unit = (
        unit_in_cells(sheet, own, columns)
        or unit_in_heading(" ".join(text for row in own for text in sheet.texts[row][:first]))
        or unit_in_remarks(sheet.name, remarks, axis)
        for own, axis in ((rows, 1), (np.array([x_row]), 0))
    )
    if in_eighths and not x_unit:
        x_unit = _feet_or_inches(np.array(points))
    left_out = sorted((heights.keys() | breadths.keys()) - set(names))
    notes = [f"The solid leaves out these lines: {', '.join(left_out)}."] if left_out else []
    has_offsets = np.isfinite(sheet.values[rows]).sum(axis=0) > len(rows) / 2
    notes += [
        f"The station of {sheet.place(x_row, column)} has no position, and is left out."
        for column in range(first, len(has_offsets))
        if has_offsets[column] and column not in columns
    ]
    return Table(
        sheet.name,
        np.array(points),
        cells,
        (x_unit or unit, unit, unit),
        says_stations=_says_numbers(x_name),
        remarks="\n".join(remarks),
        step=1 / 8 if in_eighths else None,
        notes=tuple(notes),
    )


def _says_numbers(name: str) -> bool:
    """By its last words, since any titles above a column come before its heading."""
    return bool(re.search(r"\b(?:station|stn|sta)s?\.?(?: ?(?:no\.?|#|number|-))?$", name))


def _as_positions(name: str, values: Floats) -> tuple[bool, bool, float]:
    """How likely a row is to give the stations' x, rather than their numbers or something else."""
    known = values[np.isfinite(values)]
    runs_one_way = bool((np.diff(known) > 0).all() or (np.diff(known) < 0).all())
    is_numbers = _says_numbers(name) and np.abs(known).max() <= 40
    return runs_one_way, not is_numbers, float(np.abs(known).sum())


def _feet_or_inches(points: Floats) -> str:
    beams = np.ptp(points[:, 0]) / (2 * points[:, 1].max())
    return "in" if beams >= SHORTEST_BOAT else "ft"
