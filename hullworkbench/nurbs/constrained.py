"""Least squares for the poles of a curve in space, under linear conditions that hold exactly."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

from .arrays import Floats

STIFFNESS = 1e8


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
    row, pole = np.nonzero(rows)
    entries = (rows[row, pole] / scale[row])[:, None] * directions[row]
    ties = sparse.csr_array(
        (entries.ravel(), (np.repeat(row, 3), (3 * pole[:, None] + np.arange(3)).ravel())),
        (len(rows), 3 * count),
    )
    band = np.zeros((12, 3 * count))
    stiff = sparse.tril(ties.T @ ties).tocoo()
    band[stiff.row - stiff.col, stiff.col] = STIFFNESS * stiff.data
    for offset in range(min(4, count)):
        products = np.einsum("ij,ij->j", design[:, offset:], design[:, : count - offset])
        # A faint tie between neighbours settles any pole that no point does.
        products += 1e-7 * (
            np.pad(np.full(count - 2, 2), 1, constant_values=1) if offset == 0 else -(offset == 1)
        )
        band[3 * offset, : 3 * (count - offset)] += np.repeat(products, 3)
    factor = cholesky_banded(band, lower=True), True
    # Solving for corrections keeps the rounding of so stiff a system out of the result.
    poles, pull = np.tile(points.mean(axis=0), count), np.zeros(len(rows))
    for _ in range(5):
        miss = values - ties @ poles
        load = (design.T @ (points - design @ poles.reshape(-1, 3))).ravel()
        poles = poles + cho_solve_banded(
            factor, load + ties.T @ (pull + STIFFNESS * miss), check_finite=False
        )
        pull += STIFFNESS * (values - ties @ poles)
    return poles.reshape(-1, 3)
