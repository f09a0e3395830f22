"""How far a result lies from what it was fitted to."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats


@dataclass(frozen=True, eq=False)
class Deviation:
    """The distance in millimetres from each point to the result."""

    points: Floats
    distances: Floats

    @property
    def max(self) -> float:
        return float(self.distances.max())

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.distances**2)))

    @property
    def worst(self) -> Floats:
        return self.points[self.distances.argmax()]

    def largest(self, count: int) -> "Deviation":
        """The points that lie furthest off, the worst first."""
        rows = np.argsort(-self.distances, kind="stable")[:count]
        return Deviation(self.points[rows], self.distances[rows])
