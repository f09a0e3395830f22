"""Everything that a user chooses about cutting a model."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..units import MM, require_positive
from .finishing import Finishing, stepover_for_scallop
from .marking import Marking
from .roughing import Roughing
from .tools import Tool
from .two_sided import DOWEL_DEPTH

#: The folders of each setup's jobs.
SETUPS = {
    "halves": ("port", "starboard"),
    "keel-up": ("keel-up",),
    "as-is": ("as-is",),
    "two-sided": ("top", "bottom"),
}
#: Where each origin lies in the block, in shares of its size. The last keeps the shape's own.
ORIGINS = {
    "corner": (0, 0, 0),
    "centre": (0.5, 0.5, 0),
    "top-corner": (0, 0, 1),
    "top-centre": (0.5, 0.5, 1),
    "shape": None,
}
STEPS = ("roughing", "finishing")
USUAL_SCALLOP = 0.1
#: Above the top of the part, and between the ball and the underside of the board.
SPARE = 2.0
SAFE_GAP, CLEARANCE_GAP = 5.0, 10.0


@dataclass(frozen=True)
class CutSettings:
    """Lengths are in millimetres of the model, feeds in millimetres a minute."""

    #: The model's size over the shape's: 1 / 40.
    scale: float = 1.0
    setup: str = "halves"
    only: str | None = None
    tool: Tool = field(default_factory=lambda: Tool(12, 6))
    stepover: float | None = None
    scallop: float | None = None
    tolerance: float = 0.01
    undersize: float = 0.0
    rough_tool: Tool | None = None
    stepdown: float | None = None
    allowance: float = 0.5
    travel: tuple[float, float, float] | None = None
    stock_thickness: float | None = None
    #: In millimetres of the shape, before it is scaled.
    mark_stations: tuple[float, ...] = ()
    mark_waterlines: tuple[float, ...] = ()
    mark_tool: Tool = field(default_factory=lambda: Tool(2, 1))
    mark_depth: float = 0.3
    feed: float = 2400.0
    plunge_feed: float = 800.0
    spindle: float = 12000.0
    post: str = "linuxcnc"
    inches: bool = False
    #: How deep in stock a finishing move may cut.
    finish_depth: float | None = None
    rest_tool: Tool | None = None
    #: Of the finishing passes, in degrees from x towards y.
    direction: float = 0.0
    origin: str | None = None
    #: The direction in the shape that is turned to point along z, before its setup.
    up: tuple[float, float, float] = (0.0, 0.0, 1.0)
    #: The numbers of the only faces to cut, from 1.
    faces: tuple[int, ...] = ()
    #: The width and thickness of what holds a part that is cut from two sides.
    tab: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        for name in ("scale", "feed", "plunge_feed", "spindle", "stock_thickness", "finish_depth"):
            if getattr(self, name) is not None:
                require_positive(f"The {name.replace('_', ' ')}", getattr(self, name))
        if self.setup not in SETUPS:
            raise InputError(f"There is no setup '{self.setup}'. Choose {', '.join(SETUPS)}.")
        if self.only not in (None, *STEPS):
            raise InputError(f"There is no step '{self.only}'. Choose {' or '.join(STEPS)}.")
        if self.stepover is not None and self.scallop is not None:
            raise InputError(
                "Give the stepover or the scallop height, not both: one sets the other."
            )
        # Each of these checks its own values, the tool first.
        _ = self.finishing, self.roughing, self.marking, self.rest
        self._check_placing()
        if self.stock_thickness is not None and self.stock_thickness < 1:
            raise InputError(
                f"The stock is {MM(self.stock_thickness):g} thick. Give {MM(1).up:g} or more."
            )
        needed = self._around + np.array([4 * self.inset, 4 * self.inset, 1])
        for axis, travel, least in zip("xyz", self.travel or (), needed, strict=False):
            if travel < least:
                raise InputError(
                    f"A travel of {MM(travel):g} in {axis} leaves no room for these tools, "
                    f"which need {MM(least).up:g}."
                )

    def _check_placing(self) -> None:
        if self.origin not in (None, *ORIGINS):
            raise InputError(f"There is no origin '{self.origin}'. Choose {', '.join(ORIGINS)}.")
        if self.origin == "shape" and self.is_two_sided:
            raise InputError("A block that is turned over needs an origin of its own (--origin).")
        if not 0 < np.linalg.norm(self.up) < np.inf:
            raise InputError("The direction that is to point up has no length.")
        for size in self.tab_size:
            require_positive("A tab's size", size)
        if self.finish_depth is not None and self.finish_depth < self.tool.radius / 10:
            raise InputError(
                f"A finishing depth of {MM(self.finish_depth):g} takes too many passes. "
                f"Allow {MM(self.tool.radius / 10).up:g} or more."
            )

    @property
    def is_two_sided(self) -> bool:
        return self.setup == "two-sided"

    @property
    def finishing(self) -> Finishing:
        stepover = self._stepover_for(self.tool) if self.stepover is None else self.stepover
        return Finishing(self.tool, stepover, self.tolerance, self.undersize, self.direction)

    @property
    def rest(self) -> Finishing | None:
        if not self.rest_tool or self.only == "roughing":
            return None
        if self.rest_tool.diameter >= self.tool.diameter:
            raise InputError(
                f"The {self.rest_tool.name} (--rest-tool) gets no further than the "
                f"{self.tool.name}. Choose a smaller one."
            )
        stepover = min(self._stepover_for(self.rest_tool), self.finishing.stepover)
        return replace(self.finishing, tool=self.rest_tool, stepover=stepover)

    def _stepover_for(self, ball: Tool) -> float:
        usual = min(USUAL_SCALLOP, ball.diameter / 50)
        return stepover_for_scallop(ball, usual if self.scallop is None else self.scallop)

    def depth_for(self, ball: Tool) -> float:
        """How deep in stock a ball may cut. Finishing alone, nothing is known of the stock."""
        if self.finish_depth is not None:
            return self.finish_depth * ball.diameter / self.tool.diameter
        return 0.0 if self.only == "finishing" else ball.diameter

    @property
    def roughing(self) -> Roughing:
        tool = self.rough_tool or Tool(self.tool.diameter)
        return Roughing(
            tool, tool.radius if self.stepdown is None else self.stepdown, self.allowance
        )

    @property
    def marking(self) -> Marking | None:
        if self.only == "roughing" or not (self.mark_stations or self.mark_waterlines):
            return None
        require_positive("The depth of the marks", self.mark_depth)
        return Marking(self.mark_tool, self.mark_depth + self.undersize, ())

    @property
    def margin(self) -> Floats:
        """Stock round the part. A part that is cut as it lies is taken to fill its block."""
        side = 0.0 if self.setup == "as-is" else self.allowance + self.roughing.tool.radius
        if self.is_two_sided:
            way_round = max(self.tool.diameter + 1, self.roughing.tool.diameter)
            side = self.allowance + way_round + self.frame
        return np.array([side, side, SPARE])

    @property
    def frame(self) -> float:
        """Round a part that is cut from two sides: room for half a tool, and then for dowels."""
        return self.is_two_sided * 3 * self.roughing.tool.diameter

    @property
    def tab_size(self) -> tuple[float, float]:
        return self.tab or (1.5 * self.tool.diameter, max(self.tool.radius, 2.0))

    @property
    def board(self) -> float:
        """The ball's tip goes a radius below the part, to finish its lowest edge."""
        return max(self.tool.radius, self.is_two_sided * DOWEL_DEPTH) + SPARE

    @property
    def inset(self) -> float:
        """How far the stock stands from the origin, so that no move goes beyond the travel."""
        return max(self.tool.radius, self.roughing.tool.radius) if self.travel else 0.0

    @property
    def _around(self) -> Floats:
        """The travel that goes on the tools and their clearance."""
        return np.array([2 * self.inset, 2 * self.inset, self.board + CLEARANCE_GAP])

    @property
    def largest_piece(self) -> Floats:
        return np.minimum(
            np.array(self.travel or [np.inf] * 3) - self._around,
            [np.inf, np.inf, self.stock_thickness or np.inf],
        )
