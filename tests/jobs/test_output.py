"""Writing leaves the user's settings alone, and gives files the rights of their folder."""

import os
import stat
import subprocess
import sys

import pytest

from hullworkbench.reports.output import filling, replacing

EXPORTS = """
import freecad, FreeCAD
for kind in ("STEP", "IGES"):
    FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/Part/{kind}").SetInt("Unit", 2)
import Import, Part
from hullworkbench import save_shape
box = FreeCAD.newDocument().addObject("Part::Box")
box.recompute()
for suffix in ("step", "iges"):
    Import.export([box], f"before.{suffix}")
    save_shape(box.Shape, f"ours.{suffix}")
    Import.export([box], f"after.{suffix}")
    Part.export([box], f"part.{suffix}")
"""


def test_freecads_own_exports_keep_their_unit_and_mode(tmp_path):
    home = {**os.environ, "FREECAD_USER_HOME": str(tmp_path)}
    subprocess.run([sys.executable, "-c", EXPORTS], cwd=tmp_path, env=home, check=True)

    def those_with(text, suffix):
        return {path.stem for path in tmp_path.glob(f"*.{suffix}") if text in path.read_text()}

    assert those_with("INCH", "step") == those_with("INCH", "iges") == {"before", "after", "part"}
    # The entity of a solid.
    assert those_with("\n186,", "iges") == {"ours"}


def test_a_draft_folder_has_the_rights_of_any_new_folder(tmp_path):
    tmp_path.chmod(0o2775)
    umask = os.umask(0o002)
    try:
        (tmp_path / "plain").mkdir()
        with filling(tmp_path) as draft:
            assert draft.stat().st_mode == (tmp_path / "plain").stat().st_mode
            assert draft.stat().st_mode & stat.S_IWGRP
    finally:
        os.umask(umask)


def test_a_failed_run_leaves_no_draft(tmp_path):
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "lines.svg") as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert not list(tmp_path.iterdir())
