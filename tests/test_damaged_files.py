"""Seeded damage to every kind of input gives a result or a sentence, never a crash."""

import os
import random
import re

import ezdxf
import numpy as np
import pytest

from hullworkbench import InputError, read_offsets
from hullworkbench.examples import SHIP, SOLE
from hullworkbench.kernel.files import load_drawing

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 60))
WORDS = b"nan", b"inf", b"1e308", b"-1e400", b"", b"0", b"-1", b"x", b"\0", b"\xff", b'"', b"9" * 40


def damaged(data, seed):
    chance = random.Random(seed)
    start = chance.randrange(len(data))
    if seed % 4 == 0:
        return data[:start] + data[start + chance.choice([9, 99, len(data)]) :]
    start, stop = chance.choice([match.span() for match in re.finditer(rb"[-\d.]+", data)])
    return data[:start] + chance.choice(WORDS) + data[stop:]


def try_each(data, path, read):
    refusals = 0
    for seed in range(ROUNDS):
        path.write_bytes(damaged(data, seed))
        try:
            assert all(np.isfinite(points).all() for points in read(path)), seed
        except InputError:
            refusals += 1
    assert refusals


def poles_of(path):
    drawing = load_drawing(path, "mm")
    return [curve.poles for curve in drawing.curves] or [drawing.points]


def test_offsets(tmp_path):
    try_each(SHIP.read_bytes(), tmp_path / "a.csv", lambda path: [read_offsets(path).points])


@pytest.mark.parametrize("source", SOLE[:2], ids=["svg", "points"])
def test_drawings(source, tmp_path):
    try_each(source.read_bytes(), tmp_path / source.name, poles_of)


def test_dxf(tmp_path):
    drawing, path = ezdxf.new("R2000"), tmp_path / "a.dxf"
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0, 0.5), (10, 0, 0), (10, 5, -1), (0, 5, 0)], "xyb")
    space.add_spline([(0, 0), (3, 4), (6, 1), (9, 5)])
    space.add_ellipse((1, 2), (5, 0), 0.5)
    space.add_arc((0, 0), 4, 10, 200)
    drawing.saveas(path)
    text = path.read_bytes()
    entities = text[text.index(b"ENTITIES") : text.index(b"ENDSEC", text.index(b"ENTITIES"))]
    try_each(b"0\nSECTION\n2\n" + entities + b"ENDSEC\n0\nEOF\n", path, poles_of)


def test_a_gap_in_the_first_point_is_named(tmp_path):
    (path := tmp_path / "side.csv").write_text("x,z\n0,\n30,24\n60,22\n90,20\n")
    with pytest.raises(InputError, match="row 2, column B"):
        load_drawing(path, "mm")
