"""Rudders and keels, against the formula of their sections."""

import numpy as np
import Part
import pytest
from measuring import face_points, through_file

from hullworkbench import InputError, design_hull, make_foil
from hullworkbench.network.foil import naca_section
from hullworkbench.objects.network import FoilFeature
from hullworkbench.readers.foil_sections import read_foil_section


def half_thickness(x, thickness):
    return (
        5
        * thickness
        * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    )


def test_a_rudder_has_its_section_at_every_height(command, tmp_path):
    path = tmp_path / "rudder.step"
    sizes = "--root", 1.2, "--tip", "800mm", "--span", 2, "--sweep", 15, "--at", "5,0,1"
    assert command("foil", "--naca", "0018", *sizes, "-o", path)["area_m2"] == pytest.approx(2)
    solid = Part.read(str(path)).Solids[0]
    assert solid.isValid()
    x, y, z = face_points(solid, 15).T
    chord = 1200 - (1000 - z) / 5
    along = (5000 - (1000 - z) * np.tan(np.radians(15)) - x) / chord
    is_side = (along > 0.01) & (along < 0.999)
    wanted = chord[is_side] * half_thickness(along[is_side], 0.18)
    assert np.abs(y[is_side]) == pytest.approx(wanted, abs=0.03)
    assert solid.Volume == pytest.approx(0.68508 * 0.18 * 2000 * (1e6 + 400**2 / 12), rel=1e-3)


@pytest.mark.parametrize(("number", "camber", "at"), [("4412", 0.04, 0.4), ("23012", 0.0184, 0.15)])
def test_camber_is_where_the_number_says(number, camber, at):
    section = naca_section(f"NACA {number}")
    middle = (section + section[::-1]) / 2
    x, y = middle[middle[:, 1].argmax()]
    assert (x, 100 * y) == pytest.approx((at, 100 * camber), abs=0.015)


@pytest.mark.parametrize(
    "options", [{"sharp": True, "naca": "2415"}, {"tip": 0.0}, {"tip_naca": "0009", "sweep": 50}]
)
def test_other_forms_are_valid_solids(options, tmp_path):
    foil = through_file(make_foil(root=600, span=900, **options), tmp_path)
    assert foil.Solids[0].isValid()
    assert foil.optimalBoundingBox().ZLength == pytest.approx(900, abs=0.1)


def test_a_keel_fuses_to_a_hull():
    hull = design_hull(length=8000, beam=2500, depth=1200, draft=400, block=0.42)
    keel = make_foil(naca="0012", root=1200, tip=800, span=1400, sweep=20, at=(4500, 0, 200))
    fused = hull.fuse(keel)
    assert fused.isValid()
    assert len(fused.Solids) == 1
    assert 0.75 * keel.Volume < fused.Volume - hull.Volume < 0.9 * keel.Volume


def test_a_foil_follows_its_properties(document):
    foil = FoilFeature.add(document, Root=500, Span=800)
    volume = foil.Shape.Volume
    foil.Naca, foil.Span = "0018", 1600
    document.recompute()
    assert foil.Shape.Volume == pytest.approx(3 * volume, rel=1e-3)


X = np.array([0, 1.25, 2.5, 5, 10, 20, 30, 40, 60, 80, 90, 100]) / 100
Y = half_thickness(X, 0.15)
LOOP = np.column_stack([np.append(X[::-1], X[1:]), np.append(Y[::-1], -Y[1:])])


def rows(values, between=" ", mark="."):
    return "".join(
        between.join(f"{v:.6f}".replace(".", mark) for v in row) + "\n" for row in values
    )


LAYOUTS = {
    "selig": "NACA 0015\n" + rows(LOOP),
    "backwards and closed": rows([*LOOP[::-1], LOOP[-1]], "\t"),
    "lednicer": "NACA 0015\n12. 12.\n\n"
    + rows(zip(X, Y, strict=True))
    + "\n"
    + rows(zip(X, -Y, strict=True)),
    "half breadths in per cent": "x;y\n" + rows(100 * np.column_stack([X, Y]), ";", ","),
    "three columns": "Station,Upper,Lower\n" + rows(250 * np.column_stack([X, Y, -Y]), ","),
    "from the nose, in space": rows(np.pad(np.vstack([LOOP[11:], LOOP[:12]]), ((0, 0), (1, 0)))),
    "nose to the right": rows(LOOP * [-1, 1]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_section_file_is_read_in_any_layout(layout, tmp_path):
    (path := tmp_path / "section.dat").write_text(LAYOUTS[layout])
    points, note = read_foil_section(path)
    assert points == pytest.approx(LOOP, abs=1e-6)
    assert "15.0 % thick" in note


def test_a_short_table_gives_the_section_between_its_points(tmp_path):
    (path := tmp_path / "section.dat").write_text(LAYOUTS["selig"])
    x, y, _ = face_points(make_foil(section=path, root=1000, span=1000), 40).T
    is_side = (x < -15) & (x > -999)
    assert np.abs(y[is_side]) == pytest.approx(
        1000 * half_thickness(-x[is_side] / 1000, 0.15), abs=0.5
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.300000 0.075022", "0.300000 O.075022", "line 7: .* should be 2 numbers"),
        ("1.000000 0.001575", "n/a 0.001575", "line 2: .* should be 2 numbers"),
        ("0.300000 0.075022", "0.030000 0.075022", "x turns back"),
        ("0.300000 0.075022", "0.300000 -0.095022", "line 7: the two sides"),
    ],
)
def test_a_faulty_row_is_named(old, new, message, tmp_path):
    (path := tmp_path / "section.dat").write_text(LAYOUTS["selig"].replace(old, new))
    with pytest.raises(InputError, match=message):
        read_foil_section(path)
