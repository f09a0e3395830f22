"""Splitting any cell into ones of three or four sides with proper corners."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from .sides import Side, SideTable

#: A patch can have no corner that is wider than this.
WIDEST_CORNER = np.radians(160)
#: How much worse than four sides each number is.
AWKWARDNESS = {2: 9.0, 3: 0.7, 4: 0.0}
SHARES = (0.0, 0.25, 0.5, 0.75)
#: A place on a cell's outline: a side, and a share of it.
Place = tuple[int, float]


def merged(sides: list[Side]) -> list[Side]:
    """Edges in a row on one stroke are one side, whatever ends on it from beyond."""

    def goes_on(one: Side, other: Side) -> bool:
        return (
            one.curve is other.curve
            and one.stop == other.start
            and (one.is_free, one.is_loose, one.is_joint)
            == (other.is_free, other.is_loose, other.is_joint)
        )

    first = next(i for i in range(len(sides)) if not goes_on(sides[i - 1], sides[i]))
    whole: list[Side] = []
    for side in sides[first:] + sides[:first]:
        if whole and goes_on(whole[-1], side):
            side = replace(side, start=whole.pop().start)
        whole.append(side)
    return whole


def corner_angles(cells: list[list[Side]]) -> list[Floats]:
    """Inside each cell, at the start of each side."""
    table = SideTable([side for sides in cells for side in sides])
    rows, stops = np.arange(len(table.starts)), np.cumsum([len(sides) for sides in cells])
    frames = table.frames(rows, np.array([0.0, 1.0]))
    ways = frames.ahead * (table.stops - table.starts)[:, None, None]
    before = rows - 1
    before[np.append(0, stops[:-1])] = stops - 1
    return np.split(_angles(ways[:, 0], -ways[before, 1], frames.normals[:, 0]), stops[:-1])


def _angles(ahead: Floats, back: Floats, normals: Floats) -> Floats:
    angles = np.arctan2(dot(cross(ahead, back), normals), dot(ahead, back)) % (2 * np.pi)
    # Curves that meet tangentially may cross by a hair, which is no full turn.
    return np.where(angles > np.radians(345), 0.0, angles)


def is_simple(angles: Floats) -> bool:
    return len(angles) in (3, 4) and angles.max() < WIDEST_CORNER


@dataclass(frozen=True, eq=False)
class _Opening:
    """What a new curve finds at a place: the way on, and the angle from that to the way back."""

    point: Floats
    ahead: Floats
    normal: Floats
    angle: float
    is_loose: bool

    @classmethod
    def at(cls, sides: list[Side], place: Place) -> "_Opening":
        side, share = sides[place[0]], place[1]
        point, ahead, normal = (
            side.points(share),
            unit(side.derivatives(share)),
            side.normals(share),
        )
        if share:
            return cls(point, ahead, normal, np.pi, side.is_loose)
        angle = _angles(ahead, -sides[place[0] - 1].derivatives(1.0), normal)
        return cls(point, ahead, normal, float(angle), False)

    def bearing(self, towards: Floats) -> float:
        way = towards - self.point
        bearing = float(np.arctan2(cross(self.ahead, way) @ self.normal, self.ahead @ way))
        return (bearing - self.angle / 2 + np.pi) % (2 * np.pi) + self.angle / 2 - np.pi

    def heading(self, towards: Floats) -> Floats:
        least = max(0.25 * self.angle, min(self.angle - 0.9 * WIDEST_CORNER, self.angle / 2))
        turn = np.clip(self.bearing(towards), least, self.angle - least)
        return np.cos(turn) * self.ahead + np.sin(turn) * cross(self.normal, self.ahead)


def split(sides: list[Side]) -> list[list[Side]]:
    """In two, by the curve that leaves the best cells. A corner that is too wide must be on it."""
    count = len(sides)
    places = {(i, share): _Opening.at(sides, (i, share)) for i in range(count) for share in SHARES}
    widest = max(range(count), key=lambda i: places[i, 0.0].angle)
    sources = [(i, 0.0 if count > 2 else 0.5) for i in range(count)]
    if places[widest, 0.0].angle >= WIDEST_CORNER:
        sources = [(widest, 0.0)]
    perimeter = sum(abs(side.stop - side.start) for side in sides)
    usual = unit(np.sum([opening.normal for opening in places.values()], axis=0))

    def cost(source: Place, target: Place) -> float:
        total = float(2 * norm(places[source].point - places[target].point) / perimeter)
        for place, other in ((source, target), (target, source)):
            opening, parts = places[place], len(_marks(count, place, other))
            total += (
                3 * (2 * opening.bearing(places[other].point) / max(opening.angle, 0.1) - 1) ** 2
            )
            total += AWKWARDNESS.get(parts, 0.6) + (opening.angle < np.pi / 3)
            # Where the surface curls, as at a round stem, its plane guides a long curve poorly.
            total += 3 * float(norm(opening.normal - usual)) * (not opening.is_loose)
        return total

    pairs = [(source, target) for source in sources for target in places if target != source]
    return cut(sides, *min(pairs, key=lambda pair: round(cost(*pair), 6)))


def halved(sides: list[Side]) -> list[list[Side]]:
    """Across the two longest sides, or the longest and the one opposite."""
    order = np.argsort([-abs(side.stop - side.start) for side in sides]).tolist()
    other = (order[0] + 2) % 4 if len(sides) == 4 else order[1]
    middle, share = sides[order[0]].points(0.5), 0.5
    # Straight across, or a thin cell would get a corner that is nearly flat.
    for _ in range(4):
        slope = sides[other].derivatives(share)
        share = float(
            np.clip(
                share + (middle - sides[other].points(share)) @ slope / (slope @ slope), 0.2, 0.8
            )
        )
    return cut(sides, (order[0], 0.5), (other, share))


def cut(sides: list[Side], source: Place, target: Place) -> list[list[Side]]:
    """A new curve between two places, which leaves both in the surface's own plane."""
    openings = [_Opening.at(sides, place) for place in (source, target)]
    ends, normals = (
        [opening.point for opening in openings],
        [opening.normal for opening in openings],
    )
    headings = [openings[0].heading(ends[1]), openings[1].heading(ends[0])]
    for end, opening in enumerate(openings):
        if opening.is_loose and not openings[1 - end].is_loose:
            # No plane is set there, so the curve may simply go on as an arc.
            chord = unit(ends[1 - end] - ends[end])
            arc = headings[1 - end] - 2 * (headings[1 - end] @ chord) * chord
            if cross(opening.ahead, arc) @ opening.normal > 0.3:
                headings[end], normals[end] = arc, unit(cross(opening.ahead, arc))
    (first, last), (first_normal, last_normal) = headings, normals
    # Longer handles for a sharper bend, as on a circle.
    reach = float(norm(ends[1] - ends[0])) * 2 / (1 + np.sqrt(max(1 - float(first @ last), 0) / 2))
    poles = np.array([ends[0], ends[0] + reach * first / 3, ends[1] + reach * last / 3, ends[1]])
    curve = BSpline(np.repeat([0.0, reach], 4), poles, 3)
    ways = unit(cross(first_normal, first)), unit(cross(last, last_normal))
    tangent = unit(curve(reach / 2, 1))
    middle = unit(ways[0] + ways[1] - ((ways[0] + ways[1]) @ tangent) * tangent)
    across = BSpline(
        np.repeat([0.0, reach], 3),
        np.array([ways[0], 2 * middle - (ways[0] + ways[1]) / 2, ways[1]]),
        2,
    )
    return [
        [*_stretch(sides, source, target), Side(curve, across, reach, 0.0)],
        [*_stretch(sides, target, source), Side(curve, across, 0.0, reach)],
    ]


def _marks(count: int, start: Place, stop: Place) -> list[float]:
    """The ends and corners from one place round to another, each as its side plus its share."""
    first, last = sum(start), sum(stop) + count * (sum(stop) < sum(start))
    return [first, *range(int(first) + 1, int(np.ceil(last))), last]


def _stretch(sides: list[Side], start: Place, stop: Place) -> list[Side]:
    marks = _marks(len(sides), start, stop)
    return [sides[int(a) % len(sides)].between(a - int(a), b - int(a)) for a, b in pairwise(marks)]
