"""Gregory patches of four and three sides, and the B-spline faces that stand for them.

Four boundaries and the derivatives across them give each corner two twists, one from either
edge. Gregory's patch blends the two rationally, so that every edge gets its own. On single
cubic edges, this is the bicubic patch whose inner poles are doubled. A three-sided patch has one
side drawn together into its sharpest corner.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from ..nurbs.fitting import basis
from ..nurbs.surface import Surface, greville
from .splitting import corner_angles
from .strokes import Side

#: In radians: what a face may lose of its tangent plane beside a corner, or to rounding.
LEAN = np.radians(2e-4)
#: STEP files hold thirteen digits of a coordinate.
STEP_ROUNDING = 5e-13
GRADING = 8


@dataclass(frozen=True, eq=False)
class Ribbon:
    """A boundary of a patch, as its parameter runs, and the patch's derivative across it."""

    points: Callable[[Floats], Floats]
    slopes: Callable[[Floats], Floats]
    #: The derivative of `slopes` at either end.
    twists: Floats
    #: Where its pieces meet.
    breaks: Floats
    side: Side | None


class GregoryPatch:
    def __init__(self, sides: list[Side]) -> None:
        lengths = [abs(side.stop - side.start) for side in sides]
        ring: list[Side | None] = [*sides]
        if len(sides) == 3:
            tip = int(corner_angles(sides).round(6).argmin())
            ring = [*sides[tip:], *sides[:tip], None]
        elif lengths[0] + lengths[2] < (lengths[1] + lengths[3]) * (1 - 1e-6):
            ring = ring[1:] + ring[:1]
        # u runs along the longer pair of sides. All four are turned to run with u or v.
        bottom, right, top, left = (
            side and side.between(*ends)
            for side, ends in zip(ring, ((0, 1), (0, 1), (1, 0), (1, 0)), strict=True)
        )
        assert bottom and top
        ends = np.array([0.0, 1.0])
        self.corners = np.stack([bottom.points(ends), top.points(ends)], axis=1)
        self.du = np.stack([bottom.derivatives(ends), top.derivatives(ends)], axis=1)
        self.dv = np.stack(
            [side.derivatives(ends) if side else np.zeros((2, 3)) for side in (left, right)]
        )
        self.along_u = [_ribbon(side, self.dv[:, j]) for j, side in enumerate((bottom, top))]
        self.along_v = [
            _ribbon(side, self.du[i])
            if side and not side.is_loose
            else _loose(
                side, self.corners[i, 0], self.du[i], [row.twists[i] for row in self.along_u]
            )
            for i, side in enumerate((left, right))
        ]
        for j, side in enumerate((bottom, top)):
            if side.is_loose:
                twists = [column.twists[j] for column in self.along_v]
                self.along_u[j] = _loose(side, self.corners[0, j], self.dv[:, j], twists)

    def grid(self, u: Floats, v: Floats) -> Floats:
        """The exact patch at every pair of u and v."""
        (value_u, slope_u), (value_v, slope_v) = _hermite(u), _hermite(v)
        points = np.zeros((len(u), len(v), 3))
        for end in (0, 1):
            row, column = self.along_u[end], self.along_v[end]
            points += (
                row.points(u)[:, None] * value_v[end][:, None]
                + row.slopes(u)[:, None] * slope_v[end][:, None]
            )
            # What the corners contribute is taken out of the second pair of ribbons, to count once.
            line = column.points(v) - value_v.T @ self.corners[end] - slope_v.T @ self.dv[end]
            slopes = column.slopes(v) - value_v.T @ self.du[end]
            points += value_u[end][:, None, None] * line + slope_u[end][:, None, None] * slopes
            for other in (0, 1):
                from_u, from_v = np.abs(u - end)[:, None, None], np.abs(v - other)[None, :, None]
                share = from_u / (from_u + from_v + 1e-300)
                twist = share * column.twists[other] + (1 - share) * self.along_u[other].twists[end]
                points -= slope_u[end][:, None, None] * slope_v[other][None, :, None] * twist
        return points

    def as_surface(self, crowding: float = 1.0) -> Surface:
        """A cubic B-spline with the same boundaries and ribbons, but for a sliver at each corner.

        A corner has one twist pole, which goes to the edge along v. Knots crowd towards it along
        u until the other edge is within `LEAN` of its own plane there, or by `crowding` times more.
        """
        knots = self._knots(crowding)
        at = [greville(values, 3).clip(0, 1) for values in knots]
        to_u, to_v = (
            np.linalg.inv(basis(values, 3, places))
            for values, places in zip(knots, at, strict=True)
        )
        origin = self.corners[0, 0]
        poles = to_v @ np.tensordot(to_u, self.grid(*at) - origin, 1)
        edges = []
        for axis, ribbons, solver in ((0, self.along_u, to_u), (1, self.along_v, to_v)):
            rows, across = np.moveaxis(poles, 1 - axis, 0), knots[1 - axis]
            for ribbon, edge, beside, step in zip(
                ribbons, (0, -1), (1, -2), (across[4], across[-5] - 1), strict=True
            ):
                edges.append(solver @ (ribbon.points(at[axis]) - origin))
                rows[edge] = edges[-1]
                rows[beside] = rows[edge] + step / 3 * solver @ ribbon.slopes(at[axis])
        # The rows beside the other two edges reach into these, which must stay exact to be sewn.
        poles[:, 0], poles[:, -1] = edges[:2]
        return Surface((knots[0], knots[1]), poles + origin)

    def _knots(self, crowding: float) -> list[Floats]:
        # Poles closer together than this would lose their direction in a file.
        nearest = 3 * STEP_ROUNDING * 10 ** np.floor(np.log10(np.abs(self.corners).max())) / LEAN
        firsts = []
        for end in (0, 1):
            normals = unit(cross(self.du[end], self.dv[end]))
            clash = np.abs(
                dot(self.along_v[end].twists - [row.twists[end] for row in self.along_u], normals)
            )
            widths = norm(cross(unit(self.du[end]), self.dv[end]))
            wanted = (
                (5 * LEAN * widths / (clash + 1e-300)).clip(max=1).min()
                if self.along_v[end].side
                else 1
            )
            firsts.append(
                max(min(wanted, 0.05) / crowding, nearest / norm(self.du[end]).min(), 1e-6)
            )
        narrowest = norm(self.dv)[norm(self.dv) > 0].min()
        across = max(20 * min(firsts), nearest / narrowest, 0.004)
        knots = []
        for ribbons, (low, high) in ((self.along_u, firsts), (self.along_v, (across, across))):
            breaks = np.sort(np.concatenate([ribbon.breaks for ribbon in ribbons]))
            breaks = breaks[np.diff(breaks, prepend=0) > 1e-9]
            graded = [
                *_graded(low, breaks.min(initial=0.3)),
                *(1 - _graded(high, 1 - breaks.max(initial=0.7))),
            ]
            knots.append(np.sort([0.0] * 4 + graded + [*breaks, *breaks] + [1.0] * 4))
        return knots


def _graded(first: float, limit: float) -> Floats:
    knots = first * float(GRADING) ** np.arange(8)
    return knots[knots < limit / 1.5]


def _hermite(at: Floats) -> tuple[Floats, Floats]:
    """The cubics that carry the value at either end, and those that carry the slope."""
    rest = 1 - at
    return np.array([rest**2 * (1 + 2 * at), at**2 * (1 + 2 * rest)]), np.array(
        [at * rest**2, -rest * at**2]
    )


def _ribbon(side: Side, leaving: Floats) -> Ribbon:
    """The blend of the stroke's two fields with the neighbouring edges' derivatives at its ends."""
    ends, span = side.parameters(np.array([0.0, 1.0])), side.stop - side.start
    fields = np.stack([side.across(ends), side.curve(ends, 1)], axis=-1)
    blend = (np.linalg.pinv(fields) @ leaving[:, :, None])[..., 0]
    change = blend[1] - blend[0]

    def slopes(shares: Floats) -> Floats:
        at, weights = side.parameters(shares), blend[0] + shares[:, None] * change
        return weights[:, :1] * side.across(at) + weights[:, 1:] * side.curve(at, 1)

    twists = fields @ change + span * (
        blend[:, :1] * side.across(ends, 1) + blend[:, 1:] * side.curve(ends, 2)
    )
    return Ribbon(side.points, slopes, twists, _breaks(side), side)


def _loose(side: Side | None, tip: Floats, leaving: Floats, twists: list[Floats]) -> Ribbon:
    """A side with no plane to keep, or of no length, takes the twists of the edges beside it."""

    def slopes(shares: Floats) -> Floats:
        value, slope = _hermite(shares)
        return value.T @ leaving + slope.T @ twists

    if side is None:
        return Ribbon(
            lambda at: np.tile(tip, (len(at), 1)), slopes, np.array(twists), np.empty(0), None
        )
    return Ribbon(side.points, slopes, np.array(twists), _breaks(side), side)


def _breaks(side: Side) -> Floats:
    shares = (np.unique(side.curve.t) - side.start) / (side.stop - side.start)
    return shares[(shares > 1e-9) & (shares < 1 - 1e-9)]
