"""A run of sizes."""

from dataclasses import dataclass, replace
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...kernel.files import load_drawing, save_shape
from ...nurbs.arrays import Floats
from ...progress import report
from ...readers.size_table import read_sizes
from ...reports.output import file_name
from ...reports.shoe_drawings import DEFLECTION, write_curve
from ...reports.tables import Rows, write_csv
from ...shoe.grading import (
    SYSTEMS,
    Size,
    graded,
    graded_profile,
    is_childs_size,
    measures,
    size_run,
)
from ...shoe.views.outline import Asked
from ...shoe.views.profiles import read_side
from ...toolpath.tools import Tool
from ...units import MM, Unit, parse_length, parse_sizes
from .. import kinds
from ..cutting import cut
from ..job import FOLDER, Inputs, Job, Result
from ..options import built, given, option, same_as
from . import mould, sole
from .sizes import Member, Model

_SYSTEM_NAMES = ("Paris points", "UK", "US", "Mondopoint")
#: Held as text, since zero is a step too.
_STEP = replace(
    kinds.MILLIMETRES,
    holders=("String",),
    store=lambda step: (f"{step:.10g} mm",),
    load=lambda text: parse_length(text, "mm"),
)


@dataclass(frozen=True, kw_only=True)
class Table:
    table: Path | None = option(
        kinds.file("*.csv"), "Or a table of sizes",
        "Instead of steps: size, length, width, heel height and toe spring",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Files(Table, mould.Making, sole.Options, sole.Files):
    programs: bool = option(
        kinds.FLAG, "Programs", "Also write each mould's checked G-code. It needs --moulds", False
    )
    tool: Tool = same_as(cut.Options, "tool")
    rough_tool: Tool | None = same_as(cut.Options, "rough_tool")
    stepover: float | None = same_as(cut.Options, "stepover")
    post: str = same_as(cut.Options, "post")
    feed: float = same_as(cut.Options, "feed")
    spindle: float = same_as(cut.Options, "spindle")

    def read(self) -> Inputs:
        if self.lower_side:
            raise InputError("A size run takes a --thickness, and no lower profile.")
        if self.top or self.last:
            shoe = self.shoe()
            sizes = read_sizes(self.table, measures(shoe)) if self.table else None
            body = self if self.thickness or shoe.underside is not None else None
            if self.tread and not body:
                raise InputError("A tread (--tread) needs a sole. Give a --thickness.")
            model = Model(shoe, self, body, self.tread_drawing(), built(mould.Options, self))
            return Inputs((model, sizes), shoe.notes)
        if not self.side or self.table:
            raise InputError("With no --top, give one --side profile, --size and --sizes.")
        notes: list[str] = []
        drawing = load_drawing(self.side, "mm", self.side_layer)
        asked = Asked(self.length, self.smoothing, self.side_curve)
        return Inputs((read_side(drawing, asked, notes)[0], None), notes)


@dataclass(frozen=True, kw_only=True)
class Options:
    system: str = option(
        kinds.choice(dict(zip(SYSTEMS, _SYSTEM_NAMES, strict=True))), "System", "Of the sizes",
        "paris",
    )  # fmt: skip
    size: float | None = option(kinds.NUMBER, "The model's size", "The size that is drawn")
    sizes: tuple[float, ...] = option(
        kinds.listed(parse_sizes, "S,..."),
        "Sizes",
        "A list, 40-44, or first:last:step. A British 12-2 starts with children's sizes",
        (),
    )
    width_step: float | None = option(
        _STEP, "Width per size", "By default, a fifth of the length's step"
    )
    heel_step: float = option(
        kinds.SIGNED_MILLIMETRES, "Heel height per size", "What the heel gains with each size", 0.0
    )
    toe_step: float = option(
        kinds.SIGNED_MILLIMETRES, "Toe spring per size", "What the toe gains with each size", 0.0
    )
    both_feet: bool = option(kinds.FLAG, "Both feet", "Also give each size's mirror image", False)
    moulds: bool = option(kinds.FLAG, "Moulds", "Also give each size's mould", False)
    wearer: str | None = option(
        kinds.choice({"child": "A child", "adult": "An adult"}, "Automatic"), "The model is for",
        "In UK and US sizes. By default, its length decides",
        applies=lambda options: options.system in ("uk", "us"),
    )  # fmt: skip
    format: str = option(
        kinds.choice(("step", "iges", "brep", "stl")), "Format", "Of the files of the sizes", "step"
    )


def run(model: Model | Floats, sizes: list[Size] | None, options: Options) -> Result:
    """The model may be a side profile alone. `sizes` are those of a table."""
    if bool(sizes) == (options.size is not None and bool(options.sizes)):
        raise InputError("Give either --size and --sizes, or a --table of sizes.")
    length = measures(model.shoe)[0] if isinstance(model, Model) else float(np.ptp(model[:, 0]))
    notes: list[str] = []
    sizes = sizes or _stepped(options, length, notes)
    if not isinstance(model, Model):
        return replace(_profiles(sizes, model), warnings=notes)
    if options.moulds and not model.body:
        raise InputError("Moulds (--moulds) need a sole. Give a --thickness.")
    members: list[Member] = []
    measured: list[tuple[str, Floats]] = []
    for done, size in enumerate(sizes):
        report("Grading", done / len(sizes))
        members += model.members(size, options.both_feet, options.moulds)
        measured.append((size.name, measures(graded(model.shoe, size))))
    rows, (keys, *figures) = _rows(measured, MM), _rows(measured, MM.always_metric)
    shapes = {name: shape for member in members for name, shape in member.shapes.items()}
    has_dxf = find_spec("ezdxf") is not None
    notes += ["No DXF is written, since that needs the Python package ezdxf."] * (not has_dxf)

    def write(folder: Path, title: str) -> list[Path]:
        paths = [folder / f"{file_stem(name)}.{options.format}" for name in shapes]
        if len({path.name.lower() for path in paths}) < len(paths):
            raise InputError(
                "Two sizes would get the same file name. Name them with letters and digits."
            )
        if options.format == "stl" and not model.body:
            raise InputError("STL holds no curves. Give a --thickness, or another format.")
        for path, shape in zip(paths, shapes.values(), strict=True):
            save_shape(shape, path)
        for member, suffix in product(members, (".svg", ".dxf")[: 1 + has_dxf]):
            line = member.gauge.polyline(DEFLECTION)
            for view, points in (("outline", line[:, :2]), ("gauge", line)):
                paths.append(folder / f"{file_stem(member.name)}-{view}{suffix}")
                write_curve(paths[-1], points)
        write_csv(folder / "sizes.csv", rows)
        return [*paths, folder / "sizes.csv"]

    return Result(
        [f"{len(sizes)} sizes{', for both feet' * options.both_feet}."],
        {"sizes": [dict(zip(keys, row, strict=True)) for row in figures]},
        [*notes, *dict.fromkeys(note for member in members for note in member.warnings)],
        table=rows,
        detail=members,
        parts=lambda: {name: (shape, "") for name, shape in shapes.items()},
        write=write,
    )


def _rows(measured: list[tuple[str, Floats]], unit: Unit) -> Rows:
    headings = map(unit.heading, ("Length", "Width", "Heel height", "Toe spring"))
    return [["Size", *headings], *([name, *unit.rounded(own, 3)] for name, own in measured)]


def file_stem(name: str) -> str:
    return file_name(f"size-{name.replace(', ', '-').replace('other foot', 'other-foot')}")


def _stepped(options: Options, length: float, notes: list[str]) -> list[Size]:
    size, is_childs = options.size or 0, options.wearer == "child"
    if options.system in ("uk", "us") and not options.wearer:
        is_childs = is_childs_size(size, length)
        notes += [
            f"At {MM(length):.0f}, size {size:g} is taken for a child's. "
            "Children's sizes end in C. If that is wrong, give --wearer."
        ] * is_childs
    steps = given(options, "system", "width_step", "heel_step", "toe_step")
    return size_run(size, options.sizes, is_childs=is_childs, **steps)


def _profiles(sizes: list[Size], profile: Floats) -> Result:
    names = {f"size-{size.name}.csv": size for size in sizes}

    def write(folder: Path, title: str) -> list[Path]:
        for name, size in names.items():
            points = MM.rounded(graded_profile(profile, size, *profile[[0, -1], 0]), 4)
            write_csv(folder / name, [[*map(MM.heading, "xz")], *points.tolist()])
        return [folder / name for name in names]

    return Result([f"{len(names)} side profiles."], {"sizes": len(names)}, write=write)


JOB = Job(
    "grade", "make a run of sizes: gauge curves, soles and moulds, or side profiles alone", Files,
    Options, run, FOLDER, pattern="size-*.*",
)  # fmt: skip
