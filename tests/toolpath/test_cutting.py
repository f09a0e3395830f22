"""The posted programs, run through rs274 and measured against the true surface."""

import numpy as np
import Part
import pytest
from cuts import DOME, RADIUS, TOLERANCE, cut, dome, gouge, scallop
from FreeCAD import Vector
from machine import Block, clearance, from_box, from_dome, nearest, needs_rs274, surface_points
from measuring import distances

from hullworkbench import Tool, fit_network, load_curves, load_shape, network_shape
from hullworkbench.nurbs.patch import Patch
from hullworkbench.nurbs.polyline import arc_lengths
from hullworkbench.nurbs.surface import Surface
from hullworkbench.objects.cam.blank import workpiece
from hullworkbench.objects.examples import add_ship
from hullworkbench.toolpath.envelope import Envelope
from hullworkbench.toolpath.tools import Box

pytestmark = needs_rs274


@pytest.fixture(scope="module")
def halves(tmp_path_factory):
    return cut(add_ship, tmp_path_factory.mktemp("halves"), setup="halves", scale=1 / 800)


@pytest.fixture(scope="module")
def domed(tmp_path_factory):
    return cut(dome(), tmp_path_factory.mktemp("dome"))["as-is"]


@pytest.mark.parametrize("side", ["port", "starboard"])
def test_no_move_cuts_into_a_half_hull(halves, side):
    job = halves[side]
    assert job.shape.Volume == pytest.approx(job.source.Volume / 2 / 800**3, rel=2e-3)
    assert job.shape.optimalBoundingBox().ZMin == pytest.approx(0, abs=1e-3)
    found = gouge(job.shape, job.runs["finishing"])
    assert -TOLERANCE < found <= TOLERANCE
    points = surface_points(job.shape, 0.7)[0]
    assert clearance(points, job.runs["roughing"].tips(0.7), RADIUS) >= 0.5
    assert clearance(points, job.runs["finishing"].tips(0.7), RADIUS, RADIUS) >= -TOLERANCE


def test_the_halves_are_mirror_images(halves):
    port, starboard = (halves[side].shape for side in ("port", "starboard"))
    width = halves["port"].stock.YLength
    a, b = port.Solids[0].CenterOfMass, starboard.Solids[0].CenterOfMass
    assert [a.x, a.y, a.z] == pytest.approx([b.x, width - b.y, b.z], abs=0.02)


def test_finishing_leaves_only_the_scallop_on_a_hull(halves):
    job = halves["port"]
    points, normals = surface_points(job.shape, 0.6)
    dense = surface_points(job.shape, 0.3)[0]
    is_reached = normals[:, 2] > 0.01
    is_reached &= nearest(points + RADIUS * normals, dense) > RADIUS - 1e-3
    points, up = points[is_reached], normals[is_reached, 2]
    assert len(points) > 3000
    left = nearest(points, job.runs["finishing"].tips(0.05, RADIUS)) - RADIUS
    # Beyond 45 degrees, levels must do no worse than rasters do there.
    excess = left - scallop(1.5, np.maximum(up, np.sqrt(0.5)))
    assert excess.max() <= TOLERANCE


@pytest.mark.parametrize("side", ["port", "starboard"])
def test_no_rapid_runs_through_stock(halves, side):
    block = Block(halves[side].stock)
    for name, corner in (("roughing", 0), ("finishing", RADIUS)):
        moves = halves[side].runs[name]
        depths = block.cut(moves, RADIUS, corner)
        assert depths[moves.is_rapid].max() < 1e-3 < depths[~moves.is_rapid].max()


def test_a_dome_is_cut_true_all_over(domed):
    moves = domed.runs["finishing"]
    found = RADIUS - from_dome(moves.tips(0.05, RADIUS), DOME).min()
    points, normals = surface_points(dome(), 0.5)
    left = nearest(points[normals[:, 2] > -0.5], moves.tips(0.05, RADIUS)) - RADIUS
    assert -TOLERANCE < found <= TOLERANCE
    assert left.max() <= scallop(1.5, np.sqrt(0.5)) + TOLERANCE
    assert domed.report.verdict.gouge.depth == pytest.approx(found, abs=0.002)
    assert domed.report.unreached_area == 0


def test_sharp_edges_are_not_cut(tmp_path):
    boxes = np.array([[[0, 0, 0], [40, 30, 5]], [[11.3, 9.1, 5], [27.7, 20.2, 14]]])
    base, top = (Part.makeBox(*(high - low), Vector(*low)) for low, high in boxes)
    moves = cut(base.fuse(top).removeSplitter(), tmp_path)["as-is"].runs["finishing"]
    for low, high in boxes:
        found = RADIUS - from_box(moves.tips(0.02, RADIUS), low, high).min()
        assert -TOLERANCE < found <= TOLERANCE


@pytest.mark.parametrize("corner", [0, 1.5])
def test_roughing_ramps_in_and_keeps_to_the_stepdown(tmp_path, corner):
    job = cut(dome(), tmp_path, only="roughing", rough_tool=Tool(6, corner), stepdown=2)["as-is"]
    moves, block = job.runs["roughing"], Block(job.stock)
    depths = block.cut(moves, 3, corner)
    assert 1 < depths.max() <= 2 + 1e-3
    drops = -np.diff(moves.points[:, 2], prepend=0)
    is_steep = drops > np.sin(np.radians(10)) * moves.lengths + 0.002
    assert depths[is_steep].max() < 0.01
    assert 0.5 <= clearance(surface_points(dome(), 0.5)[0], moves.tips(0.7), 3, corner) < 1.5
    # Nothing stands further out than the allowance and one step.
    x, y = np.meshgrid(block.x, block.y, indexing="ij")
    tops = np.stack([x, y, block.heights], axis=-1)[block.heights > 0.01]
    assert from_dome(tops, DOME).max() < 0.5 + 2 + 1.5


def test_a_hollow_is_entered_by_a_ramp_and_finished_to_its_scallop(tmp_path):
    block = Part.makeBox(36, 36, 14, Vector(-18, -18, -14))
    job = cut(block.cut(Part.makeSphere(11)), tmp_path)["as-is"]
    stock, roughing = Block(job.stock), job.runs["roughing"]
    depths = stock.cut(roughing, RADIUS)
    drops = -np.diff(roughing.points[:, 2], prepend=0)
    assert depths.max() <= 3 + 1e-3
    assert depths[drops > np.sin(np.radians(10)) * roughing.lengths + 0.002].max() < 0.01
    assert stock.heights.min() < -6
    centres = job.runs["finishing"].tips(0.05, RADIUS)
    inside = centres[(centres[:, 2] < 0) & (np.hypot(*centres[:, :2].T) < 11)]
    assert np.linalg.norm(inside, axis=1).max() == pytest.approx(11 - RADIUS, abs=TOLERANCE)
    points, normals = surface_points(dome(11), 0.5)
    left = nearest(-points[normals[:, 2] > -0.5], centres) - RADIUS
    assert left.max() <= scallop(1.5, np.sqrt(0.5)) + TOLERANCE


def test_slots_too_narrow_for_roughing_are_finished_from_the_top(tmp_path):
    part = Part.makeBox(20, 50, 30)
    for y in (10, 32):
        part = part.cut(Part.makeBox(20, 7, 25, Vector(0, y, 5)))
    job = cut(part, tmp_path, only="finishing")["as-is"]
    depths = Block(job.stock).cut(job.runs["finishing"], RADIUS, RADIUS)
    # The first level is under the stock on top, the ball's radius and at most one stepover.
    assert depths.max() <= 2 + RADIUS + 1.5


def test_a_hull_is_cut_keel_up(tmp_path):
    job = cut(add_ship, tmp_path, setup="keel-up", scale=1 / 1000)["keel-up"]
    whole, laid = job.source.optimalBoundingBox(), job.shape.optimalBoundingBox()
    keel = (job.source.Solids[0].CenterOfMass.z - whole.ZMin) / 1000
    assert laid.ZMax - job.shape.Solids[0].CenterOfMass.z == pytest.approx(keel, abs=0.02)
    assert laid.ZMin == pytest.approx(0, abs=0.01)
    found = gouge(job.shape, job.runs["finishing"])
    assert -TOLERANCE < found <= TOLERANCE
    points = surface_points(job.shape, 0.7)[0]
    assert clearance(points, job.runs["roughing"].tips(0.7), RADIUS) >= 0.5
    assert clearance(points, job.runs["finishing"].tips(0.7), RADIUS, RADIUS) >= -TOLERANCE


@pytest.mark.parametrize("undersize", [0.4, 1.5])
def test_undersize_takes_off_the_paint(tmp_path, undersize):
    moves = cut(dome(), tmp_path, undersize=undersize)["as-is"].runs["finishing"]
    centres = moves.tips(0.05, RADIUS)
    assert RADIUS - from_dome(centres, DOME).min() == pytest.approx(undersize, abs=TOLERANCE)
    points, normals = surface_points(dome(DOME - undersize), 0.5)
    left = nearest(points[normals[:, 2] > -0.5], centres) - RADIUS
    assert left.max() <= scallop(1.5, np.sqrt(0.5)) + TOLERANCE


def test_marks_lie_on_their_planes_at_their_depth(tmp_path):
    job = cut(dome(10 * DOME), tmp_path, scale=0.1, mark_stations=(50.0,), mark_waterlines=(80.0,))[
        "as-is"
    ]
    centres = job.runs["marking"].tips(0.1, 1.0)
    depths = 1 - from_dome(centres, DOME)
    assert depths.max() == pytest.approx(0.3, abs=TOLERANCE)
    marks = centres[depths > 0.28]
    marks *= DOME / np.linalg.norm(marks, axis=1, keepdims=True)
    assert np.minimum(abs(marks[:, 0] - 5), abs(marks[:, 2] - 8)).max() < 0.05
    turn = np.linspace(0.05, np.pi - 0.05, 50)
    wide, high = np.sqrt(DOME**2 - 8**2), np.sqrt(DOME**2 - 5**2)
    waterline = np.column_stack([wide * np.cos(2 * turn), wide * np.sin(2 * turn), 8 + 0 * turn])
    station = np.column_stack([5 + 0 * turn, high * np.cos(turn), high * np.sin(turn)])
    assert nearest(np.vstack([waterline, station]), marks).max() < 0.15


def test_a_large_model_is_split_within_the_travel(tmp_path):
    travel, radius = (70, 70, 40), 20
    log = Part.makeCylinder(radius, 90, Vector(), Vector(0, 0, 1), 180)
    log.rotate(Vector(), Vector(1, 1, 1), 120)
    jobs = cut(log, tmp_path, travel=travel, stock_thickness=12, stepover=2)
    assert sorted(jobs) == [f"as-is-segment-{i}-layer-{j}" for i in (1, 2) for j in (1, 2)]
    volume, holes = 0, {}
    for name, job in jobs.items():
        every = np.vstack([moves.points for moves in job.runs.values()])
        assert every[:, :2].min() >= 0
        assert (every.max(axis=0) - [0, 0, job.stock.ZMin] <= travel).all()
        assert every[:, 2].min() > job.stock.ZMin
        assert job.report.block.size[2] <= 12 + 1e-6
        piece = Part.read(str(job.folder / "part.step"))
        volume += piece.Volume
        points = job.runs["roughing"].points
        bounds = job.shape.optimalBoundingBox()
        centres = job.runs["finishing"].tips(0.1, RADIUS)
        # Over a layer there is only air, where the next will be.
        centres = centres[centres[:, 2] < job.stock.ZMax + RADIUS]
        x, y, z = (centres - [bounds.XMin, bounds.Center.y, bounds.ZMin]).T
        across = from_dome(np.column_stack([0 * x, y, z]), radius)
        beyond = np.maximum(abs(x - 45) - 45, 0)
        assert np.hypot(np.maximum(across, 0), beyond).min() == pytest.approx(RADIUS, abs=TOLERANCE)
        holes[name] = np.unique(points[points[:, 2] < -0.5, :2], axis=0) - [
            bounds.XMin,
            bounds.YMin,
        ]
    assert volume == pytest.approx(log.Volume, rel=1e-3)
    for segment in (1, 2):
        layers = (holes[f"as-is-segment-{segment}-layer-{layer}"] for layer in (1, 2))
        lower, upper = (places[abs(places[:, 0] - 45) > 0.002] for places in layers)
        assert len(upper) == 2
        assert nearest(upper, lower).max() < 0.002
        # Two holes that overlap would hold no dowel.
        assert min(np.linalg.norm(a - b) for i, a in enumerate(lower) for b in lower[:i]) > 7
    for layer in (1, 2):
        segments = (holes[f"as-is-segment-{segment}-layer-{layer}"] for segment in (1, 2))
        aft, fore = (places[abs(places[:, 0] - 45) <= 0.002] for places in segments)
        assert len(aft) == 2
        assert aft == pytest.approx(fore, abs=0.002)


def test_the_dowels_of_two_halves_meet(tmp_path):
    corners = [Vector(x, -8, z) for x, z in [(0, 0), (70, 0), (70, 24), (0, 45), (0, 0)]]
    wedge = Part.Face(Part.makePolygon(corners)).extrude(Vector(0, 16, 0))
    jobs = cut(wedge, tmp_path, setup="halves", only="roughing", stock_thickness=6)
    holes = []
    for side in ("port", "starboard"):
        job = jobs[f"{side}-layer-1"]
        points, bounds = job.runs["roughing"].points, job.shape.BoundBox
        x, y = np.unique(points[points[:, 2] < -0.5, :2], axis=0).T
        height = bounds.YMax - y if side == "port" else y - bounds.YMin
        holes.append(np.column_stack([x - bounds.XMin, height]))
    assert len(holes[0]) >= 2
    assert holes[0] == pytest.approx(holes[1], abs=0.002)


def test_a_joint_with_no_room_for_a_dowel_is_reported(tmp_path):
    cut(Part.makeBox(90, 8, 5), tmp_path, only="roughing", travel=(70, 70, 40))
    sheet = (tmp_path / "setup-sheet.html").read_text()
    assert "as-is-segment-2: a joint of this segment has no room for a dowel" in sheet


def test_a_layer_with_no_room_for_dowels_is_reported(tmp_path):
    cut(dome(), tmp_path, only="roughing", stock_thickness=12)
    sheet = (tmp_path / "setup-sheet.html").read_text()
    assert "as-is-layer-2: this layer has fewer than two dowel holes" in sheet


def test_heights_agree_with_opencamlib(domed):
    from opencamlib import ocl

    x, y = np.meshgrid(*[np.linspace(-9, 9, 91)] * 2)
    grid = np.stack([x, y, np.sqrt(DOME**2 - x**2 - y**2)], axis=-1).tolist()
    surface = ocl.STLSurf()
    for i, j in np.ndindex(90, 90):
        a, b, c, d = (ocl.Point(*grid[i + di][j + dj]) for di, dj in np.ndindex(2, 2))
        surface.addTriangle(ocl.Triangle(a, b, c))
        surface.addTriangle(ocl.Triangle(b, d, c))
    moves = domed.runs["finishing"]
    # On the flatter top, a height says much the same as a distance.
    tips = moves.points[~moves.is_rapid & (np.hypot(*moves.points[:, :2].T) < 10)][::3]
    ball, dropped = ocl.BallCutter(2 * RADIUS, 50), [ocl.CLPoint(x, y, -10) for x, y, _ in tips]
    for point in dropped:
        ball.dropCutterSTL(point, surface)
    differences = tips[:, 2] - [point.z for point in dropped]
    assert len(tips) > 50
    assert np.abs(differences).max() <= TOLERANCE


@pytest.mark.parametrize("name", ["dtmb5415", "series60", "ship160", "kcs"])
def test_an_open_surface_of_one_side_gives_both_halves(data, tmp_path, name):
    shape = load_shape(data / "surfaces" / f"{name}.igs")
    jobs = cut(shape, tmp_path, setup="halves", scale=150 / shape.BoundBox.XLength)
    assert list(jobs) == ["port", "starboard"]
    job = jobs["starboard"]
    assert -TOLERANCE < gouge(job.shape, job.runs["finishing"]) <= TOLERANCE
    points = surface_points(job.shape, 0.7)[0]
    assert clearance(points, job.runs["roughing"].tips(0.7), RADIUS) >= 0.5


def test_halves_that_differ_get_their_own_paths(tmp_path):
    low, high = np.array([[0, -6, 0], [30, 6, 20]])
    block = Part.makeBox(*(high - low), Vector(*low))
    dented = block.cut(Part.makeSphere(8, Vector(15, 12, 10)))
    jobs = cut(dented, tmp_path, setup="halves", only="finishing")
    for side, top in (("port", 4), ("starboard", 6)):
        tips = jobs[side].runs["finishing"].tips(0.05)
        middle = np.hypot(*(tips[:, :2] - tuple(jobs[side].stock.Center)[:2]).T) < 0.8
        assert tips[middle, 2].min() == pytest.approx(top, abs=0.1)


def test_roughing_takes_a_level_on_a_flat_top(tmp_path):
    part = Part.makeBox(40, 30, 7.2).fuse(Part.makeBox(10, 30, 18)).removeSplitter()
    job = cut(part, tmp_path, only="roughing", stepdown=5)["as-is"]
    block = Block(job.stock)
    assert block.cut(job.runs["roughing"], RADIUS).max() <= 5 + 1e-3
    left = block.heights[block.x > 15] - 7.2
    assert 0.5 <= left.min() <= left.max() < 1


def test_the_ball_cannot_drop_down_a_nearly_upright_wall():
    part = workpiece(Part.makeCone(10.2, 10, 20))
    envelope = Envelope(part, RADIUS, 0.0025, Box(np.full(3, -30.0), np.full(3, 30.0)))
    turn, out = np.meshgrid(np.linspace(0.1, 0.6, 200), np.linspace(12.99, 13.01, 200))
    heights = envelope.heights(np.column_stack([(out * f(turn)).ravel() for f in (np.cos, np.sin)]))
    # 0.01 mm further out, the wall is only 1 mm lower.
    assert heights.min() > 18.5


def test_a_network_is_cut(data, tmp_path):
    shape = network_shape(fit_network(load_curves(data / "networks" / "sphere.step")[0]))
    job = cut(shape, tmp_path, setup="halves", scale=1 / 80)["starboard"]
    centres = job.runs["finishing"].tips(0.5, RADIUS)
    gaps = distances(Part.Compound(job.shape.Faces), centres[:: len(centres) // 100])
    assert gaps.min() == pytest.approx(RADIUS, abs=TOLERANCE)
    assert np.median(gaps) == pytest.approx(RADIUS, abs=TOLERANCE)


def test_a_trim_is_kept_where_it_crosses_a_narrow_piece():
    x = np.array([0, 50, 50.1, 100])
    poles = np.stack(np.broadcast_arrays(x[:, None], [0.0, 10.0], 0), axis=-1)
    surface = Surface((np.array([0, *x, 100]), np.array([0.0, 0, 10, 10])), poles)
    narrow = Patch(surface, (np.array([[10.0, 2], [90, 2], [90, 7], [10, 7]]),)).smooth_pieces()[1]
    assert sorted(arc_lengths(line)[-1] for line in narrow.borders(0.01)) == pytest.approx(
        [0.1, 0.1, 5, 5]
    )
