"""What a profile says between its points."""

import numpy as np

from ...nurbs.arrays import Floats, Mask
from ...nurbs.polyline import distance_to_segments

#: A step that rises less than this share of its run belongs to the keel or the deck.
LEAST_RISE = 0.2
#: As a share of the profile's depth: no curve is given by a step this tall.
TALL = 0.75


def steps_of(profile: Floats, length: float) -> Floats:
    """Pairs of points that follow each other, but for the leap from one end to the other."""
    steps = np.stack([profile[:-1], profile[1:]], axis=1)
    run, rise = np.abs(np.diff(profile, axis=0)).T
    return steps[(run < length / 4) & (rise > 0)]


def is_steep(steps: Floats) -> Mask:
    run, rise = np.abs(steps[:, 1] - steps[:, 0]).T
    return np.asarray(rise > LEAST_RISE * run)


def straight_steps(profile: Floats, length: float, tolerance: float) -> Floats:
    """Those of a stem or a stern that is given by three points in line, or by its two ends."""
    steps = steps_of(profile, length)
    if not len(steps := steps[is_steep(steps)]):
        return steps
    starts, stops = steps[:, 0], steps[:, 1]
    in_line = (stops[:-1] == starts[1:]).all(axis=1)
    in_line &= distance_to_segments(stops[:-1], starts[:-1], stops[1:]) <= tolerance
    # Three points in line may also be the inflection of a curve, but not over much of its depth.
    depth = np.ptp(profile[:, 1])
    in_line &= np.abs(stops[1:, 1] - starts[:-1, 1]) > depth / 3
    low, high = np.sort(steps[..., 1], axis=1).T
    is_straight = np.append(in_line, False) | np.append(False, in_line)
    is_straight |= high - low > TALL * depth
    # Other points at the same heights show a bulb, or a list that is out of order.
    x, z = profile.T[..., None]
    is_beside = (z > low) & (z < high) & (np.abs(x - starts[:, 0]) < length / 4)
    return np.asarray(steps[is_straight & ~is_beside.any(axis=0)])


def crossings(steps: Floats, axis: int, value: float) -> Floats:
    """The points at which pairs of points pass a value of one coordinate."""
    steps = steps[(steps[:, 0, axis] < value) != (steps[:, 1, axis] < value)]
    starts, ways = steps[:, 0], steps[:, 1] - steps[:, 0]
    return np.asarray(starts + ways * ((value - starts[:, axis]) / ways[:, axis])[:, None])
