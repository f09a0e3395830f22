"""Least squares for the poles of a curve in space, under linear conditions that hold exactly."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dpbtrs

from .arrays import Floats, dot

STIFFNESS = 1e8
_PAIRS = np.array(np.tril_indices(12))


@dataclass(frozen=True, eq=False)
class Condition:
    """For each row of weights on the poles: their sum, dotted with a direction, has a value."""

    rows: Floats
    directions: Floats
    values: Floats


def fit_constrained(design: Floats, points: Floats, conditions: list[Condition]) -> Floats:
    """By an augmented Lagrangian, which takes conditions that repeat each other in its stride."""
    count = design.shape[1]
    rows = np.concatenate([condition.rows for condition in conditions])
    directions = np.concatenate(
        [np.broadcast_to(c.directions, (len(c.rows), 3)) for c in conditions]
    )
    scale = np.abs(rows).max(axis=1, initial=0)
    values = np.concatenate([condition.values for condition in conditions]) / scale
    rows = rows / scale[:, None]
    # A row acts on four neighbouring poles at most, and so on twelve unknowns in a run.
    firsts = np.minimum((rows != 0).argmax(axis=1), max(count - 4, 0))
    near = np.take_along_axis(rows, firsts[:, None] + np.arange(min(4, count)), axis=1)
    ties = (near[:, :, None] * directions[:, None]).reshape(len(rows), -1)
    lower, upper = _PAIRS[:, _PAIRS[0] < ties.shape[1]]
    places = 3 * count * (lower - upper) + upper + 3 * firsts[:, None]
    stiff = STIFFNESS * ties[:, lower] * ties[:, upper]
    band = np.bincount(places.ravel(), stiff.ravel(), 36 * count).reshape(12, -1)
    for offset in range(min(4, count)):
        products = np.einsum("ij,ij->j", design[:, offset:], design[:, : count - offset])
        # A faint tie between neighbours settles any pole that no point does.
        products += 1e-7 * (2, -1, 0, 0)[offset]
        products[[0, -1]] -= 1e-7 * (offset == 0)
        band[3 * offset, : 3 * (count - offset)] += np.repeat(products, 3)
    factor = cholesky_banded(band, lower=True)
    # Solving for corrections keeps the rounding of so stiff a system out of the result.
    poles, pull = np.tile(points.mean(axis=0), (count, 1)), np.zeros(len(rows))
    miss = values - dot(rows @ poles, directions)
    size = np.abs(points).max()
    for _ in range(5):
        load = design.T @ (points - design @ poles)
        load += rows.T @ ((pull + STIFFNESS * miss)[:, None] * directions)
        change = dpbtrs(factor, load.ravel(), lower=True)[0].reshape(-1, 3)
        poles += change
        miss = values - dot(rows @ poles, directions)
        pull += STIFFNESS * miss
        if np.abs(change).max() < 1e-11 * size:
            break
    return poles
