"""What the add-on adds to the start of FreeCAD's window.

FreeCAD starts with the add-on hidden, and then does for it what it does at a start: it reads
package.xml, and runs Init.py and InitGui.py. The slowest of a few starts counts.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from .harness import at_most

ROOT = Path(__file__).resolve().parents[1]
ROUNDS = 5
MACRO = """
import os, sys, time
import FreeCAD, FreeCADGui

try:
    assert "hullworkbench" not in sys.modules
    started = time.perf_counter()
    sys.path.insert(0, {root!r})
    FreeCAD.Metadata({root!r} + "/package.xml")
    for name in ("Init.py", "InitGui.py"):
        with open({root!r} + "/" + name) as file:
            exec(file.read())
    seconds = time.perf_counter() - started
    assert "HullWorkbench" in FreeCADGui.listWorkbenches()
    with open({result!r}, "w") as file:
        file.write(str(seconds))
finally:
    os._exit(0)
"""


def run() -> list[bool]:
    times = sorted(_milliseconds() for _ in range(ROUNDS))
    print(f"  milliseconds: {', '.join(f'{value:.1f}' for value in times)}")
    return [at_most("milliseconds added", times[-1], 50)]


def _milliseconds() -> float:
    with tempfile.TemporaryDirectory() as name:
        home, freecad = Path(name), Path(sys.prefix, "bin", "freecad")
        # An empty folder of the same name hides the add-on.
        (home / "Mod/HullWorkbench").mkdir(parents=True)
        macro, result = home / "start.py", home / "seconds"
        macro.write_text(MACRO.format(root=str(ROOT), result=str(result)))
        subprocess.run(
            ["xvfb-run", "-a", freecad, macro],
            env={**os.environ, "FREECAD_USER_HOME": name, "QT_QPA_PLATFORM": "xcb"},
            capture_output=True,
            timeout=120,
        )
        return 1000 * float(result.read_text())
