"""A task panel: fields, a preview, and one undo step."""

import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui, QtWidgets

from ..errors import HullWorkbenchError, InputError
from ..jobs.job import Result
from ..jobs.options import respelt
from ..objects.colour_map import shown_maps
from ..objects.feature import Object
from ..objects.results import is_result
from ..parallel import one_blas_thread
from ..reports.tables import with_powers
from .fields import Field
from .marks import mark_place, remove_marks
from .progress_dialog import showing_progress
from .report_table import ReportTable
from .scene import fit_view
from .text import tr

Values = dict[str, Any]
_BUTTONS = QtWidgets.QDialogButtonBox
#: In milliseconds.
_TYPING_PAUSE = 400
#: Never deleted: once CAM's own panel has been open, PySide 6.11 can crash on deleting a widget.
_closed_forms: list[QtWidgets.QWidget] = []


@dataclass(frozen=True)
class Outcome:
    result: Result
    #: Writes the files that were asked for. A preview writes none.
    save: Callable[[], object] | None = None


class Panel:
    #: The panel that is open, for scripts and tests.
    current: ClassVar["Panel | None"] = None
    FITS_VIEW: ClassVar[bool] = True

    def make_fields(self) -> dict[str, Field]:
        raise NotImplementedError

    def run(self, values: Values) -> Outcome:
        raise NotImplementedError

    def flags(self) -> dict[str, str]:
        """The field that each flag in a message stands for."""
        return {}

    def __init__(self, title: str, tip: str, icon: str, item: Object | None = None) -> None:
        Panel.current = self
        #: The object that is edited, if the panel is not to add one.
        self.item = item
        self._own_document = FreeCAD.ActiveDocument is None
        self.document = item.Document if item else FreeCAD.ActiveDocument or FreeCAD.newDocument()
        self.selection = FreeCADGui.Selection.getSelectionEx(self.document.Name)
        self.title = title
        self._previewed: tuple[Values, Outcome] | None = None
        self._is_busy = False
        self._reading: str | None = None
        self._pause = QtCore.QTimer(singleShot=True, interval=_TYPING_PAUSE)
        self.fields = self.make_fields()
        self.form = QtWidgets.QWidget(windowTitle=title, windowIcon=QtGui.QIcon(icon))
        self.report, self.error = _label(), _label()
        self.error.setStyleSheet("color: #fff; background: #a32020; padding: 4px")
        self.table = ReportTable()
        self._lay_out("" if item else tip)

    def selected(self, wanted: Callable[[Object], bool], what: str) -> list[Object]:
        """What was selected when the panel opened, or since; else the only thing that would do."""
        self.selection = self.selection or FreeCADGui.Selection.getSelectionEx(self.document.Name)
        items = [chosen.Object for chosen in self.selection if wanted(chosen.Object)]
        if not items:
            self.selection = []
            items = [item for item in self.document.Objects if wanted(item) and item.Visibility]
            if len(items) != 1:
                raise InputError(what)
        return items

    def selected_edges(self, what: str) -> list[tuple[Object, tuple[str, ...]]]:
        """Whole curves, and single edges of any shape."""
        self.selection = self.selection or FreeCADGui.Selection.getSelectionEx(self.document.Name)
        links = [
            (
                chosen.Object,
                tuple(name for name in chosen.SubElementNames if name.startswith("Edge")),
            )
            for chosen in self.selection
        ]
        links = [(item, names) for item, names in links if names or is_curve(item)]
        return links or [(item, ()) for item in self.selected(is_curve, what)]

    def follow(self, names: Sequence[str], show: Callable[[Values], Outcome]) -> None:
        """Show something that is quick to work out, whenever one of these fields has changed."""

        def refresh() -> None:
            if Panel.current is self and not self._is_busy:
                with self._showing_errors():
                    self._show(show(self._read()))

        self._refresh = refresh
        self._pause.timeout.connect(refresh)
        for name in names:
            self.fields[name].on_change(lambda *_: self._pause.start())
        self._pause.start()

    def hide(self, item: Object) -> None:
        """Call it after adding something: FreeCAD opens no undo step for hiding alone."""
        item.Visibility = False

    def getStandardButtons(self) -> Any:
        buttons = _BUTTONS.Ok | _BUTTONS.Apply | _BUTTONS.Cancel
        return buttons if QtCore.qVersion() >= "6" else int(buttons)

    def modifyStandardButtons(self, box: QtWidgets.QDialogButtonBox) -> None:
        # PySide 6.11 may give the button as the kind of widget that last had its address.
        box.button(_BUTTONS.Apply).setProperty("text", tr("Preview"))

    def clicked(self, button: Any) -> None:
        if getattr(button, "value", button) == getattr(_BUTTONS.Apply, "value", _BUTTONS.Apply):
            self.preview()

    def preview(self) -> bool:
        if self._is_busy:
            return False
        if self._pause.isActive():
            self._pause.stop()
            self._refresh()
        with self._showing_errors():
            if not self._has_document:
                raise InputError(tr("The document has been closed. Press Cancel."))
            values = self._read()
            # The user may have undone the preview meanwhile.
            is_shown = self.document.HasPendingTransaction
            if not is_shown or self._previewed is None or self._previewed[0] != values:
                self._undo()
                FreeCAD.setActiveDocument(self.document.Name)
                self.document.UndoMode = 1
                FreeCAD.setActiveTransaction(self.title, True)
                earlier = shown_maps(self.document)
                self._previewed = values, self.run(values)
                # All maps have their legends in one corner.
                for item in earlier if shown_maps(self.document) - earlier else ():
                    self.hide(item)
                if self.FITS_VIEW and not self.item:
                    fit_view(self.document)
            self._show(self._previewed[1])
        return self._previewed is not None

    def _show(self, outcome: Outcome) -> None:
        result = outcome.result
        said = [*result.lines, *(f"⚠ {text}" for text in result.warnings)]
        self.report.setText(self._in_own_words("\n\n".join(said)))
        self.table.show_rows(result.table)

    def _in_own_words(self, message: str) -> str:
        labels = {
            flag: self.fields[name].label or self.fields[name].widget.text()
            for flag, name in self.flags().items()
        }
        return with_powers(
            respelt(message, {flag: f"\u201c{label}\u201d" for flag, label in labels.items()})
        )

    def accept(self) -> bool:
        if not self.preview() or self._previewed is None:
            return False
        outcome = self._previewed[1]
        with self._showing_errors():
            if outcome.save:
                outcome.save()
        if self._previewed is None:
            return False
        FreeCAD.closeActiveTransaction()
        for line in outcome.result.lines:
            FreeCAD.Console.PrintMessage(f"{self._in_own_words(line)}\n")
        for warning in outcome.result.warnings:
            FreeCAD.Console.PrintWarning(f"{self._in_own_words(warning)}\n")
        return self._close()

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

    @property
    def _has_document(self) -> bool:
        return self.document in FreeCAD.listDocuments().values()

    def _close(self) -> bool:
        Panel.current = None
        self.form.setParent(None)
        _closed_forms.extend([self.form, self.error])
        FreeCADGui.Control.closeDialog()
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
        try:
            with showing_progress(self.title), one_blas_thread():
                yield
        except Exception as error:
            self._undo()
            self.report.clear()
            self.table.show_rows(None)
            if not isinstance(error, HullWorkbenchError):
                FreeCAD.Console.PrintError(traceback.format_exc())
            elif error.place is not None:
                mark_place(self.document, error.place)
            self._show_error(str(error))
        finally:
            self._is_busy = False

    def _show_error(self, message: str) -> None:
        """Beneath the field that was being read, or that the message names first."""
        patterns = {name: rf"(?i)the {name.replace('_', '[ -]?')}\b" for name in self.fields}
        for flag, name in self.flags().items():
            patterns[name] += rf"|{flag}(?![\w-])" * flag.startswith("--")
        text = message.replace("step-down", "stepdown")
        named = {name: at.start() for name in patterns if (at := re.search(patterns[name], text))}
        cause = self._reading or min(
            named, key=lambda name: named[name], default=next(iter(self.fields))
        )
        self._more.setChecked(self._more.isChecked() or not self.fields[cause].is_basic)
        self._slots[cause].addWidget(self.error)
        self.error.setText(self._in_own_words(message))
        self.error.show()

    def _lay_out(self, tip: str) -> None:
        page, rest = QtWidgets.QVBoxLayout(self.form), QtWidgets.QWidget()
        basic, folded = QtWidgets.QFormLayout(), QtWidgets.QFormLayout(rest)
        folded.setContentsMargins(0, 0, 0, 0)
        self._slots = {}
        for name, field in self.fields.items():
            rows = basic if field.is_basic else folded
            rows.addRow(*[field.label] * bool(field.label), field.widget)
            self._slots[name] = QtWidgets.QVBoxLayout()
            rows.addRow(self._slots[name])
        self._more = QtWidgets.QCheckBox(tr("More options"))
        self._more.toggled.connect(rest.setVisible)
        page.addWidget(_label(tip))
        page.addLayout(basic)
        for widget in (self._more, rest, self.report, self.table):
            page.addWidget(widget)
        self._more.setVisible(not all(field.is_basic for field in self.fields.values()))
        rest.hide()


def _label(text: str = "") -> QtWidgets.QLabel:
    # As plain text, since messages quote what users typed.
    label = QtWidgets.QLabel(text, wordWrap=True, textFormat=QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label


def has_faces(item: Object) -> bool:
    """The water that a result draws is nothing to work on."""
    return bool(getattr(getattr(item, "Shape", None), "Faces", None)) and not is_result(item)


def is_curve(item: Object) -> bool:
    return bool(getattr(getattr(item, "Shape", None), "Edges", None)) and not item.Shape.Faces
