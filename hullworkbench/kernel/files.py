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
from . import has_freecad, kernel, require_freecad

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
    return load_with_notes(Path(path), object_name)[0]


def load_with_notes(path: Path, object_name: str | None = None) -> tuple[Shape, list[str]]:
    """The notes say which object of a document was taken, where there was a choice."""
    if (kind := KINDS.get(path.suffix.lower())) is None:
        raise InputError(f"{path.name}: a shape must be a .step, .iges, .brep or .FCStd file.")
    require_file(path, LARGEST_SHAPE_FILE)
    if kind != "fcstd":
        if object_name:
            raise InputError(f"{path.name} is read as a whole. Export '{object_name}' by itself.")
        return kernel().read_shape(path, kind), []
    if not has_freecad():
        raise InputError(f"Reading {path.name} needs FreeCAD. Export its shape as STEP.")
    require_freecad(f"Reading {path.name}")
    from .part.documents import read_document

    return read_document(path, object_name)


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
