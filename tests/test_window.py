"""Every command, driven in FreeCAD's real window."""

import pytest
from window import needs_screen, run_scenario


@needs_screen
@pytest.mark.parametrize("name", ["hull_to_gcode", "surfaces", "footwear"])
def test_the_commands_work_in_the_window(name, tmp_path):
    run_scenario(name, tmp_path)
