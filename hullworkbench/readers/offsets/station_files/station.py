"""A station as a file lists it, and a table of such stations."""

from dataclasses import dataclass, replace

import numpy as np

from ....nurbs.arrays import Floats, Ints, Mask
from ....nurbs.polyline import signed_area
from ..table import Table


@dataclass(frozen=True, eq=False)
class Station:
    x: float
    #: Rows of y and z.
    points: Floats
    #: Where each point is written.
    places: list[str]
    is_knuckle: Mask

    @classmethod
    def of(cls, x: float, y: Floats, z: Floats, places: list[str]) -> "Station":
        return cls(x, np.column_stack([y, z]), places, np.zeros(len(places), bool))

    def taken(self, rows: Ints) -> "Station":
        return Station(
            self.x, self.points[rows], [self.places[row] for row in rows], self.is_knuckle[rows]
        )

    def moved(self, side: float, shift: Floats) -> "Station":
        """Mirrored if `side` is negative, and then shifted in x, y and z."""
        points = self.points * [side, 1] + shift[1:]
        return replace(self, x=self.x + float(shift[0]), points=points)

    def followed_by(self, other: "Station") -> "Station":
        return Station(
            self.x,
            np.vstack([self.points, other.points]),
            self.places + other.places,
            np.append(self.is_knuckle, other.is_knuckle),
        )

    def as_loop(self) -> "Station":
        """A section off the centreplane: from its keel, up the outer side and down the inner."""
        rows = np.arange(len(self.points))[:: 1 if signed_area(self.points) >= 0 else -1]
        return self.taken(np.roll(rows, -int(np.lexsort(self.points[rows].T)[0])))


def stations_to_table(
    name: str, stations: list[Station], kind: str, unit: str | None = None
) -> Table:
    points = [np.insert(station.points, 0, station.x, axis=1) for station in stations]
    marks = np.concatenate([[], *(station.is_knuckle for station in stations)])
    return Table(
        name,
        np.concatenate([np.empty((0, 3)), *points]) + 0.0,
        [place for station in stations for place in station.places],
        (unit, unit, unit),
        knuckles=tuple(np.flatnonzero(marks).tolist()),
        kind=kind,
    )
