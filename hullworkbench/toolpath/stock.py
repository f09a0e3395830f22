"""The top of the stock on a grid, lowered as a tool moves through it."""

from copy import copy

import numpy as np
from scipy import ndimage

from ..nurbs.arrays import Floats, Ints, norm, subdivide
from ..nurbs.polyline import arc_lengths
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Moves, Tool

MOST_CELLS = 4_000_000
#: Nodes under the tool that are stamped at once.
BATCH = 150_000
_FAR = 1e6


class Stock:
    """Each height is exact for the positions stamped, so it never shows more cut than there is."""

    def __init__(self, box: Box, tools: list[Tool], shape: Workpiece | None = None) -> None:
        """The cells suit the smallest of the tools. Without a shape, the stock fills the box."""
        self.box = box
        fine = min(tool.radius for tool in tools) / 3
        self.cell = max(fine, float(np.sqrt(box.size[:2].prod() / MOST_CELLS)))
        self._margin = max(tool.radius for tool in tools) + self.cell
        half = np.ceil((box.size[:2] / 2 + 2 * self._margin) / self.cell).astype(int) + 1
        self._origin = (box.low + box.high)[:2] / 2 - half * self.cell
        nodes = self._origin + self.cell * np.moveaxis(np.indices((2 * half + 1).tolist()), 0, -1)
        self.heights = np.where(box.covers(nodes), box.high[2], -np.inf).astype(np.float32)
        if shape:
            # A ball as wide as a cell misses nothing that stands between the nodes.
            ball = 0.71 * self.cell
            tops = Envelope(shape, ball, ball / 20, box).heights(nodes.reshape(-1, 2)) - ball
            self.heights = tops.reshape(nodes.shape[:2]).astype(np.float32)

    def copy(self) -> "Stock":
        twin = copy(self)
        twin.heights = self.heights.copy()
        return twin

    def is_hit(self, line: Floats, tool: Tool) -> bool:
        """Whether a move runs into the stock by more than the grid can mistake."""
        slack = 0.02 + tool.corner / 12
        points = self._positions(line, tool)
        for some in self._batches(points[self._is_near(points)], tool):
            nodes, floors = self._footprints(some, tool, min(self.cell, tool.radius / 3))[:2]
            if (self.heights.flat[nodes] > floors + slack).any():
                return True
        return False

    def low_rapids(self, moves: Moves) -> list[int]:
        """The rapid moves that could meet stock: those under its top that are not straight up."""
        points, step = moves.points, np.diff(moves.points, axis=0)
        is_low = np.minimum(points[:-1, 2], points[1:, 2]) < self.box.high[2]
        is_lift = (norm(step[:, :2]) < 1e-6) & (step[:, 2] >= 0)
        return (np.flatnonzero(moves.is_rapid[1:] & is_low & ~is_lift) + 1).tolist()

    def highest_near(self, points: Floats, radius: float) -> Floats:
        """The highest stock within about `radius` of each point, never too low."""
        stride = max(int(radius / self.cell / 10), 1)
        coarse = ndimage.maximum_filter(self.heights, 2 * (stride // 2) + 1)[::stride, ::stride]
        reach = int(np.ceil(radius / self.cell / stride + 0.5))
        coarse = np.pad(coarse, reach, constant_values=-np.inf)
        at = np.round((points[:, :2] - self._origin) / (self.cell * stride)).astype(int) + reach
        rows, columns = np.clip(at, 0, np.array(coarse.shape) - 1).T
        highest = np.full(len(points), -np.inf)
        for shift in range(reach + 1):
            width = 2 * int(np.sqrt((reach + 0.5) ** 2 - shift**2)) + 1
            along = ndimage.maximum_filter1d(coarse, width, axis=1)
            for row in (rows - shift, rows + shift):
                highest = np.maximum(highest, along[np.clip(row, 0, len(along) - 1), columns])
        return highest

    def cut(self, line: Floats, tool: Tool) -> None:
        if len(line) > 2 and arc_lengths(line)[-1] > BATCH * tool.radius:
            self.cut(line[: len(line) // 2 + 1], tool)
            self.cut(line[len(line) // 2 :], tool)
            return
        points = self._positions(line, tool)
        points = points[self._is_near(points)]
        # Of the positions in one cell, the lowest cuts the most.
        cells = self._nodes(points)
        order = np.lexsort((points[:, 2].round(2), cells))
        for some in self._batches(points[order[np.diff(cells[order], prepend=-1) > 0]], tool):
            self._stamp(*self._footprints(some, tool, 0.0)[:2])

    def bite(
        self, line: Floats, tool: Tool, limit: float, width: float, lag: float
    ) -> tuple[Floats, Floats]:
        """Cuts, and gives the positions and how deep in stock the tool is at each.

        The depth is taken under `width` of the tool's radius, since its rim only skims walls.
        What it has cut within the last `lag` of its radius still counts, or a deep slot would seem
        a shallow one. Depths under the limit may be too high.
        """
        points = self._positions(line, tool)
        across = norm(np.diff(points[:, :2], axis=0, prepend=points[:1, :2]))
        along, depths = np.cumsum(across), np.zeros(len(points))
        # The positions before this one have done their work. A plunge is a cut of its own.
        settled = np.maximum(
            np.searchsorted(along, along - lag * tool.radius),
            np.maximum.accumulate(np.arange(len(points)) * (across < 1e-6)),
        )
        near = np.flatnonzero(self._is_near(points))
        waiting = near[:0]
        for new in self._batches(near, tool):
            some = np.append(waiting, new)
            nodes, floors, out = self._footprints(points[some], tool, 0.0)
            with np.errstate(invalid="ignore"):
                deep = np.where(out <= width * tool.radius, self.heights.flat[nodes] - floors, 0)
            if deep.max() > limit:
                shared = np.nonzero(np.isin(nodes, nodes[deep > limit], kind="table"))
                times, lows = some[shared[0]], np.minimum(floors[shared], _FAR / 2)
                earlier = _lowest_before(nodes[shared], times, settled[times], floors[shared])
                deep[shared] = np.minimum(deep[shared], earlier - lows)
            depths[new] = deep[len(waiting) :].max(axis=1)
            is_done = (some < settled[new[-1]]) | (new[-1] == near[-1])
            self._stamp(nodes[is_done], floors[is_done])
            waiting = some[~is_done]
        return points, depths

    def _batches(self, items: np.ndarray, tool: Tool) -> list[np.ndarray]:
        size = int(BATCH / (np.pi * (tool.radius / self.cell + 1) ** 2)) + 1
        return [items[first : first + size] for first in range(0, len(items), size)]

    def _positions(self, line: Floats, tool: Tool) -> Floats:
        counts = np.ceil(2 * norm(np.diff(line[:, :2], axis=0)) / tool.radius + 1e-9).astype(int)
        return subdivide(line, counts)

    def _is_near(self, points: Floats) -> np.ndarray:
        return self.box.covers(points, self._margin) & (points[:, 2] < self.box.high[2])

    def _stamp(self, nodes: Ints, floors: Floats) -> None:
        np.minimum.at(self.heights.reshape(-1), nodes.ravel(), floors.ravel())

    def _nodes(self, points: Floats) -> Ints:
        at = np.round((points[:, :2] - self._origin) / self.cell).astype(int)
        return at[:, 0] * self.heights.shape[1] + at[:, 1]

    def _footprints(self, points: Floats, tool: Tool, shrink: float) -> tuple[Ints, Floats, Floats]:
        """The nodes round each position, the tool's underside there, and how far out they are."""
        reach = int(tool.radius / self.cell + 0.5)
        steps = np.indices((2 * reach + 1,) * 2).reshape(2, -1) - reach
        steps = steps[:, np.hypot(*steps) <= tool.radius / self.cell + 0.71]
        at = (points[:, :2] - self._origin) / self.cell
        dx, dy = (
            (np.round(at) - at)[:, i, None].astype(np.float32) + steps[i].astype(np.float32)
            for i in (0, 1)
        )
        out = np.sqrt(dx * dx + dy * dy) * np.float32(self.cell) + np.float32(shrink)
        floors = points[:, 2:].astype(np.float32) + tool.rise(out).astype(np.float32)
        nodes = self._nodes(points)[:, None] + steps[0] * self.heights.shape[1] + steps[1]
        return nodes, floors, out


def _lowest_before(nodes: Ints, times: Ints, before: Ints, floors: Floats) -> Floats:
    """For each of some stamps in the order of time, the lowest on its node before another time."""
    order, span = np.argsort(nodes, kind="stable"), times.max() + 1
    # Each node's stamps are moved far below the last one's, so that one running minimum does.
    drop = 4 * _FAR * np.cumsum(np.diff(nodes[order], prepend=-1) > 0)
    lowest = np.minimum.accumulate(np.minimum(floors[order], _FAR) - drop) + drop
    last = np.searchsorted((nodes * span + times)[order], (nodes * span + before)[order]) - 1
    earlier = np.empty(len(order))
    earlier[order] = np.where((last >= 0) & (drop[last] == drop), lowest[last], _FAR)
    return earlier
