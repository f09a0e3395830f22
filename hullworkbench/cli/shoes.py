"""The commands for gauge curves, soles and moulds."""

from argparse import Namespace

from ..formats.output import require_suffix
from ..kernel import kernel
from ..kernel.files import SHAPE_OUTPUTS, save_shape
from ..kernel.shoes import gauge_shape, sole_shape
from ..shoe.gauge import fit_gauge
from ..shoe.sole import Sole
from .arguments import (
    Commands,
    Report,
    Stopwatch,
    add_command,
    add_output,
    in_millimetres,
    per_cent,
)
from .documents import is_document, save_result, write_document
from .shoe_options import add_drawings, add_sole, fitting, shoe_of, sole_on

SHAPES = ".step, .iges, .brep, .stl or .FCStd"


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "gauge", _gauge, "lift a sole's outline to its side profile")
    add_drawings(parser)
    parser.add_argument("--base", action="store_true", help="write the base surface too")
    add_output(parser, ".step, .iges, .brep or .FCStd")

    parser = add_command(commands, "sole", _sole, "make a sole as a solid")
    add_drawings(parser)
    add_sole(parser)
    add_output(parser, SHAPES)

    parser = add_command(commands, "mould", _mould, "make a block with a sole's cavity")
    add_drawings(parser)
    add_sole(parser)
    parser.add_argument(
        "--shrinkage",
        type=per_cent,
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


def _gauge(arguments: Namespace) -> Report:
    output = arguments.output
    require_suffix(output, tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".stl"))
    kernel()  # Loading it is no part of the computation.
    shoe, clock = shoe_of(arguments), Stopwatch()
    gauge = fit_gauge(shoe, **fitting(arguments))
    shape, seconds = gauge_shape(gauge, arguments.base), clock.read()
    if is_document(output):
        from ..objects.shoes import add_gauge

        with write_document(output) as document:
            add_gauge(
                document,
                shoe,
                ShowBase=arguments.base,
                **{name.title(): value for name, value in fitting(arguments).items()},
            )
    else:
        save_shape(shape, output)
    figures = {
        "max_deviation_mm": gauge.deviation.max,
        "rms_deviation_mm": gauge.deviation.rms,
        "poles": gauge.poles,
    }
    return Report(gauge.summary(), figures, gauge.warnings, [output], seconds)


def _read_sole(arguments: Namespace) -> tuple[Sole, tuple[str, ...]]:
    require_suffix(arguments.output, SHAPE_OUTPUTS)
    return sole_on(
        shoe_of(arguments),
        shoe_of(arguments, is_lower=True) if arguments.lower_side else None,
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
