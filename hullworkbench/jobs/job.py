"""What a command is, and what it gives."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..kernel.files import SHAPE_OUTPUTS, Shape, load_shape
from ..nurbs.arrays import Floats, Ints
from ..nurbs.colouring import Colouring
from ..reports.output import renewing
from ..reports.tables import Rows
from . import kinds
from .options import option

#: For curves, which STL cannot hold.
CURVE_OUTPUTS = tuple(suffix for suffix in SHAPE_OUTPUTS if suffix != ".stl")
FOLDER: tuple[str, ...] = ()


class Map(NamedTuple):
    """Colours on points, or on the lines or triangles between them."""

    points: Floats
    colouring: Colouring
    cells: Ints | None = None
    label: str = ""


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
class ShapeFile:
    shape: Path = option(
        kinds.file(""), "Shape", "A STEP, IGES, BREP or FreeCAD file", flag="SHAPE"
    )

    def read(self) -> Inputs:
        return Inputs((load_shape(self.shape),))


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
