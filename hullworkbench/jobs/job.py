"""What a command is, and what it gives."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..hull.sectioning.placing import TURNS, turned_up
from ..kernel import kernel
from ..kernel.files import SHAPE_OUTPUTS, Shape, load_with_notes
from ..nurbs.arrays import Floats, Ints
from ..nurbs.colouring import Colouring
from ..nurbs.curve import Curve
from ..readers.meshes import MESHES, read_mesh
from ..reports.output import renewing
from ..reports.tables import Rows
from ..units import MILLIMETRES, metres
from . import kinds
from .options import option

#: For curves, which STL cannot hold.
CURVE_OUTPUTS = tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".stl")
FOLDER: tuple[str, ...] = ()
#: A shape, or the corners of the triangles of a mesh, as an array (n, 3, 3).
Model = Any


class Map(NamedTuple):
    """Colours on points, or on the lines or triangles between them."""

    points: Floats
    colouring: Colouring
    cells: Ints | None = None
    label: str = ""
    #: Names to show. Each has its middle, and a letter's height along it and upwards.
    tags: Mapping[str, Floats] = {}


@dataclass
class Result:
    #: Sentences, the answer first.
    lines: Sequence[str]
    #: The keys of `--json`.
    figures: dict[str, Any] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    #: The table of the report, and the one for a spreadsheet where that is another.
    table: Rows | None = None
    spreadsheet: Rows | None = None
    #: Why it misses its tolerance, if it does.
    failure: str = ""
    #: What the mathematics returned.
    detail: Any = None
    #: These are made only when they are wanted.
    shape: Callable[[], Shape] | None = None
    maps: Callable[[], list[Map]] = list
    #: Shapes by name, each with a remark.
    parts: Callable[[], dict[str, tuple[Shape, str]]] = dict
    #: Writes a file that is no shape, or a folder, under a title. It may say what it wrote.
    write: Callable[[Path, str], Sequence[Path] | None] | None = None


class Inputs(NamedTuple):
    """What was read from files, and what reading it assumed."""

    values: tuple[Any, ...]
    notes: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class NoOptions:
    pass


@dataclass(frozen=True, kw_only=True)
class ModelFile:
    """A shape or a mesh, as it lies in its file."""

    shape: Path = option(
        kinds.file(""), "Shape", "A STEP, IGES, BREP or FreeCAD file, or an STL or OBJ mesh",
        flag="SHAPE",
    )  # fmt: skip
    object_name: str | None = option(
        kinds.TEXT, "Object in a document", "By default, the visible and final one", flag="--object"
    )
    units: str | None = option(kinds.UNIT, "Unit", "Of a mesh. By default, mm")

    def read(self) -> Inputs:
        name = self.shape.name
        if self.shape.suffix.lower() in MESHES:
            corners = read_mesh(self.shape, self.object_name) * MILLIMETRES[self.units or "mm"]
            guess = (
                f"{name} states no unit, and is read in mm, which makes it "
                f"{metres(np.ptp(corners, axis=(0, 1)).max())} long. "
                "If that is wrong, give --units."
            )
            return Inputs((corners,), [] if self.units else [guess])
        shape, notes = load_with_notes(self.shape, self.object_name)
        if self.units:
            notes.append(f"{name} has its own unit, so --units is not used.")
        return Inputs((shape,), notes)


@dataclass(frozen=True, kw_only=True)
class ShapeFile(ModelFile):
    """A shape or a mesh, turned upright."""

    up: str | None = option(
        kinds.choice(list(TURNS)), "Up, in a model", "The axis that points up. By default, z"
    )

    def read(self) -> Inputs:
        (model,), notes = super().read()
        if is_mesh(model):
            model = turned_up(model, self.up)
        elif self.up:
            model = kernel().turned(model, np.array(TURNS[self.up], float))
        return Inputs((model,), notes)

    def upright(self, curves: list[Curve]) -> list[Curve]:
        """Curves that go with the shape are drawn in its axes, and turn with it."""
        return [replace(curve, poles=turned_up(curve.poles, self.up)) for curve in curves]


@dataclass(frozen=True, kw_only=True)
class FacesFile(ShapeFile):
    """For a job that needs true faces."""

    shape: Path = option(
        kinds.file(""), "Shape", "A STEP, IGES, BREP or FreeCAD file", flag="SHAPE"
    )

    def read(self) -> Inputs:
        if self.shape.suffix.lower() in MESHES:
            raise InputError(
                f"{self.shape.name} is a mesh, and this command needs true faces. Give a STEP or "
                "IGES file, or fit a hull to the mesh first with 'hullworkbench hull'."
            )
        return super().read()


def is_mesh(model: Model) -> bool:
    return isinstance(model, np.ndarray)


@dataclass(frozen=True)
class Job:
    name: str
    purpose: str
    #: The options that name its input in a shell. Their `read` gives `Inputs`.
    files: type
    options: type
    #: Takes the inputs and then the options. None if the steps need a FreeCAD document.
    run: Callable[..., Result] | None
    #: The endings of what it can write, or `FOLDER`.
    outputs: tuple[str, ...]
    output_help: str = ""
    needs_output: bool = True
    #: For a folder: the files in it that a reader would take for this job's.
    pattern: str = ""

    @contextmanager
    def writing(self, result: Result, path: Path) -> Iterator[Path]:
        """Where to write: the file itself, or a draft that renews the folder."""
        if self.outputs != FOLDER or not self.pattern:
            yield path
            return
        result.warnings = warnings = list(result.warnings)
        with renewing(path, self.name, self.pattern, warnings) as draft:
            yield draft
