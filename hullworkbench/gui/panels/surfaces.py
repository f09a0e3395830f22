"""Networks, continuity, curvature and plates."""

from typing import Any

from ...jobs.shapes import curves_shape
from ...jobs.surfaces import continuity, curvature, network, plates
from ...objects.analysis import ContinuityFeature, PlatingFeature, RegionsFeature, ZebraFeature
from ...objects.feature import Object, add_shape, as_links
from ...objects.network import NetworkFeature
from .. import fields
from ..fields import Field
from ..job_panel import JobPanel
from ..panel import Values, has_faces, is_curve
from ..text import tr


class Network(JobPanel):
    FEATURE, FILES = NetworkFeature, (network.Files,)

    def make_fields(self) -> dict[str, Field]:
        knuckles = fields.picked(tr("Knuckles"))
        knuckles.write(self.item.Knuckles if self.item else [])
        return {**super().make_fields(), "knuckles": knuckles}

    def links(self, values: Values) -> dict[str, Any]:
        if path := values["curves"]:
            (curves, _), self.notes = network.Files(curves=path, units=values["units"]).read()
            links = [add_shape(self.document, curves_shape(curves), path.stem)]
        else:
            links = self.selected_edges(tr("Select the curves, or choose a file of them."))
        return {"Curves": as_links(links), **self.changes(values)}

    def changes(self, values: Values) -> dict[str, Any]:
        return {"Knuckles": as_links(values["knuckles"])}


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
    HIDES = "Source"

    def links(self, values: Values) -> dict[str, Any]:
        source = self.selected(has_faces, tr("Select the hull, and any curves of seams."))[0]
        curves = [chosen.Object for chosen in self.selection if is_curve(chosen.Object)]
        return {"Source": source, "Curves": as_links(curves)}
