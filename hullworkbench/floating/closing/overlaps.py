"""How much of one closed part lies within others."""

import numpy as np

from ...nurbs.arrays import Floats, norm, unit
from ...nurbs.mesh import area_vectors

SAMPLES = 200


def shares_within(corners: Floats, others: Floats, depth: float) -> tuple[float, float]:
    """The shares of its surface that have the others just beneath them, and just outside."""
    vectors = area_vectors(corners)
    areas = np.cumsum(norm(vectors))
    picks = np.searchsorted(areas, areas[-1] * (np.arange(SAMPLES) + 0.5) / SAMPLES)
    weights = np.random.default_rng(0).dirichlet(np.ones(3), SAMPLES)
    points, step = np.einsum("nk,nkc->nc", weights, corners[picks]), depth * unit(vectors[picks])
    is_within = _is_within(np.concatenate([points - step, points + step]), others)
    beneath, outside = is_within.reshape(2, -1).mean(axis=1).tolist()
    return beneath, outside


def _is_within(points: Floats, corners: Floats) -> Floats:
    """A ray straight up from within leaves more often than it enters."""
    a, b, c = corners[..., :2].transpose(1, 2, 0)
    low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    found = []
    for point in points:
        near = np.flatnonzero((low[0] <= point[0]) & (high[0] >= point[0]))
        own = corners[near[(low[1, near] <= point[1]) & (high[1, near] >= point[1])]] - point
        after, before = own[:, [1, 2, 0]], own[:, [2, 0, 1]]
        shares = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
        facing = (shares > 0).all(axis=1) * 1 - (shares < 0).all(axis=1)
        found.append(facing[facing * (shares * own[..., 2]).sum(axis=1) > 0].sum() > 0)
    return np.array(found)
