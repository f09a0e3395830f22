"""The gate, the vents and the holes for dowels."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.skin import Skin, ruled
from ...nurbs.surface import Surface
from ...units import MM
from ..heights import followed, heights
from .parting import Shadow

#: In millimetres. A vent is wide enough for the finishing ball.
VENT_WIDTH = 6.0
#: In millimetres: the metal that a dowel's hole leaves round it, and how far a channel reaches
#: into the cavity.
LEAST_LAND, REACH = 2.0, 2.5
#: A dowel goes this many diameters into each half.
DOWEL_DEPTH = 1.5


@dataclass(frozen=True, eq=False)
class Channel:
    skin: Skin
    is_in_upper: bool
    depth: float
    #: Where it meets the cavity.
    mouth: Floats


def channel(
    parting: Surface, shadow: Shadow, line: Floats, way: Floats, width: float, depth: float
) -> Channel:
    """A groove in the parting surface, from the part's furthest point one way out of the block."""
    reaches = line[:, :2] @ way
    furthest = line[reaches > reaches.max() - 0.05]
    mouth = furthest[np.argsort(furthest[:, :2] @ way[::-1])[len(furthest) // 2]]
    start, aside = mouth[:2] - REACH * way, np.array([-way[1], way[0]])
    stop = mouth[:2] + way * ((parting.domain @ way).max() - mouth[:2] @ way + 1)
    probes = start + np.outer([-0.4, 0, 0.4], aside) * width
    (low, high), level = shadow.depths(probes), heights(parting, probes)
    is_over = low <= high
    below, above = (
        float(np.min(room[is_over], initial=np.inf)) for room in (level - low, high - level)
    )
    # It goes into the half that has the cavity there, and no deeper than that.
    is_in_upper = above > 2 * below
    depth = min(depth, 0.6 * max(above if is_in_upper else below, 0.05))
    side, axis = 1 if is_in_upper else -1, Curve.line(start, stop).elevated(3)

    def corners(at: Floats) -> Floats:
        plan = axis.points(at)[:, None] + np.outer([-0.5, 0.5, 0.5, -0.5], aside) * width
        z = heights(parting, plan.clip(*parting.domain))
        return np.dstack([plan, z + side * np.array([depth, depth, -1, -1])])

    # Past the block the surface is not known, and the groove only has to get clear of it.
    rails = followed(axis.with_knots(np.full(3, 1 - 1 / abs((stop - start) @ way))), corners)[0]
    ends = [
        [Curve.line(rails[i - 1].poles[end], rails[i].poles[end]) for i in range(4)]
        for end in (0, -1)
    ]
    skin = Skin([ruled(rails[i - 1], rails[i]) for i in range(4)], ends)
    return Channel(skin, bool(is_in_upper), depth, mouth)


def dowel_places(parting: Surface, diameter: float, wall: float) -> Floats:
    """Near the block's corners. One is out of step, so that the halves close only one way."""
    if wall < diameter + 2 * LEAST_LAND:
        raise InputError(
            f"The wall is too thin for dowels of {MM(diameter):g}. Give a --wall of at least "
            f"{MM(diameter + 2 * LEAST_LAND).up:g}, or a smaller --dowel."
        )
    (left, front), (right, back) = parting.domain + np.array([[1], [-1]]) * wall / 2
    aside = min(wall, (right - left) / 8)
    plan = np.array([[left, front], [right, front], [right, back], [left + aside, back]])
    return np.column_stack([plan, heights(parting, plan)])
