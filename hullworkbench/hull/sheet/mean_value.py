"""Spreading values from the outline over the net, by Floater's mean-value weights (CAGD 20)."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial import Delaunay

from ...nurbs.arrays import Floats, Ints, norm, unit
from ...nurbs.polyline import arc_lengths, inside
from .net import Net


def mean_value_weights(net: Net) -> sparse.csr_array:
    """Row i holds the shares that the neighbours of point i have in it."""
    triangles = _triangulate(net)
    points = net.squeezed
    rows, columns, weights = [], [], []
    for turn in range(3):
        centre, *others = np.roll(triangles, turn, axis=1).T
        left, right = (unit(points[other] - points[centre]) for other in others)
        half_tangent = norm(left - right) / np.maximum(norm(left + right), 1e-3)
        for other in others:
            rows.append(centre)
            columns.append(other)
            weights.append(half_tangent / (norm(points[other] - points[centre]) + 1e-9))
    # A faint tie along each station keeps a point solvable that no triangle reached.
    for section in net.sections:
        rows += [section[1:], section[:-1]]
        columns += [section[:-1], section[1:]]
        weights.append(np.full(2 * len(section) - 2, 1e-6))
    size = len(points)
    matrix = sparse.csr_array(
        (np.concatenate(weights), (np.concatenate(rows), np.concatenate(columns))), (size, size)
    )
    return sparse.csr_array(sparse.diags(1 / np.maximum(matrix.sum(axis=1), 1e-300)) @ matrix)


def spread(weights: sparse.csr_array, values: Floats) -> Floats:
    """Replace each NaN by the weighted mean of its neighbours."""
    free = np.isnan(values)
    result = np.where(free, 0, values)
    if free.any():
        system = sparse.identity(int(free.sum())) - weights[free][:, free]
        result[free] = spsolve(system.tocsc(), weights[free] @ result)
    return result


def _triangulate(net: Net) -> Ints:
    """In the side view, with each station's points spread by girth so that flats do not vanish."""
    flat = net.points[:, ::2].copy()
    for section in net.sections:
        lengths = arc_lengths(net.points[section])
        flat[section, 1] = np.interp(lengths, lengths[[0, -1]], flat[section[[0, -1]], 1])
    triangles = Delaunay(flat - flat.mean(axis=0)).simplices
    return triangles[inside([flat[: len(net.borders)]], flat[triangles].mean(axis=1))]
