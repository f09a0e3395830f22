"""Posting a job, and checking the programs that come out."""

from dataclasses import dataclass, field
from itertools import groupby

import numpy as np
from Path.Base.Util import toolControllerForOp

from ...errors import InputError
from ...progress import report
from ...readers.gcode import read_gcode
from ...reports.setup_sheet import CheckedJob
from ...toolpath.inspection import Cutting, inspect
from ...toolpath.tools import Box
from ...toolpath.verify import Holder, Program
from ..feature import Object
from .blank import job_shape, model_of, workpiece
from .compat import post, tool_of
from .jobs import RAPID

USUAL_TOLERANCE = 0.01


@dataclass(frozen=True, eq=False)
class Posted:
    """A job's programs, each with its G-code, its time, and its feeds and speed."""

    programs: list[Program] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    minutes: list[float] = field(default_factory=list)
    speeds: list[tuple[float, float, float]] = field(default_factory=list)


def post_job(job: Object) -> Posted:
    report(f"Posting {job.Label}", 0)
    groups, texts, posted = _by_tool(job), post(job), Posted()
    if len(texts) != len(groups):
        raise InputError(
            f"{job.Label}: the post-processor '{job.PostProcessor}' wrote {len(texts)} "
            f"programs for {len(groups)} tools. Set the job's output to be split, "
            "and ordered by tool."
        )
    for (controller, operations), text in zip(groups, texts, strict=True):
        name = f"{controller.ToolNumber}-{_kind(operations[0])}.nc"
        moves, feeding = read_gcode(f"{job.Label}/{name}", text)
        if posted.programs and _kind(operations[0]) == "marking" and moves.is_rapid.all():
            continue  # No line crosses this piece.
        depth = max(
            sum(float(getattr(item, key, 0)) for key in ("Undersize", "MarkDepth"))
            for item in operations
        )
        posted.programs.append(Program(name, tool_of(controller), moves, depth))
        posted.minutes.append(feeding + float(moves.lengths[moves.is_rapid].sum()) / RAPID)
        posted.texts.append(text)
        feeds = 60 * controller.HorizFeed.Value, 60 * controller.VertFeed.Value
        posted.speeds.append((*feeds, controller.SpindleSpeed))
    return posted


def check_job(job: Object, posted: Posted, holder: Holder, earlier: list[CheckedJob]) -> CheckedJob:
    operations = [item for _, group in _by_tool(job) for item in group]
    holes = np.reshape(
        [hole for item in operations for hole in getattr(item, "Holes", [])], (-1, 3)
    )
    cutting = Cutting(
        part=workpiece(job_shape(job)),
        block=block_of(job),
        stock=_stock_box(job),
        programs=posted.programs,
        holes=holes[:, :2],
        holder=holder,
        tolerance=min(
            (item.Tolerance.Value for item in operations if _kind(item) == "finishing"),
            default=USUAL_TOLERANCE,
        ),
    )
    return CheckedJob(
        **vars(inspect(cutting, earlier)),
        name=job.Label,
        texts=posted.texts,
        minutes=posted.minutes,
        speeds=posted.speeds,
    )


def block_of(job: Object) -> Box:
    """The stock without its board."""
    box, board = _stock_box(job), float(getattr(model_of(job), "Board", 0))
    return Box(box.low + np.array([0, 0, board]), box.high)


def _stock_box(job: Object) -> Box:
    bounds = job.Stock.Shape.BoundBox
    return Box(
        np.array([bounds.XMin, bounds.YMin, bounds.ZMin]),
        np.array([bounds.XMax, bounds.YMax, bounds.ZMax]),
    )


def _by_tool(job: Object) -> list[tuple[Object, list[Object]]]:
    """The active operations, each beneath any dress-ups, in runs that share a tool controller."""
    operations = []
    for item in job.Operations.Group:
        while hasattr(getattr(item, "Base", None), "Path"):
            item = item.Base
        if getattr(item, "Active", True):
            operations.append(item)
    if not operations:
        raise InputError(f"{job.Label} has no active operation.")
    return [
        (controller, list(group)) for controller, group in groupby(operations, toolControllerForOp)
    ]


def _kind(item: Object) -> str:
    return str(getattr(item.Proxy, "NAME", item.Name)).lower()
