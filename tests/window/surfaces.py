"""A network, its seams, its curvature and its plates."""

import FreeCAD
import Part
from driver import FOLDER, look, press, run, screenshot, start
from FreeCAD import Vector

from hullworkbench.objects import examples


def scenario():
    document = FreeCAD.newDocument("Surfaces")
    look(0.7, -1, -0.35)
    rings = [
        Part.show(Part.makeCircle(500, Vector(), axis))
        for axis in (Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1))
    ]
    stray = Part.show(Part.makeLine(Vector(900, 0, 0), Vector(900, 0, 300)))
    panel = start("Network", *rings, stray)
    press("Ok")
    assert "0.9" in panel.error.text() or "900" in panel.error.text(), panel.error.text()
    press("Cancel")
    (ball,) = run("Network", *rings)
    assert ball.Shape.Solids[0].isValid()
    assert set(ball.ViewObject.Proxy.claimChildren()) == set(rings)
    added = run("Continuity", ball, picture="zebra")
    assert "Zebra" in [item.ViewObject.DisplayMode for item in added]

    document = FreeCAD.newDocument("Lines")
    look(0.7, 1, -0.35)
    network = run("OpenExample", example=examples.add_ship_network, picture="network")[-1]
    assert network.Shape.isValid()

    document = FreeCAD.newDocument("Plates")
    look(0.9, -1, -0.35)
    (hull,) = run("OpenExample", picture="window")
    added = run("Curvature", hull, picture="curvature")
    assert added
    document.undo()
    assert document.Objects == [hull]
    run("Plates", hull, butts="40,60", seams="2", bottom_seams="6", folder=FOLDER / "plates")
    screenshot("plates")
    assert len(list((FOLDER / "plates").rglob("*.dxf"))) > 20
