"""From a sole's drawings to its mould and sizes, and projecting and editing."""

import FreeCAD
import Part
from driver import FOLDER, look, run
from FreeCAD import Vector

from hullworkbench.examples import SOLE


def scenario():
    FreeCAD.newDocument("Shoe")
    look(0.5, -1, 0.6)
    top, side, outer = SOLE
    added = run("Gauge", top=top, side=side, outer=outer)
    (gauge,) = [item for item in added if hasattr(item, "Top")]
    assert gauge.Shape.Edges[0].isClosed()
    (sole,) = run("Sole", gauge, picture="sole")
    assert sole.Shape.isValid()
    (mould,) = run("Mould", sole, picture="mould")
    assert mould.Shape.Volume > sole.Shape.Volume
    run("Grade", sole, sizes="37,39", folder=FOLDER / "sizes")
    assert len(list((FOLDER / "sizes").glob("*.step"))) == 2

    FreeCAD.newDocument("Editing")
    plate = Part.show(Part.makePlane(200, 100))
    above = Part.show(Part.makeLine(Vector(50, 50, 9), Vector(150, 50, 9)))
    (image,) = run("Project", above, plate)
    assert abs(image.Shape.Length - 100) < 0.01
    arch = Part.BezierCurve()
    arch.setPoles([Vector(50 + 25 * step, 50, 16 * (step == 2)) for step in range(5)])
    new = Part.show(arch.toShape())
    (edited,) = run("EditByCurve", plate, old_curve=[(image, ())], new_curve=[(new, ())], reach=30)
    assert edited.Shape.distToShape(Part.Vertex(Vector(100, 50, 6)))[0] < 0.01
