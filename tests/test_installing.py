"""The ways to install, each away from the checkout."""

import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import FreeCAD
import pytest
from window import needs_screen, run_scenario

import hullworkbench
from hullworkbench.examples import SHIP
from hullworkbench.optional import ESSENTIAL

ROOT = Path(__file__).parents[1]


def copy_checkout(target):
    leave = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "demo", "tests")
    return shutil.copytree(ROOT, target, ignore=leave)


def shipped(folder):
    files = (path for path in folder.rglob("*.*") if path.suffix not in (".pyc", ".ts"))
    return {path.relative_to(folder) for path in files}


def pip(command, *words):
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", command, *offline, *words], check=True)


def as_wheel(source):
    pip("wheel", "--wheel-dir", source.parent, source)
    return next(source.parent.glob("*.whl"))


def as_git_url(source):
    shutil.copy(ROOT / ".gitignore", source)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for words in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--message", "All"]):
        subprocess.run(["git", *author, *words], cwd=source, check=True)
    return f"git+{source.as_uri()}"


@needs_screen
def test_the_folder_works_from_the_mod_directory(tmp_path):
    copy_checkout(tmp_path / "home/Mod/HullWorkbench")
    run_scenario("installed", tmp_path)


@needs_screen
@pytest.mark.parametrize("packed", [as_wheel, as_git_url])
def test_pip_installs_a_whole_workbench(packed, tmp_path):
    site, source = tmp_path / "site", copy_checkout(tmp_path / "source")
    pip("install", "--target", site, packed(source))
    shutil.rmtree(source)
    icons = {"icons" / path for path in shipped(ROOT / "icons")}
    assert shipped(site / "hullworkbench") == shipped(ROOT / "hullworkbench") | icons
    ship = site / "hullworkbench/examples" / SHIP.name
    process = subprocess.run(
        [sys.executable, "-v", site / "bin/hullworkbench", "hull", ship, "-o", "hull.step"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert str(site / "hullworkbench/hull/fit.py") in process.stderr
    assert str(ROOT / "hullworkbench") not in process.stderr
    assert hullworkbench.load_shape(tmp_path / "hull.step").Solids
    # An empty folder of the same name hides the checkout's link in the environment's Mod.
    (tmp_path / "home/Mod/HullWorkbench").mkdir(parents=True)
    run_scenario("installed", tmp_path, "--python-path", site)


def test_freecad_reads_the_metadata():
    metadata = FreeCAD.Metadata(str(ROOT / "package.xml"))
    assert metadata.Version == hullworkbench.__version__
    assert metadata.supportsCurrentFreeCAD()
    assert metadata.Content["workbench"][0].Classname == "HullWorkbench"
    assert all((metadata.Name, metadata.Date, metadata.Description, metadata.Maintainer))
    assert (ROOT / metadata.Icon).is_file()
    assert (ROOT / metadata.License[0]["file"]).is_file()
    assert not metadata.FreeCADMax.strip("0.")


def test_the_addon_manager_can_install_what_the_metadata_asks_for(monkeypatch):
    manager = Path(FreeCAD.getHomePath(), "Mod/AddonManager")
    monkeypatch.syspath_prepend(manager)
    reader = importlib.import_module("addonmanager_metadata").MetadataReader
    (workbench,) = reader.from_file(str(ROOT / "package.xml")).content["workbench"]
    needs = {need.package for need in workbench.depend if need.dependency_type.name == "python"}
    assert needs >= {"ezdxf", "openpyxl"}
    # Later versions fetch this list, and carry no copy.
    if FreeCAD.Version()[0] == "1":
        # 1.0 fetches it too. Its own copy, for when it is offline, is older than shapely's entry.
        needs -= {"shapely"} if FreeCAD.Version()[1] == "0" else set()
        assert needs <= set((manager / "ALLOWED_PYTHON_PACKAGES.txt").read_text().split())


def test_the_addon_manager_knows_the_workbenches_that_we_need_and_finds_our_icon(monkeypatch):
    monkeypatch.syspath_prepend(Path(FreeCAD.getHomePath(), "Mod/AddonManager"))
    manager = importlib.import_module("Addon")
    addon, needs = manager.Addon("HullWorkbench"), manager.Addon.Dependencies()
    addon.load_metadata_file(str(ROOT / "package.xml"))
    addon.walk_dependency_tree({}, needs)
    assert needs.internal_workbenches == {"CAM", "Mesh", "Part", "Spreadsheet", "TechDraw"}
    assert needs.python_requires == set(ESSENTIAL)
    (workbench,) = addon.metadata.content["workbench"]
    assert (ROOT / workbench.subdirectory / workbench.icon).samefile(ROOT / addon.metadata.icon)


def test_missing_packages_stop_only_their_formats(tmp_path):
    script = (
        "import sys; sys.modules.update(ezdxf=None, openpyxl=None, threadpoolctl=None)\n"
        "from hullworkbench.cli.main import main; raise SystemExit(main())"
    )

    def errors_of(*words):
        process = subprocess.run(
            [sys.executable, "-c", script, *words], capture_output=True, text=True, cwd=tmp_path
        )
        assert process.returncode == (2 if process.stderr else 0), process.stderr
        return process.stderr

    assert not errors_of("hull", SHIP, "-o", "hull.FCStd")
    assert not errors_of("lines", "hull.FCStd", "-o", "lines.svg")
    assert "pip install ezdxf" in errors_of("lines", "hull.FCStd", "-o", "lines.dxf")
    assert {path.name for path in tmp_path.iterdir()} == {"hull.FCStd", "lines.svg"}
    for package, name in (("ezdxf", "stations.dxf"), ("openpyxl", "table.xlsx")):
        (tmp_path / name).write_bytes(b"PK\x03\x04")
        assert f"pip install {package}" in errors_of("hull", name, "-o", "hull.step")
