"""The hull as a parametric object in a FreeCAD document."""

import ezdxf
import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from measuring import distances, seam_angles
from test_hull import B, T, wigley

from hullworkbench import InputError, Offsets, add_hull, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.kernel.part.build import vectors
from hullworkbench.objects.hull import offsets_of
from hullworkbench.objects.lines_plan import LinesFeature
from hullworkbench.objects.moving import move_offsets
from hullworkbench.objects.spreadsheets import add_spreadsheet


def miss(hull, point):
    return distances(hull.Shape.Shells[0], [point])[0]


@pytest.fixture
def table(document):
    grid = wigley(11, 6).points.reshape(11, 6, 3) / 1000
    rows = [["x (m) \\ z (m)", *grid[0, :, 2]], *([row[0, 0], *row[:, 1]] for row in grid)]
    return add_spreadsheet(document, "Offsets", rows)


def test_a_changed_property_refits_the_hull(document):
    hull = add_hull(document, wigley())
    hull.Points = vectors(wigley().points * [1, 1.2, 1])
    document.recompute()
    assert miss(hull, (0, 0.6 * B, T)) < 5
    hull.Method, hull.PolesAlongLength, hull.PolesRoundGirth = "least-squares", 8, 5
    document.recompute()
    assert hull.Poles == 40
    assert hull.Shape.isValid()


def test_a_saved_hull_reopens_and_recomputes_the_same(document, tmp_path):
    hull = add_hull(document, read_offsets(SHIP, profile=SHIP_PROFILE), tolerance=4.0)
    document.saveCopy(str(tmp_path / "ship.FCStd"))
    reopened = FreeCAD.openDocument(str(tmp_path / "ship.FCStd"))
    try:
        again = reopened.getObject(hull.Name)
        assert again.Shape.Volume == pytest.approx(hull.Shape.Volume, rel=1e-9)
        again.touch()
        assert reopened.recompute() == 1
        assert again.Proxy.result.tolerance == 4
        assert again.Shape.Volume == pytest.approx(hull.Shape.Volume, rel=1e-9)
    finally:
        FreeCAD.closeDocument(reopened.Name)


def test_part_booleans_work_on_it(document):
    hull = add_hull(document, read_offsets(SHIP, profile=SHIP_PROFILE))
    box = document.addObject("Part::Box")
    box.Length, box.Width, box.Height = 80_000, 20_000, 7000
    box.Placement.Base = Vector(31_000, -10_000, -1500)
    parts = [document.addObject(kind) for kind in ("Part::Cut", "Part::Common")]
    for part in parts:
        part.Base, part.Tool = hull, box
    document.recompute()
    assert all(part.Shape.isValid() and len(part.Shape.Solids) == 1 for part in parts)
    assert sum(part.Shape.Volume for part in parts) == pytest.approx(hull.Shape.Volume, rel=0.002)


def test_editing_a_cell_refits_the_hull(document, table):
    hull = add_hull(document, [table])
    assert miss(hull, (0, 5050, T)) > 45
    table.set("G7", "5.05")
    document.recompute()
    assert miss(hull, (0, 5050, T)) < 5


def test_a_moved_offset_goes_into_its_cell(document, table):
    hull = add_hull(document, [table])
    index = int(np.abs(offsets_of(hull).points - (0, B / 2, T)).sum(axis=1).argmin())
    move_offsets(hull, {index: (5400, T)})
    assert table.get("G7") == 5.4
    assert miss(hull, (0, 5400, T)) < 5


def test_a_word_in_a_cell_is_named_and_the_shape_stays(document, table):
    hull = add_hull(document, [table])
    before = hull.Shape.Volume
    table.set("D5", "oops")
    document.recompute()
    assert "row 5, column D" in hull.getStatusString()
    assert hull.Shape.Volume == before


def test_bad_input_adds_nothing_to_the_document(document):
    with pytest.raises(InputError, match="station"):
        add_hull(document, Offsets(wigley().points[60:66]))
    assert not document.Objects


def test_stations_may_be_dxf_curves(document, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.MM)
    for station in wigley(21, 9).points.reshape(21, 9, 3)[1:-1]:
        drawing.modelspace().add_polyline3d(station)
    drawing.saveas(tmp_path / "stations.dxf")
    hull = add_hull(document, read_offsets(tmp_path / "stations.dxf"))
    assert hull.Shape.isValid()
    assert distances(hull.Shape.Shells[0], wigley(21, 9).points[9:-9:7]).max() < 4.5


def test_a_marked_knuckle_is_kept_sharp(document, tmp_path):
    section = [(0, 0), (1, 0.2), (2, 0.6), (2.8, 1.2), (2.95, 1.6), (3.05, 2.2), (3.1, 3)]
    rows = [
        f"{x},{y * (1 - (x / 20) ** 2):.4f},{z},{'K' * (z == 1.2)}"
        for x in range(-12, 13, 4)
        for y, z in section
    ]
    (tmp_path / "marked.csv").write_text("\n".join(["x,y,z,knuckle", *rows]))
    hull = add_hull(document, read_offsets(tmp_path / "marked.csv"))
    angles = [angle for middle, angle in seam_angles(hull.Shape) if abs(middle[2] - 1200) < 2]
    assert sum(5 < angle < 30 for angle in angles) == 2


def test_stations_may_be_sketches(document):
    sketches = []
    for x in np.linspace(-12_000, 12_000, 7):
        sketch = document.addObject("Sketcher::SketchObject")
        sketch.Placement = Placement(Vector(x, 0, 0), Rotation(Vector(1, 1, 1), 120))
        radius = 3000 - (x / 300) ** 2
        circle = Part.Circle(Vector(0, 3000, 0), Vector(0, 0, 1), radius)
        sketch.addGeometry(Part.ArcOfCircle(circle, -np.pi / 2, 0))
        sketches.append(sketch)
    document.recompute()
    hull = add_hull(document, sketches)
    assert hull.Shape.isValid()
    assert miss(hull, (0, 1800, 600)) < 1.2
    sketches[-1].Placement.Base = Vector(13_000, 0, 0)
    document.recompute()
    assert miss(hull, (13_000, 1400, 3000)) < 1.2


def test_lines_are_curves_on_the_hull_that_follow_it(document):
    hull = add_hull(document, wigley())
    lines = LinesFeature.add_to(
        document, Hull=hull, Stations=[0.0], Waterlines=[3000.0], Buttocks=[2000.0]
    )
    hull.Points = vectors(wigley().points * [1, 1.2, 1])
    document.recompute()
    points = [point for edge in lines.Shape.Edges for point in edge.discretize(4)]
    assert max(point.y for point in points) == pytest.approx(0.6 * B, abs=5)
    assert distances(hull.Shape.Shells[0], points).max() <= lines.Accuracy.Value
