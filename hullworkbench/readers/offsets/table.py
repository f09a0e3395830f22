"""Points as they are written, before units and dimensions are applied."""

from dataclasses import dataclass, field

import numpy as np

from ...nurbs.arrays import Floats

Units = tuple[str | None, str | None, str | None]


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    points: Floats
    #: Where each half breadth is written.
    cells: list[str]
    #: The unit that the file states for x, y and z, if it does.
    units: Units = (None, None, None)
    profile: Floats = field(default_factory=lambda: np.empty((0, 2)))
    #: The rows of `points` that are marked as knuckles.
    knuckles: tuple[int, ...] = ()
    #: Those that are marked as the ends of lines, and as points of the profile.
    ends: tuple[int, ...] = ()
    contour: tuple[int, ...] = ()
    #: The line on which each point lies. May be empty.
    line_names: tuple[str, ...] = ()
    #: Whether x is headed as a station's number, rather than as its position.
    says_stations: bool = False
    #: Whether it is headed as a position. With neither, it has no heading.
    says_positions: bool = False
    #: Whether z is headed as a waterline, which may be its number or its height.
    says_waterlines: bool = False
    #: The step to which half breadths were rounded, if it is no power of ten.
    step: float | None = None
    notes: tuple[str, ...] = ()
    #: What the file was taken for, such as "a GHS geometry file, part HULL".
    kind: str = ""
