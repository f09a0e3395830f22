"""Starting FreeCAD's real window on a virtual screen, to run a scenario of this folder in it."""

import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

HERE = Path(__file__).parent
needs_screen = pytest.mark.skipif(not shutil.which("xvfb-run"), reason="xvfb is absent")
#: Without the start page, whose first-run wizard looks for themes that conda-forge's 1.0 lacks.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="Mod"><FCParamGroup Name="Start">
<FCBool Name="ShowOnStartup" Value="0"/><FCBool Name="FirstStart2024" Value="0"/>
<FCBool Name="Migration2024Complete" Value="1"/>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def run_scenario(name, folder, *options, start_page=False):
    folder.mkdir(parents=True, exist_ok=True)
    macro = folder / "start.py"
    macro.write_text(
        f"import sys\nsys.path.insert(0, {str(HERE)!r})\nimport driver\n"
        "driver.QtCore.QTimer.singleShot(200, driver.main)\n"
    )
    home = folder / "home"
    home.mkdir(exist_ok=True)
    if not start_page:
        (home / "user.cfg").write_text(SETTINGS)
    freecad = Path(sys.prefix, "bin", "freecad")
    log = folder / "log.txt"
    with log.open("w") as output:
        process = subprocess.Popen(
            ["xvfb-run", "-a", "-s", "-screen 0 1400x850x24", freecad, *options, macro],
            env={
                **os.environ,
                "SCENARIO": str(HERE / f"{name}.py"),
                "SCENARIO_FOLDER": str(folder),
                "FREECAD_USER_HOME": str(home),
                "QT_QPA_PLATFORM": "xcb",
                # Two versions of Mesa that share this cache kill each other with a bus error.
                "MESA_SHADER_CACHE_DIR": str(home / "shaders"),
            },
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        process.wait(int(os.environ.get("SCENARIO_SECONDS", 900)))
    finally:
        # A window that hangs would outlive xvfb-run.
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGTERM)
    assert (folder / "outcome.json").exists(), log.read_text(errors="replace")[-6000:]
    outcome = json.loads((folder / "outcome.json").read_text())
    assert not outcome["failure"], outcome["failure"]
    assert outcome["errors"] == []
