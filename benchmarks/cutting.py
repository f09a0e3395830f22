"""A model of the KCS on its centreplane, against CAM's 3D Surface.

Both operations finish one half in the same job, with a 12 mm ball and 3 mm between passes, and
the same check measures their gouges. The command roughs, finishes, posts and checks both halves.
"""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import FreeCAD
import numpy as np
import Part
from Path.Main import Job
from Path.Op import Surface

from hullworkbench.kernel.files import load_shape, save_shape
from hullworkbench.objects.cam.blank import block_for, laid, workpiece
from hullworkbench.objects.cam.compat import add_tool_bit
from hullworkbench.objects.cam.jobs import EVERYWHERE
from hullworkbench.objects.cam.operations import FinishingOperation
from hullworkbench.toolpath.gouges import Skin
from hullworkbench.toolpath.tools import Moves, Tool

from .harness import DATA, MOST_GROWTH, Run, at_least, at_most, measure

SHAPE = DATA / "surfaces/kcs.igs"
BALL = Tool(12, 6)
STEPOVER, SAMPLING, TOLERANCE = 3.0, 1.0, 0.01


def run(scale: float) -> list[bool]:
    ours = measure("Finishing operation", finish, scale)
    peer = measure("3D Surface", drop_on_mesh, scale)
    whole = measure("cut", cut, scale)
    unequal = measure("cut, halves that differ", cut_unequal, scale)
    large = measure("cut, ten times the area", cut, scale * 10**0.5)
    return [
        at_least("finishing, times as fast", peer.seconds / ours.seconds, 20),
        at_least("cut, times as fast", peer.seconds / whole.seconds, 5),
        at_least("with halves that differ", peer.seconds / unequal.seconds, 5),
        at_most("peak memory in MB", max(ours.megabytes, whole.megabytes), 1500),
        at_most("growth for ten times the area", large.seconds / whole.seconds, MOST_GROWTH),
        at_most("peak memory in MB at ten times the area", large.megabytes, 1800),
    ]


def finish(scale: float) -> Run:
    job = _job(scale)
    operation = job.Document.addObject("Path::FeaturePython", FinishingOperation.NAME)
    operation.Proxy = FinishingOperation(operation, FinishingOperation.NAME, job)
    operation.StepOver, operation.Tolerance = STEPOVER, TOLERANCE
    # As in the workbench's own jobs, the ball goes low enough to finish the lowest edge.
    return _recompute(job, operation, -BALL.radius)


def drop_on_mesh(scale: float) -> Run:
    job = _job(scale)
    operation = Surface.Create("Surface", None, job)
    operation.CutPattern, operation.StepOver = "ZigZag", round(100 * STEPOVER / BALL.diameter)
    operation.SampleInterval, operation.LinearDeflection = SAMPLING, TOLERANCE
    return _recompute(job, operation, 0)


def cut_unequal(scale: float) -> Run:
    """The starboard side is a hundredth wider."""
    port, wider = load_shape(SHAPE), FreeCAD.Matrix()
    wider.A22 = -1.01
    with TemporaryDirectory() as folder:
        save_shape(Part.Compound([port, port.transformGeometry(wider)]), Path(folder, "both.brep"))
        return cut(scale, Path(folder, "both.brep"))


def cut(scale: float, shape: Path = SHAPE) -> Run:
    """The command as a user runs it, from starting Python to the last file."""
    words = [sys.executable, "-m", "hullworkbench", "cut", str(shape), "--json"]
    words += ["--scale", f"1:{1 / scale}", "--tool", f"ball:{BALL.diameter}"]
    words += ["--stepover", str(STEPOVER), "--tolerance", str(TOLERANCE)]
    with TemporaryDirectory() as folder, Run() as timed:
        process = subprocess.run([*words, "-o", folder], capture_output=True, text=True)
    if process.returncode:
        raise RuntimeError(f"The cut command failed: {process.stderr}")
    report = json.loads(process.stdout)
    timed.figures = {"programs": len(report["programs"]), "gouge in mm": report["max_gouge_mm"]}
    return timed


def _job(scale: float) -> Any:
    document = FreeCAD.newDocument()
    model = document.addObject("Part::Feature", "Model")
    model.Shape = laid(load_shape(SHAPE), "port", scale)[0]
    job = Job.Create("Job", [model])
    job.GeometryTolerance = TOLERANCE
    controller = job.Tools.Group[0]
    controller.Tool = add_tool_bit(document, BALL)
    controller.HorizFeed = controller.VertFeed = 40
    document.recompute()
    return job


def _recompute(job: Any, operation: Any, final_depth: float) -> Run:
    operation.setExpression("FinalDepth", None)
    operation.FinalDepth = final_depth
    with Run() as timed:
        job.Document.recompute()
    moves = _moves(operation)
    shape = job.Model.Group[0].Shape
    block = block_for(shape, "port", EVERYWHERE, np.full(3, BALL.radius))
    assert block
    skin = Skin(workpiece(shape), block, BALL.diameter)
    gouge = skin.cuts(BALL, moves.points[:-1], moves.points[1:], 0, np.inf).depths.max()
    timed.figures = {"moves": len(moves.points), "gouge in mm": float(gouge)}
    return timed


def _moves(operation: Any) -> Moves:
    place: dict[str, float] = {}
    points, is_rapid = [], []
    for command in operation.Path.Commands:
        place.update(command.Parameters)
        if command.Name in ("G0", "G1") and place.keys() >= set("XYZ"):
            points.append([place[axis] for axis in "XYZ"])
            is_rapid.append(command.Name == "G0")
    if not points:
        raise RuntimeError(f"{operation.Label} made no path: {operation.getStatusString()}")
    return Moves(np.array(points), np.array(is_rapid))
