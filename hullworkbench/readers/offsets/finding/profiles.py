"""Points of the stem, keel and stern that stand on a sheet beside the offsets."""

import re
from dataclasses import dataclass

import numpy as np

from ....nurbs.arrays import Floats
from ...numbers import parse_number
from ...sheet import Sheet
from ..words import vocabulary as words
from ..words.vocabulary import has_word
from .blocks import Block, label_at

_TRIPLE = re.compile(r"\(?([^,;]+)[,;] ?0(?:\.0*)?[,;] ?([^,;)]+)\)?")


@dataclass(frozen=True, eq=False)
class Profile:
    sheet: Sheet
    #: x and z.
    points: Floats
    units: tuple[str | None, str | None]
    cells: list[tuple[int, int]]


def profile_in_text(sheet: Sheet) -> list[Profile]:
    """Cells such as `12.5, 0, 3`, anywhere on the sheet."""
    found = {}
    for column, row in np.argwhere((sheet.where(_TRIPLE.fullmatch) & sheet.is_word).T).tolist():
        match = _TRIPLE.fullmatch(sheet.texts[row][column])
        assert match
        if np.isfinite(point := [parse_number(match[i].strip()) for i in (1, 2)]).all():
            found[row, column] = point
    return [Profile(sheet, np.array([*found.values()]), (None, None), [*found])] if found else []


def profiles_in(block: Block, sheet_title: str) -> list[Profile]:
    """Pairs of columns headed x and z, under a title such as `Stem profile`."""
    sheet, columns = block.sheet, block.leads + block.columns
    above = [*[row for row in block.titles if row < block.rows[0]][-2:], *block.heads]
    titles = " ".join([sheet_title, *(text for row in above for text in block.texts(row))])
    if not has_word(f"{words.END}|profile|contour", titles):
        return []
    for head in block.heads:
        labels = {column: label_at(sheet, head, column) for column in columns}
        plain = {c: label for c, label in labels.items() if not (label.name or label.has_figure)}
        xs, ys, zs = ([c for c in plain if plain[c].axis == axis] for axis in range(3))
        is_flat = not np.nan_to_num(sheet.values[np.ix_(block.rows, ys)]).any()
        if xs and len(xs) == len(zs) and is_flat and len(columns) <= 4 * len(xs):
            return [
                _pair(block, pair, (plain[pair[0]].unit, plain[pair[1]].unit))
                for pair in zip(xs, zs, strict=True)
            ]
    return []


def _pair(block: Block, pair: tuple[int, int], units: tuple[str | None, str | None]) -> Profile:
    sheet = block.sheet
    rows = [row for row in block.rows if np.isfinite(sheet.values[row, pair]).all()]
    x, z = (unit or sheet.unit_of(block.rows[0], c) for unit, c in zip(units, pair, strict=True))
    cells = [(row, column) for row in rows for column in pair]
    return Profile(sheet, sheet.values[np.ix_(rows, pair)], (x, z), cells)
