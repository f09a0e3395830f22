"""Looking after the 3D view for as long as a panel is open."""

from functools import partial

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ..objects.feature import Document
from . import framing


class Framer:
    def __init__(self, document: Document, may_fit: bool) -> None:
        self._document, self._may_fit = document, may_fit
        self._may_turn = not (
            framing.size_in_view(document) and framing.is_turned_by_user(document)
        )
        self._fitted_size = 0.0
        # Shortly after a spreadsheet is selected, the tree brings up its tab. This takes that back.
        self._timer = QtCore.QTimer(singleShot=True, interval=300)
        self._timer.timeout.connect(self._keep_model_forward)
        self._timer.start()
        FreeCADGui.Selection.addObserver(self)
        framing.bring_model_forward(document)
        self._fit_soon()

    def addSelection(self, *_: object) -> None:
        self._timer.start()

    def frame(self, towards: framing.Direction | None, is_new: bool) -> None:
        """Show a preview. An object that is only edited stays where the user has it."""
        # What is selected is drawn in another colour.
        FreeCADGui.Selection.clearSelection()
        framing.bring_model_forward(self._document)
        size = framing.size_in_view(self._document)
        # A small change is best seen in a view that keeps still.
        is_alike = 0.7 * self._fitted_size < size < 1.15 * self._fitted_size
        if self._may_fit and is_new and not is_alike:
            is_first = not self._fitted_size
            framing.fit_view(self._document, towards if self._may_turn and is_first else None)
            self._fitted_size = size

    def finish(self) -> None:
        self._timer.stop()
        FreeCADGui.Selection.removeObserver(self)
        self._fit_soon()

    def _fit_soon(self) -> None:
        """Once the window has been laid out with the panel, or without it."""
        if self._may_fit:
            QtCore.QTimer.singleShot(80, partial(framing.fit_again, self._document))

    def _keep_model_forward(self) -> None:
        if self._document == FreeCAD.ActiveDocument:
            framing.bring_model_forward(self._document)
