"""The main job, from a copy of the workbench that was installed beside this run."""

from pathlib import Path

import FreeCAD
import FreeCADGui
from driver import FOLDER, run

import hullworkbench
from hullworkbench.gui.text import icon, tr


def scenario():
    assert Path(hullworkbench.__file__).is_relative_to(FOLDER)
    assert Path(icon("FitHull")).is_file()
    FreeCADGui.setLocale("Korean")
    assert tr("Preview") == "미리 보기"
    FreeCADGui.setLocale("English")
    FreeCAD.newDocument("Ship")
    (hull,) = run("OpenExample")
    run("MakeJobs", hull, scale="1:800", tool=6, stepover=3, folder=FOLDER / "cut")
    assert (FOLDER / "cut/port/2-finishing.nc").stat().st_size > 1000
