"""The model as it lies on the machine, and the block that it is cut from."""

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...kernel.part import is_closed, read_patches
from ...kernel.part.cutting import both_sides, half, transformed
from ...nurbs.arrays import Floats
from ...toolpath.part import Workpiece
from ...toolpath.pieces import UNBOUNDED, outline, stock_for
from ...toolpath.tools import Box
from ...units import require_positive
from ..feature import HIDDEN, RESULT, Feature, Object, Property, placed_shape
from .compat import keep_post

#: How each way of lying turns the shape about x.
TURNS = {
    "port": [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
    "starboard": [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
    "keel-up": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
    "as-is": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
}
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
        Property("BlockCorner", "VectorDistance", "The block's lowest corner", flags=RESULT),
        Property(
            "BlockSize", "VectorDistance", "The block's size, without the board", flags=RESULT
        ),
        Property(
            "ToWork", "Matrix", "From the shape to the work coordinates", flags=RESULT | HIDDEN
        ),
    )

    def build(self, item: Object) -> None:
        shape, matrix = laid(placed_shape(item.Source), item.Setup, item.Scale)
        window = Box(np.array(item.WindowLow), np.array(item.WindowHigh))
        block = block_for(shape, item.Setup, window, np.array(item.Margin))
        if block is None or (block.size > np.array(item.LargestBlock) + 1e-3).any():
            raise InputError(
                f"{item.Label} no longer fits its piece of the stock. Make the cutting jobs again."
            )
        shift = np.eye(4)
        if item.Setup != "as-is" or _FAR.x > min(item.LargestBlock):
            shift[:3, 3] = item.Inset.Value * np.array([1, 1, 0]) - block.low
        item.Shape = transformed(shape, shift)
        item.BlockCorner = FreeCAD.Vector(*(block.low + shift[:3, 3]))
        item.BlockSize = FreeCAD.Vector(*block.size)
        item.ToWork = FreeCAD.Matrix(*(shift @ matrix).ravel())

    def onDocumentRestored(self, item: Object) -> None:
        super().onDocumentRestored(item)
        for job in item.InListRecursive:
            if hasattr(job, "PostProcessorArgs"):
                keep_post(job)


def laid(shape: Part.Shape, setup: str, scale: float) -> tuple[Part.Shape, Floats]:
    """The part of the shape that a setup cuts, scaled and turned, and the matrix that did so."""
    require_positive("The scale", scale)
    if not shape.Faces:
        raise InputError("The shape has no faces. Give a solid or a surface.")
    if setup in ("port", "starboard"):
        shape = half(shape, 1 if setup == "port" else -1)
    elif setup == "keel-up":
        shape = both_sides(shape)
    matrix = np.eye(4)
    matrix[:3, :3] = scale * np.array(TURNS[setup])
    return transformed(shape, matrix), matrix


def block_for(shape: Part.Shape, setup: str, window: Box, margin: Floats) -> Box | None:
    if setup in ("port", "starboard"):
        window = Box(np.maximum(window.low, [-np.inf, -np.inf, 0]), window.high)
    return stock_for(outline(workpiece(shape)), window, margin)


#: A job's operations and its check all read the same shape, one after the other.
_recent: list[tuple[Part.Shape, Workpiece]] = []


def workpiece(shape: Part.Shape) -> Workpiece:
    for known, part in _recent:
        if known.isEqual(shape):
            return part
    _recent[:] = [*_recent[-3:], (shape, Workpiece(read_patches(shape), is_closed(shape)))]
    return _recent[-1][1]


def model_of(job: Object) -> Object:
    return job.Proxy.baseObject(job, job.Model.Group[0])


def job_shape(job: Object) -> Part.Shape:
    shapes = [model.Shape for model in job.Model.Group]
    return shapes[0] if len(shapes) == 1 else Part.Compound(shapes)
