"""Offsets from a hull that was drawn or modelled, and not tabulated."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...hull.fit import Hull
from ...hull.offsets import Offsets
from ...hull.sectioning.drawn import offsets_from_curves
from ...hull.sectioning.placing import turned_up
from ...hull.sectioning.stations import Sections, cut_into_sections
from ...kernel import kernel
from ...kernel.files import KINDS, is_drawing, load_with_notes
from ...nurbs.arrays import Floats, norm
from ...nurbs.curve import Curve
from ...nurbs.mesh import area_vectors
from ...nurbs.meshing import mesh_patches
from ...nurbs.patch import extent
from ...readers.drawings.dxf import read_dxf_model
from ...readers.meshes import MESHES, read_mesh
from ...readers.shape_units import stated_unit
from ...units import MILLIMETRES, MM, metres, position

#: Of the triangles on a model's faces, as a share of its length.
DEFLECTION = 5e-6
MOST_FACES = 20_000


@dataclass(frozen=True, eq=False)
class _Model:
    curves: list[Curve]
    corners: Floats
    #: What its triangles were in the file, and the unit that it was read in.
    kind: str
    unit: str
    notes: tuple[str, ...] = ()


def is_model(path: Path) -> bool:
    return is_drawing(path) or path.suffix.lower() in MESHES


def read_model(
    path: Path, units: str | None = None, up: str | None = None, object_name: str | None = None
) -> Offsets:
    """Its skin cut into stations, or if it has none, the stations that are drawn in it."""
    if units is not None and units not in MILLIMETRES:
        raise InputError(f"'{units}' is no unit. Choose {', '.join(MILLIMETRES)}.")
    model = _load(path, units, object_name)
    notes = model.notes
    offsets: Offsets
    if _has_skin(model):
        offsets = cut_into_sections(model.corners, path.name, up)
        what = f"{model.kind} of {'one side' if offsets.is_half else 'a whole hull'}, cut into"
        if model.curves and path.suffix.lower() == ".dxf":
            notes += (f"The mesh is read, and the {len(model.curves)} curves are left out.",)
    else:
        curves = [replace(curve, poles=turned_up(curve.poles, up)) for curve in model.curves]
        offsets, what = offsets_from_curves(curves, path.name), "a drawing of"
        if len(model.corners):
            notes += ("The curves are read; the faces are no hull's skin, and are left out.",)
    reading = (
        f"{path.name} is read as {what} {len(np.unique(offsets.points[:, 0]))} stations, "
        f"in {model.unit}, over a length of {metres(offsets.length)}."
    )
    return replace(offsets, notes=notes + offsets.notes, reading=reading)


def _load(path: Path, units: str | None, object_name: str | None) -> _Model:
    suffix = path.suffix.lower()
    if suffix in MESHES:
        corners = read_mesh(path, object_name) * MILLIMETRES[units or "mm"]
        note = f"{path.name} states no unit, and is read in mm. If that is wrong, give --units."
        return _Model([], corners, "a mesh", units or "mm", () if units else (note,))
    if suffix == ".dxf":
        drawing, corners, unit = read_dxf_model(path, "m", object_name, units)
        return _Model(drawing.curves, corners, "a mesh", unit, drawing.notes)
    shape, notes = load_with_notes(path, object_name)
    faces = len(kernel().faces_of(shape))
    if faces > MOST_FACES:
        raise InputError(
            f"{path.name} has more than {MOST_FACES:,} faces, which is the limit. "
            "If it was made from a mesh, give that mesh."
        )
    patches = kernel().read_patches(shape) if faces else []
    corners = np.empty((0, 3, 3))
    if patches:
        corners = mesh_patches(patches, DEFLECTION * extent(patches)).corners
    model = _Model(kernel().read_curves(shape), corners, "the faces", "its own unit", tuple(notes))
    if not units:
        return model
    if _has_skin(model) and (stated := stated_unit(path, KINDS[suffix])):
        return _Model([], corners * MILLIMETRES[units] / stated, model.kind, units, model.notes)
    unused = f"{path.name} has its own unit, so it is not read in {units}."
    return replace(model, notes=(*notes, unused))


def _has_skin(model: _Model) -> bool:
    """Stations may be drawn as flat faces, and a few faces may lie among drawn stations."""
    if not len(model.corners) or not model.curves:
        return bool(len(model.corners))
    vectors, size = area_vectors(model.corners), np.ptp(model.corners, axis=(0, 1))
    drawn = np.ptp(np.concatenate([curve.poles[[0, -1]] for curve in model.curves]), axis=0)
    is_solid = np.abs(vectors).sum(axis=0).max() < 0.999 * norm(vectors).sum()
    return bool(is_solid and size.max() > 0.7 * drawn.max())


def distance_from_model(offsets: Offsets, hull: Hull) -> tuple[dict[str, float], str] | None:
    """For a hull fitted to a mesh or to faces: how far it lies from them, in figures and words."""
    if not isinstance(offsets, Sections):
        return None
    deviation = offsets.deviation(hull.surface)
    most = float(np.percentile(deviation.distances, 99))
    return {"model_deviation_99_mm": most, "model_deviation_max_mm": deviation.max}, (
        f"Over 99 % of its sides and bottom, it is within {MM(most).up:.3g} of the model, or "
        f"{1e6 * most / offsets.length:.0f} millionths of its length. The farthest of "
        f"{len(deviation.points):,} points is {MM(deviation.max):.3g} off, at "
        f"{position(deviation.worst.round())}."
    )
