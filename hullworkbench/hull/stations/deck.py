"""Steps in the deck, such as the break of a forecastle."""

import numpy as np

from ...nurbs.arrays import Floats, Mask

#: A step is steeper than this, and higher than this share of the hull's depth.
LEAST_SLOPE = 0.25
LEAST_RISE = 0.05
#: It is also this many times as steep as the sheer on either side of it.
PROMINENCE = 4


def deck_steps(tops: Floats, depth: float) -> Mask:
    """In which gaps the deck steps, given the top of each station."""
    if len(tops) < 3:
        return np.zeros(len(tops) - 1, bool)
    run, _, rise = np.diff(tops, axis=0).T
    slopes = np.pad(np.abs(rise) / run, 1)
    beside = np.maximum(slopes[:-2], slopes[2:])
    is_steep = (slopes[1:-1] > LEAST_SLOPE) & (slopes[1:-1] > PROMINENCE * beside)
    # A sheer may sweep up to its very end.
    is_steep[0] &= rise[0] > 0
    is_steep[-1] &= rise[-1] < 0
    return is_steep & (np.abs(rise) > LEAST_RISE * depth) & (tops[:-1, 1] > 0) & (tops[1:, 1] > 0)


def riser(low: Floats, high: Floats) -> Floats:
    """The side of the step between two stations, from its foot up. It stands halfway."""
    foot = low[-1]
    heights = np.maximum.accumulate(high[:, 2])
    beside = np.array([high[0, 0], np.interp(foot[2], heights, high[:, 1]), foot[2]])
    above = high[heights > foot[2] + 0.1 * (heights[-1] - foot[2])]
    found = np.vstack([beside, above]) + (foot - beside) / 2
    found[:, 1] = np.maximum(found[:, 1], foot[1] / 4)
    return found
