"""A station of any outline as a curve, with the places at which lines along the hull meet it."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints, Mask, norm, runs
from ...nurbs.interpolation import points_between
from ...nurbs.polyline import (
    arc_lengths,
    distance_to_segments,
    nearest_on_segments,
    resample,
    turning_angles,
)
from ..stations.knuckles import corners, is_marked

#: Any turn of this much is a corner, and half of it where a straight run ends.
SHARP_TURN = np.radians(55)
#: As a share of the girth.
SHORTEST_FLAT = 0.015
PARTS = 12


@dataclass(frozen=True, eq=False)
class Section:
    x: float
    #: Close points (y, z) along the curve, and the girth up to each.
    curve: Floats
    girths: Floats
    #: The girths of its offsets.
    offsets: Floats
    #: The girths of its corners and of the ends of its flats.
    marks: Floats
    #: The angles at which the curve reaches each of those, and leaves it.
    angles: Floats
    is_corner: Mask

    @classmethod
    def through(cls, points: Floats, marked: Floats, grain: float) -> "Section":
        x = float(points[0, 0])
        if len(points) == 1:
            curve = np.repeat(points[:, 1:], 2, axis=0)
            return cls(
                x, curve, np.zeros(2), np.zeros(1), np.empty(0), np.empty((0, 2)), np.empty(0, bool)
            )
        flat_ends = _ends_of_flats(points[:, 1:], grain)
        sharp = (
            sharp_corners(points[:, 1:], grain) | is_marked(points, marked) | (points[:, 1] == 0)
        )
        curve = points_between(points[:, 1:], np.full(len(points) - 1, PARTS), sharp)
        girths = arc_lengths(curve)
        # Between two points on the centreplane, a third says nothing.
        on_centreplane = np.pad(np.maximum(points[:-2, 1], points[2:, 1]) == 0, 1)
        inner = np.flatnonzero(((sharp | flat_ends) & ~on_centreplane)[1:-1]) + 1
        marks: Ints = PARTS * inner
        steps = np.diff(curve, axis=0)
        angles = np.arctan2(steps[:, 1], steps[:, 0])[np.column_stack([marks - 1, marks])]
        return cls(
            x,
            curve,
            girths,
            girths[::PARTS],
            girths[marks],
            angles,
            sharp[inner],
        )

    @property
    def girth(self) -> float:
        return float(self.girths[-1])

    def at(self, girths: Floats | float) -> Floats:
        return resample(self.curve, np.ravel(girths)).reshape(*np.shape(girths), 2)

    def nearest(self, point: Floats, start: float, stop: float) -> float:
        """The girth of the nearest place between two others."""
        girths = self.girths.clip(start, stop)
        line = self.at(girths)
        feet = nearest_on_segments(point, line[:-1], line[1:])
        step = int(norm(feet - point).argmin())
        return float(min(girths[step] + norm(feet[step] - line[step]), stop))


def sharp_corners(points: Floats, grain: float) -> Mask:
    turn = turning_angles(points)
    return corners(points) | (turn > np.where(_ends_of_flats(points, grain), 0.5, 1) * SHARP_TURN)


def _ends_of_flats(points: Floats, grain: float) -> Mask:
    """Of runs that are level or plumb, and of slopes that four offsets or more prove straight."""
    steps, lengths = np.diff(points, axis=0), arc_lengths(points)
    flats = [run for axis in (0, 1) for run in runs(np.abs(steps[:, axis]) <= grain / 10)]
    in_line = distance_to_segments(points[1:-1], points[:-2], points[2:]) <= grain
    flats += [
        (start, stop + 1)
        for start, stop in runs(in_line)
        if stop - start > 1
        and distance_to_segments(points[start:stop], points[start], points[stop + 1]).max() <= grain
    ]
    found = np.zeros(len(points), bool)
    for start, stop in flats:
        found[[start, stop]] |= lengths[stop] - lengths[start] > SHORTEST_FLAT * lengths[-1]
    return found
