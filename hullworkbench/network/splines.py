"""Cubic splines by least squares, as one matrix that serves every row of a surface."""

import numpy as np

from ..nurbs.arrays import Floats, subdivide
from ..nurbs.fitting import basis


class Fitter:
    """`repeated` are breaks that count once more for each time that they are listed."""

    def __init__(
        self,
        breaks: Floats,
        repeated: Floats,
        exact: Floats,
        is_periodic: bool = False,
        samples: int = 5,
    ) -> None:
        self.breaks = breaks
        self.knots = np.sort(np.concatenate([np.pad(breaks, 3, "edge"), repeated]))
        #: Where values are wanted.
        self.at = subdivide(breaks, np.full(len(breaks) - 1, samples))
        self.design = basis(self.knots, 3, self.at)
        picked = np.abs(self.at - exact[:, None]).argmin(axis=1)
        ties, aims = self.design[picked], (picked[:, None] == np.arange(len(self.at))).astype(float)
        if is_periodic:
            turn = np.diff(basis(self.knots, 3, breaks[[0, -1]], 1), axis=0)
            ties, aims = (
                np.vstack([ties, turn / np.abs(turn).max()]),
                np.pad(aims, ((0, 1), (0, 0))),
            )
        system = np.block(
            [[self.design.T @ self.design, ties.T], [ties, np.zeros((len(ties), len(ties)))]]
        )
        self._solver = np.linalg.solve(system, np.vstack([self.design.T, aims]))[: -len(ties)]

    def poles(self, values: Floats) -> Floats:
        """From values at `at`, along the first axis."""
        return np.tensordot(self._solver, values - values[0], 1) + values[0]

    def misses(self, values: Floats) -> Floats:
        """The furthest that the fit is from the points, at each of `at`."""
        fitted = np.tensordot(self.design, self.poles(values), 1)
        return np.linalg.norm(fitted - values, axis=-1).reshape(len(self.at), -1).max(axis=1)

    def halved(self, is_missed: np.ndarray, least: float) -> Floats:
        """The breaks, with one more in each span that has a miss and is longer than `least`."""
        spans = np.unique(np.searchsorted(self.breaks[1:-1], self.at[is_missed]))
        spans = spans[np.diff(self.breaks)[spans] > least]
        return np.union1d(self.breaks, (self.breaks[spans] + self.breaks[spans + 1]) / 2)
