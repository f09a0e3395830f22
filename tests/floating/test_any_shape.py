"""Solids, loose faces and meshes, wherever they lie, give the figures of what they enclose."""

import numpy as np
import Part
import pytest
from bodies import box, plate, plated_box, triangles
from FreeCAD import Vector

from hullworkbench import InputError, hydrostatics, load_shape, save_shape
from hullworkbench.jobs.floating import hydrostatics as job

BOX = {
    "volume": 80e9,
    "km_transverse": 500 + 4000**2 / 12e3,
    "wetted_area": 128e6,
    "midship_coefficient": 1,
    "block_coefficient": 1,
    "tonnes_per_cm": 0.82,
    "moment_to_trim": 82 * 20**2 / 12 / 2000,
}


def figures(model, draft=1000.0, **options):
    result = job.run(model, None, job.Options(draft=(draft,), **options))
    return result.detail[0], " ".join(result.warnings)


def is_the_box(found):
    return {name: getattr(found, name) for name in BOX} == pytest.approx(BOX, rel=1e-5)


def shuffled(corners, random):
    turned = random.random(len(corners)) < 0.5
    return random.permutation(np.where(turned[:, None, None], corners[:, ::-1], corners))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("form", ["solid", "plates", "half", "mesh", "open mesh", "half mesh"])
def test_a_box_is_the_same_in_every_form_and_place(form, seed):
    random = np.random.default_rng(seed)
    shape = box() if form in ("solid", "mesh") else plated_box(random, half="half" in form)
    shift = [(0, 0), (0, 2000), (-7e4, -1500), (1e6, 3e4)][seed]
    shape.translate(Vector(*shift, 0))
    found, said = figures(shuffled(triangles(shape), random) if "mesh" in form else shape)
    assert is_the_box(found)
    assert (found.lcb, found.tcb) == pytest.approx((10e3 + shift[0], shift[1]), abs=0.01)
    assert ("and mirrored there" in said) == ("half" in form)
    assert "hole" not in said


@pytest.mark.parametrize(
    ("missing", "place"),
    [
        ([("port", 1)], "x = 4 m to 8 m, y = 2 m, z = 0 m to 1 m"),
        ([("bottom", 3)], "x = 12 m to 16 m, y = -2 m to 2 m, z = 0 m"),
        ([("port", 0), ("starboard", 3)], "x = 12 m to 16 m, y = -2 m, z = 0 m to 1 m"),
    ],
)
def test_a_missing_plate_is_found_and_closed(missing, place):
    found, said = figures(plated_box(np.random.default_rng(1), missing))
    assert is_the_box(found) and f"below the waterline, at {place}" in said


def test_like_holes_in_both_sides_are_no_tunnel():
    sides = [Part.makeCylinder(300, 6000, Vector(5000, -3000, 500), Vector(0, 1, 0))]
    found, said = figures(box().Shells[0].cut(sides))
    assert is_the_box(found) and said.count("has a hole of 0.283 m²") == 2


def test_the_stated_error_covers_what_a_lid_may_cut_off():
    ends = [
        Part.makeCone(1000, 0, 1200, Vector(x, 0, 0), Vector(way, 0, 0))
        for x, way in ((0, -1), (4e3, 1))
    ]
    whole = Part.makeCylinder(1000, 4e3, Vector(), Vector(1, 0, 0)).fuse(ends)
    blunt = Part.Compound([face for face in whole.Faces if face.BoundBox.XMin > -1])
    found, said = figures(triangles(blunt, 5), 1000, baseline=-1000)
    assert "below the waterline, at x = 0 m" in said
    assert 0 < whole.Volume / 2 - found.volume < found.volume_error


def test_a_hole_above_the_water_is_not_mentioned():
    port = Part.makeCylinder(200, 2000, Vector(5000, 1000, 1500), Vector(0, 1, 0))
    found, said = figures(box().Shells[0].cut(port))
    assert is_the_box(found) and not said


def test_a_catamaran_and_unequal_hulls():
    hulls = [box(10e3, 1e3, 1e3, (0, 2e3, 0)), box(10e3, 2e3, 1e3, (0, -4e3, 0))]
    centre = (2500 * 1 - 3000 * 2) / 3
    inertia = 10e3 * sum(b**3 / 12 + b * (y - centre) ** 2 for b, y in ((1e3, 2500), (2e3, -3000)))
    undecked = Part.Compound([f for h in hulls for f in h.Faces if f.BoundBox.ZMin < 1])
    for model in (Part.Compound(hulls), undecked, triangles(undecked)):
        found = figures(model, 500)[0]
        expected = 15e9, centre, 250 + inertia / 15e9
        assert (found.volume, found.tcb, found.km_transverse) == pytest.approx(expected, rel=1e-5)


def test_sides_of_unequal_height_and_breadth():
    section = (-1e3, 1500), (-1e3, 0), (3e3, 0), (3e3, 2500)
    ends = [plate(*((x, *point) for point in section)) for x in (0, 20e3)]
    skin = Part.makePolygon([Vector(0, *point) for point in section]).extrude(Vector(20e3, 0, 0))
    found, said = figures(Part.Compound([*ends, *skin.Faces]))
    assert is_the_box(found) and not said


def test_what_lies_within_displaces_nothing():
    tank = box(2e3, 1e3, 500, (3e3, 0, 200))
    for model in (box().cut(tank), Part.Compound([box(), tank]), Part.Compound([box(), box()])):
        found, said = figures(model)
        assert is_the_box(found) and "lie within others" in said


def test_a_mesh_with_each_triangle_twice():
    corners = triangles(box())
    assert is_the_box(figures(np.concatenate([corners, corners[:, ::-1]]))[0])


def test_overlapping_parts_are_named_and_the_error_covers_them():
    found, said = figures(Part.Compound([box(), box(2e3, 500, 1e3, (5e3, 0, -500))]))
    assert "touch or overlap" in said
    assert found.volume_error > 0.8 * (found.volume - 80.5e9) > 0


def test_an_inner_deck_on_a_seam_is_never_counted_in_silence():
    lower, upper = box(depth=500), box(depth=1500, corner=(0, -2000, 500))
    faces = [*lower.Faces, *(face for face in upper.Faces if face.BoundBox.ZMax > 501)]
    with pytest.raises(InputError, match="enclose no one volume"):
        figures(Part.Compound(faces))


def test_figures_that_are_hardly_meant_come_with_their_cause():
    assert "--up y" in figures(box(20e3, 2e3, 4e3, (0, 0, -2e3)))[1]
    wedge = plate((0, 0, 3e3), (0, 2e3, 1e3), (0, 2e3, 5e3)).extrude(Vector(20e3, 0, 0))
    assert "--up y" in figures(wedge, 3e3)[1]
    upturned = Part.Compound([face for face in box().Faces if face.BoundBox.ZMax > 1])
    assert "give --up" in figures(upturned)[1]
    assert "0.25 m below the baseline" in figures(box(corner=(0, -2e3, -250)))[1]
    assert "is not mirrored" in figures(box(corner=(0, 0, 0)))[1]
    dinghy = box().cut(box(19.98e3, 3980, 2e3, (10, -1990, 10)))
    assert "full of water" in figures(dinghy)[1]
    with pytest.raises(InputError, match="flat"):
        figures(Part.makePlane(1000, 1000))


def test_a_sphere_is_within_the_error_that_is_stated():
    bowl = Part.makeSphere(1000, Vector(), Vector(0, 0, 1), -90, 0)
    found = hydrostatics(bowl, draft=700, baseline=-1000)
    miss = abs(found.volume - np.pi * 700**2 * (1000 - 700 / 3))
    assert miss < found.volume_error < 1e-4 * found.volume


def test_a_box_at_a_heel_and_a_trim():
    found = hydrostatics(box(), draft=1000, heel=10, trim=400)
    across, along = np.tan(np.radians(10)), 400 / 20e3
    shifts = 4000**2 / 12e3 * across, 20e3**2 / 12e3 * along
    assert (found.volume, found.draft, found.trim) == pytest.approx((80e9, 1000, 400))
    assert (found.tcb, found.lcb) == pytest.approx((-shifts[0], 10e3 - shifts[1]), abs=0.01)
    assert found.kb == pytest.approx(500 + (shifts[0] * across + shifts[1] * along) / 2)
    x, areas = found.sectional_areas.T
    assert areas == pytest.approx(4000 * (1000 - along * (x - 10e3)), rel=1e-3)


def test_bonjean_curves_of_a_cone():
    cone = Part.makeCone(1000, 500, 8000, Vector(0, 300, 1000), Vector(1, 0, 0))
    curves = job.run(cone, None, job.Options(draft=(1000,), bonjean=True)).figures["bonjean"]
    radius = 1 - np.array(curves["x_m"])[:, None] / 16
    angle = 2 * np.arccos(np.clip((1 - np.array(curves["height_m"])) / radius, -1, 1))
    assert curves["area_m2"] == pytest.approx(radius**2 / 2 * (angle - np.sin(angle)), abs=2e-3)


@pytest.mark.slow
def test_a_mesh_that_lies_on_its_side_goes_through_the_command(command, tmp_path):
    save_shape(box(20, 2, 4, (0, 0, -2)), tmp_path / "box.stl")
    options = "--units", "m", "--up", "y", "--draft", "0.5,1", "--bonjean"
    report = command("hydrostatics", tmp_path / "box.stl", *options, "-o", tmp_path / "all.svg")
    assert report["volume_m3"] == pytest.approx(80) and not report["warnings"]
    assert "Bonjean" in (tmp_path / "all.svg").read_text()


def test_a_half_hull_of_loose_faces_has_its_published_volume(data):
    found, said = figures(load_shape(data / "surfaces/kcs.igs"), 10_800)
    assert found.volume / 1e9 == pytest.approx(52_030, rel=5e-4)
    assert "mirrored" in said and said.count("has a hole") == 1  # The end of the stern tube.
