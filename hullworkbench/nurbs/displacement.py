"""Small moves of a surface's poles, each in a direction of its own, and what they do to it.

One unknown a pole makes a least-squares problem some thirty times cheaper than three do.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline

from .arrays import Floats, Ints, cross, dot, norm, unit
from .fitting import basis, design_matrix
from .surface import Surface


@dataclass(frozen=True, eq=False)
class Rows:
    """Quantities that are linear in the moves. They come in groups that share their poles."""

    #: By group, and by pole of the group.
    poles: Ints
    #: By group, by quantity and by pole of the group.
    factors: Floats
    #: By group and by quantity, before any move.
    start: Floats

    @classmethod
    def side_by_side(cls, parts: list["Rows"]) -> "Rows":
        factors, start = zip(*((part.factors, part.start) for part in parts), strict=True)
        return cls(parts[0].poles, np.hstack(factors), np.hstack(start))

    def times(self, scales: Floats | float) -> "Rows":
        return Rows(self.poles, self.factors * np.expand_dims(scales, -1), self.start * scales)

    def differences(self, after: list[int], before: list[int]) -> "Rows":
        factors, start = (
            values[:, after] - values[:, before] for values in (self.factors, self.start)
        )
        return Rows(self.poles, factors, start)

    def after(self, moves: Floats) -> Floats:
        return self.start + (self.factors @ moves[self.poles][..., None])[..., 0]

    def add_squares(self, weights: Floats, band: Floats, load: Floats) -> None:
        """To normal equations, in LAPACK's lower band storage, transposed."""
        used = np.flatnonzero(weights.any(axis=1))
        poles, factors = self.poles[used], self.factors[used]
        weighted = (factors * weights[used, :, None]).swapaxes(1, 2)
        one, other = np.triu_indices(poles.shape[1])
        products = (weighted @ factors)[:, one, other]
        first = self.poles[0]
        places = (
            poles[:, :1] * band.shape[1]
            + (first[one] - first[0]) * band.shape[1]
            + first[other]
            - first[one]
        )
        band += np.bincount(places.ravel(), products.ravel(), band.size).reshape(band.shape)
        pulls = weighted @ self.start[used, :, None]
        load -= np.bincount(poles.ravel(), pulls.ravel(), len(load))


def distance_rows(surface: Surface, directions: Floats, uv: Floats, points: Floats) -> Rows:
    """How far the surface lies outside each point, along its normal."""
    feet, du, dv = surface.frames(uv)
    normals, design = unit(cross(du, dv)), design_matrix(surface, uv)
    poles = design.indices.reshape(len(uv), -1)
    factors = design.data.reshape(poles.shape) * dot(
        directions.reshape(-1, 3)[poles], normals[:, None]
    )
    return Rows(poles, factors[:, None], dot(feet - points, normals)[:, None])


class Samples:
    """Two by two Gauss points in each span. Arrays run over the spans, then over those four."""

    def __init__(self, surface: Surface, directions: Floats) -> None:
        at, self._bases, reached, widths = [], [], [], []
        for knots, degree in zip(surface.knots, surface.degrees, strict=True):
            breaks = np.unique(knots)
            places = breaks[:-1, None] + np.diff(breaks)[:, None] * (
                0.5 + np.array([-1, 1]) / 12**0.5
            )
            own = BSpline.design_matrix(places[:, 0], knots, degree).indices.reshape(
                len(places), -1
            )
            values = [basis(knots, degree, places, order) for order in range(3)]
            self._bases.append([np.take_along_axis(v, own[:, None], axis=2) for v in values])
            at.append(places)
            reached.append(own)
            widths.append(np.diff(breaks))
        self.shape = len(at[0]), len(at[1])
        count = self.shape[0] * self.shape[1]
        self.middles = np.stack(
            np.meshgrid(at[0].mean(axis=1), at[1].mean(axis=1), indexing="ij"), axis=-1
        ).reshape(-1, 2)
        self._poles = (
            reached[0][:, None, :, None] * surface.poles.shape[1] + reached[1][None, :, None, :]
        ).reshape(count, -1)
        orders = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))
        self._terms = np.array([self._products(*order) for order in orders])
        self.points, self.du, self.dv, *self._second = (
            self._terms @ surface.poles.reshape(-1, 3)[self._poles]
        )
        across = cross(self.du, self.dv)
        self.normals = unit(across)
        self.areas = norm(across) * np.outer(*widths).reshape(-1, 1) / 4
        self._outwards = self.normals @ directions.reshape(-1, 3)[self._poles].swapaxes(1, 2)

    def _products(self, in_u: int, in_v: int) -> Floats:
        u, v = self._bases[0][in_u], self._bases[1][in_v]
        products = u[:, None, :, None, :, None] * v[None, :, None, :, None, :]
        return products.reshape(len(self._poles), 4, -1)

    @cached_property
    def heights(self) -> Rows:
        """How far each sample moves along its normal."""
        return Rows(self._poles, self._terms[0] * self._outwards, np.zeros(self.areas.shape))

    def curvatures(self, tangents: Floats) -> Rows:
        """The normal curvature along a unit tangent at each sample."""
        a, b = self._in_parameters(tangents)
        bend = np.einsum("tsp,tspk->spk", [a * a, 2 * a * b, b * b], self._second)
        # Moves also tilt the normal, against which the parameter line's own drift then counts.
        drift_u, drift_v = self._in_parameters(bend)
        shares = np.array([-drift_u, -drift_v, a * a, 2 * a * b, b * b])
        factors = np.einsum("tsp,tspk->spk", shares, self._terms[1:])
        return Rows(self._poles, factors * self._outwards, dot(bend, self.normals))

    def _in_parameters(self, vectors: Floats) -> tuple[Floats, Floats]:
        e, f, g = dot(self.du, self.du), dot(self.du, self.dv), dot(self.dv, self.dv)
        on_u, on_v = dot(vectors, self.du), dot(vectors, self.dv)
        area = np.maximum(e * g - f * f, 1e-9 * e * g + 1e-100)
        return (g * on_u - f * on_v) / area, (e * on_v - f * on_u) / area

    def as_grid(self, values: Floats) -> Floats:
        return values.reshape(*self.shape, 2, 2).swapaxes(1, 2).reshape(2 * self.shape[0], -1)

    def from_grid(self, grid: Floats) -> Floats:
        return grid.reshape(self.shape[0], 2, self.shape[1], 2).swapaxes(1, 2).reshape(-1, 4)
