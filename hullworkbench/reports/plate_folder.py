"""The folder that goes to the shop."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from ..plates.joints import Side
from ..plates.moulds import station_mould, transom_inside
from ..plates.plate import Plate, geometry
from ..plates.plating import Plating
from ..plates.stock import Blank, Stock
from ..progress import report
from ..units import INCH, MM, M, is_imperial
from .dxf import write_dxf
from .figures import save_views, views_for
from .layers import Label, Layer
from .output import file_name
from .plate_drawings import Drawing, Marking, loops_of, moved, named_level, text_height
from .plate_overviews import class_map, name_tags, shell_expansion
from .plate_patterns import offset_rows, write_pattern
from .plot import write_drawing
from .tables import Rows, write_csv


def write_plating(
    plating: Plating,
    folder: Path,
    stock: Stock | None = None,
    paper: str | None = None,
    inches: bool = False,
) -> None:
    """With `paper`, also tables of offsets and, unless it is empty, patterns on such pages."""
    joints: dict[Plate, list[tuple[int, Side, Side]]] = defaultdict(list)
    for number, sides in plating.joints:
        for own, other in (sides, sides[::-1]):
            joints[own.plate].append((number, own, other))
    markings: dict[Plate | None, Marking] = {}
    drawings: dict[Plate, Drawing] = {}
    for done, plate in enumerate(sorted(plating.plates, key=lambda plate: bool(plate.original))):
        report(f"Drawing the plates: {plate.name}", done / len(plating.plates))
        marking = markings[plate] = Marking(plate, markings.get(plate.original))
        drawings[plate] = marking.on_the_plate(
            joints[plate], stock.scarfs.get(plate, []) if stock else []
        )
        write_dxf(
            folder / f"{file_name(plate.name)}.dxf",
            {**drawings[plate], **marking.beside_the_plate()},
        )
    write_csv(folder / "plates.csv", plating.rows())
    for name, rows in _tables(plating, [markings[plate] for plate in plating.plates]).items():
        if len(rows) > 1:
            write_csv(folder / f"{name}.csv", rows)
    _write_overviews(plating, folder)
    if stock:
        _write_sheets(stock, drawings, folder)
    patterns = {plate.name: (plate.blank, drawings[plate]) for plate in plating.plates}
    if plating.options.is_plywood:
        for name, (_, drawing) in (moulds := _moulds(plating)).items():
            write_dxf(_within(folder, "moulds", name, "dxf"), drawing)
        patterns |= moulds
    for done, (name, (shape, drawing)) in enumerate(patterns.items() if paper is not None else ()):
        report(f"Drawing the patterns: {name}", done / len(patterns))
        if paper:
            write_pattern(_within(folder, "patterns", name, "pdf"), name, shape, drawing, paper)
        write_csv(_within(folder, "offsets", name, "csv"), offset_rows(shape, inches))


def _within(folder: Path, inner: str, name: str, suffix: str) -> Path:
    (folder / inner).mkdir(exist_ok=True)
    return folder / inner / f"{file_name(name)}.{suffix}"


def _tables(plating: Plating, markings: list[Marking]) -> dict[str, Rows]:
    joints: Rows = [
        [
            "Joint",
            "Plate",
            "Neighbour",
            *map(MM.heading, ("Flat length", "Formed length")),
            "Match marks",
        ]
    ]
    for number, sides in plating.joints:
        for own, other in (sides, sides[::-1]):
            lengths = MM.rounded(own.flat_length, 1), MM.rounded(own.formed_length, 1)
            joints.append([number, own.plate.name, other.plate.name, *lengths, len(own.marks)])
    heights = [MM.heading(f"Height at {at}") for at in ("A", "the sight line", "the other end")]
    templates: Rows = [
        ["Plate", "Axis", M.heading("Position"), *heights, "Angle to the plane (deg)"]
    ]
    ends = [MM.heading(f"{end} {axis}") for end in ("From", "To") for axis in "xy"]
    heating: Rows = [["Plate", "Kind", *ends, MM.heading("Shrinkage")]]
    for marking in markings:
        name, is_mirrored = marking.plate.name, bool(marking.plate.original)
        for board in marking.templates:
            level = M.rounded(-board.level if is_mirrored and board.axis == 1 else board.level, 6)
            templates.append(
                [
                    name,
                    "xyz"[board.axis],
                    level,
                    *MM.rounded(board.heights, 1),
                    round(board.lean, 1),
                ]
            )
        for heat in marking.heating.heats:
            heating.append(
                [name, heat.kind, *MM.rounded(heat.ends.ravel(), 1), MM.rounded(heat.shrinkage, 3)]
            )
    return {"joints": joints, "templates": templates, "heating": heating}


def _write_overviews(plating: Plating, folder: Path) -> None:
    report("Drawing the shell expansion", 0.0)
    mesh, colouring = class_map(plating)
    edges = [plate.mesh.points[plate.rim] for plate in plating.plates]
    save_views(
        folder / "plates.png",
        "Plates",
        mesh,
        views_for(mesh),
        colouring,
        edges,
        tags=name_tags(plating),
    )
    expansion = shell_expansion(plating)
    for suffix in ("pdf", "dxf"):
        write_drawing(_within(folder, "expansion", "shell", suffix), expansion)


def _write_sheets(stock: Stock, drawings: dict[Plate, Drawing], folder: Path) -> None:
    write_csv(folder / "sheets.csv", stock.rows())
    frame = stock.size * np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
    for number, sheet in enumerate(stock.sheets, 1):
        report(f"Drawing the sheets: {number}", (number - 1) / len(stock.sheets))
        layers = {"SHEET": Layer("grey", lines=[frame])}
        for part, turn, shift in sheet.placed:
            for name, layer in _to_cut(
                stock.blanks[part], drawings[stock.blanks[part].plate]
            ).items():
                placed, into = (
                    moved(layer, turn, shift),
                    layers.setdefault(name, Layer(layer.colour)),
                )
                into.lines += placed.lines
                into.labels += placed.labels
        write_dxf(_within(folder, "sheets", f"sheet-{number:03}", "dxf"), layers)


def _to_cut(blank: Blank, drawing: Drawing) -> Drawing:
    """On a sheet, OUTLINE is always what is cut."""
    shapely, shape = geometry(), blank.shape
    marks = {
        name: layer
        for name, layer in drawing.items()
        if name not in ("OUTLINE", "MARGIN", "REGIONS")
    }
    if blank.plate.options.margin:
        marks["TRIM"] = Layer("grey", lines=drawing["OUTLINE"].lines)
    for name, layer in marks.items() if shape is not blank.plate.blank else ():
        within = shapely.get_parts(
            [shapely.LineString(line) & shape.buffer(0.01) for line in layer.lines]
        )
        lines = [np.array(line.coords) for line in within if line.length > 0]
        labels = [label for label in layer.labels if shapely.contains_xy(shape, *label.at)]
        marks[name] = Layer(layer.colour, layer.width, lines, labels)
    words = blank.name + ("" if blank.plate.can_be_formed else " DO NOT CUT")
    name_tag = Label(words, np.array(shape.point_on_surface().coords[0]), text_height(blank.plate))
    return {"OUTLINE": Layer(lines=loops_of(shape)), **marks, "TEXT": Layer(labels=[name_tag])}


def _mould_name(x: float) -> str:
    return f"mould-x{round(x / INCH, 2):g}in" if is_imperial() else f"mould-x{x:.0f}"


def _moulds(plating: Plating) -> dict[str, tuple[Any, Drawing]]:
    shapely, shell = geometry(), plating.by_part["shell"]
    stations, waterlines = plating.options.frames, plating.options.waterlines
    shapes = {_mould_name(x): station_mould(shell, x) for x in stations if shell}
    for plate in plating.by_part["flat ends"]:
        shapes[f"transom-{plate.name}"] = transom_inside(plate, plating.joints, shell)
    moulds = {}
    for name, shape in ((name, shape) for name, shape in shapes.items() if not shape.is_empty):
        left, low, right, high = shape.bounds
        text, marks = (right - left) / 60, Layer("blue")
        if name.startswith("mould"):
            marks.lines.append(np.array([[0, low], [0, high]]))
            for z in (z for z in waterlines if low < z < high):
                line = shapely.LineString([(left, z), (right, z)]) & shape
                marks.lines += [
                    np.array(own.coords) for own in shapely.get_parts(line) if own.length
                ]
                marks.labels.append(Label(named_level(2, z), np.array([6 * text, z + text]), text))
        words = f"{name}, less {MM(plating.options.thickness):g} of skin"
        title = Layer(labels=[Label(words, np.array(shape.centroid.coords[0]), text)])
        moulds[name] = (
            shape,
            {"OUTLINE": Layer(lines=loops_of(shape)), "WATERLINES": marks, "TEXT": title},
        )
    return moulds
