"""What a drawing or a list of points holds."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .arrays import Floats
from .curve import Curve


@dataclass(frozen=True, eq=False)
class Drawing:
    """Curves, or points in order along one curve, in millimetres if it has a unit."""

    name: str
    curves: list[Curve]
    points: Floats | None = None
    has_unit: bool = True
    #: With no unit: whether its numbers cannot be millimetres either.
    is_in_pixels: bool = False
    #: Half a unit of the points' last digit.
    rounding: float = 0.0
    notes: tuple[str, ...] = ()
    #: The layer of each curve, where the file has layers.
    layers: tuple[str, ...] = ()
    #: The kinds of entity that may hold curves, but that cannot be read.
    unread: tuple[str, ...] = ()
    #: Whether it also shows text or pictures, which have no curves.
    has_lettering: bool = False

    @cached_property
    def all_points(self) -> Floats:
        """Enough to measure it by."""
        if self.points is not None:
            return self.points
        return np.concatenate(
            [
                curve.points(np.linspace(curve.knots[0], curve.knots[-1], 40 * len(curve.poles)))
                for curve in self.curves
            ]
        )

    @property
    def size(self) -> Floats:
        return np.ptp(self.all_points, axis=0)

    def in_plane(self, axes: list[int]) -> "Drawing":
        return self.moved(np.eye(3)[:, axes], np.zeros(2))

    def moved(self, matrix: Floats, shift: Floats) -> "Drawing":
        curves = [replace(curve, poles=curve.poles @ matrix + shift) for curve in self.curves]
        points = None if self.points is None else self.points @ matrix + shift
        moved = replace(
            self, curves=curves, points=points, rounding=self.rounding * np.abs(matrix).max()
        )
        if "all_points" in vars(self):
            # Far quicker than finding them again.
            vars(moved)["all_points"] = self.all_points @ matrix + shift
        return moved
