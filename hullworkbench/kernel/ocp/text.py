"""Solids to and from BREP text, in which all their geometry is NURBS and lies where it is."""

from pathlib import Path
from tempfile import TemporaryDirectory

from OCP import BRepBuilderAPI as builders
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.ShapeFix import ShapeFix_Shape
from OCP.TopLoc import TopLoc_Location

from ..placements import is_unplaced
from .build import make_compound
from .files import read_shape, write_shape
from .topology import Shape, parts


def nurbs_text(shape: Shape) -> str:
    with TemporaryDirectory() as folder:
        if is_unplaced(text := _text(shape, Path(folder, "solid.brep"))):
            return text
        # Faces may carry placements of their own. STEP has none within a solid.
        write_shape(shape, path := Path(folder, "solid.step"), "step")
        return _text(read_shape(path, "step"), Path(folder, "solid.brep"))


def solids_of_text(text: str) -> Shape | None:
    """One solid or a compound of several, if they are valid."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, "solid.brep")).write_text(text)
        shape = read_shape(path, "brep")
    solids = parts(shape, "Solid")
    if not solids or not BRepCheck_Analyzer(shape).IsValid():
        return None
    return solids[0] if len(solids) == 1 else make_compound(solids)


def _text(shape: Shape, path: Path) -> str:
    solids = []
    for solid in parts(shape, "Solid"):
        own, motion = solid.Located(TopLoc_Location()), solid.Location().Transformation()
        placed = builders.BRepBuilderAPI_Transform(own, motion, True).Shape()
        nurbs = builders.BRepBuilderAPI_NurbsConvert(placed, True).Shape()
        # The conversion projects some trims anew, and goes astray where a face ends in a point.
        if not BRepCheck_Analyzer(nurbs).IsValid():
            mender = ShapeFix_Shape(nurbs)
            mender.Perform()
            nurbs = mender.Shape()
        solids.append(nurbs)
    write_shape(make_compound(solids), path, "brep")
    return path.read_text()
