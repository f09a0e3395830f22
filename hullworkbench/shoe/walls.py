"""A sole's side, as bands between rings: closed curves on the knots of its gauge curve."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator, make_interp_spline
from scipy.ndimage import gaussian_filter1d

from ..errors import InputError
from ..nurbs.arrays import Floats, dot, norm, unit
from ..nurbs.curve import Curve
from ..nurbs.polyline import arc_lengths, nearest_on_segments, resample
from ..nurbs.surface import Surface
from ..units import MM, place, require_positive
from .heights import PRECISION, across, followed, heights

STEEPEST_DRAFT = 45
#: The inner side of a rim leans out by this much of its height, so that it leaves the mould.
RIM_LEAN = np.tan(np.radians(3))
#: A heel's breast is as long as this share of its step.
BREAST = 0.6
#: In millimetres: the length over which the corners of a drawn underside are rounded.
EASING = 0.4


@dataclass(frozen=True, kw_only=True)
class Body:
    """Everything of a sole that lies outside and below its gauge curve, in millimetres."""

    #: Spread evenly from heel to toe.
    thickness: tuple[float, ...] = ()
    #: In degrees. Positive makes the sole narrower below its widest level.
    draft: float = 0.0
    #: How far the wall stands out, at even steps from its top to its foot.
    wall_profile: tuple[float, ...] = ()
    rim_height: float = 0.0
    rim_width: float = 3.0
    edge_radius: float = 0.0
    heel_length: float = 0.0
    #: Below the underside at the back. None takes the heel down to the ground.
    heel_depth: float | None = None
    #: Points (x, z) of a drawn underside, in place of the thickness.
    underside: Floats | None = None

    def __post_init__(self) -> None:
        if abs(self.draft) > STEEPEST_DRAFT:
            raise InputError(
                f"The draft is {self.draft:g} degrees, but must be within {STEEPEST_DRAFT} of "
                "upright."
            )
        for value in self.thickness:
            require_positive("The thickness", value)
        for name in ("rim_height", "edge_radius", "heel_length", "heel_depth"):
            if getattr(self, name):
                require_positive(f"The {name.replace('_', ' ')}", getattr(self, name))
        if self.rim_height and self.rim_width < RIM_LEAN * self.rim_height + 0.2:
            raise InputError("The rim is too narrow for its height. Give it more --rim-width.")


def bands_of(upper: Curve, lower: Curve | None, body: Body) -> tuple[list[list[Curve]], float]:
    """From the gauge curve to the underside, each band as its Bezier rings; and their error."""
    side = _Side(upper, lower, body)
    sizes = [len(band) - 1 for band in side.bands(upper.knots[:1])]

    def wanted(at: Floats) -> Floats:
        bands = side.bands(at)
        return np.stack([bands[0][0], *(ring for band in bands for ring in band[1:])], axis=1)

    side.require_room(upper.parameters(PRECISION))
    rings, miss = followed(upper, wanted)
    return [rings[a : b + 1] for a, b in pairwise(np.cumsum([0, *sizes]))], miss


def band_surface(rings: list[Curve]) -> Surface:
    weights = rings[0].weights
    return Surface(
        (rings[0].knots, np.repeat([0.0, 1], len(rings))),
        np.stack([ring.poles for ring in rings], axis=1),
        None if weights is None else np.column_stack([weights] * len(rings)),
    )


def _eased(profile: Floats) -> Callable[[Floats], Floats]:
    """Its corners rounded, which one smooth face needs, and its ends run on straight."""
    xs = np.arange(profile[0, 0] - 50, profile[-1, 0] + 50, EASING / 5)
    drawn = make_interp_spline(*profile.T, k=1)(xs)
    return CubicSpline(xs, gaussian_filter1d(drawn, 5, mode="nearest"))


class _Side:
    def __init__(self, upper: Curve, lower: Curve | None, body: Body) -> None:
        self._upper, self._body = upper, body
        self._slope = np.tan(np.radians(body.draft))
        self._at = upper.parameters(PRECISION / 20)
        self._line = upper.points(self._at)
        self._lengths = arc_lengths(self._line[:, :2])
        self._lower = None if lower is None else lower.polyline(PRECISION / 20)
        self._floor = across(lower or upper, 50.0)
        self._heel, toe = self._line[:, 0].min(), self._line[:, 0].max()
        xs = np.linspace(self._heel, toe, max(len(body.thickness), 2))
        self._thickness = PchipInterpolator(xs, np.resize(body.thickness or [0.0], len(xs)))
        self._offsets = np.resize(body.wall_profile or [0.0], max(len(body.wall_profile), 2))
        self._drawn = None if body.underside is None else _eased(body.underside)
        self._ground, self._step = self._heel_level(float(toe))
        depth = np.abs(self._line[:, 2] - self._floor_at(self._line)).max()
        moves = body.edge_radius + np.abs(self._offsets).max() + self._outside
        self._reach = 2 * depth * abs(self._slope) + moves + 0.01

    @property
    def _outside(self) -> float:
        return self._body.rim_width * (self._body.rim_height > 0)

    def bands(self, at: Floats) -> list[list[Floats]]:
        body, gauge, up = self._body, self._upper.points(at), np.array([0, 0, 1.0])
        here = np.interp(at, self._at, self._lengths)
        # Taken across a short stretch, the direction also turns smoothly round a corner.
        ahead, behind = (
            resample(self._line[:, :2], (here + way * self._reach) % self._lengths[-1])
            for way in (1, -1)
        )
        out = np.pad(unit(ahead - behind)[:, ::-1] * [1, -1], ((0, 0), (0, 1)))
        offsets, bands = self._offsets + self._outside, []
        top = gauge + offsets[0] * out + body.rim_height * up
        if body.rim_height:
            lip = gauge + body.rim_height * (up + RIM_LEAN * out)
            bands += [[gauge, lip], [lip, top]]
        elif offsets[0]:
            bands += [[gauge, top]]
        shares = np.linspace(0, 1, len(offsets))
        # Draft starts at the widest level, where the mould parts.
        drafted = (shares - shares[offsets[:-1].argmax()]).clip(0)
        foot = base = self._foot_plan(gauge, here) + offsets[-1] * out
        for _ in range(6):
            lean = (top[:, 2] - self._floor_at(foot))[:, None] * self._slope * out
            foot = self._on_floor(base - drafted[-1] * lean)
        drop = foot + drafted[-1] * lean - top - (offsets[-1] - offsets[0]) * out
        levels = [
            top + share * drop + (offset - offsets[0]) * out - own * lean
            for share, offset, own in zip(shares, offsets, drafted, strict=True)
        ]
        levels[-1] = foot
        slopes = PchipInterpolator(np.arange(len(offsets)), offsets)(np.arange(len(offsets)), 1)
        for index, (start, stop) in enumerate(pairwise(levels)):
            bows = (slopes[index : index + 2] - np.diff(offsets)[index]) / 3
            inner = [(2 * start + stop) / 3 + bows[0] * out, (start + 2 * stop) / 3 - bows[1] * out]
            bands.append([start, *inner * bool(len(offsets) > 2), stop])
        return self._rounded(bands, out) if body.edge_radius else bands

    def _rounded(self, bands: list[list[Floats]], out: Floats) -> list[list[Floats]]:
        """The last band is cut short, and an arc joins it to the underside."""
        wall, radius = bands[-1], self._body.edge_radius
        foot, down = wall[-1], unit(wall[-1] - wall[-2])
        # Judged in level, so that the arc keeps its size where a heel's breast slopes.
        turn = np.arccos(dot(down, -out).clip(-1, 1))
        setback = (radius * np.tan(turn / 2))[:, None]
        share = 1 - setback / (wall[0] - foot)[:, 2:] * -down[:, 2:]
        for point in foot[share[:, 0] < 0.05][:1]:
            raise InputError(
                f"At {place(point)}, the wall is too low for an edge of this radius. Give a "
                "smaller --edge-radius, or a --wall-profile of fewer steps.",
                point,
            )
        kept, rest = [wall[0]], wall
        while len(rest) > 1:
            down = unit(rest[-1] - rest[-2])
            rest = [a + share * (b - a) for a, b in pairwise(rest)]
            kept.append(rest[0])
        start, stop = kept[-1], self._on_floor(foot - setback * out)
        along = unit(self._on_floor(stop + 0.3 * radius * out) - stop)
        handle = norm(stop - start)[:, None] / (3 * np.cos(turn / 4)[:, None] ** 2)
        return [*bands[:-1], kept, [start, start + handle * down, stop + handle * along, stop]]

    def require_room(self, at: Floats) -> None:
        gauge = self._upper.points(at)
        for point in gauge[gauge[:, 2] - self._floor_at(gauge) < 0.05][:1]:
            raise InputError(
                f"The lower gauge curve is not below the upper at {place(point)}.", point
            )
        steps = np.diff(gauge[:, :2], axis=0)
        for band in self.bands(at):
            for point in gauge[1:][dot(steps, np.diff(band[-1][:, :2], axis=0)) < -1e-12][:1]:
                raise InputError(
                    f"At {place(point)}, the outline bends too tightly for this draft, rim or "
                    "edge. Round it, or use less.",
                    point,
                )

    def _heel_level(self, toe: float) -> tuple[float, float]:
        """The height of the heel's level underside, and its step at the breast."""
        body = self._body
        if not body.heel_length:
            return 0.0, 0.0
        if body.heel_length > (toe - self._heel) / 2:
            raise InputError("The heel length is more than half the sole's. Give a shorter one.")
        x, floor = self._line[:, 0], self._plain_floor(self._line)
        under = floor[x <= self._heel + body.heel_length]
        ground = floor.min() if body.heel_depth is None else floor[x.argmin()] - body.heel_depth
        if under.min() - ground < 0.5:
            raise InputError(
                "The heel would not stand below the sole. Give it a --heel-depth of at least "
                f"{MM(np.ceil(floor[x.argmin()] - under.min() + 0.5)).up:g}."
            )
        return float(ground), float(under.min() - ground)

    def _plain_floor(self, points: Floats) -> Floats:
        if self._drawn is not None:
            return self._drawn(points[:, 0])
        return heights(self._floor, points) - self._thickness(points[:, 0])

    def _floor_at(self, points: Floats) -> Floats:
        floor = self._plain_floor(points)
        if not self._step:
            return floor
        breast = max(BREAST * self._step, 2.0) + self._body.edge_radius
        share = ((points[:, 0] - self._heel - self._body.heel_length) / breast).clip(0, 1)
        return self._ground + (floor - self._ground) * share**2 * (3 - 2 * share)

    def _on_floor(self, points: Floats) -> Floats:
        return np.column_stack([points[:, :2], self._floor_at(points)])

    def _foot_plan(self, gauge: Floats, here: Floats) -> Floats:
        """Under the gauge curve; or on a lower one, as far round from the heel by share."""
        if self._lower is None or self._slope:
            return gauge
        own, heel = arc_lengths(self._lower[:, :2]), self._line[:, 0].argmin()
        nearest = nearest_on_segments(
            self._line[heel, :2], self._lower[:-1, :2], self._lower[1:, :2]
        )
        step = int(norm(nearest - self._line[heel, :2]).argmin())
        start = own[step] + norm(nearest[step] - self._lower[step, :2])
        along = (start + (here - self._lengths[heel]) * own[-1] / self._lengths[-1]) % own[-1]
        return np.column_stack([np.interp(along, own, values) for values in self._lower.T])
