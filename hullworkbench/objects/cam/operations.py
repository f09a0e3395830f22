"""CAM operations for free-form parts."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
import Part
import Path
from Path.Op import Base
from PathScripts import PathUtils

from ... import hooks
from ...errors import HullWorkbenchError, InputError
from ...kernel.part.build import vectors
from ...nurbs.arrays import Floats
from ...parallel import one_blas_thread
from ...progress import Stopped, has_listener
from ...toolpath.area import Area
from ...toolpath.finishing import Finishing, finish
from ...toolpath.marking import Marking, mark
from ...toolpath.mirror import Mirror
from ...toolpath.part import Workpiece
from ...toolpath.pieces import drill
from ...toolpath.reach import left_for
from ...toolpath.roughing import Roughing, rough
from ...toolpath.stepping import stepped
from ...toolpath.stock import Stock
from ...toolpath.tools import Box, Moves, Tool
from .. import results  # noqa: F401  (it empties the path when a source fails)
from ..feature import HIDDEN, Object, Property, add_missing, dress, require_known_version, watched
from ..unit_system import in_units_of
from .blank import job_shape, model_of
from .compat import always_posted, tool_of
from .posting import own_track
from .work import area_of, part_of, stock_box, to_work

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
    #: The last error, since FreeCAD only prints what a recompute raises.
    failure: BaseException | None = None
    _last: _Found | None = None
    #: The size and length of the path that it last made.
    _made = (0, 0.0)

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
            with in_units_of(item.Document), watched(item), one_blas_thread():
                super().execute(item)
            self._made = item.Path.Size, item.Path.Length
            # The path has its own copy, and these can fill a gigabyte.
            self.commandlist: list[Path.Command] = []
        except BaseException as error:
            # A path for other settings, or another part, must not be left to be posted.
            item.Path = Path.Path()
            if isinstance(error, HullWorkbenchError):
                self.failure = type(error)(f"{item.Label}: {error}")
                if isinstance(error, Stopped) and has_listener():
                    return  # The command that asked for this says so, and undoes it all.
                hooks.spare_traceback()
                raise self.failure from None
            if isinstance(error, KeyboardInterrupt):
                self.failure = error
            raise

    def has_own_path(self, item: Object) -> bool:
        return self._made == (item.Path.Size, item.Path.Length)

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
        frame = float(getattr(model_of(self.job), "Frame", 0))
        region = Box(
            np.array([bounds.XMin + frame, bounds.YMin + frame, item.FinalDepth.Value]),
            np.array([bounds.XMax - frame, bounds.YMax - frame, item.StartDepth.Value]),
        )
        moves = Moves.of_cuts(self._cuts_once(item, region), item.SafeHeight.Value)
        moves.points[:1] = always_posted(moves.points[:1])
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
        return part_of(self.job)

    def settings(self, item: Object) -> list[object]:
        """All that its cuts depend on, beside the part and the region."""
        own = [getattr(item, spec.name) for spec in self.PROPERTIES if spec.name != "After"]
        return [self.NAME, tool_of(item.ToolController), getattr(item, "StepDown", 0), own]

    def may_mirror(self, item: Object) -> bool:
        """Whether the part, the stock and the settings alone settle the cuts, on either side."""
        return False

    def _cuts_once(self, item: Object, region: Box) -> list[Floats]:
        """A new feed or height recomputes the operation, but need not find its cuts again."""
        tool, shapes = tool_of(item.ToolController), [model.Shape for model in self.model]
        settings = repr(self.settings(item))
        if not (self._last and self._last.holds_for(shapes, settings, region)):
            cuts = self._mirrored(item, settings, region) or self.cuts(item, tool, region)
            self._last = _Found(shapes, self.part(), settings, region, cuts)
        return self._last.cuts

    def _mirrored(self, item: Object, settings: str, region: Box) -> list[Floats]:
        """The cuts of the same operation on the other half, if that is this one's mirror image."""
        others = filter(is_operation, item.Document.Objects) if self.may_mirror(item) else ()
        known = filter(None, (other.Proxy._last for other in others))
        for found in (found for found in known if found.settings == settings):
            if mirror := Mirror.between(found.part, found.region, self.part(), region):
                return [mirror.points(cut) for cut in found.cuts]
        return []


class RoughingOperation(Operation):
    NAME = "Roughing"
    FEATURES = Operation.FEATURES | Base.FeatureStepDown
    PROPERTIES = (Property("Allowance", "Length", "The least that is left on the part", 0.5),)

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        settings = Roughing(tool, item.StepDown.Value, item.Allowance.Value)
        return rough(self.part(), settings, region, area_of(self.job))

    def may_mirror(self, item: Object) -> bool:
        return area_of(self.job).is_whole


class FinishingOperation(Operation):
    NAME = "Finishing"
    PROPERTIES = (
        Property("StepOver", "Length", "Between rasters, and between levels", 1.5),
        Property("Tolerance", "Length", "No move cuts deeper into the part than this", 0.01),
        UNDERSIZE,
        Property("Direction", "Angle", "Of the finishing passes, from x towards y"),
        Property("FinishDepth", "Length", "No move cuts deeper in stock than this. 0 is no limit"),
        Property("After", "LinkListGlobal", "What cuts the stock before it", flags=HIDDEN),
        Property("SoreSpots", "VectorList", "Where the check found it too close", flags=HIDDEN),
        Property("SoreShape", "FloatList", "The measures of the shape they lie on", flags=HIDDEN),
    )

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        lengths = item.StepOver.Value, item.Tolerance.Value, item.Undersize.Value
        settings, area = Finishing(tool, *lengths, item.Direction.Value), self.area(item, region)
        if area.spots is not None and not len(area.spots):
            return []
        cuts = finish(self.part(), settings, region, area, self._sore_spots(item))
        if not item.FinishDepth.Value:
            return cuts
        stock = Stock(stock_box(self.job), self._tools(item))
        for earlier in item.After:
            if len(points := own_track(earlier).moves.points):
                stock.cut(points, tool_of(earlier.ToolController))
        return stepped(cuts, stock, tool, item.FinishDepth.Value)

    def area(self, item: Object, region: Box) -> Area:
        return area_of(self.job)

    def settings(self, item: Object) -> list[object]:
        earlier = [
            (
                one.Proxy.settings(one),
                one.Active,
                round(one.StartDepth.Value, 3),
                round(one.FinalDepth.Value, 3),
            )
            for one in item.After
        ]
        return [*super().settings(item), earlier, self._tools(item)]

    def may_mirror(self, item: Object) -> bool:
        return area_of(self.job).is_whole and not (item.Direction.Value % 90 or item.SoreSpots)

    def keep_off(self, item: Object, spots: Floats) -> None:
        """Refine the path at these points of the part."""
        item.SoreSpots = vectors(np.concatenate([self._sore_spots(item), spots]))
        item.SoreShape = _measures(job_shape(PathUtils.findParentJob(item)))

    def _sore_spots(self, item: Object) -> Floats:
        """Those of another shape would be obstacles in the air."""
        is_same = item.SoreSpots and np.allclose(
            item.SoreShape, _measures(job_shape(self.job)), 1e-9
        )
        return np.reshape(item.SoreSpots if is_same else [], (-1, 3))

    def _tools(self, item: Object) -> list[Tool]:
        """The check sizes the cells of its stock by the same tools."""
        others = [
            one
            for one in PathUtils.findParentJob(item).Operations.Group
            if hasattr(one, "FinishDepth")
        ]
        every = [one for one in (item, *item.After, *others) if one.ToolController]
        return [tool_of(one.ToolController) for one in every]


def _measures(shape: Part.Shape) -> list[float]:
    return [shape.Area, *np.reshape([vertex.Point for vertex in shape.Vertexes], (-1, 3)).sum(0)]


class RestOperation(FinishingOperation):
    """Finishing with a smaller ball, only where the balls before it could not reach."""

    NAME = "Rest"

    def area(self, item: Object, region: Box) -> Area:
        area, ball = area_of(self.job), tool_of(item.ToolController)
        balls = [tool for one in item.After if (tool := tool_of(one.ToolController)).is_ball]
        if not balls:
            return area
        larger = min(tool.radius for tool in balls)
        spots, spacing = left_for(self.part(), region, ball.radius, larger)
        return replace(area, spots=spots, reach=spacing + item.StepOver.Value)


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
        to_shape = np.linalg.inv(to_work(self.job))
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

    def opExecute(self, item: Object) -> None:
        if float(getattr(model_of(self.job), "Frame", 0)):
            # The block is turned over about the line through them, so they follow its middle.
            box, inset = stock_box(self.job), 1.25 * tool_of(item.ToolController).diameter
            middle = (box.low[1] + box.high[1]) / 2
            item.Holes = [(box.low[0] + inset, middle, 0), (box.high[0] - inset, middle, 0)]
        super().opExecute(item)

    def cuts(self, item: Object, tool: Tool, region: Box) -> list[Floats]:
        return drill(
            np.reshape(item.Holes, (-1, 3)), region.high[2], region.low[2], item.StepDown.Value
        )


def is_operation(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), Operation)
