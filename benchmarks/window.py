"""How long the window goes without answering, and how soon Stop acts.

Each example of the start panel is opened once while a timer notes the longest time between two of
its ticks. It is then opened again several times, and stopped at shares of the time that it took.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from .harness import at_most

SHARES = (0.3, 0.5, 0.7)
MACRO = """
import json, os, time
import FreeCAD, FreeCADGui
from PySide import QtCore

def measure():
    FreeCADGui.activateWorkbench("HullWorkbench")
    from hullworkbench.gui.progress_dialog import progress_dialog
    from hullworkbench.gui.start import start_panel

    dialog, timer, found = progress_dialog(), QtCore.QTimer(interval=5), {{}}
    ticks, stop_at = [], [float("inf")]

    def tick():
        ticks.append(time.monotonic())
        if ticks[-1] >= stop_at[0]:
            dialog.stop.click()

    def opened(button, stop_after=float("inf")):
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        ticks[:] = [time.monotonic()]
        stop_at[0] = ticks[0] + stop_after
        button.click()
        ticks.append(time.monotonic())
        return ticks[-1] - ticks[0]

    timer.timeout.connect(tick)
    timer.start()
    for name, button in start_panel().buttons.items():
        seconds = opened(button)
        pause = max(after - before for before, after in zip(ticks, ticks[1:]))
        again = opened(button)
        waits = [opened(button, share * again) - share * again for share in {shares!r}]
        found[name] = seconds, pause, max(waits)
    with open({result!r}, "w") as file:
        json.dump(found, file)

def measure_and_leave():
    try:
        measure()
    finally:
        os._exit(0)

QtCore.QTimer.singleShot(2000, measure_and_leave)
"""


def run() -> list[bool]:
    with tempfile.TemporaryDirectory() as home:
        macro, result = Path(home, "measure.py"), Path(home, "found.json")
        macro.write_text(MACRO.format(shares=SHARES, result=str(result)))
        subprocess.run(
            ["xvfb-run", "-a", Path(sys.prefix, "bin", "freecad"), macro],
            env={**os.environ, "FREECAD_USER_HOME": home, "QT_QPA_PLATFORM": "xcb"},
            capture_output=True,
            timeout=900,
        )
        found = json.loads(result.read_text())
    for name, (seconds, pause, wait) in found.items():
        print(
            f"  {name:<10}{seconds:6.1f} s; longest pause {pause:.2f} s; Stop within {wait:.2f} s"
        )
    _, pause, wait = map(max, zip(*found.values(), strict=True))
    return [at_most("longest pause, in seconds", pause, 1), at_most("seconds to stop", wait, 1)]
