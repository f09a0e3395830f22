"""Sliding sections along the length (Lackenby, Transactions of the INA 92, 1950)."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import BSpline

from ..floating.hydrostatics import Hydrostatics
from ..nurbs.arrays import Floats
from ..nurbs.surface import greville

#: No stretch of the hull becomes longer or shorter by more than this share.
MOST_STRETCH = 0.7
#: The two quadratics are joined by a spline of this many spans, which leaves no kink midships.
SPANS = 12
#: Of the slide, in the order in which they are tried. Each reaches less far than the one before.
DEGREES = 2, 3, 4


class Sliding:
    """Both ends and the largest section stay. A fullness of one half leaves an end as it is."""

    def __init__(self, parent: Hydrostatics, first: float, last: float, degree: int = 2) -> None:
        """A higher degree than Lackenby's bends the ends less, and only stretches them."""
        self._parent = parent
        xs, areas = parent.sectional_areas.T
        fullest = xs[areas > 0.995 * areas.max()]
        margin = 0.2 * (last - first)
        self.pivot = float(np.clip((fullest[0] + fullest[-1]) / 2, first + margin, last - margin))
        self._knots = np.pad(np.linspace(first, last, SPANS + 1), 3, "edge")
        at = greville(self._knots, 3)
        halves = []
        for end in (first, last):
            left = np.minimum((end - at) / (end - self.pivot), 1)
            halves.append((end - self.pivot) * (left - left**degree) / (degree - 1))
        # Rounding the join moves the largest section a little, and an arch moves it back.
        arch = (at - first) * (last - at)
        self._halves = np.array(
            [own - arch * self._at_pivot(own) / self._at_pivot(arch) for own in halves]
        )

    def slide(self, fullness: Floats) -> Callable[[Floats], Floats]:
        """The new x for each old one."""
        shift = BSpline(self._knots, MOST_STRETCH * (2 * fullness - 1) @ self._halves, 3)
        return lambda x: x + shift(x)

    def estimate(self, fullness: Floats, ends: Floats | None) -> Floats:
        """From the curve of areas. `ends` are the waterline's, unless perpendiculars are set."""
        xs, areas = self._parent.sectional_areas.T
        slide, means = self.slide(fullness), (areas[1:] + areas[:-1]) / 2
        (old, old_moment), (new, moment) = (
            (means @ np.diff(x), means @ np.diff(x**2) / 2) for x in (xs, slide(xs))
        )
        longer = 1.0 if ends is None else np.ptp(slide(ends)) / np.ptp(ends)
        block = self._parent.block_coefficient * new / old / longer
        return np.array([block, self._parent.lcb + moment / new - old_moment / old])

    def _at_pivot(self, poles: Floats) -> float:
        return float(BSpline(self._knots, poles, 3)(self.pivot))
