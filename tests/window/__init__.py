"""Starting FreeCAD's real window on a virtual screen, to run a scenario of this folder in it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
needs_screen = pytest.mark.skipif(not shutil.which("xvfb-run"), reason="xvfb is absent")


def run_scenario(name, folder, *options):
    folder.mkdir(parents=True, exist_ok=True)
    macro = folder / "start.py"
    macro.write_text(
        f"import sys\nsys.path.insert(0, {str(HERE)!r})\nimport driver\n"
        "driver.QtCore.QTimer.singleShot(200, driver.main)\n"
    )
    home = folder / "home"
    home.mkdir(exist_ok=True)
    freecad = Path(sys.prefix, "bin", "freecad")
    process = subprocess.run(
        ["xvfb-run", "-a", "-s", "-screen 0 1400x850x24", freecad, *options, macro],
        env={
            **os.environ,
            "SCENARIO": str(HERE / f"{name}.py"),
            "SCENARIO_FOLDER": str(folder),
            "FREECAD_USER_HOME": str(home),
            "QT_QPA_PLATFORM": "xcb",
        },
        capture_output=True,
        text=True,
        timeout=int(os.environ.get("SCENARIO_SECONDS", 900)),
    )
    assert (folder / "outcome.json").exists(), process.stderr[:6000]
    outcome = json.loads((folder / "outcome.json").read_text())
    assert not outcome["failure"], outcome["failure"]
    assert outcome["errors"] == []
