"""Change a design or its weights, and all that is built on it follows."""

import Mesh
import numpy as np
import pytest
from bodies import box, triangles
from FreeCAD import Placement, Rotation, Vector
from measuring import distances

from hullworkbench import load_shape
from hullworkbench.kernel.part.files import opened_document
from hullworkbench.objects.analysis import HydrostaticsFeature, StabilityFeature
from hullworkbench.objects.designing import DesignFeature, VariationFeature
from hullworkbench.objects.lines_plan import LinesFeature
from hullworkbench.objects.results import outputs_of
from hullworkbench.objects.spreadsheets import add_spreadsheet

BOAT = {"Length": 9e3, "Beam": 2.8e3, "Depth": 1.4e3, "Draft": 500, "Block": 0.45}


def curve_of(design, name):
    return next(curve for curve in outputs_of(design) if curve.CurveName == name)


def move(curve, index, by):
    poles = curve.Poles
    poles[index] += Vector(*by)
    curve.Poles = poles
    curve.Document.recompute()


def test_a_new_beam_reaches_the_lines_the_hydrostatics_and_the_stability(document):
    design = DesignFeature.add(document, Kind="hard-chine", **BOAT)
    hull = VariationFeature.add(document, Source=design, Length=10e3)
    lines = LinesFeature.add_to(document, None, Hull=hull, Stations=[5e3], Waterlines=[400.0])
    (table,) = outputs_of(HydrostaticsFeature.add(document, Source=hull, Drafts=[500.0]))
    levers = StabilityFeature.add(document, Source=hull, Mass=4, GravityX=4500, GravityZ=700)
    volume, height = table.get("B2"), levers.MetacentricHeight
    design.Beam = 3.5e3
    document.recompute()
    assert table.get("B2") == pytest.approx(volume * 3.5 / 2.8, rel=2e-3)
    assert lines.Shape.optimalBoundingBox().YMax == pytest.approx(1750, abs=1)
    assert levers.MetacentricHeight > 1.4 * height
    assert not any("Touched" in item.State for item in document.Objects)


@pytest.mark.parametrize(
    ("kind", "name", "index", "by"),
    [
        ("round-bilge", "Deck edge", -1, (0, 0, 200)),
        ("hard-chine", "Bilge or chine", 2, (0, 0, 50)),
    ],
)
def test_a_moved_pole_changes_the_hull_until_it_is_taken_back(document, kind, name, index, by):
    design = DesignFeature.add(document, Kind=kind, **BOAT)
    curve = curve_of(design, name)

    def rise():
        """Over the pole before it, since the whole curve moves a little to keep the fullness."""
        return curve.Poles[index].z - curve.Poles[index - 1].z

    start = rise()
    move(curve, index, by)
    assert curve.Edited and rise() - start == pytest.approx(by[2], rel=0.15)
    assert design.Shape.isValid() and design.MeasuredBlock == pytest.approx(0.45, abs=1e-3)
    assert distances(design.Shape.Shells[0], curve.Shape.Edges[0].discretize(4)).max() < 1e-3
    moved = rise()
    design.Beam = 3e3
    document.recompute()
    assert rise() == pytest.approx(moved, abs=2)
    curve.Edited = False
    document.recompute()
    assert rise() == pytest.approx(start, abs=2)


def test_a_change_that_folds_the_hull_is_refused_and_a_new_kind_says_what_it_drops(document):
    design = DesignFeature.add(document, Kind="round-bilge", **BOAT)
    move(curve_of(design, "Section 3"), 3, (0, -9e3, 0))
    assert "fold the hull" in design.getStatusString()
    design.Kind = "hard-chine"
    document.recompute()
    assert design.isValid() and "Section 3 are taken back" in design.Warnings[-1]


def test_a_mesh_floats_where_it_lies_with_the_weights_of_a_spreadsheet(document):
    hull = document.addObject("Mesh::Feature")
    hull.Mesh = Mesh.Mesh(triangles(box()).reshape(-1, 3).tolist())
    hull.Placement = Placement(Vector(5e3, 0, 0), Rotation())
    weights = add_spreadsheet(document, "Weights", [["Mass", "x", "z"], [41, 15, 1]])
    (table,) = outputs_of(HydrostaticsFeature.add(document, Source=hull, Weights=weights))
    levers = StabilityFeature.add(document, Source=hull, Weights=weights, DrawnHeel=10)
    assert table.get("B1") == pytest.approx(0.5)
    weights.set("A2", "=82000 kg")
    document.recompute()
    assert table.get("B1") == pytest.approx(1)
    water = levers.Shape.Faces[0]
    assert np.abs(water.normalAt(0, 0)) == pytest.approx([0, 0.173648, 0.984808], abs=1e-6)
    assert distances(water, [(15e3, 0, 1e3)]).max() < 1e-3


@pytest.mark.slow
def test_the_commands_write_documents_that_live_on(command, tmp_path):
    sizes = [word for name, size in BOAT.items() for word in (f"--{name.lower()}", size)]
    sizes[1:8:2] = [size / 1000 for size in sizes[1:8:2]]
    design, varied, levers = (tmp_path / f"{name}.FCStd" for name in ("design", "varied", "levers"))
    assert command("design", *sizes, "-o", design)["kind"] == "round-bilge"
    command("vary", design, "--beam", 3, "-o", varied)
    command("stability", varied, "--mass", 4, "--cg", "4.2,0,0.7", "-o", levers)
    assert load_shape(levers).optimalBoundingBox().YLength == pytest.approx(3000, abs=0.5)
    with opened_document(design) as document:
        move(curve_of(document.Design, "Deck edge"), -1, (0, 0, 200))
        assert document.Design.Shape.optimalBoundingBox().ZMax == pytest.approx(1600)
