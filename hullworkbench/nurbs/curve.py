"""NURBS curves."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from .arrays import Floats, subdivide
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
        knots = np.concatenate([[start] * (self.degree + 1), inner, [stop] * (self.degree + 1)])
        values = reexpress(self.homogeneous, knots, self.degree)
        return Curve(
            knots, values[:, :-1] / values[:, -1:], None if self.weights is None else values[:, -1]
        )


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
