"""Developing a plate flat with the least strain.

The map to the plane is a polynomial in x, y and z, so a plate may span several faces, gaps and
all. Gauss-Newton steps bring its stretch along the surface as near to none as it can be.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebvander
from scipy.spatial import ConvexHull

from ..nurbs.arrays import Floats, cross, dot, unit

DEGREES = (3, 5, 8, 11, 14)
#: No further degree is tried once the strain is below this, or falls by less than a third.
NO_STRAIN = 1e-6
MOST_POINTS = 1500
#: The worst spots, up to this share of the area, are told apart. A wrinkle of a few millimetres
#: in a corner would otherwise stand for the whole plate.
SPOT_SHARE = 0.001


@dataclass(frozen=True, eq=False)
class _Terms:
    middle: Floats
    #: Takes the plate into the cube from -1 to 1.
    axes: Floats
    degree: int

    def __call__(self, points: Floats, along: Floats | None = None) -> Floats:
        """Each term at each point, or its derivative along a direction there."""
        powers = np.array(
            [
                p
                for p in product(range(self.degree + 1), repeat=3)
                if sum(p) <= self.degree and p[2] <= 2
            ]
        ).T
        tables = chebvander(((points - self.middle) @ self.axes).T, self.degree)
        values = [tables[axis][:, powers[axis]] for axis in range(3)]
        if along is None:
            return values[0] * values[1] * values[2]
        slopes = (
            tables[..., :-1] @ chebder(np.eye(self.degree + 1)) * (along @ self.axes).T[..., None]
        )
        return sum(slopes[i][:, powers[i]] * values[i - 1] * values[i - 2] for i in range(3))  # type: ignore[return-value]


@dataclass(frozen=True, eq=False)
class Development:
    terms: _Terms
    coefficients: Floats
    #: The most that the flat plate must be stretched, and shrunk, to take its shape.
    stretch: float
    shrink: float
    #: The greatest strain of either kind, with the worst spots too, and where it is.
    peak: float
    peak_at: Floats

    def __call__(self, points: Floats) -> Floats:
        """Where points of the mid-surface lie on the flat plate, seen from the inside."""
        return self.terms(points) @ self.coefficients


def develop(points: Floats, normals: Floats, areas: Floats) -> Development:
    middle = areas @ points / areas.sum()
    facing = unit(areas @ normals)
    flat = (points - middle) - np.outer((points - middle) @ facing, facing)
    length = np.linalg.eigh((flat.T * areas) @ flat)[1][:, -1]
    frame = np.array([length, cross(length, facing), facing]).T
    local = (points - middle) @ frame
    sizes = np.ptp(local, axis=0) / 2
    sizes[2] = max(sizes[2], 0.2 * sizes[:2].min())
    centre = middle + frame @ (local.min(axis=0) + local.max(axis=0)) / 2
    # The frame turns with the normal by the least rotation, which already unrolls a cylinder.
    turn = (normals + facing) / np.maximum(1 + normals @ facing, 1e-3)[:, None]
    tangents = [way - (normals @ way)[:, None] * turn for way in frame.T[:2]]
    # In an order that the plate's mirror image shares, so that both get the same outline.
    mirrored = np.lexsort(np.abs(points).round(1).T)
    taken = np.random.default_rng(0).permutation(mirrored)[:MOST_POINTS]
    weights = np.sqrt(areas[taken] / areas.mean() + 0.1)[:, None]
    slopes: Floats = np.tile(np.eye(2)[:, None], (1, len(taken), 1))
    best, least = None, np.inf
    for degree in DEGREES:
        terms = _Terms(centre, frame / sizes, degree)
        rows = np.array([terms(points[taken], way[taken]) for way in tangents])
        if best and rows.shape[2] > len(taken) / 2:
            break
        coefficients, slopes = _least_strain(rows, weights, slopes)
        strains = _strains(np.array([terms(points, way) @ coefficients for way in tangents]))
        order = np.argsort(-np.abs(strains).max(axis=1))
        rest = order[np.cumsum(areas[order]) > SPOT_SHARE * areas.sum()]
        size = float(np.sqrt(areas[rest] @ (strains[rest] ** 2).sum(axis=1) / areas.sum()))
        if size < least:
            best = terms, coefficients, strains, rest, order[0]
        if size < NO_STRAIN or size > least / 1.5:
            break
        least = size
    assert best
    terms, coefficients, strains, rest, worst = best
    coefficients = _squared_up(coefficients, terms(points) @ coefficients, points[:, 0])
    stretch, shrink = (max(float((sign * strains[rest]).max()), 0) for sign in (1, -1))
    peak = float(np.abs(strains[worst]).max())
    return Development(terms, coefficients, stretch, shrink, peak, points[worst])


def _least_strain(rows: Floats, weights: Floats, slopes: Floats) -> tuple[Floats, Floats]:
    """`rows` takes coefficients to slopes along the two tangents; `slopes` is a first guess."""
    left, sizes, right = np.linalg.svd(
        (rows * weights).reshape(-1, rows.shape[2]), full_matrices=False
    )
    # Terms that vanish on the surface say nothing about it.
    kept = sizes > 1e-7 * sizes[0]
    modes = left[:, kept].reshape(2, -1, kept.sum())
    amounts = left[:, kept].T @ (slopes * weights).reshape(-1, 2)
    for _ in range(8):
        a, b = modes @ amounts / weights
        misses = np.concatenate(
            [(dot(a, a) - 1) / 2, (dot(b, b) - 1) / 2, dot(a, b) / np.sqrt(2)]
        ) * np.tile(weights[:, 0], 3)
        changes = [modes[0][..., None] * a[:, None], modes[1][..., None] * b[:, None]]
        changes.append(
            (modes[0][..., None] * b[:, None] + modes[1][..., None] * a[:, None]) / np.sqrt(2)
        )
        matrix = np.concatenate(changes).reshape(len(misses), -1)
        step = np.linalg.solve(
            matrix.T @ matrix + 1e-9 * np.eye(matrix.shape[1]), matrix.T @ misses
        )
        amounts -= step.reshape(-1, 2)
        if np.linalg.norm(matrix @ step) < 0.02 * np.linalg.norm(misses) + 1e-9:
            break
    return right[kept].T / sizes[kept] @ amounts, modes @ amounts / weights


def _strains(slopes: Floats) -> Floats:
    """The two principal strains at each point, from the flat plate to the formed one."""
    return 1 / np.maximum(np.linalg.svd(slopes.swapaxes(0, 1), compute_uv=False), 1e-9) - 1


def _squared_up(coefficients: Floats, flat: Floats, x: Floats) -> Floats:
    """Turned to fit the smallest rectangle, with its long side along x and a corner at zero."""
    rim = flat[ConvexHull(flat).vertices]
    cos, sin = unit(rim - np.roll(rim, 1, axis=0)).T
    turns = np.array([[cos, -sin], [sin, cos]]).transpose(2, 0, 1)
    sizes = np.ptp(rim @ turns, axis=1)
    # A triangle fits three rectangles equally well, and its mirror image must get the same one.
    is_small = sizes.prod(axis=1) <= 1.005 * sizes.prod(axis=1).min()
    best = int(np.where(is_small, sizes.min(axis=1), np.inf).argmin())
    turn = turns[best] @ ([[0, -1], [1, 0]] if sizes[best, 1] > sizes[best, 0] else np.eye(2))
    turn = turn * (-1 if (flat @ turn)[:, 0] @ (x - x.mean()) < 0 else 1)
    coefficients = coefficients @ turn
    coefficients[0] -= (rim @ turn).min(axis=0)
    return coefficients
