"""Laying the net out on a rectangle: u runs along the length and v from the keel to the deck.

Both are in girths, with the length squeezed. A knuckle, and every corner of the outline that is
not a corner of the rectangle, lies on a line of constant u or v, where the surface may crease.
"""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Ints, Mask, norm
from ...nurbs.polyline import arc_lengths
from ..stations.pieces import Trust
from .mean_value import mean_value_weights, spread
from .net import Net
from .outline import Border

#: The keel gives way to the stem or stern where the profile gets steeper than this.
FOOT_SLOPE = 1 / 3
#: Creases closer together than this, in girths, share one line.
SAME_LINE = 0.02
#: Stations further than this from the ends have one u from keel to deck.
END_ROOM = 0.7
#: Near an end, u is at least this share of the distance from it.
LEAST_STRETCH = 0.5


@dataclass(frozen=True, eq=False)
class Side:
    """A side of the rectangle: its points in order of the parameter that runs along it."""

    nodes: Ints
    #: The kind of each step from one point to the next.
    borders: Ints
    along: int
    #: Whether the surface lies at lower values of the other parameter, and that parameter here.
    is_high: bool
    across: float = np.nan


@dataclass(frozen=True)
class Crease:
    """The line on which parameter `axis` has `value`; it is sharp from `start` to `stop`."""

    axis: int
    value: float
    start: float
    stop: float


@dataclass(frozen=True, eq=False)
class Chart:
    uv: Floats
    size: Floats
    sides: list[Side]
    creases: list[Crease]

    def lines(self, axis: int) -> Floats:
        """The sides and creases across one parameter, in order."""
        values = [crease.value for crease in self.creases if crease.axis == axis]
        return np.unique([0, *values, self.size[axis]])

    def holds(self, uv: Floats) -> Mask:
        """Whether parameters lie below the deck. Above a lower deck, the surface is left out."""
        inside = np.zeros(len(uv), bool)
        for side in (side for side in self.sides if side.along == 0 and side.is_high):
            start, stop = self.uv[side.nodes[[0, -1]], 0]
            inside |= (uv[:, 0] >= start) & (uv[:, 0] <= stop) & (uv[:, 1] <= side.across)
        return inside

    def bounds(self) -> tuple[Floats, Floats]:
        """How far each point may slide: never across a crease, nor off one."""
        low, high = np.empty((2, *self.uv.shape))
        for axis in (0, 1):
            lines = self.lines(axis)
            low[:, axis] = lines[np.searchsorted(lines, self.uv[:, axis], side="right") - 1]
            high[:, axis] = lines[np.searchsorted(lines, self.uv[:, axis], side="left")]
        return low, high


def lay_out(net: Net) -> Chart:
    keel, deck, stern, bow = _sides(net)
    x = net.squeezed[:, 0]
    corners = np.array([keel.nodes[[0, -1]], deck.nodes[[0, -1]]])
    x = x - x[corners].min()
    size = np.array([x[corners].max(), 1.0])
    uv = np.full((len(x), 2), np.nan)
    uv[keel.nodes, 1], uv[deck.nodes, 1] = 0, _deck_levels(net, deck)
    levels = _knuckle_levels(net, uv[:, 1])
    for level in levels:
        # A knuckle often carries the line of a lower deck on along the forecastle.
        uv[
            (np.abs(uv[:, 1] - level) < 3 * SAME_LINE) & np.isin(uv[:, 1], _treads(deck, uv)[:-1]),
            1,
        ] = level
    decks = _staircase(deck, uv)
    creases = [Crease(1, float(level), -1, -1) for level in _treads(deck, uv)[:-1]]
    upright = _upright_stations(net, keel, deck, x, corners)
    for side in (keel, deck):
        anchors = {section[-1 if side.is_high else 0]: x[section[0]] for section in upright}
        uv[side.nodes, 0] = _along_side(net, side, anchors, size, [], creases)
    for side in (stern, bow):
        reach = np.array([size[0], uv[side.nodes[-1], 1]])
        known = [level for level in levels if level < reach[1]]
        uv[side.nodes, 1] = _along_side(
            net, side, _knuckle_ends(net, side, levels), reach, known, creases
        )
        uv[side.nodes, 0] = size[0] * side.is_high
    sides = [replace(s, across=uv[s.nodes[0], 1 - s.along]) for s in (keel, *decks, stern, bow)]
    for knuckle, level in zip(net.knuckles, levels, strict=True):
        uv[knuckle[knuckle >= len(net.borders)], 1] = level
    for section in net.sections:
        is_upright = any(section is other for other in upright)
        is_amidships = is_upright and END_ROOM < uv[section[0], 0] < size[0] - END_ROOM
        is_break = is_upright and net.is_corner[section[0]] and _is_flat_to_chine(net, section)
        if is_break:
            # The foot of a barge's rake is a crease right across it.
            creases.append(Crease(0, float(uv[section[0], 0]), 0, 1))
        if is_amidships or is_break:
            uv[section[1:-1], 0] = uv[section[0], 0]
        # On a station with a knuckle, this keeps each point on its own side of it.
        if is_amidships or np.isfinite(uv[section, 1]).sum() > 2:
            uv[section, 1] = _by_girth(net.points[section] / net.girth, uv[section, 1])
    weights = mean_value_weights(net)
    uv = np.clip(np.column_stack([spread(weights, values) for values in uv.T]), 0, size)
    on_crease = np.isin(uv[:, 0], [crease.value for crease in creases if crease.axis == 0])
    uv[:, 0] = np.where(on_crease, uv[:, 0], _opened_at_ends(net, stern, bow, uv[:, 0], size[0]))
    # A knuckle fades out between its last station and the next.
    stations = np.sort([uv[section, 0].mean() for section in net.sections])
    reach = np.concatenate([[0], stations, [size[0]]])
    for knuckle, level in zip(net.knuckles, levels, strict=True):
        first, last = (np.argmin(np.abs(stations - uv[knuckle[end], 0])) for end in (0, -1))
        creases.append(Crease(1, level, reach[first], reach[last + 2]))
    chart = Chart(uv, size, sides, creases)
    for section in net.sections if len(decks) > 1 else ():
        strays = section[~chart.holds(uv[section])]
        uv[strays] = np.minimum(uv[strays], uv[section[-1]]) * [0, 1] + uv[section[-1]] * [1, 0]
    return chart


def _deck_levels(net: Net, deck: Side) -> Floats:
    """The v of each point of the deck edge. A step takes its share of the girth beside it."""
    xs = [net.points[section[0], 0] for section in net.sections]
    girths = np.array([arc_lengths(net.points[section])[-1] for section in net.sections])
    x, _, z = net.points[deck.nodes].T
    order = np.argsort(xs)
    shares = np.diff(z) / np.interp(x[1:], np.take(xs, order), girths[order])
    levels = np.exp(np.append(0, np.cumsum(shares * (deck.borders == Border.STEP))))
    levels /= levels.max()
    # Decks at nearly the same level share one line.
    on_tread = np.append(deck.borders != Border.STEP, True)
    for level in np.unique(levels[on_tread])[::-1]:
        if (levels == level).any():
            levels[
                np.isin(levels, levels[on_tread]) & (levels < level) & (levels > level - SAME_LINE)
            ] = level
    return levels


def _treads(deck: Side, uv: Floats) -> Floats:
    """The v of the decks, from the lowest up."""
    return np.unique(uv[deck.nodes[:-1][deck.borders != Border.STEP], 1])


def _staircase(deck: Side, uv: Floats) -> list[Side]:
    """Each deck and each step between two as a side of its own."""
    sides, first = [], 0
    for is_step, group in groupby(deck.borders == Border.STEP):
        last = first + len(list(group))
        nodes, borders = deck.nodes[first : last + 1], deck.borders[first:last]
        falls = bool(uv[nodes[0], 1] > uv[nodes[-1], 1])
        if is_step:
            nodes = nodes[:: -1 if falls else 1]
            uv[nodes, 1] = np.linspace(uv[nodes[0], 1], uv[nodes[-1], 1], len(nodes))
        sides.append(Side(nodes, borders, int(is_step), falls or not is_step))
        first = last
    return sides


def _is_flat_to_chine(net: Net, section: Ints) -> bool:
    chines = section[np.isin(section, np.concatenate([[-1], *net.knuckles]))]
    _, out, up = (net.points[chines[:1]] - net.points[section[0]]).T
    return bool((up < FOOT_SLOPE * out).any())


def _by_girth(points: Floats, v: Floats) -> Floats:
    """Fill in a station's v between the values that it has."""
    known = np.isfinite(v)
    if (np.diff(v[known]) <= 0).any():
        return v
    lengths = arc_lengths(points)
    return np.interp(lengths, lengths[known], v[known])


def _opened_at_ends(net: Net, stern: Side, bow: Side, u: Floats, length: float) -> Floats:
    """Mean values leave a long boss or bulb hardly any u; give it some by distance from the end."""
    inner, u = np.arange(len(net.borders), len(u)), u.copy()
    for side, end, inwards in ((stern, 0.0, 1), (bow, length, -1)):
        distance = cKDTree(net.squeezed[side.nodes]).query(net.squeezed[inner])[0]
        here = np.abs(u[inner] - end)
        room = LEAST_STRETCH * np.minimum(distance, min(0.2, length / 4))
        u[inner] = end + inwards * (here + room * np.exp(-here / np.maximum(room, 1e-9)))
    return u


def _sides(net: Net) -> list[Side]:
    """Keel, deck, stern and bow, where the bow is the end at +x."""
    count = len(net.borders)
    x, y, z = net.points[:count].T
    on_deck = (net.borders == Border.DECK) | (np.roll(net.borders, 1) == Border.DECK)
    # A true corner makes the better corner of the rectangle, if one is near.
    bonus = 0.1 * np.ptp(z) * net.is_corner + 1e-3 * np.ptp(z) * (net.trust[:count] == Trust.OFFSET)
    heads = []
    for heading in (1, -1):
        if on_deck.any():
            heads.append(int(np.argmax(np.where(on_deck, heading * x, -np.inf))))
        else:
            heads.append(int(np.argmax(heading * FOOT_SLOPE * x + z + bonus)))
    # From the aft head, the loop goes down the stern, along the keel and up to the fore head.
    below = np.arange(heads[1], heads[1] + (heads[0] - heads[1]) % count + 1) % count
    lengths = arc_lengths(net.points[below])
    feet = []
    for heading, to_head in ((-1, lengths), (1, lengths[-1] - lengths)):
        roomy = (to_head > 0.15 * net.girth) | (net.is_corner[below] & (to_head > 0))
        usable = roomy & ((y[below] == 0) | net.is_corner[below]) & (to_head < lengths[-1] / 2)
        score = (heading * FOOT_SLOPE * x - z + bonus)[below]
        feet.append(_foot(net, below, int(np.argmax(np.where(usable, score, -np.inf))), heading))
    stern, keel, bow = below[: feet[0] + 1], below[feet[0] : feet[1] + 1], below[feet[1] :]
    deck = np.arange(heads[0], heads[0] + (heads[1] - heads[0]) % count + 1) % count
    return [
        Side(keel, net.borders[keel[:-1]], 0, False),
        Side(deck[::-1], net.borders[deck[:-1]][::-1], 0, True),
        Side(stern[::-1], net.borders[stern[:-1]][::-1], 1, False),
        Side(bow, net.borders[bow[:-1]], 1, True),
    ]


def _foot(net: Net, below: Ints, lowest: int, heading: int) -> int:
    """A rake that rises to a flat end at less than 45 degrees is still the bottom."""
    for place in range(lowest, len(below) - 1 if heading > 0 else 0, heading):
        here, following = below[place], below[place + heading]
        if net.borders[here if heading > 0 else following] == Border.CAP:
            return place
        along, _, up = net.points[following] - net.points[here]
        if abs(up) > heading * along:
            break
    return lowest


def _upright_stations(net: Net, keel: Side, deck: Side, x: Floats, corners: Ints) -> list[Ints]:
    """Stations far enough from the ends to have the same u at the keel and at the deck."""
    overhang = np.ptp(x[corners], axis=0)
    first, last = x[corners[:, 0]].max() + overhang[0], x[corners[:, 1]].min() - overhang[1]
    return [
        section
        for section in net.sections
        if first < x[section[0]] < last and section[0] in keel.nodes and section[-1] in deck.nodes
    ]


def _knuckle_levels(net: Net, v: Floats) -> list[float]:
    share = np.zeros(len(net.points))
    for section in net.sections:
        lengths = arc_lengths(net.points[section])
        share[section] = lengths / lengths[-1] * np.nan_to_num(v[section[-1]], nan=1)
    levels: list[float] = []
    for knuckle in net.knuckles:
        level = float(np.clip(np.median(share[knuckle]), SAME_LINE, 1 - SAME_LINE))
        xs = net.points[knuckle, 0]
        for other, other_level in zip(net.knuckles, levels, strict=False):
            apart = not np.isin(net.points[other, 0], xs).any()
            if apart and abs(level - other_level) < 3 * SAME_LINE:
                level = other_level
        levels.append(level)
    return levels


def _knuckle_ends(net: Net, side: Side, levels: list[float]) -> dict[int, float]:
    """The knuckles that cross a cap, and their v."""
    return {
        int(node): level
        for knuckle, level in zip(net.knuckles, levels, strict=True)
        for node in np.intersect1d(knuckle, side.nodes)
    }


def _along_side(
    net: Net,
    side: Side,
    anchors: dict[int, float],
    size: Floats,
    levels: list[float],
    creases: list[Crease],
) -> Floats:
    """The side's parameter, by arc length between the anchors. Adds a crease for each corner."""
    # A step in the deck takes no u.
    is_step = side.borders == Border.STEP
    lengths = np.append(0, np.cumsum(norm(np.diff(net.squeezed[side.nodes], axis=0)) * ~is_step))
    fixed = {0: 0.0, len(lengths) - 1: float(size[side.along])}

    def values() -> Floats:
        places = sorted(fixed)
        return np.interp(lengths, lengths[places], [fixed[place] for place in places])

    def fix(place: int, value: float) -> bool:
        in_order = all((place - other) * (value - known) > 0 for other, known in fixed.items())
        if in_order:
            fixed[place] = value
        return in_order

    for place in np.flatnonzero(np.isin(side.nodes, list(anchors))).tolist():
        fix(place, anchors[side.nodes[place]])
    across = size[1 - side.along] * side.is_high
    for place in (np.flatnonzero(net.is_corner[side.nodes[1:-1]] & ~is_step[:-1]) + 1).tolist():
        value = float(values()[place])
        lines = levels + [crease.value for crease in creases if crease.axis == side.along]
        nearest = min(lines, key=lambda line: abs(line - value), default=np.inf)
        if abs(nearest - value) >= SAME_LINE or not fix(place, nearest):
            fixed[place] = value
        sharp = -1 if is_step[place] else across
        creases.append(Crease(side.along, fixed[place], sharp, sharp))
    return values()
