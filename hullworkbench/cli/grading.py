"""The command for size runs."""

from argparse import Namespace
from pathlib import Path

from ..errors import InputError
from ..formats.output import filling
from ..formats.size_table import read_sizes
from ..formats.tables import as_text, write_csv
from ..kernel.files import Shape, load_drawing
from ..kernel.shoes import gauge_shape, save_sizes, size_shapes, sole_shape
from ..shoe.drawings import Shoe, read_profile
from ..shoe.gauge import fit_gauge
from ..shoe.grading import SYSTEMS, Size, graded_profile, measures, size_run
from ..units import parse_sizes
from .arguments import (
    Commands,
    Report,
    add_command,
    checked,
    given,
    in_millimetres,
    number,
)
from .shoe_options import add_drawings, add_sole, fitting, shoe_of, sole_on


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "grade",
        _grade,
        "make a run of sizes: gauge curves, soles, or side profiles alone",
    )
    add_drawings(parser, needs_top=False)
    add_sole(parser)
    option = parser.add_argument
    option("--size", type=number, help="the model's")
    option(
        "--sizes",
        type=checked(parse_sizes),
        metavar="S,...",
        help="a list, 40-44, or first:last:step",
    )
    option("--system", choices=list(SYSTEMS), help="default: paris")
    option(
        "--width-step",
        type=in_millimetres,
        metavar="D",
        help="per size; default: a fifth of the length's",
    )
    option("--heel-step", type=in_millimetres, metavar="D", help="per size; default: 0")
    option("--toe-step", type=in_millimetres, metavar="D", help="per size; default: 0")
    option(
        "--table",
        type=Path,
        metavar="FILE",
        help="instead: size, length, width, heel height, toe spring",
    )
    option("--format", choices=("step", "iges", "brep", "stl"), default="step")
    option("-o", "--output", type=Path, required=True, metavar="FOLDER")


def _grade(arguments: Namespace) -> Report:
    if bool(arguments.table) == (arguments.size is not None and bool(arguments.sizes)):
        raise InputError("Give either --size and --sizes, or a --table of sizes.")
    if arguments.lower_side:
        raise InputError("A size run takes a --thickness, and no lower profile.")
    if not arguments.top:
        return _grade_profile(arguments)
    shoe = shoe_of(arguments)

    def build(size: Shoe) -> Shape:
        if arguments.thickness:
            return sole_shape(sole_on(size, None, arguments)[0])
        return gauge_shape(fit_gauge(size, **fitting(arguments)))

    if arguments.format == "stl" and not arguments.thickness:
        raise InputError("STL holds no curves. Give a --thickness, or another format.")
    shapes, rows = size_shapes(
        shoe,
        read_sizes(arguments.table, measures(shoe)) if arguments.table else _run(arguments),
        build,
    )
    written = save_sizes(shapes, rows, arguments.output, f".{arguments.format}")
    return Report(
        as_text(rows),
        {"sizes": [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]},
        shoe.notes,
        written,
    )


def _run(arguments: Namespace) -> list[Size]:
    return size_run(
        arguments.size,
        arguments.sizes,
        **given(arguments, "system", "width_step", "heel_step", "toe_step"),
    )


def _grade_profile(arguments: Namespace) -> Report:
    if not arguments.side or arguments.table:
        raise InputError("With no --top, give one --side profile, --size and --sizes.")
    notes: list[str] = []
    profile = read_profile(
        load_drawing(arguments.side, "mm", arguments.side_layer),
        arguments.length,
        arguments.smoothing,
        notes,
    )
    names = {f"size-{size.name}.csv": size for size in _run(arguments)}
    with filling(arguments.output) as draft:
        for name, size in names.items():
            write_csv(
                draft / name,
                [
                    ["x (mm)", "z (mm)"],
                    *graded_profile(profile, size, *profile[[0, -1], 0]).round(4).tolist(),
                ],
            )
    return Report(
        [f"{len(names)} side profiles."],
        {"sizes": len(names)},
        notes,
        [arguments.output / name for name in names],
    )
