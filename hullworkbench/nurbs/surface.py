"""Tensor-product NURBS surfaces."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, NdBSpline

from .arrays import Floats, subdivide
from .curve import raised, reexpress


def greville(knots: Floats, degree: int) -> Floats:
    """The parameter at which each pole has most influence."""
    return np.convolve(knots[1:-1], np.ones(degree) / degree, mode="valid")


@dataclass(frozen=True, eq=False)
class Surface:
    """Clamped knots per direction, with repeats written out, and poles shaped (u, v, 3)."""

    knots: tuple[Floats, Floats]
    poles: Floats
    weights: Floats | None = None

    @property
    def degrees(self) -> tuple[int, int]:
        along_u, along_v = (len(self.knots[i]) - self.poles.shape[i] - 1 for i in (0, 1))
        return along_u, along_v

    @property
    def domain(self) -> Floats:
        """The lowest (u, v) and the highest."""
        return np.array([[knots[end] for knots in self.knots] for end in (0, -1)])

    @cached_property
    def _coefficients(self) -> Floats:
        if self.weights is None:
            return np.ascontiguousarray(self.poles)
        return np.dstack([self.poles * self.weights[..., None], self.weights])

    @cached_property
    def _spline(self) -> NdBSpline:
        return NdBSpline(self.knots, self._coefficients, self.degrees)

    def points(self, uv: Floats) -> Floats:
        values = self._spline(uv)
        return values if self.weights is None else values[..., :3] / values[..., 3:]

    def frames(self, uv: Floats) -> tuple[Floats, Floats, Floats]:
        """Points and their derivatives along u and v, at scattered parameters."""
        return self._cartesian(*(self._spline(uv, nu=nu) for nu in ((0, 0), (1, 0), (0, 1))))

    def second_derivatives(self, uv: Floats) -> list[Floats]:
        """Along uu, uv and vv; on a rational surface, right in the normal direction only."""
        terms = [self._spline(uv, nu=nu) for nu in ((2, 0), (1, 1), (0, 2))]
        if self.weights is None:
            return terms
        value = self._spline(uv)
        point = value[..., :3] / value[..., 3:]
        return [(term[..., :3] - point * term[..., 3:]) / value[..., 3:] for term in terms]

    def grid_frames(self, u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """As `frames`, for every pair of u and v, and many times faster."""

        def across(values: Floats) -> BSpline:
            poles = np.ascontiguousarray(values.swapaxes(0, 1))
            return BSpline.construct_fast(self.knots[1], poles, self.degrees[1])

        along_u = BSpline.construct_fast(self.knots[0], self._coefficients, self.degrees[0])
        value, slope = across(along_u(u)), across(along_u(u, 1))
        return self._cartesian(*(term.swapaxes(0, 1) for term in (value(v), slope(v), value(v, 1))))

    def _cartesian(self, value: Floats, du: Floats, dv: Floats) -> tuple[Floats, Floats, Floats]:
        if self.weights is None:
            return value, du, dv
        weight = value[..., 3:]
        point = value[..., :3] / weight
        along_u, along_v = ((d[..., :3] - point * d[..., 3:]) / weight for d in (du, dv))
        return point, along_u, along_v

    def nodes(self, parts: int) -> Floats:
        """Parameters that cut every span into `parts`, both ways."""
        breaks = [np.unique(knots) for knots in self.knots]
        u, v = (subdivide(values, np.full(len(values) - 1, parts)) for values in breaks)
        return np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)

    def with_knots(self, axis: int, added: Floats) -> "Surface":
        """The same surface with more knots in one direction."""
        spline = BSpline(
            self.knots[axis], np.moveaxis(self._coefficients, axis, 0), self.degrees[axis]
        )
        for knot in added:
            spline = spline.insert_knot(knot)
        count = len(spline.t) - spline.k - 1
        values = np.moveaxis(spline.c[:count], 0, axis)
        knots = (spline.t, self.knots[1]) if axis == 0 else (self.knots[0], spline.t)
        return self._with(knots, values)

    def elevated(self, degree: int) -> "Surface":
        """The same surface, of at least this degree both ways."""
        knots, values = list(self.knots), self._coefficients
        for axis in (axis for axis in (0, 1) if self.degrees[axis] < degree):
            rows = np.moveaxis(values, axis, 0)
            spline = BSpline(knots[axis], rows.reshape(len(rows), -1), self.degrees[axis])
            knots[axis] = raised(knots[axis], degree - self.degrees[axis])
            values = np.moveaxis(
                reexpress(spline, knots[axis], degree).reshape(-1, *rows.shape[1:]), 0, axis
            )
        return self._with((knots[0], knots[1]), values)

    def _with(self, knots: tuple[Floats, Floats], values: Floats) -> "Surface":
        if self.weights is None:
            return Surface(knots, values)
        return Surface(knots, values[..., :3] / values[..., 3:], values[..., 3])

    def smooth_pieces(self) -> list["Surface"]:
        """The surface cut along every knot line at which it may have a crease."""
        pieces = []
        for u_knots, rows in _smooth_stretches(self.knots[0], self.degrees[0]):
            for v_knots, columns in _smooth_stretches(self.knots[1], self.degrees[1]):
                weights = None if self.weights is None else self.weights[rows, columns]
                pieces.append(Surface((u_knots, v_knots), self.poles[rows, columns], weights))
        return pieces


def _smooth_stretches(knots: Floats, degree: int) -> list[tuple[Floats, slice]]:
    values, counts = np.unique(knots, return_counts=True)
    stretches = []
    for low, high in pairwise(values[counts >= degree]):
        inner = knots[(knots > low) & (knots < high)]
        first = int(np.searchsorted(knots, low, side="right")) - degree - 1
        clamped = np.concatenate([[low] * (degree + 1), inner, [high] * (degree + 1)])
        stretches.append((clamped, slice(first, first + len(inner) + degree + 1)))
    return stretches
