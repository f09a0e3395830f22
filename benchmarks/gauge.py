"""A sole's gauge curve from its drawings, against extruding two of them and intersecting.

Both start from curves in memory, as when a sketch is edited, and the best of a few rounds counts.
Intersecting takes one profile only, so it is judged on that profile's side of the sole alone.
"""

import runpy
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import Part
from FreeCAD import Vector

from hullworkbench.jobs.shapes import curves_shape
from hullworkbench.jobs.shoes.shapes import gauge_shape
from hullworkbench.kernel.files import load_drawing
from hullworkbench.nurbs.arrays import Floats
from hullworkbench.nurbs.drawing import Drawing
from hullworkbench.shoe.gauge import fit_gauge
from hullworkbench.shoe.lasts.reading import read_last
from hullworkbench.shoe.views.reading import read_shoe

from .harness import DATA, Run, at_least, at_most, measure

ROUNDS = 5
SCANS = (100_000, 1_000_000)
#: In millimetres, to either side: further than any sole is wide or high.
REACH = 200


def run() -> list[bool]:
    ours, peer = measure("Hull Workbench", fit), measure("Extrude and intersect", intersect)
    small, large = (measure(f"A last of {count:,} triangles", scan, count) for count in SCANS)
    return [
        at_least("times as fast", peer.seconds / ours.seconds, 40),
        at_most("times the time, for ten times the triangles", large.seconds / small.seconds, 12),
        at_most("MB for a million triangles", large.megabytes, 2000),
    ]


def scan(count: int) -> Run:
    last = runpy.run_path(str(Path(__file__).parents[1] / "tools/example_last.py"))["Last"]()
    steps = round((count / 100) ** 0.5)
    corners = last.corners(10 * steps, steps)
    with Run() as timed:
        shoe = read_last(corners, "scan")
        gauge_shape(fit_gauge(shoe))
    timed.figures = {"triangles": len(corners)}
    return timed


def fit() -> Run:
    top, inner, outer = map(_drawing, ("top", "inner", "outer"))
    return _best(lambda: gauge_shape(fit_gauge(read_shoe(top, inner, outer))), _true_points())


def intersect() -> Run:
    top, inner = (curves_shape(_drawing(name).curves) for name in ("top", "inner"))
    inner.rotate(Vector(), Vector(1, 0, 0), 90)

    def swept(shape: Any, way: Any) -> Any:
        return shape.translated(way * -REACH).extrude(way * 2 * REACH)

    points = _true_points()
    sides = np.split(np.roll(points, -points[:, 0].argmin(), axis=0), [_toe(points)])
    return _best(
        lambda: swept(top, Vector(0, 0, 1)).section(swept(inner, Vector(0, 1, 0))),
        max(sides, key=lambda side: side[:, 1].mean()),
    )


def _best(build: Callable[[], Any], points: Floats) -> Run:
    rounds = []
    for _ in range(ROUNDS):
        with Run() as timed:
            shape = build()
        rounds.append(timed)
    best = min(rounds, key=lambda timed: timed.seconds)
    misses = [shape.distToShape(Part.Vertex(*point))[0] for point in points[::5].tolist()]
    best.figures = {"edges": len(shape.Edges), "mm from the true curve": max(misses)}
    return best


def _drawing(name: str) -> Drawing:
    return load_drawing(DATA / f"shoes/sole_{name}.dxf", "mm")


def _true_points() -> Floats:
    return np.loadtxt(DATA / "shoes/sole_gauge_expected.csv", delimiter=",", skiprows=1)


def _toe(points: Floats) -> int:
    """How many points the toe comes after the heel."""
    return int(points[:, 0].argmax() - points[:, 0].argmin()) % len(points)
