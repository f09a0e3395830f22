"""A column of half breadths beside a column of x gives a raked transom, or a stem's siding."""

import numpy as np
import pytest

from hullworkbench import read_offsets

ROWS = """0,0.30,0.04,0.04,0.04,0.04,0.04,0.04,0.04,4.60
0.3,0.20,0.48,0.52,0.64,0.66,0.52,0.19,0.04,4.73
0.6,0.10,0.63,0.71,0.87,0.89,0.72,0.32,0.04,4.87
0.9,0.00,0.65,0.74,0.90,0.92,0.76,0.39,0.04,5.00
"""
TRANSOM = [[300, 40, 0], [200, 480, 300], [100, 630, 600], [0, 650, 900]]
STEM = [[4600, 40, 0], [4730, 40, 300], [4870, 40, 600], [5000, 40, 900]]


def read(folder, headings, without=None):
    rows = [row.split(",") for row in f"Waterline,{headings}\n{ROWS}".splitlines()]
    text = "\n".join(",".join(c for i, c in enumerate(row) if i != without) for row in rows)
    (path := folder / "boat.csv").write_text(f"Half breadths in metres\n{text}\n")
    return read_offsets(path)


@pytest.mark.parametrize(
    "headings",
    [
        "Stern x,Transom,0.5,1.5,2.5,3.5,4.4,Stem,Stem x",
        "Transom x,Transom,0.5,1.5,2.5,3.5,4.4,Stem,Stem x",
        "Transom x,Transom y,0.5,1.5,2.5,3.5,4.4,Stem half breadth,Bow x",
    ],
)
def test_both_ends_have_breadth(tmp_path, headings):
    offsets = read(tmp_path, headings)
    assert offsets.ends == pytest.approx(np.array(TRANSOM + STEM))
    assert not len(offsets.profile)
    assert not any("left out" in note for note in offsets.notes)


def test_a_transom_and_a_sharp_stem(tmp_path):
    offsets = read(tmp_path, "Stern x,Transom,0.5,1.5,2.5,3.5,4.4,Stem,Stem x", without=8)
    assert offsets.ends == pytest.approx(np.array(TRANSOM))
    assert offsets.profile == pytest.approx(np.array(STEM)[:, ::2])


def test_a_transom_without_an_x_is_told_what_it_lacks(tmp_path):
    offsets = read(tmp_path, "Stern x,Transom,0.5,1.5,2.5,3.5,4.4,Stem,Stem x", without=1)
    assert offsets.ends == pytest.approx(np.array(STEM))
    assert any("'Transom'" in note and "give their x" in note for note in offsets.notes)


def test_a_stem_may_lie_well_past_the_last_station(tmp_path):
    offsets = read(tmp_path, "Stern x,Transom,0.5,1.5,2.5,3.5,3.8,Stem,Stem x")
    assert offsets.ends == pytest.approx(np.array(TRANSOM + STEM))
