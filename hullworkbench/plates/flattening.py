"""Developing a plate flat with the least strain.

The map to the plane is a polynomial in x, y and z, so a plate may span several faces, gaps and
all. Gauss-Newton steps bring its stretch along the surface as near to none as it can be.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebvander
from scipy.spatial import ConvexHull

from ..nurbs.arrays import Floats, Ints, cross, dot, unit

DEGREES = (3, 5, 8, 11, 14)
#: No further degree is tried once the strain is below this, or falls by less than a third.
NO_STRAIN = 1e-6
#: The map is fitted at this many points for each of its terms, and measured at all.
POINTS_PER_TERM = 7
#: The worst spots, up to this share of the area, are told apart. A wrinkle of a few millimetres
#: in a corner would otherwise stand for the whole plate.
SPOT_SHARE = 0.001
#: Step by step, how much more stretching counts than shrinking, for a plate that is heated.
STRETCH_COSTS = (10, 40, 150, 500, 1500, 1500, 1500)


@cache
def _powers(degree: int) -> tuple[Ints, Floats]:
    """Of x, y and z in each term, and the matrix that differentiates Chebyshev's polynomials."""
    powers = [p for p in product(range(degree + 1), repeat=3) if sum(p) <= degree and p[2] <= 2]
    return np.array(powers).T, chebder(np.eye(degree + 1))


@dataclass(frozen=True, eq=False)
class _Terms:
    middle: Floats
    #: Takes the plate into the cube from -1 to 1.
    axes: Floats
    degree: int

    def __call__(self, points: Floats) -> Floats:
        """Each term at each point."""
        x, y, z = self._factors(self._tables(points))
        return (x * y * z).T

    def slopes(self, points: Floats, ways: Floats) -> Floats:
        """Each term's derivative at each point, along each of its `ways`."""
        tables = self._tables(points)
        x, y, z = self._factors(tables)
        dx, dy, dz = self._factors(tables[..., :-1] @ _powers(self.degree)[1])
        dx, dy, dz = dx * y * z, x * dy * z, x * y * dz
        return np.array(
            [(dx * a + dy * b + dz * c).T for a, b, c in (ways @ self.axes).swapaxes(1, 2)]
        )

    def _tables(self, points: Floats) -> Floats:
        return chebvander(((points - self.middle) @ self.axes).T, self.degree)

    def _factors(self, tables: Floats) -> list[Floats]:
        return [table.T[own] for table, own in zip(tables, _powers(self.degree)[0], strict=True)]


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
    #: Whether it was made larger, so that shrinking alone forms it.
    is_for_heating: bool = False

    def __call__(self, points: Floats) -> Floats:
        """Where points of the mid-surface lie on the flat plate, seen from the inside."""
        return self.terms(points) @ self.coefficients

    def carried(self, points: Floats, ways: Floats) -> Floats:
        """Directions along the surface, shaped (ways, points, 3), as they lie on the flat plate."""
        return self.terms.slopes(points, ways) @ self.coefficients

    def moved(self, turn: Floats, shift: Floats) -> "Development":
        coefficients = self.coefficients @ turn
        coefficients[0] += shift
        return replace(self, coefficients=coefficients)

    def mirrored(self, width: float) -> "Development":
        """For the plate's mirror image in y = 0, which is the flat plate turned over."""
        mirror = np.array([1, -1, 1])
        terms = _Terms(
            self.terms.middle * mirror, self.terms.axes * mirror[:, None], self.terms.degree
        )
        turned = self.moved(np.diag([1.0, -1]), np.array([0, width]))
        return replace(turned, terms=terms, peak_at=self.peak_at * mirror)


def develop(
    points: Floats,
    normals: Floats,
    areas: Floats,
    *,
    enough: float = NO_STRAIN,
    heated_over: float = np.inf,
) -> Development:
    """The map of least strain; it is refined no further once that is under `enough`.

    Heat can only shrink. So if that map needs more strain than `heated_over`, the one is taken
    that needs the least shrinking and no stretching.
    """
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
    tangents = np.array([way - (normals @ way)[:, None] * turn for way in frame.T[:2]])
    within = ((points - centre) @ frame / sizes)[:, :2]
    slopes: Floats = np.tile(np.eye(2)[:, None], (1, len(points), 1))
    best, least = None, np.inf
    for degree in (1, *DEGREES) if (normals @ facing).min() > 1 - enough else DEGREES:
        terms, count = _Terms(centre, frame / sizes, degree), _powers(degree)[0].shape[1]
        if best and count > len(points) / 2:
            break
        taken, weights = _spread(within, areas, max(POINTS_PER_TERM * count, 250))
        rows = terms.slopes(points, tangents)
        fit = _Fit(rows[:, taken], weights)
        coefficients = fit.least_strain(slopes[:, taken])
        slopes = rows @ coefficients
        found, size = _measured(terms, coefficients, slopes, points, areas)
        if best is None or size < least:
            best = found, fit, rows
        if size < enough or size > least / 1.5:
            break
        least = size
    assert best
    found, fit, rows = best
    if max(found.stretch, found.shrink) >= heated_over:
        coefficients = fit.least_shrinking()
        found = _measured(found.terms, coefficients, rows @ coefficients, points, areas)[0]
        found = replace(found, is_for_heating=True)
    return replace(found, coefficients=_squared_up(found.coefficients, found(points), points[:, 0]))


def _spread(within: Floats, areas: Floats, count: int) -> tuple[Ints, Floats]:
    """About `count` of some points in a square, and their weights: one for each cell of a grid.

    The cells narrow towards the sides, where a polynomial would otherwise stray.
    """
    taken, weights = np.arange(len(areas)), areas
    if len(areas) > 1.5 * count:
        side = int(np.sqrt(count)) // 2 * 2 + 1
        cells = (np.arccos(within.clip(-1, 1)) / np.pi * (side - 1e-6)).astype(int) @ [side, 1]
        weights = np.bincount(cells, areas)
        middles = np.array([np.bincount(cells, areas * own) for own in within.T]).T
        misses = within - middles[cells] / (weights[cells, None] + 1e-300)
        order = np.argsort(cells + dot(misses, misses) / 10)
        taken = order[np.diff(cells[order], prepend=-1) > 0]
        weights = weights[cells[taken]]
        # A few more that are simply far apart in the list, for whatever the grid hides: a tip, a
        # tight bend, or a side that it sees edge on.
        rim = ConvexHull(within, qhull_options="QJ").vertices
        more = [rim[:: len(rim) // 30 + 1], np.linspace(0, len(areas) - 1, count // 3).astype(int)]
        taken = np.concatenate([taken, *more])
        weights = np.pad(weights, (0, len(taken) - len(weights)))
    return taken, np.sqrt(weights / weights.mean() + 0.02)


def _measured(
    terms: _Terms, coefficients: Floats, slopes: Floats, points: Floats, areas: Floats
) -> tuple[Development, float]:
    """The development, and the root of its mean square strain outside the worst spots."""
    strains = 1 / np.sqrt(np.maximum(1 + 2 * _principal(*slopes)[0], 1e-18)) - 1
    worst = np.abs(strains).max(axis=0)

    def outside_spots(values: Floats) -> Ints:
        order = np.argsort(-values)
        return order[np.cumsum(areas[order]) > SPOT_SHARE * areas.sum()]

    # Each has its own worst spots, such as a pole at which the normals are mere rounding.
    stretch, shrink = (
        max(float(own[outside_spots(own)[0]]), 0) for own in (strains.max(0), -strains.min(0))
    )
    rest = outside_spots(worst)
    size = float(np.sqrt((strains[:, rest] ** 2).sum(axis=0) @ areas[rest] / areas.sum()))
    peak = float(worst.max()), points[worst.argmax()]
    return Development(terms, coefficients, stretch, shrink, *peak), size


def _principal(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Green's two principal strains from formed to flat, and the angle of the greater."""
    aa, bb, ab = dot(a, a), dot(b, b), dot(a, b)
    mean, spread = (aa + bb) / 4 - 0.5, np.hypot((aa - bb) / 2, ab) / 2
    return np.array([mean + spread, mean - spread]), np.arctan2(2 * ab, aa - bb) / 2


class _Fit:
    """`rows` takes coefficients to slopes along the two tangents at each point."""

    def __init__(self, rows: Floats, weights: Floats) -> None:
        weighted = (rows * weights[:, None]).reshape(-1, rows.shape[2])
        squares, vectors = np.linalg.eigh(weighted.T @ weighted)
        # Terms that vanish on the surface say nothing about it.
        kept = squares > 1e-13 * squares[-1]
        self._basis = vectors[:, kept] / np.sqrt(squares[kept])
        self._modes, self._weights = rows @ self._basis, weights
        self._paired = np.ascontiguousarray(self._modes.swapaxes(0, 1), np.float32)

    def least_strain(self, guess: Floats) -> Floats:
        weighted = guess * self._weights[:, None] ** 2
        self._amounts = (self._modes.swapaxes(1, 2) @ weighted).sum(axis=0)
        for _ in range(8):
            if self._step(1) < 0.2:
                break
        return self._basis @ self._amounts

    def least_shrinking(self) -> Floats:
        for cost in STRETCH_COSTS:
            self._step(cost)
        return self._basis @ self._amounts

    def _step(self, stretch_cost: float) -> float:
        """One of Gauss and Newton, in each point's principal axes. Gives the share it removed."""
        slopes = self._modes @ self._amounts
        strains, angles = _principal(*slopes)
        cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
        a, b = cos * slopes[0] + sin * slopes[1], cos * slopes[1] - sin * slopes[0]
        costs = np.where(strains < 0, stretch_cost, 1.0)
        shear = np.subtract(*(costs * strains)) / (np.subtract(*strains) + 1e-300)
        scales = np.sqrt([*costs, shear.clip(1, stretch_cost) / 2]) * self._weights
        one, other = np.hstack([cos, sin])[:, None], np.hstack([-sin, cos])[:, None]
        a, b = a[..., None], b[..., None]
        # How each of the three strains follows each flat coordinate's slope along each tangent.
        factors = np.array([a * one, b * other, b * one + a * other]) * scales[..., None, None]
        # Single precision is enough for a step, since the next one measures the strain anew.
        factors = factors.astype(np.float32).swapaxes(0, 1).reshape(-1, 6, 2)
        rows = (factors @ self._paired).reshape(3 * len(a), -1)
        misses = np.column_stack([*(strains * scales[:2]), 0 * shear]).ravel()
        pull, square = misses.astype(np.float32) @ rows, (rows.T @ rows).astype(float)
        square.flat[:: len(square) + 1] += 1e-6 * square.diagonal().mean()
        step = np.linalg.solve(square, pull)
        # A whole step can overshoot where points change from shrinking to stretching.
        change, least = self._modes @ step.reshape(2, -1).T, misses @ misses
        for share in 0.5 ** np.arange(8):
            tried = _principal(*(slopes - share * change))[0]
            if (np.where(tried < 0, stretch_cost, 1) * (tried * self._weights) ** 2).sum() < least:
                self._amounts = self._amounts - share * step.reshape(2, -1).T
                break
        return float(np.sqrt(abs(step @ pull)) / (np.linalg.norm(misses) + 1e-7))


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
