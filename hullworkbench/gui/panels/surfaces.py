"""Networks, continuity, curvature and plates."""

from dataclasses import replace
from typing import Any, ClassVar

from ...jobs.shapes import curves_shape
from ...jobs.surfaces import continuity, curvature, foil, network, plates
from ...objects.analysis import ContinuityFeature, PlatingFeature, RegionsFeature, ZebraFeature
from ...objects.feature import Object, add_shape, as_links
from ...objects.network import FoilFeature, NetworkFeature, SkinFeature, kept
from .. import fields
from ..choosing import has_faces
from ..fields import Field
from ..framing import FROM_ABOVE, FROM_THE_BOW
from ..job_panel import JobPanel
from ..needs import is_curve
from ..panel import Values
from ..text import tr


def _is_point(item: Object) -> bool:
    return hasattr(item, "Shape") and bool(item.Shape.Vertexes) and not item.Shape.Edges


class Network(JobPanel):
    FEATURE, FILES, VIEW = NetworkFeature, (network.Files,), FROM_THE_BOW
    FOLDED = ("units", "tolerance", "method", "triangles", "knuckles", "tangent_to")

    def make_fields(self) -> dict[str, Field]:
        knuckles = fields.picked(tr("Knuckles"))
        knuckles.write(self.item.Knuckles if self.item else [])
        faces = fields.picked(tr("Tangent to faces"))
        faces.write(self.item.TangentTo if self.item else [])
        return {**super().make_fields(), "knuckles": knuckles, "tangent_to": faces}

    def links(self, values: Values) -> dict[str, Any]:
        if path := values["curves"]:
            (curves, *_), self.notes = network.Files(curves=path, units=values["units"]).read()
            links = [add_shape(self.document, curves_shape(curves), path.stem)]
        else:
            links = self.selected_edges(tr("Select the curves, or choose a file of them."))
            links += [(one.Object, ()) for one in self.selection if _is_point(one.Object)]
        return {"Curves": as_links(links), **self.changes(values)}

    def changes(self, values: Values) -> dict[str, Any]:
        return {
            "Knuckles": as_links(values["knuckles"]),
            "TangentTo": as_links(values["tangent_to"]),
        }


class Foil(JobPanel):
    FEATURE, FILES, VIEW, IS_QUICK = FoilFeature, (foil.Files,), FROM_ABOVE, True
    SUGGESTED: ClassVar = {"root": 1000.0, "tip": 700.0, "span": 1500.0, "sweep": 10.0}

    def links(self, values: Values) -> dict[str, Any]:
        (section,), self.notes = foil.Files(section=values["section"]).read()
        foil.require_one_section(section, values["naca"])
        return kept(section)


class Skin(JobPanel):
    FEATURE, HIDES = SkinFeature, "Source"
    SUGGESTED: ClassVar = {"thickness": 5.0}

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(has_faces, tr("Select a shell or a solid."))[0]}


class Continuity(JobPanel):
    FEATURE, JOB = ContinuityFeature, continuity.JOB

    def make_fields(self) -> dict[str, Field]:
        zebra = {} if self.item else {"zebra": fields.check(tr("Show zebra stripes"), True)}
        return {**super().make_fields(), **zebra}

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(has_faces, tr("Select a shell or a solid."))[0]}

    def added(self, item: Object, values: Values) -> None:
        if values["zebra"]:
            ZebraFeature.add_to(self.document, None, Source=item.Source)
            self.hide(item.Source)


class Curvature(JobPanel):
    FEATURE, JOB = RegionsFeature, curvature.JOB
    HIDES = "Source"

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(has_faces, tr("Select any faces, shell or solid."))[0]}


class Plates(JobPanel):
    FEATURE, JOB = PlatingFeature, plates.JOB
    LASTING = ("largest", "material", "thickness", "stock", "gap", "scarf", "paper", "margin")

    def make_fields(self) -> dict[str, Field]:
        made = super().make_fields()
        return {**made, "no_deck": replace(made["no_deck"], is_basic=True)}

    HIDES = "Source"

    def links(self, values: Values) -> dict[str, Any]:
        source = self.selected(has_faces, tr("Select the hull, and any curves of seams."))[0]
        curves = [chosen.Object for chosen in self.selection if is_curve(chosen.Object)]
        return {"Source": source, "Curves": as_links(curves)}
