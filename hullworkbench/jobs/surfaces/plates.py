"""Dividing a hull into plates, and developing them."""

from dataclasses import dataclass
from pathlib import Path

from ...kernel import kernel
from ...kernel.files import Shape, load_curves, save_shape
from ...nurbs.curve import Curve
from ...plates.layout import Layout
from ...plates.plate import PlateOptions
from ...reports.plate_drawings import class_map, write_plating
from .. import kinds
from ..job import FOLDER, FacesFile, Inputs, Job, Map, Result
from ..options import built, option
from .curvature import Flatness
from .dividing import make_plates

_USUAL = PlateOptions()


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
    thickness: float = option(
        kinds.MILLIMETRES, "Thickness", "Of the plates", _USUAL.thickness, is_basic=True
    )
    frames: tuple[float, ...] = option(
        kinds.POSITIONS, "Frames x", "The x of the templates. By default, three on each plate", ()
    )
    margin: float = option(
        kinds.MILLIMETRES, "Margin", "To be trimmed off after forming", _USUAL.margin
    )
    density: float = option(
        kinds.NUMBER, "Density (t/m³)", "Of the plates, in t/m³", _USUAL.density
    )
    minor_share: float = option(
        kinds.NUMBER, "Minor share",
        "A kind of curvature on less of a plate than this does not count", _USUAL.minor_share,
    )  # fmt: skip
    cold_strain: float = option(
        kinds.PER_CENT, "Cold strain (%)", "A plate that needs less strain is not heated",
        _USUAL.cold_strain,
    )  # fmt: skip
    prefix: str = option(kinds.TEXT, "Before each name", "Goes before each plate's name", "")


def run(shape: Shape, curves: list[Curve], options: Options) -> Result:
    plating, faces = make_plates(
        shape, built(Layout, options, curves=curves), built(PlateOptions, options)
    )

    def maps() -> list[Map]:
        mesh, colouring = class_map(plating)
        return [Map(mesh.points, colouring, mesh.triangles)]

    def write(folder: Path, title: str) -> list[Path]:
        write_plating(plating, folder)
        save_shape(kernel().make_compound(faces), folder / "plates.step")
        return [folder / name for name in ("plates.csv", "plates.png", "plates.step", "*.dxf")]

    _, area, weight = plating.totals()["all"]
    figures = {
        "plates": len(plating.plates),
        "area_m2": area / 1e6,
        "weight_kg": weight,
        "max_strain": max(plate.development.peak for plate in plating.plates),
        "strain_outside_spots": plating.max_strain,
        "parts": {
            part: {"plates": count, "area_m2": area / 1e6, "weight_kg": weight}
            for part, (count, area, weight) in plating.parts().items()
        },
    }
    return Result(
        plating.summary(),
        figures,
        plating.warnings,
        spreadsheet=plating.rows(),
        detail=plating,
        maps=maps,
        parts=lambda: {
            plate.name: (face, plate.kind)
            for plate, face in zip(plating.plates, faces, strict=True)
        },
        write=write,
    )


JOB = Job(
    "plates", "divide a hull into plates, class them and develop them", Files, Options, run, FOLDER,
    pattern="*.dxf",
)  # fmt: skip
