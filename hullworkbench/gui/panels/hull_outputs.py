"""Hydrostatics, stability and curvature combs."""

from typing import Any, ClassVar

import FreeCADGui

from ...jobs.floating import hydrostatics, stability
from ...objects.analysis import CombsFeature, HydrostaticsFeature, StabilityFeature
from ...objects.feature import Object, is_mesh_object
from ...objects.spreadsheets import is_spreadsheet
from ..choosing import has_faces
from ..job_panel import JobPanel
from ..panel import Values
from ..text import tr


def is_hull_model(item: Object) -> bool:
    return has_faces(item) or is_mesh_object(item)


class Hydrostatics(JobPanel):
    FEATURE: ClassVar[Any] = HydrostaticsFeature
    JOB: ClassVar[Any] = hydrostatics.JOB
    LASTING = ("density",)

    def links(self, values: Values) -> dict[str, Any]:
        chosen = [own.Object for own in self.selection or FreeCADGui.Selection.getSelectionEx()]
        return {
            "Source": self.selected(is_hull_model, tr("Select a hull shape."))[0],
            "Weights": next(filter(is_spreadsheet, chosen), None),
        }


class Stability(Hydrostatics):
    FEATURE, JOB = StabilityFeature, stability.JOB


class Combs(JobPanel):
    FEATURE, IS_QUICK = CombsFeature, True
    FOLDED = ("stations", "waterlines", "buttocks")

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(has_faces, tr("Select a hull shape."))[0]}
