"""From a table to a hull, and every command that reports on one."""

import FreeCAD
import FreeCADGui
import numpy as np
import Part
from driver import (
    FOLDER,
    accept,
    drag,
    edit,
    leaving_nothing,
    look,
    nested_under,
    press,
    refusal,
    run,
    screenshot,
    settle,
    start,
    stop,
    tree_labels,
)

from hullworkbench.examples import SHIP, SHIP_PROFILE


def follows_the_reading():
    rows = [
        f"{i},{i * (10 - i) / 20},{i * (10 - i) / 12:.3f},{i * (10 - i) / 10},1" for i in range(11)
    ]
    (table := FOLDER / "numbered.csv").write_text("\n".join(["Station,0.5 m,1 m,1.5 m,SM", *rows]))
    with leaving_nothing():
        panel = start("FitHull", offsets=table)
        settle(0.8)
        view = panel.reading_view
        assert "numbered 0 to 10" in panel.error.text()
        assert "\u201cLength\u201d" in panel.error.text()
        assert "--" not in panel.error.text()
        assert view.table.item(3, 1).text() == "0.8"
        assert not view.sections.isVisible()
        panel.fields["length"].write(20_000)
        settle(0.8)
        assert "2 m apart" in panel.report.text()
        tints = [
            view.table.item(*at).background().color().name() for at in ((3, 0), (3, 1), (3, 4))
        ]
        assert len(set(tints)) == 3
        picture = view.sections.pixmap().toImage()
        panel.fields["breadths"].write("full")
        settle(0.8)
        assert view.sections.pixmap().toImage() != picture
        panel.form.more.setChecked(False)
        screenshot("reading")
        press("Cancel")
        assert not view.isVisible()


def drags_an_offset(boat):
    look(1, 0, 0)
    screenshot("before", zoom=0.7)
    index, before = 13, boat.Points[13]
    panel = start("MoveOffsets", boat)
    # The view changes size until the panel is laid out, which takes several rounds of events.
    for _ in range(10):
        settle()
    here, there = panel.handles.on_screen(np.array([before, before + FreeCAD.Vector(0, 60, 0)]))
    drag(here, np.add(there, (0, 25)))
    for _ in range(10):
        settle()
    assert panel.report.text(), panel.error.text()
    after = boat.Points[index]
    assert (after.x, after.z) == (before.x, before.z)
    assert abs(after.y - before.y - 60) < 8, (before, after)
    assert boat.Shape.Shells[0].distToShape(Part.Vertex(after))[0] < 1
    panel.cells.item(12, 1).setText("0.9 m")
    settle(1)
    assert (boat.Points[12].y, boat.Points[index]) == (900, after)
    screenshot("dragged")
    press("Cancel")
    assert boat.Points[index] == before
    run("MoveOffsets", boat, moves={index: (before.y + 5, before.z)}, adds=False)
    assert boat.Points[index].y == before.y + 5


def scenario():
    FreeCAD.newDocument("Ship")
    look(0.7, -1, -0.25)
    bad = FOLDER / "bad.csv"
    bad.write_text("x,y,z\n0,1,0\n0,two,1\n5,1,0\n5,2,1\n")
    assert "row 3, column B: 'two'" in refusal("FitHull", offsets=bad)
    follows_the_reading()
    files = {"offsets": SHIP, "profile": SHIP_PROFILE}
    stop("FitHull", **files)
    (hull,) = run("FitHull", picture="hull", **files)
    assert hull.Shape.isValid()
    stop("Hydrostatics", hull, draft="1:8:1")
    floating, table = run(
        "Hydrostatics", hull, draft="4:6:1", file=FOLDER / "hydrostatics.png", picture="floating"
    )
    assert nested_under(floating) == {table.Label}
    assert table.get("D1") == 6
    with leaving_nothing():
        panel = edit(floating, draft="3")
        press("Apply")
        assert table.get("B1") == 3
        assert panel.table.item(0, 0).text() == "Volume (m³)"
        press("Cancel")
    assert table.get("B1") == 4
    edit(floating, density=1)
    press("Ok")
    assert (floating.Drafts, floating.Density) == ([4000, 5000, 6000], 1)
    (lines,) = run("LinesPlan", hull, page=False, file=FOLDER / "lines.svg", picture="lines")
    assert len(lines.Shape.Edges) > 30
    lines.Visibility = False
    owner, combs = run(
        "Combs",
        hull,
        lines="all",
        stations="10:90:10",
        waterlines="3,6",
        buttocks="4",
        picture="combs",
    )
    assert set(combs.Values) == {0, 1, 2, 3}
    owner.Visibility = False
    assert not combs.Visibility
    _, colours = run("ShowDeviation", hull, picture="deviation")
    assert max(colours.Values) == hull.MaxDeviation.Value
    colours.Visibility = False
    stop("CompareMethods", hull)
    stop("FitSection", hull)

    # A smaller table, since these two fit it many times over.
    FreeCAD.newDocument("Boat")
    rows = [
        f"{x},{(1.1 - (x / 5 - 1) ** 2) * (1.05 - (1 - z / 4) ** 2):.3f},{z / 4}"
        for x in range(0, 11, 2)
        for z in range(5)
    ]
    (small := FOLDER / "boat.csv").write_text("\n".join(["x,y,z", *rows]))
    (boat,) = accept("FitHull", offsets=small)
    drags_an_offset(boat)
    methods, comparison = run("CompareMethods", boat)
    assert comparison.get("B2") == "fair"
    panel = edit(boat, tolerance=3)
    press("Ok")
    assert boat.Tolerance.Value == 3, panel.error.text()
    assert methods.OutOfDate
    assert "Methods (out of date)" in tree_labels()
    screenshot("outdated")
    FreeCADGui.runCommand("Hull_Refresh")
    assert not methods.OutOfDate
    FreeCAD.ActiveDocument.undo()
    assert methods.OutOfDate
    assert len(run("FitSection", boat, poles=4)) == 6
