"""The tangent planes the surface must have: at vertices, on flat cells and on the centreplane."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from .cells import Cell, Outlines, corners_of, free_borders
from .closing import plane_of
from .graph import SMOOTH_JOINT, Graph, follow
from .locating import Locator
from .tangency import on_host, require_tangent

#: Cells whose curves meet at a larger angle than this have a knuckle between them.
KNUCKLE = np.cos(np.radians(20))
#: A hull is round at the centreplane if its normal leans out of it by less than this.
ROUND = np.sin(np.radians(15))
FLAT = np.cos(np.radians(5))
#: Tangents that spread less than this do not settle a plane.
LEAST_SPREAD = 0.12
NARROWEST_CORNER = np.radians(2)
ACROSS = np.array([0.0, 1.0, 0.0])
#: A normal, and a distance from the origin.
Plane = tuple[Floats, float]


@dataclass(frozen=True, eq=False)
class Planes:
    #: Runs of half-edges that are each one smooth curve.
    strokes: list[list[int]]
    #: The edges that are knuckles, and those of them that were not marked.
    sharp: set[int]
    found: set[int]
    #: The vertices, moved onto any planes that they must lie in.
    vertices: Floats
    #: The normal on the left of each half-edge, at its start and at its end, where one is needed.
    at_start: dict[int, Floats]
    at_end: dict[int, Floats]
    #: For the half-edges round a flat cell, and for the free edges of half a hull.
    flats: dict[int, Plane]
    borders: dict[int, list[Plane]]
    #: The edges at which the surface meets the centreplane squarely.
    square: set[int]
    #: The free edges that lie on the faces which the shell is to be tangent to.
    joints: set[int]
    #: The direction in which some half-edges must set out.
    cusps: dict[int, Floats]
    #: For those of them that give way, the direction in which they do.
    giving_way: dict[int, Floats]


def settle_planes(
    graph: Graph, cells: list[Cell], tolerance: float, mirror: bool, cap: bool, host: Locator | None
) -> Planes:
    corners = {half: back for cell in cells for back, half in corners_of(cell)}
    ending = {back ^ 1: half for half, back in corners.items()}
    marked = {index for index, edge in enumerate(graph.edges) if edge.line.is_knuckle}
    found = _knuckles(graph, corners, ending) - marked
    sharp = {index for index in marked | found if 2 * index in corners and 2 * index + 1 in corners}
    onward = _onward(graph, sharp)
    rank = np.array([-len(graph.leaving[half.start]) for half in graph.halves])
    strokes = follow(len(graph.halves), onward, rank)
    centreline, borders = (
        _border_planes(graph, strokes, set(corners), tolerance) if mirror else (set(), {})
    )
    if cap and not mirror:
        borders = _cap_planes(graph, cells, tolerance)
    # A sector is the corners round a vertex that no knuckle parts; a corner goes by its half-edge.
    sectors = DisjointSet(corners)
    for half, back in corners.items():
        if back in corners and back // 2 not in sharp:
            sectors.merge(half, back)
    outlines = Outlines(graph, cells)
    facing = np.zeros((len(graph.halves), 3))
    facing[list(corners)] = np.repeat(unit(outlines.areas), list(map(len, cells)), axis=0)
    sector_of = {half: sectors[half] for half in corners}
    normals = _normals(graph, sector_of, corners, onward, sharp, facing)
    vertices, joints = graph.vertices.copy(), _joints(graph, set(corners), host, tolerance)
    joined = [half for half in corners if half // 2 in joints or corners[half] // 2 in joints]
    if host:
        feet = host(vertices[[graph.halves[half].start for half in joined]])
        for half, foot, normal in zip(joined, feet.points, feet.normals, strict=True):
            vertex, sector = graph.halves[half].start, sector_of[half]
            ways = graph.tangents[[half, corners[half]]]
            require_tangent(np.array([foot, foot]), ways, normal)
            vertices[vertex] = foot
            normals[sector] = normal * np.sign(normal @ normals.get(sector, facing[half]))
    held = {sector_of[half] for half in joined}
    flats: dict[int, Plane] = {}
    known: list[Plane] = []
    touching: dict[int, Plane] = {}
    for index in np.flatnonzero(outlines.warps <= tolerance).tolist():
        cell = cells[index]
        own = [sector_of[half] for half in cell if sector_of[half] in normals]
        plane = _flat(
            outlines[index], facing[cell[0]], [normals[sector] for sector in own], known, tolerance
        )
        # Two planes at a slight angle cannot share a tangent plane, so the first one keeps it.
        if plane and held.isdisjoint(own) and all(touching.get(s, plane) is plane for s in own):
            touching.update(dict.fromkeys(own, plane))
            known += [plane] * all(plane is not other for other in known)
            flats.update(dict.fromkeys(cell, plane))
            normals.update(dict.fromkeys(own, plane[0]))
    on_centreline = [
        half for half in corners if half // 2 in centreline and half // 2 not in marked
    ]
    ends = {half: (sectors[half], sectors[ending[half]]) for half in on_centreline}
    is_round = {
        sector: abs(normals.get(sector, ACROSS)[1]) < ROUND
        for both in ends.values()
        for sector in both
    }
    square = {half // 2 for half, both in ends.items() if all(is_round[sector] for sector in both)}
    for sector in {sector for half, both in ends.items() if half // 2 in square for sector in both}:
        normals[sector] = unit(normals[sector] * [1, 0, 1])
    at_start = {half: normals[sector] for half, sector in sector_of.items() if sector in normals}
    at_end = {half: at_start[ending[half]] for half in corners if ending[half] in at_start}
    cusps = _cusps(graph, corners, onward, at_start)
    vertices = _on_their_planes(graph, vertices, flats, borders)
    return Planes(
        strokes,
        sharp,
        found & sharp,
        vertices,
        at_start,
        at_end,
        flats,
        borders,
        square,
        joints,
        *cusps,
    )


def _border_planes(
    graph: Graph, strokes: list[list[int]], used: set[int], tolerance: float
) -> tuple[set[int], dict[int, list[Plane]]]:
    """The edges on the centreplane, and the planes that free edges must keep to close exactly."""
    centreline, borders, across = set(), defaultdict(list), []
    for stroke in strokes:
        free = [half // 2 for half in stroke if not {half, half ^ 1} <= used]
        for edge in free:
            if np.abs(graph.edges[edge].line.points[:, 1]).max() <= tolerance:
                centreline.add(edge)
                borders[edge].append((ACROSS, 0.0))
        if aside := [edge for edge in free if edge not in centreline]:
            points = np.concatenate([graph.edges[edge].line.points[:, ::2] for edge in aside])
            x, z = np.linalg.eigh(np.cov(points.T))[1][:, 0]
            if np.ptp(points, axis=0).max() <= tolerance / 2:
                across.append(aside)
            if np.ptp(points @ [x, z]) <= tolerance / 2:
                borders.update(
                    {
                        edge: [(np.array([x, 0, z]), float(points.mean(axis=0) @ [x, z]))]
                        for edge in aside
                    }
                )
    # From the side, the top of a transom is a point. It takes the plane of the deck that it meets.
    for edges in across:
        around = ({half // 2 for half in halves} for halves in graph.leaving.values())
        meeting = {edge for at_vertex in around if at_vertex & set(edges) for edge in at_vertex}
        if lids := sorted(meeting & set(borders) - centreline - set(edges)):
            borders.update(dict.fromkeys(edges, borders[lids[0]]))
    return centreline, dict(borders)


def _cap_planes(graph: Graph, cells: list[Cell], tolerance: float) -> dict[int, list[Plane]]:
    borders: dict[int, list[Plane]] = {}
    for edges in free_borders(graph, cells):
        points = np.concatenate([graph.edges[edge].line.points for edge in edges])
        if plane := plane_of(points, tolerance / 2):
            borders |= {edge: [plane] for edge in edges}
    return borders


def _joints(graph: Graph, used: set[int], host: Locator | None, tolerance: float) -> set[int]:
    if not host:
        return set()
    free = [half // 2 for half in sorted(used) if half ^ 1 not in used]
    lines = [graph.edges[edge].line for edge in free]
    found = on_host(
        host, [line.smoothly_at(np.linspace(0, line.length, 9)) for line in lines], tolerance
    )
    return {edge for edge, lies_on in zip(free, found, strict=True) if lies_on}


def _on_their_planes(
    graph: Graph, vertices: Floats, flats: dict[int, Plane], borders: dict[int, list[Plane]]
) -> Floats:
    for vertex, halves in graph.leaving.items():
        planes = [flats[half] for half in halves if half in flats]
        if planes := planes + [plane for half in halves for plane in borders.get(half // 2, [])]:
            normals, distances = map(np.array, zip(*planes, strict=True))
            vertices[vertex] += np.linalg.lstsq(
                normals, distances - normals @ vertices[vertex], rcond=1e-3
            )[0]
    return vertices


def _cusps(
    graph: Graph, corners: dict[int, int], onward: dict[int, int], normals: dict[int, Floats]
) -> tuple[dict[int, Floats], dict[int, Floats]]:
    """Directions for curves that set out together: just far enough apart to have a cell between."""
    cusps: dict[int, Floats] = {}
    giving_way = {}
    cosines = dot(graph.tangents[list(corners)], graph.tangents[list(corners.values())])
    for (half, back), is_cusp in zip(
        corners.items(), cosines > np.cos(NARROWEST_CORNER), strict=True
    ):
        if is_cusp and half in normals:
            kept, turned, way = (
                (back, half, -1) if back ^ 1 in onward or back in cusps else (half, back, 1)
            )
            aside = unit(cross(normals[half], cusps.get(kept, graph.tangents[kept])))
            cusps[kept] = cross(aside, normals[half])
            cusps[turned] = unit(cusps[kept] + way * NARROWEST_CORNER * aside)
            giving_way[turned] = way * aside
    return cusps, giving_way


def _knuckles(graph: Graph, corners: dict[int, int], ending: dict[int, int]) -> set[int]:
    shared = [
        (half, back, ending[half ^ 1]) for half, back in corners.items() if half ^ 1 in ending
    ]
    halves = np.array(shared, int).reshape(-1, 3).T
    along, back, beyond = graph.tangents[halves]
    left, right = cross(along, back), cross(beyond, along)
    is_clear = np.minimum(norm(left), norm(right)) > 0.35
    return set(
        (halves[0, is_clear & (np.abs(dot(unit(left), unit(right))) < KNUCKLE)] // 2).tolist()
    )


def _onward(graph: Graph, sharp: set[int]) -> dict[int, int]:
    """Which half-edge each goes on as. Only a knuckle goes on through a vertex on a knuckle."""
    pairs = [
        pair
        for halves in graph.leaving.values()
        for pair in combinations([half for half in halves if half // 2 in sharp] or halves, 2)
    ]
    straightness = -dot(*graph.tangents[np.array(pairs).T])
    onward: dict[int, int] = {}
    for straight, (one, other) in sorted(
        zip(straightness.tolist(), pairs, strict=True), reverse=True
    ):
        if straight > SMOOTH_JOINT and one ^ 1 not in onward and other ^ 1 not in onward:
            onward[one ^ 1], onward[other ^ 1] = other, one
    return onward


def _normals(
    graph: Graph,
    sector_of: dict[int, int],
    corners: dict[int, int],
    onward: dict[int, int],
    sharp: set[int],
    facing: Floats,
) -> dict[int, Floats]:
    """For each sector, the plane nearest to its tangents. It holds a knuckle's exactly."""
    members: dict[int, set[int]] = defaultdict(set)
    for half, sector in sector_of.items():
        members[sector] |= {half, corners[half]}
    names, owners = np.unique([sector_of[half] for half in corners], return_inverse=True)
    ways = graph.tangents.copy()
    through = np.array(list(onward), int) ^ 1
    ways[through] = unit(ways[through] - ways[list(onward.values())])
    spread, weighed = np.zeros((2, len(names), max(3, *map(len, members.values())), 3))
    slots = [
        (row, column, half, 1e4 if half // 2 in sharp else 1)
        for row, name in enumerate(names.tolist())
        for column, half in enumerate(sorted(members[name]))
    ]
    rows, columns, halves, weights = np.array(slots, int).T
    spread[rows, columns], weighed[rows, columns] = ways[halves], ways[halves] * weights[:, None]
    axes = np.linalg.svd(weighed)[2]
    turning, means = np.zeros((2, len(names), 3))
    own, backs = list(corners), list(corners.values())
    np.add.at(turning, owners, cross(graph.tangents[own], graph.tangents[backs]))
    np.add.at(means, owners, facing[own])
    # Alone, a corner may be a reflex one, which turns the wrong way.
    outwards = turning * (np.bincount(owners) > 1)[:, None] + 0.3 * unit(means)
    normals = np.where(
        np.linalg.svd(spread, compute_uv=False)[:, 1:2] < LEAST_SPREAD,
        unit(means - dot(means, axes[:, 0])[:, None] * axes[:, 0]),
        np.where(dot(axes[:, 2], outwards)[:, None] > 0, axes[:, 2], -axes[:, 2]),
    )

    def only_goes_on(one: int, *others: int) -> bool:
        return others == (onward.get(one ^ 1),) and one // 2 != others[0] // 2

    return {
        name: normal
        for name, normal in zip(names.tolist(), normals, strict=True)
        if not only_goes_on(*members[name])
    }


def _flat(
    points: Floats, facing: Floats, normals: list[Floats], known: list[Plane], tolerance: float
) -> Plane | None:
    """The cell's plane, if it has one: that of another flat cell, if that will do."""
    normal = np.linalg.eigh(np.cov(points.T))[1][:, 0]
    normal *= np.sign(normal @ facing)
    for plane in [
        *(other for other in known if other[0] @ normal > FLAT),
        (normal, float(points.mean(axis=0) @ normal)),
    ]:
        # Far closer than the tolerance, or a gently curved hull would come out in facets.
        is_flat = np.abs(points @ plane[0] - plane[1]).max() <= min(
            tolerance / 10, 2e-5 * np.ptp(points, axis=0).max()
        )
        if is_flat and all(other @ plane[0] > FLAT for other in normals):
            return plane
    return None
