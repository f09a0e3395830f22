"""Curves that were meant to meet, and do not."""

from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, cross, norm, unit
from .crossings import Segments
from .lines import Line

#: A gap wider than this share of the network's size was not left by mistake.
WIDEST_MISS = 0.02
#: Curves that come close at a smaller sine run side by side, as sections do.
ACROSS = 0.3


@dataclass(frozen=True)
class Miss:
    gap: float
    point: Floats
    #: Whether one of the two ends there.
    is_end: bool


def find_misses(lines: list[Line], tolerance: float, size: float) -> list[Miss]:
    """For each two lines that cross in some view but do not touch. The widest is first."""
    segments = Segments(lines)
    reach = WIDEST_MISS * size
    a, b = segments.tree.query_pairs(segments.lengths.max() + reach, output_type="ndarray").T
    is_apart = segments.owners[a] != segments.owners[b]
    a, b = np.sort([a[is_apart], b[is_apart]], axis=0)
    there = segments.at(b, np.full(len(b), 0.5))
    for _ in range(8):
        here = segments.at(a, on_a := segments.shares(a, there))
        there = segments.at(b, on_b := segments.shares(b, here))
    gaps, pairs = norm(here - there), segments.owners[a] * len(lines) + segments.owners[b]
    order = np.argsort(gaps, kind="stable")
    nearest = order[np.unique(pairs[order], return_index=True)[1]]
    sines = norm(cross(unit(segments.steps[a]), unit(segments.steps[b])))
    along = segments.distances_along(a, on_a), segments.distances_along(b, on_b)
    # Where lines truly meet, a third that passes near has not missed them by mistake.
    meetings: dict[int, list[float]] = {}
    for pick in nearest[gaps[nearest] <= 2 * tolerance]:
        for lines_of, at_of in zip((segments.owners[a], segments.owners[b]), along, strict=True):
            meetings.setdefault(lines_of[pick], []).append(at_of[pick])
    misses = []
    for pick in nearest[(gaps[nearest] > 2 * tolerance) & (gaps[nearest] < reach)]:
        owners = segments.owners[[a[pick], b[pick]]]
        places = [(own, where[pick]) for own, where in zip(owners, along, strict=True)]
        is_taken = any(
            abs(other - at) < 3 * gaps[pick]
            for own, at in places
            for other in meetings.get(own, ())
        )
        if sines[pick] > ACROSS and not is_taken:
            is_end = any(min(at, lines[own].length - at) < tolerance for own, at in places)
            misses.append(Miss(float(gaps[pick]), (here[pick] + there[pick]) / 2, is_end))
    return sorted(misses, key=lambda miss: -miss.gap)
