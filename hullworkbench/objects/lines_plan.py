"""The lines of a hull as curves on it."""

from typing import Any, ClassVar

from ..hull.lines.plan import Lines
from ..jobs.hulls import lines
from ..jobs.job import Result
from ..units import is_imperial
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
    #: The last lines, after the shape and the units that they had. They are not saved.
    _taken: tuple[Any, bool, Lines | None] = None, False, None

    def compute(self, item: Object) -> Result:
        return lines.run(placed_shape(item.Hull), options_in(item, lines.Options))

    def show(self, item: Object, result: Result) -> Any:
        item.Accuracy = 2 * result.figures["max_deviation_mm"]
        taken = super().show(item, result)
        self._taken = item.Shape, is_imperial(), taken
        return taken

    def current_lines(self, item: Object) -> Lines:
        """Those last taken, unless they have been undone since or are about to change."""
        shape, was_imperial, taken = self._taken
        is_waiting = any("Touched" in own.State for own in (item, *item.OutListRecursive))
        if taken and shape.isSame(item.Shape) and was_imperial == is_imperial() and not is_waiting:
            return taken
        return self.compute(item).detail
