"""The main job, from a copy of the workbench that was installed beside this run."""

import sys
from pathlib import Path

import FreeCAD
import FreeCADGui
from driver import FOLDER, accept

import hullworkbench
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.gui.start import PICTURES, trades
from hullworkbench.gui.text import icon, tr

#: All that may load before a command runs. An import contract keeps numpy out of it.
AT_START = {"", ".translation", ".hooks", ".errors", ".optional", ".progress", ".examples", ".gui"}
AT_START |= {".addon"}
AT_START |= {f".gui.{name}" for name in ("text", "workbench", "commands", "needs", "importers")}
AT_START |= {f".gui.{name}" for name in ("start", "memory", "progress_dialog", "heartbeat")}


def scenario():
    loaded = {name for name in sys.modules if name.startswith("hullworkbench")}
    assert loaded == {f"hullworkbench{name}" for name in AT_START}, loaded
    heavy = {"scipy", "matplotlib", "ezdxf", "openpyxl"} & set(sys.modules)
    assert not heavy, heavy
    assert Path(hullworkbench.__file__).is_relative_to(FOLDER)
    assert Path(icon("FitHull")).is_file()
    assert all((PICTURES / f"{trade.name}.png").is_file() for trade in trades())
    FreeCADGui.setLocale("Korean")
    assert tr("Preview") == "미리 보기"
    FreeCADGui.setLocale("English")
    # Before any command has run, since FreeCAD trusts the modules that are loaded already.
    stored = FreeCAD.openDocument(str(Path(__file__).parents[1] / "fixtures/schema-1.FCStd"))
    assert all(item.Proxy for item in stored.Objects if hasattr(item, "SchemaVersion"))
    FreeCAD.newDocument("Ship")
    (hull,) = accept("FitHull", offsets=SHIP, profile=SHIP_PROFILE)
    accept("MakeJobs", hull, scale="1:800", tool=6, stepover=3, folder=FOLDER / "cut")
    assert (FOLDER / "cut/port/2-finishing.nc").stat().st_size > 1000
