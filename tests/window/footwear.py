"""From a sole's drawings to its mould and sizes, and projecting and editing."""

import FreeCAD
import FreeCADGui
import Part
from driver import FOLDER, edit, look, nested_under, press, run, stop
from FreeCAD import Vector

from hullworkbench.examples import LAST, SOLE, TREAD
from hullworkbench.objects import examples


def scenario():
    FreeCAD.newDocument("Shoe")
    look(0.5, -1, 0.6)
    top, side, outer = SOLE
    added = run("Gauge", top=top, inner=side, outer=outer)
    (gauge,) = [item for item in added if hasattr(item, "Top")]
    assert gauge.Shape.Edges[0].isClosed()
    assert nested_under(gauge) == {"Outline", "Profile +y", "Profile -y"}
    (sole,) = run("Sole", gauge, picture="sole")
    assert sole.Shape.isValid()
    (mould,) = run("Mould", sole, picture="mould")
    assert mould.Shape.Volume > sole.Shape.Volume
    assert len(mould.Shape.Solids) == 2
    assert nested_under(mould) == {sole.Label}
    assert nested_under(sole) == {gauge.Label}
    stop("Grade", sole, folder=FOLDER / "sizes")
    run("Grade", sole, sizes="37,39", folder=FOLDER / "sizes")
    assert len(list((FOLDER / "sizes").glob("*.step"))) == 2
    FreeCADGui.Selection.addSelection(mould)
    FreeCADGui.runCommand("Std_Delete")
    assert sole.Visibility

    FreeCAD.newDocument("Last")
    look(0.5, -1, -0.4)
    added = run("Gauge", last=LAST, pattern=FOLDER / "bottom.svg", picture="last")
    (gauge,) = [item for item in added if hasattr(item, "Last")]
    assert nested_under(gauge) == {"last"}
    assert (FOLDER / "bottom.svg").is_file()
    added = run("Sole", gauge, tread=TREAD, rim_height=5, picture="tread")
    (sole,) = [item for item in added if hasattr(item, "Tread")]
    assert nested_under(sole) == {gauge.Label, "Tread"}
    assert len(sole.Shape.Faces) > 40

    made = examples.add_sole_mould(FreeCAD.newDocument("Example"))
    assert any(hasattr(item, "Values") for item in run("DraftMap", made, picture="draft"))
    assert not made.Visibility and not made.Sole.Upper.Visibility
    edit(made, wall=20)
    press("Ok")
    assert made.Visibility

    FreeCAD.newDocument("Editing")
    look(0.5, -1, 0.6)
    plate = Part.show(Part.makePlane(200, 100))
    above = Part.show(Part.makeLine(Vector(50, 50, 9), Vector(150, 50, 9)))
    (image,) = run("Project", above, plate, picture="project")
    assert abs(image.Shape.Length - 100) < 0.01
    assert nested_under(image) == {above.Label}
    arch = Part.BezierCurve()
    arch.setPoles([Vector(50 + 25 * step, 50, 16 * (step == 2)) for step in range(5)])
    new = Part.show(arch.toShape())
    curves = {"old_curve": [(image, ())], "new_curve": [(new, ())]}
    (edited,) = run("EditByCurve", plate, **curves, reach=30, picture="edit")
    assert edited.Shape.distToShape(Part.Vertex(Vector(100, 50, 6)))[0] < 0.01
