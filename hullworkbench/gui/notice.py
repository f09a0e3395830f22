"""The latest report, under the 3D view. FreeCAD's own Report view is closed for most users."""

import sys
from collections.abc import Sequence
from functools import cache
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtWidgets

from ..objects.feature import Document, Object
from ..objects.job_feature import JobFeature
from ..objects.unit_system import in_units_of
from ..reports.tables import with_powers
from .commands import command_named
from .labels import ERROR, WARNING, Sentences
from .needs import is_out_of_date
from .text import tr

_HEIGHT = 130


class Notice(QtWidgets.QDockWidget):
    def __init__(self) -> None:
        super().__init__(objectName="HullWorkbenchNotice")
        self.error, self.warnings = Sentences(style=ERROR), Sentences(style=WARNING)
        self.advice, self.report = Sentences(style="font-weight: bold"), Sentences()
        self.setWidget(area := QtWidgets.QScrollArea(widgetResizable=True))
        area.setWidget(page := QtWidgets.QWidget())
        layout = QtWidgets.QVBoxLayout(page)
        for label in (self.error, self.advice, self.warnings, self.report):
            layout.addWidget(label)
        layout.addStretch()
        refresh = command_named("Refresh")
        self.refresh = QtWidgets.QPushButton(refresh.title)
        self.refresh.clicked.connect(lambda: refresh.open())
        layout.insertWidget(2, self.refresh, alignment=QtCore.Qt.AlignLeft)
        FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.BottomDockWidgetArea, self)
        self.hide()

    def tell(
        self,
        title: str,
        lines: Sequence[str] = (),
        warnings: Sequence[str] = (),
        error: str = "",
        advice: str = "",
    ) -> None:
        self.setWindowTitle(title)
        self.error.say(error)
        items = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else ()
        stale = ", ".join(item.Label for item in items if is_out_of_date(item))
        self.refresh.setVisible(bool(stale) and not error)
        waiting = (
            stale and not error and tr("These wait for a refresh: {labels}").format(labels=stale)
        )
        self.advice.say(waiting or advice)
        self.warnings.say("\n".join(f"⚠ {text}" for text in warnings))
        self.report.say("\n".join(lines))
        if not self.isVisible():
            self.show()
            FreeCADGui.getMainWindow().resizeDocks([self], [_HEIGHT], QtCore.Qt.Vertical)

    def tell_of(self, item: Object, advice: str = "") -> None:
        if not item.isValid():
            self.tell(item.Label, error=item.getStatusString())
        elif is_out_of_date(item):
            self.tell(item.Label)
        else:
            with in_units_of(item.Document):
                lines, warnings = (
                    [with_powers(item.Proxy.in_own_words(text)) for text in texts]
                    for texts in (item.Proxy.report.lines, item.Proxy.report.warnings)
                )
            self.tell(item.Label, lines, warnings, advice=advice)


@cache
def notice() -> Notice:
    FreeCAD.addDocumentObserver(_Follower())
    return Notice()


class _Follower:
    """The notice never shows the figures from before a change."""

    def __init__(self) -> None:
        self._recomputed: list[tuple[str, str]] = []

    def slotRecomputedObject(self, item: Object) -> None:
        if isinstance(getattr(item, "Proxy", None), JobFeature):
            self._recomputed.append((item.Document.Name, item.Name))

    def slotRecomputedDocument(self, document: Document) -> None:
        names = [name for home, name in self._recomputed if home == document.Name]
        self._recomputed = []
        # A panel says it all itself.
        if FreeCADGui.Control.activeDialog() or document != FreeCAD.ActiveDocument:
            return
        own = [item for item in document.Objects if hasattr(item, "SchemaVersion")]
        failed = [item for item in own if not item.isValid()]
        items = [item for name in names if (item := document.getObject(name))]
        told = [item for item in items if hasattr(item.Proxy, "report")]
        if failed or told:
            notice().tell_of((failed or told)[0])
        elif items:
            notice().hide()

    def _forget(self, *_: Any) -> None:
        notice().hide()

    slotUndoDocument = slotRedoDocument = slotDeletedDocument = slotActivateDocument = _forget


def fault_sentence(error: BaseException) -> str:
    return tr(
        "Hull Workbench met a fault of its own, and nothing was changed: {error}. "
        "The Report view has the details if it is set to show log messages."
    ).format(error=f"{type(error).__name__}: {error}")


def spare_traceback() -> None:
    """FreeCAD is about to print an error from a recompute. A user's mistake needs no traceback."""
    notice()
    if not hasattr(sys, "tracebacklimit"):
        sys.tracebacklimit = 0
        QtCore.QTimer.singleShot(0, lambda: vars(sys).pop("tracebacklimit", None))
