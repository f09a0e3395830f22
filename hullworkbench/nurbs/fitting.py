"""Least squares for the poles of a surface, with a fairing term and bounds."""

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded
from scipy.linalg.blas import dsbmv

from .arrays import Floats, Mask
from .surface import Surface


def basis(knots: Floats, degree: int, at: Floats, derivative: int = 0) -> Floats:
    """Every basis function, or a derivative of it, at each parameter."""
    return BSpline.construct_fast(
        np.asarray(knots, float), np.eye(len(knots) - degree - 1), degree
    )(at, derivative)


def design_matrix(surface: Surface, uv: Floats) -> sparse.csr_array:
    """The matrix that takes the flattened poles to the points at `uv`."""
    factors = [
        BSpline.design_matrix(uv[:, i], surface.knots[i], surface.degrees[i]) for i in (0, 1)
    ]
    u_values, v_values = (factor.data.reshape(len(uv), -1) for factor in factors)
    u_poles, v_poles = (factor.indices.reshape(len(uv), -1) for factor in factors)
    rows, columns = surface.poles.shape[:2]
    values = u_values[:, :, None] * v_values[:, None, :]
    poles = u_poles[:, :, None] * columns + v_poles[:, None, :]
    starts = np.arange(len(uv) + 1) * values[0].size
    return sparse.csr_array((values.ravel(), poles.ravel(), starts), (len(uv), rows * columns))


def derivative_gram(
    knots: Floats, degree: int, derivative: int, limits: tuple[float, float] = (-np.inf, np.inf)
) -> sparse.csr_array:
    """The integrals of the products of the basis functions' derivatives."""
    breaks = np.unique(np.clip(knots, *limits))
    nodes, weights = np.polynomial.legendre.leggauss(degree + 1)
    half = np.diff(breaks)[:, None] / 2
    values = basis(knots, degree, (breaks[:-1, None] + half * (1 + nodes)).ravel(), derivative)
    return sparse.csr_array(values.T @ (values * (half * weights).reshape(-1, 1)))


class PoleEquations:
    """Normal equations for the sum of (S - p)' M (S - p) over the points, plus a fairing form.

    A 3 by 3 metric M per point lets a point slide along the surface almost freely, which
    converges far faster than plain distances do (Wang, Pottmann and Liu, ACM TOG 25, 2006).
    """

    def __init__(
        self, design: sparse.csr_array, points: Floats, metrics: Floats, fairing: sparse.csr_array
    ) -> None:
        blocks = {}
        per_row = np.diff(design.indptr)
        transposed = design.T.tocsr()
        for a in range(3):
            for b in range(a + 1):
                weighted = design.copy()
                weighted.data *= np.repeat(metrics[:, a, b], per_row)
                block = transposed @ weighted
                blocks[a, b] = blocks[b, a] = (block + fairing if a == b else block).tocoo()
        width = 3 * max(int((block.row - block.col).max(initial=0)) for block in blocks.values())
        self._band = np.zeros((width + 3, 3 * design.shape[1]), order="F")
        for (a, b), block in blocks.items():
            row, column = 3 * block.row + a, 3 * block.col + b
            lower = row >= column
            self._band[(row - column)[lower], column[lower]] = block.data[lower]
        self._load = (transposed @ np.einsum("nab,nb->na", metrics, points)).ravel()

    def solve(self, start: Floats, low: Floats, high: Floats, slack: float) -> Floats:
        """The best poles within their bounds, by an active-set method that sets out from `start`.

        Bounds are released once only, so it cannot cycle. A pole within `slack` of a bound is
        put on it.
        """
        shape = start.shape
        low, high = low.ravel(), high.ravel()
        poles = np.clip(start.ravel(), low, high)
        held = np.minimum(poles - low, high - poles) <= slack / 100
        has_released = False
        while True:
            poles = poles + self._step(poles, held)
            outside = np.maximum(low - poles, poles - high) > slack
            held |= (poles < low) | (poles > high)
            poles = np.clip(poles, low, high)
            if outside.any():
                continue
            pull = self._pull(poles) / self._band[0]
            leaves = held & (low < high) & (np.where(poles - low < high - poles, pull, -pull) > 0)
            if has_released or np.abs(pull[leaves]).max(initial=0) < slack / 100:
                return poles.reshape(shape)
            held, has_released = held & ~leaves, True

    def _pull(self, poles: Floats) -> Floats:
        return self._load - dsbmv(len(self._band) - 1, 1.0, self._band, poles, lower=1)

    def _step(self, poles: Floats, held: Mask) -> Floats:
        band = self._band.copy(order="F")
        band[0] *= np.where(held, 1e30, 1 + 1e-12)
        return solveh_banded(band, self._pull(poles), True, lower=True, check_finite=False) * ~held
