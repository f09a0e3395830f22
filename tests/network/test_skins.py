"""Skins, against closed forms and FreeCAD's own distances."""

import re
from dataclasses import replace

import numpy as np
import Part
import pytest
from drawn import grid
from FreeCAD import Vector
from measuring import distances, through_file

from hullworkbench import (
    ToleranceError,
    design_hull,
    fit_network,
    make_foil,
    make_skin,
    network_shape,
)
from hullworkbench.jobs.surfaces.skin import Options, run
from hullworkbench.kernel.part import read_curves
from hullworkbench.network.thickening import faces as moving
from hullworkbench.network.thickening import wall
from hullworkbench.nurbs.surface import Surface

BORED = Part.makeBox(100, 60, 40).cut(Part.makeCylinder(10, 100, Vector(50, 30, -5)))


@pytest.mark.parametrize(
    ("shape", "options", "volume"),
    [
        (Part.makeBox(100, 60, 40), {"open_top": True}, 100 * 60 * 40 - 94 * 54 * 37),
        (Part.makeBox(100, 60, 40), {"side": "outside"}, 106 * 66 * 46 - 100 * 60 * 40),
        (Part.makeSphere(50), {}, 4 / 3 * np.pi * (50**3 - 47**3)),
        (Part.makeCylinder(50, 100).Faces[0], {"side": "outside"}, np.pi * 100 * (53**2 - 50**2)),
        (BORED, {}, BORED.Volume - (94 * 54 - np.pi * 13**2) * 34),
    ],
)
def test_a_skin_holds_what_the_formula_says(shape, options, volume, tmp_path):
    skin = through_file(make_skin(shape, thickness=3, **options)[0], tmp_path)
    assert skin.isValid()
    assert len(skin.Solids) == 1
    # FreeCAD's own volume of faces with many knots is too rough for so thin a wall.
    points, triangles = skin.tessellate(0.02)
    assert np.linalg.det(np.array(points)[np.array(triangles)]).sum() / 6 == pytest.approx(
        volume, rel=0.003
    )


def thicknesses(skin, shape):
    """At the middles of the skin's faces that are off the shape, but for its rims."""
    faces = [face for face in skin.Faces if face.Area > 0.01 * shape.Area]
    points = [
        face.valueAt(*(np.reshape(face.ParameterRange, (2, 2)) @ [share, 1 - share]))
        for face in faces
        for share in (0.3, 0.6)
        if not isinstance(face.Surface, Part.Plane)
    ]
    found = distances(shape.Shells[0], points)
    return found[found > 1e-3]


def boat():
    return design_hull(length=8000, beam=2500, depth=1200, draft=400, block=0.42)


@pytest.mark.parametrize(
    ("make", "options"),
    [
        (lambda: network_shape(fit_network(grid(2, 2))), {"side": "outside"}),
        (lambda: make_foil(root=600, tip=400, span=900, sharp=True), {}),
        (lambda: make_foil(root=600, tip=400, span=900), {}),
        (lambda: make_foil(root=600, tip=400, span=900), {"open_top": True}),
        (boat, {"open_top": True}),
    ],
)
def test_shells_foils_and_hulls_get_their_thickness(make, options, tmp_path):
    shape = make()
    skin, error = make_skin(shape, thickness=2, **options)
    skin = through_file(skin, tmp_path)
    assert skin.Solids[0].isValid()
    assert error <= 0.04
    assert len(found := thicknesses(skin, shape)) >= 4
    assert found == pytest.approx(2, abs=0.04)


def test_curvature_that_is_too_tight_is_shown():
    foil = network_shape(fit_network([*make_foil_curves()]))
    with pytest.raises(ToleranceError, match=r"too tight .* radius there is 9\.\d+ mm") as caught:
        make_skin(foil, thickness=15)
    assert caught.value.place[:2] == pytest.approx((0, 0), abs=3)


def make_foil_curves():
    return read_curves(make_foil(root=600, span=900, curves_only=True))


def test_a_face_at_the_wrong_height_is_caught(monkeypatch):
    move = wall.move_face
    monkeypatch.setattr(
        wall,
        "move_face",
        lambda face, edges, height, tolerance: move(face, edges, 1.1 * height, tolerance),
    )
    with pytest.raises(ToleranceError, match="off its thickness"):
        make_skin(Part.makeSphere(50), thickness=3)


@pytest.mark.parametrize(
    "options", [{"side": "outside"}, {"side": "outside", "tolerance": 50}, {"tolerance": 50}]
)
def test_no_tolerance_lets_a_skin_cross_a_pointed_tip(options):
    with pytest.raises(ToleranceError, match="pointed tip") as caught:
        make_skin(Part.makeCone(20, 0, 100), thickness=2, **options)
    assert caught.value.place == pytest.approx((0, 0, 100), abs=1e-3)
    assert "--" not in str(caught.value)


def test_no_tolerance_lets_a_skin_pass_through_its_shape(monkeypatch):
    move = wall.move_face
    monkeypatch.setattr(
        wall, "move_face", lambda face, edges, height, fit: move(face, edges, -height / 20, fit)
    )
    with pytest.raises(ToleranceError, match="whole thickness"):
        make_skin(Part.makeSphere(50), thickness=3, tolerance=50)


def test_the_stated_error_holds_between_the_probes():
    result = run(Part.makeSphere(1000), Options(thickness=20, side="outside"))
    (surface,) = result.detail.skin.surfaces
    points = surface.grid_frames(*np.linspace(*surface.domain, 500).T)[0]
    error = np.abs(np.linalg.norm(points, axis=-1) - 1020).max()
    assert error <= float(re.search(r"within (\S+) mm", result.lines[1])[1]) <= 1.2 * error
    assert "boat" not in result.lines[-1]


def test_a_bump_between_the_probes_is_climbed(monkeypatch):
    made = []

    def bumped(*given):
        new = moving.move_face(*given)
        poles = new.surface.poles.copy()
        poles[2, 2] *= 1.01
        made.append(Surface(new.surface.knots, poles))
        return replace(new, surface=made[0])

    monkeypatch.setattr(wall, "move_face", bumped)
    result = run(Part.makeSphere(50), Options(thickness=3, side="outside", tolerance=2))
    points = made[0].grid_frames(*np.linspace(*made[0].domain, 500).T)[0]
    error = np.abs(np.linalg.norm(points, axis=-1) - 53).max()
    assert result.figures["max_deviation_mm"] == pytest.approx(error, rel=0.001)


def test_a_fused_hull_is_refused_at_a_place_on_it():
    hull = design_hull(length=10000, beam=3000, depth=1500, draft=500, block=0.42)
    fused = hull.fuse(Part.makeBox(600, 100, 900, Vector(4500, -50, -600)))
    with pytest.raises(ToleranceError, match=r"knife edge .* skin each part first") as caught:
        make_skin(fused, thickness=5, side="outside")
    assert distances(fused.Shells[0], [Vector(*caught.value.place)])[0] < 0.01


def test_a_small_flat_tip_lets_a_sharp_wing_have_its_skin(tmp_path):
    wing = make_foil(root=600, tip=60, span=900, sharp=True)
    skin, error = make_skin(wing, thickness=1, side="outside")
    assert error < 0.02
    assert [len(solid.Shells) for solid in through_file(skin, tmp_path).Solids] == [2]
