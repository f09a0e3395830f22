"""Every command, driven in FreeCAD's real window."""

import re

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
    run_scenario(name, tmp_path)


def test_the_scenarios_run_every_command():
    workbench = (HERE.parents[1] / "hullworkbench/gui/commands.py").read_text("utf-8")
    commands = set(re.findall(r'Command\(\s*"(\w+)"', workbench))
    scripts = "".join((HERE / f"{name}.py").read_text("utf-8") for name in SCENARIOS)
    assert set(re.findall(r'\brun\(\s*"(\w+)"', scripts)) == commands != set()
