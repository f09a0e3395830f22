"""The KCS from its offsets, against Part's loft through its stations."""

from dataclasses import replace

import numpy as np
import Part
from FreeCAD import Vector

from hullworkbench.hull.fit import Hull, fit_hull
from hullworkbench.hull.offsets import Offsets
from hullworkbench.jobs.hulls.reading import read_offsets
from hullworkbench.jobs.shapes import hull_shape
from hullworkbench.nurbs.arrays import Floats

from .harness import DATA, MOST_GROWTH, Run, at_least, at_most, measure


def run() -> list[bool]:
    ours, peer = measure("Hull Workbench", fit_kcs), measure("Part loft", loft_kcs)
    few = measure("Wigley, 1,000 points", fit_wigley, 40, 25)
    many = measure("Wigley, 10,000 points", fit_wigley, 125, 80)
    again = measure("One offset changed", refit_kcs)
    return [
        at_least("times as fast", peer.seconds / ours.seconds, 8),
        at_most("share of that time for a refit", again.seconds / ours.seconds, 1 / 3),
        at_least("times fewer poles", peer.figures["poles"] / ours.figures["poles"], 20),
        at_most("peak memory in MB", ours.megabytes, 1000),
        at_most("growth for ten times the points", many.seconds / few.seconds, MOST_GROWTH),
    ]


def fit_kcs() -> Run:
    return _fit(_kcs())


def refit_kcs() -> Run:
    """One half breadth in the run is made 50 mm wider, which is four times the tolerance."""
    offsets = _kcs()
    points = offsets.points.copy()
    points[np.linalg.norm(points - [45_000, 9000, 5000], axis=1).argmin(), 1] += 50
    return _fit(replace(offsets, points=points), fit_hull(offsets))


def fit_wigley(stations: int, waterlines: int) -> Run:
    """A hull with a formula, so that more points are more of the same surface."""
    along, down = np.meshgrid(
        np.linspace(-1, 1, stations), np.linspace(1, 0, waterlines), indexing="ij"
    )
    points = [50_000 * along, 5000 * (1 - along**2) * (1 - down**2), 6250 * (1 - down)]
    return _fit(Offsets(np.stack(points, axis=-1).reshape(-1, 3)))


def loft_kcs() -> Run:
    offsets = _kcs()
    stations = _stations(offsets)
    with Run() as timed:
        wires = []
        for station in stations:
            curve = Part.BSplineCurve()
            curve.interpolate([Vector(*point) for point in station])
            wires.append(Part.Wire(curve.toShape()))
        shape = Part.makeLoft(wires)
    surfaces = [face.Surface for face in shape.Faces]
    tip_x, tip_z = offsets.profile[offsets.profile[:, 0].argmax()]
    # The loft ends at its last station, which is therefore its nearest part to the tip.
    miss = wires[-1].distToShape(Part.Vertex(tip_x, 0, tip_z))[0]
    timed.figures = {
        "poles": sum(surface.NbUPoles * surface.NbVPoles for surface in surfaces),
        "solids": len(shape.Solids),
        "mm from the bulb's tip": miss,
    }
    return timed


def _fit(offsets: Offsets, previous: Hull | None = None) -> Run:
    with Run() as timed:
        hull = fit_hull(offsets, previous=previous)
        shape = hull_shape(hull)
    timed.figures = {
        "poles": hull.poles,
        "solids": len(shape.Solids),
        "mm from the offsets": hull.deviation.max,
    }
    if len(offsets.profile):
        tip_x, tip_z = offsets.profile[offsets.profile[:, 0].argmax()]
        tip = Part.Vertex(tip_x, 0, tip_z)
        timed.figures["mm from the bulb's tip"] = shape.Shells[0].distToShape(tip)[0]
    return timed


def _kcs() -> Offsets:
    return read_offsets(DATA / "offsets/kcs.fix", profile=DATA / "offsets/kcs.prf")


def _stations(offsets: Offsets) -> list[Floats]:
    """Each station's points, less repeats and the padding on the centreplane at either end."""
    stations = []
    for x in np.unique(offsets.points[:, 0]):
        points = offsets.points[offsets.points[:, 0] == x]
        wide = np.flatnonzero(points[:, 1])
        if len(wide):
            points = points[max(wide[0] - 1, 0) : wide[-1] + 2]
            stations.append(points[np.append(True, np.diff(points, axis=0).any(axis=1))])
    return stations
