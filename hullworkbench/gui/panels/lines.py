"""The lines plan."""

from typing import Any, ClassVar

from ...jobs.hulls import lines
from ...objects.lines_plan import LinesFeature
from ..choosing import has_faces
from ..job_panel import JobPanel
from ..panel import Values
from ..text import tr


class LinesPlan(JobPanel):
    FEATURE, JOB = LinesFeature, lines.JOB
    SUGGESTED: ClassVar = LinesFeature.STARTS

    def links(self, values: Values) -> dict[str, Any]:
        return {"Hull": self.selected(has_faces, tr("Select a hull shape."))[0]}
