"""Shape files by their extension, and offsets from every kind of file."""

from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..formats.drawings.dxf import read_dxf
from ..formats.drawings.points import read_point_list
from ..formats.drawings.svg import read_svg
from ..formats.offsets.dimensions import Dimensions
from ..formats.offsets.reader import read_profile, read_table_file, with_profile
from ..formats.output import replacing, require_suffix
from ..formats.stl import write_stl
from ..formats.text import require_file
from ..hull.drawn import offsets_from_curves, profile_from_curves
from ..hull.offsets import Offsets
from ..nurbs.curve import Curve
from ..nurbs.drawing import Drawing
from ..nurbs.meshing import mesh_patches
from ..nurbs.patch import extent
from . import kernel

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
SHAPE_OUTPUTS = (*KINDS, ".stl")


def load_shape(path: str | Path) -> Shape:
    """Read a STEP, IGES, BREP or FreeCAD file."""
    path = Path(path)
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path.name}: a shape must be a .step, .iges, .brep or .FCStd file.")
    require_file(path)
    return kernel().read_shape(path, KINDS[path.suffix.lower()])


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


def load_drawing(path: Path, usual_unit: str, layer: str | None = None) -> Drawing:
    suffix = path.suffix.lower()
    if suffix == ".dxf":
        return read_dxf(path, usual_unit, layer)
    if suffix == ".svg":
        return read_svg(path, layer)
    if suffix in KINDS:
        return Drawing(path.name, kernel().read_curves(load_shape(path)))
    return read_point_list(path)


def load_curves(path: str | Path, usual_unit: str = "mm") -> tuple[list[Curve], tuple[str, ...]]:
    """The curves of a DXF or shape file, and notes on what was assumed or left out."""
    if not is_drawing(Path(path)):
        raise InputError(
            f"{Path(path).name}: curves must be a .step, .iges, .brep, .dxf or .FCStd file."
        )
    drawing = load_drawing(Path(path), usual_unit)
    return drawing.curves, drawing.notes


def read_offsets(
    path: str | Path,
    *,
    profile: str | Path | None = None,
    units: str | None = None,
    length: float | None = None,
    beam: float | None = None,
    draft: float | None = None,
    sheet: str | None = None,
) -> Offsets:
    """Read a table of offsets or a drawing of stations. Lengths are in millimetres."""
    path, given = Path(path), Dimensions(units, length, beam, draft)
    if is_drawing(path):
        curves, notes = load_curves(path, units or "m")
        offsets, unit = offsets_from_curves(curves, path.name, notes), units
    else:
        offsets, unit = read_table_file(path, given, sheet)
    if profile is None:
        return offsets
    profile = Path(profile)
    if is_drawing(profile):
        points = profile_from_curves(load_curves(profile, unit or "m")[0], profile.name)
    else:
        points = read_profile(profile, unit)
    return with_profile(offsets, np.asarray(points), profile.name)
