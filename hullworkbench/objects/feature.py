"""What every document object of the workbench has in common."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

import FreeCAD
import numpy as np
import Part

from .. import hooks
from ..errors import HullWorkbenchError, InputError
from ..kernel.part import read_curves
from ..kernel.part.documents import global_shape
from ..kernel.part.files import require_current
from ..nurbs.curve import Curve
from ..parallel import one_blas_thread
from ..progress import has_listener
from ..reports.output import replacing
from ..translation import tr
from .unit_system import adopt_shown_units, in_units_of

Object = Any
Document = Any
#: A whole object, or an object and the names of some of its parts.
Link = Any
SCHEMA_VERSION = 4
# FreeCAD's flags for `addProperty`.
INPUT, HIDDEN, RESULT = 0, 4, 1 | 8


@dataclass(frozen=True)
class Property:
    name: str
    #: Without `App::Property`.
    kind: str
    tip: str
    #: For an enumeration, its choices.
    default: Any = None
    flags: int = INPUT


VERSION = Property(
    "SchemaVersion",
    "Integer",
    "The version of this object's properties",
    SCHEMA_VERSION,
    RESULT | HIDDEN,
)
WARNINGS = Property("Warnings", "StringList", "What was assumed or left out", flags=RESULT)
MAX_DEVIATION = Property(
    "MaxDeviation", "Length", "The greatest distance from the input", flags=RESULT
)
DEVIATIONS = {"MaxDeviation": "max_deviation_mm", "RmsDeviation": "rms_deviation_mm"}
RMS_DEVIATION = Property(
    "RmsDeviation", "Length", "The root mean square of those distances", flags=RESULT
)


def add_missing(
    item: Object, properties: tuple[Property, ...], group: str, is_versioned: bool = True
) -> None:
    """Give an object the properties it lacks, so that older documents upgrade as they open."""
    for spec in (*properties, *[VERSION] * is_versioned):
        if spec.name not in item.PropertiesList:
            section = "Results" if spec.flags & RESULT else group
            item.addProperty(f"App::Property{spec.kind}", spec.name, section, spec.tip, spec.flags)
            if spec.default is not None:
                setattr(item, spec.name, spec.default)
    # An older release would recompute it without the properties that it has just gained.
    if is_versioned and item.SchemaVersion < SCHEMA_VERSION:
        item.SchemaVersion = SCHEMA_VERSION


def set_values(item: Object, **values: Any) -> None:
    for name, value in values.items():
        if value is not None:
            setattr(item, name, value)


def require_known_version(item: Object) -> None:
    if item.SchemaVersion > SCHEMA_VERSION:
        raise InputError(f"{item.Label} was made by a newer Hull Workbench. Update the add-on.")


class Feature:
    """A proxy keeps no state of its own: all of it is in the object's properties."""

    NAME: ClassVar[str]
    TYPE: ClassVar[str] = "Part::FeaturePython"
    PROPERTIES: ClassVar[tuple[Property, ...]] = ()
    #: What the last build returned, for reports. It is not saved.
    result: Any = None

    @classmethod
    def add_to(cls, document: Document, label: str | None = None, **values: Any) -> Object:
        """A new object with these values, built."""
        item = cls.unbuilt(document, label, **values)
        cls.rebuild(item)
        return item

    @classmethod
    def unbuilt(cls, document: Document, label: str | None = None, **values: Any) -> Object:
        item = document.addObject(cls.TYPE, cls.NAME)
        add_missing(item, cls.properties(), cls.NAME)
        item.Proxy = cls()
        item.Label = label or tr(cls.NAME)
        set_values(item, **values)
        return item

    @staticmethod
    def rebuild(item: Object) -> None:
        # Called directly, since a recompute would print an error and carry on.
        with in_units_of(item.Document), one_blas_thread():
            item.Proxy.result = item.Proxy.build(item)
        item.purgeTouched()
        dress(item)

    @classmethod
    def properties(cls) -> tuple[Property, ...]:
        return cls.PROPERTIES

    def build(self, item: Object) -> Any:
        """Set the shape and the results, but only once nothing can fail any more."""
        raise NotImplementedError

    def execute(self, item: Object) -> None:
        try:
            require_known_version(item)
            with in_units_of(item.Document), watched(item), one_blas_thread():
                self.result = self.build(item)
        except HullWorkbenchError as error:
            hooks.spare_traceback()
            raise type(error)(str(error), error.place) from None

    def onDocumentRestored(self, item: Object) -> None:
        add_missing(item, self.properties(), self.NAME)
        dress(item)

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None


def watched(item: Object) -> AbstractContextManager[None]:
    """In the window, a long recompute shows its progress and can be stopped, as a command can."""
    is_watched = threading.current_thread() is threading.main_thread() and not has_listener()
    return hooks.watch(item.Label) if is_watched else nullcontext()


def dress(item: Object) -> None:
    """Give an object its icon and display. One that was saved without the window has none yet."""
    if getattr(item, "ViewObject", None):
        hooks.dress(item)


def placed_shape(item: Object) -> Any:
    """The shape of any object, a link or a body too, where it lies in the document."""
    if item is None:
        raise InputError("The object that this one is built on is missing. Link another.")
    require_current(item)
    if (shape := global_shape(item)) is None:
        raise InputError(f"{item.Label} has no shape. Select an object that has one.")
    return shape


def is_mesh_object(item: Object) -> bool:
    return bool(item and item.isDerivedFrom("Mesh::Feature"))


def placed_model(item: Object) -> Any:
    """As `placed_shape`, but a mesh gives the corners of its triangles."""
    if not is_mesh_object(item):
        return placed_shape(item)
    require_current(item)
    mesh = item.Mesh.copy()
    parent = item
    while parent := parent.getParentGeoFeatureGroup():
        mesh.Placement = parent.Placement * mesh.Placement
    points, triangles = mesh.Topology
    if not triangles:
        raise InputError(f"{item.Label} has no triangles. Select a hull.")
    return np.array([(point.x, point.y, point.z) for point in points])[np.array(triangles)]


def add_model(document: Document, model: Any, label: str) -> Object:
    """A plain object that holds a shape, or a mesh."""
    if not isinstance(model, np.ndarray):
        return add_shape(document, model, label)
    import Mesh

    item = document.addObject("Mesh::Feature", "Mesh")
    item.Mesh, item.Label = Mesh.Mesh(model.reshape(-1, 3).tolist()), label
    item.purgeTouched()
    return item


def as_links(links: list[Link]) -> list[tuple[Object, tuple[str, ...]]]:
    pairs = [link if isinstance(link, tuple) else (link, ()) for link in links]
    return [(item, tuple(names) or ("",)) for item, names in pairs]


def linked_shapes(links: list[tuple[Object, tuple[str, ...]]]) -> list[Part.Shape]:
    whole = [(placed_shape(item), names or ("",)) for item, names in links]
    return [shape.getElement(name) if name else shape for shape, names in whole for name in names]


def linked_curves(links: list[tuple[Object, tuple[str, ...]]]) -> list[Curve]:
    return [curve for shape in linked_shapes(links) for curve in read_curves(shape)]


def add_shape(document: Document, shape: Part.Shape, label: str, name: str = "Shape") -> Object:
    """A plain object that holds a shape."""
    item = document.addObject("Part::Feature", name)
    item.Shape, item.Label = shape, label
    item.purgeTouched()
    return item


@contextmanager
def one_step(document: Document, name: str) -> Iterator[None]:
    """Changes that are undone together, and at once if anything fails."""
    if document.HasPendingTransaction or FreeCAD.getActiveTransaction():
        yield
        return
    document.UndoMode = 1
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


@contextmanager
def new_document(name: str) -> Iterator[Document]:
    document = FreeCAD.newDocument(name)
    adopt_shown_units(document)
    try:
        yield document
    finally:
        FreeCAD.closeDocument(document.Name)


def save_document(document: Document, path: Path) -> None:
    with replacing(path) as draft:
        document.saveCopy(str(draft))
        # FreeCAD adds its own spelling of the extension to any other.
        next(draft.parent.iterdir()).rename(draft)
