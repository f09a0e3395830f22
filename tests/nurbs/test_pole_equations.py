"""The banded solver behind the fair fit, against dense linear algebra."""

import numpy as np
import pytest

from hullworkbench.nurbs.banded import BandedMatrix, BorderedFactor
from hullworkbench.nurbs.fitting import derivative_gram, design_matrix
from hullworkbench.nurbs.pole_equations import PoleEquations, Term
from hullworkbench.nurbs.surface import Surface


def test_a_factor_follows_unknowns_that_are_held_and_released():
    random, size, offsets = np.random.default_rng(0), 200, np.array([0, 1, 2, 19, 20, 21])
    diagonals = random.normal(size=(size, 6)) * (np.arange(size)[:, None] + offsets < size)
    diagonals[:, 0] = 12
    lower = sum(np.diag(diagonals[: size - k, i], -k) for i, k in enumerate(offsets))
    dense, held = lower + np.tril(lower, -1).T, random.random(size) < 0.3
    factor = BorderedFactor(BandedMatrix(diagonals, offsets[None]), held)
    for _ in range(4):
        load, free = random.normal(size=size), ~held
        expected = np.zeros(size)
        expected[free] = np.linalg.solve(dense[np.ix_(free, free)], load[free])
        assert factor.solve(load, held) == pytest.approx(expected, abs=1e-9)
        held = held ^ (random.random(size) < 0.1)


def test_the_poles_are_the_least_squares_solution_within_their_bounds():
    random = np.random.default_rng(0)
    knots = tuple(np.pad(np.linspace(0, 1, count), 3, "edge") for count in (7, 6))
    surface = Surface(knots, np.zeros((9, 8, 3)))
    uv, points, roots = (
        random.random((300, 2)),
        random.normal(size=(300, 3)),
        random.normal(size=(300, 3, 3)),
    )
    metrics = roots @ roots.transpose(0, 2, 1)
    term = Term(
        *(derivative_gram(k, 3, order).toarray() for k, order in zip(knots, (1, 0), strict=True)),
        (0.1, 1, 2),
    )
    low, high = np.full((9, 8, 3), -np.inf), np.full((9, 8, 3), np.inf)
    low[0, :, 1] = high[0, :, 1] = 0.5
    poles = PoleEquations(surface, uv, points, metrics, [term]).solve(
        surface.poles, low, high, 1e-9
    )

    design, flat = design_matrix(surface, uv).toarray(), poles.reshape(-1, 3)
    gradient = design.T @ np.einsum("nab,nb->na", metrics, design @ flat - points)
    gradient += np.kron(term.u, term.v) @ flat * term.shares
    assert gradient[(low < high).reshape(-1, 3)] == pytest.approx(0, abs=1e-8)
    assert (poles[0, :, 1] == 0.5).all()

    spoiled, rows = poles.copy(), np.isin(np.arange(9), [3, 4, 5, 6, 7])
    spoiled[rows] += 1
    equations = PoleEquations(surface, uv, points, metrics, [term])
    assert equations.solve(spoiled, low, high, 1e-9, rows) == pytest.approx(poles, abs=1e-7)
