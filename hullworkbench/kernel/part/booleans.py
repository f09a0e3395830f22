"""Taking solids out of a solid, and joining them."""

from collections.abc import Callable

import FreeCAD
import Part

from ...nurbs.arrays import Floats
from .build import vectors


def without(solid: Part.Shape, tools: list[Part.Shape]) -> list[Part.Shape]:
    """The solids that the tools leave of it; none if any is not valid."""
    return _valid(solid.cut, tools) if tools else [solid]


def united(solid: Part.Shape, others: list[Part.Shape]) -> list[Part.Shape]:
    return _valid(solid.fuse, others) if others else [solid]


def _valid(operation: Callable[..., Part.Shape], tools: list[Part.Shape]) -> list[Part.Shape]:
    try:
        solids = operation(tools).Solids
    except (Part.OCCError, ValueError):
        return []
    return solids if all(solid.isValid() for solid in solids) else []


def make_cylinder(foot: Floats, radius: float, height: float) -> Part.Shape:
    return Part.makeCylinder(radius, height, *vectors(foot[None]))


def moved(shape: Part.Shape, matrix: Floats) -> Part.Shape:
    """A copy turned, shifted and evenly scaled in its geometry: a feature resets a placement."""
    copy = shape.copy()
    copy.Placement = FreeCAD.Placement()
    copy.transformShape(FreeCAD.Matrix(*matrix.ravel()) * shape.Placement.toMatrix(), True, True)
    return copy


def solids_of(shape: Part.Shape) -> list[Part.Shape]:
    return list(shape.Solids)
