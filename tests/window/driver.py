"""Runs inside FreeCAD's window: drives commands as a user would, and records what happened."""

import faulthandler
import json
import os
import runpy
import time
import traceback
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
from pivy import coin  # noqa: F401  (the camera's type)
from PySide import QtCore, QtGui, QtWidgets

FOLDER = Path(os.environ["SCENARIO_FOLDER"])
BUTTONS = QtWidgets.QDialogButtonBox
# Held, because PySide drops its hold on a widget's children when the widget's wrapper goes.
WINDOW = FreeCADGui.getMainWindow()


def settle(seconds=0.1):
    end = time.time() + seconds
    while time.time() < end:
        QtWidgets.QApplication.processEvents()
        QtWidgets.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def start(command, *selection, afresh=True, **values):
    from hullworkbench.gui.panel import Panel

    FreeCADGui.Selection.clearSelection()
    for item in selection:
        FreeCADGui.Selection.addSelection(*(item if isinstance(item, tuple) else (item,)))
    FreeCADGui.runCommand(f"Hull_{command}")
    settle()
    assert FreeCADGui.Control.activeDialog(), f"{command} is greyed out"
    if afresh:
        Panel.current.reset()
    for name, value in values.items():
        Panel.current.fields[name].write(value)
    FreeCADGui.Selection.clearSelection()
    return Panel.current


def example(name):
    """Clicks its picture in the start panel. Gives its document."""
    from hullworkbench.gui.start import start_panel

    FreeCADGui.runCommand("Hull_OpenExample")
    assert start_panel().isVisible()
    start_panel().buttons[name].click()
    settle()
    return FreeCAD.ActiveDocument


def edit(item, **values):
    """Opens an object's panel, as a double click in the tree does."""
    from hullworkbench.gui.panel import Panel

    item.ViewObject.doubleClicked()
    settle()
    for name, value in values.items():
        Panel.current.fields[name].write(value)
    return Panel.current


def press(button):
    boxes = WINDOW.findChildren(BUTTONS)
    [box for box in boxes if box.button(BUTTONS.Apply)][-1].button(getattr(BUTTONS, button)).click()
    settle()


def contents(document):
    return {item.Name: (item.Label, item.ViewObject.Visibility) for item in document.Objects}


@contextmanager
def leaving_nothing():
    document = FreeCAD.ActiveDocument

    def state():
        files = [path for path in FOLDER.iterdir() if path.suffix != ".png"]
        steps = document.UndoNames, document.HasPendingTransaction
        return contents(document), steps, sorted(files), sorted(FreeCAD.listDocuments())

    before = state()
    yield
    assert not FreeCADGui.Control.activeDialog()
    assert state() == before, f"{before} became {state()}"


def run(command, *selection, picture=None, adds=True, **values):
    """Previews and cancels a command, then accepts, undoes and redoes it. Gives what it adds."""
    document = FreeCAD.ActiveDocument
    before, steps = contents(document), document.UndoNames
    with leaving_nothing():
        panel = start(command, *selection, **values)
        press("Apply")
        assert panel.report.text(), f"{command}: {panel.error.text()}"
        previewed = contents(document)
        assert (previewed != before) == adds
        if picture:
            screenshot(picture)
        press("Cancel")
    added = accept(command, *selection, **values)
    after = contents(document)
    assert all(after[item.Name] == previewed[item.Name] for item in added if is_named_by_us(item))
    assert document.UndoNames == [panel.title, *steps], f"{command}: {document.UndoNames}"
    document.undo()
    assert contents(document) == before, f"{command}: {before} became {contents(document)}"
    document.redo()
    assert contents(document) == after, f"{command}: {after} became {contents(document)}"
    return added


def is_named_by_us(item):
    return hasattr(item, "SchemaVersion") or hasattr(item, "Operations")


def accept(command, *selection, **values):
    before = contents(FreeCAD.ActiveDocument)
    panel = start(command, *selection, **values)
    press("Ok")
    assert not FreeCADGui.Control.activeDialog(), f"{command}: {panel.error.text()}"
    return [item for item in FreeCAD.ActiveDocument.Objects if item.Name not in before]


def refusal(command, *selection, **values):
    """The error that the panel shows instead of closing."""
    with leaving_nothing():
        panel = start(command, *selection, **values)
        press("Ok")
        assert panel.error.isVisibleTo(panel.form), command
        press("Cancel")
    return panel.error.text()


@contextmanager
def pressing_stop(during=""):
    """Presses Stop as soon as the progress names this step. Here it shows at once.

    That is done with the mouse's own events, which FreeCAD may keep back.
    """
    from hullworkbench.gui.progress_dialog import progress_dialog

    dialog, timer, shown = progress_dialog(), QtCore.QTimer(), []
    delay = dialog.delay

    def stop():
        if dialog.isVisible() and during in dialog.step.text():
            shown.append(dialog.step.text())
            left, place = QtCore.Qt.LeftButton, QtCore.QPointF(5, 5)
            for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
                event = QtGui.QMouseEvent(kind, place, place, left, left, QtCore.Qt.NoModifier)
                QtWidgets.QApplication.sendEvent(dialog.stop, event)

    timer.timeout.connect(stop)
    timer.start(0)
    dialog.delay = 0
    yield
    timer.stop()
    dialog.delay = delay
    assert shown
    assert not dialog.isVisible()


def stop(command, *selection, during="", **values):
    with leaving_nothing():
        panel = start(command, *selection, **values)
        with pressing_stop(during):
            press("Ok")
        assert "Stopped" in panel.error.text(), command
        press("Cancel")


def _tree_model():
    settle(0.3)
    tree = next(
        t for t in WINDOW.findChildren(QtWidgets.QTreeWidget) if t.inherits("Gui::TreeWidget")
    )
    for _ in range(4):
        # The tree makes an item's children only when it is opened.
        tree.expandAll()
        settle()
    return tree.model()


def tree_labels():
    model = _tree_model()
    flags = QtCore.Qt.MatchContains | QtCore.Qt.MatchRecursive
    return {
        row.data() for row in model.match(model.index(0, 0), QtCore.Qt.DisplayRole, "", -1, flags)
    }


def nested_under(item):
    """The labels beneath an object in the tree itself."""
    model = _tree_model()
    flags = QtCore.Qt.MatchExactly | QtCore.Qt.MatchRecursive
    row = model.match(model.index(0, 0), QtCore.Qt.DisplayRole, item.Label, -1, flags)[-1]
    return {model.index(child, 0, row).data() for child in range(model.rowCount(row))}


def take_errors():
    """The errors so far, which then no longer count against the scenario."""
    settle(0.3)
    errors = reported_errors()
    WINDOW.findChild(QtWidgets.QTextEdit, "Report view").clear()
    return errors


def drag(start, end):
    """With the left button, between pixels from the lower left corner of the 3D view."""
    area = WINDOW.findChild(QtWidgets.QMdiArea)
    front = area.currentSubWindow()
    view = front.findChild(QtWidgets.QGraphicsView)
    viewport = view.viewport()
    left, none, events = QtCore.Qt.LeftButton, QtCore.Qt.NoButton, QtCore.QEvent
    for kind, (x, y), button, held in (
        (events.MouseMove, start, none, none),
        (events.MouseButtonPress, start, left, left),
        (events.MouseMove, end, none, left),
        (events.MouseButtonRelease, end, left, none),
    ):
        place = QtCore.QPointF(round(x), round(viewport.height() - 1 - y))
        event = QtGui.QMouseEvent(kind, place, place, button, held, QtCore.Qt.NoModifier)
        QtWidgets.QApplication.sendEvent(viewport, event)
        settle()


def look(x, y, z):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    towards, up = FreeCAD.Vector(x, y, z), FreeCAD.Vector(0, 0, 1)
    view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(), up, towards, "ZYX").Q)


def screenshot(name, zoom=1.0):
    from hullworkbench.gui.framing import fit_view

    fit_view(FreeCAD.ActiveDocument)
    camera = FreeCADGui.ActiveDocument.ActiveView.getCameraNode()
    camera.height.setValue(camera.height.getValue() / zoom)
    # A panel's layout takes several rounds of events, and drawing can make each one slow.
    for _ in range(6):
        settle()
    WINDOW.grab().save(str(FOLDER / f"{name}.png"))


def reported_errors():
    """What the report view shows in red."""
    view = WINDOW.findChild(QtWidgets.QTextEdit, "Report view")
    errors, block = [], view.document().begin()
    while block.isValid():
        colours = [part.format.foreground().color() for part in block.layout().formats()]
        # FreeCAD says this on undoing any cell's change between a whole number and a fraction.
        is_own = "std::bad_cast" not in block.text()
        if is_own and any(colour.red() > 200 and colour.green() < 80 for colour in colours):
            errors.append(block.text())
        block = block.next()
    return errors


def main():
    outcome = {"failure": ""}
    # If it dies or hangs, the log says where.
    faulthandler.enable(file=2)
    faulthandler.dump_traceback_later(int(os.environ.get("SCENARIO_SECONDS", 900)) - 20, file=2)
    try:
        WINDOW.setGeometry(0, 0, 1400, 850)
        scenario = runpy.run_path(os.environ["SCENARIO"])
        FreeCADGui.setLocale(scenario.get("LANGUAGE", "English"))
        FreeCADGui.activateWorkbench("HullWorkbench")
        scenario["scenario"]()
        settle(0.3)
        outcome["errors"] = reported_errors()
    except BaseException:
        outcome["failure"] = traceback.format_exc() + "\n".join(reported_errors())
    (FOLDER / "outcome.json").write_text(json.dumps(outcome))
    os._exit(0)
