"""Arithmetic on polynomials in u and v in the Bernstein basis, many at once.

The last two axes of an array hold the coefficients of one polynomial.
"""

from functools import cache

import numpy as np
from scipy.special import comb

from .arrays import Floats, Ints


@cache
def _binomials(count: int) -> Floats:
    return comb(count - 1, np.arange(count))


def _scales(shape: tuple[int, ...]) -> Floats:
    return np.outer(_binomials(shape[-2]), _binomials(shape[-1]))


def product(a: Floats, b: Floats) -> Floats:
    """A convolution of the coefficients times their binomials (Farouki and Rajan, CAGD 5)."""
    (m, n), (p, q) = a.shape[-2:], b.shape[-2:]
    a, b = a * _scales(a.shape), b * _scales(b.shape)
    # Along v the convolution is one product with a matrix of shifted rows.
    shifted = np.zeros((*b.shape[:-2], p, n, n + q - 1))
    for column in range(n):
        shifted[..., column, column : column + q] = b
    result = np.zeros((*np.broadcast_shapes(a.shape[:-2], b.shape[:-2]), m + p - 1, n + q - 1))
    for row in range(p):
        result[..., row : row + m, :] += a @ shifted[..., row, :, :]
    return result / _scales(result.shape)


def derivative(a: Floats, axis: int) -> Floats:
    return (a.shape[axis - 2] - 1) * np.diff(a, axis=axis - 2)


def elevated(a: Floats, shape: tuple[int, ...]) -> Floats:
    """The same polynomials with more coefficients."""
    return _elevation(a.shape[-2], shape[-2]) @ a @ _elevation(a.shape[-1], shape[-1]).T


@cache
def _elevation(count: int, wanted: int) -> Floats:
    rows, columns = np.indices((wanted, count))
    return comb(count - 1, columns) * comb(wanted - count, rows - columns) / comb(wanted - 1, rows)


def reduced(a: Floats, count: int) -> tuple[Floats, Floats]:
    """The nearest polynomials with `count` coefficients each way, and a bound on the change."""
    u, v = (np.linalg.pinv(_elevation(count, size)) for size in a.shape[-2:])
    fewer = u @ a @ v.T
    return fewer, np.abs(elevated(fewer, a.shape) - a).max(axis=(-2, -1), initial=0)


def halves(a: Floats, axis: int) -> Floats:
    """The lower halves of a list of polynomials, and then their upper halves."""
    count, rows, columns = a.shape
    lower, both = _lower_half(a.shape[axis - 2]), np.empty((2, *a.shape))
    for half, into in zip((lower, np.ascontiguousarray(lower[::-1, ::-1])), both, strict=True):
        # One large product is many times as fast as a stack of small ones.
        if axis:
            np.matmul(a.reshape(-1, columns), half.T, out=into.reshape(-1, columns))
        elif rows * columns < 50:
            flat = count, rows * columns
            np.matmul(a.reshape(flat), np.kron(half, np.eye(columns)).T, out=into.reshape(flat))
        else:
            np.matmul(half, a, out=into)
    return both.reshape(2 * count, rows, columns)


@cache
def _lower_half(count: int) -> Floats:
    rows, columns = np.indices((count, count))
    return comb(rows, columns) / 2.0**rows


def basis_at(count: int, at: Floats) -> Floats:
    powers = np.arange(count)
    return _binomials(count) * at[:, None] ** powers * (1 - at[:, None]) ** powers[::-1]


def linear_part(a: Floats) -> tuple[Floats, Floats]:
    """The plane nearest to the coefficients, as its middle value and two slopes, and what is left.

    A polynomial lies between its least and greatest coefficient, so it is that close to the plane.
    """
    u, v = np.meshgrid(*(np.linspace(-0.5, 0.5, count) for count in a.shape[-2:]), indexing="ij")
    terms = np.array([np.ones(u.size), u.ravel(), v.ravel()])
    flat = a.reshape(len(a), u.size)
    plane = flat @ (terms / (terms**2).sum(axis=1, keepdims=True)).T
    # Held column by column, since numpy is slow to take the extremes of many short rows.
    rest = terms.T @ plane.T
    return plane, np.subtract(flat.T, rest, out=rest).T


def bezier_extraction(
    knots: Floats, degree: int, breaks: Floats, wanted: int
) -> tuple[Ints, Floats]:
    """For each span between breaks: its first pole and the matrix from its poles to Bezier ones."""
    knots = np.asarray(knots)
    first = np.searchsorted(knots, breaks[:-1], side="right") - degree - 1
    local = knots[first[:, None] + np.arange(2 * degree + 2)]
    matrices = np.empty((len(first), degree + 1, degree + 1))
    for index in range(degree + 1):
        # De Boor's algorithm with the span's two ends as arguments gives the blossom.
        rows = np.broadcast_to(np.eye(degree + 1), matrices.shape)
        for level in range(1, degree + 1):
            at = (breaks[1:] if level <= index else breaks[:-1])[:, None]
            low, high = local[:, level : degree + 1], local[:, degree + 1 : 2 * degree + 2 - level]
            share = ((at - low) / (high - low))[..., None]
            rows = (1 - share) * rows[:, :-1] + share * rows[:, 1:]
        matrices[:, index] = rows[:, 0]
    return first, _elevation(degree + 1, wanted + 1) @ matrices
