"""The parts of an OCP shape."""

from typing import Any

from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

Shape = Any


def parts(shape: Shape, kind: str) -> list[Shape]:
    """Each once. The kind is `Solid`, `Shell`, `Face`, `Wire` or `Edge`."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, getattr(TopAbs_ShapeEnum, f"TopAbs_{kind.upper()}"), found)
    return [cast(found.FindKey(index + 1), kind) for index in range(found.Extent())]


def cast(shape: Shape, kind: str) -> Shape:
    return getattr(TopoDS, kind)(shape)
