"""Checking a program from any CAM system against a part."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...kernel import kernel
from ...nurbs.arrays import runs
from ...readers.programs import Track, read_program
from ...readers.text import decode, require_file
from ...reports.handover import CheckedJob, Handover
from ...toolpath.cutting import Cutting, Holder, Program
from ...toolpath.inspection import inspect
from ...toolpath.part import Workpiece
from ...toolpath.tools import Box, Drill, Moves, Tool
from ...units import INCH, MM, is_imperial, parse_length
from ..job import Model, is_mesh
from ..kinds import parse_number

#: For each tool's number. A tool that is given without one is under None.
Tools = dict[int | None, Tool]


def parse_tools(text: str) -> Tools:
    """`ball:6`, or `1=flat:12,2=ball:6`."""
    if "=" not in text:
        return {None: _parse_tool(text)}
    tools: Tools = {}
    for entry in text.split(","):
        number, _, tool = entry.strip().upper().removeprefix("T").partition("=")
        if not number.strip().isdecimal() or int(number) in tools:
            raise InputError(f"'{text}' should give each tool's number once: 1=flat:12,2=ball:6.")
        tools[int(number)] = _parse_tool(tool)
    return tools


def _parse_tool(text: str) -> Tool:
    """As a cutter, or `drill:5`, or with the angle of its point: `drill:5:90`."""
    kind, *sizes = map(str.strip, text.lower().split(":"))
    if kind != "drill" or len(sizes) not in (1, 2):
        return Tool.parse(text)
    drill = Drill(parse_length(sizes[0], MM.name), 0, *map(parse_number, sizes[1:]))
    if not 10 <= drill.angle <= 180:
        raise InputError(f"'{text}' is no drill: give its point from 10 to 180 degrees.")
    return drill


@dataclass(frozen=True)
class Given:
    """What goes with a program, all in its own coordinates."""

    part: Model
    stock: Model | None
    tools: Tools
    #: 'mm' or 'in', for a program that states no unit.
    unit: str | None
    tolerance: float
    holder: Holder


def check_program(path: Path, given: Given) -> Handover:
    require_file(path)
    track = read_program(path.name, decode(path.read_bytes()), given.unit == "in")
    if track.moves.is_rapid.all():
        raise InputError(f"{path.name} has no cutting move at a known X, Y and Z.")
    part = _workpiece(given.part)
    stock = part if given.stock is None else _workpiece(given.stock)
    corners = np.concatenate([part.outline, stock.outline]).reshape(-1, 3)
    box = Box(corners.min(axis=0), corners.max(axis=0))
    programs = _programs(path.name, track, given.tools)
    widest = max(program.tool.radius for program in programs)
    notes = [*_on_the_unit(path.name, track, given.unit, box, widest)]
    _require_near(path.name, track, box, widest)
    notes += [f"{path.name}, {doubt}." for doubt in track.doubts]
    # The triangles that gave the box may lie a little within the part.
    room = Box(box.low, box.high + np.array([0, 0, 1e-4 * box.size.max()]))
    holes = np.empty((0, 2))
    cutting = Cutting(
        part, box, room, programs, holes, given.holder, given.tolerance, stock_shape=stock
    )
    job = CheckedJob(
        **vars(inspect(cutting, [])),
        name=path.name,
        folder=path.stem,
        minutes=[track.minutes],
        inches=is_imperial(),
    )
    if is_imperial() and not track.is_in_inches:
        notes.append(f"{path.name} is in millimetres, and this report gives its places in inches.")
    return Handover([job], notes=notes)


def _workpiece(model: Model) -> Workpiece:
    if is_mesh(model):
        return Workpiece([], False, model)
    if not (patches := kernel().read_patches(model)):
        raise InputError("The shape has no faces. Give a solid, a surface or a mesh.")
    return Workpiece(patches, kernel().is_closed(model))


def _programs(name: str, track: Track, tools: Tools) -> list[Program]:
    """One for each stretch that a tool is in the spindle."""
    used = np.unique(track.tools[~track.moves.is_rapid]).tolist()
    if None in tools and len(used) == 1:
        return [
            Program(name, tools[None], track.moves, 0, np.inf, False, track.lines, track.hazards)
        ]
    if not tools.keys() >= set(used):
        example = ",".join(f"{number}=flat:6" for number in used)
        raise InputError(
            f"{name} cuts with {' and '.join(f'T{number}' for number in used)}. "
            f"Say what each is, as in --tool {example}."
        )
    # Before the first change, whatever is in the spindle may be the first tool.
    numbers = np.where(
        np.isin(track.tools, used), track.tools, track.tools[~track.moves.is_rapid][0]
    )
    spans = sorted(span for number in np.unique(numbers) for span in runs(numbers == number))
    programs: list[Program] = []
    for start, stop in spans:
        own, number = slice(max(start - 1, 0), stop), int(numbers[start])
        moves = Moves(track.moves.points[own], track.moves.is_rapid[own])
        hazards = [] if programs else track.hazards
        programs.append(
            Program(
                f"{name} T{number}",
                tools[number],
                moves,
                0,
                np.inf,
                False,
                track.lines[own],
                hazards,
            )
        )
    return programs


def _on_the_unit(name: str, track: Track, unit: str | None, box: Box, radius: float) -> list[str]:
    if track.states_unit or unit:
        return []
    ends = track.moves.points[~track.moves.is_rapid]
    if box.covers(INCH * ends, 4 * radius + float(box.size.max()) / 2).all():
        raise InputError(
            f"{name} states no unit, and could cut this part in inches. "
            "Give --program-units mm or --program-units in."
        )
    return [f"{name} states no unit, and is read in mm. If that is wrong, give --program-units."]


def _require_near(name: str, track: Track, box: Box, radius: float) -> None:
    is_fed = ~track.moves.is_rapid
    ends = track.moves.points[is_fed | np.roll(is_fed, -1)]
    low, high = ends.min(axis=0) - [radius, radius, 0], ends.max(axis=0) + radius
    if (low > box.high + np.array([0, 0, radius])).any() or (high < box.low)[:2].any():
        spans = [
            ", ".join(
                f"{axis} {MM(a).figures('.1f')} to {MM(b).figures('.1f')}"
                for axis, a, b in zip("XYZ", *pair, strict=True)
            )
            for pair in ((ends.min(axis=0), ends.max(axis=0)), (box.low, box.high))
        ]
        raise InputError(
            f"{name} cuts nowhere near the part: at {spans[0]}, where the part is at {spans[1]} "
            f"({MM.name}). Give the part in the program's coordinates."
        )
