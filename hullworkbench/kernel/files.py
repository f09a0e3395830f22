"""Shape files by their extension."""

from pathlib import Path
from typing import Any

from ..errors import InputError
from ..nurbs.curve import Curve
from ..nurbs.drawing import Drawing
from ..nurbs.meshing import mesh_patches
from ..nurbs.patch import extent
from ..readers.drawings.dxf import read_dxf
from ..readers.drawings.points import read_point_list
from ..readers.drawings.svg import read_svg
from ..readers.text import require_file
from ..reports.output import replacing, require_suffix
from ..reports.stl import write_stl
from . import kernel, require_freecad

Shape = Any
KINDS = {
    ".step": "step",
    ".stp": "step",
    ".iges": "iges",
    ".igs": "iges",
    ".brep": "brep",
    ".brp": "brep",
    ".fcstd": "fcstd",
}
LARGEST_SHAPE_FILE = 100 * 2**20
SHAPE_OUTPUTS = (*KINDS, ".stl")


def load_shape(path: str | Path, object_name: str | None = None) -> Shape:
    """Read a STEP, IGES, BREP or FreeCAD file. `object_name` picks one object of a document."""
    path = Path(path)
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path.name}: a shape must be a .step, .iges, .brep or .FCStd file.")
    require_file(path, LARGEST_SHAPE_FILE)
    if object_name:
        return _object_in(path, object_name)
    return kernel().read_shape(path, KINDS[path.suffix.lower()])


def _object_in(path: Path, wanted: str) -> Shape:
    if KINDS[path.suffix.lower()] != "fcstd":
        raise InputError(f"{path.name} is read as a whole. Export '{wanted}' by itself.")
    require_freecad(f"Reading {path.name}")
    from .part.files import opened_document, require_current

    with opened_document(path) as document:
        shaped = [i for i in document.Objects if hasattr(i, "Shape") and not i.Shape.isNull()]
        found = [i for i in shaped if i.Label == wanted] or [i for i in shaped if i.Name == wanted]
        if not found:
            labels = ", ".join(item.Label for item in shaped[:20]) or "none with a shape"
            raise InputError(f"{path.name} has no object '{wanted}'. It has {labels}.")
        require_current(found[0])
        shape = found[0].Shape.copy()
        if hasattr(found[0], "getGlobalPlacement"):
            shape.Placement = found[0].getGlobalPlacement()
        return shape


def save_shape(shape: Shape, path: str | Path) -> None:
    """Write a STEP, IGES, BREP or STL file, in millimetres."""
    path = Path(path)
    require_suffix(path, tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".fcstd"))
    with replacing(path) as draft:
        if path.suffix.lower() == ".stl":
            patches = kernel().read_patches(shape)
            write_stl(draft, mesh_patches(patches, extent(patches) * 1e-5))
        else:
            kernel().write_shape(shape, draft, KINDS[path.suffix.lower()])


def is_drawing(path: Path) -> bool:
    return path.suffix.lower() in (*KINDS, ".dxf")


def load_drawing(
    path: Path, usual_unit: str, layer: str | None = None, units: str | None = None
) -> Drawing:
    suffix = path.suffix.lower()
    if suffix == ".dxf":
        return read_dxf(path, usual_unit, layer, units)
    if suffix == ".svg":
        return read_svg(path, layer)
    if suffix in KINDS:
        return Drawing(path.name, kernel().read_curves(load_shape(path)))
    return read_point_list(path)


def load_curves(
    path: str | Path, usual_unit: str = "mm", units: str | None = None
) -> tuple[list[Curve], tuple[str, ...]]:
    """The curves of a DXF or shape file, and notes on what was assumed or left out.

    A DXF is read in `units` if they are given, else in its own, and else in the usual unit.
    """
    if not is_drawing(Path(path)):
        raise InputError(
            f"{Path(path).name}: curves must be a .step, .iges, .brep, .dxf or .FCStd file."
        )
    drawing = load_drawing(Path(path), usual_unit, units=units)
    return drawing.curves, drawing.notes
