"""The given curves as polylines with exact tangents, in an order that is theirs alone."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..nurbs.arrays import Floats, Mask, dot, norm, subdivide, unit
from ..nurbs.curve import Curve
from ..nurbs.polyline import arc_lengths

#: In radians. A smaller kink belongs to a polyline that stands for a curve.
GENTLE = np.radians(25)


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats
    tangents: Floats
    is_knuckle: bool = False
    #: The steps that lead from one piece to the next.
    joints: tuple[int, ...] = ()

    @cached_property
    def lengths(self) -> Floats:
        return arc_lengths(self.points)

    @cached_property
    def length(self) -> float:
        return float(self.lengths[-1])

    @cached_property
    def turning(self) -> float:
        """In radians, how far it bends in all, without its corners."""
        turns = norm(np.diff(self.tangents, axis=0))
        return float(turns[~self._is_joint | (turns < GENTLE)].sum())

    @cached_property
    def _is_joint(self) -> Mask:
        is_joint = np.zeros(len(self.points) - 1, bool)
        is_joint[list(self.joints)] = True
        return is_joint

    def kinks(self, cosine: float, is_closed: bool) -> Floats:
        """How far along it its pieces meet at a wider angle than this."""
        places = np.append(self.lengths[np.array(self.joints, int) + 1], [0.0] * is_closed)
        return np.sort(places[self.kink_at(places) > 1 - cosine])

    def kink_at(self, lengths: Floats) -> Floats:
        """One less the cosine of the angle there. At an end, that is the angle to the other end."""
        after = np.searchsorted(self.lengths, lengths, side="right") - 1
        is_joint = self._is_joint[after - 1] | (after == 0) | (after == len(self.points) - 1)
        after[after == len(self.points) - 1] = 0
        return is_joint * (1 - dot(self.tangents[after - 1], self.tangents[after]))

    def at(self, lengths: Floats | float) -> Floats:
        return np.stack(
            [np.interp(lengths, self.lengths, values) for values in self.points.T], axis=-1
        )

    def smoothly_at(self, lengths: Floats) -> Floats:
        """On the curve itself rather than its chords, by a cubic through each two points."""
        return self._frames(lengths)[0]

    def _frames(self, lengths: Floats) -> tuple[Floats, Floats]:
        first = np.searchsorted(self.lengths[1:-1], lengths)
        step = (self.lengths[first + 1] - self.lengths[first])[:, None]
        t = ((lengths - self.lengths[first])[:, None] / np.maximum(step, 1e-300)).clip(0, 1)
        chord = self.points[first + 1] - self.points[first]
        out, back = (step * self.tangents[first + end] - chord for end in (0, 1))
        points = self.points[first] + t * chord + t * (1 - t) * ((1 - t) * out - t * back)
        slopes = chord + (1 - t) * (1 - 3 * t) * out + t * (3 * t - 2) * back
        return points, np.where(step > 1e-9 * self.length, unit(slopes), self.tangents[first])

    def between(self, start: float, stop: float) -> "Line":
        return self.cut(np.array([start, stop]))[0]

    def cut(self, stops: Floats) -> list["Line"]:
        """The stretch from each of these distances to the next."""
        points, tangents = self._frames(stops)
        firsts = np.searchsorted(self.lengths, stops[:-1], side="right")
        lasts = np.searchsorted(self.lengths, stops[1:])
        return [
            Line(
                np.concatenate([points[i : i + 1], self.points[a:b], points[i + 1 : i + 2]]),
                np.concatenate([tangents[i : i + 1], self.tangents[a:b], tangents[i + 1 : i + 2]]),
                self.is_knuckle,
                tuple(joint - a + 1 for joint in self.joints if a <= joint < b - 1),
            )
            for i, (a, b) in enumerate(zip(firsts.tolist(), lasts.tolist(), strict=True))
        ]

    def reversed(self) -> "Line":
        joints = tuple(len(self.points) - 2 - joint for joint in self.joints[::-1])
        return Line(self.points[::-1], -self.tangents[::-1], self.is_knuckle, joints)

    def then(self, other: "Line") -> "Line":
        points, tangents = (
            np.vstack([self.points, other.points]),
            np.vstack([self.tangents, other.tangents]),
        )
        count = len(self.points)
        joints = *self.joints, count - 1, *(count + joint for joint in other.joints)
        return Line(points, tangents, self.is_knuckle or other.is_knuckle, joints)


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
