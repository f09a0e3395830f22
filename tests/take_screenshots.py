"""Retakes the manual's pictures in the real window, into the folder given."""

import shutil
import sys
import tempfile
from pathlib import Path

from window import run_scenario

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        run_scenario("manual", Path(folder))
        for picture in Path(folder).glob("*.png"):
            shutil.copy(picture, sys.argv[1])
