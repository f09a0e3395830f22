"""Least squares for the poles of a surface, with a fairing term and bounds."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline

from .arrays import Floats, Mask, runs
from .banded import BandedMatrix, BorderedFactor
from .fitting import design_matrix
from .surface import Surface


@dataclass(frozen=True, eq=False)
class Term:
    """A quadratic form in the poles: the Kronecker product of a matrix in u and one in v."""

    u: Floats
    v: Floats
    #: How much it counts in x, y and z.
    shares: tuple[float, float, float] = (1, 1, 1)


class PoleEquations:
    """Normal equations for the sum of (S - p)' M (S - p) over the points, plus a fairing form.

    A 3 by 3 metric M per point lets a point slide along the surface almost freely, which
    converges far faster than plain distances do (Wang, Pottmann and Liu, ACM TOG 25, 2006).
    """

    def __init__(
        self, surface: Surface, uv: Floats, points: Floats, metrics: Floats, fairing: list[Term]
    ) -> None:
        stencil = _fairing_stencil(fairing, surface.degrees)
        _add_points(stencil, surface, uv, metrics)
        self._stencil, self._matrix = stencil, _as_matrix(stencil)
        self._load = (
            design_matrix(surface, uv).T @ np.einsum("nab,nb->na", metrics, points)
        ).ravel()

    def solve_roughly(self, start: Floats, low: Floats, high: Floats) -> Floats:
        """With one factor and no search: poles that pass their bounds are merely put back."""
        poles, held = np.clip(start, low, high).ravel(), (low == high).ravel()
        pull = self._load - self._matrix.times(poles)
        poles = poles + BorderedFactor(self._matrix, held).solve(pull, held)
        return np.clip(poles.reshape(start.shape), low, high)

    def solve(
        self, start: Floats, low: Floats, high: Floats, slack: float, rows: Mask | None = None
    ) -> Floats:
        """The best poles within their bounds. If `rows` along u are marked, only those move."""
        if rows is None or rows.all():
            return _within_bounds(self._matrix, self._load, start, low, high, slack)
        poles = start.copy()
        for first, stop in runs(rows):
            own = self._stencil[first:stop].copy()
            for reach in range(1, own.shape[3]):
                own[-reach:, :, :, reach] = 0
            matrix, part = _as_matrix(own), np.s_[first:stop]
            pull = (self._load - self._matrix.times(poles.ravel())).reshape(poles.shape)
            load = pull[part].ravel() + matrix.times(poles[part].ravel())
            poles[part] = _within_bounds(matrix, load, poles[part], low[part], high[part], slack)
        return np.clip(poles, low, high)


def _within_bounds(
    matrix: BandedMatrix, load: Floats, start: Floats, low: Floats, high: Floats, slack: float
) -> Floats:
    """An active-set method that sets out from `start`.

    Bounds are released in the first pass only, so it cannot cycle. A pole within `slack` of a
    bound is put on it.
    """
    low, high = low.ravel(), high.ravel()
    poles = np.clip(start.ravel(), low, high)
    held = np.minimum(poles - low, high - poles) <= slack / 100
    factor = BorderedFactor(matrix, held)
    poles = poles + factor.solve(load - matrix.times(poles), held)
    pull = (load - matrix.times(poles)) / matrix.diagonal
    inwards = np.where(poles - low < high - poles, pull, -pull)
    leaves = held & (low < high) & (inwards > slack / 1000)
    held, is_settled = held & ~leaves, not leaves.any()
    while True:
        outside = np.maximum(low - poles, poles - high)
        poles = np.clip(poles, low, high)
        if is_settled and outside.max() <= slack:
            return poles.reshape(start.shape)
        held, is_settled = held | (outside > 0), True
        if not factor.suits(held):
            factor = BorderedFactor(matrix, held)
        poles = poles + factor.solve(load - matrix.times(poles), held)


def _fairing_stencil(terms: list[Term], degrees: tuple[int, int]) -> Floats:
    """What ties coordinate a of pole (i, j) to b of (i + di, j + dj), at [i, j, a, di, dj, b].

    Only di >= 0 is kept, and dj = 0 is in the middle of its axis.
    """
    bands = []
    for axis, degree in enumerate(degrees):
        factors = np.array([(term.u, term.v)[axis] for term in terms])
        rows, columns = np.nonzero(factors.any(axis=0))
        reach = max(int((columns - rows).max()), degree)
        own = np.arange(factors.shape[1])[:, None]
        padded = np.pad(factors, ((0, 0), (0, 0), (reach, reach)))
        bands.append(padded[:, own, own + np.arange(reach if axis == 0 else 0, 2 * reach + 1)])
    (_, rows, u_reach), (_, columns, v_reach) = (band.shape for band in bands)
    stencil = np.zeros((rows, columns, 3, u_reach, v_reach, 3))
    for axis, shares in enumerate(np.array([term.shares for term in terms]).T):
        ties = np.tensordot(bands[0] * shares[:, None, None], bands[1], (0, 0))
        stencil[:, :, axis, :, :, axis] = ties.transpose(0, 2, 1, 3)
    return stencil


def _add_points(stencil: Floats, surface: Surface, uv: Floats, metrics: Floats) -> None:
    """Sums over the points of each span of v first, since those share their poles in v."""
    u, v = (BSpline.design_matrix(uv[:, i], surface.knots[i], surface.degrees[i]) for i in (0, 1))
    u_values, v_values = (factor.data.reshape(len(uv), -1) for factor in (u, v))
    u_order, v_order = u_values.shape[1], v_values.shape[1]
    rows, spans = len(stencil), stencil.shape[1] - v_order + 1
    one, other = np.triu_indices(u_order)
    places = (u.indices[::u_order, None] + one) * u_order + other - one
    sums = sparse.csc_array(
        (
            (u_values[:, one] * u_values[:, other]).ravel(),
            (places * spans + v.indices[::v_order, None]).ravel(),
            np.arange(len(uv) + 1) * len(one),
        ),
        (rows * u_order * spans, len(uv)),
    )
    products = (v_values[:, None, :, None] * metrics[:, :, None, :]).reshape(len(uv), -1)
    middle = stencil.shape[4] // 2
    for rank in range(v_order):
        summed = (sums @ (v_values[:, rank, None] * products)).reshape(
            rows, u_order, spans, 3, v_order, 3
        )
        reached = np.s_[middle - rank : middle - rank + v_order]
        stencil[:, rank : rank + spans, :, :u_order, reached] += summed.transpose(0, 2, 3, 1, 4, 5)


def _as_matrix(stencil: Floats) -> BandedMatrix:
    rows, columns, _, u_reach, v_reach, _ = stencil.shape
    di, dj, b = np.indices((u_reach, v_reach, 3)).reshape(3, -1)
    offsets = 3 * (di * columns + dj - v_reach // 2) + b
    entries = stencil.reshape(rows * columns, 3, -1)
    # Each column is taken from the main diagonal down, and the shorter ones end in zeros.
    height = len(offsets) - 3 * (v_reach // 2)
    diagonals, below = np.zeros((rows * columns, 3, height)), np.zeros((3, height), int)
    for a in range(3):
        diagonals[:, a, : height - a] = entries[:, a, a - height :]
        below[a, : height - a] = offsets[a - height :] - a
    return BandedMatrix(diagonals.reshape(-1, height), below)
