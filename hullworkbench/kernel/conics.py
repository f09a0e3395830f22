"""Carrying the trims of cylinders, cones, spheres and tori over to their NURBS form.

The kernel converts the surfaces exactly. Its converted trims, though, often jump a whole turn at a
seam or a pole, and then much of the face would go missing.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.surface import Surface
from .trimming import Border

#: Where a carried point is further off than this share of the face's size, the form is not ours.
PRECISION = 1e-8


def carried_over(
    borders: list[Border], used: Floats, point_at: Callable[[float, float], Floats], nurbs: Surface
) -> list[Border] | None:
    """The borders on `nurbs`, which replaces the box `used` of a surface, if its form is known."""

    def carried(uv: Floats) -> Floats:
        return np.column_stack([_along(nurbs, axis, used[:, axis], uv[:, axis]) for axis in (0, 1)])

    probes = used[0] + (used[1] - used[0]) * [[0.11, 0.43], [0.58, 0.94], [0.87, 0.19]]
    misses = norm(nurbs.points(carried(probes)) - [point_at(*uv) for uv in probes.tolist()])
    if not misses.max() <= PRECISION * np.ptp(nurbs.poles, axis=(0, 1)).max():
        return None

    def on_nurbs(border: Border) -> Border:
        # A straight trim now bends in every arc, and so needs more samples.
        return replace(border, points=lambda at: carried(border.points(at)), spans=border.spans + 6)

    return [on_nurbs(border) for border in borders]


def _along(nurbs: Surface, axis: int, ends: Floats, values: Floats) -> Floats:
    """Lengths carry over in proportion. Within an arc, the parameter goes with tan(angle / 2)."""
    breaks = np.unique(nurbs.knots[axis])
    scale = (breaks[-1] - breaks[0]) / (ends[1] - ends[0])
    even = np.clip(breaks[0] + scale * (values - ends[0]), breaks[0], breaks[-1])
    if nurbs.degrees[axis] != 2 or nurbs.weights is None:
        return even
    arc = np.clip(np.searchsorted(breaks, even) - 1, 0, len(breaks) - 2)
    middle, half = (breaks[arc + 1] + breaks[arc]) / 2, (breaks[arc + 1] - breaks[arc]) / 2
    return middle + half * np.tan((even - middle) / scale / 2) / np.tan(half / scale / 2)
