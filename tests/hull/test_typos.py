"""Offsets as people mistype them."""

from dataclasses import replace

import numpy as np
import pytest
from test_offset_layouts import BOATS

from hullworkbench import fit_hull, read_offsets
from hullworkbench.examples import SHIP
from hullworkbench.hull.checking.typos import find_typos


def mistyped(offsets, index, breadth):
    points = offsets.points.copy()
    points[index, 1] = breadth
    return replace(offsets, points=points)


@pytest.mark.parametrize(
    "written", [2355, 4255, 32_550, 325.5], ids=["swapped", "units", "x10", "/10"]
)
def test_a_slip_is_found_with_the_value_that_was_meant(written):
    offsets = read_offsets(SHIP)
    (index,) = np.flatnonzero(np.isclose(offsets.points, [10_000, 3255, 4000]).all(axis=1))
    (typo,) = find_typos(mistyped(offsets, index, written))
    assert (typo.index, typo.likely) == (index, pytest.approx(3255))


def test_a_tenth_of_the_half_beam_is_mostly_found_and_no_neighbour_is_blamed():
    offsets = read_offsets(SHIP)
    chosen, found = np.flatnonzero(offsets.points[:, 1] > 1000)[::5], 0
    for index in chosen:
        typos = find_typos(mistyped(offsets, index, offsets.points[index, 1] - 800))
        assert all(typo.index == index for typo in typos)
        found += len(typos)
    assert found > 0.8 * len(chosen)


@pytest.mark.parametrize(
    ("right", "wrong", "what"),
    [("2-5-0", "3-5-0", "half breadth in"), ("1-10-4", "2-10-4", "height")],
)
def test_a_wrong_foot_in_a_boatbuilders_table_is_put_right(tmp_path, right, wrong, what):
    text = BOATS["eighths with '-'"]
    (tmp_path / "right.csv").write_text(text)
    (tmp_path / "wrong.csv").write_text(text.replace(right, wrong))
    clean, hull = (fit_hull(read_offsets(tmp_path / f"{name}.csv")) for name in ("right", "wrong"))
    assert not any("typo" in warning for warning in clean.warnings)
    (warning,) = (warning for warning in hull.warnings if "typo" in warning)
    assert what in warning and f"{wrong} where about {right} fits" in warning
    assert hull.surface.poles == pytest.approx(clean.surface.poles, abs=0.01)
