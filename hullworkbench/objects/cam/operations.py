"""CAM operations for free-form parts."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import Part
import Path
from Path.Op import Base

from ...errors import HullWorkbenchError, InputError
from ...nurbs.arrays import Floats
from ...parallel import one_blas_thread
from ...toolpath.finishing import Finishing, finish
from ...toolpath.marking import Marking, mark
from ...toolpath.mirror import Mirror
from ...toolpath.part import Workpiece
from ...toolpath.pieces import drill
from ...toolpath.roughing import Roughing, rough
from ...toolpath.tools import Box, Moves, Tool
from .. import results  # noqa: F401  (it empties the path when a source fails)
from ..feature import HIDDEN, Object, Property, add_missing, dress, require_known_version, watched
from .blank import job_shape, workpiece
from .compat import always_posted, tool_of

UNDERSIZE = Property(
    "Undersize", "Length", "The thickness of the paint or laminate that will go on"
)


@dataclass(frozen=True, eq=False)
class _Found:
    """An operation's cuts, and what they were found for."""

    shapes: list[Part.Shape]
    part: Workpiece
    settings: str
    region: Box
    cuts: list[Floats]

    def holds_for(self, shapes: list[Part.Shape], settings: str, region: Box) -> bool:
        return (
            (settings, len(shapes)) == (self.settings, len(self.shapes))
            and np.array_equal([region.low, region.high], [self.region.low, self.region.high])
            and all(new.isEqual(old) for new, old in zip(shapes, self.shapes, strict=True))
        )


class Operation(Base.ObjectOp):
    NAME: ClassVar[str]
    PROPERTIES: ClassVar[tuple[Property, ...]]
    FEATURES: ClassVar[int] = (
        Base.FeatureTool | Base.FeatureDepths | Base.FeatureHeights | Base.FeatureCoolant
    )
    #: Whether the part, the stock and the properties alone settle the cuts, on either side alike.
    MAY_MIRROR: ClassVar[bool] = False
    #: The last error, since FreeCAD only prints what a recompute raises.
    failure: BaseException | None = None
    _last: _Found | None = None

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        raise NotImplementedError

    def opFeatures(self, item: Object) -> int:
        return self.FEATURES

    def initOperation(self, item: Object) -> None:
        follows = Property(
            "Follows", "LinkListGlobal", "Recomputes when these change", flags=HIDDEN
        )
        add_missing(item, (*self.PROPERTIES, follows), self.NAME)

    def opSetDefaultValues(self, item: Object, job: Object) -> None:
        item.Follows = [*job.Model.Group, job.Stock]

    def opOnDocumentRestored(self, item: Object) -> None:
        self.initOperation(item)
        dress(item)

    def execute(self, item: Object) -> None:
        self.failure = None
        try:
            require_known_version(item)
            with watched(item), one_blas_thread():
                super().execute(item)
        except BaseException as error:
            # A path for other settings, or another part, must not be left to be posted.
            item.Path = Path.Path()
            if isinstance(error, HullWorkbenchError):
                self.failure = type(error)(f"{item.Label}: {error}")
                raise self.failure from None
            if isinstance(error, KeyboardInterrupt):
                self.failure = error
            raise

    def opExecute(self, item: Object) -> None:
        bounds = self.stock.Shape.BoundBox
        if not bounds.ZMax < item.SafeHeight.Value <= item.ClearanceHeight.Value:
            raise InputError(
                "the safe height must be above the stock, and not above the clearance height."
            )
        if item.FinalDepth.Value >= item.StartDepth.Value:
            raise InputError("the final depth must be below the start depth.")
        if min(self.horizFeed, self.vertFeed) <= 0:
            raise InputError("the tool controller needs a horizontal and a vertical feed.")
        region = Box(
            np.array([bounds.XMin, bounds.YMin, item.FinalDepth.Value]),
            np.array([bounds.XMax, bounds.YMax, item.StartDepth.Value]),
        )
        moves = Moves.of_cuts(self._cuts_once(item, region), item.SafeHeight.Value)
        moves = Moves(always_posted(moves.points), moves.is_rapid)
        clearance = float(always_posted(np.array(item.ClearanceHeight.Value)))
        self.commandlist.append(Path.Command("G0", {"Z": clearance}))
        if len(moves.points):
            self.commandlist.append(
                Path.Command("G0", dict(zip("XY", moves.points[0].tolist(), strict=False)))
            )
        feeds = [self.vertFeed if is_it else self.horizFeed for is_it in moves.is_plunge.tolist()]
        self.commandlist += [
            Path.Command("G0", {"X": x, "Y": y, "Z": z})
            if is_rapid
            else Path.Command("G1", {"X": x, "Y": y, "Z": z, "F": feed})
            for (x, y, z), is_rapid, feed in zip(
                moves.points.tolist(), moves.is_rapid.tolist(), feeds, strict=True
            )
        ]

    def part(self) -> Workpiece:
        return workpiece(job_shape(self.job))

    def _cuts_once(self, item: Object, region: Box) -> list[Floats]:
        """A new feed or height recomputes the operation, but need not find its cuts again."""
        tool, shapes = tool_of(item.ToolController), [model.Shape for model in self.model]
        own = [getattr(item, spec.name) for spec in self.PROPERTIES]
        settings = repr([self.NAME, tool, getattr(item, "StepDown", 0), own])
        if not (self._last and self._last.holds_for(shapes, settings, region)):
            cuts = self._mirrored(item, settings, region) or self.cuts(item, tool, region)
            self._last = _Found(shapes, self.part(), settings, region, cuts)
        return self._last.cuts

    def _mirrored(self, item: Object, settings: str, region: Box) -> list[Floats]:
        """The cuts of the same operation on the other half, if that is this one's mirror image."""
        others = filter(is_operation, item.Document.Objects) if self.MAY_MIRROR else ()
        known = filter(None, (other.Proxy._last for other in others))
        for found in (found for found in known if found.settings == settings):
            if mirror := Mirror.between(found.part, found.region, self.part(), region):
                return [mirror.points(cut) for cut in found.cuts]
        return []


class RoughingOperation(Operation):
    NAME = "Roughing"
    MAY_MIRROR = True
    FEATURES = Operation.FEATURES | Base.FeatureStepDown
    PROPERTIES = (Property("Allowance", "Length", "The least that is left on the part", 0.5),)

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        return rough(self.part(), Roughing(tool, item.StepDown.Value, item.Allowance.Value), region)


class FinishingOperation(Operation):
    NAME = "Finishing"
    MAY_MIRROR = True
    PROPERTIES = (
        Property("StepOver", "Length", "Between rasters, and between levels", 1.5),
        Property("Tolerance", "Length", "No move cuts deeper into the part than this", 0.01),
        UNDERSIZE,
    )

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        settings = Finishing(tool, item.StepOver.Value, item.Tolerance.Value, item.Undersize.Value)
        return finish(self.part(), settings, region)


class MarkingOperation(Operation):
    NAME = "Marking"
    PROPERTIES = (
        Property(
            "Stations", "FloatList", "Their x on the shape before it is scaled, in millimetres"
        ),
        Property(
            "Waterlines", "FloatList", "Their z on the shape before it is scaled, in millimetres"
        ),
        Property("MarkDepth", "Length", "How deep the marks go", 0.3),
        UNDERSIZE,
    )

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        clone = self.model[0]
        model = clone.Objects[0]
        matrix = (
            clone.Placement.toMatrix()
            * model.Placement.inverse().toMatrix()
            * getattr(model, "ToWork", model.Placement.toMatrix())
        )
        to_shape = np.linalg.inv(np.reshape(matrix.A, (4, 4)))
        planes = ((to_shape[0], tuple(item.Stations)), (to_shape[2], tuple(item.Waterlines)))
        return mark(
            self.part(), Marking(tool, item.MarkDepth.Value + item.Undersize.Value, planes), region
        )


class DowelOperation(Operation):
    NAME = "Dowels"
    FEATURES = Operation.FEATURES | Base.FeatureStepDown
    PROPERTIES = (
        Property("Holes", "VectorList", "Where the tool plunges, for dowels of its own diameter"),
    )

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        return drill(
            np.reshape(item.Holes, (-1, 3)), region.high[2], region.low[2], item.StepDown.Value
        )


def is_operation(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), Operation)
