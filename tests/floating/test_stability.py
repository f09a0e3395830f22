"""Floating positions and righting levers, against closed forms and another way of summing."""

import csv

import numpy as np
import Part
import pytest
from bodies import Strips, box, plated_box, prism_lever, triangles
from FreeCAD import Vector
from scipy.integrate import quad

import hullworkbench
from hullworkbench import InputError, design_hull, save_shape, stability
from hullworkbench.jobs.floating import hydrostatics
from hullworkbench.jobs.floating import stability as job
from hullworkbench.readers.sheet import Sheet
from hullworkbench.readers.weights import weights_in

HEELS = range(0, 181, 15)
SECTION = np.array([(-2e3, 0), (2e3, 0), (2e3, 2e3), (-2e3, 2e3)])
BM = 4000**2 / 12e3


def floated(mass, cg, **options):
    return hydrostatics.run(box(), None, hydrostatics.Options(mass=mass, cg=cg, **options))


def weights(text):
    return weights_in(Sheet.of("weights", [line.split(";") for line in text.splitlines()]))


def test_a_box_follows_the_wall_sided_formula():
    found = stability(box(), mass=82, cg=(10e3, 0, 1200), heels=[-20, 0, 5, 15, 25])
    heels, height = np.radians(np.abs(found.heels)), 500 + BM - 1200
    assert found.levers == pytest.approx(
        (height + BM * np.tan(heels) ** 2 / 2) * np.sin(heels), abs=0.01
    )
    assert found.metacentric_height == pytest.approx(height)


@pytest.mark.parametrize("draft", [100, 1000, 1950])
def test_a_box_right_round_in_every_form(draft):
    expected = [prism_lever(SECTION, 4000 * draft, 900, heel) for heel in HEELS]
    half = plated_box(np.random.default_rng(0), half=True)
    for model in (box(), half, triangles(box())):
        found = stability(model, mass=0.082 * draft, cg=(10e3, 0, 900), heels=HEELS)
        assert found.levers == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_cylinder_turns_about_its_axis(share):
    cylinder = Part.makeCylinder(5e3, 60e3, Vector(0, 700, 5e3), Vector(1, 0, 0))
    mass = share * 1.025 * np.pi * 25 * 60
    found = stability(cylinder, mass=mass, cg=(31e3, 700, 4e3), heels=HEELS)
    miss = np.abs(found.levers - 1000 * np.sin(np.radians(HEELS))).max()
    assert miss < 1 and miss < found.lever_error
    assert found.vanishing_heel is None and found.heel_of_greatest == pytest.approx(90, abs=1)


@pytest.mark.slow
def test_a_ship_agrees_with_the_kernels_sections_right_round():
    ship = design_hull(length=100e3, beam=16e3, depth=9e3, draft=6e3, block=0.72, bulb=True)
    places = 100e3 * np.array([0, 0.04, 0.12, 0.3, 0.7, 0.88, 0.96, 1])
    strips, centre = Strips(ship, places, 6), np.array([48e3, 0, 6e3])
    heels = [10, 30, 50, 90, 130, 170]
    found = stability(ship, mass=6000, cg=centre, heels=heels)
    expected = [strips.lever(6000e9 / 1.025, centre, heel) for heel in heels]
    assert found.levers == pytest.approx(expected, abs=3)
    assert np.ptp(found.trim_angles) > 0.3


@pytest.mark.parametrize(("flooding", "moment"), [(None, 0), (35, 8.2), (20, 0)])
def test_the_criteria_are_those_of_the_true_curve(flooding, moment):
    def lever(heel):
        return prism_lever(SECTION, 4e6, 1200 + 1000 * moment / 82, heel) / 1000

    def area(first, last):
        return np.radians(quad(lever, min(first, last), last, epsabs=1e-5)[0])

    found = stability(
        box(), mass=82, cg=(10e3, 0, 1200), flooding_angle=flooding, free_surface=moment
    )
    last, heels = min(flooding or 40, 40), np.arange(0, (flooding or 60) + 0.01, 0.1)
    levers = np.array([lever(heel) for heel in heels])
    expected = [
        *(area(0, min(30, last)), area(0, last), area(30, last)),
        levers[heels >= 30].max(initial=0),
        pytest.approx(heels[levers.argmax()], abs=0.1),
        (500 + BM - 1200) / 1000 - moment / 82,
    ]
    for own, value in zip(found.criteria, expected, strict=True):
        assert own.attained == (value if own.unit == "°" else pytest.approx(value, abs=2e-5))
    assert [own.required for own in found.criteria] == [0.055, 0.09, 0.03, 0.2, 25, 0.15]
    assert all(own.is_met for own in found.criteria) == (flooding != 20)
    assert lever(found.vanishing_heel) == pytest.approx(0, abs=1e-3)


def test_a_list_is_judged_on_the_side_that_it_weakens():
    port, starboard = (stability(box(), mass=82, cg=(10e3, y, 1200)) for y in (200, -200))
    assert (port.side, starboard.side) == (-1, 1)
    assert port.heel_at_rest == pytest.approx(-starboard.heel_at_rest, abs=1e-3)
    attained = [[own.attained for own in found.criteria] for found in (port, starboard)]
    assert attained[0] == pytest.approx(attained[1], abs=1e-3)
    assert not port.criteria[0].is_met


def test_an_open_boat_says_where_its_rim_dips_and_a_top_heavy_one_fails():
    options = job.Options(mass=82, cg=(10e3, 0, 2600))
    result = job.run(plated_box(np.random.default_rng(0)), None, options)
    said = " ".join(result.warnings)
    assert f"dips at {np.degrees(np.arctan(0.5)):.1f}°" in said and "capsizes" in said
    assert not any(own["met"] for own in result.figures["criteria"])


def test_she_floats_where_buoyancy_lies_under_gravity():
    across, along = np.tan(np.radians(8)), 0.02
    radii = BM, 20e3**2 / 12e3
    kb = 500 + (radii[0] * across**2 + radii[1] * along**2) / 2
    cg = 10e3 - (radii[1] + kb - 900) * along, -(radii[0] + kb - 900) * across, 900
    found = floated(82, cg).detail[0]
    assert (found.draft, found.heel, found.trim) == pytest.approx((1000, 8, 400), abs=0.01)


def test_a_negative_gm_gives_the_angle_of_loll():
    result = floated(82, (10e3, 0, 500 + BM + 50))
    assert result.figures["heel_deg"] == pytest.approx(np.degrees(np.arctan((100 / BM) ** 0.5)))
    assert "lolls" in result.warnings[-1]


@pytest.mark.parametrize(
    ("mass", "cg", "others", "cause"),
    [
        (165, (10e3, 0, 900), {}, "sinks.*164 t"),
        (-1, (10e3, 0, 900), {}, "mass"),
        (82, (10e6, 0, 900), {}, "far from the shape"),
        (82, (19e3, 0, 900), {}, "finds no trim"),
        (82, (10e3, 0, 3000), {}, "capsizes"),
        (82, None, {}, "--cg"),
        (82, (10e3, 0, 900), {"draft": (1000,)}, "not both"),
    ],
)
def test_a_loading_that_cannot_float_is_refused(mass, cg, others, cause):
    with pytest.raises(InputError, match=cause):
        floated(mass, cg, **others)


def test_weights_are_summed_in_their_own_units():
    loading, notes = weights(
        "Departure\nItem;Weight (kg);LCG (mm);VCG;FSM (t·m)\n"
        "Hull;60000;9000;1,0;\nFuel;20 t;13 m;0,5;4\n\nTotal;80000;10000;0,875;4"
    )
    assert (loading.mass, loading.free_surface) == pytest.approx((80, 4000))
    assert loading.centre == pytest.approx([10e3, 0, 875])
    assert "no column of y" in notes[0] and "Row 6" in notes[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Item;Mass;x;z\nHull;60;;1", "row 2, column C"),
        ("Item;Mass;x;z\nHull;heavy;9;1", "row 2, column B"),
        ("Item;Mass;x;z\nHull;60 m;9;1", "is no mass"),
        ("Item;Mass (stone);x;z\nHull;60;9;1", "no known unit"),
        ("Item;Mass;x;LCG;z\nHull;60;9;9;1", "second column"),
        ("Hull;60;9;1", "no row of headings"),
    ],
)
def test_a_faulty_table_of_weights_is_refused_at_its_place(text, cause):
    with pytest.raises(InputError, match=cause):
        weights(text)


def test_the_command_writes_levers_cross_curves_and_criteria(command, tmp_path):
    save_shape(box(), tmp_path / "box.step")
    (tmp_path / "weights.csv").write_text("Item,Mass,x,y,z\nHull,41,8,0,1\nCargo,41,12,0,1.4\n")
    options = "--weights", tmp_path / "weights.csv", "--heel", "0:60:20", "--cross-curves", "41,123"
    report = command("stability", tmp_path / "box.step", *options, "-o", tmp_path / "gz.csv")
    rows = list(csv.reader((tmp_path / "gz.csv").read_text("utf-8-sig").splitlines()))
    heels, gz, _, light, deep = np.array(rows[1:5], float).T
    assert report["heel_deg"] == heels.tolist() == [0, 20, 40, 60]
    for found, area, height in ((gz, 4e6, 1200), (light, 2e6, 0), (deep, 6e6, 0)):
        expected = [prism_lever(SECTION, area, height, heel) / 1000 for heel in heels]
        assert found == pytest.approx(expected, abs=1e-4)
    assert report["gz_m"] == pytest.approx(gz, abs=1e-4) and report["criteria_met"]
    assert [row[-1] for row in rows[7:13]] == ["met"] * 6 and "watertight" in rows[-1][0]


@pytest.mark.parametrize(
    ("text", "mass", "y", "moment"),
    [
        ("Item;Weight;LCG;VCG;FS Mom (t.m)|A;10;1;1;|B;5;2;2;7", 15, 0, 7),
        ("Item;Weight;LCG;VCG;Transv. (m);F.S.M.|A;10;1;1;0.3 S;|B;5;2;2;0;7", 15, -0.2, 7),
        ("Item;Qty;Unit mass;Long. arm;Vert. arm|A;4;10;1;1|B;50%;6;2;2", 43, 0, 0),
        ("Item;Qty;Unit mass;Total mass;LCG;VCG|A;4;10;40;1;1", 40, 0, 0),
        (
            "Item;Mass;x;z|A;8;1;1|B;2;6;1|C;2;4;3|Deadweight;4;5;2|Displacement;12;2.33;1.33",
            12,
            0,
            0,
        ),
        ("Item;Mass;x;z|A;2;1;1|B;2;6;1|C;4;9;3", 8, 0, 0),
        ("Item;Mass;x;z;FSM|Stores;4;5;2;7|B;2;6;1;|C;2;4;3;3|D;1;1;1;", 5, 0, 7),
        ("Item;Mass;LCG;TCG;P/S;VCG|;(kg);(m);(m);;(m)|A;3000;1;2;S;1|B;1000;1;2;P;1", 4, -1, 0),
        ("Item;Mass;LCG;TCG (m) +Stbd;VCG;FSM tonne.m;FSM Type|A;3;1;2;1;5;Maximum", 3, -2, 5),
        ("Item;Mass;x;z|Total lightship;8;1;1|B;2;6;1", 10, 0, 0),
        ("Item;Weight (LT);LCG;VCG;FSM (ft-LT)|A;100;1;1;10", 101.605, 0, 3.0969),
    ],
)
def test_weights_are_read_as_people_head_and_sum_them(text, mass, y, moment):
    loading = weights(text.replace("|", "\n"))[0]
    found = loading.mass, loading.centre[1] / 1000, loading.free_surface / 1000
    assert found == pytest.approx((mass, y, moment), abs=1e-3)


def test_no_column_or_total_of_weights_is_dropped_in_silence():
    assert "not used: Cost." in weights("Item;Mass;x;z;Cost;L. Moment\nA;2;1;1;5;2")[1][1]
    for text, cause in [
        ("Item;Mass;x;z;Inertia (m4)\nA;2;1;1;5", "slack tanks"),
        ("Item;Qty;Mass;x;z\nA;40;2;1;1", "of one or of all"),
        ("Item;Mass;x;z\nA;2;1;1\nTotal stores;5;1;1", "no sum"),
    ]:
        with pytest.raises(InputError, match=cause):
            weights(text)


def test_the_beam_of_a_heeled_and_trimmed_box_is_its_breadth_along_the_water():
    found = hullworkbench.hydrostatics(Part.makeBox(60e3, 12e3, 9e3), draft=4e3, heel=20, trim=2e3)
    assert found.waterline_beam == pytest.approx(12_000 / np.cos(np.radians(20)))
