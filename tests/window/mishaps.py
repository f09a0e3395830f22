"""What goes wrong while a user works, and what then remains."""

import sys

import FreeCAD
import FreeCADGui
import Part
from driver import (
    leaving_nothing,
    press,
    pressing_stop,
    refusal,
    settle,
    start,
    take_errors,
)
from FreeCAD import Vector

from hullworkbench.gui.commands import command_groups
from hullworkbench.gui.notice import notice


def scenario():
    start("Design")
    press("Cancel")
    assert not FreeCAD.listDocuments()

    document = FreeCAD.newDocument("Mishaps")
    for commands in command_groups().values():
        for command in commands:
            assert "select" in command.tip.lower()
            assert FreeCADGui.isCommandActive(f"Hull_{command.name}") == (not command.need)
            if command.name in ("FitHull", "Network", "Gauge"):
                assert refusal(command.name).endswith("."), command.name
    # With two that would do and neither selected, no command picks one.
    twins = [Part.show(Part.makeBox(10, 10, 10)) for _ in range(2)]
    for name in ("Vary", "Hydrostatics", "LinesPlan", "Skin", "Plates", "Mould", "MakeJobs"):
        assert "Select" in refusal(name), name
    assert not FreeCADGui.isCommandActive("Hull_ShowDeviation")
    for twin in twins:
        document.removeObject(twin.Name)

    axes = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
    rings = [Part.show(Part.makeCircle(50, Vector(), axis)) for axis in axes]
    with leaving_nothing():
        start("Network", *rings)
        press("Apply")
        document.undo()
        press("Cancel")
    start("Network", *rings)
    press("Apply")
    document.undo()
    press("Ok")
    ball = document.Objects[-1]
    assert ball.Shape.Solids

    shape = ball.Shape
    ball.Tolerance = 0.1
    with pressing_stop():
        document.recompute()
    assert_marked(ball, shape, "Stopped")
    rings[0].Placement.Base.x = 200
    document.recompute()
    assert_marked(ball, shape, "share no edge")
    rings[0].Placement.Base.x = 0
    document.recompute()
    assert ball.isValid()
    assert not ball.Shape.isSame(shape)

    start("Continuity", ball)
    press("Apply")
    FreeCAD.closeDocument(document.Name)
    settle()
    # Some versions of FreeCAD close the panel with its document.
    if FreeCADGui.Control.activeDialog():
        press("Ok")
        press("Cancel")
    assert not FreeCADGui.Control.activeDialog()


def assert_marked(item, shape, cause):
    assert not item.isValid()
    assert cause in item.getStatusString(), item.getStatusString()
    assert item.Shape.isSame(shape)
    errors = take_errors()
    assert any(cause in error for error in errors), errors
    assert not any("Traceback" in error or "File " in error for error in errors), errors
    assert not hasattr(sys, "tracebacklimit")
    assert cause in notice().error.text() and notice().isVisible()
