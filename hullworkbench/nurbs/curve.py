"""NURBS curves."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from .arrays import Floats, norm, subdivide, unit
from .polyline import arc_lengths, refine, resample
from .slicing import join_ends


@dataclass(frozen=True, eq=False)
class Curve:
    """Clamped knots, with repeats written out, and poles in the plane or in space."""

    knots: Floats
    poles: Floats
    weights: Floats | None = None

    @classmethod
    def line(cls, start: Floats, end: Floats) -> "Curve":
        return cls(np.array([0.0, 0.0, 1.0, 1.0]), np.array([start, end]))

    @property
    def degree(self) -> int:
        return len(self.knots) - len(self.poles) - 1

    @cached_property
    def homogeneous(self) -> BSpline:
        """The weighted poles, with the weight as one more coordinate."""
        weights = np.ones(len(self.poles)) if self.weights is None else self.weights
        return BSpline(
            self.knots, np.column_stack([self.poles * weights[:, None], weights]), self.degree
        )

    def points(self, at: Floats) -> Floats:
        values = self.homogeneous(at)
        return values[..., :-1] / values[..., -1:]

    def derivatives(self, at: Floats) -> Floats:
        value, slope = self.homogeneous(at), self.homogeneous(at, 1)
        return (slope[..., :-1] - value[..., :-1] / value[..., -1:] * slope[..., -1:]) / value[
            ..., -1:
        ]

    def parameters(self, deflection: float) -> Floats:
        """Enough of them that the chords between their points keep within the deflection."""
        breaks = np.unique(self.knots)
        return refine(
            self.points, subdivide(breaks, np.full(len(breaks) - 1, self.degree)), deflection
        )

    def polyline(self, deflection: float) -> Floats:
        return self.points(self.parameters(deflection))

    def clamped(self) -> "Curve":
        """The same curve, from knots that may run on beyond its ends, as a closed spline's do."""
        return self.between(self.knots[self.degree], self.knots[-self.degree - 1])

    def between(self, start: float, stop: float) -> "Curve":
        inner = self.knots[(self.knots > start) & (self.knots < stop)]
        return self._on(np.pad([start, *inner, stop], self.degree, "edge"), self.degree)

    def with_knots(self, added: Floats) -> "Curve":
        return self._on(np.sort(np.append(self.knots, added)), self.degree)

    def elevated(self, degree: int) -> "Curve":
        """The same curve, of at least this degree."""
        return (
            self
            if degree <= self.degree
            else self._on(raised(self.knots, degree - self.degree), degree)
        )

    def reversed(self) -> "Curve":
        weights = None if self.weights is None else self.weights[::-1]
        return Curve(self.knots[0] + (self.knots[-1] - self.knots[::-1]), self.poles[::-1], weights)

    def corners(self) -> Floats:
        """The inner parameters at which it has a kink."""
        values, counts = np.unique(self.knots, return_counts=True)
        inner, step = values[1:-1][counts[1:-1] >= self.degree], 1e-9 * np.ptp(values)
        return inner[
            norm(unit(self.derivatives(inner + step)) - unit(self.derivatives(inner - step))) > 0.02
        ]

    def design(self, at: Floats) -> sparse.csr_array:
        """The matrix that takes the poles to the points at these parameters."""
        design = BSpline.design_matrix(
            np.clip(at, self.knots[0], self.knots[-1]), self.knots, self.degree
        )
        if self.weights is None:
            return design
        return sparse.csr_array(
            sparse.diags(1 / (design @ self.weights)) @ design @ sparse.diags(self.weights)
        )

    def _on(self, knots: Floats, degree: int) -> "Curve":
        values = reexpress(self.homogeneous, knots, degree)
        return Curve(
            knots, values[:, :-1] / values[:, -1:], None if self.weights is None else values[:, -1]
        )


def raised(knots: Floats, steps: int) -> Floats:
    """The knots that a spline needs once its degree is raised."""
    return np.sort(np.concatenate([knots, np.repeat(np.unique(knots), steps)]))


def reexpress(function: Callable[[Floats], Floats], knots: Floats, degree: int) -> Floats:
    """The poles on these knots of a function that a spline on them can follow exactly."""
    breaks = np.unique(knots)
    nodes = (1 + np.polynomial.legendre.leggauss(degree + 1)[0]) / 2
    at = (breaks[:-1, None] + np.diff(breaks)[:, None] * nodes).ravel()
    design = BSpline.design_matrix(at, knots, degree)
    return splu((design.T @ design).tocsc()).solve(design.T @ function(at))


def drawn_lines(curves: list[Curve], deflection: float, gap: float) -> list[Floats]:
    """Curves in any order and direction as polylines, joined where their ends are close."""
    lines = [curve.polyline(deflection) for curve in curves]
    marks = np.array(
        [resample(line, arc_lengths(line)[-1] * np.array([0, 0.5, 1])) for line in lines]
    )
    keys = np.hstack([marks[:, 1], marks[:, 0] + marks[:, 2], np.abs(marks[:, 0] - marks[:, 2])])
    doubled = set(
        cKDTree(keys)
        .query_pairs(deflection, output_type="ndarray")
        .max(axis=1, initial=-1)
        .tolist()
    )
    return join_ends([line for index, line in enumerate(lines) if index not in doubled], gap)
