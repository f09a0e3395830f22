"""What a shop asks of its paths, measured on the programs as rs274 runs them."""

from dataclasses import replace

import numpy as np
import Part
import pytest
from cuts import RADIUS, SMALL, TOLERANCE, cut, dome, operation, scallop
from FreeCAD import Vector
from machine import Block, from_box, from_dome, nearest, needs_rs274, run, surface_points
from scipy import ndimage

from hullworkbench import InputError, Tool, add_jobs, export_jobs, load_shape
from hullworkbench.objects.cam.checking import check_jobs
from hullworkbench.objects.cam.meshes import add_mesh
from hullworkbench.objects.feature import add_shape
from hullworkbench.toolpath import envelope
from hullworkbench.toolpath.stepping import stepped
from hullworkbench.toolpath.stock import Stock
from hullworkbench.toolpath.tools import Box

pytestmark = needs_rs274
SLOT = Part.makeBox(30, 24, 22).cut(Part.makeBox(30, 8, 18, Vector(0, 8, 4)))
STEP = Part.makeBox(36, 20, 5).fuse(Part.makeBox(12, 20, 12)).removeSplitter()


def fed(moves):
    return moves.points[~moves.is_rapid]


def deepest_bite(job, narrower=0.6):
    """Of the finishing moves. The rim of the ball is left out, since it only skims the walls."""
    block = Block(job.stock, 0.25)
    if "roughing" in job.runs:
        block.cut(job.runs["roughing"], job.report.programs[0].tool.radius)
    return block.cut(job.runs["finishing"], RADIUS, RADIUS, narrower).max(), block


@pytest.mark.parametrize("depth", [None, 2.0])
def test_a_slot_that_roughing_cannot_enter_is_cut_in_steps(tmp_path, depth):
    job = cut(SLOT, tmp_path, rough_tool=Tool(12), finish_depth=depth)["as-is"]
    assert list(job.runs) == ["finishing"]
    assert "would cut nothing" in (tmp_path / "setup-sheet.html").read_text()
    bite, block = deepest_bite(job)
    assert bite <= (depth or 6)
    assert block.heights[:, abs(block.y - 12) < 0.5].max() < 4.2


def test_a_finishing_depth_that_is_passed_fails_the_check(document):
    (job,) = add_jobs(add_shape(document, dome(), "Dome"), SMALL)
    finishing = operation(job, "Finishing")
    finishing.After = []
    for item in document.Objects:
        item.purgeTouched()
    operation(job, "Roughing").Active = False
    assert "more than its finishing depth of 6 mm" in check_jobs([job]).faults[0]


def test_the_map_agrees_with_a_simulation_on_a_steep_wall(tmp_path):
    slope = np.tan(np.radians(3))
    hollow = Part.makeCone(9, 9 + 14 * slope, 14, Vector(14, 14, 4))
    job = cut(Part.makeBox(28, 28, 18).cut(hollow), tmp_path)["as-is"]
    points, left = job.report.samples.mesh.points, job.report.verdict.left
    inner = (np.hypot(*(points[:, :2] - 14).T) < 10) & (points[:, 2] > 3.9)
    points, left = points[inner], left[inner]
    tips = job.runs["finishing"].tips(0.03)
    # The shank is a stack of balls.
    balls = [
        tips[:: 1 if rise == 0 else 5] + np.array([0, 0, RADIUS + rise])
        for rise in np.arange(0, 4, 0.2)
    ]
    true = nearest(points, np.concatenate(balls)) - RADIUS
    on_wall = (points[:, 2] > 4 + RADIUS + 1.5) & (points[:, 2] < 17)
    assert on_wall.sum() > 200
    assert true[on_wall].max() <= scallop(1.5, 1) + TOLERANCE
    assert np.abs(left - true)[on_wall].max() < 0.02
    assert left.max() == pytest.approx(true.max(), abs=0.05)
    assert (points[left > 0.25, 2] < 4 + RADIUS).all()


def test_a_smaller_ball_goes_only_into_the_corner(tmp_path):
    job = cut(STEP, tmp_path, rest_tool=Tool(2, 1))["as-is"]
    corner = np.array([[12, y, 5] for y in range(2, 19)], float)
    before = nearest(corner, job.runs["finishing"].tips(0.05, RADIUS)) - RADIUS
    after = nearest(corner, job.runs["rest"].tips(0.05, 1)) - 1
    assert before.min() > 1.2
    assert after.max() < 0.5
    assert fed(job.runs["rest"])[:, 0].max() < 18
    for low, high in (([0, 0, 0], [36, 20, 5]), ([0, 0, 0], [12, 20, 12])):
        assert from_box(job.runs["rest"].tips(0.05, 1), low, high).min() >= 1 - TOLERANCE


def test_no_tool_goes_down_beside_the_stock(tmp_path):
    for name, moves in cut(STEP, tmp_path)["as-is"].runs.items():
        assert fed(moves)[:, 2].min() > 1.9, name


def test_only_the_chosen_face_is_cut(tmp_path):
    low = next(i for i, face in enumerate(STEP.Faces, 1) if abs(face.CenterOfMass.z - 5) < 1e-6)
    job = cut(STEP, tmp_path, faces=(low,))["as-is"]
    block = deepest_bite(job)[1]
    assert block.heights[block.x < 8].min() >= 12.5
    assert block.heights[block.x > 16].max() < 5.2
    with pytest.raises(InputError, match="no face 99"):
        cut(STEP, tmp_path, faces=(99,))


def test_a_chosen_wall_is_roughed_to_its_foot(tmp_path):
    cone = Part.makeCone(9, 7, 18).fuse(Part.makeBox(40, 40, 3, Vector(-20, -20, -3)))
    wall = next(i for i, face in enumerate(cone.Faces, 1) if isinstance(face.Surface, Part.Cone))
    assert (
        fed(cut(cone, tmp_path, faces=(wall,), only="roughing")["as-is"].runs["roughing"])[
            :, 2
        ].min()
        < 3
    )


def test_the_tools_keep_within_a_boundary(document, tmp_path):
    source, ring = add_shape(document, dome(), "Dome"), Part.makeCircle(8, Vector(4, 0, 40))
    handover = export_jobs(add_jobs(source, SMALL, add_shape(document, ring, "Ring")), tmp_path)
    for path in handover.paths:
        assert 6 < np.hypot(*(fed(run(path))[:, :2] - [4, 0]).T).max() <= 8.01
    assert np.nanmedian(handover.jobs[0].verdict.left) < 0.2
    with pytest.raises(InputError, match="Arc is open"):
        add_jobs(
            source,
            SMALL,
            add_shape(document, Part.makeCircle(8, Vector(), Vector(0, 0, 1), 0, 90), "Arc"),
        )


def test_up_the_direction_and_the_origin_are_chosen(tmp_path):
    lying = dome(10).rotated(Vector(), Vector(1, 0, 0), -90)
    moves = cut(lying, tmp_path, up=(0, 1, 0), direction=30, origin="top-centre")["as-is"].runs[
        "finishing"
    ]
    centres = moves.tips(0.05, RADIUS + 12)
    assert from_dome(centres, 10).min() == pytest.approx(RADIUS, abs=TOLERANCE)
    points, normals = surface_points(dome(10), 0.5)
    left = nearest(points[normals[:, 2] > -0.5], centres) - RADIUS
    assert left.max() <= scallop(1.5, np.sqrt(0.5)) + TOLERANCE
    ways = np.diff(moves.points, axis=0)[(moves.points[1:, 2] > -3) & ~moves.is_rapid[1:]]
    assert np.median(np.degrees(np.arctan2(ways[:, 1], ways[:, 0])) % 180) == pytest.approx(
        30, abs=1
    )


def test_a_ball_is_cut_from_two_sides_and_held_to_the_end(tmp_path):
    jobs = cut(Part.makeSphere(10), tmp_path, setup="two-sided")
    (bite, top), (_, bottom) = (deepest_bite(jobs[side]) for side in ("top", "bottom"))
    assert bite <= 6
    assert Block(jobs["top"].stock).cut(jobs["top"].runs["roughing"], RADIUS, rim=0.3).max() <= 3.01
    size = jobs["top"].report.block.size
    holes = np.argwhere(top.heights < -7)
    assert top.y[holes[:, 1]].mean() == pytest.approx(size[1] / 2, abs=0.2)
    assert np.ptp(top.x[holes[:, 0]]) > size[0] - 12
    assert bottom.heights.min() > -1
    # What is left lies between the first side's top and the second's, turned back.
    under = size[2] - bottom.heights[:, ::-1]
    out = np.hypot(top.x[:, None] - size[0] / 2, top.y - size[1] / 2)
    half = np.sqrt(100 - out[out < 8] ** 2)
    for excess in (top.heights[out < 8] - 12 - half, 12 - half - under[out < 8]):
        assert -0.25 < excess.min() < excess.max() < 0.5
    is_left = top.heights - under > 2
    assert 0.1 < is_left[(out > 12) & (out < 14)].mean() < 0.7
    assert ndimage.label(is_left)[1] == 1
    assert sum(job.report.unreached_area for job in jobs.values()) < 0.3 * 4 * np.pi * 100


@pytest.mark.parametrize("is_whole", [True, False])
def test_a_mesh_is_cut_true_to_its_triangles(document, tmp_path, is_whole):
    frustum = Part.makeWedge(0, 0, 0, 2, 2, 24, 14, 20, 18, 22).rotated(
        Vector(), Vector(1, 0, 0), 90
    )
    points, triangles = frustum.tessellate(1)
    corners = np.array(points)[np.array(triangles)]
    if not is_whole:
        # Open underneath, and wound at random.
        corners = corners[corners[..., 2].max(axis=1) > 1]
        corners[::3] = corners[::3, ::-1]
    handover = export_jobs(add_jobs(add_mesh(document, corners, "Mesh"), SMALL), tmp_path)
    assert (tmp_path / "as-is/part.stl").stat().st_size > 400
    centres = run(handover.paths[1]).tips(0.05, RADIUS)
    points, normals = surface_points(frustum, 0.15)
    assert nearest(centres, points, 4).min() == pytest.approx(RADIUS, abs=TOLERANCE)
    is_seen = (normals[:, 2] > 0) & (points[:, 2] > 3)
    assert (
        nearest(points[is_seen][::20], centres).max() - RADIUS
        <= scallop(1.5, np.sqrt(0.5)) + TOLERANCE
    )


def test_the_halves_of_a_mesh_are_cut_from_the_shell(command, tmp_path):
    box = Box(np.array([0, -0.3, 0]), np.array([1.0, 0.3, 0.5])).triangles()
    lines = [f"v {x} {y} {z}" for x, y, z in box.reshape(-1, 3)]
    (tmp_path / "a.obj").write_text(
        "\n".join(lines + [f"f {i + 1} {i + 2} {i + 3}" for i in range(0, 36, 3)])
    )
    report = command("cut", "a.obj", "--units", "in", "--tool", "ball:6", "-o", "cut", cwd=tmp_path)
    points = fed(run(tmp_path / report["programs"][-1]))
    assert points[:, 2].max() == pytest.approx(0.3 * 25.4, abs=TOLERANCE)
    assert command("verify", "cut/jobs.FCStd", cwd=tmp_path)["max_gouge_mm"] <= TOLERANCE


def test_a_path_that_misses_its_tolerance_is_refined(document, monkeypatch, tmp_path):
    # The planted fault: the ball takes the dome for 0.02 mm smaller than it is.
    lay_tiles = envelope.lay_tiles
    monkeypatch.setattr(
        envelope, "lay_tiles", lambda side, sag, offset: lay_tiles(side, sag, offset - 0.02)
    )
    (job,) = add_jobs(add_shape(document, dome(5), "Dome"), replace(SMALL, only="finishing"))
    (path,) = export_jobs([job], tmp_path).paths
    assert operation(job, "Finishing").SoreSpots
    assert from_dome(run(path).tips(0.02, RADIUS), 5).min() >= RADIUS - TOLERANCE


def test_a_propeller_meets_its_tolerance(data, tmp_path):
    shape = load_shape(data / "surfaces/propeller.step")
    job = cut(shape, tmp_path, only="finishing", up=(0, 1, 0), stepover=3)["as-is"]
    assert job.report.verdict.gouge.depth <= TOLERANCE


def test_a_hole_as_narrow_as_the_ball_is_pecked():
    stock, ball = Stock(Box(np.zeros(3), np.full(3, 20.0)), [Tool(6, 3)]), Tool(6, 3)
    plunge = np.array([[9, 9, 21], [9.3, 9, 21], [9.3, 9, 4], [9.3, 9, 21.0]])
    (pecked,) = stepped([plunge], stock, ball, 1.0)
    lowest = np.minimum.accumulate(np.minimum(pecked[:, 2], 20))
    assert (lowest[-1], -np.diff(lowest).min() <= 1) == (4, True)
