"""The Series 60 lines as one shell, against Surface's Filling on the same cells.

Filling is given the cells and their edges ready made, and its faces are not sewn.
"""

from collections import defaultdict
from typing import Any

import FreeCAD
import numpy as np
import Part
from scipy.interpolate import make_interp_spline

from hullworkbench.jobs.shapes import network_shape
from hullworkbench.kernel.files import load_curves
from hullworkbench.network.cells import find_cells
from hullworkbench.network.fit import SIZES_PER_TOLERANCE, fit_network
from hullworkbench.network.graph import Edge, Graph, build_graph
from hullworkbench.network.lines import sample_lines
from hullworkbench.nurbs.curve import Curve

from .harness import DATA, MOST_GROWTH, Run, at_least, at_most, measure

#: An edge, and the faces that it borders.
Seam = tuple[Any, list[Any]]
MOST_POINTS_PER_EDGE = 12


def run() -> list[bool]:
    ours, peer = measure("Hull Workbench", surface_lines), measure("Filling", fill_lines)
    few = measure("Grid, 100 cells", surface_grid, 10, 10)
    many = measure("Grid, 1,000 cells", surface_grid, 40, 25)
    return [
        at_least("times as fast", peer.seconds / ours.seconds, 5),
        at_most("peak memory in MB", ours.megabytes, 1000),
        at_most("growth for ten times the cells", many.seconds / few.seconds, MOST_GROWTH),
    ]


def surface_lines() -> Run:
    return _surface(_lines())


def surface_grid(columns: int, rows: int) -> Run:
    """Two families of curves on a wavy sheet a metre square."""
    at = np.linspace(0, 1, 40)
    plans = [(np.full_like(at, u), at) for u in np.linspace(0, 1, columns + 1)]
    plans += [(at, np.full_like(at, v)) for v in np.linspace(0, 1, rows + 1)]
    splines = [
        make_interp_spline(at, 1000 * np.column_stack([u, v, np.sin(2 * u) * np.cos(2 * v) / 8]))
        for u, v in plans
    ]
    return _surface([Curve(spline.t, spline.c) for spline in splines])


def fill_lines() -> Run:
    graph = _graph(_lines())
    cells, edges = find_cells(graph), [_edge(graph, edge) for edge in graph.edges]
    document = FreeCAD.newDocument()
    sources = [document.addObject("Part::Feature") for _ in edges]
    for source, edge in zip(sources, edges, strict=True):
        source.Shape = edge
    fillings = [document.addObject("Surface::Filling") for _ in cells]
    for filling, cell in zip(fillings, cells, strict=True):
        filling.BoundaryEdges = [(sources[half // 2], "Edge1") for half in cell]
    with Run() as timed:
        document.recompute()
    faces = [filling.Shape for filling in fillings]
    beside: dict[int, list[Any]] = defaultdict(list)
    for face, cell in zip(faces, cells, strict=True):
        for half in cell:
            beside[half // 2] += face.Faces
    seams = [(edges[index], both) for index, both in beside.items()]
    timed.figures = {"cells": len(cells), **_quality(faces, seams)}
    return timed


def _surface(curves: list[Curve]) -> Run:
    with Run() as timed:
        network = fit_network(curves)
        shape = network_shape(network)
    seams: dict[int, Seam] = {}
    for face in shape.Faces:
        for edge in face.Edges:
            seams.setdefault(edge.hashCode(), (edge, []))[1].append(face)
    timed.figures = {"cells": network.cells, **_quality(shape.Faces, list(seams.values()))}
    return timed


def _quality(faces: list[Any], seams: list[Seam]) -> dict[str, float]:
    """The angles are those at the middles of the seams, by FreeCAD's own normals."""
    angles = []
    for edge, beside in seams:
        if len(beside) == 2:
            middle = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)
            one, other = (face.normalAt(*face.Surface.parameter(middle)) for face in beside)
            angles.append(np.degrees(np.arctan2(one.cross(other).Length, abs(one.dot(other)))))
    return {
        "invalid faces": sum(face.isNull() or not face.isValid() for face in faces),
        "median crease in degrees": float(np.median(angles)),
        "largest": float(np.max(angles)),
    }


def _lines() -> list[Curve]:
    return load_curves(DATA / "networks/series60_lines.step")[0]


def _graph(curves: list[Curve]) -> Graph:
    size = float(np.ptp(np.concatenate([curve.polyline(1) for curve in curves]), axis=0).max())
    tolerance = size / SIZES_PER_TOLERANCE
    return build_graph(sample_lines(curves, [], tolerance / 20, size / 150), tolerance, size)


def _edge(graph: Graph, edge: Edge) -> Any:
    """A light spline that ends exactly on the vertices, as Filling needs a closed border."""
    count = min(len(edge.line.points), MOST_POINTS_PER_EDGE)
    points = edge.line.at(np.linspace(0, edge.line.length, count))
    points[[0, -1]] = graph.vertices[[edge.start, edge.stop]]
    curve = Part.BSplineCurve()
    curve.interpolate([FreeCAD.Vector(*point) for point in points])
    return curve.toShape()
