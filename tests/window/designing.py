"""The designer's loop: a hull from its dimensions, varied, floated and heeled."""

import FreeCAD
from driver import FOLDER, edit, look, nested_under, press, refusal, run, start
from PySide import QtWidgets


def scenario():
    document = FreeCAD.newDocument("Design")
    look(1, 0.7, 0.35)
    assert "can be from" in refusal("Design", block=0.99)
    hull, *curves = run("Design", picture="design", bulb=True)
    assert hull.Shape.isValid()
    assert nested_under(hull) == {curve.Label for curve in curves} > {"Keel", "Section 3"}

    deck = next(curve for curve in curves if curve.Label == "Deck edge")
    document.openTransaction("Sheer")
    deck.Poles = [*deck.Poles[:-1], deck.Poles[-1] + FreeCAD.Vector(0, 0, 800)]
    document.recompute()
    document.commitTransaction()
    assert round(hull.Shape.BoundBox.ZMax) == 9800
    document.undo()
    document.recompute()
    assert round(hull.Shape.BoundBox.ZMax) == 9000 and not deck.Edited

    weights = document.addObject("Spreadsheet::Sheet", "Weights")
    rows = ("Item", "Mass", "x", "z"), ("Ship", "3000", "48", "6.5"), ("Cargo", "4000", "51", "5")
    for number, row in enumerate(rows, 1):
        for column, text in zip("ABCD", row, strict=True):
            weights.set(f"{column}{number}", text)
    document.recompute()
    assert "\u201cMass\u201d" in refusal("Stability", hull)
    assert "--" not in refusal("Stability", hull)
    panel = start("Stability", hull, mass=7000)
    panel.fields["cg"].widget.findChild(QtWidgets.QLineEdit).setText("50")
    press("Apply")
    assert "only partly given" in panel.error.text()
    press("Cancel")
    options = {"heel": "0:60:10", "cross_curves": "5000,6000,7000", "file": FOLDER / "levers.png"}
    levers, table = run("Stability", hull, weights, **options)
    assert nested_under(levers) == {table.Label} and levers.MeetsCriteria
    assert round(abs(levers.Shape.Faces[0].normalAt(0, 0).y), 2) == 0.5
    lever = table.get("B4")
    edit(hull, beam=17e3)
    press("Ok")
    assert table.get("B4") > lever + 0.1

    (varied,) = run("Vary", hull, length=110e3, draft=6e3, block=0.75)
    assert abs(varied.MeasuredBlock - 0.75) < 1e-3 and not hull.Visibility
    assert not any(curve.Visibility for curve in curves)
    document.removeObject(levers.Name)
    hull.Kind, hull.Bulb, hull.Block, varied.Block = "round-bilge", False, 0.5, 0.52
    document.recompute()
    assert all(item.isValid() for item in document.Objects)
    assert len(curves[0].Poles) == 8
