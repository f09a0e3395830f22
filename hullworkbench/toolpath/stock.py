"""The top of the stock on a grid, lowered as a tool moves through it."""

import numpy as np
from scipy import ndimage

from ..nurbs.arrays import Floats, Ints, norm, subdivide
from .tools import Box, Moves, Tool

MOST_CELLS = 4_000_000
#: Positions of the tool that are stamped at once.
BATCH = 4000


class Stock:
    """Each height is exact for the positions stamped, so it never shows more cut than there is."""

    def __init__(self, box: Box, cell: float, margin: float) -> None:
        self.box = box
        self.cell = max(cell, float(np.sqrt(box.size[:2].prod() / MOST_CELLS)))
        self._margin = margin + self.cell
        self._origin = box.low[:2] - 2 * self._margin - self.cell
        shape = np.ceil((box.size[:2] + 4 * self._margin) / self.cell).astype(int) + 3
        nodes = self._origin + self.cell * np.moveaxis(np.indices(shape.tolist()), 0, -1)
        self.heights = np.where(box.covers(nodes), box.high[2], -np.inf).astype(np.float32)

    def run(self, moves: Moves, tool: Tool) -> list[int]:
        """Make the moves, and return those rapids that ran into stock."""
        points, crashes, done = moves.points, [], 0
        step = np.diff(points, axis=0)
        is_low = np.minimum(points[:-1, 2], points[1:, 2]) < self.box.high[2]
        is_lift = (norm(step[:, :2]) < 1e-6) & (step[:, 2] >= 0)
        for index in (np.flatnonzero(moves.is_rapid[1:] & is_low & ~is_lift) + 1).tolist():
            self._cut(points[done:index], tool)
            done = index - 1
            nodes, floors = self._footprints(
                self._positions(points[done : index + 1]), tool, self.cell
            )
            if (self.heights.flat[nodes] > floors + self.cell / 4).any():
                crashes.append(index)
        self._cut(points[done:], tool)
        return crashes

    def highest_near(self, points: Floats, radius: float) -> Floats:
        """The highest stock within about `radius` of each point, never too low."""
        stride = max(int(radius / self.cell / 6), 1)
        coarse = ndimage.maximum_filter(self.heights, 2 * (stride // 2) + 1)[::stride, ::stride]
        reach = int(np.ceil(radius / self.cell / stride + 0.5))
        disc = np.hypot(*(np.indices((2 * reach + 1,) * 2) - reach)) <= reach + 0.5
        highest = ndimage.maximum_filter(coarse, footprint=disc, mode="nearest")
        at = np.round((points[:, :2] - self._origin) / (self.cell * stride)).astype(int)
        return highest[tuple(np.clip(at, 0, np.array(highest.shape) - 1).T)]

    def _positions(self, line: Floats) -> Floats:
        counts = np.ceil(norm(np.diff(line[:, :2], axis=0)) / (1.5 * self.cell) + 1e-9).astype(int)
        points = subdivide(line, counts)
        return points[self.box.covers(points, self._margin) & (points[:, 2] < self.box.high[2])]

    def _cut(self, line: Floats, tool: Tool) -> None:
        if not len(line):
            return
        points = self._positions(line)
        # Of the positions in one cell, the lowest cuts the most.
        cells = self._nodes(points)
        order = np.lexsort((points[:, 2], cells))
        points = points[order[np.diff(cells[order], prepend=-1) > 0]]
        for first in range(0, len(points), BATCH):
            nodes, floors = self._footprints(points[first : first + BATCH], tool, 0.0)
            np.minimum.at(self.heights.reshape(-1), nodes.ravel(), floors.ravel())

    def _nodes(self, points: Floats) -> Ints:
        at = np.round((points[:, :2] - self._origin) / self.cell).astype(int)
        return at[:, 0] * self.heights.shape[1] + at[:, 1]

    def _footprints(self, points: Floats, tool: Tool, shrink: float) -> tuple[Ints, Floats]:
        reach = int(tool.radius / self.cell + 0.5)
        steps = np.indices((2 * reach + 1,) * 2).reshape(2, -1) - reach
        steps = steps[:, np.hypot(*steps) <= tool.radius / self.cell + 0.71]
        at = (points[:, :2] - self._origin) / self.cell
        dx, dy = (
            (np.round(at) - at)[:, i, None].astype(np.float32) + steps[i].astype(np.float32)
            for i in (0, 1)
        )
        distance = np.sqrt(dx * dx + dy * dy) * np.float32(self.cell) + np.float32(shrink)
        floors = points[:, 2:].astype(np.float32) + tool.rise(distance).astype(np.float32)
        return self._nodes(points)[:, None] + steps[0] * self.heights.shape[1] + steps[1], floors
