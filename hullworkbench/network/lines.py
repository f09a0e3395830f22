"""The given curves as polylines with exact tangents, in an order that is theirs alone."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..nurbs.arrays import Floats, norm, subdivide, unit
from ..nurbs.curve import Curve
from ..nurbs.polyline import arc_lengths


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats
    tangents: Floats
    is_knuckle: bool = False

    @cached_property
    def lengths(self) -> Floats:
        return arc_lengths(self.points)

    @property
    def length(self) -> float:
        return float(self.lengths[-1])

    def at(self, lengths: Floats | float) -> Floats:
        return np.stack(
            [np.interp(lengths, self.lengths, values) for values in self.points.T], axis=-1
        )

    def between(self, start: float, stop: float) -> "Line":
        inner = self.lengths[(self.lengths > start) & (self.lengths < stop)]
        at = np.concatenate([[start], inner, [stop]])
        tangents = np.column_stack(
            [np.interp(at, self.lengths, values) for values in self.tangents.T]
        )
        return Line(self.at(at), unit(tangents), self.is_knuckle)

    def reversed(self) -> "Line":
        return Line(self.points[::-1], -self.tangents[::-1], self.is_knuckle)

    def then(self, other: "Line") -> "Line":
        points, tangents = (
            np.vstack([self.points, other.points]),
            np.vstack([self.tangents, other.tangents]),
        )
        return Line(points, tangents, self.is_knuckle or other.is_knuckle)


def sample_lines(
    curves: list[Curve], knuckles: list[Curve], deflection: float, longest: float
) -> list[Line]:
    """A line for each smooth stretch. Sorted, so that nothing depends on how they were given."""
    lines = []
    for curve, is_knuckle in [
        *((curve, False) for curve in curves),
        *((curve, True) for curve in knuckles),
    ]:
        for piece in _smooth_pieces(curve):
            at = piece.parameters(deflection)
            steps = norm(np.diff(piece.points(at), axis=0))
            if steps.sum() > deflection:
                at = subdivide(at, np.ceil(steps / longest + 1e-9).astype(int))
                # A doubled pole leaves no tangent at an end, but there is one just beside it.
                beside = np.clip(at, at[0] + 1e-9 * np.ptp(at), at[-1] - 1e-9 * np.ptp(at))
                line = Line(piece.points(at), unit(piece.derivatives(beside)), is_knuckle)
                lines.append(min(line, line.reversed(), key=lambda way: _key(way, deflection)))
    return sorted(lines, key=lambda line: _key(line, deflection))


def _key(line: Line, grain: float) -> tuple[float, ...]:
    return (
        *np.round(line.at(line.length * np.array([0, 0.3, 1])) / grain).ravel(),
        line.is_knuckle,
    )


def _smooth_pieces(curve: Curve) -> list[Curve]:
    stops = [curve.knots[0], *curve.corners(), curve.knots[-1]]
    return [curve] if len(stops) == 2 else [curve.between(*ends) for ends in pairwise(stops)]
