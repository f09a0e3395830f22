"""STEP, IGES, BREP and FreeCAD files."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD
import Part

from ...errors import InputError
from ...readers.fcstd import require_harmless


def read_shape(path: Path, kind: str) -> Part.Shape:
    try:
        shape = Part.read(str(path))
    except (OSError, RuntimeError, Part.OCCError) as error:
        raise InputError(f"{path.name} cannot be read as a {kind.upper()} file.") from error
    if shape.isNull() or not shape.Edges:
        raise InputError(f"{path.name} holds no geometry that can be read. It may be damaged.")
    return shape


def write_shape(shape: Part.Shape, path: Path, kind: str) -> None:
    writers = {"step": shape.exportStep, "iges": shape.exportIges, "brep": shape.exportBrep}
    with _in_millimetres_with_solids():
        writers[kind](str(path))


@contextmanager
def _in_millimetres_with_solids() -> Iterator[None]:
    """The user's own exports share these settings, and may want inches, or IGES with no solids."""
    # The mode cannot be read back, but FreeCAD sets it from this preference.
    iges = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Part/IGES")
    theirs = {**Part.exportUnits(), "write.iges.brep.mode": int(iges.GetBool("BrepMode", False))}
    try:
        Part.exportUnits("MM")
        Part.setStaticValue("write.iges.brep.mode", 1)
        yield
    finally:
        for name, value in theirs.items():
            Part.setStaticValue(name, value)


@contextmanager
def opened_document(path: Path) -> Iterator[FreeCAD.Document]:
    known = set(FreeCAD.listDocuments())
    require_harmless(path)
    try:
        document = FreeCAD.openDocument(str(path), hidden=True)
    except (OSError, RuntimeError) as error:
        raise InputError(f"{path.name} cannot be opened. It may be damaged.") from error
    try:
        yield document
    finally:
        if document.Name not in known:
            FreeCAD.closeDocument(document.Name)


def out_of_order(item: Any) -> Any:
    """The object, or one that it is built on, that has failed or is out of date."""
    return next(
        (
            other
            for other in (item, *item.OutListRecursive)
            if "Invalid" in other.State or getattr(other, "OutOfDate", False)
        ),
        None,
    )


def require_current(item: Any) -> None:
    """A shape that is left from before a change must not pass for the result of that change."""
    if (culprit := out_of_order(item)) is None:
        return
    if "Invalid" in culprit.State:
        raise InputError(
            f"{culprit.Label} has failed, so its shape is an old one. Correct it first."
        )
    raise InputError(f"{culprit.Label} no longer follows its source. Refresh it first.")
