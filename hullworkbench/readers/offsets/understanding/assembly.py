"""The points of a table of lines by stations."""

import numpy as np

from ....hull.offsets import Offsets
from ....nurbs.arrays import Floats
from ....nurbs.polyline import arc_lengths
from ....units import MILLIMETRES, M, metres
from ...numbers import is_imperial
from ..account import Part
from ..finding.blocks import is_spoilt, label_at, runs_one_way
from ..finding.joining import Cell, Loft
from ..words import vocabulary as words
from ..words.labels import merged
from ..words.vocabulary import has_word
from .cuts import buttock_points, diagonal_points
from .ends import contour_points, raked_ends
from .finishing import rounding_of, sign_of_heights
from .judging import is_upside_down
from .lines import Lines, sort_lines
from .measuring import Measured, measure, turn_over
from .point import Point, Sections
from .scales import Scales
from .stations import sort_stations


def offsets_of_loft(loft: Loft, scales: Scales) -> Offsets:
    for cell in loft.twins:
        raise cell.stands_twice()
    _refuse_unplaced_labels(loft, scales)
    unsure = next((grid for grid in loft.grids if grid.is_unsure), None)
    offsets = [line for line in loft.lines if line.label.axis != 0]
    stations = sort_stations(
        loft,
        offsets,
        [
            a
            for a in loft.lines
            if (a.label.axis == 0 and a.label.is_key) or (a.label.axis == 0 and a.label.name)
        ],
        scales,
    )
    lines = sort_lines(loft, scales)
    if unsure:
        raise scales.ask(
            f"the stations could run down or across {unsure.source.range_name}. Say which "
            "(--stations-run down, or --stations-run across)."
        )
    table = measure(lines, stations, scales)
    sections = _sections(lines, table, scales)
    is_said = any(line.label.is_down for line in lines.offsets)
    if (sign := sign_of_heights(scales, _is_upside_down(lines, sections), is_said)) < 0:
        turn_over(lines, table)
        sections = _sections(lines, table, scales)
    _check_waterlines(lines, table, sections, scales)
    sections = {station: _trimmed(points) for station, points in sections.items()}
    for cut in (buttock_points, diagonal_points):
        for station, point in cut(lines, table, sections, scales, sign):
            sections[station].append(point)
    profile, wide_ends = contour_points(lines, table, scales)
    ends = raked_ends(lines, table) + wide_ends
    _mark(
        loft,
        [point for points in (*sections.values(), ends) for point in points],
        lines,
        table,
        scales,
    )
    return _as_offsets(lines, table, sections, ends, profile, scales)


def _refuse_unplaced_labels(loft: Loft, scales: Scales) -> None:
    """Numbers before a grid that rise and fall are no labels: a line may have lost its place."""
    for block in dict.fromkeys(grid.source for grid in loft.grids):
        for column in block.leads[1:] if block.heads else ():
            values = block.sheet.values[block.rows, column]
            if np.isfinite(values).mean() < 0.5 or runs_one_way(values, 0.7):
                continue
            heading = Cell(block.sheet, block.heads[-1], column)
            label = merged(label_at(block.sheet, row, column) for row in block.heads)
            if (
                label.axis is None
                and label.kind is None
                and np.isnan(block.sheet.values[block.rows, block.leads[0]]).mean() < 0.5
            ):
                if not heading.text or is_spoilt(heading.text):
                    raise heading.error("gives no position for its column. Enter one.")
                scales.account.notes.append(
                    f"The values headed '{heading.text}' are left out: they have no position."
                )
                scales.account.mark(block.sheet, block.rows, column, Part.LEFT_OUT)


def _sections(lines: Lines, table: Measured, scales: Scales) -> Sections:
    """The points on waterlines and named lines."""
    stations = table.stations.plane
    breadths = np.array(
        [[table.value(line, s) for s in stations] for line in lines.waterlines]
    ).reshape(-1, len(stations))
    # Where other lines say how a station begins, its blank waterlines say nothing.
    if not lines.runs and all(line.is_top or not line.heights for line in lines.named):
        breadths = _with_zeros(breadths, lines, table, scales)
    depth = scales.dimension("depth")
    deck = depth.value * MILLIMETRES.get(depth.unit or "", table.usual[2])
    sections: Sections = {}
    for index, (station, x) in enumerate(zip(stations, table.x, strict=True)):
        points = [
            Point(x, y, z, f"WL {M.of(z):g}", line.cells.get(station), table.per_unit[line])
            for line, y, z in zip(lines.waterlines, breadths[:, index], table.levels, strict=True)
        ]
        for named in lines.named:
            wide, high = named.breadths, named.heights
            y = table.value(wide, station) if wide else 0.0
            z = table.value(high, station) if high else deck if named.is_top else 0.0
            if np.isnan(y) and named.is_bottom and has_word(words.CENTRELINE, named.name):
                y, wide = 0.0, None
            cell = (wide or high).cells.get(station)  # type: ignore[union-attr]
            points.append(
                Point(x, y, z, named.name, cell, table.per_unit[wide] if wide else 0.0, named)
            )
        sections[station] = [point for point in points if np.isfinite([point.y, point.z]).all()]
    return sections


def _with_zeros(breadths: Floats, lines: Lines, table: Measured, scales: Scales) -> Floats:
    """Blanks below and above a station are zeros; one between two offsets is left out."""
    breadths, heights, stations = breadths.copy(), table.levels, table.stations.plane
    wide = np.nan_to_num(breadths) != 0
    for row, column in np.argwhere(np.isnan(breadths)):
        cell = lines.waterlines[row].cells.get(stations[column])
        # A waterline that was never filled in says nothing, where zeros would close the hull.
        is_unused = not any(c.text for c in lines.waterlines[row].cells.values())
        if (is_unused and heights[row] > heights.min()) or cell is None:
            continue
        given = heights[wide[:, column]]
        around = len(given) and given.min() < heights[row] < given.max()
        along = wide[row, :column].any() and wide[row, column + 1 :].any()
        note = f"There is no half breadth in {cell.place}; its neighbours shape the hull there."
        if not (along and (around or not cell.text)):
            breadths[row, column] = 0
        elif note not in scales.account.notes:
            scales.account.notes.append(note)
    return breadths


def _is_upside_down(lines: Lines, sections: Sections) -> bool:
    points = [point for own in sections.values() for point in own]
    tops = [p.z for p in points if p.line and p.line.is_top and p.line.heights]
    rest = [p.z for p in points if p.line and not p.line.is_top and p.line.heights]
    if tops and rest:
        return bool(np.median(tops) < np.median(rest))
    return is_upside_down(np.array([point[:3] for point in points]).reshape(-1, 3))


def _check_waterlines(lines: Lines, table: Measured, sections: Sections, scales: Scales) -> None:
    """Waterlines that have breadth beneath the keel are not where they were taken to be."""
    if not lines.waterlines or not lines.heights:
        return
    level = [(p, own) for own in sections.values() for p in own if not p.line and p.y]
    slack = 0.05 * np.ptp([point.z for own in sections.values() for point in own])
    floors = (
        min((q.z for q in own if q.line and q.line.is_bottom and q.line.heights), default=-np.inf)
        for _, own in level
    )
    under = sum(point.z < floor - slack for (point, _), floor in zip(level, floors, strict=True))
    over = sum(point.z > _top(own) + slack for point, own in level)
    if under > 0.1 * len(level) or over > 0.6 * len(level):
        raise scales.ask(
            f"the waterlines, taken to lie from z = {metres(float(table.levels.min()))} to "
            f"{metres(float(table.levels.max()))}, do not fit between the heights of the keel and "
            "the "
            "sheer. Give their heights from the same base (--waterlines), and write heights "
            "below that base with a minus sign."
        )


def _top(points: list[Point]) -> float:
    return max((point.z for point in points if point.line and point.line.is_top), default=np.inf)


def _trimmed(points: list[Point]) -> list[Point]:
    """Without what lies above the sheer, and without the zeros that pad a station with a keel."""
    top = _top(points)
    has_keel = any(point.line and point.line.is_bottom and point.line.heights for point in points)
    floor = min((p.z for p in points if p.line and p.line.is_bottom), default=np.inf)
    return [
        point
        for point in points
        if point.z < top or (point.z == top and point.line)
        if point.line or point.y or not (has_keel and point.z <= floor)
    ]


def _in_order(points: list[Point]) -> list[Point]:
    """By height, unless the way across is shorter, as it is past a reverse chine."""
    orders = [sorted(points, key=lambda p: (p.z, p.y)), sorted(points, key=lambda p: (p.y, p.z))]
    if not all(point.line for point in points) or len(points) < 3:
        return orders[0]
    lengths = [arc_lengths(np.array([p[:3] for p in order]))[-1] + order[0].y for order in orders]
    return orders[bool(lengths[1] < lengths[0] - 1e-6 and orders[1][-1] is orders[0][-1])]


def _mark(loft: Loft, points: list[Point], lines: Lines, table: Measured, scales: Scales) -> None:
    account, stations = scales.account, table.stations
    for grid in loft.grids:
        block = grid.block
        for rows, columns, part in (
            (block.heads, block.columns, Part.STATION),
            (block.rows, block.leads, Part.LINE),
        ):
            area = np.ix_(np.array(rows, int), np.array(columns, int))
            parts = account.parts(block.sheet)
            parts[area] = np.where(parts[area], parts[area], part)
    for cell in loft.repeats:
        account.mark(*cell, Part.OFFSET)
    kept, beyond = {point.cell for point in points}, []
    for line in lines.offsets:
        partner = next((a.breadths for a in lines.named if a.heights is line and a.breadths), line)
        for station, cell in line.cells.items():
            is_padding = line in lines.waterlines and cell.value == 0
            if (
                cell in kept
                or partner.cells.get(station) in kept
                or (is_padding and station in stations.plane)
            ):
                account.mark(*cell, Part.OFFSET)
            elif station in stations.plane and np.isfinite(cell.value):
                account.mark(*cell, Part.LEFT_OUT)
                beyond.append(cell.place)
    if beyond:
        more = f" and {len(beyond) - 1} more" * (len(beyond) > 1)
        account.notes.append(
            f"The offset in {beyond[0]}{more} {'are' if more else 'is'} left out, for lying at or "
            "above the "
            "sheer, or for want of the other coordinate."
        )
    lowest = min(points, key=lambda point: (point.z, -point.y), default=None)
    if (
        lowest
        and not lowest.line
        and lowest.z > 0
        and lowest.y > 0
        and "down" not in account.choices["Heights"]
    ):
        account.notes.append(
            f"The table has no offsets below z = {metres(lowest.z)}, so the hull is cut off flat "
            "there, unless a profile runs lower. If it goes deeper, add the base line or the "
            "heights of the keel."
        )
    for cell in (cell for line in lines.runs for cell in line.cells.values()):
        account.mark(*cell, Part.STATION)
    counts = {"waterline": lines.waterlines, "buttock": lines.buttocks, "diagonal": lines.diagonals}
    named = [f"{len(some)} {kind}{'s' * (len(some) > 1)}" for kind, some in counts.items() if some]
    account.choices["Layout"] = (
        f"{len(stations.plane)} stations by "
        f"{', '.join(named + [line.name for line in lines.named])}"
    )
    if (
        any("'" in line.label.text for line in lines.waterlines)
        and "feet and" not in account.choices["Unit"]
    ):
        account.choices["Unit"] = account.choices["Unit"].replace(
            "z in inches", "z in feet and inches"
        )
    account.choices["Stations run"] = loft.grids[0].stations_run


def _as_offsets(
    lines: Lines,
    table: Measured,
    sections: Sections,
    ends: list[Point],
    profile: Floats,
    scales: Scales,
) -> Offsets:
    points = [point for own in sections.values() for point in _in_order(own)]
    cells = [point.cell for point in points if point.cell and point.per_unit]
    in_parts = [
        cell.sheet.dashes[-1] for cell in cells if is_imperial(cell.text, cell.sheet.dashes)
    ]
    breadths = np.array([cell.value for cell in cells])
    per_unit = np.median([abs(point.per_unit) for point in points if point.per_unit] or [0])
    is_scattered = len({cell.sheet.name for cell in cells}) > 1
    return Offsets(
        np.array([point[:3] for point in points]).reshape(-1, 3) + 0.0,
        profile,
        rounding=rounding_of(
            breadths[np.isfinite(breadths)], min(min(in_parts), 1 / 8) if in_parts else None
        )
        * float(per_unit),
        cells=tuple(
            f"{p.cell.sheet.name}, " * is_scattered + p.cell.place if p.cell else "" for p in points
        ),
        cell_units=np.array([point.per_unit or table.usual[1] for point in points]),
        line_names=tuple(point.name for point in points),
        ends=np.array([point[:3] for point in ends]).reshape(-1, 3) + 0.0,
        end_names=tuple(point.name for point in ends),
    )
