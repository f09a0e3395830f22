"""Gauge curves, soles, moulds and size runs."""

import ezdxf
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import distances, through_file
from scipy.spatial import cKDTree

from hullworkbench import InputError, fit_gauge, gauge_shape, load_shoe, make_sole, sole_shape
from hullworkbench.examples import SOLE
from hullworkbench.kernel import kernel
from hullworkbench.objects.shoes import GaugeFeature, MouldFeature, SoleFeature
from hullworkbench.shoe.grading import graded, measures, size_run

#: A stadium: straight sides from x = 40 to 210, and half circles of radius 40.
STADIUM_AREA = 170 * 80 + np.pi * 40**2


def height(x):
    """An arc of radius 600 whose lowest point is at x = 170."""
    return 605 - np.sqrt(600**2 - (x - 170) ** 2)


def write_dxf(path, draw, units=4):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(path)
    return path


def write_points(path, points):
    np.savetxt(path, points, "%.6f", ",")
    return path


@pytest.fixture
def top(tmp_path):
    corners = [(40, -40, 0), (210, -40, 1), (210, 40, 0), (40, 40, 1)]
    return write_dxf(
        tmp_path / "top.dxf", lambda space: space.add_lwpolyline(corners, "xyb", close=True)
    )


@pytest.fixture
def side(tmp_path):
    return write_dxf(tmp_path / "side.dxf", lambda space: space.add_arc((170, 605), 600, 250, 280))


def points_of(shape):
    return np.array(shape.Edges[0].discretize(2001))


def off_stadium(points):
    return np.abs(np.hypot(points[:, 0] - points[:, 0].clip(40, 210), points[:, 1]) - 40).max()


@pytest.mark.parametrize("method", ["exact", "annealing"])
@pytest.mark.parametrize("tolerance", [0.05, 0.005, 0.001])
def test_the_plan_is_exact_and_the_heights_are_within_tolerance(
    top, side, tmp_path, method, tolerance
):
    gauge = fit_gauge(load_shoe(top, side), tolerance=tolerance, method=method)
    shape = through_file(gauge_shape(gauge), tmp_path)
    (edge,) = shape.Edges
    assert edge.isClosed()
    assert isinstance(edge.Curve, Part.BSplineCurve)
    points = points_of(shape)
    assert off_stadium(points) < 1e-8
    misses = np.abs(np.hypot(points[:, 0] - 170, points[:, 2] - 605) - 600)
    assert misses.max() <= tolerance
    assert gauge.deviation.max == pytest.approx(misses.max(), abs=0.05 * tolerance + 2e-4)


def test_annealing_repeats_with_its_seed(top, side):
    shoe = load_shoe(top, side)
    one, again, other = (
        fit_gauge(shoe, method="annealing", seed=seed).curve.poles for seed in (1, 1, 2)
    )
    assert np.array_equal(one, again)
    assert not np.array_equal(one, other)


@pytest.mark.parametrize("method", ["exact", "annealing"])
def test_the_real_drawings_give_the_true_curve(data, command, tmp_path, method):
    files = [
        word
        for name in ("top", "inner", "outer")
        for word in (f"--{name}", data / f"shoes/sole_{name}.dxf")
    ]
    report = command("gauge", *files, "--method", method, "-o", tmp_path / "gauge.step")
    assert report["max_deviation_mm"] <= 0.005
    expected = np.loadtxt(data / "shoes/sole_gauge_expected.csv", delimiter=",", skiprows=1)
    assert distances(Part.read(str(tmp_path / "gauge.step")), expected[::3]).max() <= 0.01


def test_an_upright_svg_with_no_unit_is_placed_by_its_length(data):
    files = data / "shoes/insole.svg", data / "shoes/heel30_size38.dfm"
    with pytest.raises(InputError, match="--length"):
        load_shoe(*files)
    gauge = fit_gauge(load_shoe(*files, length=247.4))
    points = points_of(gauge_shape(gauge))
    assert points[:, 0].min() == pytest.approx(0, abs=0.01)
    assert points[:, 0].max() == pytest.approx(247.4, abs=0.01)
    assert points[points[:, 0].argmin(), 2] == pytest.approx(32.6, abs=0.06)
    assert np.ptp(points[points[:, 0] > 124, 1]) > np.ptp(points[points[:, 0] < 124, 1])
    assert sole_shape(make_sole(gauge.curve, thickness=(15, 8), draft=3)).isValid()


def test_svg_arcs_units_and_transforms_are_exact(side, tmp_path):
    (tmp_path / "top.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="30cm" height="10cm" viewBox="0 0 600 200">'
        '<defs><circle r="5"/></defs><g transform="scale(2) translate(40)">'
        '<path transform="rotate(180 85 0)" '
        'd="M0-40h170a40 40 0 0 1 0 80H0A40 40 0 1 1 0-40z"/></g></svg>'
    )
    assert (
        off_stadium(points_of(gauge_shape(fit_gauge(load_shoe(tmp_path / "top.svg", side))))) < 1e-8
    )


def test_untidy_pieces_in_inches_on_their_own_layer_give_the_same_curve(side, tmp_path):
    def draw(space):
        own = {"layer": "Sole"}
        space.add_arc(np.array([210, 0]) / 25.4, 40 / 25.4, -90, 90, dxfattribs=own)
        for ends in ([(210, 40), (40.02, 40)], [(210, -40), (40, -40)], [(40, -40), (210, -40)]):
            space.add_line(*np.array(ends) / 25.4, dxfattribs=own)
        space.add_ellipse(np.array([40, 0]) / 25.4, (0, 40 / 25.4), 1, 0, np.pi, dxfattribs=own)
        space.add_circle((0, 0), 1)

    path = write_dxf(tmp_path / "untidy.dxf", draw, units=1)
    gauge = fit_gauge(load_shoe(path, side, layers=("sole", None, None)))
    assert off_stadium(points_of(gauge_shape(gauge))) < 0.001
    assert "gaps of up to 0.02 mm" in gauge.warnings[0]
    assert "Left out are 2, a loop of 50.8 by 50.8" in load_shoe(path, side).notes[0]


def test_a_slight_difference_of_the_profiles_is_stated_without_a_warning():
    gauge = fit_gauge(load_shoe(*SOLE))
    assert not [warning for warning in gauge.warnings if "differ" in warning]
    ends = [np.interp([0, 260], *profile.T) for profile in gauge.shoe.profiles]
    assert f"up to {np.abs(ends[0] - ends[1]).max() / 2:.2g} mm" in gauge.summary()[-1]


def test_traced_points_are_smoothed_within_what_is_stated(side, tmp_path):
    angles = np.linspace(0, 2 * np.pi, 400, endpoint=False)
    true = np.column_stack([125 + 120 * np.cos(angles), 45 * np.sin(angles)])
    traced = true + np.random.default_rng(1).uniform(-0.15, 0.15, true.shape)
    for smoothing in (None, 0.25):
        gauge = fit_gauge(
            load_shoe(write_points(tmp_path / "top.csv", traced), side, smoothing=smoothing)
        )
        plan = np.array(gauge_shape(gauge).discretize(40_000))[:, :2]
        stated = float(gauge.warnings[0].split("within ")[1].split()[0])
        assert cKDTree(plan).query(traced)[0].max() <= 1.05 * stated
        assert stated <= (smoothing or 0.5)
        assert np.linalg.norm(np.diff(plan, axis=0), axis=1).sum() == pytest.approx(
            Part.Ellipse(Vector(), 120, 45).length(), rel=2e-3
        )


def test_profiles_that_disagree_at_the_ends_are_blended_smoothly(top, tmp_path):
    inner, outer = (write_points(tmp_path / f"{z}.csv", [(0, z), (250, z)]) for z in (12, 10))
    shoe = load_shoe(top, inner, outer)
    gauge = fit_gauge(shoe)
    assert sum("differ by 2 mm" in warning for warning in gauge.warnings) == 2
    points = points_of(gauge_shape(gauge))
    assert points[points[:, 0].argmin(), 2] == pytest.approx(11, abs=0.005)
    middle = np.abs(points[:, 0] - 125) < 80
    assert points[middle, 2] == pytest.approx(11 + np.sign(points[middle, 1]), abs=0.005)
    steps = np.diff(points, axis=0)
    assert np.abs(np.diff(steps[:, 2] / np.linalg.norm(steps, axis=1))).max() < 0.003
    assert distances(Part.Compound(gauge_shape(gauge, True).Faces), points[::50]).max() <= 0.005
    for other in (shoe.other_foot(), load_shoe(top, inner, outer, inner_side=-1)):
        points = points_of(gauge_shape(fit_gauge(other)))
        assert points[points[:, 1].argmin(), 2] < 12.005
        assert points[np.hypot(points[:, 0] - 125, points[:, 1] + 40).argmin(), 2] == pytest.approx(
            12, abs=0.005
        )


@pytest.mark.parametrize(
    ("outline", "profile", "message", "place"),
    [
        ([(0, 0), (200, 0), (200, 60), (0, 60), (0, 9)], [(0, 5), (200, 5)], "open at", None),
        (
            [(0, 0), (200, 60), (200, 0), (0, 60), (0, 0)],
            [(0, 5), (200, 5)],
            "crosses itself",
            (100, 30),
        ),
        ([(0, 0), (200, -30), (200, 30), (0, 0)], [(0, 5), (180, 5)], "20 mm short", (180, 0, 5)),
        (
            [(0, 0), (200, -30), (200, 30), (0, 0)],
            [(0, 5), (90, 5), (80, 9), (200, 9)],
            "doubles back",
            (90, 0, 5),
        ),
    ],
)
def test_a_faulty_drawing_is_named_with_the_place(tmp_path, outline, profile, message, place):
    files = [
        write_dxf(tmp_path / f"{i}.dxf", lambda s, p=p: s.add_lwpolyline(p))
        for i, p in enumerate((outline, profile))
    ]
    with pytest.raises(InputError, match=message) as caught:
        load_shoe(*files)
    assert (
        caught.value.place == pytest.approx(place)
        if place
        else caught.value.place in ((0, 0), (0, 9))
    )


@pytest.mark.parametrize("length", [None, 200])
def test_a_profile_elsewhere_on_its_page_follows_the_outline(top, tmp_path, length):
    x = np.linspace(0, 250, 126)
    side = write_dxf(
        tmp_path / "far.dxf", lambda space: space.add_lwpolyline(np.c_[x + 400, height(x)])
    )
    gauge, scale = fit_gauge(load_shoe(top, side, length=length)), (length or 250) / 250
    x, _, z = points_of(gauge_shape(gauge)).T
    assert z == pytest.approx(scale * height(x / scale), abs=0.01)
    assert any("moved" in warning for warning in gauge.warnings)


@pytest.mark.parametrize(("turn", "said"), [((-1, -1), "turned by 180"), ((1, -1), "same way")])
def test_drawings_that_face_the_wrong_way_get_a_warning(tmp_path, turn, said):
    egg = np.array([(0, -20), (180, -48), (250, 0), (180, 48), (0, 20)])
    x = np.linspace(0, 250, 51)
    top, side = (
        write_dxf(
            tmp_path / f"{len(line)}.dxf", lambda space, line=line: space.add_lwpolyline(line)
        )
        for line in (
            (np.vstack([egg, egg[:1]]) - [125, 0]) * [turn[0], 1],
            np.c_[turn[1] * (x - 125), height(x)],
        )
    )
    assert any(said in note for note in load_shoe(top, side).notes)
    assert not any(said in note for note in load_shoe(*SOLE).notes)


def volume(solid, deflection=0.002):
    """Part's own integration is coarse on faces with many knots."""
    points, triangles = solid.tessellate(deflection)
    return np.linalg.det(np.array(points)[np.array(triangles)]).sum() / 6


def test_a_sole_has_the_volume_of_its_outline_and_thickness(top, side, tmp_path):
    upper = fit_gauge(load_shoe(top, side)).curve
    flat = fit_gauge(
        load_shoe(top, write_points(tmp_path / "flat.csv", [(0, -4), (250, -4)]))
    ).curve
    tapered = through_file(sole_shape(make_sole(upper, thickness=(20, 10))), tmp_path)
    assert tapered.isValid()
    assert volume(tapered) == pytest.approx(15 * STADIUM_AREA, rel=2e-4)
    x = np.linspace(0, 250, 50001)
    widths = 2 * np.sqrt(40**2 - (x - x.clip(40, 210)) ** 2)
    assert volume(sole_shape(make_sole(upper, lower=flat))) == pytest.approx(
        widths @ (height(x) + 4) * 0.005, rel=3e-4
    )
    with pytest.raises(InputError, match="not below the upper"):
        make_sole(flat, lower=upper)


def test_draft_and_shrinkage_in_a_mould(top, tmp_path):
    upper = fit_gauge(load_shoe(top, write_points(tmp_path / "flat.csv", [(0, 0), (250, 0)]))).curve
    sole, inset = make_sole(upper, thickness=(20,), draft=5), 20 * np.tan(np.radians(5))
    cavity = 20 * (170 * (80 - inset) + np.pi * (40**2 - 40 * inset + inset**2 / 3))
    assert volume(sole_shape(sole)) == pytest.approx(cavity, rel=2e-4)
    mould = through_file(kernel().make_solid(sole.mould(2, 15)[0]), tmp_path)
    assert mould.isValid()
    block = (250 / 0.98 + 30) * (80 / 0.98 + 30) * (20 / 0.98 + 15)
    assert block - volume(mould) == pytest.approx(cavity / 0.98**3, rel=3e-4)


def test_a_sole_with_corners_is_valid(side, tmp_path):
    corners = [(0, -30, 0), (200, -45, 0.9), (200, 45, 0), (0, 30, 0)]
    top = write_dxf(
        tmp_path / "square.dxf", lambda space: space.add_lwpolyline(corners, "xyb", close=True)
    )
    sole = make_sole(fit_gauge(load_shoe(top, side)).curve, thickness=(12,), draft=3)
    assert through_file(sole_shape(sole), tmp_path).isValid()


def test_the_factorys_steps_give_its_other_sizes(data, command, tmp_path):
    model = data / "shoes/heel30_size38.dfm"
    command(
        "grade",
        "--side",
        model,
        "--size",
        38,
        "--sizes",
        "34,42",
        "--heel-step",
        0.2,
        "-o",
        tmp_path,
    )
    for size in (34, 42):
        made = np.loadtxt(tmp_path / f"size-{size}.csv", delimiter=",", skiprows=1)
        true = np.loadtxt(data / f"shoes/heel30_size{size}.dfm", skiprows=1, max_rows=13)
        assert made[-1, 0] == pytest.approx(true[-1, 0], abs=0.5)
        assert np.interp(true[:, 0], *made.T) == pytest.approx(true[:, 2], abs=0.5)


@pytest.mark.parametrize(
    ("system", "model", "size", "longer"),
    [("paris", 38, 41, 20), ("uk", 5, 8, 25.4), ("us", 7, 10, 25.4), ("mondopoint", 250, 265, 15)],
)
def test_three_sizes_up(system, model, size, longer):
    shoe = load_shoe(*SOLE)
    (step,) = size_run(model, (size,), system=system, width_step=1.5, heel_step=0.3, toe_step=0.1)
    assert measures(graded(shoe, step)) - measures(shoe) == pytest.approx(
        [longer, 4.5, 0.9, 0.3], abs=0.002
    )


def test_a_table_of_sizes_is_exported_at_once(command, top, side, tmp_path):
    (tmp_path / "run.csv").write_text("Our run\nSize;Length (cm);Width\nS;24,0;78\n=L;26,5;\n")
    command(
        "grade",
        "--top",
        top,
        "--side",
        side,
        "--table",
        tmp_path / "run.csv",
        "--thickness",
        10,
        "-o",
        tmp_path / "run",
    )
    for name, size in (("S", (240, 78)), ("_L", (265, 80))):
        box = Part.read(str(tmp_path / f"run/size-{name}.step")).optimalBoundingBox()
        assert (box.XLength, box.YLength) == pytest.approx(size, abs=0.05)
    assert "'=L,265" in (tmp_path / "run/sizes.csv").read_text()


def test_the_objects_follow_a_sketch(document):
    outline, profile = (
        document.addObject("Sketcher::SketchObject", name) for name in ("Top", "Side")
    )
    outline.addGeometry(Part.Ellipse(Vector(125, 0, 0), 120, 45))
    profile.Placement.Rotation = type(profile.Placement.Rotation)(Vector(1, 0, 0), 90)
    profile.addGeometry(Part.LineSegment(Vector(0, 20, 0), Vector(250, 10, 0)))
    document.recompute()
    gauge = GaugeFeature.add_to(document, None, Top=[(outline, "")], Inner=[(profile, "")])
    mould = MouldFeature.add_to(
        document, None, Sole=SoleFeature.add_to(document, None, Upper=gauge, Thickness=[10.0])
    )
    assert points_of(gauge.Shape)[:, 2].max() == pytest.approx(19.8, abs=0.005)
    profile.Geometry = [Part.LineSegment(Vector(0, 30, 0), Vector(250, 30, 0))]
    document.recompute()
    assert points_of(gauge.Shape)[:, 2] == pytest.approx(30, abs=1e-6)
    assert mould.Shape.optimalBoundingBox().ZMax == pytest.approx(30, abs=0.03)
