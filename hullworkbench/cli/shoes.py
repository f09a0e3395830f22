"""The commands for footwear."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.output import filling, require_suffix
from ..formats.size_table import read_sizes
from ..formats.tables import as_text, write_csv
from ..kernel import kernel
from ..kernel.files import SHAPE_OUTPUTS, Shape, load_drawing, save_shape
from ..kernel.shoes import gauge_shape, load_shoe, save_sizes, size_shapes, sole_shape
from ..shoe.drawings import Shoe, read_profile
from ..shoe.gauge import METHODS, fit_gauge
from ..shoe.grading import SYSTEMS, Size, graded_profile, measures, size_run
from ..shoe.sole import Sole, make_sole
from .arguments import (
    Commands,
    Parser,
    Report,
    Stopwatch,
    add_command,
    add_output,
    given,
    in_millimetres,
    list_in_millimetres,
    number,
)
from .documents import is_document, save_result, write_document

SHAPES = ".step, .iges, .brep, .stl or .FCStd"


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "gauge", _gauge, "lift a sole's outline to its side profile")
    _add_drawings(parser)
    parser.add_argument("--base", action="store_true", help="write the base surface too")
    add_output(parser, ".step, .iges, .brep or .FCStd")

    parser = add_command(commands, "sole", _sole, "make a sole as a solid")
    _add_drawings(parser)
    _add_sole(parser)
    add_output(parser, SHAPES)

    parser = add_command(commands, "mould", _mould, "make a block with a sole's cavity")
    _add_drawings(parser)
    _add_sole(parser)
    parser.add_argument(
        "--shrinkage",
        type=number,
        default=0.0,
        metavar="PERCENT",
        help="of the moulded material; default: 0",
    )
    parser.add_argument(
        "--wall",
        type=in_millimetres,
        default=15.0,
        metavar="D",
        help="round and under the cavity; default: 15",
    )
    add_output(parser, SHAPES)

    parser = add_command(
        commands,
        "grade",
        _grade,
        "make a run of sizes: gauge curves, soles, or side profiles alone",
    )
    _add_drawings(parser, needs_top=False)
    _add_sole(parser)
    option = parser.add_argument
    option("--size", type=number, help="the model's")
    option("--sizes", type=list_in_millimetres, metavar="S,...", help="a list, or first:last:step")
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


def _add_drawings(parser: Parser, needs_top: bool = True) -> None:
    option = parser.add_argument
    option(
        "--top",
        type=Path,
        required=needs_top,
        metavar="FILE",
        help="the outline: DXF, SVG, CSV or .dfm",
    )
    option("--side", type=Path, metavar="FILE", help="one profile for both sides")
    option("--inner", type=Path, metavar="FILE")
    option("--outer", type=Path, metavar="FILE")
    for name in ("top", "side", "inner", "outer"):
        option(f"--{name}-layer", metavar="NAME", help="default: every layer that shows")
    option("--inner-side", choices=("plus-y", "minus-y"), default="plus-y")
    option("--other-foot", action="store_true", help="mirror the result in y")
    option(
        "--length",
        type=in_millimetres,
        metavar="L",
        help="places a drawing that has no unit or is upright",
    )
    option(
        "--smoothing",
        type=in_millimetres,
        metavar="D",
        help="how far traced points may be moved; default: their own scatter",
    )
    option("--tolerance", type=in_millimetres, metavar="D", help="default: 0.005")
    option("--method", choices=METHODS, help="default: exact")
    option("--seed", type=int, help="for annealing")


def _add_sole(parser: Parser) -> None:
    parser.add_argument(
        "--thickness",
        type=list_in_millimetres,
        metavar="D,...",
        help="one, or several from heel to toe",
    )
    parser.add_argument(
        "--lower-side", type=Path, metavar="FILE", help="instead: the profile of the lower edge"
    )
    parser.add_argument(
        "--lower-top", type=Path, metavar="FILE", help="its outline; default: the same as above"
    )
    parser.add_argument(
        "--draft", type=number, metavar="DEGREES", help="positive is narrower below; default: 0"
    )


def _read(arguments: Namespace, is_lower: bool = False) -> Shoe:
    is_pair = bool(arguments.inner and arguments.outer)
    if is_pair == bool(arguments.side) or (not is_pair and (arguments.inner or arguments.outer)):
        raise InputError("Give either --side, or both --inner and --outer.")
    files = [arguments.top, arguments.side or arguments.inner, arguments.outer]
    layers = (
        arguments.top_layer,
        arguments.side_layer or arguments.inner_layer,
        arguments.outer_layer,
    )
    if is_lower:
        files, layers = (
            [arguments.lower_top or arguments.top, arguments.lower_side, None],
            (None if arguments.lower_top else layers[0], None, None),
        )
    side = 1 if arguments.inner_side == "plus-y" else -1
    shoe = load_shoe(
        files[0],
        files[1],
        files[2],
        inner_side=side,
        layers=layers,
        **given(arguments, "length", "smoothing"),
    )
    return shoe.other_foot() if arguments.other_foot else shoe


def _fitting(arguments: Namespace) -> dict[str, Any]:
    return given(arguments, "tolerance", "method", "seed")


def _gauge(arguments: Namespace) -> Report:
    output = arguments.output
    require_suffix(output, tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".stl"))
    kernel()  # Loading it is no part of the computation.
    shoe, clock = _read(arguments), Stopwatch()
    gauge = fit_gauge(shoe, **_fitting(arguments))
    shape, seconds = gauge_shape(gauge, arguments.base), clock.read()
    if is_document(output):
        from ..objects.shoes import add_gauge

        with write_document(output) as document:
            add_gauge(
                document,
                shoe,
                ShowBase=arguments.base,
                **{name.title(): value for name, value in _fitting(arguments).items()},
            )
    else:
        save_shape(shape, output)
    figures = {
        "max_deviation_mm": gauge.deviation.max,
        "rms_deviation_mm": gauge.deviation.rms,
        "poles": gauge.poles,
    }
    return Report(gauge.summary(), figures, gauge.warnings, [output], seconds)


def _sole_on(shoe: Shoe, lower: Shoe | None, arguments: Namespace) -> tuple[Sole, tuple[str, ...]]:
    gauge = fit_gauge(shoe, **_fitting(arguments))
    edge = fit_gauge(lower, **_fitting(arguments)).curve if lower else None
    return make_sole(
        gauge.curve, lower=edge, **given(arguments, "thickness", "draft")
    ), gauge.warnings


def _read_sole(arguments: Namespace) -> tuple[Sole, tuple[str, ...]]:
    require_suffix(arguments.output, SHAPE_OUTPUTS)
    return _sole_on(
        _read(arguments),
        _read(arguments, is_lower=True) if arguments.lower_side else None,
        arguments,
    )


def _sole(arguments: Namespace) -> Report:
    sole, warnings = _read_sole(arguments)
    save_result(sole_shape(sole), arguments.output, "Sole")
    return Report(sole.summary(), {"max_deviation_mm": sole.error}, warnings, [arguments.output])


def _mould(arguments: Namespace) -> Report:
    sole, warnings = _read_sole(arguments)
    skin, notes = sole.mould(arguments.shrinkage, arguments.wall)
    save_result(kernel().make_solid(skin), arguments.output, "Mould")
    lines = [
        *sole.summary(),
        f"Its cavity allows for {arguments.shrinkage:g} % of shrinkage. Cut it with --setup as-is.",
    ]
    return Report(lines, {"max_deviation_mm": sole.error}, warnings + notes, [arguments.output])


def _grade(arguments: Namespace) -> Report:
    if bool(arguments.table) == (arguments.size is not None and bool(arguments.sizes)):
        raise InputError("Give either --size and --sizes, or a --table of sizes.")
    if arguments.lower_side:
        raise InputError("A size run takes a --thickness, and no lower profile.")
    if not arguments.top:
        return _grade_profile(arguments)
    shoe = _read(arguments)

    def build(size: Shoe) -> Shape:
        if arguments.thickness:
            return sole_shape(_sole_on(size, None, arguments)[0])
        return gauge_shape(fit_gauge(size, **_fitting(arguments)))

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
