"""Cuts through one side of a model: stations, the profile and the edge of a transom."""

import numpy as np

from ...nurbs.arrays import Floats, norm, subdivide
from ...nurbs.mesh import area_vectors
from ...nurbs.polyline import distance_to_polyline, evenly, simplify, thinned
from ...nurbs.slicing import chain, clip_below, slices
from ..offsets import LENGTHS_PER_TOLERANCE
from .tracing import is_seen, trace_skin, up_to_deck_edge

#: A station's pieces from the lowest up, each as points (y, z).
Cut = list[Floats]
#: How far from the end a transom's edge is looked for, in tolerances.
TRANSOM_STEPS = np.geomspace(0.02, 1600, 30)
#: How far from a pointed end the last station lies, and how far apart the profile's points.
END_STEP, PROFILE_STEP = 100, 100


class Cutter:
    def __init__(self, model: Floats) -> None:
        self.low, self.high = model.min(axis=(0, 1)), model.max(axis=(0, 1))
        #: The usual tolerance of a hull this long.
        self.grain = float(self.high[0] - self.low[0]) / LENGTHS_PER_TOLERANCE
        self._side = clip_below(model * [1, -1, 1], 1, 0.0)[0] * [1, -1, 1]
        self._first, self._last = self._side[..., 0].min(axis=1), self._side[..., 0].max(axis=1)
        #: By the x of each cut: the widest hole bridged, and the height left out above the deck.
        self.gaps: dict[float, float] = {}
        self.above_deck: dict[float, float] = {}

    def cut(self, x: float) -> Cut:
        crossed = self._side[(self._first < x) & (self._last >= x)]
        traces = trace_skin(clip_below(crossed, 0, x)[1][..., 1:], self.grain)
        self.gaps[x] = max((trace.gap for trace in traces), default=0)
        pieces = []
        for trace in traces:
            points = trace.points.copy()
            points[[0, -1], 0] *= points[[0, -1], 0] > self.grain
            if not trace.is_loop:
                points = points if self._is_bulb(points) else up_to_deck_edge(points, self.grain)
                # Where the skin stops short of the centreplane, the bottom goes straight across.
                points = np.vstack([points[0] * [0, 1], points]) if points[0, 0] else points
            pieces.append(points[simplify(points, self.grain / 20)])
            if points[-1, 0] > 0:
                self.above_deck[x] = float(traces[-1].points[:, 1].max() - points[:, 1].max())
                break
        return pieces

    def end_station(self, inwards: int) -> tuple[float, bool]:
        """Its x, and whether a transom lies beyond: a wide end whose cuts stop changing fast."""
        end = self.low[0] if inwards > 0 else self.high[0]

        def rate(step: float) -> float:
            here, further = (self.cut(end + inwards * s * self.grain) for s in (step, step + 10))
            return _apart(here, further) / (10 * self.grain)

        outer = 0.0
        for step in TRANSOM_STEPS:
            if rate(step) < 0.8:
                break
            outer = step
        while outer and step - outer > 1:
            middle = (outer + step) / 2
            outer, step = (outer, middle) if rate(middle) < 0.8 else (middle, step)
        is_sharp = step < 30 or rate(step - 20) > max(2.5 * rate(step + 10), 1)
        x = float(end + inwards * (step + END_STEP) * self.grain)
        breadth = max((np.ptp(piece[:, 0]) for piece in self.cut(x)), default=0)
        if not is_sharp or breadth < max(1.5 * step * self.grain, 0.1 * self.high[1]):
            return float(end + inwards * END_STEP * self.grain), False
        return x if outer else float(end + inwards * step * self.grain), True

    def transom_edge(self, x: float, cut: Cut, inwards: int) -> Floats:
        """Where the lines through points of the end station leave the side, beyond it."""
        if min(x - self.low[0], self.high[0] - x) < self.grain:
            return np.empty((0, 3))
        beyond = clip_below(self._side * [inwards, 1, 1], 0, inwards * x)[0] * [inwards, 1, 1]
        normals = area_vectors(beyond)
        beyond = beyond[np.abs(normals[:, 0]) < 0.6 * norm(normals)]
        points, edge = evenly(cut[-1], 25), []
        points[0, 0] += self.grain / 10

        def near(found: Floats, point: Floats) -> Floats:
            return found[norm(found[:, 1:] - point) <= np.abs(found[:, 0] - x) + 2 * self.grain]

        for point, (dy, dz) in zip(points[:-1], np.diff(points, axis=0), strict=True):
            axis = 2 if abs(dz) > abs(dy) else 1
            line = near(slices(beyond, axis, point[[axis - 1]])[0].reshape(-1, 3), point)
            edge.append(line[np.argsort(inwards * line[:, 0])[:1]])
        # The deck edge need not be level, and ends in the corner that is farthest up and out.
        corners = near(beyond.reshape(-1, 3), points[-1])
        top = corners[np.argsort(corners @ [inwards, -0.7, -3])[:1]]
        found = np.concatenate(edge)
        found = np.vstack([found[found[:, 2] < top[:, 2].min(initial=np.inf) - self.grain], top])
        found[found[:, 1] < self.grain, 1] = 0
        # The points of an edge are told apart by height, so noise must not disorder a flat bottom.
        rising = np.maximum.accumulate(found[:, 2])
        found[:, 2] = np.where(rising - found[:, 2] < self.grain, rising, found[:, 2])
        return found

    def profile(self, stations: dict[float, Cut]) -> Floats:
        """Keel, stem and stern: what the centreplane shows from below or from either end."""
        segments = slices(self._side, 1, np.array([self.grain / 20]))[0][..., ::2]
        segments = segments[norm(segments[:, 1] - segments[:, 0]) > 0]
        if not len(segments):
            return np.empty((0, 2))
        dx, dz = np.abs(segments[:, 1] - segments[:, 0]).T
        is_end_on = (is_seen(segments, 0, 1) | is_seen(segments, 0, -1)) & (dz > dx / 2)
        # Facets leave tiny steps in it, which must not be taken for corners.
        lines = chain(segments[is_end_on | is_seen(segments, 1, -1)], self.grain)
        points = np.concatenate([np.empty((0, 2)), *map(self._filled, thinned(lines, self.grain))])
        xs = np.array(list(stations))
        tops = np.array([cut[-1][:, 1].max() for cut in stations.values()])
        after = np.searchsorted(xs, points[:, 0])
        deck = np.maximum(tops[np.maximum(after - 1, 0)], tops[np.minimum(after, len(xs) - 1)])
        return points[(after == 0) | (after == len(xs)) | (points[:, 1] < deck)]

    def _filled(self, line: Floats) -> Floats:
        """Stations say where a straight keel is, but only points along it where a stem is."""
        steps = np.abs(np.diff(line[:, 1])) / (PROFILE_STEP * self.grain)
        return subdivide(line, np.maximum(np.round(steps), 1).astype(int))

    def _is_bulb(self, points: Floats) -> bool:
        breadth, top = points.max(axis=0)
        is_low = top - self.low[2] < 0.75 * (self.high[2] - self.low[2])
        return bool(not points[-1, 0] and is_low and breadth < 0.35 * self.high[1])


def miss(aft: Cut, fore: Cut, middle: Cut) -> float:
    """How far a station lies from the mean of its two neighbours."""
    if not aft or not len(aft) == len(fore) == len(middle):
        return np.inf
    return max(
        float(distance_to_polyline((evenly(one, 30) + evenly(other, 30)) / 2, between).max())
        for one, other, between in zip(aft, fore, middle, strict=True)
    )


def _apart(one: Cut, other: Cut) -> float:
    return max(miss(one, one, other), miss(other, other, one))
