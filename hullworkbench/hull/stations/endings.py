"""Where a section or a waterline meets the centreplane, between its last offset and a zero."""

import numpy as np

from ...nurbs.arrays import Floats

#: A parabola through three offsets makes their errors this much larger, one step further on.
NOISE_GAIN = 19**0.5


def reach(
    distances: Floats, breadths: Floats, expected: float = np.nan, tolerance: float = 0.0
) -> float:
    """How far past its last offset a line runs out, by extrapolation; infinite if it does not.

    `distances` count inwards from that offset. A sharp ending is a parabola in the half breadth
    and a round one is a parabola in its square: the fourth offset decides between the two,
    unless the sharp one comes out about where it is `expected`, for offsets of this tolerance.
    """
    advances = np.diff(distances[:4], prepend=-1) > 0
    usable = int(np.argmin(np.append(advances & (breadths[:4] > 0), False)))
    distances, breadths = distances[:usable], breadths[:usable]
    if usable < 2 or breadths[1] <= breadths[0]:
        return np.inf
    straight = float(breadths[0] * distances[1] / (breadths[1] - breadths[0]))
    if usable < 3:
        return straight
    along = distances / distances[1]
    parabolas = {power: np.polyfit(along[:3], breadths[:3] ** power, 2) for power in (1, 2)}

    steadier = np.polyfit(along, breadths, 2)
    left = np.array([np.polyval(own, -expected / distances[1]) for own in (parabolas[1], steadier)])
    if (np.abs(left) < NOISE_GAIN * tolerance).any():
        return expected

    def miss(power: int) -> float:
        predicted = max(float(np.polyval(parabolas[power], along[3])), 0.0) ** (1 / power)
        return float(abs(predicted - breadths[3]))

    def end(power: int) -> float:
        roots = np.roots(parabolas[power])
        outside = roots.real[(roots.imag == 0) & (roots.real < 0)]
        return float(-outside.max() * distances[1]) if len(outside) else straight

    is_sharp = usable == 3 or abs(end(1) / expected - 1) < 0.15
    return end(1 if is_sharp else min(parabolas, key=miss))
