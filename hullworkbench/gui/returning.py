"""Opening a spreadsheet or a drawing makes FreeCAD change workbench. This changes it back."""

from functools import cache

import FreeCADGui
from PySide import QtCore

#: The workbenches that FreeCAD takes up by itself.
_VISITED = "SpreadsheetWorkbench", "TechDrawWorkbench"


def note_leaving() -> None:
    _watch().start()


@cache
def _watch() -> QtCore.QTimer:
    timer = QtCore.QTimer(interval=200)
    tabs_seen: list[bool] = []

    def look() -> None:
        is_visiting = FreeCADGui.activeWorkbench().name() in _VISITED
        if is_visiting and not hasattr(
            FreeCADGui.getMainWindow().getActiveWindow(), "getCameraNode"
        ):
            tabs_seen[:] = [True]
            return
        timer.stop()
        # With the model in front all along, it was the user who chose the other workbench.
        if is_visiting and tabs_seen:
            FreeCADGui.activateWorkbench("HullWorkbench")
        tabs_seen.clear()

    timer.timeout.connect(look)
    return timer
