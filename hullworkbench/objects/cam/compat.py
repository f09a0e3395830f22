"""What differs between the CAM workbenches of FreeCAD 1.0, 1.1 and 26."""

import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, redirect_stderr
from pathlib import Path
from tempfile import TemporaryDirectory

import FreeCAD
import numpy as np
from Path.Post.Processor import PostProcessorFactory

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...readers.programs import is_opensbp
from ...toolpath.tools import Tool
from ..feature import Document, Object

IS_1_0 = tuple(FreeCAD.Version()[:2]) == ("1", "0")
_SHAPES = ("ballend", "endmill", "bullnose")
#: These can leave out the words that do not change, which also takes a third off their time.
_MODAL_POSTS = ("linuxcnc", "mach3_mach4")
#: These write drawings or other languages, and some open a dialog whatever they are told.
_NO_PROGRAMS = ("comparams", "dxf", "dynapath", "nccad", "rml", "svg")


class _NoUndo:
    def slotCreatedDocument(self, document: Document) -> None:
        document.UndoMode = 0


@contextmanager
def keeping_the_undo_step() -> Iterator[None]:
    """CAM opens a document to shape each tool. Closing that must not end our undo step."""
    observer = _NoUndo()
    FreeCAD.addDocumentObserver(observer)
    try:
        with _tools_without_own_steps() if IS_1_0 and FreeCAD.GuiUp else nullcontext():
            yield
    finally:
        FreeCAD.removeDocumentObserver(observer)


@contextmanager
def _tools_without_own_steps() -> Iterator[None]:
    """In 1.0's window, CAM makes each tool in an undo step of its own, which would end ours."""
    from Path.Base.Gui import IconViewProvider
    from Path.Tool import Bit

    # Importing this puts the window's factory in place, so it must not happen later.
    from Path.Tool.Gui import Bit as _  # noqa: F401

    class Factory(Bit.ToolBitFactory):
        def Create(self, *arguments: object, **options: object) -> Object:
            bit = super().Create(*arguments, **options)
            IconViewProvider.Attach(bit.ViewObject, "ToolBit")
            return bit

    usual, Bit.Factory = Bit.Factory, Factory()
    try:
        yield
    finally:
        Bit.Factory = usual


def add_tool_bit(document: Document, tool: Tool) -> Object:
    shape = "ballend" if tool.is_ball else "bullnose" if tool.corner else "endmill"
    if IS_1_0:
        from Path.Tool import Bit

        bit = Bit.Factory.Create(shapeFile=f"{shape}.fcstd")
    else:
        from Path.Tool.toolbit import ToolBit

        bit = ToolBit.from_shape_id(f"{shape}.fcstd").attach_to_doc(doc=document)
    # The simulator builds the tool from these, so they must make a sensible solid.
    bit.Length, bit.CuttingEdgeHeight = 20 * tool.diameter, 4 * tool.diameter
    bit.Diameter = bit.ShankDiameter = tool.diameter
    if shape == "bullnose" and hasattr(bit, "CornerRadius"):
        bit.CornerRadius = tool.corner
    elif shape == "bullnose":
        bit.FlatRadius = tool.radius - tool.corner
    bit.Label = tool.name
    if IS_1_0:
        # The Fanuc post asks every tool whether it is a tap.
        bit.addProperty("App::PropertyString", "ToolType", "Base", "", 4)
        # Only while its body is loaded does the tool's shape follow its sizes.
        bit.Proxy.loadBitBody(bit, force=True)
        bit.Proxy.unloadBitBody(bit)
    # CAM shapes the tool after a recompute, and the next one would run its operations again.
    document.recompute([bit])
    if bit.ViewObject:
        bit.ViewObject.Visibility = False
    return bit


def offer_dress_ups(is_ours: Callable[[Object], bool]) -> None:
    """From 26 on, CAM takes only what its own modules define for an operation to dress up."""
    from Path.Dressup import Utils

    if is_its_own := getattr(Utils, "isOp", None):
        Utils.isOp = lambda item: is_ours(item) or is_its_own(item)


def tool_of(controller: Object) -> Tool:
    bit = controller.Tool
    named = " ".join(str(getattr(bit, key, "")) for key in ("ShapeType", "ShapeName")).lower()
    shape = next((name for name in _SHAPES if name in named), None)
    diameter = bit.Diameter.Value
    if shape is None:
        raise InputError(
            f"{bit.Label} is not a ball, flat or bull-nose end mill. Choose one that is."
        )
    if shape == "bullnose":
        has_corner = hasattr(bit, "CornerRadius")
        return Tool(
            diameter, bit.CornerRadius.Value if has_corner else diameter / 2 - bit.FlatRadius.Value
        )
    return Tool(diameter, diameter / 2 if shape == "ballend" else 0.0)


def post_processors() -> list[str]:
    from Path import Preferences

    names = Preferences.allAvailablePostProcessors()
    return list(
        dict.fromkeys(known for name in names for known in (name.removesuffix("_legacy"), name))
    )


def always_posted(values: Floats) -> Floats:
    """A post that leaves out unchanged words takes each axis to start at -1, or at 0."""
    return np.where((np.abs(values + 1) < 1e-5) | (np.abs(values) < 1e-5), values + 2e-5, values)


def choose_post(job: Object, name: str, inches: bool) -> None:
    if name.removesuffix("_legacy") in _NO_PROGRAMS:
        raise InputError(f"The post-processor '{name}' writes no program that can be checked.")
    words = ["--no-show-editor", "--inches" * inches, "--axis-modal" * (name in _MODAL_POSTS)]
    # UCCNC's post would round to a thousandth of an inch.
    words.append("--precision 4" * (inches and name.startswith("uccnc")))
    job.PostProcessorArgs = " ".join(filter(None, words))
    current = _name_among(name, job.getEnumerationsOfProperty("PostProcessor"))
    if current is None:
        raise InputError(f"The post-processor '{name}' is switched off in CAM's preferences.")
    job.PostProcessor = current


def keep_post(job: Object) -> None:
    """Follow a post's change of name, before CAM restores the job and forgets a name it lacks."""
    saved, offered = job.PostProcessor, post_processors()
    # Going back to an earlier version, the plain name is the same post.
    current = _name_among(saved.removesuffix("_legacy"), offered)
    if saved and current not in (None, saved):
        job.PostProcessor = ["", *offered]
        job.PostProcessor = current


def _name_among(name: str, offered: list[str]) -> str | None:
    # From 26 on, the posts that work without a machine's definition have this ending.
    return next((known for known in (f"{name}_legacy", name) if known in offered), None)


def post(job: Object) -> list[str]:
    """A program for each tool, in the order of the operations."""
    if not job.PostProcessor:
        raise InputError(f"{job.Label} has no post-processor. Choose one in its properties.")
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            processor = PostProcessorFactory.get_post_processor(job, job.PostProcessor)
            if script := getattr(processor, "script_module", None):
                script.export = _returning_its_text(script.export)
            sections = processor.export()
    except (Exception, SystemExit) as error:
        cause = said.getvalue().rpartition("error: ")[2].strip() or repr(error)
        raise InputError(
            f"The post-processor '{job.PostProcessor}' fails in this FreeCAD ({cause[:200]}). "
            "Choose another."
        ) from None
    return [_mended(text) for _, text in sections or [] if text]


def _returning_its_text(export: Callable[..., str | None]) -> Callable[..., str | None]:
    """Some posts write a file named '-' where they are run, which was to mean no file."""

    def in_a_folder(*arguments: object) -> str | None:
        before = Path.cwd()
        with TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                text, file = export(*arguments), Path("-")
                return text or (file.read_text(errors="replace") if file.exists() else None)
            finally:
                os.chdir(before)

    return in_a_folder


def _mended(text: str) -> str:
    if is_opensbp(text):
        return text
    # Fanuc's post in 1.0 starts with that '-' as the program's name, which no control takes.
    text = re.sub(r"(?m)^- (?=\(FREECAD-FILENAME)", "", text, count=1)
    return _with_end(_with_plain_comments(text))


def _with_plain_comments(text: str) -> str:
    """Labels are posted as comments. A bracket in one would end it, and the rest would be run."""
    return re.sub(
        r"(?m)^((?:N\d+ *)?\()(.*[()].*)(\) *)$",
        lambda found: found[1] + found[2].replace("(", "[").replace(")", "]") + found[3],
        text,
    )


def _with_end(text: str) -> str:
    # With no machine set, 26's posts leave out the end, and LinuxCNC refuses such a program.
    has_end = re.search(r"(?m)^[^(;\n]*\bM(0?2|30|99)\b", text[-2000:].partition("\n")[2])
    return text if has_end else f"{text.rstrip()}\nM5\nM2\n"
