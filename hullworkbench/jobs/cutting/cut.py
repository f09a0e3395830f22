"""Checked G-code for a model of a shape. Its steps need a document, and are in `objects.cam`."""

import math
from dataclasses import dataclass, replace

from ...toolpath.settings import SETUPS, STEPS, CutSettings
from ...toolpath.tools import Tool
from ...units import parse_scale
from .. import kinds
from ..job import FOLDER, Job, ShapeFile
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
_SETUP = kinds.choice(dict(zip(SETUPS, ("Two halves", "Keel up", "As it lies"), strict=True)))
_STEP = kinds.choice(dict(zip(STEPS, ("Roughing only", "Finishing only"), strict=True)), "All")
_MM = kinds.MILLIMETRES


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
    feed: float = option(kinds.NUMBER, "Feed (mm/min)", "For cutting, in mm/min", _USUAL.feed)
    plunge_feed: float = option(
        kinds.NUMBER, "Plunge feed (mm/min)", "For plunging, in mm/min", _USUAL.plunge_feed
    )
    spindle: float = option(
        kinds.NUMBER, "Spindle (rpm)", "In revolutions a minute", _USUAL.spindle
    )
    inches: bool = option(
        kinds.FLAG, "Write programs in inches", "For a machine that works in inches", False
    )


JOB = Job("cut", "make checked G-code for a model of a shape", ShapeFile, Options, None, FOLDER)
