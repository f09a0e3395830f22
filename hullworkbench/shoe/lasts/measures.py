"""What a last maker measures, in millimetres."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull

from ...nurbs.arrays import Floats, cross, norm, unit
from ...nurbs.polyline import arc_lengths
from ...nurbs.slicing import slices
from ...nurbs.surface import Surface
from ..heights import on

#: As shares of the bottom's length from the heel: the ball lies within the first two, and the
#: instep at the third.
BALL, INSTEP = (0.55, 0.8), 0.45
#: How far a tape is tried leaning towards the toe, from square to the bottom.
TILTS = np.radians(np.arange(-5, 41, 5))


@dataclass(frozen=True)
class LastMeasures:
    length: float
    #: Along the bottom, from the feather edge at the heel to that at the toe.
    bottom_length: float
    #: Across the bottom, and across the last itself.
    ball_width: float
    greatest_width: float
    ball_girth: float
    waist_girth: float
    instep_girth: float
    #: How far the gauge curve is from the points that were found on the edge.
    feather_deviation: float


def measure(corners: Floats, edge: Floats, bottom: Surface, deviation: float) -> LastMeasures:
    """A girth is taken as a tape lies: from a line across the bottom, the shortest way round."""
    spine = on(bottom, np.linspace(edge[edge[:, 0].argmin()], edge[edge[:, 0].argmax()], 201))
    along = arc_lengths(spine)
    shares = np.interp(edge[:, 0], spine[:, 0], along) / along[-1]
    fore = edge[(shares > BALL[0]) & (shares < BALL[1])]
    joints = fore[[fore[:, 1].argmin(), fore[:, 1].argmax()]]
    ball = np.interp(joints[:, 0].mean(), spine[:, 0], along)

    flat = corners.reshape(-1, 3)

    def girth(at: float, across: Floats) -> float:
        index = int(np.searchsorted(along, at))
        up = unit(cross(spine[index + 4] - spine[index - 4], across))
        ahead = cross(up, across)
        rise, run = ((flat @ way - spine[index] @ way).reshape(-1, 3).T for way in (up, ahead))
        lengths = []
        for slope in np.tan(TILTS):
            a, b, c = run > slope * rise
            frame = np.column_stack([across, unit(up + slope * ahead), unit(ahead - slope * up)])
            crossed = (corners[(a != b) | (a != c)] - spine[index]) @ frame
            cut = slices(crossed, 2, np.zeros(1))[0]
            lengths.append(ConvexHull(cut[..., :2].reshape(-1, 2)).area)
        return float(min(lengths))

    instep, square = INSTEP * along[-1], np.array([0, 1.0, 0])
    return LastMeasures(
        float(np.ptp(corners[..., 0])),
        float(along[-1]),
        float(np.ptp(joints[:, 1])),
        float(np.ptp(corners[..., 1])),
        girth(ball, (joints[1] - joints[0]) / norm(joints[1] - joints[0])),
        girth((ball + instep) / 2, square),
        girth(instep, square),
        deviation,
    )
