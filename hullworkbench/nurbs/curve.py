"""NURBS curves."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

from .arrays import Floats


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

    def points(self, at: Floats) -> Floats:
        if self.weights is None:
            return BSpline(self.knots, self.poles, self.degree)(at)
        weighted = np.column_stack([self.poles * self.weights[:, None], self.weights])
        values = BSpline(self.knots, weighted, self.degree)(at)
        return values[..., :-1] / values[..., -1:]
