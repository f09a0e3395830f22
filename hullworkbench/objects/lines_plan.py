"""The lines of a hull as curves on it."""

from typing import Any, ClassVar

from ..jobs.hulls import lines
from ..jobs.job import Result
from .feature import RESULT, Object, Property, placed_shape
from .job_feature import JobFeature, options_in


class LinesFeature(JobFeature):
    NAME = "Lines"
    PROPERTIES = (
        Property("Hull", "LinkGlobal", "Any hull shape"),
        Property("Accuracy", "Length", "How far a curve may be from the hull", flags=RESULT),
    )
    OPTIONS = (lines.Options,)
    STARTS: ClassVar = {"both_sides": True}

    def compute(self, item: Object) -> Result:
        return lines.run(placed_shape(item.Hull), options_in(item, lines.Options))

    def show(self, item: Object, result: Result) -> Any:
        item.Accuracy = 2 * result.figures["max_deviation_mm"]
        return super().show(item, result)
