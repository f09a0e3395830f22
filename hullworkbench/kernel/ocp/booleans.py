"""Taking solids out of a solid, and joining them."""

from typing import Any

from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf

from ...nurbs.arrays import Floats
from .build import _is_valid, _listed
from .topology import Shape, parts


def without(solid: Shape, tools: list[Shape]) -> list[Shape]:
    """The solids that the tools leave of it; none if any is not valid."""
    return _valid(BRepAlgoAPI_Cut(), solid, tools) if tools else [solid]


def united(solid: Shape, others: list[Shape]) -> list[Shape]:
    return _valid(BRepAlgoAPI_Fuse(), solid, others) if others else [solid]


def _valid(operation: Any, solid: Shape, tools: list[Shape]) -> list[Shape]:
    operation.SetArguments(_listed([solid]))
    operation.SetTools(_listed(tools))
    operation.SetNonDestructive(True)
    operation.Build()
    solids = solids_of(operation.Shape()) if operation.IsDone() else []
    return solids if all(map(_is_valid, solids)) else []


def make_cylinder(foot: Floats, radius: float, height: float) -> Shape:
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*foot), gp_Dir(0, 0, 1)), radius, height).Shape()


def moved(shape: Shape, matrix: Floats) -> Shape:
    """A copy that is turned, shifted and evenly scaled in its geometry."""
    motion = gp_Trsf()
    motion.SetValues(*matrix[:3].ravel())
    return BRepBuilderAPI_Transform(shape, motion, True).Shape()


def solids_of(shape: Shape) -> list[Shape]:
    return parts(shape, "Solid")
