"""A table of offsets, as every reader delivers it and every fit takes it."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..nurbs.arrays import Floats, Ints

LENGTHS_PER_TOLERANCE = 20_000


@dataclass(frozen=True, eq=False)
class Offsets:
    """Points (x, y, z) of a hull in millimetres, with y = 0 on the centreplane."""

    points: Floats
    #: Points (x, z) of the centreline: stem, keel and stern.
    profile: Floats = field(default_factory=lambda: np.empty((0, 2)))
    #: Those of the points that are marked as lying on a chine or knuckle.
    knuckles: Floats = field(default_factory=lambda: np.empty((0, 3)))
    #: How far rounding may have moved a value: half a unit of the table's last digit.
    rounding: float = 0.0
    #: What to call the table in a message.
    source: str = "The offsets"
    #: What the reader assumed or left out, for the report.
    notes: tuple[str, ...] = ()
    #: Where each half breadth is written, and the millimetres per unit there. Both may be empty.
    cells: tuple[str, ...] = ()
    cell_units: Floats = field(default_factory=lambda: np.empty(0))
    #: The line on which each point lies, such as "sheer", "chine 2" or "WL 0.5". May be empty.
    line_names: tuple[str, ...] = ()
    #: Points (x, y, z) at which lines end on a stem, a sternpost or a raked transom. They lie on
    #: no station, and y is the half siding or the half breadth of the transom there.
    ends: Floats = field(default_factory=lambda: np.empty((0, 3)))
    #: The line that each of `ends` belongs to. May be empty.
    end_names: tuple[str, ...] = ()
    #: How the file was understood, in one sentence.
    reading: str = ""

    def only(self, rows: Ints) -> "Offsets":
        """With these of the points, and what is known of each."""
        cells, names = (
            tuple(own[row] for row in rows) if own else () for own in (self.cells, self.line_names)
        )
        units = (
            self.cell_units[rows] if len(self.cell_units) == len(self.points) else self.cell_units
        )
        return replace(
            self, points=self.points[rows], cells=cells, cell_units=units, line_names=names
        )

    @property
    def length(self) -> float:
        xs = [self.points[:, 0], self.profile[:, 0], self.ends[:, 0]]
        return float(np.ptp(np.concatenate(xs)))

    @property
    def default_tolerance(self) -> float:
        return max(self.length / LENGTHS_PER_TOLERANCE, self.rounding)
