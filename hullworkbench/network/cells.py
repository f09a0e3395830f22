"""Finding the cells of a network in space: the shortest loops that can lie side by side."""

import heapq
from collections import defaultdict
from itertools import combinations
from math import dist

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ..errors import InputError
from ..nurbs.arrays import Floats, cross, dot, unit
from ..units import MM, place
from .graph import SMOOTH_JOINT, Graph, nearest_other

#: The half-edges round a cell, anticlockwise from outside.
Cell = list[int]
#: Loops of more edges are looked for only when the short ones have been taken.
SHORT_LOOP = 10


def find_cells(graph: Graph) -> list[Cell]:
    search = _Search(graph)
    for most_edges in (SHORT_LOOP, len(graph.edges)):
        search.take_loops(most_edges)
    for index in np.flatnonzero(np.array(search.uses) == 0):
        raise _stray(graph, int(index))
    return _in_order(_oriented(graph, _in_order(search.cells)))


def _in_order(cells: list[Cell]) -> list[Cell]:
    """Loops of equal length are found in an order that rounding decides; this one it does not."""
    ways = [cell[cell.index(min(cell)) :] + cell[: cell.index(min(cell))] for cell in cells]
    return sorted(ways, key=lambda cell: sorted(half // 2 for half in cell))


class _Search:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.lengths = graph.lengths.tolist()
        self.places = graph.vertices.tolist()
        self.stops = [half.stop for half in graph.halves]
        self.uses = [0] * len(graph.edges)
        self.cells: list[Cell] = []
        self.middles = graph.points_along(2 * np.arange(len(graph.edges)), graph.lengths / 2)
        lines = [edge.line for edge in graph.edges]
        self.headings = np.array([line.tangents[len(line.tangents) // 2] for line in lines])
        #: From each edge towards a cell that it has.
        self.sides: dict[int, Floats] = {}
        #: For each half-edge, those with which it may still form a corner.
        self.beside: dict[int, set[int]] = defaultdict(set)
        for one, other in _neighbours(graph):
            self.beside[one].add(other)
            self.beside[other].add(one)

    def take_loops(self, most_edges: int) -> None:
        corners = sorted((a, b) for a in self.beside for b in self.beside[a] if a < b)
        queue = [(self.lengths[a // 2] + self.lengths[b // 2], a, b, []) for a, b in corners]  # type: ignore[var-annotated]
        heapq.heapify(queue)
        while queue:
            _, first, last, loop = heapq.heappop(queue)
            if (
                last not in self.beside[first]
                or max(self.uses[first // 2], self.uses[last // 2]) > 1
            ):
                continue
            if loop and self._is_free(loop):
                self._take(loop)
                heapq.heappush(queue, (0.0, first, last, []))
            elif found := self._shortest(first, last, most_edges):
                heapq.heappush(queue, (found[0], first, last, found[1]))

    def _shortest(self, first: int, last: int, most_edges: int) -> tuple[float, Cell] | None:
        """The shortest loop that leaves along `first` and comes back against `last`."""
        queue, seen = [(0.0, self.lengths[first // 2], [first])], set()
        home = self.places[self.stops[first ^ 1]]
        while queue:
            _, length, path = heapq.heappop(queue)
            if path[-1] == last ^ 1:
                return length, path
            if path[-1] in seen or len(path) >= most_edges:
                continue
            seen.add(path[-1])
            visited = {self.stops[half] for half in path}
            for half in self.beside[path[-1] ^ 1]:
                if self.uses[half // 2] < 2 and self.stops[half] not in visited:
                    further = length + self.lengths[half // 2]
                    # The way home is no shorter than the straight line, which steers the search.
                    least = further + dist(self.places[self.stops[half]], home) * (1 - 1e-3)
                    heapq.heappush(queue, (least, further, [*path, half]))
        return None

    def _is_free(self, loop: Cell) -> bool:
        return all(self.uses[b // 2] < 2 and b in self.beside[a] for a, b in corners_of(loop))

    def _take(self, loop: Cell) -> None:
        middle = outline(self.graph, loop).mean(axis=0)
        edges = [half // 2 for half in loop]
        ways, headings = middle - self.middles[edges], self.headings[edges]
        sides = dict(zip(edges, unit(ways - dot(ways, headings)[:, None] * headings), strict=True))
        # A loop on the same side of its edges as the cells that it meets lies on top of them.
        overlap = [
            float(side @ self.sides[edge]) for edge, side in sides.items() if edge in self.sides
        ]
        is_cell = sum(overlap) < 0.6 * max(len(overlap), 1) and not _is_opening(
            self.graph, loop, middle
        )
        for one, other in corners_of(loop):
            # A kink in a curve is a corner of the cells on both its sides.
            is_kink = len(self.graph.leaving[self.graph.halves[one].start]) == 2
            if not (is_cell and is_kink):
                self.beside[one].discard(other)
                self.beside[other].discard(one)
        if is_cell:
            self.cells.append(loop)
            self.sides.update(sides)
            for edge in sides:
                self.uses[edge] += 1


def free_borders(graph: Graph, cells: list[Cell]) -> list[list[int]]:
    """The edges of each, the longest border last."""
    used = {half for cell in cells for half in cell}
    free = {half // 2: graph.halves[half] for half in sorted(used) if half ^ 1 not in used}
    borders = DisjointSet(end for edge in free.values() for end in (edge.start, edge.stop))
    for edge in free.values():
        borders.merge(edge.start, edge.stop)
    return [
        [index for index, edge in free.items() if edge.start in border]
        for border in sorted(borders.subsets(), key=len)
    ]


def corners_of(cell: Cell) -> list[tuple[int, int]]:
    """At the start of each half-edge: the half-edge that leads back, and itself."""
    return [(before ^ 1, half) for before, half in zip(cell[-1:] + cell[:-1], cell, strict=True)]


def _neighbours(graph: Graph) -> list[tuple[int, int]]:
    """The pairs of edges that follow each other round a vertex."""
    alike = defaultdict(list)
    for halves in graph.leaving.values():
        alike[len(halves)].append(halves)
    pairs = []
    for count, stars in alike.items():
        if count <= 3:
            pairs += [pair for halves in stars for pair in combinations(halves, 2)]
            continue
        rows = np.array(stars)
        # A point a little way along tells apart edges that set out together.
        reach = graph.lengths[rows // 2].min(axis=1, keepdims=True) / 2
        ahead = graph.points_along(rows, reach) - graph.points_along(rows, 0 * reach)
        ways = unit(graph.tangents[rows] + 0.2 * unit(ahead))
        # Edges that leave like a pyramid's must be ordered round their middle.
        is_pointed = np.linalg.svd(ways, compute_uv=False)[:, 2] > 0.3
        ways -= ways.mean(axis=1, keepdims=True) * is_pointed[:, None, None]
        flat = ways @ np.linalg.svd(ways)[2][:, :2].swapaxes(1, 2)
        rings = np.take_along_axis(rows, np.argsort(np.arctan2(flat[..., 1], flat[..., 0])), 1)
        pairs += zip(rings.ravel().tolist(), np.roll(rings, -1, 1).ravel().tolist(), strict=True)
    return pairs


def _is_opening(graph: Graph, loop: Cell, middle: Floats) -> bool:
    """Curves end on a cell from outside it. On the border of the network, they come from within."""
    backs = [back for back, _ in corners_of(loop)]
    if (-dot(graph.tangents[backs], graph.tangents[loop]) >= SMOOTH_JOINT).sum() < 2:
        return False
    inwards, corners = [], 0
    for back, half in corners_of(loop):
        vertex = graph.halves[half].start
        branches = [other for other in graph.leaving[vertex] if other not in (back, half)]
        if -graph.tangents[back] @ graph.tangents[half] < SMOOTH_JOINT:
            corners += 1
        elif branches:
            inwards.append(
                unit(graph.tangents[branches].sum(axis=0)) @ unit(middle - graph.vertices[vertex])
            )
    against = sum(float(share) > -0.3 for share in inwards)
    return against > max(corners, len(inwards) / 2, 1) or (
        against > 1 and float(np.mean(inwards)) > 0.4
    )


def _stray(graph: Graph, index: int) -> InputError:
    edge = graph.edges[index]
    points = edge.line.at(edge.line.length * np.linspace(0.1, 0.9, 200))
    touching = {half // 2 for end in (edge.start, edge.stop) for half in graph.leaving[end]}
    gap, point = nearest_other(graph, points, touching)
    if gap < edge.line.length / 3:
        return InputError(
            f"Two curves pass each other at {place(point)}, {MM(gap):.3g} apart: "
            "they cross in one view only. Move one onto the other.",
            point,
        )
    return InputError(
        f"The curve through {place(points[100])} borders no cell. "
        "Add curves that close one, or leave it out.",
        points[100],
    )


def _oriented(graph: Graph, cells: list[Cell]) -> list[Cell]:
    """All turning the same way, so that each half-edge belongs to at most one."""
    users = defaultdict(list)
    for index, cell in enumerate(cells):
        for half in cell:
            users[half // 2].append(index)
    done, pending = {0: _turned(cells[0]) if cells[0][0] % 2 else cells[0]}, [0]
    while pending:
        index = pending.pop()
        for half in done[index]:
            for other in set(users[half // 2]) - {index}:
                if other not in done:
                    done[other] = _turned(cells[other]) if half in cells[other] else cells[other]
                    pending.append(other)
                if half in done[other]:
                    point = graph.vertices[graph.halves[half].start]
                    raise InputError(
                        f"The curves round {place(point)} do not lie on one surface with two "
                        "sides. Check where they meet.",
                        point,
                    )
    for index in set(range(len(cells))) - done.keys():
        point = graph.vertices[graph.halves[cells[index][0]].start]
        raise InputError(
            f"The curves round {place(point)} share no edge with the rest. "
            "Join them with more curves, or surface them on their own.",
            point,
        )
    cells = [done[index] for index in range(len(cells))]
    outlines = Outlines(graph, cells)
    bulge = dot(outlines.areas, outlines.middles - outlines.points.mean(axis=0)).sum()
    return cells if bulge > -1e-9 * np.ptp(outlines.points) ** 3 else list(map(_turned, cells))


def _turned(cell: Cell) -> Cell:
    return [half ^ 1 for half in cell[::-1]]


def outline(graph: Graph, cell: Cell) -> Floats:
    return np.concatenate([graph.halves[half].line.points for half in cell])


class Outlines:
    """The points round every cell, with each cell's middle and its area as a vector."""

    def __init__(self, graph: Graph, cells: list[Cell]) -> None:
        self._each = [outline(graph, cell) for cell in cells]
        self.points, counts = np.concatenate(self._each), np.array(list(map(len, self._each)))
        firsts = np.cumsum(counts) - counts
        self.middles = np.add.reduceat(self.points, firsts) / counts[:, None]
        spokes = self.points - np.repeat(self.middles, counts, axis=0)
        following = np.arange(1, len(spokes) + 1)
        following[firsts + counts - 1] = firsts
        self.areas = np.add.reduceat(cross(spokes, spokes[following]), firsts) / 2
        heights = dot(spokes, np.repeat(unit(self.areas), counts, axis=0))
        #: How far each is from flat.
        self.warps = np.maximum.reduceat(np.abs(heights), firsts)

    def __getitem__(self, index: int) -> Floats:
        return self._each[index]


def area_vector(points: Floats) -> Floats:
    return cross(points - points[0], np.roll(points, -1, axis=0) - points[0]).sum(axis=0) / 2
