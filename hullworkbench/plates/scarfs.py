"""Cutting a plywood panel that is larger than the sheet into lengths that overlap at scarfs."""

from itertools import product
from typing import Any

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..units import MM
from .nesting import turns_that_fit
from .plate import geometry


def scarfed(blank: Any, stock: Floats, scarf: float) -> tuple[list[Any], list[Any]]:
    """The fewest parts that fit the sheet, and the bands in which two of them overlap."""
    shapely = geometry()
    if turns_that_fit(blank, stock, True):
        return [blank], []
    if 3 * scarf > stock[1]:
        raise InputError(f"A scarf of {MM(scarf):g} leaves too little of the sheet. Check --scarf.")
    low, high = np.reshape(blank.bounds, (2, 2))
    enough = np.ceil((high - low - scarf) / (stock - scarf)).clip(1).astype(int)
    # A curved panel may do with shorter lengths, which is better than a scarf all along it.
    for counts in [*((enough[0] + more, 1) for more in range(3)), tuple(enough)]:
        xs, ys = (np.linspace(low[axis], high[axis] - scarf, counts[axis] + 1) for axis in (0, 1))
        cells = [
            shapely.box(xs[i], ys[j], xs[i + 1] + scarf, ys[j + 1] + scarf)
            for i, j in product(*map(range, counts))
        ]
        parts = [own for own in shapely.get_parts(shapely.intersection(cells, blank)) if own.area]
        if all(turns_that_fit(part, stock, True) for part in parts):
            break
    bands = [shapely.box(x, low[1], x + scarf, high[1]) for x in xs[1:-1]]
    bands += [shapely.box(low[0], y, high[0], y + scarf) for y in ys[1:-1]]
    return parts, [own for band in bands for own in shapely.get_parts(band & blank) if own.area]
