"""A run of sizes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import Shape, load_drawing, save_shape
from ...nurbs.arrays import Floats
from ...progress import report
from ...readers.size_table import read_sizes
from ...reports.output import file_name
from ...reports.tables import Rows, write_csv
from ...shoe.drawings import Shoe, read_profile
from ...shoe.grading import SYSTEMS, Size, graded, graded_profile, measures, size_run
from ...units import parse_length, parse_sizes
from .. import kinds
from ..job import FOLDER, Inputs, Job, Result
from ..options import given, option
from . import gauge, sole
from .shapes import gauge_shape, sole_shape

_SYSTEM_NAMES = ("Paris points", "UK", "US", "Mondopoint")
#: Held as text, since zero is a step too.
_STEP = replace(
    kinds.MILLIMETRES,
    holders=("String",),
    store=lambda step: (f"{step:.10g} mm",),
    load=lambda text: parse_length(text, "mm"),
)
Build = Callable[[Shoe], Shape]


def builder(fitting: gauge.Fitting, body: sole.Options | None) -> Build:
    """Makes a size's gauge curve, or its sole."""
    if body is None:
        return lambda shoe: gauge_shape(fitting.fitted(shoe))
    return lambda shoe: sole_shape(body.made(fitting.fitted(shoe).curve, None))


@dataclass(frozen=True, kw_only=True)
class Table:
    table: Path | None = option(
        kinds.file("*.csv"), "Or a table of sizes",
        "Instead of steps: size, length, width, heel height and toe spring",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Files(Table, sole.Options, sole.Files):
    def read(self) -> Inputs:
        if self.lower_side:
            raise InputError("A size run takes a --thickness, and no lower profile.")
        if self.top:
            shoe = self.shoe()
            sizes = read_sizes(self.table, measures(shoe)) if self.table else None
            return Inputs(
                (shoe, builder(self, self if self.thickness else None), sizes), shoe.notes
            )
        if not self.side or self.table:
            raise InputError("With no --top, give one --side profile, --size and --sizes.")
        notes: list[str] = []
        drawing = load_drawing(self.side, "mm", self.side_layer)
        return Inputs(
            (read_profile(drawing, self.length, self.smoothing, notes), None, None), notes
        )


@dataclass(frozen=True, kw_only=True)
class Options:
    system: str = option(
        kinds.choice(dict(zip(SYSTEMS, _SYSTEM_NAMES, strict=True))), "System", "Of the sizes",
        "paris",
    )  # fmt: skip
    size: float | None = option(kinds.NUMBER, "The model's size", "The size that is drawn")
    sizes: tuple[float, ...] = option(
        kinds.listed(parse_sizes, "S,..."), "Sizes", "A list, 40-44, or first:last:step", ()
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
    format: str = option(
        kinds.choice(("step", "iges", "brep", "stl")), "Format", "Of the files of the sizes", "step"
    )


def run(
    model: Shoe | Floats, build: Build | None, sizes: list[Size] | None, options: Options
) -> Result:
    """With no `build`, the model is a side profile alone. `sizes` are those of a table."""
    if bool(sizes) == (options.size is not None and bool(options.sizes)):
        raise InputError("Give either --size and --sizes, or a --table of sizes.")
    steps = given(options, "system", "width_step", "heel_step", "toe_step")
    sizes = sizes or size_run(options.size or 0, options.sizes, **steps)
    if not isinstance(model, Shoe) or build is None:
        return _profiles(model, sizes)  # type: ignore[arg-type]
    shapes: dict[str, Shape] = {}
    rows: Rows = [["Size", "Length (mm)", "Width (mm)", "Heel height (mm)", "Toe spring (mm)"]]
    for done, size in enumerate(sizes):
        report("Grading", done / len(sizes))
        shapes[size.name] = build(own := graded(model, size))
        rows.append([size.name, *measures(own).round(3)])

    def write(folder: Path, title: str) -> list[Path]:
        names = [file_name(f"size-{name}") + f".{options.format}" for name in shapes]
        if len({name.lower() for name in names}) < len(names):
            raise InputError(
                "Two sizes would get the same file name. Name them with letters and digits."
            )
        if options.format == "stl" and not kernel().faces_of(shapes[sizes[0].name]):
            raise InputError("STL holds no curves. Give a --thickness, or another format.")
        for name, shape in zip(names, shapes.values(), strict=True):
            save_shape(shape, folder / name)
        write_csv(folder / "sizes.csv", rows)
        return [folder / name for name in (*names, "sizes.csv")]

    return Result(
        [f"{len(sizes)} sizes."],
        {"sizes": [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]},
        table=rows,
        detail=model,
        parts=lambda: {name: (shape, "") for name, shape in shapes.items()},
        write=write,
    )


def _profiles(profile: Floats, sizes: list[Size]) -> Result:
    names = {f"size-{size.name}.csv": size for size in sizes}

    def write(folder: Path, title: str) -> list[Path]:
        for name, size in names.items():
            points = graded_profile(profile, size, *profile[[0, -1], 0]).round(4)
            write_csv(folder / name, [["x (mm)", "z (mm)"], *points.tolist()])
        return [folder / name for name in names]

    return Result([f"{len(names)} side profiles."], {"sizes": len(names)}, write=write)


JOB = Job(
    "grade", "make a run of sizes: gauge curves, soles, or side profiles alone", Files, Options,
    run, FOLDER, pattern="size-*.*",
)  # fmt: skip
