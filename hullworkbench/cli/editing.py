"""The commands that project onto a shape and edit it."""

from argparse import Namespace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..formats.output import require_suffix
from ..kernel.editing import edit_face, project_onto
from ..kernel.files import SHAPE_OUTPUTS, load_curves, load_drawing, load_shape
from .arguments import Commands, Report, add_command, add_output, in_millimetres, number, several
from .documents import save_result


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands, "project", _project, "project curves or points onto a shape's faces"
    )
    parser.add_argument(
        "curves", type=Path, metavar="CURVES", help="a drawing, or a CSV of x, y, z in mm"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    parser.add_argument(
        "--direction",
        type=several(3, number),
        metavar="X,Y,Z",
        help="default: to the nearest point",
    )
    parser.add_argument(
        "--tolerance", type=in_millimetres, metavar="D", help="default: size / 50,000"
    )
    add_output(parser, ".step, .iges, .brep or .FCStd")

    parser = add_command(
        commands, "edit", _edit, "change a face locally so that a curve on it takes a new shape"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    parser.add_argument(
        "--old", type=Path, required=True, metavar="FILE", help="a curve on the face"
    )
    parser.add_argument("--new", type=Path, required=True, metavar="FILE", help="its new shape")
    parser.add_argument(
        "--region", type=Path, metavar="FILE", help="a closed curve round what may change"
    )
    parser.add_argument(
        "--reach",
        type=in_millimetres,
        metavar="D",
        help="instead: how far from the old curve it may",
    )
    parser.add_argument(
        "--tolerance", type=in_millimetres, metavar="D", help="default: the face's size / 50,000"
    )
    add_output(parser, ".step, .iges, .brep, .stl or .FCStd")


def _project(arguments: Namespace) -> Report:
    require_suffix(arguments.output, tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".stl"))
    drawing = load_drawing(arguments.curves, "mm")
    points = np.empty((0, 3)) if drawing.points is None else drawing.points
    direction = arguments.direction and np.array(arguments.direction)
    shape, lines, notes = project_onto(
        load_shape(arguments.shape), drawing.curves, points, direction, arguments.tolerance
    )
    save_result(shape, arguments.output, "Projection")
    return Report(lines, {}, drawing.notes + notes, [arguments.output])


def _edit(arguments: Namespace) -> Report:
    require_suffix(arguments.output, SHAPE_OUTPUTS)
    if bool(arguments.region) == (arguments.reach is not None):
        raise InputError("Give either --region or --reach.")
    old, new = (load_curves(path, "mm")[0] for path in (arguments.old, arguments.new))
    region = load_curves(arguments.region, "mm")[0] if arguments.region else arguments.reach
    shape, deviation = edit_face(load_shape(arguments.shape), old, new, region, arguments.tolerance)
    save_result(shape, arguments.output, "Edited")
    return Report(
        [f"The face is within {deviation.max:.2g} mm of the new curve."],
        {"max_deviation_mm": deviation.max},
        (),
        [arguments.output],
    )
