"""Showing a document that was saved without the window, in which FreeCAD hides everything."""

from pathlib import Path

import FreeCAD
from PySide import QtCore

from ..objects.feature import Document
from ..readers.fcstd import stored_visibility
from .framing import FROM_ABOVE, fit_view

_opening: set[str] = set()


def show_when_open(document: Document) -> None:
    name = document.Name

    def show() -> None:
        _opening.discard(name)
        if name in FreeCAD.listDocuments():
            for shown, is_shown in stored_visibility(Path(document.FileName)).items():
                if item := document.getObject(shown):
                    item.ViewObject.Visibility = is_shown
            fit_view(document, FROM_ABOVE)

    if name not in _opening:
        _opening.add(name)
        QtCore.QTimer.singleShot(0, show)
