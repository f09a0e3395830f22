"""Dividing a hull into plates, and developing them."""

from dataclasses import dataclass, fields, replace
from functools import cache
from pathlib import Path

from ...kernel import kernel
from ...kernel.files import Shape, load_curves, save_shape
from ...nurbs.curve import Curve
from ...plates.layout import Layout
from ...plates.materials import MATERIALS, PlateOptions
from ...plates.plating import Plating
from ...plates.stock import cut_from_stock, plywood_sheet
from ...reports.plate_folder import write_plating
from ...reports.plate_overviews import class_map, name_tags
from ...reports.plate_patterns import PAPERS, tiles_of
from ...units import DENSITY, MM, is_imperial
from .. import kinds
from ..job import FOLDER, FacesFile, Inputs, Job, Map, Result
from ..options import built, given, option
from .curvature import Flatness
from .dividing import make_plates, plate_shapes

_USUAL = PlateOptions()
MOST_PAGES = 2000


@dataclass(frozen=True, kw_only=True)
class Files(FacesFile):
    curves: Path | None = option(
        kinds.CURVES, "Curves", "Butts and seams drawn on the hull or on its centreplane"
    )

    def read(self) -> Inputs:
        curves, notes = load_curves(self.curves, "m") if self.curves else ([], ())
        (shape,), own_notes = super().read()
        return Inputs((shape, self.upright(curves)), [*own_notes, *notes])


@dataclass(frozen=True, kw_only=True)
class Options(Flatness):
    butts: tuple[float, ...] = option(
        kinds.POSITIONS, "Butts x", "The x of each butt", (), is_basic=True
    )
    seams: tuple[float, ...] = option(
        kinds.POSITIONS, "Seams z", "The z of each seam", (), is_basic=True
    )
    bottom_seams: tuple[float, ...] = option(
        kinds.POSITIONS, "Bottom seams y", "Their y: below the lowest seam, on both sides", (),
        is_basic=True,
    )  # fmt: skip
    largest: tuple[float, float] | None = option(
        kinds.several(kinds.METRES, "L,W"), "Largest plate",
        "The length and width of the largest flat plate",
        properties=("LargestLength", "LargestWidth"), is_basic=True,
    )  # fmt: skip
    material: str = option(
        kinds.choice({name: name.capitalize() for name in MATERIALS}), "Material",
        "It sets the usual thickness, density, cold strain and knuckle angle", "steel",
        is_basic=True,
    )  # fmt: skip
    thickness: float | None = option(
        kinds.MILLIMETRES, "Thickness", "Of the plates. By default, the material's", is_basic=True
    )
    stock: tuple[float, float] | None = option(
        kinds.several(kinds.METRES, "L,W"), "Stock sheet",
        "The size of the sheets to nest on. By default, the largest plate's; of plywood, 2.44,1.22",
        properties=("StockLength", "StockWidth"),
    )  # fmt: skip
    gap: float = option(kinds.MILLIMETRES, "Gap", "Between the parts on a sheet", 10.0)
    scarf: float = option(
        kinds.NUMBER, "Scarf", "Its length, in thicknesses of the plywood", 8.0,
        applies=lambda options: options.material == "plywood",
    )  # fmt: skip
    paper: str | None = option(
        kinds.choice(list(PAPERS), "auto"), "Paper",
        "For full-size patterns. By default, A4 for plywood and aluminium, and none for steel",
    )  # fmt: skip
    inches: bool = option(
        kinds.FLAG, "Offsets in inches", "Tables of offsets in feet, inches and sixteenths", False
    )
    no_deck: bool = option(kinds.FLAG, "No deck", "Leave the deck out, as of an open boat", False)
    inside_out: bool = option(
        kinds.FLAG, "Inside out", "Take the other side of the faces for the inside", False
    )
    waterlines: tuple[float, ...] = option(
        kinds.POSITIONS,
        "Waterlines z",
        "The z of those to mark. By default, at a round spacing",
        (),
    )
    knuckle: float | None = option(
        kinds.ANGLE, "Knuckle angle",
        "Faces that meet at a larger angle are not one plate. By default, the material's",
    )  # fmt: skip
    narrowest: float = option(
        kinds.MILLIMETRES,
        "Narrowest plate",
        "A narrower strip joins its neighbour",
        _USUAL.narrowest,
    )
    frames: tuple[float, ...] = option(
        kinds.POSITIONS, "Frames x", "The x of the templates. By default, three on each plate", ()
    )
    margin: float = option(
        kinds.MILLIMETRES, "Margin", "To be trimmed off after forming", _USUAL.margin
    )
    density: float | None = option(
        kinds.number_in(DENSITY),
        "Density (t/m³)",
        "Of the plates, in t/m³. By default, the material's",
    )
    minor_share: float = option(
        kinds.NUMBER, "Minor share",
        "A kind of curvature on less of a plate than this does not count", _USUAL.minor_share,
    )  # fmt: skip
    cold_strain: float | None = option(
        kinds.PER_CENT, "Cold strain (%)",
        "A plate that needs less strain is not heated. By default, the material's",
    )  # fmt: skip
    prefix: str = option(kinds.TEXT, "Before each name", "Goes before each plate's name", "")


def run(shape: Shape, curves: list[Curve], options: Options) -> Result:
    chosen = given(options, *(part.name for part in fields(PlateOptions)))
    settings = replace(MATERIALS[options.material], **chosen)
    size = options.stock or options.largest or (plywood_sheet() if settings.is_plywood else None)
    plating = make_plates(
        shape,
        built(Layout, options, curves=curves, largest=options.largest or options.stock),
        settings,
        options.inside_out,
    )
    lines, warnings = plating.summary(), list(plating.warnings)
    if not kernel().is_closed(shape):
        lines.append(_inside(plating))
    stock = cut_from_stock(plating.plates, size, options.gap, options.scarf) if size else None
    if stock:
        lines.append(
            f"Nested on {len(stock.sheets)} sheets of {MM(*stock.size):g}, "
            f"with a yield of {stock.share_used:.1%}."
        )
        if stock.left:
            warnings.append(f"These parts fit on no stock sheet: {', '.join(stock.left)}.")
    # Some cutting programs ignore the unit that a DXF states.
    lines += ["The DXF files are drawn in inches."] * is_imperial()
    paper = _paper(plating, options, warnings)
    faces = cache(lambda: plate_shapes(plating))

    def maps() -> list[Map]:
        mesh, colouring = class_map(plating)
        return [Map(mesh.points, colouring, mesh.triangles, tags=name_tags(plating))]

    def write(folder: Path, title: str) -> list[Path]:
        write_plating(plating, folder, stock, paper, options.inches or is_imperial())
        save_shape(kernel().make_compound(faces()), folder / "plates.step")
        others = sorted(path for path in folder.iterdir() if path.suffix != ".dxf")
        return [*others, folder / "*.dxf"]

    _, area, weight = plating.totals()["all"]
    figures = {
        "plates": len(plating.plates),
        "area_m2": area / 1e6,
        "weight_kg": weight,
        "max_strain": max(plate.development.peak for plate in plating.plates),
        "strain_outside_spots": plating.max_strain,
        "sheets": len(stock.sheets) if stock else None,
        "yield": stock.share_used if stock else None,
        "parts": {
            part: {"plates": count, "area_m2": area / 1e6, "weight_kg": weight}
            for part, (count, area, weight) in plating.parts().items()
        },
    }
    return Result(
        lines,
        figures,
        warnings,
        spreadsheet=plating.rows(),
        detail=plating,
        maps=maps,
        parts=lambda: {
            plate.name: (face, plate.kind)
            for plate, face in zip(plating.plates, faces(), strict=True)
        },
        write=write,
    )


def _inside(plating: Plating) -> str:
    largest = max(plating.plates, key=lambda plate: plate.piece.area)
    axis = int(abs(largest.facing).argmax())
    way = f"{'-' if largest.facing[axis] > 0 else '+'}{'xyz'[axis]}"
    return (
        f"The shape is open. The inside of {largest.name} is taken to face {way}. "
        "For the other side, give --inside-out."
    )


def _paper(plating: Plating, options: Options, warnings: list[str]) -> str | None:
    if options.paper in (None, "auto") and options.material == "steel" and not options.inches:
        return None
    usual = "letter" if options.inches or is_imperial() else "a4"
    paper = options.paper if options.paper in PAPERS else usual
    assert paper
    pages = sum(len(tiles_of(plate.blank, paper)[0]) for plate in plating.plates)
    if pages <= MOST_PAGES:
        return paper
    warnings.append(
        f"Full-size patterns would take {pages} pages, so only the tables of offsets are written. "
        "Give a larger --paper, or plot the DXF files."
    )
    return ""


JOB = Job(
    "plates", "divide a hull into plates, class them and develop them", Files, Options, run, FOLDER,
    pattern="*.dxf",
)  # fmt: skip
