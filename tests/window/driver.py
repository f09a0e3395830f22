"""Runs inside FreeCAD's window: drives commands as a user would, and records what happened."""

import json
import os
import runpy
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from pivy import coin  # noqa: F401  (the camera's type)
from PySide import QtCore, QtWidgets

FOLDER = Path(os.environ["SCENARIO_FOLDER"])
BUTTONS = QtWidgets.QDialogButtonBox
# Held, because PySide drops its hold on a widget's children when the widget's wrapper goes.
WINDOW = FreeCADGui.getMainWindow()


def settle(seconds=0.1):
    end = time.time() + seconds
    while time.time() < end:
        QtWidgets.QApplication.processEvents()
        QtWidgets.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def start(command, *selection, **values):
    from hullworkbench.gui.panel import Panel

    FreeCADGui.Selection.clearSelection()
    for item in selection:
        FreeCADGui.Selection.addSelection(*(item if isinstance(item, tuple) else (item,)))
    FreeCADGui.runCommand(f"Hull_{command}")
    settle()
    for name, value in values.items():
        Panel.current.fields[name].write(value)
    FreeCADGui.Selection.clearSelection()
    return Panel.current


def press(button):
    boxes = WINDOW.findChildren(BUTTONS)
    [box for box in boxes if box.button(BUTTONS.Apply)][-1].button(getattr(BUTTONS, button)).click()
    settle()


def run(command, *selection, picture=None, **values):
    """The objects that the command adds. It must close its panel and make one undo step."""
    document = FreeCAD.ActiveDocument
    before, steps = set(document.Objects), document.UndoCount
    panel = start(command, *selection, **values)
    if picture:
        press("Apply")
        screenshot(picture)
    press("Ok")
    assert not FreeCADGui.Control.activeDialog(), f"{command}: {panel.error.text()}"
    assert document.UndoCount == min(steps + 1, 20), f"{command}: {document.UndoNames}"
    return [item for item in document.Objects if item not in before]


def look(x, y, z):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    towards, up = FreeCAD.Vector(x, y, z), FreeCAD.Vector(0, 0, 1)
    view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(), up, towards, "ZYX").Q)


def screenshot(name):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.fitAll()
    if FreeCADGui.Control.activeDialog():
        # Out from under the task panel, which floats over the view.
        camera = view.getCameraNode()
        aside = view.getCameraOrientation() * FreeCAD.Vector(0.3 * camera.height.getValue(), 0, 0)
        camera.position.setValue(*(FreeCAD.Vector(*camera.position.getValue().getValue()) + aside))
    settle(0.6)
    WINDOW.grab().save(str(FOLDER / f"{name}.png"))


def reported_errors():
    """What the report view shows in red."""
    view = WINDOW.findChild(QtWidgets.QTextEdit, "Report view")
    errors, block = [], view.document().begin()
    while block.isValid():
        colours = [part.format.foreground().color() for part in block.layout().formats()]
        if any(colour.red() > 200 and colour.green() < 80 for colour in colours):
            errors.append(block.text())
        block = block.next()
    return errors


def main():
    outcome = {"failure": ""}
    try:
        WINDOW.setGeometry(0, 0, 1400, 850)
        FreeCADGui.activateWorkbench("HullWorkbench")
        scenario = runpy.run_path(os.environ["SCENARIO"])
        scenario["scenario"]()
        settle(0.3)
        outcome["errors"] = reported_errors()
    except BaseException:
        outcome["failure"] = traceback.format_exc() + "\n".join(reported_errors())
    (FOLDER / "outcome.json").write_text(json.dumps(outcome))
    os._exit(0)
