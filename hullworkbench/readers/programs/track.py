"""Where a program takes the tool's tip, whatever its language."""

import math
from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints
from ...toolpath.tools import Moves
from ...units import INCH, MM

#: The height of a tool that the machine has lifted as far as it can.
LIFTED = math.inf
#: How far that is taken to be above the program's highest point.
LIFT = 200.0
ARC_SAG = 0.0005
#: An arc's two radii may differ by this much, as rounded figures make them.
ARC_SLACK = 0.06


class Refused(Exception):
    """Why a line cannot be followed."""


@dataclass(frozen=True, eq=False)
class Track:
    moves: Moves
    #: For each move: its feed in millimetres a minute or NaN, its line, and its tool's number.
    feeds: Floats
    lines: Ints
    tools: Ints
    #: What must not happen under the top of the stock, each with the lowest height that it does.
    hazards: list[tuple[str, float]]
    #: What may be meant, and is usually a slip.
    doubts: list[str]
    states_unit: bool
    is_in_inches: bool

    @property
    def minutes(self) -> float:
        """The time spent feeding."""
        return float(np.nansum((self.moves.lengths / self.feeds)[~self.moves.is_rapid]))


class Tip:
    """A program starts with the tool lifted, at an x and y that are not known."""

    def __init__(self, inches: bool) -> None:
        self.place = [math.nan, math.nan, LIFTED]
        self.unit, self.states_unit = INCH if inches else 1.0, False
        self.feed, self.line, self.tool = math.nan, 0, 0
        self._rows: list[tuple[float, ...]] = []
        self._hazards: list[tuple[str, float]] = []
        #: Whether the spindle turns, or None before the program first starts it.
        self.is_turning: bool | None = None
        #: The number of the tool whose length is taken up, if any is.
        self.length_of = 0
        self._doubts: dict[str, int] = {}
        self._lowest_stopped = math.inf

    @property
    def has_cut(self) -> bool:
        return not all(row[3] for row in self._rows)

    def set_unit(self, inches: bool) -> None:
        self.unit, self.states_unit = INCH if inches else 1.0, True

    def go(self, to: list[float], is_rapid: bool) -> None:
        (x, y, z), before = to, self.place
        if not math.isfinite(x + y + z + before[0] + before[1]):
            self._go_half_known(to, is_rapid)
        if not (
            is_rapid or (self.is_turning and self.length_of in (0, self.tool) and self.feed > 0)
        ):
            self._cut_oddly(min(z, before[2]))
        if not math.isnan(x + y):
            self._rows.append((x, y, z, is_rapid, self.feed, self.line, self.tool))
        self.place = to

    def doubt(self, what: str) -> None:
        self._doubts.setdefault(what, self.line)

    def stop_spindle(self) -> None:
        self.is_turning = None if self.is_turning is None else False

    def _cut_oddly(self, height: float) -> None:
        if self.is_turning is False and height < self._lowest_stopped - 0.1:
            self._hazards.append((f"line {self.line} cuts with the spindle stopped", height))
            self._lowest_stopped = height
        if self.is_turning is None:
            self.doubt("the tool cuts before the spindle is started")
        if self.tool and self.length_of not in (0, self.tool):
            self.doubt(f"T{self.tool} cuts with the length H{self.length_of}")
        if not self.feed > 0:
            self.doubt("the tool cuts before any feed is given")

    def _go_half_known(self, to: list[float], is_rapid: bool) -> None:
        before = self.place
        is_across = not np.array_equal(to[:2], before[:2], equal_nan=True)
        if not is_rapid and is_across and to[2] == LIFTED:
            raise Refused("the tool cuts before Z is given")
        if math.isnan(to[0] + to[1] + before[0] + before[1]):
            if to[2] != LIFTED or is_across:
                self.cross_blindly(min(to[2], before[2]) if is_across else to[2])
            if not math.isnan(to[0] + to[1]) and (self._rows or before[2] == LIFTED):
                self._rows.append((*to[:2], LIFTED, True, self.feed, self.line, self.tool))

    def cross_blindly(self, height: float) -> None:
        if height != LIFTED:
            what = f"line {self.line} moves the tool from or to a place that only the machine knows"
            self._hazards.append((what, height))

    def leave(self) -> None:
        """Go across to a place of the machine's own."""
        x, y, z = self.place
        self.cross_blindly(z)
        self.go([x, y, LIFTED], True)
        self.place = [math.nan, math.nan, z]

    def turn(
        self, to: list[float], centre: complex, axes: tuple[int, ...], way: int, laps: int = 1
    ) -> None:
        """An arc in the plane of the first two axes, anticlockwise for a `way` of 1."""
        start, (first, second, third) = self.place, axes
        if not math.isfinite(sum(start) + sum(to)):
            raise Refused("an arc starts before X, Y and Z are all given")
        arm, last = (complex(end[first], end[second]) - centre for end in (start, to))
        if not (arm and last) or abs(abs(arm) - abs(last)) > ARC_SLACK:
            raise Refused(
                f"the arc starts {MM(abs(arm)):.3f} from its centre and ends {MM(abs(last)):.3f} "
                "from it"
            )
        sweep = float(way * np.angle(last / arm)) % math.tau
        sweep = (math.tau if abs(last - arm) < 1e-9 else sweep) + (laps - 1) * math.tau
        count = int(sweep * math.sqrt(abs(arm) / 8 / ARC_SAG)) + 2
        if count > 1_000_000:
            raise Refused("the arc is too long for any mill")
        shares = np.linspace(0, 1, count)[1:-1]
        plan = centre + arm * (1 + shares * (abs(last / arm) - 1)) * np.exp(
            1j * way * sweep * shares
        )
        points = np.empty((len(shares), 3))
        points[:, first], points[:, second] = plan.real, plan.imag
        points[:, third] = start[third] + shares * (to[third] - start[third])
        for point in [*points.tolist(), to]:
            self.go(point, False)

    def track(self, name: str) -> Track:
        table = np.array(self._rows).reshape(-1, 7)
        is_lifted = table[:, 2] == LIFTED
        table[is_lifted, 2] = table[~is_lifted, 2].max(initial=0) + LIFT
        return Track(
            Moves(table[:, :3], table[:, 3] > 0),
            table[:, 4],
            table[:, 5].astype(int),
            table[:, 6].astype(int),
            [(f"In {name}, {what}", height) for what, height in self._hazards],
            [f"line {line}: {doubt}" for doubt, line in self._doubts.items()],
            self.states_unit,
            self.unit == INCH,
        )
