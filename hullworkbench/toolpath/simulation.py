"""One program's way through the stock: its rapid moves, its depth of cut, and its holder."""

from itertools import pairwise

import numpy as np

from ..nurbs.arrays import Floats, subdivide
from ..units import machine_place
from .cutting import Cutting, Gouge, Program
from .stock import Stock
from .tools import Drill, Moves

#: How the depth of cut is taken: see `Stock.bite`.
WIDTH, LAG = 0.8, 1.2


class Run:
    def __init__(self, stock: Stock, program: Program, cutting: Cutting, stages: int) -> None:
        """Cuts the stock. The holder meets it as it is at the start of each of the stages."""
        self._stock, self._program, self._holder = stock, program, cutting.holder
        self.bite = Gouge(0.0, program.name, np.zeros(3))
        #: How far the tool must stand out, and the tips at which it does not.
        self.length, self.touches = 0.0, list[Floats]()
        self.hazards = [
            f"{what}, as low as {machine_place([height], 'Z')}, under the top of the stock."
            for what, height in program.hazards
            if height < cutting.block.high[2] - 1e-3
        ]
        self.crashes: list[str] = []
        points, lengths = program.moves.points, np.cumsum(program.moves.lengths)
        if not cutting.knows_stock:
            self._hold(points)
            return
        rapids = stock.low_rapids(_not_for_cutting(program))
        starts = np.searchsorted(lengths, lengths[-1] * np.arange(stages) / stages)
        for first, last in pairwise(np.unique([*starts, len(points) - 1])):
            self._hold(points[first : last + 1])
            stops = [index for index in rapids if first < index <= last]
            for start, stop in pairwise([first + 1, *stops, last + 1]):
                self._cut(points[start - 1 : stop])
                if stop <= last and stock.is_hit(points[stop - 1 : stop + 1], program.tool):
                    place = machine_place(points[stop]) + program.where(stop)
                    is_rapid = program.moves.is_rapid[stop]
                    move = "rapid move" if is_rapid else "drill's move sideways"
                    (self.crashes if is_rapid else self.hazards).append(
                        f"In {program.name}, the {move} to {place} runs through stock."
                    )

    def _hold(self, line: Floats) -> None:
        across = np.hypot(*np.diff(line[:, :2], axis=0).T)
        tips = subdivide(line, np.ceil(across / self._program.tool.radius + 1e-9).astype(int))
        needed = self._stock.highest_near(tips, self._holder.diameter / 2) - tips[:, 2]
        self.length = max(self.length, float(needed.max()))
        self.touches.append(tips[needed > self._holder.tool_length])

    def _cut(self, line: Floats) -> None:
        program = self._program
        if not program.most_stock:
            self._stock.cut(line, program.tool)
            return
        limit = program.tool.diameter if np.isinf(program.most_stock) else program.most_stock
        points, depths = self._stock.bite(line, program.tool, limit, WIDTH, LAG)
        if depths.max() > self.bite.depth:
            self.bite = Gouge(float(depths.max()), program.name, points[depths.argmax()])


def _not_for_cutting(program: Program) -> Moves:
    """With every move that must meet no stock as a rapid."""
    moves = program.moves
    is_across = (
        np.hypot(*np.diff(moves.points[:, :2], axis=0, prepend=moves.points[:1, :2]).T) > 0.01
    )
    return Moves(moves.points, moves.is_rapid | (is_across & isinstance(program.tool, Drill)))
