"""Checked G-code for a model of a shape. Its steps need a document, and are in `objects.cam`."""

import math
import re
from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...kernel.files import load_curves
from ...toolpath.settings import ORIGINS, SETUPS, STEPS, CutSettings
from ...toolpath.tools import Tool
from ...units import FEED, parse_scale
from .. import kinds
from ..job import FOLDER, Inputs, Job, ShapeFile
from ..options import Kind, option
from . import verify

_USUAL = CutSettings()
_SCALE = Kind(parse_scale, "1:40", ("String",), lambda scale: (f"1:{1 / scale:.10g}",), parse_scale)
_BALL = Kind(
    Tool.parse,
    "ball:12",
    ("Length",),
    lambda tool: (tool.diameter,),
    lambda size: Tool(size, size / 2),
)
_CUTTER = Kind(
    Tool.parse, "flat:12", ("Length", "Length"), lambda tool: (tool.diameter, tool.corner), Tool
)
_TRAVEL = replace(
    kinds.several(kinds.MILLIMETRES, "X,Y,Z"),
    load=lambda *sizes: tuple(size or math.inf for size in sizes),
)
_SETUP = kinds.choice(
    dict(zip(SETUPS, ("Two halves", "Keel up", "As it lies", "From two sides"), strict=True))
)
_PLACES = ("Lower corner", "Lower centre", "Top corner", "Top centre", "The shape's own")
_ORIGIN = kinds.choice(dict(zip(ORIGINS, _PLACES, strict=True)), "Usual")
_STEP = kinds.choice(dict(zip(STEPS, ("Roughing only", "Finishing only"), strict=True)), "All")
_MM = kinds.MILLIMETRES


def _parse_faces(text: str) -> tuple[int, ...]:
    """`3,7-9`, or as FreeCAD names them: `Face3`."""
    found = [
        re.fullmatch(r"(?:face)?(\d{1,5})(?:-(?:face)?(\d{1,5}))?", word.strip())
        for word in text.lower().split(",")
    ]
    spans = [range(int(one[1]), int(one[2] or one[1]) + 1) if one else range(0) for one in found]
    if not all(spans):
        raise InputError(f"'{text}' is no list of faces. Give their numbers, as in 3,7-9.")
    return tuple(sorted({number for span in spans for number in span}))


@dataclass(frozen=True, kw_only=True)
class Files(ShapeFile):
    faces: tuple[int, ...] = option(
        Kind(_parse_faces, "3,7-9", ("String",)), "Only these faces", "As FreeCAD numbers them", ()
    )
    boundary: Path | None = option(
        kinds.CURVES, "Boundary", "Closed curves within which the tools' axes stay"
    )

    def read(self) -> Inputs:
        (model,), notes = super().read()
        curves, more = load_curves(self.boundary) if self.boundary else ([], ())
        return Inputs((model, self.upright(curves)), [*notes, *more])


@dataclass(frozen=True, kw_only=True)
class Options(verify.Options):
    scale: float = option(
        _SCALE, "Scale", "The model's size over the shape's", _USUAL.scale, is_basic=True
    )
    setup: str = option(
        _SETUP, "Setup", "How the model lies on the machine", _USUAL.setup, is_basic=True
    )
    tool: Tool = option(_BALL, "Ball diameter", "The finishing ball", _USUAL.tool, is_basic=True)
    stepover: float | None = option(
        _MM, "Stepover", "By default, what leaves a scallop of 0.1 mm", is_basic=True
    )
    post: str = option(
        kinds.TEXT, "Post-processor", "One of FreeCAD's post-processors", _USUAL.post, is_basic=True
    )
    only: str | None = option(_STEP, "Operations", "Roughing or finishing alone")
    scallop: float | None = option(_MM, "Scallop height", "Instead of the stepover")
    tolerance: float = option(
        _MM, "Tolerance", "No move cuts deeper into the part than this", _USUAL.tolerance
    )
    undersize: float = option(
        _MM, "Undersize", "The thickness of the paint or laminate that will go on", _USUAL.undersize
    )
    finish_depth: float | None = option(
        _MM, "Finishing depth",
        "No finishing move cuts deeper in stock than this. By default, the ball's diameter",
    )  # fmt: skip
    rest_tool: Tool | None = option(
        replace(_BALL, metavar="ball:3"), "Ball for corners",
        "A smaller ball, for what the first cannot reach",
    )  # fmt: skip
    direction: float = option(
        kinds.ANGLE, "Direction of passes", "Of the finishing passes, from x towards y", 0.0
    )
    origin: str | None = option(_ORIGIN, "Origin", "Where X0 Y0 Z0 lies")
    tab: tuple[float, float] | None = option(
        kinds.several(_MM, "WIDTH,THICKNESS"), "Tabs",
        "Of what holds a part that is cut from two sides",
    )  # fmt: skip
    rough_tool: Tool | None = option(
        _CUTTER, "Roughing tool",
        "Its diameter and corner radius, as in flat:12 or bull:12:2. By default it is flat, and as "
        "wide as the ball",
    )  # fmt: skip
    stepdown: float | None = option(_MM, "Step-down", "By default, the roughing tool's radius")
    allowance: float = option(
        _MM, "Allowance", "The least that roughing leaves on the part", _USUAL.allowance
    )
    travel: tuple[float, float, float] | None = option(
        _TRAVEL, "Travel", "The machine's, in x, y and z. A larger model is split"
    )
    stock_thickness: float | None = option(
        _MM, "Stock thickness", "A thicker model is cut in layers"
    )
    mark_stations: tuple[float, ...] = option(
        kinds.POSITIONS, "Scribe stations", "Their x on the full-size shape", ()
    )
    mark_waterlines: tuple[float, ...] = option(
        kinds.POSITIONS, "Scribe waterlines", "Their z on the full-size shape", ()
    )
    mark_tool: Tool = option(
        replace(_BALL, metavar="ball:2"), "Scribing ball", "The tool that scribes them",
        _USUAL.mark_tool,
    )  # fmt: skip
    mark_depth: float = option(_MM, "Depth of marks", "How deep the marks go", _USUAL.mark_depth)
    feed: float = option(
        kinds.number_in(FEED), "Feed (mm/min)", "For cutting, in mm/min", _USUAL.feed
    )
    plunge_feed: float = option(
        kinds.number_in(FEED), "Plunge feed (mm/min)", "For plunging, in mm/min", _USUAL.plunge_feed
    )
    spindle: float = option(
        kinds.NUMBER, "Spindle (rpm)", "In revolutions a minute", _USUAL.spindle
    )
    inches: bool = option(
        kinds.FLAG, "Write programs in inches", "For a machine that works in inches", False
    )


JOB = Job("cut", "make checked G-code for a model of a shape", Files, Options, None, FOLDER)
