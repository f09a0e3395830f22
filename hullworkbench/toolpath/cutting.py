"""What is to be checked: programs, and the part, stock and holder that go with them."""

from dataclasses import dataclass, field

import numpy as np

from ..nurbs.arrays import Floats, Ints
from ..units import require_positive
from .area import Area
from .part import Workpiece
from .tools import Box, Moves, Tool

USUAL_TOLERANCE = 0.01


@dataclass(frozen=True, eq=False)
class Program:
    name: str
    tool: Tool
    moves: Moves
    #: How deep it is meant to go into the part: an undersize, or the depth of a mark.
    depth: float = 0.0
    #: How deep in stock it may cut. At infinity, that is measured but not limited.
    most_stock: float | None = None
    is_marking: bool = False
    #: The line of the file that makes each move.
    lines: Ints | None = None
    #: What must not happen under the top of the stock, each with the lowest height that it does.
    hazards: list[tuple[str, float]] = field(default_factory=list)

    def where(self, move: int) -> str:
        return "" if self.lines is None else f" (line {self.lines[move]})"


@dataclass(frozen=True)
class Holder:
    diameter: float = 40.0
    #: How far the tools stand out of it, if that is known.
    tool_length: float = np.inf

    def __post_init__(self) -> None:
        require_positive("The holder's diameter", self.diameter)
        require_positive("The tool's length", min(self.tool_length, 1))


@dataclass(frozen=True, eq=False)
class Cutting:
    part: Workpiece
    block: Box
    #: The block with the board under it.
    stock: Box
    programs: list[Program]
    #: A row of x and y for each dowel hole.
    holes: Floats
    holder: Holder
    tolerance: float
    area: Area = field(default_factory=Area, kw_only=True)
    #: What the stock is, if not its box. Where it is the part itself, it is not known.
    stock_shape: Workpiece | None = field(default=None, kw_only=True)

    @property
    def knows_stock(self) -> bool:
        return self.stock_shape is not self.part


@dataclass(frozen=True, eq=False)
class Gouge:
    depth: float
    program: str
    #: Where the tool's tip is.
    place: Floats
    line: str = ""
