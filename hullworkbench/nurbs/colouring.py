"""Values as colours, the same in pictures and in the 3D view."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats

#: From blue through green to red.
RAMP = np.array(
    [[0.1, 0.25, 0.9], [0.1, 0.7, 0.85], [0.2, 0.75, 0.25], [0.95, 0.8, 0.1], [0.9, 0.12, 0.1]]
)
NO_VALUE = 0.7


@dataclass(frozen=True, eq=False)
class Colouring:
    #: What the values are, with their unit.
    title: str
    values: Floats
    low: float
    high: float
    #: For a map of classes, their names from low to high, in place of a scale.
    names: tuple[str, ...] = ()

    @property
    def colours(self) -> Floats:
        shares = (self.values - self.low) / max(self.high - self.low, 1e-300)
        return np.where(np.isnan(shares)[:, None], NO_VALUE, _blend(shares))

    @staticmethod
    def ramp(count: int) -> Floats:
        return _blend(np.linspace(0, 1, count))


def _blend(shares: Floats) -> Floats:
    stops = np.linspace(0, 1, len(RAMP))
    return np.column_stack([np.interp(shares, stops, channel) for channel in RAMP.T])
