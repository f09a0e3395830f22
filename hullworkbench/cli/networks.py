"""The commands that surface a network of curves, and check any shell's seams."""

from argparse import Namespace
from pathlib import Path

from ..formats.output import replacing, require_suffix
from ..formats.tables import as_text, write_csv
from ..kernel import kernel
from ..kernel.files import SHAPE_OUTPUTS, load_curves, load_shape, save_shape
from ..kernel.shapes import curves_shape, network_shape
from ..network.fit import fit_network
from ..nurbs.continuity import Continuity
from ..units import MILLIMETRES
from .arguments import (
    Commands,
    Report,
    Stopwatch,
    add_command,
    add_output,
    in_millimetres,
)
from .documents import is_document, write_document


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands, "network", _network, "surface a network of curves with smooth patches"
    )
    parser.add_argument(
        "curves", type=Path, metavar="CURVES", help="a STEP, IGES, DXF or FreeCAD file"
    )
    parser.add_argument(
        "--tolerance", type=in_millimetres, metavar="D", help="default: size / 20,000"
    )
    parser.add_argument("--knuckles", type=Path, metavar="FILE", help="curves that stay sharp")
    parser.add_argument(
        "--mirror",
        action="store_true",
        help="close half a hull into a solid, square to the centreplane where it is round",
    )
    parser.add_argument(
        "--units", choices=list(MILLIMETRES), help="of a DXF; default: as it states, or mm"
    )
    add_output(parser, ".step, .iges, .brep, .stl or .FCStd")

    parser = add_command(
        commands, "continuity", _continuity, "measure the gap and angle at every seam of a shell"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    parser.add_argument(
        "--widest-gap",
        type=in_millimetres,
        metavar="D",
        help="edges further apart are free; default: size / 2,000",
    )
    add_output(parser, ".csv, or .FCStd for the table and coloured edges", required=False)


def _network(arguments: Namespace) -> Report:
    output = arguments.output
    require_suffix(output, SHAPE_OUTPUTS)
    curves, notes = load_curves(arguments.curves, units=arguments.units)
    knuckles = (
        load_curves(arguments.knuckles, units=arguments.units)[0] if arguments.knuckles else []
    )
    kernel()  # Loading it is no part of the computation.
    clock = Stopwatch()
    if is_document(output):
        from ..objects.feature import add_shape
        from ..objects.network import add_network

        with write_document(output) as document:
            sharp = [add_shape(document, curves_shape(knuckles), "Knuckles")] if knuckles else []
            sources = [add_shape(document, curves_shape(curves), "Curves")]
            network = add_network(
                document, sources, sharp, arguments.tolerance, arguments.mirror
            ).Proxy.result
            seconds = clock.read()
    else:
        network = fit_network(
            curves, knuckles=knuckles, tolerance=arguments.tolerance, mirror=arguments.mirror
        )
        shape, seconds = network_shape(network), clock.read()
        save_shape(shape, output)
    figures = {
        "patches": len(network.patches),
        "cells": network.cells,
        "max_angle_deg": network.max_angle,
        "max_deviation_mm": network.deviation.max,
    }
    return Report(network.summary(), figures, notes + network.warnings, [output], seconds)


def _continuity(arguments: Namespace) -> Report:
    output = arguments.output
    if output:
        require_suffix(output, (".csv", ".fcstd"))
    shape = load_shape(arguments.shape)
    continuity = Continuity.of(kernel().read_patches(shape), arguments.widest_gap)
    if output and is_document(output):
        from ..objects.analysis import add_continuity
        from ..objects.feature import add_shape

        with write_document(output) as document:
            add_continuity(add_shape(document, shape, arguments.shape.stem), continuity)
    elif output:
        with replacing(output) as draft:
            write_csv(draft, continuity.rows())
    figures = {
        "seams": len(continuity.seams),
        "free_edges": len(continuity.free),
        "max_gap_mm": continuity.max_gap,
        "max_angle_deg": continuity.max_angle,
    }
    return Report(
        as_text(continuity.rows()[:11]) + continuity.summary(),
        figures,
        (),
        [output] if output else [],
    )
