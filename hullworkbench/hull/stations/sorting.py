"""Sorting loose offsets into stations that each run from the keel to the deck."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints, Mask, norm
from ...nurbs.polyline import (
    arc_lengths,
    crosses_itself,
    distance_to_segments,
    nearest_first,
    signed_area,
)
from ...units import metres, position

#: Stations of so few points list the hull's named lines: keel, chines and sheer.
NAMED_LINES = 5
#: Offsets whose x differ by less than this share of the length belong to one station.
SAME_STATION = 2e-5
#: How far two sides may differ, as a share of the station's size, and still be one hull's.
ASYMMETRY = 0.02
#: The hulls of a catamaran keep this share of its half beam off the centreplane, at least.
LEAST_SPACING = 0.05


@dataclass(frozen=True, eq=False)
class Stations:
    """One side of each station, in order of x, with any zeros that pad it."""

    sections: list[Floats]
    #: Centreline points (x, z) that were listed on their own, such as a stem head.
    centreline: Floats
    #: The heights of the table's columns, or None if each station has heights of its own.
    waterlines: Floats | None
    #: Whether each section is a closed loop round one of two hulls, anticlockwise.
    are_loops: bool = False

    @property
    def list_named_lines(self) -> bool:
        return self.waterlines is None and max(map(len, self.sections)) <= NAMED_LINES


def sort_into_stations(points: Floats, tolerance: float) -> Stations:
    # Exports write 1e-12 and the like for zero.
    points = np.where((np.abs(points) < tolerance / 100) & [False, True, False], 0.0, points)
    groups = [_one_side(points[rows], tolerance) for rows in station_rows(points)]
    groups = [group[np.append(True, np.diff(group[:, 1:], axis=0).any(axis=1))] for group in groups]
    if are_loops(groups):
        _check_count(groups)
        return Stations([*map(_closed_loop, groups)], np.empty((0, 2)), None, are_loops=True)
    groups = [*map(_keel_to_deck, groups)]
    sections = [group for group in groups if len(group) > 2 or group[:, 1].any()]
    loose = [group[:, ::2] for group in groups if len(group) <= 2 and not group[:, 1].any()]
    _check_count(sections)
    return Stations(sections, np.concatenate([np.empty((0, 2)), *loose]), _waterlines(sections))


def station_rows(points: Floats) -> list[Ints]:
    """The rows of each station, in the file's order; the stations in order of x."""
    by_x = np.argsort(points[:, 0], kind="stable")
    gaps = np.diff(points[by_x, 0]) > SAME_STATION * np.ptp(points[:, 0])
    return [np.sort(rows) for rows in np.split(by_x, np.flatnonzero(gaps) + 1)]


def _one_side(points: Floats, tolerance: float) -> Floats:
    y = points[:, 1]
    folded = np.column_stack([points[:, 0], np.abs(y), points[:, 2]])
    if y.min() >= -tolerance or y.max() <= tolerance:
        return folded
    sides = [y >= 0, y <= 0]
    # The two sides may be listed with different points, so each is held against the other's line.
    lines = [_keel_to_deck(_from_crossing(folded, side)) for side in sides]
    lines = [np.vstack([line[0] * [1, 0, 1], line, line[-1] * [1, 0, 1]]) for line in lines]
    lesser = int((y < 0).sum() <= (y > 0).sum())
    for side in (lesser, 1 - lesser):
        line, own = lines[1 - side], np.flatnonzero(sides[side])
        gaps = distance_to_segments(folded[own, None], line[:-1], line[1:]).min(axis=1)
        if gaps.max() > max(tolerance, ASYMMETRY * np.ptp(folded, axis=0).max()):
            raise InputError(
                f"the point at {position(points[own[gaps.argmax()]])} has no mirror image on the "
                "other side. Give a hull that is symmetric about y = 0, or check the sign."
            )
    return _from_crossing(folded, sides[0])


def _from_crossing(points: Floats, side: Mask) -> Floats:
    """One side of a loop, which may have been started anywhere."""
    start = -int(np.flatnonzero(~side)[-1])
    return np.roll(points, start, axis=0)[np.roll(side, start)]


def are_loops(groups: list[Floats]) -> bool:
    """Whether most stations keep off the centreplane, and come back to where they started."""
    y = np.abs(np.concatenate(groups)[:, 1])

    def comes_back(points: Floats) -> bool:
        z, breadths = points[:, 2], np.abs(points[:, 1])
        turns_inboard = (breadths[[0, -1]] < breadths[[1, -2]]).all() and z[-1] == z[-2]
        is_box = turns_inboard and breadths.min() > breadths.max() / 3
        return is_box or bool(abs(z[-1] - z[0]) < np.ptp(z) / 2)

    loops = [len(g) > 2 and comes_back(g) and not crosses_itself(g[:, 1:]) for g in groups]
    return bool(y.min() > LEAST_SPACING * y.max() and np.mean(loops) > 0.6)


def _closed_loop(points: Floats) -> Floats:
    """From the inner edge of the deck, under the keel and back across the deck."""
    if len(points) > 1 and (points[0] == points[-1]).all():
        points = points[:-1]
    if signed_area(points[:, 1:]) < 0:
        points = points[::-1]
    y, z = (points[:, 1:] / np.maximum(np.ptp(points[:, 1:], axis=0), 1e-9)).T
    points = np.roll(points, -int(np.argmax(z - 0.3 * y)), axis=0)
    # A stem has no breadth, and may be listed only once, from the keel up.
    if len(points) > 1 and np.ptp(points[:, 1]) == 0:
        down = np.unique(points, axis=0)[::-1]
        return np.vstack([down, down[-2::-1]])
    return np.vstack([points, points[:1]]) if len(points) > 1 else points


def _keel_to_deck(points: Floats) -> Floats:
    """The file's order, unless the order by height or by proximity makes a shorter station."""
    for order in (points, points[::-1]):
        if _is_in_girth_order(order):
            return order
    _, first = np.unique(points[:, 1:], axis=0, return_index=True)
    points = points[np.sort(first)]
    lowest = np.lexsort((points[:, 1], points[:, 2]))
    across = points[:, 1] * np.where(points[:, 2] == points[:, 2].max(), -1, 1)
    closed_on_top = points[np.lexsort((across, points[:, 2]))]
    orders = [points, points[::-1], points[lowest], closed_on_top]
    if norm(np.diff(points, axis=0)).max(initial=0) > np.ptp(points, axis=0).max() / 2:
        orders.append(points[nearest_first(points, points[lowest[0]])])

    def cost(order: Floats) -> float:
        # A station starts at the centreplane and rises; one that must double back is less likely.
        descent = np.maximum(-np.diff(order[:, 2]), 0).sum()
        return float(arc_lengths(order)[-1] + order[0, 1] + 2 * descent)

    return min(orders, key=cost)


def _is_in_girth_order(points: Floats) -> bool:
    """From the centreplane to the top in one clean line, though it falls on the way."""
    y, z = points[:, 1:].T
    if len(points) < 4 or y[0] or z[-1] < z.max() or z[0] == z.max() or np.diff(z).min() >= 0:
        return False
    outline = np.vstack([points[:, 1:], [0, z[-1]]])
    return signed_area(outline) > 0 and not crosses_itself(outline)


def _check_count(sections: list[Floats]) -> None:
    wide = [section for section in sections if section[:, 1].any()]
    if not wide:
        raise InputError("every half breadth is zero, so there is no hull. Check the y values.")
    if len(sections) == 1:
        raise InputError(
            f"there is only one station, at x = {metres(wide[0][0, 0])}. A hull needs at least two."
        )
    # A barge's rake may run right out into the deck.
    for section in sections[1:-1] or sections:
        if section[:, 1].any() and np.ptp(section[:, 2]) == 0:
            raise InputError(
                f"the station at x = {metres(section[0, 0])} has offsets at one height only. "
                "Give each station two or more heights, all with the same x."
            )


def _waterlines(sections: list[Floats]) -> Floats | None:
    # The deck edge may have a height of its own at each station.
    heights = np.concatenate([np.unique(section[:, 2])[:-1] for section in sections])
    values, counts = np.unique(heights, return_counts=True)
    tops = np.array([section[:, 2].max() for section in sections])
    # The upper waterlines may meet only the stations of a forecastle.
    shared = counts > np.maximum((tops[:, None] > values).sum(axis=0) / 2, 1)
    is_grid = counts[shared].sum() >= 0.95 * len(heights) and len(heights) > 0
    return np.union1d(values, [tops.max()]) if is_grid else None
