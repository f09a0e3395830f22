"""Reading a network as sections one after another, and guides that cross them in order.

Only the order of the crossings along the curves is used. So it does not matter how close the two
sides of a foil lie, or how far it twists.
"""

from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ...nurbs.arrays import Floats, dot, norm, unit
from ..cells import area_vector
from ..graph import SMOOTH_JOINT, Graph
from ..lines import Line

#: So many of the edges that bend most are tried as a part of a section.
SEEDS = 6
#: A section whose ends are closer than this share of its size goes all the way round.
NEARLY_CLOSED = 0.3


@dataclass(frozen=True, eq=False)
class Section:
    """One that has shrunk to a point has a line of no length."""

    line: Line
    is_closed: bool
    #: How far along it each guide crosses.
    stops: Floats

    @classmethod
    def tip(cls, point: Floats, guides: int) -> "Section":
        return cls(Line(np.array([point, point]), np.zeros((2, 3))), True, np.zeros(guides))

    @property
    def is_tip(self) -> bool:
        return self.line.length == 0

    @cached_property
    def outline(self) -> Floats:
        return self.line.at(np.linspace(0, self.line.length, 201))

    @cached_property
    def middle(self) -> Floats:
        return self.outline[: -1 if self.is_closed else None].mean(axis=0)

    @cached_property
    def spread(self) -> Floats:
        """Its length, its breadth, and how far it is from flat."""
        axes = np.linalg.svd(self.outline - self.middle, full_matrices=False)[2]
        return np.ptp(self.outline @ axes.T, axis=0)

    @cached_property
    def normal(self) -> Floats:
        """Zero, if it is straight."""
        area = area_vector(self.outline)
        return unit(area) * (norm(area) > 1e-3 * self.spread[0] ** 2)

    @property
    def goes_round(self) -> bool:
        return bool(norm(self.outline[-1] - self.outline[0]) < NEARLY_CLOSED * self.spread[0])

    @property
    def is_thin(self) -> bool:
        return bool(self.spread[1] < 0.5 * self.spread[0])

    def reversed(self) -> "Section":
        return Section(self.line.reversed(), self.is_closed, self.line.length - self.stops)


@dataclass(frozen=True, eq=False)
class Stack:
    sections: list[Section]
    #: For each guide, its stretch from each section to the next.
    guides: list[list[Line]]

    @property
    def true_sections(self) -> list[Section]:
        return [section for section in self.sections if not section.is_tip]

    @property
    def is_closed(self) -> bool:
        return all(section.is_closed for section in self.sections)

    @property
    def goes_round(self) -> bool:
        return any(section.goes_round for section in self.true_sections)


def find_stack(graph: Graph, tips: list[Floats], tolerance: float) -> Stack | None:
    """`tips` are lone points, which may end a stack that has no guides."""
    if not graph.edges:
        return None
    if max(map(len, graph.leaving.values())) <= 2 and (stack := _without_guides(graph, tips)):
        return stack
    found = [stack for seed in _seeds(graph, tolerance) if (stack := _Growth(graph, seed).stack())]
    return max(found, key=_likelihood, default=None)


def _likelihood(stack: Stack) -> tuple[float, ...]:
    """A grid can be read either way. Sections are the curves that bend most and kink least."""
    lines = [section.line for section in stack.true_sections]
    kinks = sum(len(line.kinks(SMOOTH_JOINT, False)) for line in lines)
    turning = round(sum(line.turning for line in lines) / len(lines), 2)
    return len(lines) > 1, stack.goes_round, -kinks, turning


def _chain(graph: Graph, edges: set[int]) -> list[int] | None:
    """The half-edges in a row, if the edges form one path or one ring."""
    leaving: dict[int, list[int]] = {}
    for half in sorted(2 * edge + way for edge in edges for way in (0, 1)):
        leaving.setdefault(graph.halves[half].start, []).append(half)
    if not leaving or max(map(len, leaving.values())) > 2:
        return None
    chain = [min(leaving.values(), key=len)[0]]
    while onward := [
        half
        for half in leaving[graph.halves[chain[-1]].stop]
        if half not in (chain[-1] ^ 1, chain[0])
    ]:
        chain.append(onward[0])
    return chain if len(chain) == len(edges) else None


def _section(graph: Graph, chain: list[int], heads: list[int]) -> Section | None:
    edges = [graph.halves[half] for half in chain]
    line = reduce(Line.then, [edge.line for edge in edges])
    firsts = np.cumsum([0, *(len(edge.line.points) for edge in edges[:-1])])
    along = {edges[-1].stop: line.length}
    along |= {edge.start: line.lengths[first] for edge, first in zip(edges, firsts, strict=True)}
    if not set(heads) <= along.keys():
        return None
    stops = np.array([along[head] for head in heads], float)
    return Section(line, edges[0].start == edges[-1].stop, stops)


def _without_guides(graph: Graph, tips: list[Floats]) -> Stack | None:
    parts = DisjointSet(range(len(graph.edges)))
    for halves in graph.leaving.values():
        parts.merge(halves[0] // 2, halves[-1] // 2)
    found = [_section(graph, _chain(graph, edges) or [], []) for edges in parts.subsets()]
    sections = [section for section in found if section] + [Section.tip(tip, 0) for tip in tips]
    return Stack(_in_a_row(sections), []) if len(sections) > 1 else None


def _in_a_row(sections: list[Section]) -> list[Section]:
    middles = np.array([section.middle for section in sections])
    normals = np.array([section.normal for section in sections if section.normal.any()])
    if len(normals) > 1 and np.abs(normals @ normals[0]).min() > SMOOTH_JOINT:
        along = unit(np.sign(normals @ normals[0]) @ normals)
        heights = middles @ along * np.sign(along[np.abs(along).argmax()])
        return [sections[index] for index in np.argsort(heights)]
    # They fan out, as round a bend: take the shortest way that goes from each to its nearest.
    gaps, ways = norm(middles[:, None] - middles), []
    for start in range(len(sections)):
        way, left = [start], set(range(len(sections))) - {start}
        while left:
            way.append(min(left, key=gaps[way[-1]].__getitem__))
            left.remove(way[-1])
        ways.append(way)
    shortest = min(ways, key=lambda way: round(sum(gaps[pair] for pair in pairwise(way)), 6))
    return [sections[index] for index in shortest]


def _seeds(graph: Graph, tolerance: float) -> list[list[int]]:
    """Chains that may be a section: what runs on from an edge, and what lies in a plane with it."""
    bulk = [(edge.line.turning + 0.01) * edge.line.length for edge in graph.edges]
    found = []
    for edge in np.argsort(np.negative(bulk), kind="stable")[:SEEDS].tolist():
        found.append(_run_through(graph, edge, through_corners=False))
        found.append(_run_through(graph, edge, through_corners=True))
        beside = [[half // 2] for half in graph.leaving[graph.edges[edge].start]]
        for others in [[]] if graph.edges[edge].line.turning > 0.05 else beside:
            found.append(_in_plane_with(graph, [edge, *others], tolerance))
    distinct = dict.fromkeys(map(frozenset, found))
    return [chain for edges in distinct if (chain := _chain(graph, set(edges)))]


def _run_through(graph: Graph, edge: int, through_corners: bool) -> set[int]:
    edges = {edge}
    for half in (2 * edge, 2 * edge + 1):
        while onward := [h for h in graph.leaving[graph.halves[half].stop] if h != half ^ 1]:
            straightness = -graph.tangents[onward] @ graph.tangents[half ^ 1]
            half = onward[straightness.argmax()]
            goes_on = straightness.max() > SMOOTH_JOINT or (through_corners and len(onward) == 1)
            if half // 2 in edges or not goes_on:
                break
            edges.add(half // 2)
    return edges


def _in_plane_with(graph: Graph, given: list[int], tolerance: float) -> set[int]:
    points = np.concatenate([graph.edges[edge].line.points for edge in given])
    normal = np.linalg.eigh(np.cov(points.T))[1][:, 0]
    edges, pending = set(given), list(given)
    while pending:
        edge = graph.edges[pending.pop()]
        for half in graph.leaving[edge.start] + graph.leaving[edge.stop]:
            heights = (graph.halves[half].line.points - points[0]) @ normal
            if half // 2 not in edges and np.abs(heights).max() < 10 * tolerance:
                edges.add(half // 2)
                pending.append(half // 2)
    return edges


class _Growth:
    """From one section along all its guides to the next, both ways, until every edge is used."""

    def __init__(self, graph: Graph, seed: list[int]) -> None:
        self.graph, self.seed = graph, seed
        self.used = {half // 2 for half in seed}
        self.guides: set[int] = set()

    def stack(self) -> Stack | None:
        graph = self.graph
        ends = (graph.halves[way].start for half in self.seed for way in (half, half ^ 1))
        heads = [vertex for vertex in dict.fromkeys(ends) if self._unused(vertex)]
        first = _section(graph, self.seed, heads)
        if not heads or not first:
            return None
        branches = [self._unused(head) for head in heads]
        if {len(halves) for halves in branches} not in ({1}, {2}):
            return None
        onwards = first.normal if first.normal.any() else graph.tangents[branches[0][0]]
        branches = [
            sorted(own, key=lambda half: graph.tangents[half] @ onwards) for own in branches
        ]
        sides = []
        for halves in zip(*branches, strict=True):
            sides.append(self._grown(first, list(halves)))
            if not sides[-1]:
                return None
        if len(self.used) < len(graph.edges) or self._turns_into_a_section():
            return None
        before, after = ([[], *sides])[-2:]
        rows = [(section, [line.reversed() for line in bay]) for section, bay in before[::-1]]
        sections = [*(section for section, _ in rows), first, *(section for section, _ in after)]
        bays = [bay for _, bay in rows + after]
        return Stack(sections, [list(guide) for guide in zip(*bays, strict=True)])

    def _turns_into_a_section(self) -> bool:
        """Whether one smooth curve has been read as a guide in part, and in part as a section."""
        graph = self.graph
        pairs = [
            (guide, other)
            for halves in graph.leaving.values()
            for guide in halves
            for other in halves
            if guide // 2 in self.guides and other // 2 not in self.guides
        ]
        return bool((-dot(*graph.tangents[np.array(pairs).T]) > SMOOTH_JOINT).any())

    def _unused(self, vertex: int) -> list[int]:
        return [half for half in self.graph.leaving[vertex] if half // 2 not in self.used]

    def _grown(self, last: Section, halves: list[int]) -> list[tuple[Section, list[Line]]]:
        """Each further section with the guides that lead to it; nothing, if there is no order."""
        graph = self.graph
        rows: list[tuple[Section, list[Line]]] = []
        while halves:
            self.guides |= {half // 2 for half in halves}
            self.used |= self.guides
            bay = [graph.halves[half].line for half in halves]
            heads = [graph.halves[half].stop for half in halves]
            if len(halves) == 2 and halves[0] == halves[1] ^ 1:
                return [*rows, _round_tip(last, bay[0])]
            if len(set(heads)) == 1 and not self._unused(heads[0]):
                return [*rows, (Section.tip(graph.vertices[heads[0]], len(heads)), bay)]
            onward = [self._straight_on(half, heads) for half in halves]
            cosines = -dot(graph.tangents[onward], graph.tangents[np.bitwise_xor(halves, 1)])
            goes_on = -1 not in onward and cosines.max() > SMOOTH_JOINT
            if not goes_on and (section := self._last_section(heads, last)):
                onward = []
            else:
                if -1 in onward:
                    return []
                section = self._take(self._reached(heads, {half // 2 for half in onward}), heads)
            if not section:
                return []
            rows.append((section, bay))
            last, halves = section, onward
        return rows

    def _last_section(self, heads: list[int], before: Section) -> Section | None:
        edges = self._reached(heads, set())
        chain = _chain(self.graph, edges)
        # Two guides and the last two sections form a ring too.
        is_ring = chain and self.graph.halves[chain[0]].start == self.graph.halves[chain[-1]].stop
        return None if is_ring and not before.goes_round else self._take(edges, heads)

    def _take(self, edges: set[int], heads: list[int]) -> Section | None:
        chain = _chain(self.graph, edges)
        if section := chain and _section(self.graph, chain, heads):
            self.used |= edges
        return section or None

    def _straight_on(self, half: int, heads: list[int]) -> int:
        graph = self.graph
        straightness = {
            other: -graph.tangents[other] @ graph.tangents[half ^ 1]
            for other in self._unused(graph.halves[half].stop)
        }
        leading_on = [
            other
            for other, straight in straightness.items()
            if graph.halves[other].stop not in heads or straight > SMOOTH_JOINT
        ]
        return max(leading_on, key=straightness.__getitem__, default=-1)

    def _reached(self, heads: list[int], barred: set[int]) -> set[int]:
        """None at all once they branch, as no section does."""
        edges: set[int] = set()
        pending = list(heads)
        while pending:
            halves = [half for half in self._unused(pending.pop()) if half // 2 not in barred]
            if len(halves) > 2:
                return set()
            pending += [self.graph.halves[half].stop for half in halves if half // 2 not in edges]
            edges.update(half // 2 for half in halves)
        return edges


def _round_tip(last: Section, outline: Line) -> tuple[Section, list[Line]]:
    """One curve that leaves the last section and comes back is two guides, as round a fin's tip."""
    heights = np.abs(dot(outline.points - last.middle, last.normal))
    along = np.linspace(
        *outline.lengths[np.clip(heights.argmax() + np.array([-1, 1]), 0, len(heights) - 1)]
    )
    top = along[np.abs(dot(outline.smoothly_at(along) - last.middle, last.normal)).argmax()]
    bay = [outline.between(0, top), outline.between(top, outline.length).reversed()]
    return Section.tip(bay[0].points[-1], 2), bay
