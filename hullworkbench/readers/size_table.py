"""A factory's own table of sizes."""

from pathlib import Path

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..shoe.grading import MOST_SIZES, Size
from ..units import MILLIMETRES
from .offsets.words.vocabulary import has_word, unit_in_heading
from .splitting import split_lines
from .text import read_lines

COLUMNS = ("length", "width", "heel", "toe|spring")


def read_sizes(path: Path, model: Floats) -> list[Size]:
    """Rows of a size and its length, width, heel height and toe spring; `model` has the model's."""
    sheet = split_lines(path.name, read_lines(path))
    heading = next(
        (
            row
            for row, texts in enumerate(sheet.texts)
            if sum(map(bool, texts)) > 1 and any(has_word("length", text) for text in texts)
        ),
        None,
    )
    if heading is None:
        raise InputError(
            f"{path.name} needs the headings size and length, and may have width, "
            "heel height and toe spring."
        )
    titles = sheet.texts[heading]
    columns = [
        next((c for c, text in enumerate(titles) if has_word(words, text)), None)
        for words in COLUMNS
    ]
    named = next((c for c, text in enumerate(titles) if has_word("size", text)), 0)
    sizes: dict[str, Size] = {}
    for row in (
        row for row in range(heading + 1, len(sheet.texts)) if sum(map(bool, sheet.texts[row])) > 1
    ):
        changes = np.zeros(4)
        for index, column in enumerate(columns):
            if column is not None and (index == 0 or not sheet.is_blank(row, column)):
                unit = sheet.unit_of(row, column) or unit_in_heading(titles[column]) or "mm"
                changes[index] = sheet.number(row, column) * MILLIMETRES[unit] - model[index]
        name = sheet.texts[row][named]
        if not name or name in sizes:
            raise sheet.error(row, named, "is no new name for a size. Give each its own.")
        sizes[name] = Size(name, *changes.tolist())
    if not 0 < len(sizes) <= MOST_SIZES:
        raise InputError(f"{path.name} must list from one to {MOST_SIZES} sizes.")
    return list(sizes.values())
