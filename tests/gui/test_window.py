"""Every command, driven in FreeCAD's real window."""

import re
import warnings

import FreeCAD
import pytest
from window import HERE, needs_screen, run_scenario

SCENARIOS = (
    "hulls",
    "designing",
    "surfaces",
    "footwear",
    "cutting",
    "mishaps",
    "looks",
    "examples",
    "comforts",
    "lines_page",
)


@needs_screen
@pytest.mark.parametrize("name", SCENARIOS)
def test_the_commands_work_in_the_window(name, tmp_path):
    try:
        run_scenario(name, tmp_path)
    except AssertionError as error:
        # The weekly build can die with no fault reported, and not again. Releases get one try.
        if FreeCAD.Version()[0] == "1" or (tmp_path / "outcome.json").exists():
            raise
        warnings.warn(f"FreeCAD died in '{name}', which is run again: {error}", stacklevel=1)
        run_scenario(name, tmp_path / "again")


def test_the_scenarios_run_every_command():
    workbench = (HERE.parents[1] / "hullworkbench/gui/commands.py").read_text("utf-8")
    commands = set(re.findall(r'Command\(\s*"(\w+)"', workbench))
    scripts = "".join((HERE / f"{name}.py").read_text("utf-8") for name in SCENARIOS)
    assert set(re.findall(r'\brun\(\s*"(\w+)"', scripts)) == commands != set()
