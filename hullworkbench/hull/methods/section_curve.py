"""A cubic B-spline of few poles through a station or a form curve, with set end tangents."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from ...errors import InputError
from ...nurbs.arrays import Floats, norm, unit
from ...nurbs.curve import Curve
from ...nurbs.deviation import Deviation
from ...nurbs.fitting import basis
from ...nurbs.polyline import arc_lengths, distance_to_polyline, distance_to_segments
from .genetic import evolve

METHODS = ("exact", "genetic")
MOST_POLES = 30
LOOP_COST = 1e-3
#: A curve this much longer than the line through its points, or than a plain fit, overshoots them.
LONGEST = 1.02


@dataclass(frozen=True, eq=False)
class SectionCurve:
    curve: Curve
    deviation: Deviation


def fit_section(
    points: Floats,
    *,
    poles: int = 6,
    start_angle: float | None = None,
    end_angle: float | None = None,
    method: str = "exact",
    seed: int = 0,
) -> SectionCurve:
    """Fit points in order, in the plane or at one x, y or z.

    An angle is that of the curve's direction in degrees, from the first coordinate that varies
    to the second: on a station, 0 is outwards and 90 is up.
    """
    points = np.asarray(points, float)
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. Choose {' or '.join(METHODS)}.")
    if not 4 <= poles <= MOST_POLES:
        raise InputError(f"The pole count is {poles}, but must be from 4 to {MOST_POLES}.")
    if not np.isfinite([start_angle or 0, end_angle or 0]).all():
        raise InputError("An end angle is not a number. Give it in degrees.")
    points = points[np.append(True, norm(np.diff(points, axis=0)) > 0)] if len(points) else points
    if len(points) < 3 or not np.isfinite(points).all():
        raise InputError("A section curve needs three or more different points.")
    axes = _plane_of(points)
    origin, size = points[0, axes], np.ptp(points, axis=0).max()
    problem = _Problem((points[:, axes] - origin) / size, poles, start_angle, end_angle)
    found = problem.exact() if method == "exact" else problem.genetic(seed)
    in_space = np.tile(points[0], (poles, 1))
    in_space[:, axes] = origin + size * problem.poles(found)
    curve = Curve(problem.knots, in_space)
    return SectionCurve(
        curve, Deviation(points, distance_to_polyline(points, curve.polyline(size * 1e-8)))
    )


def _plane_of(points: Floats) -> list[int]:
    size = np.ptp(points, axis=0)
    if len(size) == 3 and size.min() > 1e-4 * size.max():
        raise InputError("The points of a section curve must all have the same x, y or z.")
    return [axis for axis in range(len(size)) if len(size) == 2 or axis != size.argmin()]


class _Problem:
    """The poles are `fixed + free @ unknowns`: a pole on a tangent has one unknown, others two."""

    def __init__(self, points: Floats, count: int, *angles: float | None) -> None:
        self.points = points
        lengths = arc_lengths(points)
        self.at = lengths / lengths[-1]
        roots = np.append(0, np.cumsum(np.sqrt(np.diff(lengths))))
        inner = np.interp(np.linspace(0, roots[-1], count - 2), roots, self.at)
        self.knots = np.concatenate([np.zeros(3), inner, np.ones(3)])
        self.fixed = np.zeros((count, 2))
        self.fixed[[0, -1]] = points[[0, -1]]
        columns, self.low = [], []
        rays = {1: (angles[0], 0, 1), count - 2: (angles[1], -1, -1)}
        for pole in range(1, count - 1):
            angle, end, way = rays.get(pole, (None, 0, 0))
            directions = np.eye(2)
            if angle is not None:
                self.fixed[pole] = points[end]
                directions = way * np.array(
                    [[np.cos(np.radians(angle)), np.sin(np.radians(angle))]]
                )
            for direction in directions:
                columns.append(np.outer(np.arange(count) == pole, direction))
                # The pole must stay on the ray, and far enough along it to set the direction.
                self.low.append(-np.inf if angle is None else 1e-3)
        self.free = np.stack(columns, axis=-1)
        self.dense = basis(self.knots, 3, np.linspace(0, 1, 20 * count))
        self.longest = LONGEST * max(lengths[-1], float(self._length(self.plain(self.at))))

    def poles(self, unknowns: Floats) -> Floats:
        return self.fixed + np.einsum("pcu,...u->...pc", self.free, unknowns)

    def plain(self, at: Floats) -> Floats:
        """Least squares at fixed parameters, with a trace of fairing for too few points."""
        rows = np.vstack(
            [basis(self.knots, 3, at), 1e-5 * np.diff(np.eye(len(self.fixed)), 2, axis=0)]
        )
        wanted = np.vstack([self.points, np.zeros((len(self.fixed) - 2, 2))]) - rows @ self.fixed
        matrix = np.einsum("np,pcu->ncu", rows, self.free).reshape(-1, len(self.low))
        return np.maximum(
            np.linalg.lstsq(matrix, wanted.ravel(), rcond=None)[0], 2 * np.array(self.low)
        )

    def distances(self, unknowns: Floats) -> Floats:
        """From each point to the curve, for one set of unknowns or for many."""
        line = (self.dense @ self.poles(unknowns))[..., None, :, :]
        return distance_to_segments(self.points[:, None], line[..., :-1, :], line[..., 1:, :]).min(
            axis=-1
        )

    def genetic(self, seed: int) -> Floats:
        start = self.plain(self.at)
        steps = norm(np.diff(self.poles(start), axis=0, prepend=self.fixed[:1]))
        reach = steps @ norm(np.moveaxis(self.free, 1, 2))

        def unknowns(genes: Floats) -> Floats:
            return np.maximum(start + genes * reach, self.low)

        def costs(genes: Floats) -> Floats:
            tried = unknowns(genes)
            return self.distances(tried).sum(axis=-1) + len(self.points) * self._overshoot(tried)

        return unknowns(evolve(costs, len(start), seed))

    def exact(self) -> Floats:
        """The least true distances, from several first guesses of the parameters."""
        even = np.linspace(0, 1, len(self.at))
        guesses = self.at, (self.at + even) / 2, self.at**1.3, 1 - (1 - self.at) ** 1.3
        found = [self._descend(self.plain(at), LOOP_COST, 200) for at in guesses]
        best = min(found, key=lambda unknowns: float(norm(self._misses(unknowns, LOOP_COST))))
        # The polygon's cost steadies the search, but must not stay in the distances.
        return self._descend(best, LOOP_COST / 1000, 30)

    def _descend(self, start: Floats, loop_cost: float, steps: int) -> Floats:
        bounds, stops = (self.low, np.inf), {"max_nfev": steps, "ftol": 1e-10, "gtol": 1e-14}
        return least_squares(self._misses, start, self._slopes, bounds, args=[loop_cost], **stops).x

    def _length(self, unknowns: Floats) -> Floats:
        return norm(np.diff(self.dense, axis=0) @ self.poles(unknowns)).sum(axis=-1)

    def _overshoot(self, unknowns: Floats) -> Floats:
        return np.maximum(self._length(unknowns) - self.longest, 0)

    def _feet(self, unknowns: Floats) -> tuple[Floats, Floats]:
        """The parameter of the nearest place to each point, and the way from the point to it."""
        curve = Curve(self.knots, self.poles(unknowns))
        nodes = norm(self.points[:, None] - self.dense @ curve.poles).argmin(axis=1)
        at, step = nodes / (len(self.dense) - 1), 1 / len(self.dense)
        for _ in range(4):
            slope = curve.derivatives(at)
            move = ((self.points - curve.points(at)) * slope).sum(axis=1) / (
                norm(slope) ** 2 + 1e-30
            )
            at = np.clip(at + np.clip(move, -step, step), 0, 1)
        return at, curve.points(at) - self.points

    def _misses(self, unknowns: Floats, loop_cost: float) -> Floats:
        # Distances alone would let the curve loop between points, so its polygon costs a little.
        polygon = loop_cost * np.diff(self.poles(unknowns), axis=0)
        return np.hstack([norm(self._feet(unknowns)[1]), self._overshoot(unknowns), *polygon])

    def _slopes(self, unknowns: Floats, loop_cost: float) -> Floats:
        at, away = self._feet(unknowns)
        misses = np.einsum("np,pcu,nc->nu", basis(self.knots, 3, at), self.free, unit(away))
        steps = np.diff(self.dense, axis=0)
        longer = np.einsum("pc,pcu->u", steps.T @ unit(steps @ self.poles(unknowns)), self.free)
        polygon = loop_cost * np.diff(self.free, axis=0).reshape(-1, len(unknowns))
        return np.vstack([misses, longer * (self._overshoot(unknowns) > 0), polygon])
