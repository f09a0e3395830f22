"""The sum that makes a patch of its four ribbons, for many patches at once.

Sides are in the order bottom, top, left, right; the first two run with u and the others with v.
Corners are indexed by their end of u, and then of v.
"""

from typing import NamedTuple

import numpy as np

from ..nurbs.arrays import Floats


class Corners(NamedTuple):
    """Each is shaped (patch, 2, 2, 3)."""

    points: Floats
    du: Floats
    dv: Floats
    #: The twist that the side along u asks for, and the one that the side along v does.
    row_twists: Floats
    column_twists: Floats


def hermite(at: Floats) -> Floats:
    """On a new last axis: the cubics that carry the value at either end, and then the slope."""
    rest = 1 - at
    return np.stack(
        [rest**2 * (1 + 2 * at), at**2 * (1 + 2 * rest), at * rest**2, -rest * at**2], axis=-1
    )


def gregory_sum(corners: Corners, rows: Floats, columns: Floats, u: Floats, v: Floats) -> Floats:
    """Shaped (patch, u, v, 3).

    `rows` are the points of the bottom and the top and then their slopes, shaped (patch, 4, u, 3).
    `columns` are the same for the left and the right.
    """
    along_u, along_v, count = hermite(u), hermite(v), len(u)
    # What the corners contribute is taken out of the second pair of ribbons, to count once.
    shared = np.concatenate(
        [
            np.concatenate([corners.points, corners.dv], axis=2),
            np.concatenate([corners.du, corners.row_twists], axis=2),
        ],
        axis=1,
    )
    rest = columns - along_v[:, None] @ shared
    points = (along_u @ rest.reshape(count, 4, -1)).reshape(count, u.shape[1], -1, 3)
    points += along_v[:, None] @ rows.swapaxes(1, 2)
    from_u = np.stack([u, u, 1 - u, 1 - u], axis=-1)[:, :, None]
    from_v = np.stack([v, 1 - v, v, 1 - v], axis=-1)[:, None]
    weights = (from_u * along_u[:, :, None, [2, 2, 3, 3]]) * along_v[:, None, :, [2, 3, 2, 3]]
    weights /= from_u + from_v + 1e-300
    clashes = (corners.column_twists - corners.row_twists).reshape(count, 4, 3)
    return points - (weights.reshape(count, -1, 4) @ clashes).reshape(points.shape)
