"""Where the butts and seams of a hull lie: as given, or in strakes as a yard would lay them."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints, Mask, cross, dot, norm, runs, unit
from ..nurbs.curve import Curve, drawn_lines
from ..nurbs.mesh import Mesh
from ..nurbs.polyline import arc_lengths, evenly, nearest_on_segments, resample
from ..nurbs.slicing import chain, slices
from ..units import metres, require_positive, round_steps

#: Plates are laid out at these shares of the largest length and width, since they grow when flat.
FILL = np.array([0.985, 0.95])
MOST_PLATES = 5000
#: A stretch of the midship section that slopes less than this is flat of bottom or of side.
FLAT_SLOPE = 0.01


@dataclass(frozen=True, eq=False)
class Layout:
    """Planes at these x, z and y, curves on or near the hull, and the largest flat plate."""

    butts: tuple[float, ...] = ()
    seams: tuple[float, ...] = ()
    bottom_seams: tuple[float, ...] = ()
    curves: list[Curve] = field(default_factory=list)
    largest: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        require_positive("The largest plate's size", min(self.largest or (1.0,)))

    @property
    def size_limit(self) -> Floats:
        return np.sort(self.largest or (np.inf, np.inf))[::-1]

    @property
    def has_seams(self) -> bool:
        return bool(self.seams or self.bottom_seams or self.curves)

    def planes(self, axis: int) -> Floats:
        """The bottom seams stand for both sides."""
        across = np.concatenate([self.bottom_seams, np.negative(self.bottom_seams)])
        return np.unique((self.butts, across, self.seams)[axis])

    def check(self, mesh: Mesh) -> None:
        low, high = mesh.points.min(axis=0), mesh.points.max(axis=0)
        reach = np.abs([low[1], high[1]]).max()
        for name, values, least, most in (
            ("butt at x", self.butts, low[0], high[0]),
            ("seam at z", self.seams, low[2], high[2]),
            ("bottom seam at y", self.bottom_seams, -reach, reach),
        ):
            slack = 0.01 * (most - least)
            for value in (value for value in values if not least - slack <= value <= most + slack):
                raise InputError(
                    f"The {name} = {metres(value)} misses the shape, which reaches from "
                    f"{metres(least)} to {metres(most)}."
                )
        length, width = self.size_limit
        if mesh.point_areas.sum() / length / width > MOST_PLATES:
            raise InputError(
                f"Plates of {metres(length)} by {metres(width)} would be more than {MOST_PLATES}. "
                "Check their size."
            )


def yard_butts(mesh: Mesh, length: float) -> tuple[float, ...]:
    """Evenly along the plating, and so closer in x where the hull runs in towards its ends."""
    x, areas = mesh.points[:, 0], mesh.point_areas
    ends = np.linspace(x.min(), x.max(), int(np.clip(4 * np.ptp(x) / length, 1, 200)) + 1)
    bins = np.searchsorted(ends[1:-1], x)
    # A transom does not lie along the hull at all.
    is_along = np.abs(mesh.normals[:, 0]) < 0.85
    slants = np.ones(len(ends) - 1)
    for index in np.unique(bins[is_along]):
        own = is_along & (bins == index)
        leans = np.abs(mesh.normals[own, 0])
        order = np.argsort(leans)
        covered = np.cumsum(areas[own][order])
        slants[index] = (
            1 - leans[order[np.searchsorted(covered, 0.97 * covered[-1])]] ** 2
        ) ** -0.5
    run = np.concatenate([[0], np.cumsum(slants * np.diff(ends))])
    count = int(np.ceil(run[-1] / (length if run[-1] <= length else FILL[0] * length)))
    return tuple(np.interp(np.linspace(0, run[-1], count + 1)[1:-1], run, ends).round().tolist())


def yard_seams(mesh: Mesh, width: float, gap: float) -> tuple[Floats, Floats]:
    """The z of seams and the y of bottom seams, on one side of a hull.

    They end the flat of bottom and the flat of side of its fullest section, and divide those and
    the bilge evenly.
    """
    x = mesh.points[:, 0]
    stations = x.min() + np.ptp(x) * np.array([0.501, 0.42, 0.58])
    sections = [line for own in slices(mesh.corners, 0, stations) for line in chain(own, gap)]
    if not sections:
        return np.empty(0), np.empty(0)
    girth = max(sections, key=lambda line: round(np.ptp(line[:, 1:], axis=0).sum() / gap))
    girth = girth[:: 1 if girth[0, 2] <= girth[-1, 2] else -1]
    total = arc_lengths(girth)[-1]
    steps = np.linspace(0, total, 1001)
    ways = np.abs(unit(np.diff(resample(girth, steps), axis=0)))
    ends = [0.0]
    flats = runs(ways[:, 2] < FLAT_SLOPE) + runs(ways[:, 1] < FLAT_SLOPE)
    for end in sorted(
        steps[at] for run in flats if np.ptp(steps[list(run)]) > width / 3 for at in run
    ):
        if min(end - ends[-1], total - end) > width / 5:
            ends.append(end)
    at = np.concatenate(
        [
            np.linspace(start, stop, int(np.ceil((stop - start) / (FILL[1] * width))) + 1)[1:]
            for start, stop in pairwise([*ends, total])
        ]
    )[:-1]
    points = resample(girth, at).round()
    is_side = np.maximum.accumulate(ways[np.searchsorted(steps, at) - 1, 2] > 0.6)
    return points[is_side, 2], points[~is_side, 1]


class DrawnSeam:
    """A curve on or near the hull. One on the centreplane is a side view, and cuts right across."""

    def __init__(self, line: Floats, mesh: Mesh, size: float) -> None:
        self.start = line[0]
        self.is_side_view = bool(np.abs(line[:, 1]).max() < size * 1e-6)
        # A little beyond its ends, so that a curve drawn to an edge surely crosses it.
        beyond = line[[0, -1]] + size * 2e-3 * unit(line[[0, -1]] - line[[1, -2]])
        self._line = evenly(np.vstack([beyond[0], line, beyond[1]]), 2000)
        self._tree = cKDTree((self._line[1:] + self._line[:-1]) / 2)
        normals, self._reach = np.array([0, 1.0, 0]), size / 400
        if not self.is_side_view:
            gaps, nearest = cKDTree(mesh.points).query(self._tree.data, 6)
            if gaps.min() > size / 20:
                raise InputError(
                    f"The curve from x = {metres(line[0, 0])} lies far from the hull. Draw it on "
                    "the hull or the centreplane.",
                    line[0],
                )
            normals = unit(mesh.normals[nearest].sum(axis=1))
            self._reach = min(2 * gaps[:, 0].max() + size / 400, size / 50)
        self._across = unit(cross(np.diff(self._line, axis=0), normals))

    def height(self, points: Floats) -> Floats:
        offsets, steps = self._offsets(points)
        return dot(offsets, self._across[steps])

    def reaches(self, points: Floats) -> Mask:
        offsets, steps = self._offsets(points)
        return (norm(offsets) < self._reach) & (steps > 0) & (steps < len(self._across) - 1)

    def _offsets(self, points: Floats) -> tuple[Floats, Ints]:
        points = points * [1, not self.is_side_view, 1]
        steps = self._tree.query(points)[1]
        return points - nearest_on_segments(points, self._line[steps], self._line[steps + 1]), steps


def drawn_seams(curves: list[Curve], mesh: Mesh) -> list[DrawnSeam]:
    size = float(np.ptp(mesh.points, axis=0).max())
    lines = drawn_lines(curves, size * 1e-6, size * 1e-4) if curves else []
    return [DrawnSeam(line, mesh, size) for line in lines]


def round_levels(low: float, high: float, about: int) -> tuple[float, ...]:
    """At a round spacing."""
    rough = max(high - low, 1.0) / about
    steps = np.array(round_steps(rough))
    step = steps[np.abs(np.log(steps / rough)).argmin()]
    return tuple((step * np.arange(np.ceil(low / step + 0.02), high / step - 0.02) + 0.0).tolist())
