"""From a table to programs, and every other command on a hull."""

import FreeCAD
import FreeCADGui
from driver import FOLDER, look, press, reported_errors, run, screenshot, settle, start

from hullworkbench.examples import EXAMPLES


def scenario():
    document = FreeCAD.newDocument("Ship")
    look(0.7, -1, -0.25)
    bad = FOLDER / "bad.csv"
    bad.write_text("x,y,z\n0,1,0\n0,two,1\n5,1,0\n5,2,1\n")
    panel = start("FitHull", offsets=bad)
    press("Ok")
    assert "row 3, column B: 'two'" in panel.error.text()
    panel.fields["offsets"].write(EXAMPLES / "cargo_ship.csv")
    press("Apply")
    assert "It is within" in panel.report.text()
    assert len(document.Objects) == 1
    press("Cancel")
    assert not document.Objects

    files = {"offsets": EXAMPLES / "cargo_ship.csv", "profile": EXAMPLES / "cargo_ship_profile.csv"}
    (hull,) = run("FitHull", picture="hull", **files)
    assert hull.Shape.isValid()
    (table,) = run("Hydrostatics", hull, draft="4:6:1", file=FOLDER / "hydrostatics.png")
    assert table.get("D1") == 6
    (lines,) = run("LinesPlan", hull, file=FOLDER / "lines.svg", picture="lines")
    assert len(lines.Shape.Edges) > 30
    lines.Visibility = False
    (colours,) = run("ShowDeviation", hull, picture="deviation")
    assert max(colours.Values) == hull.MaxDeviation.Value
    colours.Visibility = False
    (comparison,) = run("CompareMethods", hull)
    assert comparison.get("B2") == "fair"
    sections = run("FitSection", hull, pole_count=7)
    assert len(sections) == 24
    document.undo()
    assert not document.findObjects(Name="SectionCurve")

    panel = start("MakeJobs", hull, tool=0)
    count = len(document.Objects)
    press("Ok")
    assert "diameter is 0" in panel.error.text()
    press("Cancel")
    assert len(document.Objects) == count
    look(0.3, -1, 0.8)
    run("MakeJobs", hull, scale="1:250", tool=8, stepover=2, folder=FOLDER / "cut")
    assert (FOLDER / "cut/starboard/2-finishing.nc").stat().st_size > 10_000
    screenshot("cutting")

    FreeCADGui.ActiveDocument.setEdit(document.Finishing)
    settle()
    page = document.Finishing.ViewObject.Proxy.panel.featurePages[-1]
    points = len(document.Finishing.Path.Commands)
    page.inputs["StepOver"].write(4)
    page.inputs["StepOver"].widget.editingFinished.emit()
    screenshot("operation")
    press("Ok")
    assert document.Finishing.StepOver.Value == 4
    assert len(document.Finishing.Path.Commands) < 0.7 * points
    (left,) = run("VerifyJobs", document.Job, picture="verify")
    assert left.Corners == 3

    document.saveAs(str(FOLDER / "ship.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(FOLDER / "ship.FCStd"))
    settle()
    assert type(document.Finishing.ViewObject.Proxy).__name__ == "OperationView"
    assert reported_errors() == []
