"""Shell plates: their layout, classes and developments."""

import csv
from dataclasses import replace

import ezdxf
import Mesh
import numpy as np
import Part
import pytest
from drawn import along, line
from FreeCAD import Vector

from hullworkbench import InputError, fit_hull, hull_shape, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.jobs.surfaces.dividing import make_plates, plate_shapes
from hullworkbench.objects.analysis import PlatingFeature
from hullworkbench.objects.feature import add_shape
from hullworkbench.plates.layout import Layout
from hullworkbench.plates.materials import PlateOptions
from hullworkbench.reports.plate_folder import write_plating

#: The edge between the example's faces runs close along the upper seam, and leaves thin pieces.
SHIP_LAYOUT = Layout((10e3, 40e3, 60e3, 90e3, 95e3), (2000.0, 4500.0), (6000.0,))
ALONG_X = Vector(0, 9000, 0), Vector(1, 0, 0)


def plates_of(shape, layout=None, **options):
    return make_plates(shape, layout or Layout(), PlateOptions(**options))


def drawn(plating, folder):
    """The first plate's polylines by layer."""
    write_plating(plating, folder)
    layers = {}
    for entity in ezdxf.readfile(sorted(folder.glob("*.dxf"))[0]).modelspace():
        found = entity.dxf.text if entity.dxftype() == "TEXT" else np.array(entity.get_points("xy"))
        layers.setdefault(entity.dxf.layer, []).append(found)
    return layers


def perimeter(loop):
    return np.linalg.norm(loop - np.roll(loop, 1, axis=0), axis=1).sum()


@pytest.mark.parametrize(("height", "kind"), [(0.02, "flat"), (1.0, "single curvature")])
def test_a_fits_ripples_do_not_send_a_flat_plate_to_the_rolls(height, kind):
    wavy = Part.BSplineCurve()
    wavy.interpolate([Vector(x, 0, height * (-1) ** (x // 200)) for x in range(0, 2001, 200)])
    (plate,) = plates_of(wavy.toShape().extrude(Vector(0, 900, 0)), thickness=0).plates
    assert plate.kind == kind


def test_the_least_radius_is_given_for_the_rolls():
    shell = Part.makeCylinder(1500, 3000, Vector(), Vector(0, 0, 1), 60).Faces[0]
    assert plates_of(shell).plates[0].least_radius == pytest.approx(1500)


def torus(start, stop):
    surface = Part.Toroid()
    surface.MajorRadius, surface.MinorRadius, surface.Center = 6000, 2000, Vector(0, 20_000, 0)
    return surface.toShape(0.2, 0.6, start, stop)


@pytest.mark.parametrize("degrees", [30, 90, 170])
def test_a_cylinder_develops_at_mid_thickness(degrees, tmp_path):
    plating = plates_of(
        Part.makeCylinder(1000, 4000, *ALONG_X, degrees).Faces[0],
        thickness=20,
        margin=25,
        frames=(1000.0, 3000.0),
    )
    (plate,), width = plating.plates, np.radians(degrees) * 1010
    layers = drawn(plating, tmp_path)
    assert np.ptp(layers["OUTLINE"][0], axis=0) == pytest.approx([4000, width], rel=1e-5)
    assert np.ptp(layers["MARGIN"][0], axis=0) == pytest.approx([4050, width + 50], rel=1e-4)
    assert (plate.kind, plate.roll_angle) == ("single curvature", 0)
    assert plating.max_strain < 1e-4
    assert plate.weight == pytest.approx(4000 * width * 20 * 7.85e-6, rel=1e-5)
    assert all(
        np.ptp(rolled, axis=0) == pytest.approx([4000, 0], abs=8) for rolled in layers["ROLL_LINES"]
    )
    marks = [mark for mark in layers["FRAMES"] if not isinstance(mark, str)]
    assert [mark[:, 0].mean() for mark in marks] == pytest.approx([1000, 3000], abs=0.05)
    chord, rise = (
        2000 * np.sin(np.radians(degrees / 2)),
        1000 * (1 - np.cos(np.radians(degrees / 2))),
    )
    assert np.ptp(layers["TEMPLATES"][0], axis=0) == pytest.approx([chord, rise + 150], abs=0.2)
    assert "INSIDE" in layers["TEXT"][1]


def test_a_cone_develops_true(tmp_path):
    plating = plates_of(Part.makeCone(1500, 700, 3000, *ALONG_X, 100).Faces[0], thickness=0)
    wanted = 2 * np.hypot(800, 3000) + np.radians(100) * (1500 + 700)
    assert perimeter(drawn(plating, tmp_path)["OUTLINE"][0]) == pytest.approx(wanted, rel=1e-5)


def test_a_plate_spans_faces_that_meet_smoothly(tmp_path):
    cylinder = Part.makeCylinder(1000, 4000, *ALONG_X, 90).Faces[0].Surface
    faces = [
        cylinder.toShape(*u, *v) for u in ((0, 0.6), (0.6, 1.5)) for v in ((0, 1700), (1700, 4000))
    ]
    plating = plates_of(Part.Compound(faces), thickness=0)
    assert len(plating.plates) == 1
    (outline,) = drawn(plating, tmp_path)["OUTLINE"]
    assert perimeter(outline) == pytest.approx(11_000, rel=1e-5)


def test_the_drawing_is_seen_from_the_inside():
    # Flat, with its outside towards +y, and with a corner cut off at the greatest x and z.
    corners = [(0, 0), (0, 1000), (2000, 1000), (3000, 500), (3000, 0), (0, 0)]
    (plate,) = plates_of(
        Part.Face(Part.makePolygon([Vector(x, 9000, z) for x, z in corners]))
    ).plates
    assert plate.facing == pytest.approx([0, 1, 0])
    assert plate.development(np.array([[3000, 9005, 500.0], [0, 9005, 1000]])) == pytest.approx(
        np.array([[3000, 500], [0, 1000]]), abs=1e-3
    )


@pytest.mark.parametrize(
    ("shape", "kind"),
    [
        (Part.makePlane(3000, 1000), "flat"),
        (torus(-0.4, 0.4), "convex"),
        (torus(2.7, 3.5), "saddle"),
        (torus(1.2, 2.0), "mixed"),
    ],
)
def test_classes(shape, kind):
    (plate,) = plates_of(shape).plates
    assert plate.kind == kind
    assert plates_of(shape, flat_radius=100.0).plates[0].kind == "flat"


def test_a_spherical_cap_has_the_least_strain_that_theory_allows():
    cap = Part.makeSphere(10_000, Vector(0, 30_000, 0), Vector(0, 0, 1), 80, 90).Faces[0]
    development = plates_of(cap, thickness=0, cold_strain=5).plates[0].development
    # The Airy function of a free disc gives the strains, to first order:
    # K(a2 - r2)/16 along the radius and K(a2 - 3 r2)/16 round it.
    assert development.stretch == pytest.approx(np.radians(10) ** 2 / 16, rel=0.1)
    assert development.shrink == pytest.approx(np.radians(10) ** 2 / 8, rel=0.1)


def test_a_whole_tube_gets_further_seams():
    plating = plates_of(Part.makeCylinder(1000, 4000, *ALONG_X).Faces[0], thickness=0)
    assert sum(plate.size.prod() for plate in plating.plates) == pytest.approx(
        4000 * 2000 * np.pi, rel=1e-4
    )
    assert "half a turn" in plating.warnings[0]


def test_a_largest_size_is_kept():
    face = torus(-0.7, 0.7)
    plating = plates_of(face, Layout(largest=(2000, 1000)))
    assert all((plate.size <= [2000, 1000]).all() for plate in plating.plates)
    assert plating.totals()["all"][1] == pytest.approx(face.Area, rel=1e-4)


def test_curves_divide_a_face():
    face = (
        Part.makeCylinder(1000, 4000, Vector(0, 0, 1000), Vector(1, 0, 0))
        .Faces[0]
        .Surface.toShape(np.pi, 1.5 * np.pi, 0, 4000)
    )
    on_face = along(lambda t: face.valueAt(np.pi * (1 + t / 2), 1000 + 1000 * t))
    side_view = line((3000, 0, -3000), (3000, 0, 3000))
    plating = plates_of(face, Layout(curves=[on_face, side_view]))
    shares = [
        plate.areas.sum() / face.Area
        for plate in sorted(plating.plates, key=lambda plate: plate.middle[0])
    ]
    assert shares == pytest.approx([0.375, 0.375, 0.25], abs=1e-3)


@pytest.fixture(scope="module")
def plated():
    hull = hull_shape(fit_hull(read_offsets(SHIP, profile=SHIP_PROFILE)))
    plating = make_plates(hull, SHIP_LAYOUT, PlateOptions(prefix="=1+"))
    return hull, plating, plate_shapes(plating)


def test_a_hull_is_plated_whole(plated):
    hull, plating, faces = plated
    # From a mesh, because FreeCAD's own integration is coarse on faces of many knots.
    meshed = [Mesh.Mesh(face.copy().tessellate(face.Area**0.5 / 5000)).Area for face in faces]
    area = Mesh.Mesh(hull.copy().tessellate(5)).Area
    assert plating.totals()["all"][1] == pytest.approx(area, rel=1e-3)
    assert all(face.isValid() for face in faces)
    areas = [plate.areas.sum() for plate in plating.plates]
    assert areas == pytest.approx(meshed, rel=1e-3)
    kinds = {plate.name: plate.kind for plate in plating.plates if plate.name.startswith("=1+P03")}
    assert list(kinds.values())[:3] == ["flat", "single curvature", "flat"]
    parts = plating.parts()
    deck = sum(face.Area for face in hull.Faces if face.BoundBox.ZMin > 8999)
    transom = sum(face.Area for face in hull.Faces if face.BoundBox.XMax < 1)
    assert (parts["deck"][1], parts["flat ends"][1]) == pytest.approx((deck, transom), rel=1e-3)
    assert parts["shell"][1] == pytest.approx(area - deck - transom, rel=1e-3)


def test_names_of_plates_stay_text(plated, document, tmp_path):
    plating, faces = replace(plated[1], plates=plated[1].plates[:3]), plated[2][:3]
    write_plating(plating, tmp_path)
    rows = list(csv.reader((tmp_path / "plates.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1][0] == "'=1+C01-01"
    assert sum(float(row[4]) for row in rows[1 : len(faces) + 1]) == pytest.approx(
        float(rows[-3][4]), abs=0.02
    )
    assert len(list(tmp_path.glob("*.dxf"))) == len(faces)
    PlatingFeature.add(document, Source=add_shape(document, faces[0], "Side"), Prefix="=1+")
    assert document.Table.get("A2") == document.Plate.Label
    assert document.Plate.Label.startswith("=1+C")


def test_plates_keep_between_their_butts_and_both_sides_get_the_same(plated):
    plates = plated[1].plates
    for plate in plates:
        for axis in (0, 2):
            at, planes = plate.mesh.points[:, axis], SHIP_LAYOUT.planes(axis)
            assert not ((at.min() + 5 < planes) & (planes < at.max() - 5)).any(), plate.name
    port, starboard = (
        np.array([plate.size for plate in plates if side in plate.name]) for side in "PS"
    )
    assert port == pytest.approx(starboard, abs=2)


def test_a_plate_of_great_strain_is_named():
    dome = Part.makeSphere(1000, Vector(0, 3000, 0), Vector(0, 0, 1), 30, 90).Faces[0]
    given = Layout(seams=(500.0,))
    assert "Divide them further: P01-01" in plates_of(dome, given, thickness=0).warnings[-1]


def test_a_tight_spot_is_named_and_does_not_stand_for_its_plate():
    steps = np.concatenate([[0, 10, 20, 30, 40], np.linspace(60, 3000, 6)])
    surface, knots = Part.BSplineSurface(), [0, *steps[2:-2], 3000]
    poles = [[Vector(x, 5000 + y, 25.0 * (x == y == 10)) for y in steps] for x in steps]
    repeats = [4, *[1] * (len(knots) - 2), 4]
    surface.buildFromPolesMultsKnots(poles, repeats, repeats, knots, knots, False, False, 3, 3)
    plating = plates_of(surface.toShape(), thickness=0)
    (plate,) = plating.plates
    assert plate.strain < 0.01
    assert np.linalg.norm(plate.development.peak_at - [0, 5000, 0]) < 50
    assert "P01-01 has a tight spot" in plating.warnings[0]


def test_a_butt_beyond_the_hull_is_named():
    with pytest.raises(InputError, match="butt at x = 50 m misses"):
        plates_of(Part.makePlane(3000, 1000), Layout(butts=(50_000.0,)))
