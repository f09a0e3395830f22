"""What the user says about a table. Whatever is left unsaid is worked out from the table."""

import re
from dataclasses import dataclass

from ...errors import InputError
from ...units import MILLIMETRES, require_positive
from ..sheet import column_index
from .table import Units

CHOICES = {
    "stations_run": ("down", "across"),
    "heights": ("up", "down"),
    "breadths": ("half", "full"),
    "up": ("x", "y", "z", "-x", "-y", "-z"),
}


@dataclass(frozen=True)
class Reading:
    """Lengths are in millimetres."""

    sheet: str | None = None
    #: The cells to read, such as `B3:H14`.
    cell_range: str | None = None
    stations_run: str | None = None
    #: One position for each station or waterline, in the table's order.
    stations: tuple[float, ...] | None = None
    waterlines: tuple[float, ...] | None = None
    #: What the numbers in the headings are multiplied by.
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    #: One unit for whatever states none, or three, as in `m,mm,mm`, that overrule the table.
    units: str | None = None
    heights: str | None = None
    breadths: str | None = None
    length: float | None = None
    beam: float | None = None
    draft: float | None = None
    #: For a modelled hull: the axis that points up, and which object of a document it is.
    up: str | None = None
    object_name: str | None = None

    def __post_init__(self) -> None:
        units = [] if self.units is None else self.units.split(",")
        if len(units) not in (0, 1, 3) or not set(units) <= set(MILLIMETRES):
            raise InputError(
                f"'{self.units}' is no unit. Choose {', '.join(MILLIMETRES)}, "
                "or one each for x, y and z, as in m,mm,mm."
            )
        for name, choices in CHOICES.items():
            if getattr(self, name) not in (None, *choices):
                raise InputError(f"For --{name.replace('_', '-')}, choose {' or '.join(choices)}.")
        for name in ("length", "beam", "draft", "station_spacing", "waterline_spacing"):
            if getattr(self, name) is not None:
                require_positive(f"The {name.replace('_', ' ')}", getattr(self, name))
        for line in ("station", "waterline"):
            positions = getattr(self, f"{line}s")
            if positions is not None and getattr(self, f"{line}_spacing") is not None:
                raise InputError(f"Give either --{line}s or --{line}-spacing, and not both.")
            if positions is not None and len(set(positions)) < len(positions):
                raise InputError(f"Two of the {line}s have the same position. Correct --{line}s.")
        self.window()

    @property
    def usual_unit(self) -> str | None:
        return self.units and self.units.split(",")[-1]

    @property
    def overruling_units(self) -> Units:
        if self.units is None or "," not in self.units:
            return None, None, None
        x, y, z = self.units.split(",")
        return x, y, z

    def window(self) -> tuple[slice, slice] | None:
        """The rows and columns of the range."""
        if self.cell_range is None:
            return None
        cell = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
        if not (match := re.fullmatch(rf"{cell} ?: ?{cell}", self.cell_range.strip().upper())):
            raise InputError(f"'{self.cell_range}' is no range of cells. Give one such as B3:H14.")
        left, right = sorted(map(column_index, match.group(1, 3)))
        top, bottom = sorted(map(int, match.group(2, 4)))
        return slice(top - 1, bottom), slice(left, right + 1)
