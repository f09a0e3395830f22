"""Other people's offsets, as they are, to a solid and on to checked G-code."""

import Part
import pytest


@pytest.mark.parametrize(
    ("name", "length", "beam", "scale"),
    [("lapstrake.csv", 9074.2, 2870.2, "1:25"), ("gunnerus.json", 36_250, 9600, "1:100")],
)
def test_from_a_table_to_programs(data, command, tmp_path, name, length, beam, scale):
    command("hull", data / "offsets" / name, "-o", tmp_path / "hull.step")
    solid = Part.read(str(tmp_path / "hull.step"))
    box = solid.optimalBoundingBox()
    assert solid.isValid()
    assert (box.XLength, box.YLength) == pytest.approx((length, beam), rel=0.005)
    cut = ("--scale", scale, "--tool", "ball:8", "--stepover", 3, "-o", tmp_path / "cut")
    report = command("cut", tmp_path / "hull.step", *cut)
    assert len(report["programs"]) == 4
    assert report["max_gouge_mm"] <= 0.01
