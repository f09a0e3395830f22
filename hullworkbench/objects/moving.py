"""Moving offsets of a hull, wherever the hull keeps them."""

import numpy as np

from ..errors import InputError
from ..hull.offsets import Offsets
from ..kernel.part.build import vectors
from ..readers.sheet import column_index
from ..units import MILLIMETRES
from .feature import Object
from .hull import offsets_of
from .spreadsheets import is_spreadsheet, read_spreadsheet, split_into_cells
from .tints import address_of


def keeps_its_height(hull: Object, offsets: Offsets, index: int) -> bool:
    """A half breadth on a waterline does, and so does any in a spreadsheet's cell."""
    return bool(hull.Sources) or (offsets.points[:, 2] == offsets.points[index, 2]).sum() > 2


def move_offsets(hull: Object, moves: dict[int, tuple[float, float]]) -> None:
    """Give the offsets at these indices another y and z, and fit the hull again."""
    offsets = offsets_of(hull)
    points, knuckles = offsets.points.copy(), np.reshape(hull.Knuckles, (-1, 3))
    for index, (y, z) in moves.items():
        old = offsets.points[index]
        new = old[0], y, old[2] if hull.Sources else z
        for places in (points, knuckles):
            places[(places == old).all(axis=1)] = new
        if hull.Sources:
            _change_cell(hull, offsets, index, y)
    hull.Knuckles = vectors(knuckles)
    if not hull.Sources:
        hull.Points = vectors(points)
    hull.Proxy.rebuild(hull)
    fitted, moved = np.array(hull.FittedPoints), points[list(moves)]
    if any(np.abs(fitted - point).sum(axis=1).min() > 0.1 for point in moved if point[1] > 0):
        # One stands out from its neighbours, but the user means it to.
        hull.KeepTypos = True
        hull.Proxy.rebuild(hull)


def _change_cell(hull: Object, offsets: Offsets, index: int, y: float) -> None:
    table = next(filter(is_spreadsheet, hull.Sources), None)
    place = address_of(offsets.cells[index]) if table else None
    if not table or not place:
        raise InputError(f"{hull.Label} follows its curves. Edit those instead.")
    sheet, at = read_spreadsheet(table), (place[1] - 1, column_index(place[0]))
    per_unit = offsets.cell_units[index]
    if not np.isclose(np.nan_to_num(sheet.values[at]) * per_unit, offsets.points[index, 1]):
        raise InputError(
            f"{table.Label}, {offsets.cells[index]} holds no half breadth. Change that cell itself."
        )
    unit = sheet.unit_of(*at)
    value = f"{y / per_unit:.6g}"
    split_into_cells(table)
    table.set(f"{place[0]}{place[1]}", f"'{value} {unit}" if unit in MILLIMETRES else value)
    table.recompute()
