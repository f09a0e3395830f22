"""The sheet for the machinist, in the unit of the programs."""

import base64
from html import escape
from pathlib import Path

from ..units import MM
from .handover import CheckedJob, Handover
from .plan_view import plan_view

_STYLE = (
    "body{font-family:sans-serif;max-width:70em;margin:auto}table{border-collapse:collapse}"
    "td,th{border:1px solid #999;padding:.2em .6em;text-align:left}img{width:100%}"
    "section{break-inside:avoid}.warning{color:#a00}"
)


def write_setup_sheet(path: Path, handover: Handover) -> None:
    parts = [
        "<!doctype html><meta charset='utf-8'><title>Setup sheet</title>",
        f"<style>{_STYLE}</style><h1>Setup sheet</h1>",
    ]
    parts += [f"<p>{escape(line)}</p>" for line in handover.findings()]
    parts.append(
        f"<p>Machining takes {handover.minutes:.0f} minutes at the programmed feeds, "
        "without acceleration or tool changes. Programs give the tool's tip.</p>"
    )
    if any(job.name.startswith("port") for job in handover.jobs):
        parts.append(
            "<p>Port is the half at y ≥ 0. If the bow points to -x, that is starboard.</p>"
        )
    own = {
        job.name: [note for note in handover.notes if note.startswith(f"{job.name}: ")]
        for job in handover.jobs
    }
    general = [note for note in handover.notes if not any(note in notes for notes in own.values())]
    parts += [f"<p class='warning'>{escape(note)}</p>" for note in general]
    parts += [_section(job, own[job.name]) for job in handover.jobs]
    path.write_text("\n".join(parts), encoding="utf-8")


def _facts(job: CheckedJob) -> list[str]:
    ruler = job.ruler
    board = f"a board of at least {ruler.at_least(job.board, digits=1)}"
    facts = [
        f"Block: {ruler.at_least(*job.block.size, digits=1)}.",
        f"Origin: the block's lower corner at the least x and y is at {job.corner} ({ruler.unit}).",
        f"Fix the block to {board}. Screws may go within {ruler.length(0.8 * job.frame, 0)} of its "
        "sides, clear of the dowels; sink their heads. "
        f"The block must be {ruler.length(job.block.size[2], 2)} thick, no more."
        if job.frame
        else f"Fix the block from below, under the part, to {board}. The tools cut into the board "
        "and clear all the stock round the part, so use no clamps on top.",
    ]
    if len(job.holes):
        places = ", ".join(ruler.place(hole, 2) for hole in job.holes)
        facts.append(
            f"Dowel holes of {ruler.length(job.programs[0].tool.diameter)} go right through"
            f"{' and into the board' * bool(job.frame)} at {places}."
        )
    if not job.block.covers(job.holes, -1e-3).all():
        facts.append(
            "A hole on the block's edge has its other half in the next segment. "
            "A dowel in the two halves lines the segments up."
        )
    return facts


def _section(job: CheckedJob, notes: list[str]) -> str:
    ruler = job.ruler
    headings = (
        "Order",
        "Program",
        "Tool",
        f"Length out of a {ruler.length(job.holder.diameter, 2)} holder",
        f"Feed, plunge ({ruler.unit}/min)",
        "Spindle (rpm)",
        "Minutes",
    )
    rows = [
        (
            order,
            f"{job.folder}/{program.name}",
            f"T{program.name.partition('-')[0]}: {program.tool.named(ruler.length)}",
            ruler.at_least(job.verdict.tool_lengths.get(program.name, 0)),
            f"{ruler.figure(feed, 0)}, {ruler.figure(plunge, 0)}",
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
    marks = {
        "black": job.samples.mesh.points[job.unreached],
    }
    picture = plan_view(
        job.block, job.samples.mesh, job.material_left, marks, job.holes, job.part.tabs
    )
    return (
        f"<section><h2>{escape(job.name)}</h2>"
        + "".join(f"<p>{escape(fact)}</p>" for fact in _facts(job))
        + "".join(f"<p class='warning'>{escape(warning)}</p>" for warning in notes + job.warnings())
        + f"<table>{table}</table>"
        + "<p><img alt='The block from above' "
        + f"src='data:image/png;base64,{base64.b64encode(picture).decode()}'></p>"
        + "<p>From above, with x to the right; the red cross is X0 Y0. Material left runs "
        + "from blue at 0 to red at "
        + f"{ruler.length(job.material_left.high * MM.size)} or more. "
        + "Black dots cannot be reached, and may lie underneath. Brown bars are tabs, and "
        + "white dots are dowel holes.</p></section>"
    )
