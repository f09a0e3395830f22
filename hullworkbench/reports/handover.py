"""What the checks of some jobs found, in sentences."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..errors import ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.colouring import Colouring
from ..toolpath.inspection import Inspection
from ..toolpath.tools import Drill
from ..units import INCH, MM


@dataclass(frozen=True)
class Ruler:
    """Writes millimetres in the unit of the programs."""

    inches: bool = False

    @property
    def unit(self) -> str:
        return "in" if self.inches else "mm"

    def figure(self, length: float, digits: int = 3) -> str:
        """`digits` are those after the point in millimetres."""
        shown = round(length / INCH, digits + 1) if self.inches else round(length, digits)
        return f"{shown + 0.0:.10g}"

    def length(self, length: float, digits: int = 3) -> str:
        return f"{self.figure(length, digits)} {self.unit}"

    def at_least(self, *lengths: float, digits: int = 0) -> str:
        """Rounded up, as a size to buy or to set."""
        steps = 10 ** (digits + 2) / INCH if self.inches else 10**digits
        rounded = (math.ceil(length * steps - 1e-4) / steps for length in lengths)
        return " by ".join(self.figure(length, digits + 1) for length in rounded) + f" {self.unit}"

    def place(self, point: Floats, digits: int = 3) -> str:
        return " ".join(
            axis + self.figure(at, digits) for axis, at in zip("XYZ", point, strict=False)
        )

    def area(self, area: float) -> str:
        return f"{area / INCH**2:.2f} in2" if self.inches else f"{area:.0f} mm2"


@dataclass(frozen=True, eq=False)
class CheckedJob(Inspection):
    name: str
    folder: str
    #: For each program: its time, its text, and its feed, plunge feed and spindle speed.
    minutes: list[float]
    texts: list[str] = field(default_factory=list)
    speeds: list[tuple[float, float, float]] = field(default_factory=list)
    inches: bool = False
    #: The width of the stock that stands round a part that is cut from two sides.
    frame: float = 0.0
    #: The name of its CAM job. A program from elsewhere has none.
    source: str = ""

    @property
    def ruler(self) -> Ruler:
        return Ruler(self.inches)

    @property
    def board(self) -> float:
        return float(self.block.low[2] - self.stock.low[2])

    @property
    def corner(self) -> str:
        return self.ruler.place(self.block.low)

    @property
    def unreached_area(self) -> float:
        return float(self.samples.areas[self.unreached].sum())

    @property
    def material_left(self) -> Colouring:
        left = self.verdict.left
        reached = left[(left < 1e5) & ~self.unreached]
        usual = np.percentile(reached, 99) if len(reached) else 0
        most = float(f"{MM.of(max(1.5 * usual, 0.01)):.2g}")
        return Colouring(MM.heading("Material left"), MM.of(np.minimum(left, 1e6)), 0, most)

    @property
    def hurt(self) -> Floats:
        """Points of the part that are gouged."""
        spots = np.concatenate([np.empty((0, 3)), *self.verdict.sore_spots.values()])
        return spots if self.verdict.gouge.depth > self.tolerance else spots[:0]

    def faults(self) -> list[str]:
        gouge, ruler, faults = self.verdict.gouge, self.ruler, []
        if gouge.depth > self.tolerance:
            faults.append(
                f"{gouge.program} cuts {MM(gouge.depth).up:.3f} into the part at "
                f"{ruler.place(gouge.place, 1 + self.inches)}{gouge.line}, more than the "
                f"tolerance of {MM(self.tolerance):g}."
            )
        faults += self.verdict.hazards[:3] + self.verdict.crashes[:3]
        for name, length in self.verdict.tool_lengths.items():
            if length > self.holder.tool_length:
                faults.append(
                    f"In {name} the holder would touch. The tool stands out "
                    f"{ruler.length(self.holder.tool_length)} and needs {ruler.at_least(length)}."
                )
        for program in self.programs:
            bite = self.verdict.bites.get(program.name)
            if bite and program.most_stock and bite.depth > program.most_stock:
                limit = "its finishing depth" if program.tool.is_ball else "its limit"
                faults.append(
                    f"{program.name} cuts {ruler.length(bite.depth, 1)} deep in stock at "
                    f"{ruler.place(bite.place, 1)}, more than {limit} of "
                    f"{ruler.length(program.most_stock)}."
                )
        return [f"{self.name}: {fault}" if self.source else fault for fault in faults]

    def warnings(self) -> list[str]:
        warnings, ruler = [], self.ruler
        if self.unreached_area > 1e-3 * self.samples.areas[self.samples.counts].sum():
            advice = (
                " The setup sheet shows where. A smaller ball gets further into hollows "
                "(--rest-tool), and undercuts need another setup (--setup)."
            )
            warnings.append(
                f"{self.name}: the tool cannot reach {ruler.area(self.unreached_area)} of the "
                "surface, in undercuts or tight hollows." + advice * bool(self.source)
            )
        if self.source and min(abs(self.block.low[2]), abs(self.block.high[2])) > 1e-3:
            warnings.append(
                f"{self.name}: Z0 is at neither the foot nor the top of the block, since the shape "
                "is cut where it lies. Set the machine so that the block's corner is at "
                f"{self.corner}."
            )
        for program in self.programs:
            bite = self.verdict.bites.get(program.name)
            if not (bite and program.most_stock == np.inf and bite.depth > program.tool.diameter):
                continue
            deep = f"{program.name} cuts {ruler.length(bite.depth, 1)} deep"
            if self.source:
                warnings.append(
                    f"{self.name}: unless the block is roughed out first, {deep} in it. "
                    "--finish-depth takes that in steps."
                )
            elif not isinstance(program.tool, Drill):
                warnings.append(
                    f"{deep} in stock at {ruler.place(bite.place, 1)}, more than the tool is wide."
                )
        return warnings

    def summary(self) -> list[str]:
        ruler = self.ruler
        if not self.source:
            return []
        return [
            f"{self.name}: a block of {ruler.at_least(*self.block.size)} on a board of "
            f"{ruler.length(self.board, 2)}, with its corner at {self.corner}; "
            f"{sum(self.minutes):.0f} minutes."
        ]


@dataclass(frozen=True, eq=False)
class Handover:
    jobs: list[CheckedJob]
    #: The programs, once they are written.
    paths: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def max_gouge(self) -> float:
        return max(job.verdict.gouge.depth for job in self.jobs)

    @property
    def unreached_area(self) -> float:
        return sum(job.unreached_area for job in self.jobs)

    @property
    def minutes(self) -> float:
        return float(sum(sum(job.minutes) for job in self.jobs))

    @property
    def rapids_through_stock(self) -> int:
        return sum(len(job.verdict.crashes) for job in self.jobs)

    @property
    def tool_length(self) -> float:
        """How far the tools must stand out of the holder."""
        return max(length for job in self.jobs for length in job.verdict.tool_lengths.values())

    @property
    def faults(self) -> list[str]:
        return [fault for job in self.jobs for fault in job.faults()]

    @property
    def warnings(self) -> list[str]:
        return [warning for job in self.jobs for warning in job.warnings()] + self.notes

    def require_sound(self) -> None:
        if self.faults:
            raise ToleranceError(f"{self.faults[0]} No program was written.")

    def summary(self) -> list[str]:
        return [line for job in self.jobs for line in job.summary()] + self.findings()

    def findings(self) -> list[str]:
        first, ruler = self.jobs[0], self.jobs[0].ruler
        crashes = self.rapids_through_stock
        gouge = f"{self.max_gouge / INCH:.5f} in" if ruler.inches else f"{self.max_gouge:.4f} mm"
        checked = "the posted programs" if first.source else first.name
        rapids = (
            f", and {crashes or 'no'} rapid moves run through stock."
            if first.knows_stock
            else ". Without --stock, rapid moves and the holder are checked against the part alone."
        )
        lines = [
            f"In {checked}, the deepest gouge is {gouge}{rapids}",
            f"The tools must stand {ruler.at_least(self.tool_length)} out of a holder "
            f"{ruler.length(first.holder.diameter, 2)} wide.",
        ]
        bites = [
            max(program.most_stock, job.verdict.bites[program.name].depth)
            for job in self.jobs
            for program in job.programs
            if program.tool.is_ball and program.most_stock and program.most_stock < np.inf
        ]
        if bites:
            lines.append(
                f"No finishing move cuts deeper than {ruler.length(max(bites), 2)} in stock."
            )
        return [*lines, f"{ruler.area(self.unreached_area)} of the surface cannot be reached."]
