"""Least squares for the poles of a surface, with a fairing term and bounds."""

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded

from .arrays import Floats, Ints
from .surface import Surface


def basis(knots: Floats, degree: int, at: Floats, derivative: int = 0) -> Floats:
    """Every basis function, or a derivative of it, at each parameter."""
    return BSpline(knots, np.eye(len(knots) - degree - 1), degree)(at, derivative)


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


def derivative_gram(knots: Floats, degree: int, derivative: int) -> sparse.csr_array:
    """The integrals of the products of the basis functions' derivatives."""
    breaks = np.unique(knots)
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

    def solve(self, low: Floats, high: Floats, held: Ints, rounds: int) -> tuple[Floats, Ints]:
        """Poles within their bounds, and which bound holds each coordinate (-1, 0 or 1).

        A primal-dual active-set method that starts from `held`. Poles are clipped at the end,
        so the bounds hold even if `rounds` were too few to reach the optimum.
        """
        shape = low.shape
        low, high, held = low.ravel(), high.ravel(), held.ravel()
        stiffness = 1e7 * self._band[0]
        for _ in range(rounds):
            held = np.where(low == high, -1, held)
            target = np.select([held < 0, held > 0], [low, high], 0.0)
            band = self._band.copy(order="F")
            band[0] += stiffness * (held != 0) + 1e-14 * band[0]
            values = solveh_banded(
                band, self._load + stiffness * target, True, lower=True, check_finite=False
            )
            # A stiff spring holds each bound, so a pole that presses on it lies just outside.
            settled, held = held, np.select([values <= low, values >= high], [-1, 1], 0)
            if np.array_equal(settled[low < high], held[low < high]):
                break
        return np.clip(values, low, high).reshape(shape), held.reshape(shape)
