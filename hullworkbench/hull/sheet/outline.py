"""The closed border of the half hull: centreline, deck edge and any end that is capped."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from ...nurbs.arrays import Floats, Ints, norm
from ...nurbs.polyline import distance_to_segments
from ...units import metres
from ..stations.deck import deck_steps, riser
from ..stations.endings import reach
from ..stations.given_profile import is_steep, steps_of
from ..stations.pieces import Piece, Trust
from ..stations.sorting import Stations
from .outline_order import End, tour
from .profile import Gap, estimate, share_out

#: A profile that passes the last station by less than this share of its half breadth is a
#: raked transom, not a stern that closes.
TRANSOM_RAKE = 0.5
#: Unless the deck edge would run out within this many times that distance.
ROUND_STEM = 3.0


class Border(IntEnum):
    CENTRELINE = 0
    DECK = 1
    CAP = 2
    BOTTOM = 3
    STEP = 4


@dataclass(frozen=True, eq=False)
class Outline:
    """A loop of points. A cap is a single step, from one end of its piece to the other."""

    points: Floats
    trust: Ints
    #: The kind of the step from each point to the next.
    borders: Ints
    #: The end of a piece that each point is, if it is one.
    ends: list[End | None]
    notes: tuple[str, ...]


def trace_outline(
    stations: Stations, columns: list[list[Piece]], profile: Floats, tolerance: float, noise: float
) -> Outline:
    """`noise` is how far the offsets may be out."""
    visited = tour(columns)
    gaps = [Gap(*pair) for pair in zip(visited, visited[1:] + visited[:1], strict=True)]
    given = share_out(np.vstack([profile, stations.centreline]), gaps, columns, tolerance)
    tops = [column[-1] for column in columns if column]
    depth = np.ptp(np.concatenate(stations.sections)[:, 2])
    highest = max(piece.points[-1, 2] for piece in tops)
    is_step = deck_steps(np.array([piece.points[-1] for piece in tops]), depth)
    steps = [pair for pair, found in zip(pairwise(tops), is_step, strict=True) if found]
    rises = steps_of(profile, np.ptp(np.concatenate(stations.sections)[:, 0]))
    rises = rises[is_steep(rises)]
    points, trust, borders = [], [], []
    ends: list[End | None] = []
    notes = []
    for gap, between in zip(gaps, given, strict=True):
        start, stop = gap.start.point, gap.stop.point
        between_trust = np.full(len(between), Trust.OFFSET)
        is_last = not 0 <= gap.stations[1] < len(columns)
        overhang = np.abs(between[:, 0] - start[0]).max(initial=0)
        rake_limit = TRANSOM_RAKE * min(stop[1] + start[1], np.ptp(gap.start.piece.points[:, 2]))
        capped = overhang <= rake_limit and (is_last or _runs_along(profile, gap, tolerance))
        capped = capped and not (is_last and _closes_within(gap, tops, overhang))
        steps_here = gap.is_deck and (gap.stop.piece, gap.start.piece) in steps
        if capped:
            between, between_trust = between[:0], between_trust[:0]
            # An end that reaches the deck is a transom, but a bulb or a boss has been cut off.
            is_low = max(start[2], stop[2]) < highest - depth / 4
            if is_low and max(start[1], stop[1]) == 0 and not len(profile):
                notes.append(
                    f"The hull has not closed at its end station at x = {metres(start[0])}, "
                    "and is capped there with a flat end."
                )
        elif steps_here:
            way = 1 if start[2] < stop[2] else -1
            between = riser(*(end.piece.points for end in (gap.start, gap.stop)[::way]))[::way]
            between_trust = np.full(len(between), Trust.ESTIMATED)
        elif not len(between) and not _is_spanned(gap, rises, tolerance):
            between, between_trust = estimate(gap, stations, columns, noise)
        distinct = np.minimum(norm(between - start), norm(between - stop)) > tolerance
        distinct |= steps_here
        stretch = np.vstack([start, between[distinct], stop])
        on_deck = (stretch[:-1, 1] > 0) | (stretch[1:, 1] > 0)
        kinds = np.where(on_deck, Border.DECK, Border.CENTRELINE)
        if steps_here:
            kinds[1:-1] = Border.STEP
            notes.append(f"The step in the deck is put halfway, at x = {metres(between[0, 0])}.")
        points.append(stretch[:-1])
        trust.append(np.append(gap.start.piece.trust[gap.start.index], between_trust[distinct]))
        borders.append(np.full_like(kinds, Border.CAP) if capped else kinds)
        ends += [gap.start, *[None] * distinct.sum()]
    on_centreline = np.concatenate(points)[:, 1] == 0
    if (np.concatenate(trust) == Trust.ESTIMATED)[on_centreline].any():
        notes.append(
            "Where the offsets do not say where the stem, keel or stern lies, "
            "it is estimated from the run of the lines."
        )
    joined = np.concatenate(points), np.concatenate(trust), np.concatenate(borders)
    return Outline(*joined, ends, tuple(dict.fromkeys(notes)))


def _is_spanned(gap: Gap, steps: Floats, tolerance: float) -> bool:
    """Whether one step of the profile leads across the gap, which leaves nothing to estimate."""
    ends = np.array([gap.start.point, gap.stop.point])
    if gap.is_tip or ends[:, 1].any():
        return False
    gaps = distance_to_segments(ends[:, None, ::2], steps[:, 0], steps[:, 1])
    return bool((gaps <= tolerance).all(axis=0).any())


def _closes_within(gap: Gap, tops: list[Piece], overhang: float) -> bool:
    """Whether the deck narrows so fast that the profile beyond it is a round stem."""
    inwards = np.array([piece.points[-1] for piece in tops[:: -gap.start.heading]])
    distances = np.abs(inwards[:, 0] - inwards[0, 0])
    return gap.start.piece in tops and reach(distances, inwards[:, 1]) < ROUND_STEM * overhang


def _runs_along(profile: Floats, gap: Gap, tolerance: float) -> bool:
    """Whether the profile follows the station across the gap, as at the face of a stern boss."""
    start, stop = gap.start.point, gap.stop.point
    heights = profile[np.abs(profile[:, 0] - start[0]) <= tolerance, 1]
    low, high = sorted([start[2], stop[2]])
    heights = heights[(heights >= low - tolerance) & (heights <= high + tolerance)]
    return gap.is_tip and len(heights) > 1 and bool(np.ptp(heights) > (high - low) / 2)
