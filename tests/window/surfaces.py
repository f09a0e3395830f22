"""A network, its seams, its curvature and its plates."""

import FreeCAD
import Part
from driver import FOLDER, look, nested_under, refusal, run, stop
from FreeCAD import Vector


def scenario():
    FreeCAD.newDocument("Surfaces")
    look(0.7, -1, -0.35)
    rings = [
        Part.show(Part.makeCircle(500, Vector(), axis))
        for axis in (Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1))
    ]
    stray = Part.show(Part.makeLine(Vector(900, 0, 0), Vector(900, 0, 300)))
    assert "900" in refusal("Network", *rings, stray)
    stop("Network", *rings)
    (ball,) = run("Network", *rings)
    assert ball.Shape.Solids[0].isValid()
    assert nested_under(ball) == {ring.Label for ring in rings}
    added = run("Continuity", ball, picture="zebra")
    assert "Zebra" in [item.ViewObject.DisplayMode for item in added]

    FreeCAD.newDocument("Rudder")
    look(0.7, -1, 0.35)
    (fin,) = run("Foil", picture="foil")
    assert fin.Shape.Solids[0].isValid()
    (skin,) = run("Skin", fin, open_top=True, picture="skin")
    assert 0 < skin.Shape.Volume < fin.Shape.Volume / 3
    assert nested_under(skin) == {fin.Label}

    FreeCAD.newDocument("Plates")
    look(0.9, -1, 0.35)
    face = Part.show(Part.makeTorus(8000, 2000).Faces[0].Surface.toShape(0.2, 0.8, 1, 2))
    stop("Curvature", face)
    regions, colours, _ = run("Curvature", face)
    total = regions.Convex + regions.Saddle + regions.Developable
    assert abs(total.Value / face.Shape.Area - 1) < 1e-3
    stop("Plates", face, butts="7", folder=FOLDER / "plates")
    run("Plates", face, butts="7", folder=FOLDER / "plates", picture="plates")
    assert not colours.Visibility
    named = [item.Tags for item in FreeCAD.ActiveDocument.Objects if getattr(item, "Tags", None)]
    assert [len(names) for names in named] == [2]
    assert len(list((FOLDER / "plates").glob("*.dxf"))) == 2
