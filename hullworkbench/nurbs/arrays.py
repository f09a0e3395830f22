"""Array types and the small vector helpers that every layer needs."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Ints = NDArray[np.integer]
Mask = NDArray[np.bool_]


def dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("...i,...i->...", a, b)


def cross(a: Floats, b: Floats) -> Floats:
    """As numpy's, with a fraction of its cost on small arrays."""
    result = np.empty(np.broadcast_shapes(a.shape, b.shape))
    for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        result[..., i] = a[..., j] * b[..., k] - a[..., k] * b[..., j]
    return result


def norm(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Floats) -> Floats:
    """Vectors scaled to length one; a zero vector stays zero."""
    return vectors / np.maximum(norm(vectors), 1e-150)[..., None]


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The (start, stop) of each stretch of True."""
    padded = np.concatenate([[False], mask, [False]])
    changes = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(zip(changes[::2], changes[1::2], strict=True))


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """Give item i `counts[i]` slots; return each slot's item and its rank within that item."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def subdivide(values: Floats, counts: Ints) -> Floats:
    """Cut the step from each value (or point) to the next into `counts` equal parts."""
    step, rank = expand(counts)
    fraction = (rank / counts[step]).reshape(-1, *[1] * (values.ndim - 1))
    starts, steps = (
        np.repeat(part, counts, axis=0) for part in (values[:-1], values[1:] - values[:-1])
    )
    return np.concatenate([starts + fraction * steps, values[-1:]])
