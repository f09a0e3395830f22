"""The commands for hulls."""

from argparse import Namespace
from dataclasses import fields
from pathlib import Path

from ..formats import hull_reports, lines_plan, raw_offsets
from ..formats.figures import PICTURES
from ..formats.offsets.account import Account
from ..formats.offsets.reading import CHOICES, Reading
from ..formats.output import require_suffix
from ..formats.tables import as_text
from ..hull.comparison import compare_methods
from ..hull.fit import METHODS, fit_hull
from ..hull.hydrostatics import doubts_about, hydrostatics_of
from ..hull.lines import take_lines
from ..hull.offsets import Offsets
from ..hull.sectioning.stations import Sections
from ..kernel import kernel
from ..kernel.files import SHAPE_OUTPUTS, load_shape, save_shape
from ..kernel.modelled_hulls import distance_from_model
from ..kernel.offsets import read_file
from ..kernel.shapes import body_of, hull_shape, lines_shape
from ..units import MILLIMETRES
from .arguments import (
    Commands,
    Parser,
    Report,
    Stopwatch,
    add_command,
    add_output,
    given,
    in_metres,
    in_millimetres,
    list_in_metres,
    number,
    several,
)
from .documents import is_document, write_document


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "hull", _hull, "fit a closed NURBS hull to offsets")
    _add_offsets(parser)
    _add_typos(parser)
    parser.add_argument("--method", choices=METHODS, help="default: fair")
    parser.add_argument(
        "--tolerance",
        type=in_millimetres,
        metavar="D",
        help="default: length / 20,000, or the table's rounding",
    )
    parser.add_argument("--degree", type=int, help="for all methods but fair; default: 3")
    parser.add_argument(
        "--poles",
        type=several(2, int),
        metavar="N,M",
        help="for all methods but fair: along the length, round the girth",
    )
    parser.add_argument(
        "--weights",
        type=several(2, number),
        metavar="W,W",
        help="for direct: at the ends, at the bilge; default: optimised",
    )
    parser.add_argument(
        "--deviation-map",
        type=Path,
        metavar="PICTURE",
        help="also draw the deviation of each offset",
    )
    add_output(parser, ".step, .iges, .brep, .stl or .FCStd")

    parser = add_command(
        commands, "offsets", _offsets, "show how offsets are read, without fitting"
    )
    _add_offsets(parser)
    add_output(parser, ".csv for a clean list; .png, .svg or .pdf for the sections", required=False)

    parser = add_command(
        commands, "compare", _compare, "compare the fitting methods over degree, poles and weight"
    )
    _add_offsets(parser)
    _add_typos(parser)
    add_output(parser, ".csv for the table; .png, .svg or .pdf for plots", required=False)

    parser = add_command(
        commands, "hydrostatics", _hydrostatics, "compute the hydrostatics of any hull shape"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    parser.add_argument(
        "--draft",
        type=list_in_metres,
        required=True,
        metavar="T",
        help="one, a list 4,6,8 or a range 2:10:0.5",
    )
    parser.add_argument("--baseline", type=in_metres, metavar="Z", help="default: 0")
    parser.add_argument(
        "--perpendiculars",
        type=several(2, in_metres),
        metavar="X,X",
        help="default: the ends of the waterline",
    )
    parser.add_argument("--density", type=number, help="in t/m3; default: 1.025")
    add_output(
        parser, ".csv, a plot (.png, .svg, .pdf), or .FCStd for a spreadsheet", required=False
    )

    parser = add_command(
        commands, "lines", _lines, "draw a lines plan, or write a faired table of offsets"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    for name, axis in (("stations", "X"), ("waterlines", "Z"), ("buttocks", "Y")):
        parser.add_argument(
            f"--{name}",
            type=list_in_metres,
            metavar=f"{axis},...",
            help="a list, or first:last:step",
        )
    parser.add_argument("--bow", choices=("plus-x", "minus-x"), help="default: the finer end")
    add_output(
        parser, ".svg, .pdf, .dxf or .png; .csv for offsets; .step or .iges for curves in space"
    )


def _add_offsets(parser: Parser) -> None:
    add = parser.add_argument
    add(
        "offsets",
        type=Path,
        metavar="OFFSETS",
        help="a table, a station file, a drawing or a model",
    )
    add("--profile", type=Path, metavar="FILE", help="x and z of the stem, keel and stern")
    add("--sheet", metavar="NAME", help="for a workbook with several tables")
    add("--range", dest="cell_range", metavar="B3:H14", help="the cells to read")
    add(
        "--units",
        metavar="UNIT",
        help=(
            f"{', '.join(MILLIMETRES)}, for a table that states none; default: m. Three, as in "
            "m,mm,mm, overrule the table for x, y and z"
        ),
    )
    add("--stations-run", choices=CHOICES["stations_run"], help="which way, on the page")
    add(
        "--stations",
        type=list_in_metres,
        metavar="X,...",
        help="the position of each, in the table's order",
    )
    add("--station-spacing", type=in_metres, metavar="D", help="from one number to the next")
    add(
        "--waterlines",
        type=list_in_metres,
        metavar="Z,...",
        help="the height of each, in the table's order",
    )
    add("--waterline-spacing", type=in_metres, metavar="D", help="from one number to the next")
    add("--heights", choices=CHOICES["heights"], help="which way they are measured")
    add("--breadths", choices=CHOICES["breadths"], help="default: half, unless the table says full")
    add(
        "--length",
        type=in_metres,
        metavar="L",
        help="between perpendiculars, for numbered stations",
    )
    add("--beam", type=in_metres, metavar="B", help="for a table of fractions")
    add(
        "--draft",
        type=in_metres,
        metavar="T",
        help="for a table of fractions, or the design waterline's height",
    )
    add("--up", choices=CHOICES["up"], help="for a model: the axis that points up; default: z")
    add("--object", dest="object_name", metavar="NAME", help="for a document with several objects")


def _add_typos(parser: Parser) -> None:
    parser.add_argument(
        "--keep-typos", action="store_true", help="fit offsets that look like typos too"
    )


def _read(arguments: Namespace, account: Account | None = None) -> Offsets:
    reading = Reading(**given(arguments, *(part.name for part in fields(Reading))))
    return read_file(arguments.offsets, reading, arguments.profile, account or Account())


def _offsets(arguments: Namespace) -> Report:
    output, account = arguments.output, Account()
    if output:
        require_suffix(output, raw_offsets.OUTPUTS)
    offsets = _read(arguments, account)
    if output:
        raw_offsets.save_offsets(offsets, output)
    rows = raw_offsets.reading_rows(offsets, account)
    figures = raw_offsets.reading_figures(offsets, account)
    return Report(as_text(rows), figures, offsets.notes, [output] if output else [])


def _hull(arguments: Namespace) -> Report:
    require_suffix(arguments.output, SHAPE_OUTPUTS)
    if arguments.deviation_map:
        require_suffix(arguments.deviation_map, PICTURES)
    offsets = _read(arguments)
    kernel()  # Loading it is no part of the computation.
    options = given(arguments, "tolerance", "method", "keep_typos", "degree", "poles", "weights")
    options["keep_typos"] |= isinstance(offsets, Sections)
    clock = Stopwatch()
    if is_document(arguments.output):
        from ..objects.hull import add_hull

        with write_document(arguments.output) as document:
            hull = add_hull(document, offsets, **options).Proxy.result
            seconds = clock.read()
    else:
        hull = fit_hull(offsets, **options)
        solid, seconds = hull_shape(hull), clock.read()
        save_shape(solid, arguments.output)
    if arguments.deviation_map:
        hull_reports.save_deviation_map(hull.deviation, arguments.deviation_map, offsets.source)
    figures = {
        "max_deviation_mm": hull.deviation.max,
        "rms_deviation_mm": hull.deviation.rms,
        "poles": hull.poles,
        "tolerance_mm": hull.tolerance,
        "reading": offsets.reading,
    }
    written = [path for path in (arguments.output, arguments.deviation_map) if path]
    lines = [*filter(None, [offsets.reading]), *hull.summary()]
    if from_model := distance_from_model(offsets, hull):
        figures, lines = {**figures, **from_model[0]}, [*lines, from_model[1]]
    return Report(lines, figures, hull.warnings, written, seconds)


def _compare(arguments: Namespace) -> Report:
    if arguments.output:
        require_suffix(arguments.output, hull_reports.OUTPUTS)
    offsets = _read(arguments)
    trials = compare_methods(offsets, keep_typos=arguments.keep_typos)
    if arguments.output:
        hull_reports.save_comparison(trials, arguments.output, offsets.source)
    headings, *rows = table = hull_reports.comparison_rows(trials)
    figures = {"trials": [dict(zip(headings, row, strict=True)) for row in rows]}
    return Report(
        as_text(table), figures, offsets.notes, [arguments.output] if arguments.output else []
    )


def _hydrostatics(arguments: Namespace) -> Report:
    output = arguments.output
    if output:
        require_suffix(output, (*hull_reports.OUTPUTS, ".fcstd"))
    shape = load_shape(arguments.shape)
    clock, body = Stopwatch(), body_of(shape)
    options = given(arguments, "baseline", "perpendiculars", "density")
    results = [hydrostatics_of(body, draft, **options) for draft in arguments.draft]
    seconds, rows = clock.read(), hull_reports.hydrostatic_rows(results)
    if output and is_document(output):
        from ..objects.spreadsheets import add_spreadsheet

        with write_document(output) as document:
            add_spreadsheet(document, "Hydrostatics", hull_reports.hydrostatic_table(results))
    elif output:
        hull_reports.save_hydrostatics(results, output, arguments.shape.name)
    by_draft = [hull_reports.hydrostatic_figures(result) for result in results]
    figures = {**by_draft[-1], "drafts": by_draft}
    doubts = doubts_about(body, results, **given(arguments, "baseline"))
    return Report(as_text(rows), figures, doubts, [output] if output else [], seconds)


def _lines(arguments: Namespace) -> Report:
    output = arguments.output
    suffix = require_suffix(
        output, (*lines_plan.OUTPUTS, ".step", ".stp", ".iges", ".igs", ".brep")
    )
    heading = {"plus-x": 1, "minus-x": -1}.get(arguments.bow)
    shape, clock = load_shape(arguments.shape), Stopwatch()
    lines = take_lines(
        body_of(shape), **given(arguments, "stations", "waterlines", "buttocks"), heading=heading
    )
    seconds = clock.read()
    if suffix in lines_plan.OUTPUTS:
        lines_plan.save_lines(lines, output, arguments.shape.stem)
    else:
        save_shape(lines_shape(lines), output)
    return Report(lines.summary(), {"max_deviation_mm": lines.error}, (), [output], seconds)
