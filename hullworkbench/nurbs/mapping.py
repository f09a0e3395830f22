"""The image of a curve or a surface under a smooth map of space, with the same parameters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

from ..errors import ToleranceError
from ..units import MM
from .arrays import Floats, norm, subdivide
from .curve import raised
from .fitting import basis
from .surface import greville

MOST_ROUNDS = 12
#: The error is measured at the points that cut each span into this many parts.
PROBES = 4


@dataclass(frozen=True, eq=False)
class Spline:
    """Of one parameter or two. Its poles are weighted, with the weight as a fourth coordinate."""

    knots: tuple[Floats, ...]
    poles: Floats

    @property
    def degrees(self) -> list[int]:
        return [len(own) - self.poles.shape[axis] - 1 for axis, own in enumerate(self.knots)]

    def values(self, lines: Sequence[Floats]) -> Floats:
        values = self.poles
        for axis, (knots, degree) in enumerate(zip(self.knots, self.degrees, strict=True)):
            values = BSpline(knots, values, degree, axis=axis)(lines[axis])
        return values


def mapped(
    spline: Spline, mapping: Callable[[Floats], Floats], tolerance: float
) -> tuple[Spline, float]:
    """The image and its error. It is interpolated, and spans that miss it are halved."""

    def image(lines: Sequence[Floats]) -> Floats:
        values = spline.values(lines)
        points = mapping((values[..., :3] / values[..., 3:]).reshape(-1, 3))
        values[..., :3] = points.reshape(*values.shape[:-1], 3) * values[..., 3:]
        return values

    def misses(fitted: Spline, lines: Sequence[Floats]) -> Floats:
        wanted = image(lines)
        return norm((fitted.values(lines) - wanted)[..., :3]) / wanted[..., 3]

    degrees = spline.degrees
    knots = [_clamped(own, degree) for own, degree in zip(spline.knots, degrees, strict=True)]
    for _ in range(MOST_ROUNDS):
        nodes = [greville(own, degree) for own, degree in zip(knots, degrees, strict=True)]
        poles = image(nodes)
        for axis, at in enumerate(nodes):
            solver = np.linalg.inv(basis(knots[axis], degrees[axis], at))
            poles = np.moveaxis(np.tensordot(solver, poles, (1, axis)), 0, axis)
        fitted, breaks = Spline(tuple(knots), poles), [np.unique(own) for own in knots]
        probes = [subdivide(own, np.full(len(own) - 1, PROBES)) for own in breaks]
        if (miss := float(misses(fitted, probes).max())) <= tolerance:
            return fitted, miss
        for axis, own in enumerate(breaks):
            found = misses(fitted, [*nodes[:axis], probes[axis][:-1], *nodes[axis + 1 :]])
            by_span = np.moveaxis(found, axis, 0).reshape(len(own) - 1, -1).max(axis=1)
            is_poor = by_span > tolerance / 3
            if is_poor.any() and degrees[axis] < 3:
                knots[axis], degrees[axis] = raised(knots[axis], 3 - degrees[axis]), 3
            else:
                knots[axis] = np.sort(np.append(knots[axis], (own[1:] + own[:-1])[is_poor] / 2))
    raise ToleranceError(
        f"A face cannot follow the change within {MM(tolerance).up:.2g}. Ask for less."
    )


def _clamped(knots: Floats, degree: int) -> Floats:
    first, last = knots[degree], knots[-degree - 1]
    return np.pad([first, *knots[(knots > first) & (knots < last)], last], degree, "edge")
