"""The ways to install, each away from the checkout."""

import shutil
import subprocess
import sys
from pathlib import Path

import FreeCAD
import pytest
from window import needs_screen, run_scenario

import hullworkbench

ROOT = Path(__file__).parents[1]


def copy_checkout(target):
    leave = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "demo", "tests")
    return shutil.copytree(ROOT, target, ignore=leave)


def modules(folder):
    return {path.relative_to(folder) for path in folder.rglob("*.py")}


@needs_screen
def test_the_folder_works_from_the_mod_directory(tmp_path):
    copy_checkout(tmp_path / "home/Mod/HullWorkbench")
    run_scenario("installed", tmp_path)


@needs_screen
def test_pip_installs_a_whole_workbench(tmp_path):
    site, source = tmp_path / "site", copy_checkout(tmp_path / "source")
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, source], check=True)
    assert modules(site / "hullworkbench") == modules(ROOT / "hullworkbench")
    # An empty folder of the same name hides the checkout's link in the environment's Mod.
    (tmp_path / "home/Mod/HullWorkbench").mkdir(parents=True)
    run_scenario("installed", tmp_path, "--python-path", site)


def test_freecad_reads_the_metadata():
    metadata = FreeCAD.Metadata(str(ROOT / "package.xml"))
    assert metadata.Version == hullworkbench.__version__
    assert metadata.Content["workbench"][0].Classname == "HullWorkbench"
    assert (ROOT / metadata.Icon).is_file()


@pytest.mark.parametrize(("package", "name"), [("ezdxf", "lines.dxf"), ("openpyxl", "table.xlsx")])
def test_a_missing_package_stops_only_its_format(package, name, tmp_path):
    (tmp_path / name).write_bytes(b"PK\x03\x04")
    script = (
        f"import sys; sys.modules[{package!r}] = None\n"
        "from hullworkbench import read_offsets, examples\n"
        f"read_offsets(examples.SHIP); print('read'); read_offsets({str(tmp_path / name)!r})"
    )
    process = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "read" in process.stdout
    assert f"pip install {package}" in process.stderr
