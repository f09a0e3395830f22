"""The options that the footwear commands share, and what they describe."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..kernel.shoes import load_shoe
from ..shoe.drawings import Shoe
from ..shoe.gauge import METHODS, fit_gauge
from ..shoe.sole import Sole, make_sole
from .arguments import (
    Parser,
    given,
    in_millimetres,
    list_in_millimetres,
    number,
)


def add_drawings(parser: Parser, needs_top: bool = True) -> None:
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


def add_sole(parser: Parser) -> None:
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


def shoe_of(arguments: Namespace, is_lower: bool = False) -> Shoe:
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


def fitting(arguments: Namespace) -> dict[str, Any]:
    return given(arguments, "tolerance", "method", "seed")


def sole_on(shoe: Shoe, lower: Shoe | None, arguments: Namespace) -> tuple[Sole, tuple[str, ...]]:
    gauge = fit_gauge(shoe, **fitting(arguments))
    edge = fit_gauge(lower, **fitting(arguments)).curve if lower else None
    return make_sole(
        gauge.curve, lower=edge, **given(arguments, "thickness", "draft")
    ), gauge.warnings
