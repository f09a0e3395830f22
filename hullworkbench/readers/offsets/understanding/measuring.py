"""The values of a table of lines in millimetres, from one datum."""

from dataclasses import dataclass, replace

import numpy as np

from ....nurbs.arrays import Floats
from ....units import MILLIMETRES, metres
from ...numbers import is_imperial
from ..account import Part
from ..finding.joining import Cell, Line, Station
from ..finding.points import feet_or_inches
from ..words import vocabulary as words
from ..words.lengths import FRACTION
from ..words.vocabulary import has_word
from .judging import whole_beam, widest
from .lines import Lines
from .numbering import check_counting, numbered_waterlines, span_of
from .scales import Axis, Scales, relatives
from .stations import Stations
from .waterlines import place_waterlines


@dataclass(eq=False)
class Measured:
    """A table in millimetres: where its stations and waterlines lie, and each line's values."""

    stations: Stations
    x: Floats
    levels: Floats
    #: What each value of a line is multiplied by.
    per_unit: dict[Line, float]
    #: The same for figures that stand outside the lines, along x, y and z.
    usual: Floats
    #: Added to the heights of a line, where they start from the design waterline.
    lifts: dict[Line, float]

    def value(self, line: Line, station: Station) -> float:
        cell = line.cells.get(station)
        return (
            np.nan if cell is None else cell.value * self.per_unit[line] + self.lifts.get(line, 0)
        )


def measure(lines: Lines, stations: Stations, scales: Scales) -> Measured:
    _require_numbers(lines, stations)
    cells = [cell for line in lines.offsets for cell in _cells(line, stations)]
    in_inches = any(is_imperial(cell.text, cell.sheet.dashes) for cell in cells)
    for cell in cells if in_inches else ():
        _refuse_plain_number(cell, cells)
    y, per_unit = _axis(lines.breadths, stations, scales, "y")
    if not len(y.values):
        raise scales.ask("the table has no half breadths. Say which cells to read (--range).")
    levels, is_relative = (
        place_waterlines(lines, scales) if lines.waterlines else (Axis(np.empty(0)), False)
    )
    heights, of_heights = _axis(lines.heights + lines.buttocks, stations, scales, "z")
    share = 1.0
    if stations.factors or scales.has_shares(
        stations.figures,
        y,
        np.append(levels.values, heights.values) * (not levels.is_given),
        not stations.is_position,
    ):
        whole = 2 if stations.factors else whole_beam(y.values)
        y, share = scales.from_shares(y, "beam", whole), scales.dimension("beam").value / whole
        for line in lines.waterlines:
            if stations.factors is None or stations.factors not in line.cells:
                continue
            cell = line.cells[stations.factors]
            per_unit[line] *= cell.sheet.number(cell.row, cell.column)
            scales.account.mark(*cell, Part.OFFSET)
        if not levels.unit and np.abs(levels.values).max(initial=0) <= 3:
            levels = replace(levels, unit=FRACTION, may_count=False)
        if not heights.unit and np.abs(heights.values).max(initial=0) <= 3:
            heights = replace(heights, unit=FRACTION)
        if not stations.unit and np.ptp(stations.figures) <= 2:
            stations = replace(stations, unit=FRACTION)
        elif (
            not stations.is_position
            and not scales.reading.station_spacing
            and not scales.remarks.spacing("station")
        ):
            scales.from_shares(y, "length", span_of(stations.figures))
    x = stations.place(scales)
    if levels.is_share:
        levels = scales.from_shares(levels, "draft")
    if heights.is_share and len(heights.values):
        before, heights = np.abs(heights.values).max(), scales.from_shares(heights, "draft")
        of_heights = dict.fromkeys(of_heights, np.abs(heights.values).max() / (before or 1))
    # The depth is best told by the heights, unless they are only a deck's or a keel's.
    z = (
        replace(heights, values=np.append(heights.values, 0))
        if len(lines.heights) > 1 or not lines.waterlines
        else levels
    )
    usual = scales.millimetres(x, y, z, in_inches)
    depth = np.ptp(z.values) * usual[2]
    per_level, per_height = (
        usual[2] if axis.values is z.values else _per_unit(axis, usual, depth, scales)
        for axis in (levels, heights)
    )
    per_height = usual[2] if z is not levels else per_height
    size = np.array([np.ptp(x.values), 2 * widest(y.values), 0]) * usual
    if (
        levels.may_count
        and z is not levels
        and not 0.15 * depth < np.abs(levels.values).max() * per_level < 1.3 * depth
    ):
        raise numbered_waterlines(scales, levels.values)
    check_counting(scales, x, levels, np.array([*usual[:2], per_level]), size)
    per_unit = {line: ratio * share * usual[1] for line, ratio in per_unit.items()}
    per_unit |= {line: ratio * per_height for line, ratio in of_heights.items()}
    for line, subject in [*((a, 1) for a in lines.diagonals), *((a, 0) for a in lines.runs)]:
        per_unit[line] = MILLIMETRES.get(_own_unit(line, stations, scales) or "", usual[subject])
    table = Measured(
        stations,
        x.values * usual[0] + stations.overhangs(usual[0]),
        levels.values * per_level,
        per_unit,
        np.array([*usual[:2], per_height]),
        {},
    )
    _bring_to_one_datum(lines, table, is_relative, scales)
    return table


def _require_numbers(lines: Lines, stations: Stations) -> None:
    ends = (*stations.raked, *stations.contours, *stations.breadths.values())
    for line in [*lines.offsets, *lines.runs]:
        for station in (*stations.plane, *ends):
            if (cell := line.cells.get(station)) and cell.sheet.is_word[cell.row, cell.column]:
                cell.sheet.number(cell.row, cell.column)


def _cells(line: Line, stations: Stations) -> list[Cell]:
    cells = (line.cells.get(station) for station in (*stations.plane, *stations.raked))
    return [cell for cell in cells if cell and np.isfinite(cell.value)]


def _own_unit(line: Line, stations: Stations, scales: Scales) -> str | None:
    """The unit that is written in a line's cells or in its heading."""
    cells, found = _cells(line, stations), None
    for cell in cells:
        if cell.unit and found and cell.unit != found:
            raise cell.error(f"is not in {found}, as those before it are.")
        found = found or cell.unit
    # The unit in `WL 0.5 (m)` may be that of the 0.5 alone.
    is_sure = line.label.number is None or (
        line.label.axis is not None and has_word(words.QUANTITIES[1], line.label.text)
    )
    return found or (line.label.unit if is_sure or not scales.remarks.unit("y") else None)


def _axis(
    group: list[Line], stations: Stations, scales: Scales, subject: str
) -> tuple[Axis, dict[Line, float]]:
    """The values of these lines in one unit, and what each line's were multiplied by for that."""
    units = {line: _own_unit(line, stations, scales) for line in group}
    unit = next(filter(None, units.values()), None)
    ratios = {
        line: MILLIMETRES.get(own or unit or "", 1) / MILLIMETRES.get(unit or "", 1)
        for line, own in units.items()
    }
    values = [line.values(stations.plane) * ratios[line] for line in group]
    known = np.concatenate([np.empty(0), *values])
    return scales.axis(known[np.isfinite(known)], unit, subject), ratios


def _refuse_plain_number(cell: Cell, cells: list[Cell]) -> None:
    if (
        cell.text.isdigit()
        and cell.value
        and sum(other.text.isdigit() for other in cells if other.value) < len(cells) / 4
    ):
        raise cell.error(feet_or_inches(cell.text))


def _per_unit(axis: Axis, usual: Floats, depth: float, scales: Scales) -> float:
    """For heights beside those that set the depth: the first unit in which they lie within it."""
    unit = axis.unit if axis.is_given else scales.reading.overruling_units[2] or axis.unit
    if unit or not axis.values.any():
        return MILLIMETRES.get(unit or "", usual[2])
    own = next((name for name, size in MILLIMETRES.items() if size == usual[2]), "m")
    sizes = [MILLIMETRES[unit] for unit in (*relatives(axis.hint or own), *relatives(own))]
    top = np.abs(axis.values).max()
    return next((size for size in sizes if 0.13 * depth < top * size < 2.5 * depth), sizes[0])


def _bring_to_one_datum(lines: Lines, table: Measured, is_relative: bool, scales: Scales) -> None:
    """Some lines may be measured from the design waterline, and some of those downwards."""
    vertical = lines.heights + lines.buttocks
    floating = [
        a
        for a in vertical
        if has_word(rf"{words.DESIGN_WATERLINE}|water\W?line|wl", a.label.origin)
    ]
    is_mixed = 0 < sum(line.label.is_down for line in vertical) < len(vertical)
    for line in vertical:
        values = line.values(table.stations.plane)
        if line.label.is_down and (is_mixed or line in floating) and not (values < 0).any():
            table.per_unit[line] *= -1
    is_signed = any(
        np.nanmin(table.per_unit[a] * a.values(table.stations.plane), initial=0)
        < -0.1 * np.abs(table.levels).max(initial=0)
        for a in vertical
    )
    on_base = [line for line in vertical if line not in floating]
    if not (
        (floating and (on_base or (lines.waterlines and not is_relative and not is_signed)))
        or (is_relative and on_base and not is_signed)
    ):
        return
    if not (height := scales.dimension("draft")):
        raise scales.ask(
            "some lines are measured from the design waterline and others from the base, and "
            "nothing says how far apart those are. Give the waterline's height (--draft)."
        )
    lift = height.value * MILLIMETRES.get(height.unit or "", table.usual[2])
    scales.account.choices["Design waterline"] = f"{metres(lift)} above the base"
    table.lifts = dict.fromkeys(floating, lift)
    table.levels = table.levels + lift * is_relative


def turn_over(lines: Lines, table: Measured) -> None:
    table.levels = -table.levels
    for line in lines.heights + lines.buttocks:
        table.per_unit[line] *= -1
    table.lifts = {line: -lift for line, lift in table.lifts.items()}
