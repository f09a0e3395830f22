"""What was made of a file: of each cell, and of each choice that the user can overrule."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np
from scipy import ndimage

from ...nurbs.arrays import Ints
from ..sheet import Sheet

#: So many ranges are named in a note; the rest are counted.
_RANGES_NAMED = 6


class Part(IntEnum):
    UNUSED = 0
    OFFSET = 1
    STATION = 2
    LINE = 3
    #: Left out, with a note of its own.
    LEFT_OUT = 4
    #: A main dimension or a spacing.
    PARTICULAR = 5


@dataclass(eq=False)
class Account:
    #: By title. A text file has one sheet, without a title.
    sheets: dict[str, Sheet] = field(default_factory=dict)
    #: Each choice in a few words, by its subject.
    choices: dict[str, str] = field(default_factory=dict)
    #: Of the table's own x, y and z.
    units: tuple[str, ...] = ("m", "m", "m")
    notes: list[str] = field(default_factory=list)
    _parts: dict[str, Ints] = field(default_factory=dict)

    def parts(self, sheet: Sheet) -> Ints:
        """The part that each cell plays."""
        shape = sheet.values.shape[:: -1 if sheet.is_transposed else 1]
        if sheet.name not in self._parts:
            self._parts[sheet.name] = np.zeros(shape, np.int8)
        return self._parts[sheet.name].T if sheet.is_transposed else self._parts[sheet.name]

    def mark(self, sheet: Sheet, rows: Any, columns: Any, part: Part) -> None:
        self.parts(sheet)[
            np.ix_(np.atleast_1d(rows).astype(int), np.atleast_1d(columns).astype(int))
        ] = part

    @property
    def main_sheet(self) -> Sheet | None:
        """The one with most offsets, or else with most numbers."""
        return max(
            self.sheets.values(),
            key=lambda sheet: (self._count(sheet, Part.OFFSET), np.isfinite(sheet.values).sum()),
            default=None,
        )

    @property
    def numbers(self) -> tuple[int, int]:
        """How many were used, and how many there are."""
        sheets = self.sheets.values()
        used = sum(
            self._count(sheet, Part.OFFSET, Part.STATION, Part.LINE, Part.PARTICULAR)
            for sheet in sheets
        )
        return used, sum(int(np.isfinite(sheet.values).sum()) for sheet in sheets)

    def stray_block(self) -> str | None:
        """Unused numbers that run along most of one side of the offsets may well be more."""
        for sheet in self.sheets.values():
            for turned in (sheet, sheet.transposed) if self.parts(sheet).any() else ():
                parts = self.parts(turned)
                is_offset = parts == Part.OFFSET
                rows = is_offset.any(axis=1)
                unused = (np.isfinite(turned.values) & (parts == Part.UNUSED))[rows]
                is_full = unused.sum(axis=0) > max(0.6 * rows.sum(), 2)
                is_beside = ndimage.binary_dilation(is_offset.any(axis=0))
                has_heading = (parts == Part.LINE).any() and (parts == Part.STATION).any()
                if has_heading and "Stations run" in self.choices and (is_full & is_beside).any():
                    return turned.range_name(np.flatnonzero(rows), np.flatnonzero(is_full))
        return None

    def note_unused(self) -> None:
        """Name whatever numbers no other note accounts for."""
        for title, sheet in self.sheets.items():
            unused = np.isfinite(sheet.values) & (self.parts(sheet) == Part.UNUSED)
            if self.parts(sheet).any():
                self.notes += sheet.notes
            if not unused.any():
                continue
            if not (self.parts(sheet) == Part.OFFSET).any():
                self.notes.append(
                    f"The {'hidden ' * sheet.is_hidden}sheet '{title}' holds no offsets that are "
                    "used."
                )
                continue
            boxes = ndimage.find_objects(ndimage.label(unused, np.ones((3, 3)))[0])
            names = [
                sheet.range_name((rows.start, rows.stop - 1), (columns.start, columns.stop - 1))
                for rows, columns in boxes[:_RANGES_NAMED]
            ]
            more = f" and {len(boxes) - len(names)} more places" * (len(boxes) > len(names))
            where = f" of the sheet '{title}'" * (len(self.sheets) > 1)
            self.notes.append(
                f"The numbers in {', '.join(names)}{more}{where} are not used as offsets."
            )

    def _count(self, sheet: Sheet, *parts: Part) -> int:
        return int((np.isin(self.parts(sheet), parts) & np.isfinite(sheet.values)).sum())
