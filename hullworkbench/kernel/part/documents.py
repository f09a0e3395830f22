"""Which object of a FreeCAD document is its shape."""

from pathlib import Path
from typing import Any

import FreeCAD
import Part

from ...errors import InputError
from ...readers.fcstd import stored_visibility
from .files import opened_document, require_current

Object = Any
MOST_NAMED = 20


def read_document(path: Path, wanted: str | None) -> tuple[Part.Shape, list[str]]:
    """The named object, or else what is visible and is not worked into anything visible."""
    with opened_document(path) as document:
        shapes = {
            item: shape
            for item in document.Objects
            if _may_have_a_shape(item) and (shape := global_shape(item)) is not None
        }
        meshes = [item for item in document.Objects if item.isDerivedFrom("Mesh::Feature")]
        skipped = f"A mesh in {path.name} is not read: export {_labels(meshes)} as STL."
        if meshes and not any(map(_is_modelled, shapes)):
            raise InputError(skipped)
        chosen, notes = (
            ([_named(path, list(shapes), wanted)], []) if wanted else _final(path, shapes)
        )
        for item in chosen:
            require_current(item)
        copies = [shapes[item].copy() for item in chosen]
        return copies[0] if len(copies) == 1 else Part.Compound(copies), notes + [skipped] * bool(
            meshes and not wanted
        )


def global_shape(item: Object) -> Part.Shape | None:
    """The shape of any object, a link or a body too, where it lies in the document."""
    shape = Part.getShape(item)
    if shape.isNull() or not shape.Vertexes:
        return None
    if parent := item.getParentGeoFeatureGroup():
        shape.Placement = global_placement(parent) * shape.Placement
    return shape


def global_placement(item: Object) -> FreeCAD.Placement:
    """Through every part and body that holds it. FreeCAD's own method for this is deprecated."""
    parent = item.getParentGeoFeatureGroup()
    return global_placement(parent) * item.Placement if parent else item.Placement


def _may_have_a_shape(item: Object) -> bool:
    return any(map(item.isDerivedFrom, ("Part::Feature", "App::Link", "App::Part")))


def _named(path: Path, items: list[Object], wanted: str) -> Object:
    found = [i for i in items if i.Label == wanted] or [i for i in items if i.Name == wanted]
    if not found:
        raise InputError(
            f"{path.name} has no object '{wanted}'. It has {_labels(items) or 'none with a shape'}."
        )
    return found[0]


def _final(path: Path, shapes: dict[Object, Part.Shape]) -> tuple[list[Object], list[str]]:
    visibility = stored_visibility(path)
    modelled = [item for item in shapes if _is_modelled(item)]
    faced = [i for i in modelled if shapes[i].Faces and not i.isDerivedFrom("Part::Part2DObject")]
    usable = faced or modelled or list(shapes)
    pool = [item for item in usable if _is_visible(item, visibility)] or usable
    used = {source for item in pool if not _is_a_copy(item) for source in item.OutListRecursive}
    final = [item for item in pool if item not in used]
    chosen = [item for item in final if _comes_from_a_fit(item) and faced] or final
    if not chosen:
        raise InputError(f"{path.name} holds no geometry that can be read. It may be damaged.")
    if sum(bool(shapes[item].Solids) for item in chosen) > 1:
        raise InputError(
            f"{path.name} holds several solids ({_labels(chosen)}). Name the one that you mean "
            "(--object), or join them in a compound."
        )
    within = {source for item in chosen for source in (item, *item.OutListRecursive)}
    others = [item for item in faced if item not in within]
    note = (
        f"Of {path.name}, {_labels(chosen)} is read, and not {_labels(others)}. "
        "For another, give --object."
    )
    return chosen, [note] * bool(others)


def _is_modelled(item: Object) -> bool:
    """Not a container, nor a datum, nor what an analysis or a CAM job has made."""
    if item.isDerivedFrom("App::Part") or item.isDerivedFrom("Part::Datum"):
        return False
    proxy = type(getattr(item, "Proxy", None)).__name__
    if hasattr(item, "ResultOf") or proxy in ("ZebraFeature", "StabilityFeature"):
        return False
    is_for_cutting = any(hasattr(item, name) for name in ("PathResource", "StockType", "BlockSize"))
    is_in_a_tool = any(hasattr(user, "ToolNumber") for user in item.InListRecursive)
    return not (is_for_cutting or is_in_a_tool)


def _is_visible(item: Object, visibility: dict[str, bool]) -> bool:
    parent = item.getParentGeoFeatureGroup()
    return visibility.get(item.Name, True) and (not parent or _is_visible(parent, visibility))


def _is_a_copy(item: Object) -> bool:
    """A copy stands beside its original, where any other operation replaces it."""
    return bool(item.isDerivedFrom("App::Link") or item.isDerivedFrom("Part::Mirroring"))


def _comes_from_a_fit(item: Object) -> bool:
    return any(hasattr(own, "MaxDeviation") for own in (item, *item.OutListRecursive))


def _labels(items: list[Object]) -> str:
    return ", ".join(item.Label for item in items[:MOST_NAMED]) + " ..." * (len(items) > MOST_NAMED)
