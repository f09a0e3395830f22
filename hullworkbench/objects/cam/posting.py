"""Posting a job, and making sure that what was posted is the job's own path."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np
import Path
from Path.Base.Util import toolControllerForOp
from PathScripts import PathUtils

from ...errors import InputError
from ...progress import report
from ...readers.programs import Track, is_opensbp, read_program
from ...toolpath.cutting import Program
from ...toolpath.tools import Tool
from ...units import FEED, MM
from ..feature import Object
from .compat import post, tool_of

#: For the times that FreeCAD and the setup sheet estimate, in millimetres a minute.
RAPID = 6000.0
#: A post may round to a thousandth of an inch, and write an arc or a drilling cycle its own way.
EXTENT_SLACK, LENGTH_SLACK = 0.05, 0.03
#: ShopBot has a speed across and one upright, and its posts share a feed between them roughly.
FEED_SLACK, SHOPBOT_FEED_SLACK = 1.03, 1.5
_TRIAL = (
    "G0 Z41|G0 X7 Y3|G0 X7 Y3 Z36|G1 X7 Y3 Z9.1237 F10|G1 X83.1237 Y3 Z9.1237 F40|"
    "G1 X97 Y58.7 Z17 F40|G1 X-3 Y58.7 Z17 F40|G0 X-3 Y58.7 Z36|G0 Z41"
)


@dataclass(frozen=True, eq=False)
class Posted:
    """A job's programs, each with its text, its time, its feeds and speed, and its operations."""

    programs: list[Program] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    minutes: list[float] = field(default_factory=list)
    speeds: list[tuple[float, float, float]] = field(default_factory=list)
    operations: dict[str, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    inches: bool = False


def post_job(job: Object) -> Posted:
    report(f"Posting {job.Label}", 0)
    groups, texts, posted = by_tool(job), post(job), Posted()
    if len(texts) != len(groups):
        hint = (
            "Set the job's output to be split, and ordered by tool." if texts else "Choose another."
        )
        raise InputError(
            f"{job.Label}: the post-processor '{job.PostProcessor}' wrote {len(texts)} "
            f"programs for {len(groups)} tools. {hint}"
        )
    for (controller, items), text in zip(groups, texts, strict=True):
        operations = [undressed(item) for item in items]
        name = _unused(f"{controller.ToolNumber}-{kind_of(operations[0])}", posted)
        track = _followed(job, items, name, text)
        if track.moves.is_rapid.all():
            if kind_of(operations[0]) != "marking":
                posted.notes.append(f"{job.Label}: {name} would cut nothing, and is not written.")
            continue
        posted.notes.extend(f"{job.Label}: {name}, {doubt}." for doubt in track.doubts)
        if not track.states_unit:
            unit = "inches" if track.is_in_inches else "millimetres"
            posted.notes.append(f"The programs state no unit. Set the machine to {unit}.")
        posted.programs.append(_program(name, controller, operations, track))
        rapids = float(track.moves.lengths[track.moves.is_rapid].sum())
        posted.minutes.append(track.minutes + rapids / RAPID)
        posted.texts.append(text)
        feeds = 60 * controller.HorizFeed.Value, 60 * controller.VertFeed.Value
        posted.speeds.append((*feeds, controller.SpindleSpeed))
        posted.operations[name] = [item.Name for item in operations]
        posted = replace(posted, inches=track.is_in_inches)
    return posted


def try_post(job: Object) -> None:
    """Refuse a post that cannot be followed, on a few moves that stand in for the job's paths."""
    for controller, items in by_tool(job):
        controller.Proxy.execute(controller)
        for item in items:
            item.Path = Path.Path(list(map(Path.Command, _TRIAL.split("|"))))
    try:
        post_job(job)
    finally:
        for item in job.Operations.Group:
            item.Path = Path.Path()
            item.touch()


def _unused(stem: str, posted: Posted) -> str:
    names = (f"{stem}{f'-{count}' * (count > 1)}.nc" for count in range(1, len(posted.texts) + 2))
    return next(name for name in names if name not in posted.operations)


def _program(name: str, controller: Object, operations: list[Object], track: Track) -> Program:
    depth = max(
        sum(float(getattr(item, key, 0)) for key in ("Undersize", "MarkDepth"))
        for item in operations
    )
    limits = [_most_stock(item, tool_of(controller)) for item in operations]
    return Program(
        name,
        tool_of(controller),
        track.moves,
        depth,
        max(limits) if all(limits) else None,
        all(kind_of(item) == "marking" for item in operations),
        track.lines,
        track.hazards,
    )


def _most_stock(item: Object, tool: Tool) -> float:
    """Nothing for an operation that promises none."""
    if kind_of(item) in ("roughing", "dowels") and hasattr(item, "Follows"):
        # One level may leave a sliver to the next.
        return 2 * item.StepDown.Value + tool.corner
    return (item.FinishDepth.Value or np.inf) if hasattr(item, "After") else 0.0


def own_track(*items: Object) -> Track:
    """The paths as CAM holds them, where feeds are in millimetres a second."""
    paths = (
        item.Path if item.Placement.isIdentity() else PathUtils.getPathWithPlacement(item)
        for item in items
    )
    text = "".join(path.toGCode() for path in paths)
    track = read_program(items[0].Label, re.sub(r"(?m)^\(.*", "", text))
    return replace(track, feeds=60 * track.feeds)


def _followed(job: Object, items: list[Object], name: str, text: str) -> Track:
    inches, own = "--inches" in job.PostProcessorArgs.split(), own_track(*items)
    try:
        track = read_program(name, text, inches)
        _require_alike(own, track, SHOPBOT_FEED_SLACK if is_opensbp(text) else FEED_SLACK)
        if inches and not track.is_in_inches:
            raise InputError("It writes millimetres when asked for inches.")
    except InputError as error:
        raise InputError(
            f"{job.Label}: what the post-processor '{job.PostProcessor}' writes cannot be "
            f"checked, so choose another. {error}"
        ) from None
    return track


def _require_alike(own: Track, read: Track, feed_slack: float) -> None:
    """A wrong unit or dialect shows in the extent, the length or the feed of the cuts."""
    (box, length), (its_box, its_length) = _cut_by(own), _cut_by(read)
    if abs(its_length - length) > LENGTH_SLACK * length + EXTENT_SLACK:
        raise InputError(
            f"It cuts for {MM(its_length):.0f}, and the job's path for {MM(length):.0f}."
        )
    if not (length and its_length):
        return
    for axis, (ours, theirs) in zip("XYZ", zip(box.T, its_box.T, strict=True), strict=True):
        if np.abs(ours - theirs).max() > EXTENT_SLACK:
            ends = [axis + MM(end).figures(".2f") for end in (*theirs, *ours)]
            raise InputError(
                f"It cuts from {ends[0]} to {ends[1]}, and the job's path "
                f"from {ends[2]} to {ends[3]}, in {MM.name}."
            )
    if own.minutes:
        feed, its_feed = length / own.minutes, its_length / (read.minutes or np.inf)
        if not feed / feed_slack <= its_feed <= feed * feed_slack:
            raise InputError(f"It feeds at {FEED(its_feed):.0f}, and the job at {FEED(feed):.0f}.")


def _cut_by(track: Track) -> tuple[np.ndarray, float]:
    """The least and greatest place that is fed to, and the length of the feeding."""
    is_fed = ~track.moves.is_rapid
    ends = track.moves.points[is_fed]
    box = np.array([ends.min(axis=0, initial=np.inf), ends.max(axis=0, initial=-np.inf)])
    return box, float(track.moves.lengths[is_fed].sum())


def undressed(item: Object) -> Object:
    while hasattr(getattr(item, "Base", None), "Path"):
        item = item.Base
    return item


def by_tool(job: Object) -> list[tuple[Object, list[Object]]]:
    """The active operations, or their dress-ups, in runs that share a tool controller."""
    items = [item for item in job.Operations.Group if getattr(undressed(item), "Active", True)]
    if not items:
        raise InputError(f"{job.Label} has no active operation.")
    runs = groupby(items, lambda item: toolControllerForOp(undressed(item)))
    return [(controller, list(run)) for controller, run in runs]


def kind_of(item: Object) -> str:
    return str(getattr(item.Proxy, "NAME", item.Name)).lower()
