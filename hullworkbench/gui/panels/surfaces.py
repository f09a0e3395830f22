"""Networks, continuity, curvature and plates."""

from dataclasses import fields as dataclass_fields
from pathlib import Path

from ...curvature.layout import Layout
from ...curvature.maps import MAPS
from ...curvature.plate import PlateOptions
from ...curvature.plating import Plating
from ...formats.output import filling
from ...formats.plate_drawings import write_plating
from ...kernel.files import load_curves
from ...kernel.part import read_patches
from ...kernel.plates import make_plates
from ...kernel.shapes import curves_shape
from ...nurbs import continuity
from ...objects.analysis import ZebraFeature, add_continuity, add_curvature, add_plates
from ...objects.feature import add_shape, as_links, linked_curves, placed_shape
from ...objects.network import add_network
from ...units import parse_curvatures, parse_radius
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, has_faces, is_curve, pair
from ..text import tr
from .hull_outputs import positions

DRAWINGS = "*.step *.stp *.iges *.igs *.dxf *.brep"
USUAL = PlateOptions()


def flat_radius() -> Field:
    return fields.text(
        tr("Flat radius"),
        parse_radius,
        "500 m",
        tr("Developable where |K| <= 1/R²; inf for the exact sign"),
    )


class Network(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "curves": fields.file_to_open(tr("Or curves from a file"), DRAWINGS),
            "knuckles": fields.picked(tr("Knuckles")),
            "tolerance": fields.length(tr("Tolerance"), tip=tr("Zero means size / 20,000")),
            "mirror": fields.check(tr("Mirror half a hull into a solid")),
        }

    def run(self, values: Values) -> Outcome:
        notes: tuple[str, ...] = ()
        if path := values["curves"]:
            curves, notes = load_curves(path, "mm")
            links = [add_shape(self.document, curves_shape(curves), path.stem)]
        else:
            links = self.selected_edges(tr("Select the curves, or choose a file of them."))
        item = add_network(
            self.document, links, values["knuckles"], values["tolerance"], values["mirror"]
        )
        return Outcome(item.Proxy.result.summary(), [*notes, *item.Warnings])


class Continuity(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "gap": fields.length(
                tr("Widest gap"), tip=tr("Edges further apart are free. Zero means size / 2,000")
            ),
            "zebra": fields.check(tr("Show zebra stripes"), True),
        }

    def run(self, values: Values) -> Outcome:
        source = self.selected(has_faces, tr("Select a shell or a solid."))[0]
        found = continuity.Continuity.of(read_patches(placed_shape(source)), values["gap"])
        add_continuity(source, found)
        if values["zebra"]:
            ZebraFeature.add_to(self.document, None, Source=source)
            self.hide(source)
        return Outcome(found.summary())


class Curvature(Panel):
    def make_fields(self) -> dict[str, Field]:
        names = [
            tr("Regions"),
            tr("Gaussian"),
            tr("Mean"),
            tr("Largest principal"),
            tr("Smallest principal"),
        ]
        return {
            "flat_radius": flat_radius(),
            "map": fields.choice(tr("Colours"), MAPS, names),
            "levels": fields.text(
                tr("Lines at K"), parse_curvatures, hint=tr("in 1/m²: 0.01,-0.01")
            ),
        }

    def run(self, values: Values) -> Outcome:
        source = self.selected(has_faces, tr("Select any faces, shell or solid."))[0]
        regions = add_curvature(
            source,
            values["flat_radius"] or USUAL.flat_radius,
            values["levels"] or (),
            values["map"],
        )
        return Outcome(regions.summary())


class Plates(Panel):
    BASIC = ("butts", "seams", "bottom_seams", "largest", "width", "thickness", "folder")

    def make_fields(self) -> dict[str, Field]:
        unlimited = tr("Zero for no limit")
        return {
            "butts": positions(tr("Butts x")),
            "seams": positions(tr("Seams z")),
            "bottom_seams": positions(tr("Bottom seams y")),
            "largest": fields.length(tr("Largest length"), tip=unlimited),
            "width": fields.length(tr("Largest width"), tip=unlimited),
            "thickness": fields.length(tr("Thickness"), USUAL.thickness, keep_zero=True),
            "folder": fields.folder(tr("Write drawings to")),
            "frames": positions(tr("Frames x")),
            "margin": fields.length(tr("Margin")),
            "density": fields.number(tr("Density (t/m³)"), USUAL.density, 3),
            "flat_radius": flat_radius(),
            "minor_share": fields.number(tr("Minor share"), USUAL.minor_share, 2),
            "cold_strain": fields.number(tr("Cold strain (%)"), USUAL.cold_strain, 3),
            "prefix": fields.text(tr("Before each name")),
        }

    def run(self, values: Values) -> Outcome:
        source, folder = (
            self.selected(has_faces, tr("Select the hull, and any curves of seams."))[0],
            values["folder"],
        )
        curves = linked_curves(
            as_links([chosen.Object for chosen in self.selection if is_curve(chosen.Object)])
        )
        layout = Layout(
            curves=curves,
            largest=pair(values, "largest", "width"),
            **given(values, "butts", "seams", "bottom_seams"),
        )
        options = PlateOptions(
            **given(values, *(option.name for option in dataclass_fields(PlateOptions)))
        )
        plating, faces = make_plates(placed_shape(source), layout, options)
        add_plates(self.document, plating, faces)
        self.hide(source)
        return Outcome(
            plating.summary(), plating.warnings, folder and (lambda: _write(plating, folder))
        )


def _write(plating: Plating, folder: Path) -> None:
    with filling(folder) as draft:
        write_plating(plating, draft)
