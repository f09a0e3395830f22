"""A GZ curve of seven angles at free trim on the example ship, against NavalToolbox.

Both get the same STL file, the coarsest that is good to 3 mm. The errors are against the finest
triangles of the true solid. Each time includes reading the file.
"""

import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.floating.equilibrium import Afloat, Loading
from hullworkbench.floating.immersion import Floater
from hullworkbench.hull.fit import fit_hull
from hullworkbench.jobs.hulls.reading import read_offsets
from hullworkbench.jobs.job import Model
from hullworkbench.jobs.shapes import envelope_of, hull_shape, stability
from hullworkbench.kernel.files import load_shape, save_shape
from hullworkbench.nurbs.arrays import Floats
from hullworkbench.nurbs.mesh import STL_FACET
from hullworkbench.readers.meshes import read_mesh

from .harness import Run, at_least, at_most, measure

PEERS = Path(__file__).resolve().parents[1] / ".envs" / "peers"
MASS, CENTRE = 6000.0, (50e3, 0.0, 6e3)
HEELS = [0.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0]
#: In mm: what the levers must be good to, and the deflections of the meshes that are tried.
ACCURACY, DEFLECTIONS = 3.0, (40.0, 20.0, 10.0, 5.0, 2.0, 1.0)


def run() -> list[bool]:
    solid = hull_shape(fit_hull(read_offsets(SHIP, profile=SHIP_PROFILE)))
    truth = _levers(solid)
    with TemporaryDirectory() as folder:
        step, stl = Path(folder, "ship.step"), Path(folder, "ship.stl")
        save_shape(solid, step)
        for deflection in DEFLECTIONS:
            points, triangles = solid.copy().tessellate(deflection)
            corners = np.array(points)[np.array(triangles)]
            if _error(_levers(corners), truth) < ACCURACY:
                break
        _write_in_metres(stl, corners)
        print(f"  The mesh has {len(corners):,} triangles.")
        ours = measure("Hull Workbench", heel, stl, truth)
        peer = measure("NavalToolbox", heel_with_peer, stl, truth)
        measure("With the criteria", judge, stl, truth)
        measure("The same, from the solid", judge, step, truth)
    return [
        at_least("times as fast", peer.seconds / ours.seconds, 2),
        at_most("error in mm", ours.figures["error mm"], min(ACCURACY, peer.figures["error mm"])),
    ]


def heel(path: Path, truth: Floats) -> Run:
    return _best(lambda: _levers(1000 * read_mesh(path)), truth)


def judge(path: Path, truth: Floats) -> Run:
    solid = None if path.suffix == ".stl" else load_shape(path)

    def levers() -> Floats:
        return stability(solid or 1000 * read_mesh(path), mass=MASS, cg=CENTRE, heels=HEELS).levers

    return _best(levers, truth)


def heel_with_peer(path: Path, truth: Floats) -> Run:
    sys.path.append(str(PEERS))
    from navaltoolbox import Hull, StabilityCalculator, Vessel

    def levers() -> Floats:
        calculator = StabilityCalculator(Vessel(Hull(str(path))), 1025.0)
        curve = calculator.gz_curve(1000 * MASS, tuple(own / 1000 for own in CENTRE), HEELS)
        return 1000 * np.array(curve.values())

    return _best(levers, truth)


def _levers(model: Model) -> Floats:
    afloat = Afloat(Floater(envelope_of(model)), Loading(MASS, np.array(CENTRE)))
    return np.array([afloat.moment_arm(heel) for heel in HEELS])


def _best(levers: Callable[[], Floats], truth: Floats) -> Run:
    """Each run is so short that one alone says little."""
    runs = [Run() for _ in range(9)]
    for timed in runs:
        with timed:
            found = levers()
        timed.figures = {"error mm": _error(found, truth)}
    return min(runs, key=lambda timed: timed.seconds)


def _error(levers: Floats, truth: Floats) -> float:
    return float(np.abs(levers - truth).max())


def _write_in_metres(path: Path, corners: Floats) -> None:
    facets = np.zeros(len(corners), STL_FACET)
    facets["corners"] = corners / 1000
    path.write_bytes(
        b"binary".ljust(80, b"\0") + len(facets).to_bytes(4, "little") + facets.tobytes()
    )
