"""Half breadths in a grid of stations by waterlines, either way round."""

import re
from dataclasses import replace

import numpy as np

from ...nurbs.arrays import Floats, Ints
from ..numbers import is_in_eighths, parse_number
from ..sheet import Sheet
from .grid_layout import Layout, Scale, find_layout, is_numbering
from .headings import (
    axes_named,
    has_word,
    remarks_outside,
    unit_in_cells,
    unit_in_remarks,
    without_row_of_units,
)
from .table import Table

_TRIPLE = re.compile(r"\(?([^,;]+)[,;] ?0(?:\.0*)?[,;] ?([^,;)]+)\)?")
_SPOILT_NUMBER = re.compile(r"\d|^#|^[-+]?(nan|inf)$", re.IGNORECASE)


def read_grid(sheet: Sheet) -> Table:
    sheet, units = without_row_of_units(sheet)
    layout = find_layout(sheet)
    body_unit, down_unit = units[layout.columns[0]], units[layout.leading[-1]]
    if down_unit:
        layout = replace(
            layout, down=replace(layout.down, heading=f"{layout.down.heading} ({down_unit})")
        )
    unplaced = _unplaced_columns(sheet, layout)
    remarks = remarks_outside(sheet, np.append(layout.heading_rows, layout.rows))
    profile = _profile_in_text(sheet)
    rows, columns, stations, waterlines = layout.rows, layout.columns, layout.down, layout.across
    titles, station_titles = layout.heading_rows, layout.leading
    if not _stations_run_down(layout):
        sheet, rows, columns = sheet.transposed, columns, rows
        stations, waterlines, titles, station_titles = waterlines, stations, station_titles, titles
    breadths, notes = _half_breadths(sheet, rows, columns, waterlines.values)
    row, column = np.nonzero(np.isfinite(breadths))
    points = np.column_stack(
        [stations.values[row], breadths[row, column], waterlines.values[column]]
    )
    cells = [sheet.place(*at) for at in zip(rows[row], columns[column], strict=True)]
    factors = _factors(sheet, rows, columns, station_titles)
    deck = _deck_columns(sheet, rows, columns, titles, notes)
    if deck and factors is None:
        points, cells = _cut_at_deck(sheet, rows, deck, stations, points, cells)
    in_eighths = any(is_in_eighths(sheet.texts[r][c]) for r in rows for c in columns)
    stated = [unit_in_remarks(sheet.name, remarks, axis) for axis in range(3)]
    x_unit, z_unit = stations.unit or stated[0], waterlines.unit or stated[2]
    y_unit = unit_in_cells(sheet, rows, columns) or body_unit or stated[1] or z_unit or x_unit
    if not is_numbering(stations.values):
        x_unit = x_unit or z_unit or y_unit
    return Table(
        sheet.name,
        points,
        cells,
        (x_unit, y_unit, z_unit or y_unit),
        profile,
        factors=None if factors is None else factors[column],
        says_stations=stations.axis == 0 and not stations.is_position,
        says_waterlines=waterlines.axis == 2 and not waterlines.is_position,
        remarks="\n".join(remarks),
        step=1 / 8 if in_eighths else None,
        notes=(*unplaced, *notes),
    )


def _unplaced_columns(sheet: Sheet, layout: Layout) -> list[str]:
    """Notes on numbers before the grid that are not its labels: a line may have lost its place."""
    notes, heading = [], layout.heading_rows[-1]
    for column in layout.leading[1:]:
        values = sheet.values[layout.rows[np.argsort(layout.down.values)], column]
        steps = np.diff(values[np.isfinite(values)])
        title = sheet.texts[heading][column]
        is_label = (steps >= 0).all() or (steps <= 0).all()
        if len(steps) < len(values) / 2 or (is_label and (steps.any() or not title)):
            continue
        if sheet.is_blank(heading, column) or _SPOILT_NUMBER.search(title):
            raise sheet.error(heading, column, "gives no position for its column. Enter one.")
        notes.append(f"The values headed '{title}' have no position, and are left out.")
    return notes


def _stations_run_down(layout: Layout) -> bool:
    down, across = layout.down, layout.across
    if down.axis != across.axis:
        return down.axis == 0 or across.axis == 2
    return bool(np.ptp(down.values) >= np.ptp(across.values))


def _half_breadths(
    sheet: Sheet, rows: Ints, columns: Ints, heights: Floats
) -> tuple[Floats, list[str]]:
    """Blanks below and above a station are zeros; one between two offsets is left out."""
    values = sheet.values[np.ix_(rows, columns)].copy()
    notes = []
    for row, column in np.argwhere(np.isnan(values)):
        if not sheet.is_blank(rows[row], columns[column]):
            sheet.number(rows[row], columns[column])
    blank = np.isnan(values)
    wide = np.nan_to_num(values) != 0
    # A waterline that was never filled in says nothing, where zeros would close the hull.
    unused = [not any(sheet.texts[row][column] for row in rows) for column in columns]
    for row, column in np.argwhere(blank & ~(unused & (heights > heights.min()))):
        given = heights[wide[row]]
        around = len(given) and given.min() < heights[column] < given.max()
        along = wide[:row, column].any() and wide[row + 1 :, column].any()
        if along and (around or not sheet.texts[rows[row]][columns[column]]):
            place = sheet.place(rows[row], columns[column])
            notes.append(
                f"There is no half breadth in {place}; its neighbours shape the hull there."
            )
        else:
            values[row, column] = 0
    return values, notes


def _factors(sheet: Sheet, rows: Ints, columns: Ints, titles: Ints) -> Floats | None:
    """A table of fractions may give each waterline's greatest half breadth in an extra line."""
    for row in np.setdiff1d(np.arange(len(sheet.texts)), rows):
        if has_word(r"max\w*|factor", " ".join(sheet.texts[row][i] for i in titles)):
            peaks = np.nanmax(np.nan_to_num(sheet.values[np.ix_(rows, columns)]), axis=0)
            given = sheet.values[row, columns]
            is_summary = np.allclose(given, peaks)
            if np.isfinite(given).sum() > len(columns) / 2 and not is_summary:
                return np.array([sheet.number(row, column) for column in columns])
    return None


def _deck_columns(
    sheet: Sheet, rows: Ints, columns: Ints, titles: Ints, notes: list[str]
) -> tuple[int, int] | None:
    """The columns of the deck edge's half breadth and height. Notes any other extra column."""
    extra = {
        column: " ".join(filter(None, (sheet.texts[row][column] for row in titles)))
        for column in range(columns[-1] + 1, len(sheet.texts[0]))
        if np.isfinite(sheet.values[rows, column]).mean() > 0.5
    }
    deck = [column for column, title in extra.items() if has_word("deck|sheer", title)]
    deck.sort(key=lambda column: 2 in axes_named(extra[column]))
    usable = [2 in axes_named(extra[column]) for column in deck] == [False, True]
    for column, title in extra.items():
        if not title:
            sheet.number(titles[-1], column)
        if not (usable and column in deck):
            notes.append(f"The values headed '{title}' have no height, and are left out.")
    return (deck[0], deck[1]) if usable else None


def _cut_at_deck(
    sheet: Sheet,
    rows: Ints,
    deck: tuple[int, int],
    stations: Scale,
    points: Floats,
    cells: list[str],
) -> tuple[Floats, list[str]]:
    keep = np.ones(len(points), bool)
    edge, places = [], []
    for row, x in zip(rows, stations.values, strict=True):
        if not all(sheet.is_blank(row, column) for column in deck):
            y, z = (sheet.number(row, column) for column in deck)
            keep &= (points[:, 0] != x) | (points[:, 2] < z)
            edge.append([x, y, z])
            places.append(sheet.place(row, deck[0]))
    return np.vstack([points[keep], edge]), [*np.array(cells)[keep].tolist(), *places]


def _profile_in_text(sheet: Sheet) -> Floats:
    """Cells such as `12.5, 0, 3` anywhere on the sheet are points of the centreline."""
    matches = (_TRIPLE.fullmatch(text) for column in sheet.transposed.texts for text in column)
    points = np.array([[parse_number(m[i].strip()) for i in (1, 2)] for m in matches if m])
    points = points.reshape(-1, 2)
    return points[np.isfinite(points).all(axis=1)]
