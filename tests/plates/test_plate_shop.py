"""What the shop receives, read back from the files and held against closed forms."""

import csv
import re
import zlib
from itertools import combinations

import ezdxf
import numpy as np
import Part
import pytest
import shapely
from FreeCAD import Vector

from hullworkbench import InputError, load_shape
from hullworkbench.jobs.surfaces import plates
from hullworkbench.jobs.surfaces.dividing import plate_shapes
from hullworkbench.plates.nesting import nest
from hullworkbench.progress import listening
from hullworkbench.reports.plate_patterns import sixteenths

X = Vector(1, 0, 0)


def run(shape, folder=None, **options):
    result = plates.run(shape, [], plates.Options(**options))
    if folder:
        result.write(folder, "")
    return result


def lines(path, layer):
    found = ezdxf.readfile(path).modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
    return [np.array(line.get_points("xy")) for line in found]


def table(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def face_of(point, us, vs):
    surface = Part.BSplineSurface()
    surface.interpolate([[Vector(*point(u, v)) for v in vs] for u in us])
    return surface.toShape()


def bowed(radius):
    """Six metres by one, bent to 4 m across and to `radius` along."""
    return face_of(
        lambda x, y: (x, 3000 + y, y**2 / 8000 + x**2 / (2 * radius)),
        np.linspace(-3000, 3000, 9),
        np.linspace(-500, 500, 9),
    )


def flat(*corners):
    return Part.Face(Part.makePolygon([Vector(*corner) for corner in (*corners, corners[0])]))


def heats(folder):
    rows = table(folder / "heating.csv")
    values = np.array([list(row.values())[2:] for row in rows], float)
    return {row["Kind"] for row in rows}, values[:, :4].reshape(-1, 2, 2), values[:, 4]


@pytest.mark.parametrize("width", [0.001, 0.05, 3, 60])
def test_a_thin_face_does_not_divide_a_plate(width, tmp_path):
    tube = Part.makeCylinder(2000, 8000, Vector(0, 9000, 0), X).Faces[0].Surface
    ends = 0, 4000, 4000 + width, 8000
    faces = [tube.toShape(0, 1, *ends[at : at + 2]) for at in range(3)]
    faces[2].reverse()
    assert run(Part.Compound(faces), tmp_path, thickness=0).figures["plates"] == 1
    (outline,) = lines(next(tmp_path.glob("*.dxf")), "OUTLINE")
    assert shapely.Polygon(outline).area == pytest.approx(8000 * 2000, rel=1e-5)
    assert shapely.Polygon(outline).length == pytest.approx(20_000, rel=1e-5)


@pytest.mark.parametrize(("width", "count"), [(40, 1), (150, 2)])
def test_a_narrow_strip_is_bent_from_its_neighbour(width, count, tmp_path):
    keel = flat((0, 0, 0), (5000, 0, 0), (5000, width, 0), (0, width, 0))
    side = flat((0, width, 0), (5000, width, 0), (5000, width + 800, 600), (0, width + 800, 600))
    result = run(Part.Compound([keel, side]), tmp_path, thickness=10)
    assert result.figures["plates"] == count
    if count == 1:
        (outline,), (bend,) = (
            lines(tmp_path / "P01-01.dxf", of) for of in ("OUTLINE", "BEND_LINES")
        )
        flange = width + 5 * np.arctan(0.75)
        assert np.ptp(outline, axis=0) == pytest.approx([5000, 1000 + flange], abs=0.05)
        assert np.abs(outline[:, 1] - bend[0, 1]).min() == pytest.approx(flange, abs=0.05)
        assert "bend 37 deg up" in (tmp_path / "P01-01.dxf").read_text()


def test_a_butt_that_would_leave_a_strip_is_named_and_can_be_forced():
    side = flat((0, 900, 0), (5000, 900, 0), (5000, 900, 1000), (0, 900, 1000))
    assert "run on past a butt" in run(side, butts=(4950.0,)).warnings[0]
    assert run(side, butts=(4950.0,), narrowest=40.0).figures["plates"] == 2


def test_a_cap_is_one_loop_and_shrinks_at_its_edge_as_a_sphere_must(tmp_path):
    angle = np.radians(12)
    cap = Part.makeSphere(5000, Vector(0, 9000, 0), Vector(0, 0, 1), 78, 90).Faces[0]
    run(cap, tmp_path, thickness=0)
    (outline,) = lines(tmp_path / "P01-01.dxf", "OUTLINE")
    radii = np.linalg.norm(outline - shapely.Polygon(outline).centroid.coords[0], axis=1)
    assert radii == pytest.approx(5000 * angle, abs=0.3)
    kinds, ends, shrinkage = heats(tmp_path)
    assert kinds == {"triangle"}
    assert shrinkage.sum() == pytest.approx(2 * np.pi * 5000 * (angle - np.sin(angle)), rel=0.03)
    lost = np.pi * 5000**2 * (angle**2 - 2 * (1 - np.cos(angle)))
    depths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    assert shrinkage @ depths / 2 == pytest.approx(lost, rel=0.05)


def test_a_saddle_shrinks_along_its_middle_as_a_parabola(tmp_path):
    run(bowed(-40_000), tmp_path, thickness=0)
    kinds, ends, shrinkage = heats(tmp_path)
    assert kinds == {"line"}
    # Away from the ends of a long strip, the strain along it is |K| (b² - y²) / 2.
    middles, spans = ends.mean(axis=1), np.abs(ends[:, 1] - ends[:, 0])
    across = (spans[:, 0] < 1) & (np.abs(middles[:, 0] - 3000) < 1500)
    spacing = np.diff(np.unique(middles[across, 0])).mean()
    y, reach = middles[across, 1] - ends[..., 1].max() / 2, spans[across, 1]
    wanted = (500**2 - y**2 - reach**2 / 12) / 2 / (4000 * 40_000) * spacing
    assert across.sum() > 20
    assert shrinkage[across] == pytest.approx(wanted, abs=0.1 * wanted.max())


@pytest.mark.parametrize("radius", [40_000, -40_000])
def test_templates_show_the_bow_along_a_plate(radius, tmp_path):
    run(bowed(radius), tmp_path)
    rows = table(tmp_path / "templates.csv")
    first, middle, last = (float(row["Height at the sight line (mm)"]) for row in rows)
    # The marked side is down, so a plate that sags has its shortest template in the middle.
    assert (first + last) / 2 - middle == pytest.approx(2400**2 / (2 * radius), abs=0.15)
    sights = lines(tmp_path / "P01-01.dxf", "TEMPLATE_SIGHTS")
    assert [np.ptp(own[:, 1]) for own in sights] == pytest.approx([first, middle, last], abs=0.1)


def test_the_roll_lines_of_a_cone_point_at_its_apex(tmp_path):
    cone = Part.makeCone(1500, 700, 3000, Vector(0, 9000, 0), X, 100).Faces[0]
    run(cone, tmp_path, thickness=0)
    rolls = lines(tmp_path / "P01-01.dxf", "ROLL_LINES")
    assert len(rolls) >= 5
    lengths = [np.linalg.norm(own[-1] - own[0]) for own in rolls]
    assert lengths == pytest.approx([np.hypot(800, 3000)] * len(rolls), abs=0.2)
    normals = np.array([(own[-1] - own[0])[::-1] * [-1, 1] for own in rolls]) / lengths[0]
    reaches = np.einsum("ij,ij->i", normals, [own[0] for own in rolls])
    assert normals @ np.linalg.lstsq(normals, reaches, rcond=None)[0] == pytest.approx(
        reaches, abs=1
    )


def test_a_hemisphere_becomes_a_cap_and_petals_whose_edges_agree(tmp_path):
    dome = Part.makeSphere(1000, Vector(), X, 0, 90).Faces[0]
    result = run(dome, tmp_path)
    assert (result.figures["plates"], result.figures["max_strain"] < 0.05) == (13, True)
    assert result.figures["area_m2"] == pytest.approx(2 * np.pi, rel=1e-4)
    formed = np.reshape(
        [float(r["Formed length (mm)"]) for r in table(tmp_path / "joints.csv")], (-1, 2)
    )
    assert len(formed) == 24
    assert formed[:, 0] == pytest.approx(formed[:, 1], abs=0.2)
    cap = np.radians(26)
    assert formed[:, 0].sum() == pytest.approx(
        12_000 * (np.pi / 2 - cap) + 2000 * np.pi * np.sin(cap), rel=0.01
    )
    assert load_shape(tmp_path / "plates.step").Area == pytest.approx(2e6 * np.pi, rel=1e-3)


def barge():
    """Both sides of a parallel body, with a bilge of 1.5 m."""
    turn = 1500 * (1 - 0.5**0.5)
    corners = [
        Vector(0, *at)
        for at in ((0, 0), (5000, 0), (6500 - turn, turn), (6500, 1500), (6500, 6000))
    ]
    edges = [
        Part.makeLine(*corners[:2]),
        Part.Arc(*corners[1:4]).toShape(),
        Part.makeLine(*corners[3:]),
    ]
    half = Part.Wire(edges).extrude(30_000 * X)
    return Part.Compound([half, half.mirror(Vector(), Vector(0, 1, 0))])


def test_strakes_follow_the_bottom_the_bilge_and_the_side(tmp_path):
    steps = []
    with listening(lambda step, done: steps.append(step)):
        result = run(barge(), tmp_path, largest=(12e3, 3e3), waterlines=(2000.0,))
    made = result.detail.plates
    bay = [plate for plate in made if plate.name.startswith("P02")]
    assert [plate.kind for plate in bay] == ["flat", "flat", "single curvature", "flat", "flat"]
    assert bay[2].size == pytest.approx([10_000, 1505 * np.pi / 2], abs=40)
    assert sum(bool(plate.original) for plate in made) == len(made) / 2 == 15
    assert "Drawing the plates: P02-03" in steps
    # The same waterline and the same match marks, in drawings that are each other turned over.
    for side in "PS":
        (level,) = lines(tmp_path / f"{side}02-04.dxf", "WATERLINES")
        height = 2000 - bay[3].mesh.points[:, 2].min()
        assert level[:, 1] == pytest.approx(
            height if side == "P" else bay[3].width - height, abs=0.05
        )
        marks = np.array([mark[0] for mark in lines(tmp_path / f"{side}02-04.dxf", "MATCH_MARKS")])
        lower, upper = (np.sort(marks[np.abs(marks[:, 1] - y) < 0.1, 0]) for y in (0, bay[3].width))
        assert len(lower) >= 5
        assert np.diff(lower) == pytest.approx(10_000 / len(lower), abs=2)
        assert upper[0] == pytest.approx(5000 / len(upper), abs=2)
    drawing = ezdxf.readfile(tmp_path / "expansion/shell.dxf")
    assert not drawing.audit().has_errors
    assert {plate.name for plate in made} <= {
        t.dxf.text for t in drawing.modelspace().query("TEXT")
    }
    bilges = lines(tmp_path / "expansion/shell.dxf", "SINGLE_CURVATURE")
    assert np.abs(bilges[0][:, 1]).max() == pytest.approx(5000 + 750 * np.pi, abs=60)
    cut = [
        shapely.Polygon(own) for path in tmp_path.glob("sheets/*") for own in lines(path, "OUTLINE")
    ]
    assert len(cut) == len(made)
    used = sum(own.area for own in cut) / 36e6 / result.figures["sheets"]
    assert float(table(tmp_path / "sheets.csv")[-1]["Yield (%)"]) == pytest.approx(
        100 * used, abs=0.01
    )
    shapes = plate_shapes(result.detail)
    for plate, shape in zip(made, shapes, strict=True):
        assert shape.isValid()
        assert np.sign(shape.CenterOfGravity.y) == np.sign(plate.middle[1])


def test_an_open_shape_says_its_inside_and_an_upright_cone_gets_level_templates(tmp_path):
    cone = Part.makeCone(1500, 900, 1400, Vector(), Vector(0, 0, 1), 100).Faces[0]
    results = [run(cone, tmp_path, inside_out=flip) for flip in (True, False)]
    signs = [re.search(r"to face (.)", " ".join(own.lines))[1] for own in results]
    assert sorted(signs) == ["+", "-"]
    assert "z," in (tmp_path / "templates.csv").read_text()


def test_sides_that_differ_are_not_mirrored():
    port, starboard = barge().SubShapes
    holed = starboard.cut(Part.makeCylinder(150, 9000, Vector(15e3, 0, 2500), Vector(0, -1, 0)))
    made = run(Part.Compound([port, holed]), largest=(12e3, 3e3)).detail.plates
    assert not any(plate.original for plate in made)
    assert [plate.name for plate in made if len(plate.outline) > 1] == ["S02-04"]


@pytest.mark.parametrize("seed", range(3))
def test_nested_parts_keep_their_gap_and_stay_on_the_sheet(seed):
    random, stock = np.random.default_rng(seed), np.array([3000.0, 1500])
    sizes = random.uniform(100, [2500, 1300], (40, 1, 2))
    parts = [*shapely.convex_hull(shapely.multipoints(random.random((40, 7, 2)) * sizes))]
    sheets, left = nest([*parts, shapely.box(0, 0, 2000, 2000)], stock, 15, False)
    assert left == [40]
    assert sorted(own.part for sheet in sheets for own in sheet.placed) == list(range(40))
    assert sum(part.area for part in parts) > 0.45 * len(sheets) * stock.prod()
    for sheet in sheets:
        laid = [
            shapely.Polygon(parts[at].exterior.coords @ turn + shift)
            for at, turn, shift in sheet.placed
        ]
        assert all(shapely.box(-1e-3, -1e-3, *stock + 1e-3).contains(part) for part in laid)
        assert all(one.distance(other) >= 15 for one, other in combinations(laid, 2))


def punt():
    """Four metres long, with upright sides that close in by 1 in 20, and a transom."""
    aft, fore = (
        [(x, y, z) for y, z in ((-b, 400), (-b, 0), (b, 0), (b, 400))]
        for x, b in ((0, 550), (4000, 350))
    )
    return Part.Compound(
        [flat(*aft), *(flat(aft[i], aft[i + 1], fore[i + 1], fore[i]) for i in range(3))]
    )


def test_a_plywood_boat_gets_whole_panels_scarfs_moulds_and_patterns(tmp_path):
    result = run(punt(), tmp_path, material="plywood", frames=(2000.0,), paper="a0")
    rows = table(tmp_path / "plates.csv")[:4]
    assert (result.figures["plates"], result.warnings) == (4, [])
    assert not any("heat" in row["Process"] for row in rows)
    assert result.figures["weight_kg"] == pytest.approx(punt().Area * 9 * 0.6e-6)
    cut = [
        shapely.Polygon(own) for path in tmp_path.glob("sheets/*") for own in lines(path, "OUTLINE")
    ]
    assert len(cut) == 7
    assert sum(own.area for own in cut) == pytest.approx(punt().Area + 72 * (900 + 800), rel=1e-5)
    skin = 9 * np.hypot(1, 0.05)
    (mould,) = lines(tmp_path / "moulds/mould-x2000.dxf", "OUTLINE")
    assert shapely.Polygon(mould).bounds == pytest.approx(
        [skin - 450, 9, 450 - skin, 400], abs=0.02
    )
    (transom,) = lines(next(tmp_path.glob("moulds/transom*")), "OUTLINE")
    assert np.ptp(transom, axis=0) == pytest.approx([1100 - 2 * skin, 391], abs=0.05)
    offsets = table(tmp_path / "offsets/P01-01.csv")
    assert {(row["Lower edge (mm)"], row["Upper edge (mm)"]) for row in offsets[:16]} == {
        ("0", "400")
    }
    pdf = (tmp_path / "patterns/P01-01.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 4
    page = zlib.decompress(re.search(rb"stream\n(.*?)\nendstream", pdf, re.S)[1]).decode()
    heights = {round(float(y) / 72 * 25.4, 1) for y in re.findall(r"\S+ (\S+) [ml]\b", page)}
    # The panel's edges, 400 mm apart on the paper, and the register marks.
    assert {20.0, 420.0, 15.0, 826.0} <= heights


def test_a_twisted_plywood_panel_says_where_and_how_much():
    result = run(bowed(-40_000), material="plywood", paper="a0")
    # A free strip needs |K| b² / 3 at its edges, which is 0.052 %.
    assert re.match(
        r"P01-01 is not developable: it needs 0\.0[56]\d% of strain, most at x", result.warnings[0]
    )


@pytest.mark.parametrize(
    ("length", "text"), [(0, "0' 0 0/16\""), (1027.1, "3' 4 7/16\""), (304.7, "1' 0 0/16\"")]
)
def test_sixteenths(length, text):
    assert sixteenths(length) == text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"stock": (2e3, 1e3), "gap": -1.0}, "gap is -1"),
        ({"largest": (2e3, 1e3), "margin": 500.0}, "too little"),
        ({"knuckle": 90.0}, "knuckle angle"),
        ({"material": "plywood", "scarf": 100.0}, "scarf of 900 mm"),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises(InputError, match=words):
        run(punt(), **options)


@pytest.mark.parametrize("name", ["series60", "ship160", "kcs"])
def test_real_hulls_are_covered_by_plates_that_can_be_made(name, data):
    hull = load_shape(data / f"surfaces/{name}.igs")
    made = run(hull, largest=(12e3, 3e3)).detail.plates
    assert sum(plate.shape.area for plate in made) == pytest.approx(hull.Area, rel=0.005)
    assert all((plate.size <= [12e3, 3e3]).all() for plate in made)
    assert np.mean([plate.width < 100 or not plate.can_be_formed for plate in made]) <= 0.02
