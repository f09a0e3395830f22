"""What makes the panels more than a form: units, memory, previews, marks and dropped files."""

import sys
from contextlib import suppress

import FreeCAD
import FreeCADGui
import numpy as np
import Part
from driver import (
    FOLDER,
    WINDOW,
    press,
    pressing_stop,
    screenshot,
    settle,
    start,
    take_errors,
)
from PySide import QtCore, QtGui, QtWidgets

from hullworkbench.examples import LAST, SHIP, SHIP_PROFILE, SOLE
from hullworkbench.gui import panel as panels
from hullworkbench.gui.notice import notice
from hullworkbench.gui.panel import Panel
from hullworkbench.gui.progress_dialog import showing_progress
from hullworkbench.nurbs.polyline import simplify
from hullworkbench.objects.spreadsheets import add_spreadsheet
from hullworkbench.objects.tints import SUSPECT
from hullworkbench.parallel import in_parallel
from hullworkbench.progress import Stopped


def until(condition):
    for _ in range(300):
        if condition():
            return
        settle()
    raise AssertionError("It never came about")


def stops_work_that_reports_nothing():
    line = np.random.default_rng(1).random((500, 3))
    is_over = []

    def endlessly(_):
        while not is_over:
            simplify(line, 0.01)

    for work in (endlessly, lambda _: in_parallel(endlessly, [0, 1])):
        with pressing_stop(), suppress(Stopped), showing_progress("Endless"):
            work(0)
    is_over.append(True)


def fields_say_what_they_hold():
    FreeCAD.newDocument("Fields")
    panel = start("Design")
    lcb, length = (panel.fields[name].widget for name in ("lcb", "length"))
    assert (lcb.line.text(), lcb.line.placeholderText()) == ("", "automatic")
    assert (length.line.text(), length.unit) == ("100", "m")
    for typed, millimetres in (("80", 80e3), ("6 ft", 1828.8), ("2,5", 2500), ("2*(3+1) m", 8000)):
        length.line.setText(typed)
        assert np.isclose(panel.fields["length"].read(), millimetres), typed
    length.line.editingFinished.emit()
    assert length.line.text() == "8"
    length.line.setText("long")
    press("Apply")
    assert "'long' is not a length" in panel.error.text()
    press("Cancel")


def follows_the_unit_system():
    document = FreeCAD.newDocument("Barge")
    document.UnitSystem = 3
    barge = Part.show(Part.makeBox(100 * 304.8, 20 * 304.8, 10 * 304.8, (FreeCAD.Vector(0, -3048))))
    panel = start("Hydrostatics", barge, draft="5", density="64")
    units = [panel.fields[name].widget.unit for name in ("draft", "mass", "density")]
    assert units == ["ft", "LT", "lb/ft³"], units
    press("Apply")
    assert [panel.table.item(0, column).text() for column in (0, 1)] == ["Volume (ft³)", "10000"]
    screenshot("imperial")
    press("Ok")
    assert np.allclose(document.Flotation.Drafts, [1524])
    assert abs(document.Flotation.Density - 1.02518) < 1e-5
    FreeCAD.closeDocument(document.Name)
    FreeCAD.Units.setSchema(0)


def remembers():
    FreeCAD.newDocument("First")
    box = Part.show(Part.makeBox(9000, 2000, 1000, FreeCAD.Vector(0, -1000)))
    panel = start("Hydrostatics", box, draft="0.5", density=1.01)
    press("Apply")
    panel.fields["file"].write(FOLDER / "named late.csv")
    press("Ok")
    assert "Volume" in (FOLDER / "named late.csv").read_text("utf-8")
    panel = start("Hydrostatics", box, afresh=False)
    assert (panel.fields["draft"].read(), panel.fields["density"].read()) == ((500,), 1.01)
    # What is remembered is never out of sight.
    assert panel.fields["density"].widget.isVisibleTo(panel.form)
    press("Cancel")
    FreeCAD.newDocument("Second")
    panel = start("Hydrostatics", Part.show(box.Shape), afresh=False)
    assert (panel.fields["draft"].read(), panel.fields["density"].read()) == ((), 1.01)
    panel.form.reset.click()
    assert panel.fields["density"].read() == 1.025
    press("Cancel")


def previews_as_it_changes():
    document = FreeCAD.newDocument("Fin")
    usual, panels._QUICK = panels._QUICK, np.inf
    panel = start("Foil", span=2000)
    until(lambda: document.Objects and round(document.Foil.Shape.BoundBox.ZLength) == 2000)
    panels._QUICK = 0
    panel.fields["span"].write(2500)
    until(lambda: round(document.Foil.Shape.BoundBox.ZLength) == 2500)
    # Having found the work slow, it only says that the preview is an old one.
    panel.fields["span"].write(3000)
    settle(1.5)
    assert round(document.Foil.Shape.BoundBox.ZLength) == 2500 and panel.form.status.text()
    press("Ok")
    assert round(document.Foil.Shape.BoundBox.ZLength) == 3000
    panels._QUICK = usual


def boat_table():
    heights = [z / 4 for z in range(7)]
    rows = [
        [x, *(round((1.1 - (x / 5 - 1) ** 2) * (1.05 - (1 - z / 1.5) ** 2), 3) for z in heights)]
        for x in range(11)
    ]
    return [["x (m) / z (m)", *heights], *rows]


def marks_a_typo():
    document, rows = FreeCAD.newDocument("Typo"), boat_table()
    right, rows[5][4] = rows[5][4], rows[5][4] + 0.4
    table = add_spreadsheet(document, "Offsets", rows)
    table.setBackground("B2", (0.0, 1.0, 0.0))
    document.recompute()
    table.ViewObject.doubleClicked()
    settle(0.5)
    settle()
    panel = start("FitHull", table)
    settle(0.5)
    until(lambda: hasattr(FreeCADGui.ActiveDocument.ActiveView, "getCameraNode"))
    until(lambda: FreeCADGui.activeWorkbench().name() == "HullWorkbench")
    press("Apply")
    assert "row 6, column E" in panel.form.warnings.text()
    assert panel.reading_view.table.item(5, 4).toolTip() == "Typo?"
    screenshot("typo")
    press("Ok")
    hull = document.Hull
    assert "row 6, column E" in notice().warnings.text()
    assert np.allclose(hull.SuspectOffsets, [(4000, 1000 * rows[5][4], 750)])
    assert np.allclose(table.getBackground("E6")[:3], SUSPECT, atol=0.01)
    assert hull.ViewObject.Proxy.marks.getNumChildren() == 1
    assert not any("Touched" in item.State for item in document.Objects)
    table.set("E6", str(right))
    document.recompute()
    assert table.getBackground("E6") is None and table.getBackground("B2")[:3] == (0, 1, 0)
    assert hull.ViewObject.Proxy.marks.getNumChildren() == 0
    assert "typo" not in notice().warnings.text()
    document.undo()
    assert not notice().isVisible()


def follows_a_correction_made_during_a_preview():
    document, rows = FreeCAD.newDocument("File"), boat_table()
    path = FOLDER / "boat.csv"
    panel = start("FitHull", offsets=path)
    for slip in (0.4, 0):
        rows[5][4] = boat_table()[5][4] + slip
        path.write_text("\n".join(",".join(map(str, row)) for row in rows))
        press("Apply")
        assert ("typo" in panel.form.warnings.text()) == bool(slip), panel.error.text()
        assert float(panel.reading_view.table.item(5, 4).text()) == rows[5][4]
    press("Cancel")

    rows[5][4] += 0.4
    table = add_spreadsheet(document, "Offsets", rows)
    document.recompute()
    panel = start("FitHull", table)
    press("Apply")
    # As typing in the cell does.
    FreeCAD.setActiveTransaction("Edit cell")
    table.set("E6", str(boat_table()[5][4]))
    FreeCAD.closeActiveTransaction()
    document.recompute()
    press("Ok")
    assert table.get("E6") == boat_table()[5][4]
    assert "typo" not in notice().warnings.text()
    assert [item.Name for item in document.Objects] == [table.Name, "Hull"]

    box = document.addObject("Part::Box")
    box.Length, box.Width, box.Height = 9000, 2000, 1000
    document.recompute()
    start("Hydrostatics", box, draft="0.5", file=FOLDER / "wider.csv")
    press("Apply")
    box.Width = 3000
    document.recompute()
    press("Ok")
    assert box.Width.Value == 3000 and not document.getObject("Flotation001")
    assert "13.5" in (FOLDER / "wider.csv").read_text("utf-8")


def drop(module, *paths):
    """On the window. If FreeCAD asks which module is to take them, this one is chosen."""

    def answer():
        if dialog := QtWidgets.QApplication.activeModalWidget():
            choices = dialog.findChildren(QtWidgets.QRadioButton)
            for choice in (one for one in choices if f"importers.{module}" in one.objectName()):
                choice.click()
                dialog.accept()

    timer, files = QtCore.QTimer(interval=50), QtCore.QMimeData()
    timer.timeout.connect(answer)
    timer.start()
    files.setUrls([QtCore.QUrl.fromLocalFile(str(path)) for path in paths])
    how = QtCore.Qt.CopyAction, files, QtCore.Qt.LeftButton, QtCore.Qt.NoModifier
    for event in (
        QtGui.QDragEnterEvent(QtCore.QPoint(), *how),
        QtGui.QDropEvent(QtCore.QPoint(), *how),
    ):
        QtWidgets.QApplication.sendEvent(WINDOW, event)
    timer.stop()
    settle(0.5)
    taken = {name: field.read() for name, field in Panel.current.fields.items()}
    return type(Panel.current).__name__, {name for name in taken if taken[name] in paths}


def takes_dropped_files():
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    assert drop("offsets", SHIP_PROFILE, SHIP) == ("FitHull", {"offsets", "profile"})
    assert Panel.current.fields["offsets"].read() == SHIP
    drop("shoe", LAST)
    assert "Close the open panel" in notice().error.text()
    press("Cancel")
    assert drop("shoe", *SOLE) == ("Gauge", {"top", "inner", "outer"})
    press("Ok")
    assert FreeCAD.ActiveDocument.Gauge.Shape.Edges[0].isClosed()
    (table := FOLDER / "it's a table.ods").write_text("")
    FreeCAD.loadFile(str(table))
    until(lambda: Panel.current and Panel.current.error.text())
    assert table.name in Panel.current.error.text()
    press("Cancel")


def owns_up_to_its_faults():
    panel = start("Foil")
    panel.run = lambda values: 1 / 0
    press("Apply")
    assert "fault of its own" in panel.error.text()
    press("Cancel")
    assert ["ZeroDivisionError" in error for error in take_errors()] == [True]


def says_what_to_install():
    scipy, sys.modules["scipy"] = sys.modules["scipy"], None
    FreeCADGui.runCommand("Hull_FitHull")
    sys.modules["scipy"] = scipy
    box = QtWidgets.QApplication.activeModalWidget()
    assert "scipy" in box.property("text") and not FreeCADGui.Control.activeDialog()
    box.close()


def scenario():
    stops_work_that_reports_nothing()
    fields_say_what_they_hold()
    remembers()
    previews_as_it_changes()
    marks_a_typo()
    follows_a_correction_made_during_a_preview()
    takes_dropped_files()
    owns_up_to_its_faults()
    says_what_to_install()
    follows_the_unit_system()
