"""However a hull is written down, it is read as that hull, or with a question about what is unsaid.

`WRITINGS=1000` tries that many, where the suite tries a few dozen.
"""

import os

import numpy as np
import pytest
from known_hulls import KnownHull
from writings import Writer

from hullworkbench import InputError, fit_hull, hull_shape, read_offsets

COUNT = int(os.environ.get("WRITINGS", 60))


def is_that_hull(offsets, hull, precision):
    x, y, z = offsets.points.T
    stations = np.isin(np.arange(hull.steps + 1), (x / hull.step).round(3)).all()
    extents = [x.min(), x.max(), z.min(), z.max()]
    slack = (8 if hull.kind == "chine" else 1.01) * precision
    return (
        stations
        and len(x) >= (hull.steps + 1) * (3 if hull.kind == "chine" else hull.rises)
        and np.allclose(extents, [0, hull.length, 0, hull.depth], atol=2 * precision)
        and np.abs(y - hull.half_breadth(x, z)).max() <= slack
    )


@pytest.mark.parametrize("seed", range(COUNT))
def test_a_table_gives_its_hull_or_asks_for_what_it_lacks(seed, tmp_path):
    hull = KnownHull.made(seed)
    writing = Writer(hull, seed).write(tmp_path)
    assert is_that_hull(read_offsets(writing.path, **writing.options), hull, writing.precision)
    for lacking in writing.options:
        rest = {name: value for name, value in writing.options.items() if name != lacking}
        try:
            offsets = read_offsets(writing.path, **rest)
            said = " ".join(offsets.notes)
        except InputError as error:
            offsets, said = None, str(error)
        is_right = offsets and is_that_hull(offsets, hull, writing.precision)
        assert is_right or f"--{lacking.replace('_', '-')}" in said


@pytest.mark.parametrize("seed", range(COUNT // 12))
def test_the_solid_holds_the_known_volume(seed, tmp_path):
    hull = KnownHull.made(seed)
    writing = Writer(hull, seed).write(tmp_path)
    solid = hull_shape(fit_hull(read_offsets(writing.path, **writing.options)))
    assert solid.isValid()
    assert solid.Volume == pytest.approx(hull.volume, rel=0.005)


def test_another_hull_is_told_from_the_known_one(tmp_path):
    hull = KnownHull.made(0)
    writing = Writer(hull, 0).write(tmp_path)
    halved = read_offsets(writing.path, **writing.options, breadths="full")
    whole = read_offsets(writing.path, **writing.options, breadths="half")
    assert is_that_hull(halved, hull, writing.precision) != is_that_hull(
        whole, hull, writing.precision
    )
