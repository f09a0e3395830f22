"""Marking the suspect cells of a user's spreadsheet."""

import re
from collections.abc import Sequence

import numpy as np

from .feature import Object

#: A cell of just this colour is taken to have been marked by us.
SUSPECT = (1.0, 103 / 255, 87 / 255)
#: What FreeCAD takes for none.
_NO_COLOUR = (1.0, 1.0, 1.0, 0.0)


def address_of(place: str) -> tuple[str, int] | None:
    """The column and the row in a reader's `row 3, column B`."""
    found = re.fullmatch(r"row (\d+), column ([A-Z]+)", place)
    return (found[2], int(found[1])) if found else None


def tint_cells(spreadsheet: Object, places: Sequence[str]) -> None:
    """These, and no others. A cell to which the user has given a colour keeps it."""
    wanted = {f"{column}{row}" for column, row in filter(None, map(address_of, places))}
    was_touched = "Touched" in spreadsheet.State
    for address in spreadsheet.getUsedCells():
        colour = spreadsheet.getBackground(address)
        if address in wanted and colour is None:
            spreadsheet.setBackground(address, SUSPECT)
        elif address not in wanted and colour and np.allclose(colour[:3], SUSPECT, atol=1e-3):
            spreadsheet.setBackground(address, _NO_COLOUR)
    if not was_touched:
        spreadsheet.purgeTouched()
