"""What the checks of some jobs found, as a report and as a sheet for the machinist."""

import base64
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

import numpy as np

from ..errors import ToleranceError
from ..nurbs.colouring import Colouring
from ..toolpath.inspection import Inspection
from .output import file_name
from .plan_view import plan_view

_STYLE = (
    "body{font-family:sans-serif;max-width:70em;margin:auto}table{border-collapse:collapse}"
    "td,th{border:1px solid #999;padding:.2em .6em;text-align:left}img{width:100%}"
    "section{break-inside:avoid}.warning{color:#a00}"
)


@dataclass(frozen=True, eq=False)
class CheckedJob(Inspection):
    name: str
    #: For each program: its G-code, its time, and its feed, plunge feed and spindle speed.
    texts: list[str]
    minutes: list[float]
    speeds: list[tuple[float, float, float]]

    @property
    def board(self) -> float:
        return float(self.block.low[2] - self.stock.low[2])

    @property
    def corner(self) -> str:
        return "X{:g} Y{:g} Z{:g}".format(*self.block.low.round(3) + 0.0)

    @property
    def folder(self) -> str:
        return file_name(self.name)

    @property
    def unreached_area(self) -> float:
        return float(self.samples.areas[self.unreached].sum())

    @property
    def material_left(self) -> Colouring:
        left = self.verdict.left
        usual = (
            np.percentile(left[np.isfinite(left) & ~self.unreached], 99)
            if np.isfinite(left).any()
            else 0
        )
        return Colouring(
            "Material left (mm)", np.minimum(left, 1e6), 0, float(f"{max(1.5 * usual, 0.01):.2g}")
        )

    def faults(self) -> list[str]:
        gouge = self.verdict.gouge
        faults = [f"{self.name}: {crash}" for crash in self.verdict.crashes[:3]]
        if gouge.depth > self.tolerance:
            faults.append(
                f"{self.name}: {gouge.program} cuts {gouge.depth:.3f} mm into the part at "
                "X{:.1f} Y{:.1f} Z{:.1f}".format(*gouge.place)
                + f", more than the tolerance of {self.tolerance:g} mm."
            )
        return faults

    def warnings(self) -> list[str]:
        warnings = []
        if self.unreached_area > 1e-3 * self.samples.areas[self.samples.counts].sum():
            warnings.append(
                f"{self.name}: the tool cannot reach {self.unreached_area:.0f} mm2 of the surface, "
                "in undercuts or tight hollows. The setup sheet shows where. A smaller ball gets "
                "further into hollows, and a shape that is no hull may want the setup 'as-is'."
            )
        if min(abs(self.block.low[2]), abs(self.block.high[2])) > 1e-3:
            warnings.append(
                f"{self.name}: Z0 is at neither the foot nor the top of the block, since the shape "
                "is cut where it lies. Set the machine so that the block's corner is at "
                f"{self.corner}."
            )
        for name, length in self.verdict.tool_lengths.items():
            if length > self.holder.tool_length:
                warnings.append(
                    f"{self.name}: in {name} the holder would touch. The tool stands out "
                    f"{self.holder.tool_length:g} mm and needs {np.ceil(length):g} mm."
                )
        return warnings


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
    def faults(self) -> list[str]:
        return [fault for job in self.jobs for fault in job.faults()]

    @property
    def warnings(self) -> list[str]:
        return [warning for job in self.jobs for warning in job.warnings()] + self.notes

    def require_sound(self) -> None:
        if self.faults:
            raise ToleranceError(f"{self.faults[0]} No program was written.")

    def summary(self) -> list[str]:
        lines = [
            "{}: a block of {:.0f} by {:.0f} by {:.0f} mm".format(
                job.name, *np.ceil(job.block.size - 1e-6)
            )
            + f" on a board of {job.board:g} mm, with its corner at {job.corner}; "
            + f"{sum(job.minutes):.0f} minutes."
            for job in self.jobs
        ]
        crashes = sum(len(job.verdict.crashes) for job in self.jobs)
        return [
            *lines,
            f"In the posted programs, the deepest gouge is {self.max_gouge:.4f} mm, and "
            f"{crashes or 'no'} rapid moves run through stock.",
            f"{self.unreached_area:.0f} mm2 of the surface cannot be reached.",
        ]


def write_setup_sheet(path: Path, handover: Handover) -> None:
    parts = [
        "<!doctype html><meta charset='utf-8'><title>Setup sheet</title>",
        f"<style>{_STYLE}</style><h1>Setup sheet</h1>",
    ]
    parts += [f"<p>{escape(line)}</p>" for line in handover.summary()[-2:]]
    parts.append(
        f"<p>Machining takes {handover.minutes:.0f} minutes at the programmed feeds, "
        "without acceleration or tool changes. Programs give the tool's tip.</p>"
    )
    if any(job.name.startswith("port") for job in handover.jobs):
        parts.append(
            "<p>Port is the half at y ≥ 0. If the bow points to -x, that is starboard.</p>"
        )
    parts += [f"<p class='warning'>{escape(note)}</p>" for note in handover.notes]
    parts += [_section(job) for job in handover.jobs]
    path.write_text("\n".join(parts), encoding="utf-8")


def _section(job: CheckedJob) -> str:
    size = np.ceil(job.block.size * 10 - 1e-5) / 10
    facts = [
        "Block: {:g} by {:g} by {:g} mm.".format(*size),
        f"Origin: the block's lower corner at the least x and y is at {job.corner} (mm).",
        f"Fix the block from below, under the part, to a board of at least {job.board:g} mm. "
        "The tools cut into the board and clear all the stock round the part, "
        "so use no clamps on top.",
    ]
    if len(job.holes):
        places = ", ".join(f"X{x:.1f} Y{y:.1f}" for x, y in job.holes)
        facts.append(
            f"Dowel holes of {job.programs[0].tool.diameter:g} mm go right through at {places}."
        )
    if not job.block.covers(job.holes, -1e-3).all():
        facts.append(
            "A hole on the block's edge has its other half in the next segment. "
            "A dowel in the two halves lines the segments up."
        )
    headings = (
        "Order",
        "Program",
        "Tool",
        f"Length out of a {job.holder.diameter:g} mm holder",
        "Feed, plunge (mm/min)",
        "Spindle (rpm)",
        "Minutes",
    )
    rows = [
        (
            order,
            f"{job.folder}/{program.name}",
            program.tool.name,
            f"{np.ceil(job.verdict.tool_lengths.get(program.name, 0)):g} mm",
            f"{feed:.0f}, {plunge:.0f}",
            f"{spindle:.0f}",
            f"{minutes:.0f}",
        )
        for order, (program, minutes, (feed, plunge, spindle)) in enumerate(
            zip(job.programs, job.minutes, job.speeds, strict=True), 1
        )
    ]
    table = "".join(
        "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in row) + "</tr>"
        for tag, row in [("th", headings), *(("td", row) for row in rows)]
    )
    marks = {"black": job.samples.mesh.points[job.unreached], "magenta": job.verdict.holder_touches}
    picture = plan_view(job.block, job.samples.mesh, job.material_left, marks, job.holes)
    return (
        f"<section><h2>{escape(job.name)}</h2>"
        + "".join(f"<p>{escape(fact)}</p>" for fact in facts)
        + "".join(f"<p class='warning'>{escape(warning)}</p>" for warning in job.warnings())
        + f"<table>{table}</table>"
        + "<p><img alt='The block from above' "
        + f"src='data:image/png;base64,{base64.b64encode(picture).decode()}'></p>"
        + "<p>From above, with x to the right; the red cross is X0 Y0. Material left runs "
        + f"from blue at 0 to red at {job.material_left.high:g} mm or more. "
        + "Black cannot be reached; over magenta the holder would touch; "
        + "white dots are dowel holes.</p></section>"
    )
