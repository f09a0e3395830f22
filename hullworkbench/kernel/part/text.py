"""Solids to and from BREP text, in which all their geometry is NURBS and lies where it is."""

from pathlib import Path
from tempfile import TemporaryDirectory

import FreeCAD
import Part

from ..placements import is_unplaced
from .files import write_shape


def nurbs_text(shape: Part.Shape) -> str:
    if is_unplaced(text := _text(shape)):
        return text
    # Faces may carry placements of their own. STEP has none within a solid.
    with TemporaryDirectory() as folder:
        write_shape(shape, path := Path(folder, "solid.step"), "step")
        return _text(Part.read(str(path)))


def solids_of_text(text: str) -> Part.Shape | None:
    """One solid or a compound of several, if they are valid."""
    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    solids = shape.Solids
    if not solids or not shape.isValid():
        return None
    return solids[0] if len(solids) == 1 else Part.Compound(solids)


def _text(shape: Part.Shape) -> str:
    solids = []
    for solid in shape.Solids:
        # Without the triangles that the window has drawn it with.
        own, matrix = solid.copy(True, False), solid.Placement.toMatrix()
        own.Placement = FreeCAD.Placement()
        solids.append(nurbs := own.transformShape(matrix, True).toNurbs())
        # The conversion projects some trims anew, and goes astray where a face ends in a point.
        if not nurbs.isValid():
            nurbs.fix(1e-7, 1e-7, 1e-4)
    return str(Part.Compound(solids).exportBrepToString())
