"""Reading a file or a spreadsheet of offsets, from its cells to points in millimetres."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...hull.offsets import Offsets
from ...nurbs.arrays import Floats
from ...units import MILLIMETRES
from ..sheet import Sheet
from ..splitting import split_lines
from ..text import read_lines
from ..workbooks import WORKBOOKS, read_workbook
from .account import Account, Part
from .finding.choosing import choose, remarks_round
from .finding.joining import Loft
from .finding.points import read_columns
from .finding.profiles import Profile
from .plain_lines import plain_lines
from .reading import Reading
from .station_files import read_station_file
from .station_files.counted import read_counted_profile
from .understanding.assembly import offsets_of_loft
from .understanding.finishing import finished
from .understanding.lists import offsets_of_table
from .understanding.scales import Scales
from .words.remarks import Remarks, names_particular


def read_table_file(path: Path, reading: Reading, account: Account) -> Offsets:
    """`account` is filled as far as the reading gets, even if it ends in a question."""
    if path.suffix.lower() in WORKBOOKS:
        return read_sheets(path.name, read_workbook(path), reading, account)
    lines = read_lines(path)
    if reading.cell_range is None and (table := read_station_file(path.name, lines)):
        scales = Scales(path.name, reading, Remarks(path.name), account)
        return finished(offsets_of_table(table, scales, is_typed=False), scales)
    return read_sheets(
        path.name, {"": split_lines(path.name, plain_lines(lines))}, reading, account
    )


def read_sheets(name: str, sheets: dict[str, Sheet], reading: Reading, account: Account) -> Offsets:
    account.sheets = sheets
    chosen = choose(name, sheets, reading)
    if len(chosen.areas) == 1:
        name = sheets[next(iter(chosen.areas))].name
    account.choices["Cells"] = chosen.ranges(sheets)
    scales = Scales(name, reading, remarks_round(name, chosen, sheets, reading), account)
    if isinstance(chosen.table, Loft):
        offsets = offsets_of_loft(chosen.table, scales)
    else:
        offsets = offsets_of_table(chosen.table.read(account), scales)
    for profile in chosen.profiles:
        offsets = _with_own_profile(offsets, profile, account)
    for sheet in sheets.values():
        _mark_particulars(sheet, account)
    return finished(offsets, scales)


def _mark_particulars(sheet: Sheet, account: Account) -> None:
    """Figures that follow or stand under a name such as `Beam`, which were read as remarks."""
    unused = np.isfinite(sheet.values) & (account.parts(sheet) == Part.UNUSED)
    if sheet.is_hidden or not unused.any():
        return
    is_named = np.pad(sheet.where(names_particular), ((1, 0), (2, 0)))
    is_alone = unused & ~np.pad(unused, ((0, 1), (0, 0)))[1:]
    follows = is_named[1:, 1:-1] | is_named[1:, :-2] & np.isnan(np.roll(sheet.values, 1, axis=1))
    account.parts(sheet)[unused & follows | is_alone & is_named[:-1, 2:]] = Part.PARTICULAR


def read_profile(path: Path, usual_unit: str | None) -> Floats:
    units: list[str | None] = [None, None]
    if path.suffix.lower() in WORKBOOKS:
        sheets = read_workbook(path).values()
        largest = max(
            sheets, key=lambda sheet: (not sheet.is_hidden, np.isfinite(sheet.values).sum())
        )
        points, units = read_columns(largest)
    else:
        lines = plain_lines(read_lines(path))
        counted = read_counted_profile(path.name, lines)
        if counted is None:
            points, units = read_columns(split_lines(path.name, lines))
        else:
            points = counted
    return (points * [MILLIMETRES[unit or usual_unit or "m"] for unit in units])[:, [0, -1]]


def with_profile(offsets: Offsets, profile: Floats, name: str) -> Offsets:
    if not _lies_along(profile, offsets):
        raise InputError(
            f"{name}: the profile does not lie along the stations of {offsets.source}. "
            "Give x and z in the same unit and from the same origin as the offsets."
        )
    return replace(offsets, profile=profile)


def _lies_along(profile: Floats, offsets: Offsets) -> bool:
    low, high = offsets.points[:, ::2].min(axis=0), offsets.points[:, ::2].max(axis=0)
    margin = np.array([0.3, 1.0]) * (high - low)
    is_near = ((profile > low - margin) & (profile < high + margin)).all()
    return bool(len(profile) and is_near and np.ptp(profile[:, 1]) >= 0.1 * (high - low)[1])


def _with_own_profile(offsets: Offsets, profile: Profile, account: Account) -> Offsets:
    """One that does not belong to these stations stays among the numbers that are not used."""
    if not len(offsets.points):
        return offsets
    sign = -1 if account.choices["Heights"] == "down" else 1
    units = (own or usual for own, usual in zip(profile.units, account.units[::2], strict=True))
    points = profile.points * [MILLIMETRES[unit] for unit in units] * [1, sign]
    ends = offsets.points[:, 0].min(), offsets.points[:, 0].max()
    reaches_end = np.abs(points[:, :1] - ends).min(initial=np.inf) < 0.1 * np.ptp(ends)
    if not (_lies_along(points, offsets) and reaches_end):
        account.notes.append(
            f"The profile at {profile.sheet.place(*profile.cells[0])} does not lie along the "
            "stations, and is left out."
        )
        return offsets
    for cell in profile.cells:
        account.mark(profile.sheet, *cell, Part.OFFSET)
    return replace(offsets, profile=np.vstack([offsets.profile, points]))
