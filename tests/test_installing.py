"""The ways to install, each away from the checkout."""

import importlib
import shutil
import subprocess
import sys
from pathlib import Path

import FreeCAD
from window import needs_screen, run_scenario

import hullworkbench
from hullworkbench.examples import SHIP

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
