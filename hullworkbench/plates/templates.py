"""The boards that check a formed plate.

They stand on its marked side. When it is right, their top edges lie in one plane and their sight
marks in one line, which shows its bend along the length and its twist as well as its sections.
"""

from typing import NamedTuple

import numpy as np

from ..nurbs.arrays import Floats, cross, unit
from ..nurbs.polyline import arc_lengths, resample
from .marks import crossing, sections
from .plate import Plate

#: The wood that the lowest template has behind its curve.
TEMPLATE_BACK = 150.0


class Template(NamedTuple):
    axis: int
    level: float
    #: Its curve: along its top edge from the sight mark, and downwards from that edge.
    curve: Floats
    #: Where it stands on the flat plate, from the curve's start; and where its sight mark does.
    mark: Floats
    sight: Floats
    #: The plate's distance from the plane of the top edges: at its start, sight mark and end.
    heights: Floats
    #: Between the board and that plane, in degrees.
    lean: float


def stations_of(plate: Plate) -> tuple[int, list[float]]:
    """The frames that cross it; or else three planes: across its rulings, or at x if it can."""
    if (frames := crossing(plate, 0, plate.options.frames)) or plate.options.is_plywood:
        return 0, frames
    axis = 0 if abs(plate.facing[0]) < 0.7 else 1 + int(abs(plate.facing[2]) < abs(plate.facing[1]))
    if plate.kind == "single curvature":
        # The axis that the rulings run along is the one along which the normal changes least.
        axis = int((plate.piece.point_areas @ np.abs(plate.mesh.normals - plate.facing)).argmin())
        axis = axis if abs(plate.facing[axis]) < 0.7 else int(np.abs(plate.facing).argmin())
    at = plate.mesh.points[:, axis]
    levels = np.round(at.min() + np.ptp(at) * np.array([0.1, 0.5, 0.9]))
    return axis, crossing(plate, axis, tuple(levels.tolist()))


def templates_of(plate: Plate, cuts: dict[float, list[Floats]], axis: int) -> list[Template]:
    """`cuts` has its `sections` at each station."""
    lines = {
        at: max(own, key=lambda line: arc_lengths(line[:, :3])[-1])
        for at, own in cuts.items()
        if own
    }
    # Plywood is bent over the moulds instead.
    if plate.kind == "flat" or plate.options.is_plywood or not lines:
        return []
    inwards, normal = -unit(plate.facing), np.eye(3)[axis]
    first, *_, last = (_middle(line) for line in [*lines.values()] * 2)
    way = unit(last - first) if len(lines) > 1 else normal
    # The plane is parallel to the sight line, and the two end templates are equally tall there.
    inwards = unit(inwards - (inwards @ way) * way)
    top = max((line[:, :3] @ inwards).max() for line in lines.values()) + TEMPLATE_BACK
    edge, side = unit(cross(normal, inwards)), cross(way, inwards)
    edge *= 1 if edge @ [0.001, 0.03 * np.sign(plate.middle[1]), 1] >= 0 else -1
    sine = float(np.linalg.norm(cross(normal, inwards)))
    if sine < 0.1:
        return []
    system = np.array([normal, inwards, side])
    templates = []
    for level, line in lines.items():
        line = line[:: 1 if (line[-1, :3] - line[0, :3]) @ edge > 0 else -1]
        origin = np.linalg.solve(system, [level, top, first @ side])
        along, heights = (line[:, :3] - origin) @ edge, top - line[:, :3] @ inwards
        rising = np.maximum.accumulate(along)
        at_sight, *sight = (np.interp(0, rising, of) for of in (heights, *line[:, 6:].T))
        templates.append(
            Template(
                axis,
                level,
                np.column_stack([along, -heights / sine]),
                line[:, 6:],
                np.array(sight),
                np.array([heights[0], at_sight, heights[-1]]),
                float(np.degrees(np.arcsin(min(sine, 1)))),
            )
        )
    return templates


def cuts_of(plate: Plate) -> tuple[dict[float, list[Floats]], int]:
    axis, levels = stations_of(plate)
    return {level: sections(plate, axis, level) for level in levels}, axis


def _middle(line: Floats) -> Floats:
    return resample(line[:, :3], arc_lengths(line[:, :3])[-1:] / 2)[0]
