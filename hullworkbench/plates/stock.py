"""The parts to cut, and the stock sheets that they are cut from."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..units import FOOT, MM, is_imperial, require_positive
from .nesting import Sheet, nest
from .plate import Plate
from .scarfs import scarfed


def plywood_sheet() -> tuple[float, float]:
    """One of 8 by 4 feet is a little smaller, so what is nested on the metric one may not fit."""
    return (8 * FOOT, 4 * FOOT) if is_imperial() else (2440.0, 1220.0)


class Blank(NamedTuple):
    name: str
    plate: Plate
    #: In the flat plate's axes: all of it, or one of its scarfed lengths.
    shape: Any


@dataclass(frozen=True, eq=False)
class Stock:
    size: Floats
    blanks: list[Blank]
    #: For each plate that has any, the bands in which its lengths overlap.
    scarfs: dict[Plate, list[Any]]
    sheets: list[Sheet]
    #: The names of the parts that fit on no sheet.
    left: list[str]

    @property
    def share_used(self) -> float:
        used = sum(sheet.used for sheet in self.sheets)
        return used / float(self.size.prod()) / max(len(self.sheets), 1)

    def rows(self) -> list[list[float | str]]:
        whole, size = float(self.size.prod()), [float(MM(side).figures("g")) for side in self.size]
        rows: list[list[float | str]] = [
            ["Sheet", MM.heading("Length"), MM.heading("Width"), "Yield (%)", "Parts"]
        ]
        for number, sheet in enumerate(self.sheets, 1):
            names = " ".join(self.blanks[placed.part].name for placed in sheet.placed)
            rows.append([number, *size, round(100 * sheet.used / whole, 2), names])
        rows.append(["All", "", "", round(100 * self.share_used, 2), ""])
        return rows + [["None", "", "", "", " ".join(self.left)]] * bool(self.left)


def cut_from_stock(
    plates: list[Plate], size: tuple[float, float], gap: float, scarf: float
) -> Stock:
    """`scarf` is a joint's length over the plywood's thickness."""
    require_positive("The stock sheet's size", min(size))
    require_positive("The scarf's length", scarf)
    if gap < 0:
        raise InputError(f"The gap is {MM(gap):g}, but cannot be negative.")
    options, stock = plates[0].options, np.sort(size)[::-1].astype(float)
    if sum(plate.piece.area for plate in plates) > 5000 * stock.prod():
        raise InputError(
            f"Sheets of {MM(stock[0], stock[1]):g} would be more than 5000. Check --stock."
        )
    blanks, scarfs = [], {}
    for plate in plates:
        parts = [plate.blank]
        if options.is_plywood:
            parts, scarfs[plate] = scarfed(plate.blank, stock, scarf * options.thickness)
        blanks += [
            Blank(plate.name + f".{number}" * (len(parts) > 1), plate, part)
            for number, part in enumerate(parts, 1)
        ]
    sheets, left = nest([blank.shape for blank in blanks], stock, gap, options.is_plywood)
    return Stock(stock, blanks, scarfs, sheets, sorted(blanks[part].name for part in left))
