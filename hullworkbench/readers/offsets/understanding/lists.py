"""The points of a list, a set of sections or a station file, in millimetres."""

from dataclasses import replace

import numpy as np

from ....errors import InputError
from ....hull.offsets import Offsets
from ..finding.headings import is_numbering
from ..table import Table
from ..words.labels import Kind
from ..words.lengths import FRACTION
from .finishing import rounding_of, sign_of_heights
from .judging import is_upside_down, whole_beam, widest
from .numbering import check_counting, listed, stations_at, waterlines_at
from .scales import Axis, Scales


def offsets_of_table(table: Table, scales: Scales, is_typed: bool = True) -> Offsets:
    """A table that `is_typed` may number its stations, give fractions or stand on its head."""
    if not len(table.points):
        raise InputError(f"{table.name} lists no points.")
    x, y, z = map(scales.axis, table.points.T, table.units, "xyz")
    share = 1.0
    if is_typed and scales.has_shares(
        x.values, y, z.values, table.says_stations or is_numbering(x.values)
    ):
        whole = whole_beam(y.values)
        y, share = scales.from_shares(y, "beam", whole), scales.dimension("beam").value / whole
        x, z = (a if a.is_share else replace(a, unit=FRACTION) for a in (x, z))
    x, z = _listed(scales, "station", x) or x, _listed(scales, "waterline", z) or z
    if not x.is_given and (is_typed or scales.reading.station_spacing):
        is_position = not table.says_stations and (x.unit is not None or table.says_positions)
        x = stations_at(scales, x, Kind.STATION if table.says_stations else None, is_position)
    if not z.is_given and (table.says_waterlines or scales.reading.waterline_spacing):
        z = waterlines_at(scales, z, is_called=True)
    z = scales.from_shares(z, "draft") if z.is_share else z
    per_unit = scales.millimetres(x, y, z, table.step is not None)
    points = np.column_stack([x.values, y.values, z.values]) * per_unit
    check_counting(
        scales, x, z, per_unit, np.array([np.ptp(points[:, 0]), 2 * widest(points[:, 1]), 0])
    )
    sign = sign_of_heights(scales, is_typed and is_upside_down(points))
    points[:, 2] *= sign
    ends, contour = list(table.ends), list(table.contour)
    rest = np.setdiff1d(np.arange(len(points)), ends + contour).tolist()
    stations = len(np.unique(points[rest, 0]))
    scales.account.choices["Layout"] = f"{table.kind}, with {stations} stations"
    scales.account.notes += table.notes
    return Offsets(
        points[rest] + 0.0,
        np.vstack([table.profile * per_unit[::2] * [1, sign], points[contour, ::2]]),
        knuckles=points[list(table.knuckles)],
        rounding=rounding_of(table.points[:, 1], table.step) * share * per_unit[1],
        cells=tuple(table.cells[row] for row in rest),
        cell_units=np.full(len(rest), share * per_unit[1]),
        line_names=tuple(table.line_names[row] for row in rest if table.line_names),
        ends=points[ends],
        end_names=tuple(table.line_names[row] for row in ends if table.line_names),
    )


def _listed(scales: Scales, line: str, axis: Axis) -> Axis | None:
    """The positions given, one for each distinct value in the order in which they first come."""
    _, first, which = np.unique(axis.values, return_index=True, return_inverse=True)
    given = listed(scales, line, len(first))
    return given and replace(given, values=given.values[np.argsort(np.argsort(first))][which])
