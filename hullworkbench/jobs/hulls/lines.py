"""The lines of any hull shape."""

from dataclasses import dataclass, replace

from ...hull.lines.plan import take_lines
from ...kernel.files import Shape
from ...reports import lines_plan
from .. import kinds
from ..job import CURVE_OUTPUTS, FacesFile, Job, Result
from ..options import option
from ..shapes import body_of, lines_shape

#: The way along x, by the shell's word for it and by the name that a document holds.
SIGNS = {"plus-x": 1, "minus-x": -1, "+x": 1, "-x": -1}
_BOW = replace(
    kinds.choice({"Find it": "The finer end", "+x": "+x", "-x": "-x"}),
    words=("plus-x", "minus-x"),
    store=lambda bow: ("+x" if SIGNS[bow] > 0 else "-x",),
)


@dataclass(frozen=True, kw_only=True)
class Levels:
    stations: tuple[float, ...] | None = option(
        kinds.POSITIONS, "Stations x", "Their x. By default, about twenty-five"
    )
    waterlines: tuple[float, ...] | None = option(
        kinds.POSITIONS, "Waterlines z", "Their z. By default, about ten"
    )
    buttocks: tuple[float, ...] | None = option(
        kinds.POSITIONS, "Buttocks y", "Their y. By default, about five"
    )


@dataclass(frozen=True, kw_only=True)
class Options(Levels):
    bow: str | None = option(_BOW, "Bow", "Which way the bow points. By default, the finer end")
    both_sides: bool = option(
        kinds.FLAG, "Both sides", "Give the curves in space their mirror image too", False
    )
    combs: bool = option(
        kinds.FLAG,
        "Curvature combs",
        "Draw curvature combs and inflections on the plan",
        False,
        applies=lambda options: False,
    )


def run(shape: Shape, options: Options) -> Result:
    levels = options.stations, options.waterlines, options.buttocks
    lines = take_lines(
        body_of(shape), *levels, heading=SIGNS.get(options.bow or ""), combs=options.combs
    )
    return Result(
        lines.summary(),
        {"max_deviation_mm": lines.error},
        detail=lines,
        shape=lambda: lines_shape(lines, options.both_sides),
        write=lambda path, title: lines_plan.save_lines(lines, path, title),
    )


JOB = Job(
    "lines", "draw a lines plan, or write a faired table of offsets", FacesFile, Options, run,
    (*lines_plan.OUTPUTS, *CURVE_OUTPUTS),
    "A drawing, .csv for offsets, or a shape file for curves in space",
)  # fmt: skip
