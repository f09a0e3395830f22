"""Choosing the reader for a file."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...hull.offsets import Offsets
from ...nurbs.arrays import Floats
from ...units import MILLIMETRES
from ..sheet import Sheet, split_lines
from ..workbooks import WORKBOOKS, read_workbook
from .blocks import read_blocks
from .dimensions import Dimensions, to_offsets
from .grid import read_grid
from .named_lines import read_named_lines
from .plain_lines import read_plain_lines
from .points import read_columns, read_points, refuse_two_columns
from .station_files import read_station_file
from .station_files.counted import read_counted_profile
from .table import Table


def read_table_file(
    path: Path, given: Dimensions, sheet: str | None = None
) -> tuple[Offsets, str | None]:
    """The offsets, and the unit in which to read a profile that states none."""
    if path.suffix.lower() in WORKBOOKS:
        table = _table_on(_choose_sheet(path, sheet))
    else:
        lines = read_plain_lines(path)
        table = read_station_file(path.name, lines) or _table_on(split_lines(path.name, lines))
    return to_offsets(table, given), table.units[2] or given.units


def read_sheet(sheet: Sheet, given: Dimensions) -> Offsets:
    return to_offsets(_table_on(sheet), given)


def read_profile(path: Path, usual_unit: str | None) -> Floats:
    units: list[str | None] = [None, None]
    if path.suffix.lower() in WORKBOOKS:
        points, units = read_columns(_choose_sheet(path, None))
    else:
        lines = read_plain_lines(path)
        counted = read_counted_profile(path.name, lines)
        if counted is None:
            points, units = read_columns(split_lines(path.name, lines))
        else:
            points = counted
    return (points * [MILLIMETRES[unit or usual_unit or "m"] for unit in units])[:, [0, -1]]


def with_profile(offsets: Offsets, profile: Floats, name: str) -> Offsets:
    low, high = offsets.points[:, ::2].min(axis=0), offsets.points[:, ::2].max(axis=0)
    margin = np.array([0.3, 1.0]) * (high - low)
    is_near = ((profile > low - margin) & (profile < high + margin)).all()
    if not len(profile) or not is_near or np.ptp(profile[:, 1]) < 0.1 * (high - low)[1]:
        raise InputError(
            f"{name}: the profile does not lie along the stations of {offsets.source}. "
            "Give x and z in the same unit and from the same origin as the offsets."
        )
    return replace(offsets, profile=profile)


def _table_on(sheet: Sheet) -> Table:
    if not any(any(row) for row in sheet.texts):
        raise InputError(f"{sheet.name} is empty.")
    table = read_points(sheet) or read_named_lines(sheet) or read_blocks(sheet)
    if table is None:
        refuse_two_columns(sheet)
    return table or read_grid(sheet)


def _choose_sheet(path: Path, wanted: str | None) -> Sheet:
    sheets = read_workbook(path)
    if wanted is not None:
        if wanted not in sheets:
            raise InputError(f"{path.name} has no sheet '{wanted}', only {', '.join(sheets)}.")
        return sheets[wanted]
    sizes = {title: np.isfinite(sheet.values).sum() for title, sheet in sheets.items()}
    large = [title for title in sheets if sizes[title] >= max(sizes.values()) / 2]
    tables = [title for title in large if _holds_table(sheets[title])] if len(large) > 1 else []
    if len(tables) > 1:
        raise InputError(
            f"{path.name} has tables on the sheets {' and '.join(tables)}. Name one (--sheet)."
        )
    return sheets[max(sheets, key=lambda title: sizes[title])]


def _holds_table(sheet: Sheet) -> bool:
    try:
        return len(_table_on(sheet).points) > 0
    except InputError:
        return False
