"""Following the outer skin through one cut of a model.

A cut holds more than the skin: inner decks, doubled faces, and gaps between faces. So the skin is
found as the cheapest path from keel to deck, where what cannot be seen from outside is dear.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints, Mask, expand, norm
from ...nurbs.polyline import arc_lengths, simplify, turning_angles

#: What a length costs that is out of sight, and one that bridges a gap.
HIDDEN_COST, GAP_COST = 20, 60
MOST_SEGMENTS = 20_000
DECK_CORNER = np.radians(30)
STEEPEST_DECK = np.tan(np.radians(25))


@dataclass(frozen=True, eq=False)
class Trace:
    """Points (y, z) from the keel up."""

    points: Floats
    #: The widest gap in the model that it bridges.
    gap: float
    #: Whether it goes all round a hull that lies off the centreplane.
    is_loop: bool


def trace_skin(segments: Floats, grain: float) -> list[Trace]:
    """From the lowest piece up. The segments are pairs of (y, z), with y >= 0."""
    segments = segments[norm(segments[:, 1] - segments[:, 0]) > 0]
    segments = segments[segments[..., 0].max(axis=1) > grain / 10]
    if not len(segments):
        return []
    cut = _Cut(segments, grain)
    traces = [cut.trace(nodes) for nodes in cut.pieces()]
    return sorted(traces, key=lambda trace: trace.points[0, 1])


def is_seen(segments: Floats, axis: int, side: int) -> Mask:
    """Whether the middle of each segment can be seen from far along an axis."""
    middles, other = segments.mean(axis=1), 1 - axis
    order = np.argsort(middles[:, other])
    first, stop = np.searchsorted(middles[order, other], np.sort(segments[..., other], axis=1).T)
    if len(segments) > MOST_SEGMENTS or (stop - first).sum() > 50 * MOST_SEGMENTS:
        raise InputError(
            f"a cut through the model is too intricate: the limit is {MOST_SEGMENTS:,} triangles "
            "in fifty layers. Export the hull's skin alone."
        )
    cover, rank = expand(stop - first)
    covered = order[first[cover] + rank]
    start, along = segments[cover, 0], segments[cover, 1] - segments[cover, 0]
    share = (middles[covered, other] - start[:, other]) / along[:, other]
    ahead = side * (start[:, axis] + share * along[:, axis] - middles[covered, axis])
    is_covered = ahead > 1e-4 * np.ptp(segments, axis=(0, 1)).max()
    return np.bincount(covered[is_covered], minlength=len(segments)) == 0


def up_to_deck_edge(points: Floats, grain: float) -> Floats:
    """Without the deck, and all that stands on it."""
    kept = np.flatnonzero(simplify(points, grain))
    y, z = points[kept].T
    dy, dz = np.diff(y), np.diff(z)
    is_deck = (dy <= grain) & (dz < -STEEPEST_DECK * dy)
    is_widest = y >= np.maximum.accumulate(y[::-1])[::-1] - grain
    is_corner = turning_angles(points[kept]) > DECK_CORNER
    for index in np.flatnonzero(is_deck & is_widest[:-1] & is_corner[:-1]):
        stop = index + int(np.argmin(np.append(is_deck[index:], False)))
        # The top of a rail is no deck.
        if stop == len(dy) or y[index] - y[stop] > 0.08 * y.max():
            return points[: kept[index] + 1]
    return points


class _Cut:
    def __init__(self, segments: Floats, grain: float) -> None:
        ends = segments.reshape(-1, 2)
        keys = np.round(ends / (grain / 1000)) @ [1, 1j]
        _, first, nodes = np.unique(keys, return_index=True, return_inverse=True)
        self._points, self._grain = ends[first], grain
        links, is_new = np.unique(np.sort(nodes.reshape(-1, 2)), axis=0, return_index=True)
        is_shown = is_seen(segments, 0, 1) | is_seen(segments, 1, -1)
        if ends[:, 0].min() > grain:
            is_shown |= is_seen(segments, 0, -1)
        is_shown = is_shown[is_new]
        links, is_shown = links[links[:, 0] != links[:, 1]], is_shown[links[:, 0] != links[:, 1]]
        self._links = set(map(tuple, links.tolist()))
        self._is_shown = np.bincount(links[is_shown].ravel(), minlength=len(first)) > 0
        self._is_central = self._points[:, 0] <= grain
        self._is_end = np.bincount(links.ravel(), minlength=len(first)) == 1
        bridges = self._bridges(links)
        pairs = np.vstack([links, bridges])
        costs = np.append(np.where(is_shown, 1, HIDDEN_COST), np.full(len(bridges), GAP_COST))
        lengths = norm(self._points[pairs[:, 0]] - self._points[pairs[:, 1]])
        self._graph = self._graph_of(pairs, costs * lengths)

    def pieces(self) -> list[Ints]:
        """The nodes of each connected piece that can be seen, and is more than a speck."""
        labels = connected_components(self._graph, directed=False)[1]
        shown = np.bincount(labels, self._is_shown)
        pieces = [np.flatnonzero(labels == label) for label in np.argsort(-shown)[:20]]
        return [
            nodes
            for nodes in pieces
            if self._is_shown[nodes].any()
            and np.ptp(self._points[nodes], axis=0).min() > self._grain
        ]

    def trace(self, nodes: Ints) -> Trace:
        y, z = self._points[nodes].T
        central = self._is_central[nodes]
        # A piece that only touches the centreplane with its deck starts at its own keel.
        is_start = central & (z < z.max() - 0.1 * np.ptp(z))
        start = np.where(is_start | ~is_start.any(), z + 1e-3 * y, np.inf).argmin()
        before = dijkstra(self._graph, False, nodes[start], return_predecessors=True)[1]

        def path_to(end: int) -> list[int]:
            path = [end]
            while before[path[-1]] >= 0:
                path.append(int(before[path[-1]]))
            return path[::-1]

        is_top = z >= z.max() - self._grain
        outermost = np.where(is_top, y, -np.inf).argmax()
        closes = central & (z > z[start] + np.ptp(z) / 2)
        path = path_to(nodes[np.where(closes, z, -np.inf).argmax() if closes.any() else outermost])
        # A deck that lies below the top of the side is left by the way to the highest point.
        if self._points[path, 1].max() < z.max() - self._grain:
            path = path_to(nodes[outermost])
        # Off the centreplane, a hull has an inner side too, and the way back down it.
        is_inner = (y < y[start]) & (z > z[start] + np.ptp(z) / 2)
        inner = nodes[np.where(is_inner, z - 0.2 * y, -np.inf).argmax()]
        is_loop = not is_start.any() and is_inner.any() and inner not in path_to(nodes[outermost])
        if is_loop:
            path = path_to(nodes[outermost]) + path_to(inner)[::-1]
        steps = np.diff(arc_lengths(self._points[path]))
        is_gap = [(min(pair), max(pair)) not in self._links for pair in pairwise(path)]
        return Trace(
            self._points[path],
            0.0 if is_loop else float(steps[is_gap].max(initial=0)),
            bool(is_loop),
        )

    def _graph_of(self, pairs: Ints, costs: Floats) -> csr_matrix:
        return coo_matrix((costs, tuple(pairs.T)), (len(self._points),) * 2).tocsr()

    def _bridges(self, links: Ints) -> Ints:
        """Between lines that pass close by, and from a line that hangs loose to the nearest end."""
        labels = connected_components(self._graph_of(links, np.ones(len(links))), False)[1]
        close = self._nearest(np.flatnonzero(~self._is_central), labels, 50 * self._grain)
        # Faces that touch need not share their corners, even if they are joined elsewhere.
        every = np.arange(len(labels))
        pairs = np.vstack([close, self._nearest(every, every, 2 * self._grain)])
        close = np.reshape(sorted(set(map(tuple, pairs.tolist())) - self._links), (-1, 2)).astype(
            int
        )
        joined = np.vstack([links, close])
        labels = connected_components(self._graph_of(joined, np.ones(len(joined))), False)[1]
        is_held = np.bincount(labels, self._is_central) > 0
        far = self._nearest(np.flatnonzero(self._is_end & ~self._is_central), labels, np.inf)
        # The shortest first. A bulb and the bow above it both reach the centreplane, and stay two.
        groups, taken = np.arange(len(is_held)), []
        for pair in far[np.argsort(norm(np.diff(self._points[far], axis=1))[:, 0])][:200]:
            one, other = groups[labels[pair]]
            if one != other and not (is_held[one] and is_held[other]):
                groups[groups == other] = one
                is_held[one] |= is_held[other]
                taken.append(pair)
        return np.vstack([close, *taken])

    def _nearest(self, nodes: Ints, labels: Ints, reach: float) -> Ints:
        """Pairs of these nodes that lie near each other, on different lines."""
        points = self._points[nodes]
        gaps, near = cKDTree(points).query(points, 8, distance_upper_bound=reach)
        one, rank = np.nonzero(np.isfinite(gaps))
        pairs = np.column_stack([nodes[one], nodes[near[one, rank]]])
        return np.unique(np.sort(pairs[labels[pairs[:, 0]] != labels[pairs[:, 1]]]), axis=0)
