"""Soles with all their features, and moulds of two halves, against closed forms."""

import ezdxf
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import through_file
from test_shoes import STADIUM_AREA, side, top, volume, write_dxf  # noqa: F401

from hullworkbench import InputError, ToleranceError, fit_gauge, load_shoe
from hullworkbench.jobs.shoes import halves, mould, sole
from hullworkbench.kernel.files import load_drawing
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.volume import volume_of

PERIMETER = 340 + 80 * np.pi


@pytest.fixture
def made(request):
    def make(is_flat=True, tread=None, **options):
        views = [request.getfixturevalue(name) for name in ("top", "side")[: 2 - is_flat]]
        basis = sole.Basis.of(fit_gauge(load_shoe(*views)), tread and load_drawing(tread, "mm"))
        return sole.run(basis, sole.Options(**{"thickness": (10,), **options}))

    return make


@pytest.fixture
def tread(tmp_path):
    def draw(space):
        for radius in (20, 12, 5):
            space.add_circle((60, 0), radius)
        space.add_lwpolyline([(120, -60), (130, -60), (130, 60), (120, 60)], close=True)
        space.add_line((180, -10), (180, 10))

    return write_dxf(tmp_path / "tread.dxf", draw)


def grown(by):
    return STADIUM_AREA + PERIMETER * by + np.pi * by**2


@pytest.mark.parametrize(
    ("options", "true"),
    [
        ({"rim_height": 5}, 15 * grown(3) - 5 * grown(2.5 * np.tan(np.radians(3)))),
        ({"edge_radius": 3}, 10 * grown(0) - 9 * (1 - np.pi / 4) * (PERIMETER - 2 * np.pi * 0.67)),
        # Each half of this wall is a parabola.
        ({"wall_profile": (0, 2, 0)}, 10 * (grown(0) + PERIMETER * 4 / 3 + np.pi * 32 / 15)),
        ({"heel_length": 60, "heel_depth": 10}, 10 * (grown(0) + 800 * np.pi + 80 * 23)),
    ],
)
def test_each_feature_gives_its_volume(made, tmp_path, options, true):
    solid = through_file(made(**options).shape(), tmp_path)
    assert solid.isValid()
    assert volume(solid, 0.01) == pytest.approx(true, rel=3e-4)
    assert volume_of(read_patches(solid, 5e-6), -5) == pytest.approx(true, rel=1e-4)


@pytest.mark.parametrize("depth", [2, -3])
def test_a_tread_is_sunk_or_raised_on_a_curved_sole(made, tread, tmp_path, depth):
    result = made(False, tread, tread_depth=depth)
    (solid,) = through_file(result.shape(), tmp_path).Solids
    area = np.pi * (400 - 144 + 25) + 10 * 78 + 40 + np.pi
    assert solid.isValid()
    assert 10 * STADIUM_AREA - volume(solid, 0.01) == pytest.approx(depth * area, rel=0.01)
    assert any("cut off" in warning for warning in result.warnings)


@pytest.mark.parametrize("breast", [100, 98, 104])
def test_a_closed_side_view_gives_its_heel(top, tmp_path, breast):  # noqa: F811
    view = [(0, 0), (250, 0), (250, -8), (100, -8), (breast, -24), (0, -24)]
    path = write_dxf(tmp_path / "closed.dxf", lambda space: space.add_lwpolyline(view, close=True))
    basis = sole.Basis.of(fit_gauge(load_shoe(top, path)))
    solid = sole.run(basis, sole.Options(draft=2, edge_radius=1.5)).shape()
    points = (50, -23.95), (50, -24.05), (150, -7.95), (150, -8.05)
    assert [solid.isInside(Vector(x, 0, z), 1e-4, True) for x, z in points] == [True, False] * 2


def test_a_tread_that_is_too_deep_or_holds_text_is_refused(made, tread):
    with pytest.raises(InputError, match="breaks through"):
        made(tread=tread, tread_depth=10.5)
    document = ezdxf.readfile(tread)
    document.modelspace().add_text("42")
    document.save()
    with pytest.raises(InputError, match="text"):
        made(tread=tread)


def cavity_of(part, shrinkage, folder):
    options = mould.Options(shrinkage=shrinkage, show="closed", dowel=0, gate=0, vent=0)
    result = mould.run(part, options)
    solids = through_file(result.shape(), folder).Solids
    assert [solid.isValid() for solid in solids] == [True, True]
    block = np.prod(np.ptp(result.detail.box, axis=0))
    return (block - sum(volume_of(read_patches(solid, 5e-6), 0) for solid in solids)) * (
        1 - shrinkage / 100
    ) ** 3, result


@pytest.mark.parametrize("shrinkage", [2, -50])
def test_a_soles_cavity_has_its_volume(made, tread, tmp_path, shrinkage):
    result = made(False, tread, rim_height=4, edge_radius=2, wall_profile=(0, 1.5, 0), draft=2)
    hollow, moulded = cavity_of(result.detail, shrinkage, tmp_path)
    assert hollow == pytest.approx(volume(result.shape(), 0.02), rel=1e-3)
    assert not moulded.warnings


@pytest.mark.parametrize(
    "part",
    [
        lambda: Part.makeCone(30, 20, 25),
        lambda: Part.makeTorus(30, 8),
        lambda: Part.makeCylinder(10, 70, Vector(), Vector(4, 0, 1)),
    ],
    ids=["cone", "torus", "slanting rod"],
)
def test_any_solids_cavity_has_its_volume(part, tmp_path):
    hollow, result = cavity_of(part(), 2, tmp_path)
    assert hollow == pytest.approx(part().Volume, rel=1e-3)
    assert result.figures["undercut_area_mm2"] < 0.01 * part().Area
    assert min(len(half.Faces) for half in (result.detail.lower, result.detail.upper)) > 6


def test_a_cavity_of_the_wrong_size_is_caught(monkeypatch):
    plain = halves.Cavity.plain_halves
    smaller = halves.Cavity(Part.makeBox(40, 30, 19.9), 0, 15)
    monkeypatch.setattr(halves.Cavity, "plain_halves", lambda self: plain(smaller))
    with pytest.raises(ToleranceError, match="The cavity holds"):
        mould.run(Part.makeBox(40, 30, 20), mould.Options())


def test_a_cross_hole_and_a_waisted_wall_are_undercuts(made):
    block = Part.makeBox(80, 40, 20).cut(
        Part.makeCylinder(4, 40, Vector(40, 0, 10), Vector(0, 1, 0))
    )
    result = mould.run(block, mould.Options())
    assert result.figures["undercut_area_mm2"] == pytest.approx(8 * np.pi * 40, rel=0.1)
    assert (
        "undercut"
        in mould.map_draft(made(wall_profile=(0, -2, 0)).detail, mould.Options()).warnings[0]
    )


def test_a_corner_of_the_outline_is_no_undercut(tmp_path):
    corners = [(0, 0), (60, -40), (250, 0), (60, 40)]
    path = write_dxf(tmp_path / "kite.dxf", lambda space: space.add_lwpolyline(corners, close=True))
    basis = sole.Basis.of(fit_gauge(load_shoe(path)))
    made = sole.Options(thickness=(12,), draft=3, rim_height=6).made(basis)
    assert not mould.map_draft(made, mould.Options()).warnings


def test_the_gate_vents_and_dowels_are_open(made):
    mould_ = mould.run(made(draft=3).detail, mould.Options(halves=True)).detail
    empty = [
        (-7, 0, -3.9),
        (257, 0, -0.03),
        (125, 47, -0.03),
        (125, -47, -0.03),
        (-7.5, -47.5, -11),
    ]
    full = [(-7, 0, -4.1), (257, 0, -0.07), (-7, 5, -1), (-7.5, 47.5, -5)]
    found = [mould_.lower.isInside(Vector(*point), 1e-4, True) for point in empty + full]
    assert found == [False] * len(empty) + [True] * len(full)
    assert not mould_.upper.isInside(Vector(-7.5, -47.5, 11), 1e-4, True)


def test_a_size_run_has_drawings_moulds_and_programs_for_both_feet(command, tmp_path):
    corners = [(20, -15, 0), (70, -20, 1), (70, 24, 0), (20, 15, 1)]
    outline = write_dxf(tmp_path / "t.dxf", lambda s: s.add_lwpolyline(corners, "xyb", close=True))
    run = ("--size", 14, "--sizes", 17, "--both-feet", "--moulds", "--programs", "--stepover", 3)
    command("grade", "--top", outline, "--thickness", 6, "--draft", 3, *run, "-o", tmp_path / "run")
    views = [
        load_drawing(tmp_path / f"run/size-17{foot}-outline.{kind}", "mm").all_points
        for foot in ("", "-other-foot")
        for kind in ("dxf", "svg")
    ]
    assert [np.ptp(view[:, 0]) for view in views] == pytest.approx([107] * 4, abs=0.02)
    assert views[1][:, 1].max() == pytest.approx(-views[2][:, 1].min(), abs=0.01)
    assert len({path.parts[-3] for path in tmp_path.glob("run/*-programs/*/*finishing.nc")}) == 4
