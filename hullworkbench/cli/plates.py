"""The commands for curvature and shell plates."""

from argparse import Namespace
from dataclasses import fields
from pathlib import Path

from ..curvature.layout import Layout
from ..curvature.maps import MAPS, curvature_map
from ..curvature.plate import PlateOptions
from ..curvature.regions import FLAT_RADIUS
from ..formats.figures import PICTURES, save_views, views_for
from ..formats.output import filling, replacing, require_suffix
from ..formats.plate_drawings import write_plating
from ..formats.tables import write_csv
from ..kernel import has_freecad, kernel
from ..kernel.files import load_curves, load_shape, save_shape
from ..kernel.plates import make_plates
from ..kernel.shapes import curvature_regions, region_lines_shape
from ..nurbs.orientation import outwards
from ..units import parse_curvatures, parse_radius
from .arguments import (
    Commands,
    Parser,
    Report,
    Stopwatch,
    add_command,
    add_output,
    checked,
    given,
    in_metres,
    in_millimetres,
    list_in_metres,
    number,
    per_cent,
    several,
)
from .documents import write_document


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands, "curvature", _curvature, "measure the convex, saddle and developable areas"
    )
    parser.add_argument("shape", type=Path, metavar="SHAPE")
    _add_flat_radius(parser, FLAT_RADIUS)
    parser.add_argument(
        "--levels",
        type=checked(parse_curvatures),
        default=(),
        metavar="K,...",
        help="also draw lines at these K, in 1/m2",
    )
    parser.add_argument("--map", choices=MAPS, default=MAPS[0], help="what the colours show")
    add_output(
        parser,
        "a picture, .FCStd for the coloured model, .step for the lines, "
        "or .csv for each face's areas",
        required=False,
    )

    parser = add_command(
        commands, "plates", _plates, "divide a hull into plates, class them and develop them"
    )
    option = parser.add_argument
    option("shape", type=Path, metavar="SHAPE")
    option("--butts", type=list_in_metres, metavar="X,...", help="a list, or first:last:step")
    option("--seams", type=list_in_metres, metavar="Z,...")
    option(
        "--bottom-seams",
        type=list_in_metres,
        metavar="Y,...",
        help="below the lowest seam, on both sides",
    )
    option(
        "--curves",
        type=Path,
        metavar="FILE",
        help="butts and seams drawn on the hull or on its centreplane",
    )
    option("--largest", type=several(2, in_metres), metavar="L,W", help="the largest flat plate")
    option("--thickness", type=in_millimetres, metavar="D", help="default: 10")
    option(
        "--margin",
        type=in_millimetres,
        metavar="D",
        help="to be trimmed off after forming; default: none",
    )
    option("--density", type=number, help="in t/m3; default: 7.85")
    option("--frames", type=list_in_metres, metavar="X,...", help="default: three on each plate")
    _add_flat_radius(parser)
    option(
        "--minor-share",
        type=number,
        metavar="SHARE",
        help="less of a plate than this does not count; default: 0.1",
    )
    option(
        "--cold-strain",
        type=per_cent,
        metavar="PERCENT",
        help="a plate that needs less is not heated; default: 0.03",
    )
    option("--prefix", help="goes before each plate's name")
    option("-o", "--output", type=Path, required=True, metavar="FOLDER")


def _add_flat_radius(parser: Parser, default: float | None = None) -> None:
    parser.add_argument(
        "--flat-radius",
        type=checked(parse_radius),
        default=default,
        metavar="R",
        help="developable where |K| <= 1/R2; default: 500 m; or inf",
    )


def _curvature(arguments: Namespace) -> Report:
    output, radius = arguments.output, arguments.flat_radius
    suffix = output and require_suffix(
        output, (*PICTURES, ".fcstd", ".csv", ".step", ".stp", ".iges", ".igs", ".brep")
    )
    shape, clock = load_shape(arguments.shape), Stopwatch()
    regions = curvature_regions(shape, flat_radius=radius, levels=arguments.levels)
    seconds = clock.read()
    if suffix in PICTURES:
        mesh, colouring = curvature_map(
            outwards(regions.patches, kernel().is_closed(shape)), arguments.map, radius
        )
        with replacing(output) as draft:
            save_views(
                draft,
                arguments.shape.name,
                mesh,
                views_for(mesh),
                colouring,
                regions.lines(arguments.map == MAPS[0]),
            )
    elif suffix == ".csv":
        with replacing(output) as draft:
            write_csv(draft, regions.rows())
    elif suffix == ".fcstd":
        from ..objects.analysis import add_curvature
        from ..objects.feature import add_shape

        with write_document(output) as document:
            add_curvature(
                add_shape(document, shape, arguments.shape.stem),
                radius,
                arguments.levels,
                arguments.map,
            )
    elif suffix:
        save_shape(region_lines_shape(regions), output)
    names = ("convex_m2", "saddle_m2", "developable_m2", "error_bound_m2")
    faces = [dict(zip(names, row[1:], strict=True)) for row in regions.rows()[1:]]
    figures = {**faces.pop(), "faces": faces}
    return Report(regions.summary(), figures, (), [output] if output else [], seconds)


def _plates(arguments: Namespace) -> Report:
    options = PlateOptions(**given(arguments, *(option.name for option in fields(PlateOptions))))
    curves, notes = load_curves(arguments.curves, "m") if arguments.curves else ([], ())
    layout = Layout(curves=curves, **given(arguments, "butts", "seams", "bottom_seams", "largest"))
    shape, clock = load_shape(arguments.shape), Stopwatch()
    plating, faces = make_plates(shape, layout, options)
    seconds, names = clock.read(), ["plates.csv", "plates.png", "plates.step"]
    with filling(arguments.output) as draft:
        write_plating(plating, draft)
        save_shape(kernel().make_compound(faces), draft / "plates.step")
        if has_freecad():
            from ..objects.analysis import add_plates

            names.append("plates.FCStd")
            with write_document(draft / names[-1]) as document:
                add_plates(document, plating, faces)
        fresh = {path.name for path in draft.iterdir()}
    if stale := [path for path in arguments.output.glob("*.dxf") if path.name not in fresh]:
        notes += (
            f"{len(stale)} other drawings in the folder, such as {stale[0].name}, "
            "are not from this run.",
        )
    figures = {
        "plates": len(plating.plates),
        "area_m2": plating.totals()["all"][1] / 1e6,
        "weight_kg": plating.totals()["all"][2],
        "max_strain": max(plate.development.peak for plate in plating.plates),
        "strain_outside_spots": plating.max_strain,
        "parts": {
            part: {"plates": count, "area_m2": area / 1e6, "weight_kg": weight}
            for part, (count, area, weight) in plating.parts().items()
        },
    }
    written = [arguments.output / name for name in (*names, "*.dxf")]
    return Report(plating.summary(), figures, notes + plating.warnings, written, seconds)
