"""Retakes the manual's pictures from the window's scenarios, into the folder given."""

import shutil
import sys
import tempfile
from pathlib import Path

from window import run_scenario

PICTURES = {
    "surfaces": ("window", "network", "curvature"),
    "footwear": ("sole",),
    "hull_to_gcode": ("cutting",),
}

if __name__ == "__main__":
    for scenario, names in PICTURES.items():
        with tempfile.TemporaryDirectory() as folder:
            run_scenario(scenario, Path(folder))
            for name in names:
                shutil.copy(Path(folder, f"{name}.png"), sys.argv[1])
