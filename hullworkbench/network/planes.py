"""The tangent planes the surface must have: at vertices, on flat cells and on the centreplane."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ..nurbs.arrays import Floats, cross, norm, unit
from .cells import Cell, area_vector, corners_of, outline
from .graph import SMOOTH_JOINT, Graph, follow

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
    #: The direction in which some half-edges must set out.
    cusps: dict[int, Floats]
    #: For those of them that give way, the direction in which they do.
    giving_way: dict[int, Floats]


def settle_planes(graph: Graph, cells: list[Cell], tolerance: float, mirror: bool) -> Planes:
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
    # A sector is the corners round a vertex that no knuckle parts; a corner goes by its half-edge.
    sectors = DisjointSet(corners)
    for half, back in corners.items():
        if back in corners and back // 2 not in sharp:
            sectors.merge(half, back)
    outlines = [outline(graph, cell) for cell in cells]
    facing = {
        half: unit(area_vector(points))
        for cell, points in zip(cells, outlines, strict=True)
        for half in cell
    }
    normals = {}
    for sector in sectors.subsets():
        halves = sorted(sector | {corners[half] for half in sector})
        turning = cross(
            graph.tangents[sorted(sector)],
            graph.tangents[[corners[half] for half in sorted(sector)]],
        ).sum(axis=0)
        mean = unit(np.sum([facing[half] for half in sorted(sector)], axis=0))
        # Alone, a corner may be a reflex one, which turns the wrong way.
        normal = _normal(graph, halves, onward, sharp, mean, turning * (len(sector) > 1))
        if normal is not None:
            normals[sectors[min(sector)]] = normal
    flats: dict[int, Plane] = {}
    known: list[Plane] = []
    touching: dict[int, Plane] = {}
    for cell, points in zip(cells, outlines, strict=True):
        own = [sectors[half] for half in cell if sectors[half] in normals]
        if plane := _flat(
            points, facing[cell[0]], [normals[sector] for sector in own], known, tolerance
        ):
            # Two planes at a slight angle cannot share a tangent plane, so the first one keeps it.
            if any(touching.get(sector, plane) is not plane for sector in own):
                continue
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
    at_start = {half: normals[sectors[half]] for half in corners if sectors[half] in normals}
    at_end = {half: at_start[ending[half]] for half in corners if ending[half] in at_start}
    cusps = _cusps(graph, corners, onward, at_start)
    vertices = _on_their_planes(graph, flats, borders)
    return Planes(
        strokes, sharp, found & sharp, vertices, at_start, at_end, flats, borders, square, *cusps
    )


def _border_planes(
    graph: Graph, strokes: list[list[int]], used: set[int], tolerance: float
) -> tuple[set[int], dict[int, list[Plane]]]:
    """The edges on the centreplane, and the planes that free edges must keep to close exactly."""
    centreline, borders = set(), defaultdict(list)
    for stroke in strokes:
        free = [half // 2 for half in stroke if not {half, half ^ 1} <= used]
        for edge in free:
            if np.abs(graph.edges[edge].line.points[:, 1]).max() <= tolerance:
                centreline.add(edge)
                borders[edge].append((ACROSS, 0.0))
        if aside := [edge for edge in free if edge not in centreline]:
            points = np.concatenate([graph.edges[edge].line.points[:, ::2] for edge in aside])
            x, z = np.linalg.eigh(np.cov(points.T))[1][:, 0]
            if np.ptp(points @ [x, z]) <= tolerance / 2:
                borders.update(
                    {
                        edge: [(np.array([x, 0, z]), float(points.mean(axis=0) @ [x, z]))]
                        for edge in aside
                    }
                )
    return centreline, dict(borders)


def _on_their_planes(
    graph: Graph, flats: dict[int, Plane], borders: dict[int, list[Plane]]
) -> Floats:
    vertices = graph.vertices.copy()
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
    for half, back in corners.items():
        if half in normals and graph.tangents[half] @ graph.tangents[back] > np.cos(
            NARROWEST_CORNER
        ):
            kept, turned, way = (
                (back, half, -1) if back ^ 1 in onward or back in cusps else (half, back, 1)
            )
            aside = unit(cross(normals[half], cusps.get(kept, graph.tangents[kept])))
            cusps[kept] = cross(aside, normals[half])
            cusps[turned] = unit(cusps[kept] + way * NARROWEST_CORNER * aside)
            giving_way[turned] = way * aside
    return cusps, giving_way


def _knuckles(graph: Graph, corners: dict[int, int], ending: dict[int, int]) -> set[int]:
    found = set()
    for half, back in corners.items():
        if half ^ 1 in ending:
            left = cross(graph.tangents[half], graph.tangents[back])
            right = cross(graph.tangents[ending[half ^ 1]], graph.tangents[half])
            if min(norm(left), norm(right)) > 0.35 and abs(unit(left) @ unit(right)) < KNUCKLE:
                found.add(half // 2)
    return found


def _onward(graph: Graph, sharp: set[int]) -> dict[int, int]:
    """Which half-edge each goes on as. Only a knuckle goes on through a vertex on a knuckle."""
    onward: dict[int, int] = {}
    for halves in graph.leaving.values():
        halves = [half for half in halves if half // 2 in sharp] or halves
        pairs = [
            (-graph.tangents[a] @ graph.tangents[b], a, b) for a in halves for b in halves if a < b
        ]
        for straightness, one, other in sorted(pairs, reverse=True):
            if straightness > SMOOTH_JOINT and one ^ 1 not in onward and other ^ 1 not in onward:
                onward[one ^ 1], onward[other ^ 1] = other, one
    return onward


def _normal(
    graph: Graph,
    halves: list[int],
    onward: dict[int, int],
    sharp: set[int],
    facing: Floats,
    turning: Floats,
) -> Floats | None:
    """The plane nearest to the tangents. It holds a knuckle's exactly, as the other side's does."""
    if (
        len(halves) == 2
        and onward.get(halves[0] ^ 1) == halves[1]
        and halves[0] // 2 != halves[1] // 2
    ):
        return None
    ways = np.array(
        [
            unit(graph.tangents[half] - graph.tangents[onward[half ^ 1]])
            if half ^ 1 in onward
            else graph.tangents[half]
            for half in halves
        ]
    )
    weights = np.array([[1e4 if half // 2 in sharp else 1.0] for half in halves])
    axes = np.linalg.svd(weights * ways)[2]
    if np.linalg.svd(ways)[1][1] < LEAST_SPREAD:
        return unit(facing - (facing @ axes[0]) * axes[0])
    return axes[2] * (1 if axes[2] @ (turning + 0.3 * facing) > 0 else -1)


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
