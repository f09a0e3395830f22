"""The posted programs, run through rs274 and measured against the true surface."""

import re
from dataclasses import replace
from types import SimpleNamespace

import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from machine import Block, clearance, from_box, from_dome, nearest, needs_rs274, run, surface_points
from measuring import distances

from hullworkbench import CutSettings, InputError, Tool, add_jobs, export_jobs, load_shape
from hullworkbench.objects.examples import add_ship
from hullworkbench.objects.feature import add_shape, new_document

pytestmark = needs_rs274

RADIUS, TOLERANCE, DOME = 3.0, 0.01, 15.0
SMALL = CutSettings(setup="as-is", tool=Tool(2 * RADIUS, RADIUS), stepover=1.5)


def dome(radius=DOME):
    return Part.makeSphere(radius, Vector(), Vector(0, 0, 1), 0, 90, 360)


def cut(source, folder, **changes):
    """For each job: its programs as rs274 runs them, its stock, and its model as it lies."""
    with new_document("Cut") as document:
        item = source(document) if callable(source) else add_shape(document, source, "Part")
        jobs = add_jobs(item, replace(SMALL, **changes))
        handover = export_jobs(jobs, folder)
        return {
            job.Label: SimpleNamespace(
                runs={
                    path.stem[2:]: run(path) for path in sorted((folder / job.Label).glob("*.nc"))
                },
                stock=job.Stock.Shape.BoundBox,
                shape=job.Model.Group[0].Shape.copy(),
                source=item.Shape.copy(),
                folder=folder / job.Label,
                report=checked,
            )
            for job, checked in zip(jobs, handover.jobs, strict=True)
        }


def gouge(shape, moves):
    """Points of the surface find the closest places of the ball, and FreeCAD measures those."""
    centres = moves.tips(0.5, RADIUS)
    points = surface_points(shape, 0.25)[0]
    closest = centres[np.argsort(nearest(centres, points, RADIUS + 0.1))[:60]]
    return RADIUS - distances(Part.Compound(shape.Faces), closest).min()


def scallop(stepover, cosine):
    return RADIUS - np.sqrt(RADIUS**2 - (stepover / cosine / 2) ** 2)


def operation(job, name):
    return next(item for item in job.Operations.Group if item.Name.startswith(name))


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


@pytest.mark.parametrize("inches", [False, True])
@pytest.mark.parametrize("post", ["linuxcnc", "grbl", "mach3_mach4"])
def test_every_post_gives_the_same_moves(domed, tmp_path, post, inches):
    job = cut(dome(), tmp_path, post=post, inches=inches)["as-is"]
    assert list(job.runs) == ["roughing", "finishing"]
    assert ("G20" if inches else "G21") in (job.folder / "2-finishing.nc").read_text()
    for name, moves in job.runs.items():
        usual = domed.runs[name]
        assert np.array_equal(moves.is_rapid, usual.is_rapid)
        assert np.abs(moves.points - usual.points).max() < 0.002
        assert np.abs(moves.feeds - usual.feeds)[~moves.is_rapid].max() < 0.01
        assert set(moves.feeds[~moves.is_rapid].round()) == {800, 2400}
    assert from_dome(job.runs["finishing"].tips(0.05, RADIUS), DOME).min() >= RADIUS - TOLERANCE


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


def test_a_layer_with_no_room_for_dowels_is_reported(tmp_path):
    cut(dome(), tmp_path, only="roughing", stock_thickness=12)
    sheet = (tmp_path / "setup-sheet.html").read_text()
    assert "as-is-layer-2: this layer has fewer than two dowel holes" in sheet


def test_an_undercut_and_a_short_tool_are_reported(command, tmp_path):
    Part.makeSphere(12).exportStep(str(tmp_path / "ball.step"))
    options = ["--setup", "as-is", "--tool", "ball:6", "--tool-length", "10"]
    report = command("cut", tmp_path / "ball.step", *options, "-o", tmp_path / "cut")
    assert report["unreached_area_mm2"] == pytest.approx(2 * np.pi * 12**2, rel=0.2)
    sheet = (tmp_path / "cut" / "setup-sheet.html").read_text()
    assert "cannot reach" in sheet
    needed = re.search(r"2-finishing.nc the holder would touch.*? needs (\d+) mm", sheet)
    lowest = run(tmp_path / "cut" / "as-is" / "2-finishing.nc").points[:, 2].min()
    assert 0 <= int(needed[1]) - (12 - lowest) < 4


def test_the_setup_sheet_says_what_the_programs_need(domed):
    sheet = (domed.folder.parent / "setup-sheet.html").read_text()
    for words in (
        "30 by 30 by 17 mm",
        "X-15 Y-15 Z0",
        "6 mm flat end",
        "6 mm ball end",
        "image/png",
    ):
        assert words in sheet
    assert sheet.index("1-roughing.nc") < sheet.index("2-finishing.nc")
    minutes = [
        (moves.lengths / np.where(moves.is_rapid, 6000, moves.feeds)).sum()
        for moves in domed.runs.values()
    ]
    assert domed.report.minutes == pytest.approx(minutes, rel=0.01)
    assert f"Machining takes {sum(minutes):.0f} minutes" in sheet


def test_operations_can_be_edited_after_reopening(domed, tmp_path):
    document = FreeCAD.openDocument(str(domed.folder.parent / "jobs.FCStd"))
    try:
        job = document.Job
        for item in job.Operations.Group:
            item.touch()
        export_jobs([job], tmp_path / "same")
        for name, moves in domed.runs.items():
            again = run(next((tmp_path / "same").glob(f"*/*{name}.nc")))
            assert again.points == pytest.approx(moves.points, abs=0.002)
        finishing = operation(job, "Finishing")
        finishing.StepOver = 0.75
        finishing.ToolController.Tool.Diameter = 4
        finishing.ToolController.HorizFeed = 20
        document.Shape.Shape = dome(12)
        export_jobs([job], tmp_path / "edited")
    finally:
        FreeCAD.closeDocument(document.Name)
    moves = run(tmp_path / "edited" / "as-is" / "2-finishing.nc")
    assert from_dome(moves.tips(0.05, 2), 12).min() == pytest.approx(2, abs=TOLERANCE)
    assert moves.feeds.max() == pytest.approx(1200)
    points, normals = surface_points(dome(12), 0.5)
    assert nearest(points[normals[:, 2] > -0.5], moves.tips(0.05, 2)).max() < 2.09


@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [("--tool", "ball:0", "diameter"), ("--tool", "flat:6", "ball"), ("--post", "none", "post")],
)
def test_bad_input_leaves_earlier_output(command, domed, option, value, cause):
    folder = domed.folder.parent
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    said = command("cut", domed.folder / "part.step", option, value, "-o", folder, status=2)
    assert cause in said
    assert {path: path.read_bytes() for path in folder.rglob("*.*")} == before


def test_a_refused_job_leaves_the_document(document):
    item = add_shape(document, dome(), "Dome")
    with pytest.raises(InputError, match="too many"):
        add_jobs(item, replace(SMALL, stepdown=0.001))
    assert document.Objects == [item]


def test_verify_passes_a_sound_job(command, domed, tmp_path):
    report = command("verify", domed.folder.parent / "jobs.FCStd", "-o", tmp_path / "left.png")
    assert report["max_gouge_mm"] <= TOLERANCE
    assert report["rapids_through_stock"] == 0
    assert (tmp_path / "left.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "lines", "fault"),
    [
        ("Finishing", ["G0 X0 Y0", "G1 Z14.95 F10", "G0 Z30"], "cuts 0.050 mm into the part"),
        ("Roughing", ["G0 X0 Y0", "G1 Z14.8 F10", "G0 Z30"], "cuts 0.200 mm into the part"),
        ("Finishing", ["G0 X-30 Y14.5", "G0 Z-4.5", "G0 X-14", "G0 Z30"], "runs through stock"),
    ],
)
def test_verify_catches_a_spoiled_path(command, domed, tmp_path, name, lines, fault):
    import Path

    document = FreeCAD.openDocument(str(domed.folder.parent / "jobs.FCStd"))
    try:
        document.recompute()
        item = operation(document.Job, name)
        item.Path = Path.Path([*item.Path.Commands, *map(Path.Command, lines)])
        for each in document.Objects:
            each.purgeTouched()
        document.saveCopy(str(tmp_path / "spoiled.FCStd"))
    finally:
        FreeCAD.closeDocument(document.Name)
    assert fault in command("verify", tmp_path / "spoiled.FCStd", status=1)


def test_a_boundary_dress_up_is_posted_and_checked(document, tmp_path):
    from Path.Dressup import Boundary

    (job,) = add_jobs(add_shape(document, dome(), "Dome"), SMALL)
    FreeCAD.setActiveDocument(document.Name)
    dressed = Boundary.Create(operation(job, "Finishing"))
    dressed.Stock = add_shape(document, Part.makeBox(30, 60, 60, Vector(0, -30, -10)), "Half")
    export_jobs([job], tmp_path)
    moves = run(tmp_path / "as-is" / "2-finishing.nc")
    centres = moves.tips(0.05, RADIUS)
    assert centres[centres[:, 2] < 20, 0].min() == pytest.approx(0, abs=0.002)
    assert from_dome(centres, DOME).min() == pytest.approx(RADIUS, abs=TOLERANCE)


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


def test_an_open_surface_of_one_side_gives_both_halves(data, tmp_path):
    shape = load_shape(data / "surfaces" / "dtmb5415.igs")
    jobs = cut(shape, tmp_path, setup="halves", scale=150 / shape.BoundBox.XLength)
    assert list(jobs) == ["port", "starboard"]
    for job in jobs.values():
        found = gouge(job.shape, job.runs["finishing"])
        assert -TOLERANCE < found <= TOLERANCE
        points = surface_points(job.shape, 0.7)[0]
        assert clearance(points, job.runs["roughing"].tips(0.7), RADIUS) >= 0.5
