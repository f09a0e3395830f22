"""What a sound job still leaves to the workshop."""

from collections.abc import Iterator
from itertools import product

from ...reports.handover import CheckedJob
from ...toolpath.pieces import UNBOUNDED
from ...units import metres
from ..feature import Object, placed_shape
from .blank import model_of


def notes_on(job: Object, found: CheckedJob) -> Iterator[str]:
    model = model_of(job)
    if not hasattr(model, "WindowLow"):
        return  # A job that was made in CAM itself.
    if model.Setup == "bottom":
        yield (
            f"{job.Label}: turn the block over about its dowels, so that its front goes to the "
            "back, and keep X0 Y0. It must be as thick as the setup sheet says. "
            f"{len(model.Tabs) // 2} tabs hold the part at the end; cut them by hand."
        )
    if model.WindowLow.z > -UNBOUNDED and len(found.holes) < 2:
        yield (
            f"{job.Label}: this layer has fewer than two dowel holes, so line it up by other "
            "means. The roughing tool drills them where a layer is three times as wide as itself."
        )
    if _has_bare_joint(model, found):
        yield f"{job.Label}: a joint of this segment has no room for a dowel, so clamp it in line."
    for item in job.Operations.Group:
        if hasattr(item, "MarkDepth"):
            yield from _missed_marks(item, model)


def _has_bare_joint(model: Object, found: CheckedJob) -> bool:
    """Whether the model runs on into another segment at a side that has no dowel hole."""
    points = found.samples.mesh.points[found.samples.counts]
    sides = (model.WindowLow, found.block.low), (model.WindowHigh, found.block.high)
    return any(
        abs(window[axis]) < UNBOUNDED
        and (abs(points[:, axis] - corner[axis]) < found.samples.spacing).any()
        and not (abs(found.holes[:, axis] - corner[axis]) < 1e-3).any()
        for (window, corner), axis in product(sides, (0, 1))
    )


def _missed_marks(marking: Object, model: Object) -> Iterator[str]:
    box = placed_shape(model.Source).BoundBox
    for name, values, low, high in (
        ("station at x", marking.Stations, box.XMin, box.XMax),
        ("waterline at z", marking.Waterlines, box.ZMin, box.ZMax),
    ):
        for value in values:
            if not low <= value <= high:
                yield (
                    f"The {name} = {metres(value)} is not scribed: the shape reaches only from "
                    f"{metres(low)} to {metres(high)}. Give marks on the full-size shape."
                )
