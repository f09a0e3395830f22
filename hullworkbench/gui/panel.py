"""A task panel: fields, a preview, and one undo step."""

import re
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtWidgets

from ..errors import HullWorkbenchError, InputError
from ..jobs.job import Result
from ..objects.colour_map import shown_maps
from ..objects.feature import Object
from ..objects.job_feature import in_a_document
from ..objects.unit_system import in_units_of
from ..parallel import one_blas_thread
from ..reports.tables import with_powers
from ..units import is_imperial, shown_units
from . import paths
from .choosing import Choosing
from .fields import Field
from .form import Form
from .framer import Framer
from .framing import Direction
from .marks import mark_place, remove_marks
from .memory import Memory
from .notice import fault_sentence, notice
from .progress_dialog import showing_progress
from .recomputes import recomputes_of
from .text import tr

Values = dict[str, Any]
_BUTTONS = QtWidgets.QDialogButtonBox
#: In milliseconds.
_TYPING_PAUSE = 600
#: A preview that took fewer seconds than this follows each change by itself.
_QUICK = 1.5
#: Never deleted: once CAM's own panel has been open, PySide 6.11 can crash on deleting a widget.
_closed_forms: list[QtWidgets.QWidget] = []


@dataclass(frozen=True)
class Outcome:
    result: Result
    #: Writes the files that were asked for. A preview writes none.
    save: Callable[[], object] | None = None


class Panel(Choosing):
    #: The panel that is open, for scripts and tests.
    current: ClassVar["Panel | None"] = None
    FITS_VIEW: ClassVar[bool] = True
    #: Where its result is best seen from. The view turns there unless the user has turned it.
    VIEW: ClassVar[Direction | None] = None
    #: Whether it previews from the first change on, without waiting to find that it is quick.
    IS_QUICK: ClassVar[bool] = False
    #: The fields that tell of the shop and not of the piece, and so hold for any document.
    LASTING: ClassVar[tuple[str, ...]] = ()

    def make_fields(self) -> dict[str, Field]:
        raise NotImplementedError

    def run(self, values: Values) -> Outcome:
        raise NotImplementedError

    def redirected(self, outcome: Outcome, values: Values) -> Outcome:
        """The same result, with its files going where these values say."""
        return outcome

    def flags(self) -> dict[str, str]:
        """The field that each flag in a message stands for."""
        return {}

    def remembered(self) -> list[str]:
        return [name for name, field in self.fields.items() if field.held]

    def __init__(self, title: str, tip: str, icon: str, item: Object | None = None) -> None:
        #: The object that is edited, if the panel is not to add one.
        self.item = item
        self._own_document = FreeCAD.ActiveDocument is None
        super().__init__(item.Document if item else FreeCAD.ActiveDocument or FreeCAD.newDocument())
        self.title = title
        self._previewed: tuple[Values, Outcome] | None = None
        self._is_busy, self._is_quick = False, self.IS_QUICK
        self._reading: str | None = None
        self._recomputes = 0
        self._stamps: dict[str, tuple[int, int]] = {}
        #: What `follow` shows, and whether a field of it has changed since.
        self._followed: Callable[[Values], Outcome] | None = None
        self._is_behind = False
        self._pause = QtCore.QTimer(singleShot=True, interval=_TYPING_PAUSE)
        self._pause.timeout.connect(self._catch_up)
        with in_units_of(self.document):
            self.fields = self.make_fields()
            # The fields name their units, so those hold for as long as the panel is open.
            self._in_its_units = partial(shown_units, imperial=is_imperial())
        self.form = Form(title, "" if item else tip, icon, self.fields)
        self.report, self.error, self.table = self.form.report, self.form.error, self.form.table
        kept = {name: self.fields[name] for name in self.remembered()}
        self._memory = Memory(self.document, type(self).__name__, kept, self.LASTING)
        for name in () if item else self._memory.recall():
            self.form.unfold(name)
            self.form.reset.show()
        self.form.reset.clicked.connect(self.reset)
        for name, field in self.fields.items():
            field.on_change(self._warn_of_replacing if name in paths.OUTPUTS else self._changed)
        Panel.current = self
        notice().hide()
        self._framer = Framer(self.document, self.FITS_VIEW)

    def follow(self, names: Sequence[str], show: Callable[[Values], Outcome]) -> None:
        """Show something that is quick to work out, whenever one of these fields has changed."""
        self._followed = show

        def arm(*_: object) -> None:
            self._is_behind = True
            self._pause.start()

        for name in names:
            self.fields[name].on_change(arm)
        arm()

    def hide(self, item: Object) -> None:
        """Call it after adding something: FreeCAD opens no undo step for hiding alone."""
        item.Visibility = False

    def reset(self) -> None:
        self._memory.reset()
        self.form.reset.hide()

    def getStandardButtons(self) -> Any:
        buttons = _BUTTONS.Ok | _BUTTONS.Apply | _BUTTONS.Cancel
        return buttons if QtCore.qVersion() >= "6" else int(buttons)

    def modifyStandardButtons(self, box: QtWidgets.QDialogButtonBox) -> None:
        # PySide 6.11 may give the button as the kind of widget that last had its address.
        box.button(_BUTTONS.Apply).setProperty("text", tr("Preview"))

    def clicked(self, button: Any) -> None:
        if getattr(button, "value", button) == getattr(_BUTTONS.Apply, "value", _BUTTONS.Apply):
            self.preview()
            self.form.scroll_to_answer()

    def preview(self) -> bool:
        if self._is_busy:
            return False
        self._pause.stop()
        if (
            self._previewed
            and self._has_document
            and self._recomputes != recomputes_of(self.document)
        ):
            # The user has changed a source, within our undo step. Undoing that would lose it.
            FreeCAD.closeActiveTransaction()
        with self._showing_errors():
            if not self._has_document:
                raise InputError(tr("The document has been closed. Press Cancel."))
            values = self._read()
            if not (self._previewed and self._shows(self._previewed[0], values)):
                self._run_afresh(values)
            elif self._previewed[0] != values:
                self._previewed = values, self.redirected(self._previewed[1], values)
            assert self._previewed
            self._show(self._previewed[1])
        if self._previewed:
            self._framer.frame(self.VIEW, is_new=not self.item)
        return self._previewed is not None

    def accept(self) -> bool:
        if self.preview() and self._previewed and (save := self._previewed[1].save):
            with self._showing_errors():
                save()
        if self._is_busy or self._previewed is None:
            self.form.scroll_to_answer()
            return False
        FreeCAD.closeActiveTransaction()
        values, outcome = self._previewed
        with self._in_its_units():
            lines, warnings = self._worded(outcome.result)
            if not self.item:
                self._memory.remember()
        written = [values[name] for name in paths.OUTPUTS if values.get(name)]
        lines[:0] = [tr("Written to {path}").format(path=path.absolute()) for path in written]
        for line in lines:
            FreeCAD.Console.PrintMessage(f"{line}\n")
        for warning in warnings:
            # A plain warning would also pop up, over the notice that has it already.
            FreeCAD.Console.PrintDeveloperWarning(f"{warning}\n")
        self._close()
        notice().tell(self.title, lines, warnings)
        return True

    def reject(self) -> bool:
        if self._is_busy:
            return False
        self._undo()
        if self._has_document and self.item:
            self.document.recompute()
        remove_marks()
        self._close()
        if self._own_document and self._has_document and not self.document.Objects:
            FreeCAD.closeDocument(self.document.Name)
        return True

    def _shows(self, previewed: Values, values: Values) -> bool:
        """Whether the preview in the document is that of these values."""
        changed = {name for name in values if values[name] != previewed[name]}
        is_settled = not any("Touched" in item.State for item in self.document.Objects)
        # The user may have undone the preview meanwhile, or corrected a file.
        is_there = self.document.HasPendingTransaction and self._stamps == paths.stamps(values)
        return bool(is_there and (not changed or (changed <= set(paths.OUTPUTS) and is_settled)))

    def _run_afresh(self, values: Values) -> None:
        started = time.monotonic()
        self._undo()
        FreeCAD.setActiveDocument(self.document.Name)
        self.document.UndoMode = 1
        FreeCAD.setActiveTransaction(self.title, True)
        earlier, self._stamps = shown_maps(self.document), paths.stamps(values)
        try:
            self._show_followed(values)
            self._previewed = values, self.run(values)
        finally:
            # A quick refusal does not show that the work is quick.
            is_quick = time.monotonic() - started < _QUICK
            self._is_quick = is_quick and (self._is_quick or self._previewed is not None)
        # All maps have their legends in one corner.
        for item in earlier if shown_maps(self.document) - earlier else ():
            self.hide(item)

    def _changed(self, *_: object) -> None:
        if self._previewed:
            self.form.status.say(tr("The values have changed. Press Preview to see them."))
        self._pause.start()

    def _warn_of_replacing(self, *_: object) -> None:
        named = [self.fields[name].read() for name in paths.OUTPUTS if name in self.fields]
        said = tr("Files of the same names that are already there will be replaced.")
        self.form.replacing.say(said * any(map(paths.holds_something, filter(None, named))))

    def _catch_up(self) -> None:
        if Panel.current is not self:
            return
        # A dialog for a file, or other work, may be under way.
        if self._is_busy or QtWidgets.QApplication.activeModalWidget():
            self._pause.start()
        elif self._is_quick:
            self.preview()
        elif self._is_behind:
            with self._showing_errors():
                self._undo()
                self._show_followed(self._read())

    def _show_followed(self, values: Values) -> None:
        self._is_behind = False
        if self._followed:
            self._show(self._followed(values))

    def _show(self, outcome: Outcome) -> None:
        lines, warnings = self._worded(outcome.result)
        self.form.status.say("")
        labels = ", ".join(item.Label for item in self.chosen[:3]) + ", …" * (len(self.chosen) > 3)
        self.form.subject.say(labels and tr("Made from: {labels}").format(labels=labels))
        self.form.warnings.say("\n\n".join(f"⚠ {text}" for text in warnings))
        self.report.say("\n\n".join(lines))
        self.table.show_rows(outcome.result.table)

    def _worded(self, result: Result) -> tuple[list[str], list[str]]:
        return [*map(self._in_own_words, result.lines)], [*map(self._in_own_words, result.warnings)]

    def _in_own_words(self, message: str) -> str:
        labels = {
            flag: self.fields[name].label or self.fields[name].widget.text()
            for flag, name in self.flags().items()
        }
        quoted = {flag: f"\u201c{label}\u201d" for flag, label in labels.items()}
        return with_powers(in_a_document(message, quoted))

    @property
    def _has_document(self) -> bool:
        return self.document in FreeCAD.listDocuments().values()

    def _close(self) -> bool:
        Panel.current = None
        self.form.setParent(None)
        _closed_forms.extend([self.form, self.error])
        FreeCADGui.Control.closeDialog()
        self._framer.finish()
        return True

    def _undo(self) -> None:
        self._previewed = None
        FreeCAD.closeActiveTransaction(True)

    def _read(self) -> Values:
        values = {}
        for name, field in self.fields.items():
            self._reading = name
            values[name] = field.read()
        self._reading = None
        return values

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        self.error.hide()
        remove_marks()
        self._is_busy = True
        with self._in_its_units():
            try:
                with showing_progress(self.title), one_blas_thread():
                    yield
            except Exception as error:
                self._undo()
                self.form.clear_report()
                if not isinstance(error, HullWorkbenchError):
                    FreeCAD.Console.PrintLog(traceback.format_exc())
                    FreeCAD.Console.PrintError(f"{fault_sentence(error)}\n")
                    self._show_error(fault_sentence(error))
                    return
                if error.place is not None:
                    mark_place(self.document, error.place)
                self._show_error(str(error))
            finally:
                self._is_busy = False
                self._recomputes = recomputes_of(self.document) if self._has_document else 0

    def _show_error(self, message: str) -> None:
        """Beneath the field that was being read, or that the message names first."""
        patterns = {name: rf"(?i)the {name.replace('_', '[ -]?')}\b" for name in self.fields}
        for flag, name in self.flags().items():
            patterns[name] += rf"|{flag}(?![\w-])" * flag.startswith("--")
        text = message.replace("step-down", "stepdown")
        named = {name: at.start() for name in patterns if (at := re.search(patterns[name], text))}
        cause = self._reading or min(named, key=lambda name: named[name], default="")
        self.form.show_error(self._in_own_words(message), cause)
