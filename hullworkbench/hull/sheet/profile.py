"""The centreline between two stations: taken from the profile, or estimated from the waterlines."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints
from ...nurbs.polyline import arc_lengths, distance_to_segments, nearest_first
from ...units import metres
from ..stations.endings import reach
from ..stations.pieces import Piece, Trust
from ..stations.sorting import Stations
from .outline_order import End

#: As a share of the hull's depth.
KEEL_LEAP = 0.4
#: What it costs a point of the profile to cross a station: in depths, and in distances from it.
GRAZE = (0.1, 3.0)


@dataclass(frozen=True)
class Gap:
    """The stretch of the outline from one end of a piece to the next."""

    start: End
    stop: End

    @property
    def is_tip(self) -> bool:
        return self.start.piece is self.stop.piece

    @property
    def is_deck(self) -> bool:
        return bool(self.start.point[1] > 0 and self.stop.point[1] > 0)

    @property
    def stations(self) -> tuple[int, int]:
        """The station at which the gap starts, and the one towards which it heads."""
        return self.start.piece.station, self.start.piece.station + self.start.heading


def below_the_top(
    profile: Floats, stations: Stations, tolerance: float
) -> tuple[Floats, tuple[str, ...]]:
    """A table may stop at a waterline while its profile runs on to the stem head; and a note."""
    tops = np.array(
        [section[section[:, 1] > 0, 2].max(initial=-np.inf) for section in stations.sections]
    )
    top = float(tops.max())
    above = profile[:, 1] > top + tolerance
    if stations.waterlines is None or (tops == top).sum() < 3 or not above.any():
        return profile, ()
    first, second = profile[:-1][np.diff(above)], profile[1:][np.diff(above)]
    crossings = first + ((top - first[:, 1]) / (second - first)[:, 1])[:, None] * (second - first)
    # One end's points may simply follow the other's in the list.
    is_step = np.abs(second - first)[:, 0] < np.ptp(profile[:, 0]) / 4
    is_step &= np.minimum(first[:, 1], second[:, 1]) < top - tolerance
    kept = np.insert(
        profile, np.flatnonzero(np.diff(above))[is_step] + 1, crossings[is_step], axis=0
    )
    note = f"The profile is left out above z = {metres(top)}, where the half breadths stop."
    return kept[kept[:, 1] <= top + tolerance], (note,)


def share_out(
    profile: Floats, gaps: list[Gap], columns: list[list[Piece]], tolerance: float
) -> list[Floats]:
    """The profile's points for each gap, in order. Points on a station add nothing to it."""
    filled = [column[0] for column in columns if column]
    xs = np.array([piece.points[0, 0] for piece in filled])
    points = np.insert(profile, 1, 0, axis=1)
    points = points[np.abs(points[:, :1] - xs).min(axis=1) > tolerance]
    strip = filled[0].station + np.searchsorted(xs, points[:, 0])
    # A station may graze a bulb between two waterlines. The tip then lies just beyond that
    # station, far from any of its pieces, and belongs to the gap before it.
    nearest = np.abs(points[:, :1] - xs).argmin(axis=1)
    beyond = points[:, 0] - xs[nearest]
    next_strip = strip - np.sign(beyond)
    depth = np.ptp(np.concatenate([piece.points for column in columns for piece in column])[:, 2])
    crossing = GRAZE[0] * depth + GRAZE[1] * np.abs(beyond)
    misfits = []
    for gap in gaps:
        start, stop = gap.start.point * [1, 0, 1], gap.stop.point * [1, 0, 1]
        low, high = sorted([start[2], stop[2]])
        off_height = np.abs(points[:, 2] - np.clip(points[:, 2], low, high))
        misfit = off_height + 0.01 * distance_to_segments(points, start, stop)
        own = max(gap.stations)
        misfits.append(misfit + np.select([strip == own, next_strip == own], [0, crossing], np.inf))
    owner = np.where(np.isfinite(misfits).any(axis=0), np.argmin(misfits, axis=0), -1)
    return [_in_order(points[owner == index], gap) for index, gap in enumerate(gaps)]


def _in_order(points: Floats, gap: Gap) -> Floats:
    if gap.is_deck or not len(points):
        return points[:0]
    _, first = np.unique(points, axis=0, return_index=True)
    points = points[np.sort(first)]
    start, stop = gap.start.point * [1, 0, 1], gap.stop.point * [1, 0, 1]
    if gap.start.point[1] > 0:
        return _in_order(points, Gap(gap.stop, gap.start))[::-1]
    orders = [points, points[nearest_first(points, start)], points[np.argsort(points[:, 2])]]
    orders += [order[::-1] for order in orders]
    points = min(orders, key=lambda order: arc_lengths(np.vstack([start, order, stop]))[-1])
    if gap.stop.point[1] > 0:
        # A closed profile turns back along the deck at the stem head.
        towards_stop = stop - points
        along_deck = np.abs(towards_stop[:, 2]) <= 0.2 * np.abs(towards_stop[:, 0])
        outwards = np.where(along_deck, np.abs(towards_stop[:, 0]), 0)
        retreats = np.diff(outwards, append=np.inf) < 0
        level = np.abs(np.diff(points[:, 2], append=0)) <= 0.2 * np.abs(np.diff(outwards, append=0))
        head = np.flatnonzero(retreats & level & along_deck)
        points = points[: head[0] + 1] if len(head) else points
    return points


def estimate(
    gap: Gap, stations: Stations, columns: list[list[Piece]], tolerance: float
) -> tuple[Floats, Ints]:
    """Where the waterlines end within the gap, and how far each such point can be trusted."""
    here, there = gap.stations
    heights = _heights(gap, stations)
    xs = np.array([section[0, 0] for section in stations.sections])
    found = []
    for z in heights:
        wide = [i for i in (here, there) if _half_breadth(columns[i], z) > 0]
        if len(wide) == 1:
            empty = here + there - wide[0]
            inwards = [i for i in wide[0] + (wide[0] - empty) * np.arange(4) if 0 <= i < len(xs)]
            breadths = np.array([_half_breadth(columns[i], z) for i in inwards])
            step = xs[empty] - xs[wide[0]]
            expected = abs(step) if empty in (0, len(xs) - 1) else np.nan
            length = reach(np.abs(xs[inwards] - xs[wide[0]]), breadths, expected, tolerance)
            found.append((z, length / abs(step)))
    if not found:
        return np.empty((0, 3)), np.empty(0, int)
    z, shares = np.array(found).T
    # The lowest waterline only gives the width of the keel, which need not taper with the rest.
    if len(z) > 1 and z.min() == heights.min() == min(gap.start.point[2], gap.stop.point[2]):
        shares[np.argmin(z)] = shares[np.argsort(z)[1]]
    # A table usually starts and ends at the stem and stern, and its zeros there are offsets.
    at_table_end = empty in (0, len(xs) - 1) and (
        stations.waterlines is not None or not columns[empty]
    )
    on_station = at_table_end & ((shares >= 0.85) | (shares.min() >= 0.5))
    x = xs[empty] - step * (1 - np.where(on_station, 1, np.minimum(shares, 0.9)))
    points = np.column_stack([x, np.zeros_like(x), z])
    if on_station.all() and gap.is_tip and len(columns[here]) == 1:
        points = _whole_stem(stations.sections[empty], heights, stations)[:: gap.start.heading]
        return points, np.full(len(points), Trust.OFFSET)
    return points, np.where(on_station, Trust.OFFSET, Trust.ESTIMATED)


def _whole_stem(zeros: Floats, heights: Floats, stations: Stations) -> Floats:
    if stations.waterlines is None:
        return zeros
    return zeros[(zeros[:, 2] >= heights.min()) & (zeros[:, 2] <= heights.max())]


def _heights(gap: Gap, stations: Stations) -> Floats:
    start, stop = gap.start.point, gap.stop.point
    if gap.is_deck:
        return np.empty(0)
    if stations.waterlines is not None:
        low, high = sorted([start[2], stop[2]])
        heights = stations.waterlines[(stations.waterlines >= low) & (stations.waterlines <= high)]
        return heights[:: 1 if start[2] < stop[2] else -1]
    if gap.start.piece.station != gap.stop.piece.station and start[1] == stop[1] == 0:
        # A keel that leaps has a stem or a stern frame there, unless it is itself a named line.
        depth = np.ptp(np.concatenate(stations.sections)[:, 2])
        if stations.list_named_lines or abs(start[2] - stop[2]) < KEEL_LEAP * depth:
            return np.empty(0)
    heights = np.linspace(start[2], stop[2], 7)
    # An end on the centreplane says itself where the waterline at its height ends.
    return heights if gap.is_tip else heights[int(start[1] == 0) : 7 - int(stop[1] == 0)]


def _half_breadth(column: list[Piece], z: float) -> float:
    return max((piece.half_breadth(z) for piece in column), default=0.0)
