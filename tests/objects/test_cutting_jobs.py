"""Jobs in CAM: posting, checking, editing and the setup sheet."""

import pathlib
import re
from dataclasses import replace

import FreeCAD
import numpy as np
import Part
import pytest
from cuts import DOME, RADIUS, SMALL, TOLERANCE, cut, dome, operation
from FreeCAD import Vector
from machine import from_dome, nearest, needs_rs274, run, surface_points
from window import needs_screen, run_scenario

from hullworkbench import (
    InputError,
    ToleranceError,
    Tool,
    add_jobs,
    export_jobs,
)
from hullworkbench.kernel.part.files import opened_document
from hullworkbench.objects.cam.jobs import is_job
from hullworkbench.objects.feature import add_shape

pytestmark = needs_rs274


@pytest.fixture(scope="module")
def domed(tmp_path_factory):
    return cut(dome(), tmp_path_factory.mktemp("dome"))["as-is"]


def test_an_undercut_is_reported_and_a_short_tool_fails(command, tmp_path):
    Part.makeSphere(12).exportStep(str(tmp_path / "ball.step"))
    options = ["--setup", "as-is", "--tool", "ball:6"]
    report = command("cut", tmp_path / "ball.step", *options, "-o", tmp_path / "cut")
    assert report["unreached_area_mm2"] == pytest.approx(2 * np.pi * 12**2, rel=0.2)
    assert "cannot reach" in (tmp_path / "cut" / "setup-sheet.html").read_text()
    needed = report["tool_length_needed_mm"]
    assert 0 <= needed - (12 - min(run(path).points[:, 2].min() for path in report["programs"])) < 3
    said = command("verify", tmp_path / "cut/jobs.FCStd", "--tool-length", needed - 1, status=1)
    assert f"holder would touch. The tool stands out {needed - 1:g} mm and needs" in said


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


def test_a_gouge_in_a_sharp_edge_is_found_between_the_places_checked(document, tmp_path):
    import Path

    ridge = [Vector(x, 0, z) for x, z in [(-8, 0), (8, 0), (0.7, 10), (-8, 0)]]
    roof = Part.Face(Part.makePolygon(ridge)).extrude(Vector(0, 20, 0))
    (job,) = add_jobs(add_shape(document, roof, "Roof"), replace(SMALL, only="finishing"))
    item, across = operation(job, "Finishing"), ["G0 X-6 Y10", "G1 Z9.97 F10", "G1 X6", "G0 Z30"]
    item.Path = Path.Path([*item.Path.Commands, *map(Path.Command, across)])
    for each in document.Objects:
        each.purgeTouched()
    with pytest.raises(ToleranceError, match=r"cuts 0\.030 mm into the part at X0\.7"):
        export_jobs([job], tmp_path)


def test_a_spoiled_half_is_not_taken_for_the_mirror_image_of_a_sound_one(document, tmp_path):
    import Path

    jobs = add_jobs(
        add_shape(document, Part.makeSphere(10), "Ball"), replace(SMALL, setup="halves")
    )
    item = operation(jobs[1], "Finishing")
    commands = item.Path.Commands
    top = max(
        (move for move in commands if move.Name == "G1"),
        key=lambda move: move.z - 99 * (move.z > 10.1),
    )
    top.z -= 0.1
    item.Path = Path.Path(commands)
    for each in document.Objects:
        each.purgeTouched()
    with pytest.raises(ToleranceError, match=r"starboard: 2-finishing.nc cuts 0\.(09|1)"):
        export_jobs(jobs, tmp_path)


def test_a_job_stored_by_an_earlier_freecad_keeps_its_post(tmp_path):
    with opened_document(pathlib.Path(__file__).parents[1] / "fixtures/schema-1.FCStd") as document:
        job = next(filter(is_job, document.Objects))
        assert job.PostProcessor.startswith("linuxcnc")
        handover = export_jobs([job], tmp_path)
    assert len(run(handover.paths[0]).points) > 10


def test_the_tools_have_their_shape_for_the_simulator(document):
    (job,) = add_jobs(add_shape(document, dome(6), "Dome"), replace(SMALL, rough_tool=Tool(8, 1)))
    widths = [item.Tool.Shape.optimalBoundingBox().XLength for item in job.Tools.Group]
    assert widths == pytest.approx([8, 6])


def test_a_far_origin_and_a_mark_that_misses_are_reported(document, tmp_path):
    low = dome(6).translated(Vector(0, 0, -200))
    settings = replace(SMALL, only="finishing", mark_waterlines=(3000.0,))
    handover = export_jobs(add_jobs(add_shape(document, low, "Dome"), settings), tmp_path)
    assert [path.name for path in handover.paths] == ["2-finishing.nc"]
    assert "corner is at X-6 Y-6 Z-200" in handover.warnings[0]
    assert "waterline at z = 3 m is not scribed" in handover.warnings[1]


def test_both_halves_are_posted_from_the_shell_and_an_error_in_one_is_told(command, tmp_path):
    Part.makeSphere(8).exportStep(str(tmp_path / "ball.step"))
    report = command("cut", tmp_path / "ball.step", "--tool", "ball:6", "-o", tmp_path / "cut")
    assert [len(run(path).points) > 50 for path in report["programs"]] == [True] * 4
    with opened_document(tmp_path / "cut/jobs.FCStd") as document:
        document.Job001.SplitOutput = False
        document.saveCopy(str(tmp_path / "joined.FCStd"))
    said = command("verify", tmp_path / "joined.FCStd", status=2)
    assert re.match("starboard: .* wrote 1 programs for 2 tools", said)


def test_too_little_travel_names_its_axis():
    with pytest.raises(InputError, match=r"10 mm in z .* need 16 mm"):
        replace(SMALL, travel=(300, 180, 10))


def test_the_finest_tolerance_holds_in_inches(tmp_path):
    job = cut(dome(6), tmp_path, only="finishing", tolerance=0.002, inches=True)["as-is"]
    assert from_dome(job.runs["finishing"].tips(0.02, RADIUS), 6).min() >= RADIUS - 0.002


def test_a_first_move_to_minus_one_is_posted(tmp_path):
    block = Part.makeBox(20, 20, 5, Vector(0, 0, -18))
    job = cut(block, tmp_path, only="roughing")["as-is"]
    assert job.runs["roughing"].points[0, 2] == -1


def test_a_label_stays_a_comment(document, tmp_path):
    (job,) = add_jobs(add_shape(document, dome(6), "Dome"), replace(SMALL, only="finishing"))
    operation(job, "Finishing").Label = "Fine (2nd) G0 Z-9 (선체"
    (path,) = export_jobs([job], tmp_path).paths
    assert "Fine [2nd] G0 Z-9 [선체" in path.read_text(encoding="utf-8")
    assert run(path).points[:, 2].min() > -RADIUS - 0.01


@needs_screen
def test_the_simulator_and_a_dress_up_work_in_the_window(tmp_path):
    run_scenario("cam_tools", tmp_path)
