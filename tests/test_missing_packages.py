"""Without an essential package, as in FreeCAD's Flatpak, the user is told what to install."""

import os
import re
import subprocess
import sys
import zipfile
from importlib.metadata import version
from pathlib import Path

import FreeCAD
import pytest

import hullworkbench
from hullworkbench.optional import ESSENTIAL, missing_packages_sentence

FIXTURE = Path(__file__).parent / "fixtures/schema-3.FCStd"


def run_without(package, script, folder, program=sys.executable):
    (folder / "job.py").write_text(f"import sys; sys.modules[{package!r}] = None\n{script}")
    return subprocess.run(
        [program, "job.py"],
        capture_output=True,
        text=True,
        cwd=folder,
        env={**os.environ, "FREECAD_USER_HOME": str(folder)},
    )


@pytest.mark.parametrize("package", ESSENTIAL)
def test_the_shell_gives_one_sentence(package, tmp_path):
    script = "import runpy; runpy.run_module('hullworkbench', run_name='__main__')"
    process = run_without(package, script, tmp_path)
    assert process.returncode == 2
    assert re.fullmatch(rf"Hull Workbench needs .* install .*{package}\n", process.stderr)


def test_a_public_name_gives_the_sentence(monkeypatch):
    assert missing_packages_sentence() == ""
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.setitem(sys.modules, "shapely", None)
    with pytest.raises(ImportError, match="needs the Python packages scipy and shapely, so run"):
        hullworkbench.__getattr__("fit_hull")
    assert issubclass(hullworkbench.__getattr__("InputError"), Exception)


@pytest.mark.parametrize(
    ("variable", "value", "advice"),
    [
        ("FLATPAK_ID", "org.freecad.FreeCAD", "run --command=python3 org.freecad.FreeCAD -m pip"),
        ("SNAP_NAME", "freecad", "freecad.pip install scipy"),
        ("CONDA_PREFIX", sys.prefix, f'conda install --prefix "{sys.prefix}"'),
        ("APPIMAGE", "FreeCAD.AppImage", f'open, then restart FreeCAD: "{sys.prefix}/bin/python'),
    ],
    ids=["flatpak", "snap", "conda", "appimage"],
)
def test_the_advice_suits_the_kind_of_install(monkeypatch, variable, value, advice):
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.delenv("CONDA_PREFIX", raising=False)
    monkeypatch.setenv(variable, value)
    sentence = missing_packages_sentence()
    assert advice in sentence
    if variable in ("FLATPAK_ID", "APPIMAGE"):
        assert f'--target "{Path(FreeCAD.getUserAppDataDir())}/AdditionalPython' in sentence
        assert sentence.endswith(f"scipy numpy=={version('numpy')}")


def test_a_document_opens_with_one_sentence_and_saves_whole(tmp_path):
    script = f"""
import FreeCAD
document = FreeCAD.openDocument({str(FIXTURE)!r})
assert document.Hull.Shape.Solids
document.saveCopy("again.FCStd")
FreeCAD.Console.PrintError("Opened")
document.Hull.touch()
document.Hull.recompute()
open("status.txt", "w").write(document.Hull.getStatusString())
"""
    process = run_without("scipy", script, tmp_path, Path(sys.prefix, "bin/freecadcmd"))
    assert "needs the Python package scipy" in (tmp_path / "status.txt").read_text()
    opening = process.stderr.partition("Opened")[0]
    assert opening.count("Hull Workbench needs the Python package scipy") == 1
    assert "Traceback" not in opening, opening

    def proxies(path):
        with zipfile.ZipFile(path) as saved:
            return sorted(re.findall(rb'module="hullworkbench[^>]*"', saved.read("Document.xml")))

    assert proxies(tmp_path / "again.FCStd") == proxies(FIXTURE) != []
