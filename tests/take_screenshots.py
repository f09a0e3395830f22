"""Retakes the manual's pictures in the real window, into the folder given."""

import shutil
import sys
import tempfile
from pathlib import Path

from window import run_scenario

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        # The start page puts on the theme that a new user sees.
        run_scenario("manual", Path(folder), start_page=True)
        for picture in Path(folder).glob("*.png"):
            shutil.copy(picture, sys.argv[1])
