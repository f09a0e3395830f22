"""Cutting a part from above and then from below, held by tabs in a frame of its own stock."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..errors import InputError
from ..nurbs.arrays import Floats
from .envelope import Envelope
from .part import Workpiece
from .tools import Box

#: No more than this lies between two tabs, in millimetres.
TAB_SPACING = 150.0
#: How far each side cuts past the last of what it can see.
OVERLAP = 1.0
#: The dowels that register the block go this far into the board.
DOWEL_DEPTH = 8.0


@dataclass(frozen=True, eq=False)
class Holding:
    """In the coordinates of the part as it lies for the first side."""

    tabs: list[Box]
    #: The first side is cut down to the one, and the second up to the other.
    floor: float
    ceiling: float


def hold(triangles: Floats, block: Box, width: float, thickness: float) -> Holding:
    """Tabs run along y, from the outline of each separate body to the frame or the next body."""
    cell = max(min(width / 4, 1.0), float(np.sqrt(block.size[:2].prod() / 1_000_000)))
    x, y = (np.arange(block.low[i], block.high[i], cell) for i in (0, 1))
    nodes = np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1).reshape(-1, 2)
    tops, bottoms = (
        side * _tops(side * triangles, side * nodes, cell).reshape(len(x), len(y))
        for side in (1, -1)
    )
    is_part = np.isfinite(tops) & np.isfinite(bottoms)
    if np.median((tops - bottoms)[is_part]) < 0.2:
        raise InputError("The shape has no thickness, so it has no second side. Give a solid.")
    bodies, tabs = ndimage.label(is_part, np.ones((3, 3)))[0], []
    for number, (rows, _) in enumerate(ndimage.find_objects(bodies), 1):
        count = int((rows.stop - rows.start) * cell / TAB_SPACING) + 2
        shares = np.linspace(0.2, 0.8, 2) if count == 2 else (np.arange(count) + 0.5) / count
        if (rows.stop - rows.start) * cell < 4 * width:
            shares = np.array([0.5])
        for row in (rows.start + shares * (rows.stop - rows.start)).astype(int):
            own = np.flatnonzero(bodies[row] == number)
            for edge, way in ((own[0], -1), (own[-1], 1)):
                middles = (tops[row, own] + bottoms[row, own])[::-way] / 2
                height = np.clip(
                    middles[0], block.low[2] + thickness / 2, block.high[2] - thickness / 2
                )
                others = y[is_part[row] & (way * (y - y[edge]) > 0)]
                far = others[::way][0] + 2 * way * cell if len(others) else way * np.inf
                ends = np.clip([y[edge] - 2 * way * cell, far], block.low[1], block.high[1])
                half = np.array([width, 0, thickness]) / 2
                low, high = (np.array([x[row], end, height]) for end in np.sort(ends))
                tabs.append(Box(low - half, high + half))
    levels = [(tab.low[2] + tab.high[2]) / 2 for tab in tabs]
    floor = min(tops[is_part].min(), *levels) - OVERLAP
    return Holding(tabs, float(floor), float(max(bottoms[is_part].max(), *levels) + OVERLAP))


def _tops(triangles: Floats, nodes: Floats, cell: float) -> Floats:
    box = Box(triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1)))
    ball = 0.71 * cell
    return Envelope(Workpiece([], False, triangles), ball, ball / 50, box).heights(nodes) - ball
