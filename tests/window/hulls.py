"""From a table to a hull, and every command that reports on one."""

import FreeCAD
from driver import FOLDER, accept, look, refusal, run, stop

from hullworkbench.examples import SHIP, SHIP_PROFILE


def scenario():
    FreeCAD.newDocument("Ship")
    look(0.7, -1, -0.25)
    bad = FOLDER / "bad.csv"
    bad.write_text("x,y,z\n0,1,0\n0,two,1\n5,1,0\n5,2,1\n")
    assert "row 3, column B: 'two'" in refusal("FitHull", offsets=bad)
    files = {"offsets": SHIP, "profile": SHIP_PROFILE}
    stop("FitHull", **files)
    (hull,) = run("FitHull", picture="hull", **files)
    assert hull.Shape.isValid()
    stop("Hydrostatics", hull, draft="1:8:1")
    (table,) = run("Hydrostatics", hull, draft="4:6:1", file=FOLDER / "hydrostatics.png")
    assert table.get("D1") == 6
    (lines,) = run("LinesPlan", hull, file=FOLDER / "lines.svg", picture="lines")
    assert len(lines.Shape.Edges) > 30
    lines.Visibility = False
    (colours,) = run("ShowDeviation", hull, picture="deviation")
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
    (comparison,) = run("CompareMethods", boat)
    assert comparison.get("B2") == "fair"
    assert len(run("FitSection", boat, pole_count=4)) == 6
