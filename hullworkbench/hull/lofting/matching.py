"""The lines along a hull that join the corners of each station to those of the next.

Every line runs the whole length. Where its corner has faded it keeps its share of the girth, and
where a skeg or a tunnel has run out, it runs together with its neighbour.
"""

from itertools import pairwise

import numpy as np

from ...nurbs.arrays import Floats, Mask, norm
from .sections import Section

#: What leaving a mark without a partner costs, in girths: in any case, and for each radian.
LONE_MARK = (0.08, 0.1)
#: What each radian between the directions at two partners costs.
TURNING = 0.1
#: Places closer than this share of the girth are taken for one.
SAME_PLACE = 0.01


def lay_lines(sections: list[Section], steps: Mask) -> Floats:
    """For each station, the girth at which each line crosses it. The deck `steps` in some gaps."""
    first = sections[0]
    table = np.array([[0, *first.marks[first.is_corner], first.girth]])
    for (here, there), is_step in zip(pairwise(sections), steps, strict=True):
        pairs = _pairs(here, there, table[-1], is_step)
        for girth, count in zip(*np.unique(pairs[:, 0], return_counts=True), strict=True):
            for _ in range(count - (table[-1] == girth).sum()):
                table = _with_line(table, girth)
        girths = np.interp(table[-1], *pairs.T)
        for girth in np.unique(pairs[:, 0]):
            lines, targets = table[-1] == girth, pairs[pairs[:, 0] == girth, 1]
            girths[lines] = targets[
                np.linspace(0, len(targets) - 1, lines.sum()).round().astype(int)
            ]
        table = np.vstack([table, girths])
    return table


def _with_line(table: Floats, girth: float) -> Floats:
    """A new line through this girth on the last station, led back between its neighbours."""
    place = int(np.clip(np.searchsorted(table[-1], girth), 1, table.shape[1] - 1))
    below, above = table[:, place - 1], table[:, place]
    share = (girth - below[-1]) / max(above[-1] - below[-1], 1e-300)
    line = above.copy() if share == 1 else below + share * (above - below)
    line[-1] = girth
    return np.insert(table, place, line, axis=1)


def _pairs(here: Section, there: Section, lines: Floats, is_step: bool) -> Floats:
    """Girths on the two stations that belong together, in order. Each corner is among them."""
    top = [here.girth, there.girth]
    if is_step:
        # The lower deck's edge runs on along the side of the higher station.
        high = int(there.curve[-1, 1] > here.curve[-1, 1])
        higher, lower = (here, there)[high], (here, there)[1 - high]
        foot = higher.nearest(lower.curve[-1], 0, higher.girth)
        top[high] = _snapped(foot, higher.marks if high else lines, higher.girth)
    anchors = [(0.0, 0.0), *_partners(here, there, top), (top[0], top[1])]
    anchors += [(here.girth, there.girth)] * bool(is_step)
    pairs = list(anchors)
    for start, stop in pairwise(anchors):
        found = []
        for side, (own, other) in enumerate(((here, there), (there, here))):
            ends = start[1 - side], stop[1 - side]
            corners = own.marks[own.is_corner]
            for mark in corners[(corners > start[side]) & (corners < stop[side])]:
                known = np.append(ends, lines if side else [])
                place = _snapped(other.nearest(own.at(mark), *ends), known, other.girth)
                place = float(np.clip(place, *ends))
                beside = np.concatenate([[start[side], stop[side]], corners])
                found += [
                    (side, at, place) for at in _with_root(own, mark, beside, other.at(place))
                ]
        pairs += _in_order(found)
    return (
        np.unique(np.sort(pairs, axis=0), axis=0) if here.girth + there.girth else np.zeros((1, 2))
    )


def _with_root(section: Section, corner: float, corners: Floats, target: Floats) -> set[float]:
    """A lip or a fin shrinks to its root, so that must go to the same place as its tip."""
    below, above = float(corners[corners < corner].max()), float(corners[corners > corner].min())
    root = section.nearest(target, below, above)
    is_lip = norm(section.at(root) - target) < norm(section.at(corner) - target) / 2
    root = _snapped(root, np.array([corner, below, above]), section.girth / 2)
    return {corner, root if is_lip else corner} - {below, above}


def _in_order(found: list[tuple[int, float, float]]) -> list[tuple[float, float]]:
    """Marks whose nearest places come the wrong way round, as on a fin, share one place."""
    pairs = []
    for side in (0, 1):
        marks, places = np.reshape(sorted(row[1:] for row in found if row[0] == side), (-1, 2)).T
        places = np.minimum.accumulate(places[::-1])[::-1]
        pairs += list(zip(*((places, marks) if side else (marks, places)), strict=True))
    return pairs


def _snapped(girth: float, known: Floats, whole: float) -> float:
    gaps = np.abs(known - girth)
    return float(known[gaps.argmin()]) if gaps.min(initial=np.inf) < SAME_PLACE * whole else girth


def _partners(here: Section, there: Section, top: list[float]) -> list[tuple[float, float]]:
    """The marks that are the same corner on both, by Needleman and Wunsch's alignment."""
    marks, angles, lone = [], [], []
    for section, limit in zip((here, there), top, strict=True):
        marks.append(section.marks[section.marks < limit])
        angles.append(section.angles[section.marks < limit])
        lone.append(LONE_MARK[0] + LONE_MARK[1] * _between(*angles[-1].T))
    ours, theirs = here.at(marks[0])[:, None], there.at(marks[1])
    gains = lone[0][:, None] + lone[1] - norm(ours - theirs) / max(here.girth, there.girth, 1)
    gains -= (ours[..., 0] == 0) != (theirs[..., 0] == 0)
    gains -= TURNING * _between(angles[0][:, None], angles[1]).sum(axis=-1)
    best = np.zeros(np.add(gains.shape, 1))
    for row, own in enumerate(gains):
        best[row + 1, 1:] = np.maximum.accumulate(np.maximum(best[row, 1:], best[row, :-1] + own))
    found, (row, column) = [], gains.shape
    while row and column:
        if best[row, column] == best[row - 1, column]:
            row -= 1
        elif best[row, column] == best[row, column - 1]:
            column -= 1
        else:
            row, column = row - 1, column - 1
            found.append((float(marks[0][row]), float(marks[1][column])))
    return found[::-1]


def _between(one: Floats, other: Floats) -> Floats:
    return np.abs((one - other + np.pi) % (2 * np.pi) - np.pi)
