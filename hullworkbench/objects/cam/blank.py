"""The model as it lies on the machine, and the block that it is cut from."""

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...jobs.job import Model
from ...kernel.part import booleans, is_closed, read_patches
from ...kernel.part.build import vectors
from ...kernel.part.cutting import both_sides, half
from ...nurbs.arrays import Floats
from ...toolpath import meshes
from ...toolpath.part import Workpiece
from ...toolpath.pieces import UNBOUNDED, stock_for
from ...toolpath.settings import ORIGINS
from ...toolpath.tools import Box
from ...toolpath.two_sided import hold
from ...units import require_positive
from ..feature import HIDDEN, RESULT, Feature, Object, Property, placed_model
from .compat import keep_post
from .meshes import rough_shape

#: How each way of lying turns the shape about x.
TURNS = {
    "port": [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
    "starboard": [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
    "keel-up": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
    "as-is": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "top": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "bottom": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
}
TWO_SIDES = ("top", "bottom")
USUAL_ORIGIN = "usual"
_FAR = FreeCAD.Vector(UNBOUNDED, UNBOUNDED, UNBOUNDED)


class ModelFeature(Feature):
    NAME = "CutModel"
    PROPERTIES = (
        Property("Source", "LinkGlobal", "The shape to cut"),
        Property("Scale", "Float", "The model's size over the shape's", 1.0),
        Property("Setup", "Enumeration", "Which part lies on the machine, and how", list(TURNS)),
        Property("Margin", "VectorDistance", "Stock beside and above the part"),
        Property("Board", "Length", "The sacrificial board under the block, which counts as stock"),
        Property("Inset", "Length", "From the origin to the block, along x and y"),
        Property("LargestBlock", "VectorDistance", "What the machine and the stock allow", _FAR),
        Property("WindowLow", "Vector", "Where this piece of a split model starts", -_FAR, HIDDEN),
        Property("WindowHigh", "Vector", "Where this piece of a split model ends", _FAR, HIDDEN),
        Property(
            "Up", "Vector", "The direction in the shape that is turned to point up", (0, 0, 1)
        ),
        Property("Origin", "Enumeration", "Where X0 Y0 Z0 lies", [USUAL_ORIGIN, *ORIGINS]),
        Property("Faces", "IntegerList", "The numbers of the only faces to cut"),
        Property("Boundary", "LinkGlobal", "Closed curves within which the tools' axes stay"),
        Property("Frame", "Length", "The stock that stands round a part cut from two sides"),
        Property("TabWidth", "Length", "Of what holds a part that is cut from two sides"),
        Property("TabThickness", "Length", "Of what holds a part that is cut from two sides"),
        Property("Tabs", "VectorList", "Two corners of each tab", flags=RESULT | HIDDEN),
        Property("Floor", "Distance", "The lowest that this side is cut", flags=RESULT),
        Property("BlockCorner", "VectorDistance", "The block's lowest corner", flags=RESULT),
        Property(
            "BlockSize", "VectorDistance", "The block's size, without the board", flags=RESULT
        ),
        Property(
            "ToWork", "Matrix", "From the shape to the work coordinates", flags=RESULT | HIDDEN
        ),
    )

    def build(self, item: Object) -> None:
        model, matrix = laid(placed_model(item.Source), item.Setup, item.Scale, tuple(item.Up))
        window = Box(np.array(item.WindowLow), np.array(item.WindowHigh))
        block = block_for(model, item.Setup, window, np.array(item.Margin))
        if block is None or (block.size > np.array(item.LargestBlock) + 1e-3).any():
            raise InputError(
                f"{item.Label} no longer fits its piece of the stock. Make the cutting jobs again."
            )
        tabs, floor = _held(item, model, block)
        shift = np.eye(4)
        shift[:3, 3] = offset = _offset(item, block)
        is_shape = isinstance(model, Part.Shape)
        item.Shape = moved(model, shift) if is_shape else rough_shape(model + offset)
        item.BlockCorner = FreeCAD.Vector(*(block.low + offset))
        item.BlockSize = FreeCAD.Vector(*block.size)
        item.ToWork = FreeCAD.Matrix(*(shift @ matrix).ravel())
        item.Tabs, item.Floor = vectors(tabs + offset), floor + offset[2]

    def onDocumentRestored(self, item: Object) -> None:
        super().onDocumentRestored(item)
        for job in item.InListRecursive:
            if hasattr(job, "PostProcessorArgs"):
                keep_post(job)


def _offset(item: Object, block: Box) -> Floats:
    if item.Origin != USUAL_ORIGIN:
        shares = ORIGINS[item.Origin]
        return np.zeros(3) if shares is None else -block.low - np.array(shares) * block.size
    if item.Setup == "as-is" and _FAR.x <= min(item.LargestBlock):
        return np.zeros(3)
    return item.Inset.Value * np.array([1, 1, 0]) - block.low


def _held(item: Object, model: Model, block: Box) -> tuple[Floats, float]:
    """The corners of the tabs, and the floor. Both sides work them out as the first one lies."""
    if item.Setup not in TWO_SIDES:
        return np.empty((0, 3)), block.low[2]
    flip = np.diag(TURNS[item.Setup])
    first = Box(*np.sort([block.low * flip, block.high * flip], axis=0))
    holding = hold(
        workpiece(model).outline * flip, first, item.TabWidth.Value, item.TabThickness.Value
    )
    tabs = [np.sort([tab.low * flip, tab.high * flip], axis=0) for tab in holding.tabs]
    return np.concatenate(tabs), holding.floor if item.Setup == "top" else -holding.ceiling


def upright(model: Model, up: tuple[float, ...]) -> tuple[Model, Floats]:
    """Turned the shortest way until `up` points along z, and the matrix that did so."""
    turn = FreeCAD.Rotation(FreeCAD.Vector(*up), FreeCAD.Vector(0, 0, 1))
    matrix = np.reshape(turn.toMatrix().A, (4, 4)).round(15)
    return model if np.array_equal(matrix, np.eye(4)) else moved(model, matrix), matrix


def moved(model: Model, matrix: Floats) -> Model:
    if isinstance(model, Part.Shape):
        return booleans.moved(model, matrix)
    return model @ matrix[:3, :3].T + matrix[:3, 3]


def laid(
    model: Model, setup: str, scale: float, up: tuple[float, ...] = (0, 0, 1)
) -> tuple[Model, Floats]:
    """The part of the shape that a setup cuts, scaled and turned, and the matrix that did so."""
    require_positive("The scale", scale)
    is_shape = isinstance(model, Part.Shape)
    if not len(model.Faces if is_shape else model):
        raise InputError("The shape has no faces. Give a solid or a surface.")
    model, turn = upright(model, up)
    if setup in ("port", "starboard"):
        model = (half if is_shape else meshes.half)(model, 1 if setup == "port" else -1)
    elif setup == "keel-up":
        model = (both_sides if is_shape else meshes.both_sides)(model)
    matrix = np.eye(4)
    matrix[:3, :3] = scale * np.array(TURNS[setup])
    return moved(model, matrix), matrix @ turn


def block_for(model: Model, setup: str, window: Box, margin: Floats) -> Box | None:
    if setup in ("port", "starboard"):
        window = Box(np.maximum(window.low, [-np.inf, -np.inf, 0]), window.high)
    block = stock_for(workpiece(model).outline, window, margin)
    if block and setup in TWO_SIDES:
        return Box(block.low - margin * [0, 0, 1], block.high)
    return block


#: A job's operations and its check all read the same shape, one after the other.
_recent: list[tuple[Part.Shape, Workpiece]] = []


def workpiece(model: Model) -> Workpiece:
    if not isinstance(model, Part.Shape):
        return Workpiece([], False, model)
    for known, part in _recent:
        if known.isEqual(model):
            return part
    _recent[:] = [*_recent[-3:], (model, Workpiece(read_patches(model), is_closed(model)))]
    return _recent[-1][1]


def model_of(job: Object) -> Object:
    return job.Proxy.baseObject(job, job.Model.Group[0])


def job_shape(job: Object) -> Part.Shape:
    shapes = [model.Shape for model in job.Model.Group]
    return shapes[0] if len(shapes) == 1 else Part.Compound(shapes)
