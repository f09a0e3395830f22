"""Operations that must not move a curve or a surface, on seeded random ones."""

import numpy as np
import pytest

from hullworkbench.kernel.part import make_edge, make_face
from hullworkbench.nurbs.curve import Curve
from hullworkbench.nurbs.surface import Surface

pytestmark = pytest.mark.parametrize("seed", range(12))


def random_knots(random):
    degree, spans = random.integers(2, 5), random.integers(1, 6)
    breaks = np.cumsum([0, *random.uniform(0.2, 1, spans)])
    knots = np.pad(breaks / breaks[-1], degree, "edge")
    return knots, len(knots) - degree - 1


def test_a_curve_stays_where_freecad_evaluates_it(seed):
    random = np.random.default_rng(seed)
    knots, count = random_knots(random)
    weights = random.uniform(0.5, 2, count) if seed % 2 else None
    curve, at = Curve(knots, random.normal(size=(count, 3)), weights), random.uniform(0.2, 0.7, 9)
    true = pytest.approx(np.array([*map(make_edge(curve).valueAt, at)]), abs=1e-9)
    assert curve.points(at) == true
    assert curve.with_knots(np.sort(random.random(3))).points(at) == true
    assert curve.elevated(5).points(at) == true
    assert curve.between(0.2, 0.7).points(at) == true
    assert curve.reversed().reversed().points(at) == true


def test_a_surface_stays_where_freecad_evaluates_it(seed):
    random = np.random.default_rng(seed)
    (u, rows), (v, columns) = random_knots(random), random_knots(random)
    weights = random.uniform(0.5, 2, (rows, columns)) if seed % 2 else None
    surface = Surface((u, v), random.normal(size=(rows, columns, 3)), weights)
    face, uv = make_face(surface), random.random((9, 2))
    true = pytest.approx(np.array([face.valueAt(*at) for at in uv]), abs=1e-9)
    assert surface.points(uv) == true
    assert surface.with_knots(seed % 2, np.sort(random.random(3))).points(uv) == true
    assert surface.elevated(5).points(uv) == true
    slopes = np.array([face.derivative1At(*at) for at in uv])
    assert np.stack(surface.frames(uv)[1:], axis=1) == pytest.approx(slopes, abs=1e-7)
