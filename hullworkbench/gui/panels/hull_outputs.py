"""Hydrostatics and the lines plan."""

from typing import Any, ClassVar

from ...jobs.hulls import hydrostatics, lines
from ...objects.analysis import CombsFeature, HydrostaticsFeature
from ...objects.lines_plan import LinesFeature
from ..job_panel import JobPanel
from ..panel import Values, has_faces
from ..text import tr


class Hydrostatics(JobPanel):
    FEATURE: ClassVar[Any] = HydrostaticsFeature
    JOB: ClassVar[Any] = hydrostatics.JOB

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(has_faces, tr("Select a hull shape."))[0]}


class Combs(Hydrostatics):
    FEATURE, JOB = CombsFeature, None


class LinesPlan(JobPanel):
    FEATURE, JOB = LinesFeature, lines.JOB
    SUGGESTED: ClassVar = LinesFeature.STARTS

    def links(self, values: Values) -> dict[str, Any]:
        return {"Hull": self.selected(has_faces, tr("Select a hull shape."))[0]}
