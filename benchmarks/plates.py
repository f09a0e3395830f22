"""Whole ships at 12 by 3 m against the first release, and one plate against FreeCAD's flatmesh."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from hullworkbench import fit_hull, hull_shape, read_offsets, save_shape
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.nurbs.arrays import Floats, norm, unit
from hullworkbench.nurbs.mesh import Mesh
from hullworkbench.plates.flattening import develop

from .harness import DATA, Run, at_least, at_most, measure

RELEASE, ROOT = "c5489c8", Path(__file__).resolve().parents[1]


def run() -> list[bool]:
    ours, peer = (
        measure("Developing a plate", one_plate, False),
        measure("flatmesh", one_plate, True),
    )
    met = [
        at_least("times as fast", peer.seconds / ours.seconds, 1),
        at_most("times the strain", ours.figures["RMS strain %"] / peer.figures["RMS strain %"], 1),
    ]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        archive = subprocess.check_output(["git", "archive", RELEASE, "hullworkbench"], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        save_shape(
            hull_shape(fit_hull(read_offsets(SHIP, profile=SHIP_PROFILE))), folder / "ship.step"
        )
        for shape in (folder / "ship.step", DATA / "surfaces/kcs.igs"):
            ours, peer = (
                measure(shape.name, whole, ROOT, shape),
                measure(RELEASE, whole, folder, shape),
            )
            met += [
                at_least(
                    "times as fast, computing",
                    peer.figures["computing s"] / ours.figures["computing s"],
                    10,
                ),
                at_least("times as fast, with all files", peer.seconds / ours.seconds, 10),
                at_most("peak memory in MB", ours.megabytes, 2000),
            ]
    return met


def whole(code: Path, shape: Path) -> Run:
    words = [
        sys.executable,
        "-m",
        "hullworkbench",
        "plates",
        str(shape),
        "--largest",
        "12,3",
        "--json",
    ]
    with tempfile.TemporaryDirectory() as out, Run() as timed:
        text = subprocess.check_output(
            [*words, "-o", out], cwd=code, env={**os.environ, "PYTHONPATH": str(code)}
        )
    timed.figures = {
        "plates": json.loads(text)["plates"],
        "computing s": json.loads(text)["seconds"],
    }
    return timed


def one_plate(is_peer: bool) -> Run:
    """A saddle of 6 by 2 m. Both are judged by the change in length of the mesh's edges."""
    import flatmesh

    x, y = (
        own.ravel() for own in np.meshgrid(np.linspace(-3e3, 3e3, 49), np.linspace(-1e3, 1e3, 17))
    )
    points = np.column_stack([x, y, y**2 / 6e3 - x**2 / 4e4])
    normals = unit(np.column_stack([x / 2e4, -y / 3e3, np.ones(len(x))]))
    first = np.arange(len(x)).reshape(17, 49)[:-1, :-1].reshape(-1, 1)
    triangles = (first + np.array([0, 1, 50, 0, 50, 49])).reshape(-1, 3)
    areas = Mesh(points, normals, points[:, :2], triangles).point_areas

    def flattened() -> Floats:
        if not is_peer:
            return develop(points, normals, areas)(points)
        # As FreeCAD's own command calls it.
        unwrapper = flatmesh.FaceUnwrapper(points, triangles)
        unwrapper.findFlatNodes(5, 0.95)
        return np.array(unwrapper.ze_nodes)

    flat = flattened()
    with Run() as timed:
        for _ in range(20):
            flattened()
    timed.seconds /= 20
    formed, cut = (norm(of[triangles] - of[np.roll(triangles, 1, axis=1)]) for of in (points, flat))
    strains = 100 * (formed / cut - 1)
    timed.figures = {
        "RMS strain %": float(np.sqrt((strains**2).mean())),
        "most %": np.abs(strains).max(),
    }
    return timed
