"""Without FreeCAD, the geometry commands give the same shapes and the rest say what they need."""

import json
import os
import subprocess
from pathlib import Path
from tempfile import gettempdir

import Part
import pytest
from FreeCAD import Vector
from measuring import distances

from hullworkbench.examples import SHIP, SOLE, TREAD

#: Installed from a wheel, so it uses nothing of the checkout.
PLAIN = Path(__file__).parents[2] / ".envs/ocp/bin/hullworkbench"
pytestmark = pytest.mark.skipif(not PLAIN.exists(), reason="`make test` builds .envs/ocp")


def plain(*arguments, status=0):
    words = [PLAIN, *map(str, arguments), "--json"]
    # FreeCAD leaves its own paths in the environment of the process that loads it.
    clean = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    process = subprocess.run(words, capture_output=True, text=True, env=clean, cwd=gettempdir())
    assert process.returncode == status, process.stderr
    return process.stderr if status else json.loads(process.stdout)


def assert_same_solid(command, folder, *arguments):
    command(*arguments, "-o", folder / "part.step")
    plain(*arguments, "-o", folder / "ocp.step")
    first, second = (Part.read(str(folder / name)) for name in ("part.step", "ocp.step"))
    assert second.Solids[0].isValid()
    assert len(second.Faces) == len(first.Faces)
    assert second.Volume == pytest.approx(first.Volume, rel=1e-5)
    assert distances(first.Shells[0], [v.Point for v in second.Vertexes[:4]]).max() < 1e-3


def test_a_hull_and_its_hydrostatics_are_the_same(command, tmp_path):
    assert_same_solid(command, tmp_path, "hull", SHIP)
    arguments = "hydrostatics", tmp_path / "part.step", "--draft", 6
    assert plain(*arguments)["volume_m3"] == pytest.approx(command(*arguments)["volume_m3"])


def test_a_design_and_its_variation_are_the_same(command, tmp_path):
    sizes = "--length", 8, "--beam", 2.6, "--depth", 1.3, "--draft", 0.45, "--block", 0.42
    assert_same_solid(command, tmp_path, "design", *sizes, "--kind", "hard-chine")
    parent = (tmp_path / "part.step").rename(tmp_path / "parent.step")
    assert_same_solid(command, tmp_path, "vary", parent, "--draft", 0.45, "--block", 0.45)


def test_a_network_is_the_same(command, tmp_path):
    axes = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
    rings = Part.Compound([Part.makeCircle(500, Vector(), axis) for axis in axes])
    rings.exportIges(str(tmp_path / "rings.igs"))
    assert_same_solid(command, tmp_path, "network", tmp_path / "rings.igs")


def test_a_mould_is_the_same(command, tmp_path):
    top, side, _ = SOLE
    assert_same_solid(command, tmp_path, "mould", "--top", top, "--side", side, "--thickness", 15)


def test_plates_and_regions_are_the_same(command, tmp_path):
    face = Part.makeTorus(8000, 2000).Faces[0].Surface.toShape(0.2, 0.8, 1, 2)
    face.exportStep(str(shape := tmp_path / "torus.step"))
    for arguments in (["curvature", shape], ["plates", shape, "--butts", 7, "-o", tmp_path / "p"]):
        first, second = (
            {name: value for name, value in run(*arguments).items() if name.endswith("_m2")}
            for run in (command, plain)
        )
        assert first
        assert second == pytest.approx(first, abs=1e-4)


def test_documents_and_cutting_ask_for_freecad(tmp_path):
    assert "needs FreeCAD" in plain("hull", SHIP, "-o", tmp_path / "hull.FCStd", status=2)
    assert "needs FreeCAD" in plain("demo", "-o", tmp_path / "demo", status=2)
    assert not list(tmp_path.iterdir())


def test_a_foil_and_its_skins_are_the_same(command, tmp_path):
    assert_same_solid(command, tmp_path, "foil", "--root", 0.6, "--tip", 0.4, "--span", 1)
    foil = (tmp_path / "part.step").rename(tmp_path / "foil.step")
    for top in ([], ["--open-top"]):
        assert_same_solid(command, tmp_path, "skin", foil, "--thickness", 2, *top)


def test_a_mould_of_two_halves_holds_the_same(command, tmp_path):
    Part.makeCone(30, 20, 25).exportStep(str(tmp_path / "cone.step"))
    sole = "--top", SOLE[0], "--thickness", 9, "--rim-height", 4, "--tread", TREAD
    for part in (sole, ("--shape", tmp_path / "cone.step")):
        reports = [run("mould", *part, "-o", tmp_path / "mould.step") for run in (command, plain)]
        assert reports[1]["cavity_volume_mm3"] == pytest.approx(
            reports[0]["cavity_volume_mm3"], rel=1e-4
        )
        assert [half.isValid() for half in Part.read(str(tmp_path / "mould.step")).Solids] == [
            True
        ] * 2
