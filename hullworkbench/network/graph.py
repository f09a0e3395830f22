"""The network as vertices and edges. Half-edge 2e runs along edge e, and 2e + 1 runs back."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints
from ..nurbs.polyline import distance_to_polyline
from ..units import MM, place
from .crossings import find_crossings
from .lines import Line

#: Pieces that meet at a smaller angle than this are one curve.
SMOOTH_JOINT = np.cos(np.radians(10))
#: Where no other curve meets them, a kink up to this is rounded off within the tolerance.
LONE_KINK = np.cos(np.radians(25))
#: A loose end up to this share of the network's size only overshoots.
LONGEST_OVERSHOOT = 0.05


@dataclass(frozen=True, eq=False)
class Edge:
    line: Line
    start: int
    stop: int

    def reversed(self) -> "Edge":
        return Edge(self.line.reversed(), self.stop, self.start)


@dataclass(frozen=True, eq=False)
class Graph:
    vertices: Floats
    edges: list[Edge]
    notes: tuple[str, ...] = ()
    #: One for each loose end. A section may have those, but a cell may not.
    faults: tuple[InputError, ...] = ()

    @cached_property
    def halves(self) -> list[Edge]:
        return [way for edge in self.edges for way in (edge, edge.reversed())]

    @cached_property
    def leaving(self) -> dict[int, list[int]]:
        """The half-edges that start at each vertex."""
        found = defaultdict(list)
        for index, half in enumerate(self.halves):
            found[half.start].append(index)
        return dict(found)

    @cached_property
    def tangents(self) -> Floats:
        """The direction in which each half-edge sets out."""
        return np.array([half.line.tangents[0] for half in self.halves])

    @cached_property
    def lengths(self) -> Floats:
        return np.array([edge.line.length for edge in self.edges])

    def points_along(self, halves: Ints, distances: Floats) -> Floats:
        starts = np.cumsum(self.lengths + 1) - self.lengths - 1
        lines = [edge.line for edge in self.edges]
        along = np.concatenate([at + line.lengths for at, line in zip(starts, lines, strict=True)])
        edges = halves // 2
        at = starts[edges] + np.where(halves % 2, self.lengths[edges] - distances, distances)
        points = np.concatenate([line.points for line in lines])
        return np.stack([np.interp(at, along, values) for values in points.T], axis=-1)


def build_graph(lines: list[Line], tolerance: float, size: float) -> Graph:
    crossings = find_crossings(lines, tolerance)
    edges = [
        Edge(stretch, first, second)
        for line, stops in zip(lines, crossings.stops, strict=True)
        for stretch, ((start, first), (stop, second)) in zip(
            line.cut(np.array([at for at, _ in stops])), pairwise(stops), strict=True
        )
        if stop > start
    ]
    graph = _joined(Graph(crossings.vertices, _without_doubles(edges, tolerance)))
    trimmed = 0
    while True:
        tails = [halves[0] for halves in graph.leaving.values() if len(halves) == 1]
        faults = {half: _fault_of_tail(graph, half, size) for half in tails}
        if not (loose := {half // 2 for half in tails if not faults[half]}):
            break
        trimmed += len(loose)
        graph = _joined(
            replace(graph, edges=[e for i, e in enumerate(graph.edges) if i not in loose])
        )
    if not graph.edges:
        raise InputError("The curves enclose no cell. They must meet to form closed loops.")
    return replace(
        graph,
        notes=(f"{trimmed} ends that overshoot are trimmed.",) if trimmed else (),
        faults=tuple(filter(None, faults.values())),
    )


def nearest_other(graph: Graph, points: Floats, skipped: set[int]) -> tuple[float, Floats]:
    """How close any edge but the skipped ones comes to the points, and to which."""
    best = np.inf, points[0]
    for index, edge in enumerate(graph.edges):
        if index not in skipped:
            gaps = distance_to_polyline(points, edge.line.points)
            if gaps.min() < best[0]:
                best = float(gaps.min()), points[gaps.argmin()]
    return best


def _fault_of_tail(graph: Graph, half: int, size: float) -> InputError | None:
    """Why a loose end is more than an overshoot that can be trimmed."""
    tail = graph.halves[half]
    end = tail.line.points[0]
    if len(graph.leaving[tail.stop]) == 1:
        return InputError(
            f"The curve that ends at {place(end)} meets no other. "
            "Join it to the network, or leave it out.",
            end,
        )
    if tail.line.length > LONGEST_OVERSHOOT * size / 50:
        gap = nearest_other(graph, end[None], {half // 2})[0]
        if gap < tail.line.length / 3:
            return InputError(
                f"The curve that ends at {place(end)} stops {MM(gap):.3g} short of the next. "
                "Close that gap.",
                end,
            )
    if tail.line.length > LONGEST_OVERSHOOT * size:
        return InputError(
            f"The curve that ends at {place(end)} runs loose for {MM(tail.line.length):.4g}. "
            "Take it on to another curve, or trim it.",
            end,
        )
    return None


def _without_doubles(edges: list[Edge], tolerance: float) -> list[Edge]:
    kept: dict[frozenset[int], list[Edge]] = defaultdict(list)
    for edge in sorted(edges, key=lambda edge: not edge.line.is_knuckle):
        known = kept[frozenset((edge.start, edge.stop))]
        probes = (
            edge.line.at(edge.line.length * np.array([0.25, 0.5, 0.75])) if known else np.empty(0)
        )
        if all(
            distance_to_polyline(probes, other.line.points).max() > 2 * tolerance for other in known
        ):
            known.append(edge)
    return [edge for known in kept.values() for edge in known]


def _joined(graph: Graph) -> Graph:
    """Without the vertices at which one piece of a curve merely goes on as the next."""
    onward = {}
    for halves in graph.leaving.values():
        if len(halves) == 2 and -graph.tangents[halves[0]] @ graph.tangents[halves[1]] > LONE_KINK:
            onward[halves[0] ^ 1], onward[halves[1] ^ 1] = halves[1], halves[0]
    edges = []
    for run in follow(len(graph.halves), onward):
        parts = [graph.halves[half] for half in run]
        line = parts[0].line
        for part in parts[1:]:
            line = line.then(part.line)
        edges.append(Edge(line, parts[0].start, parts[-1].stop))
    return replace(graph, edges=edges)


def follow(count: int, onward: dict[int, int], rank: Floats | None = None) -> list[list[int]]:
    """Runs of half-edges that take in each edge once. A ring starts where `rank` is least."""
    runs, seen = [], set()
    for half in sorted(
        range(count), key=lambda h: (h ^ 1 in onward, 0 if rank is None else rank[h])
    ):
        run = []
        while half >= 0 and half // 2 not in seen:
            seen.add(half // 2)
            run.append(half)
            half = onward.get(half, -1)
        runs += [run] if run else []
    return runs
