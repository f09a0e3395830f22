"""The matrices of B-spline bases that fitting is built from."""

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline

from .arrays import Floats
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


def gauss_points(knots: Floats, degree: int) -> tuple[Floats, Floats]:
    """Parameters and weights that integrate a product of two basis functions exactly."""
    breaks = np.unique(knots)
    nodes, weights = np.polynomial.legendre.leggauss(degree + 1)
    half = np.diff(breaks)[:, None] / 2
    return (breaks[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


def derivative_gram(knots: Floats, degree: int, derivative: int) -> sparse.csr_array:
    """The integrals of the products of the basis functions' derivatives."""
    at, weights = gauss_points(knots, degree)
    values = basis(knots, degree, at, derivative)
    return sparse.csr_array(values.T @ (values * weights[:, None]))
