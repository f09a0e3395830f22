"""A sole as a solid, and the mould that it comes out of."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline, PchipInterpolator
from scipy.sparse.linalg import splu, spsolve

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats, dot, norm, subdivide, unit
from ..nurbs.curve import Curve
from ..nurbs.fitting import derivative_gram
from ..nurbs.polyline import arc_lengths, nearest_on_segments, resample, signed_area
from ..nurbs.skin import Skin, Trimmed, ruled
from ..nurbs.surface import Surface, greville
from ..units import place, require_positive

#: In millimetres: how closely the faces keep to their curves, and so to each other.
PRECISION = 0.002
MOST_ROUNDS = 14
STEEPEST_DRAFT = 45


@dataclass(frozen=True, eq=False)
class Sole:
    #: On the same knots and weights, so that the wall is ruled between them.
    upper: Curve
    lower: Curve
    deviation: float

    @property
    def error(self) -> float:
        return self.deviation + PRECISION

    @property
    def skin(self) -> Skin:
        return Skin(
            self._walls(),
            [],
            [
                Trimmed(_across(curve, 2.0), [self._pieces(curve)])
                for curve in (self.upper, self.lower)
            ],
        )

    def summary(self) -> list[str]:
        at = self.upper.parameters(0.01)
        upper, lower = self.upper.points(at), self.lower.points(at)
        thickness = upper[:, 2] - lower[:, 2]
        return [
            "A sole of {:.2f} by {:.2f} mm".format(*np.ptp(upper, axis=0))
            + f", {thickness.min():.2f} to {thickness.max():.2f} mm thick.",
            f"Its faces are within {self.error:.2g} mm of its two edges.",
        ]

    def mould(self, shrinkage: float, wall: float) -> tuple[Skin, tuple[str, ...]]:
        """A block parted along the sole's top, its cavity grown by the shrinkage in per cent."""
        require_positive("The mould's wall", wall)
        if not -20 <= shrinkage <= 20:
            raise InputError(f"The shrinkage is {shrinkage:g} %, but must be within 20 % of none.")
        upper, lower = (
            replace(curve, poles=curve.poles / (1 - shrinkage / 100))
            for curve in (self.upper, self.lower)
        )
        grown, at = Sole(upper, lower, self.deviation), upper.parameters(0.01)
        outwards = unit(upper.derivatives(at)[:, 1::-1]) * [1, -1]
        overhang = dot((lower.points(at) - upper.points(at))[:, :2], outwards).max()
        top, floor = (
            _across(upper, wall + max(float(overhang), 0)),
            lower.points(at)[:, 2].min() - wall,
        )
        rim = [
            Curve(top.knots[0], top.poles[:, 0]),
            Curve.line(*top.poles[-1]),
            Curve(top.knots[0], top.poles[:, 1]).reversed(),
            Curve.line(*top.poles[0, ::-1]),
        ]
        floor = min(floor, top.poles[..., 2].min() - 1)
        corners = [np.append(edge.poles[0, :2], floor) for edge in rim]
        sides = [
            [
                edge,
                *(
                    Curve.line(a, b)
                    for a, b in pairwise([edge.poles[-1], ahead, here, edge.poles[0]])
                ),
            ]
            for edge, here, ahead in zip(rim, corners, corners[1:] + corners[:1], strict=True)
        ]
        base = [Curve.line(a, b) for a, b in pairwise(corners + corners[:1])]
        hole = [edge.reversed() for edge in grown._pieces(upper)[::-1]]
        faces = [Trimmed(top, [rim, hole]), grown.skin.trimmed[1]]
        notes = (
            (f"The sole is up to {overhang:.2g} mm wider below, so the cavity has an undercut.",)
            if overhang > 0.05
            else ()
        )
        return Skin(grown._walls(), [*sides, base], faces), notes

    def _walls(self) -> list[Surface]:
        return [
            ruled(*pair)
            for pair in zip(self._pieces(self.upper), self._pieces(self.lower), strict=True)
        ]

    def _pieces(self, curve: Curve) -> list[Curve]:
        """Parted at the outline's corners, and at least once, so that no face closes on itself."""
        breaks = np.unique(curve.knots)
        stops = np.union1d(self.upper.corners(), breaks[[0, len(breaks) // 2, -1]])
        return [curve.between(*ends) for ends in pairwise(stops.tolist())]


def make_sole(
    upper: Curve,
    *,
    lower: Curve | None = None,
    thickness: tuple[float, ...] = (),
    draft: float = 0.0,
) -> Sole:
    """Between two closed curves, or below one by thicknesses spread evenly from heel to toe.

    A positive `draft`, in degrees, makes the sole narrower below.
    """
    if (lower is None) == (not thickness):
        raise InputError("Give either the thickness or a lower gauge curve.")
    if abs(draft) > STEEPEST_DRAFT:
        raise InputError(
            f"The draft is {draft:g} degrees, but must be within {STEEPEST_DRAFT} of upright."
        )
    for value in thickness:
        require_positive("The thickness", value)
    upper = _anticlockwise(upper.elevated(3))
    wanted = _LowerEdge(
        upper, lower and _anticlockwise(lower), thickness, np.tan(np.radians(draft))
    )
    for _ in range(MOST_ROUNDS):
        breaks = np.unique(upper.knots)
        at = subdivide(breaks, np.full(len(breaks) - 1, 8))
        points, design = wanted(at), upper.design(at)
        inner = design[:, 1:-1]
        poles = np.tile(points[0], (len(upper.poles), 1))
        poles[1:-1] += splu(sparse.csc_array(inner.T @ inner)).solve(inner.T @ (points - points[0]))
        fitted, misses = replace(upper, poles=poles), norm(design @ poles - points)
        spans = np.unique(np.searchsorted(breaks[1:-1], at[misses > PRECISION]))
        if not len(spans):
            break
        upper = upper.with_knots((breaks[spans] + breaks[spans + 1]) / 2)
    else:
        raise ToleranceError(
            f"The sole's lower edge cannot be followed at {place(points[misses.argmax()])}. Round "
            "the outline there.",
            points[misses.argmax()],
        )
    above = upper.points(at)
    for point in above[above[:, 2] - points[:, 2] < 0.05][:1]:
        raise InputError(f"The lower gauge curve is not below the upper at {place(point)}.", point)
    for point in above[1:][
        dot(np.diff(above[:, :2], axis=0), np.diff(points[:, :2], axis=0)) < -1e-12
    ][:1]:
        raise InputError(
            f"At {place(point)}, the outline bends too tightly for this draft. Round it, or use "
            "less.",
            point,
        )
    return Sole(upper, fitted, float(misses.max()))


class _LowerEdge:
    def __init__(
        self, upper: Curve, lower: Curve | None, thickness: tuple[float, ...], slope: float
    ) -> None:
        self._upper, self._slope = upper, slope
        self._at = upper.parameters(PRECISION / 20)
        self._line = upper.points(self._at)
        self._lower = None if lower is None else lower.polyline(PRECISION / 20)
        self._floor = _across(lower or upper, 50.0)
        xs = np.linspace(self._line[:, 0].min(), self._line[:, 0].max(), max(len(thickness), 2))
        self._thickness = PchipInterpolator(xs, np.resize(thickness or [0.0], len(xs)))

        depth = np.abs(self._line[:, 2] - self._floor_at(self._line[:, :2])).max()
        self._reach = 2 * depth * abs(slope) + 0.01

    def __call__(self, at: Floats) -> Floats:
        points, lengths = self._upper.points(at), arc_lengths(self._line[:, :2])
        here = np.interp(at, self._at, lengths)
        if self._lower is not None and not self._slope:
            return self._on_lower(here, lengths)
        plan = points[:, :2]
        # Taken across a short stretch, the direction also turns smoothly round a corner.
        ahead, behind = (
            resample(self._line[:, :2], (here + way * self._reach) % lengths[-1]) for way in (1, -1)
        )
        inwards = unit(ahead - behind)[:, ::-1] * [-1, 1]
        for _ in range(5 if self._slope else 0):
            plan = (
                points[:, :2]
                + (points[:, 2] - self._floor_at(plan))[:, None] * self._slope * inwards
            )
        return np.column_stack([plan, self._floor_at(plan)])

    def _floor_at(self, plan: Floats) -> Floats:
        return self._floor.points(plan)[:, 2] - self._thickness(plan[:, 0])

    def _on_lower(self, here: Floats, lengths: Floats) -> Floats:
        """As far round from the heel, by share of the way."""
        assert self._lower is not None
        own = arc_lengths(self._lower[:, :2])
        heel = self._line[:, 0].argmin()
        nearest = nearest_on_segments(
            self._line[heel, :2], self._lower[:-1, :2], self._lower[1:, :2]
        )
        step = int(norm(nearest - self._line[heel, :2]).argmin())
        start = own[step] + norm(nearest[step] - self._lower[step, :2])
        along = (start + (here - lengths[heel]) * own[-1] / lengths[-1]) % own[-1]
        return np.column_stack([np.interp(along, own, values) for values in self._lower.T])


def _across(curve: Curve, margin: float) -> Surface:
    """A surface through a closed curve that is straight across; its u and v are x and y."""
    breaks = np.unique(curve.knots)
    x, y, z = curve.points(
        np.union1d(
            subdivide(breaks, np.full(len(breaks) - 1, 12)),
            np.linspace(breaks[0], breaks[-1], 3000),
        )
    ).T
    ys = np.array([y.min() - margin, y.max() + margin])
    share = ((y - ys[0]) / np.ptp(ys))[:, None]
    xs = np.concatenate([[x.min() - margin], np.linspace(x.min(), x.max(), 13), [x.max() + margin]])
    for _ in range(MOST_ROUNDS):
        knots = np.pad(xs, 3, "edge")
        along = BSpline.design_matrix(x, knots, 3)
        design = sparse.hstack([along.multiply(1 - share), along.multiply(share)], format="csr")
        # Where the curve says nothing, the surface runs on straight, and does not twist.
        fairing = sparse.kron(np.eye(2), 1e-4 * derivative_gram(knots, 3, 2)) + sparse.kron(
            [[1, -1], [-1, 1]], 1e-5 * derivative_gram(knots, 3, 1)
        )
        heights = spsolve(sparse.csc_array(design.T @ design + fairing), design.T @ z)
        misses = np.abs(design @ heights - z)
        if misses.max() <= PRECISION:
            plan = np.stack(np.meshgrid(greville(knots, 3), ys, indexing="ij"), axis=-1)
            return Surface((knots, np.repeat(ys, 2)), np.dstack([plan, heights.reshape(2, -1).T]))
        spans = np.unique(np.searchsorted(xs[1:-1], x[misses > PRECISION]))
        xs = np.union1d(xs, (xs[spans] + xs[spans + 1]) / 2)
    point = np.array([x, y, z])[:, misses.argmax()]
    raise ToleranceError(
        f"No face that is straight across the sole passes through its edge at {place(point)}. "
        "Smooth the profiles there.",
        point,
    )


def _anticlockwise(curve: Curve) -> Curve:
    if norm(curve.poles[0] - curve.poles[-1]) > 1e-6:
        raise InputError(
            f"The gauge curve is open at {place(curve.poles[0])}. Close it.", curve.poles[0]
        )
    return curve if signed_area(curve.polyline(0.1)[:, :2]) > 0 else curve.reversed()
