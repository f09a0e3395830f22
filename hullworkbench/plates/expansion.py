"""The shell expansion: each plate's edge at its own x, and at its girth from the keel."""

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.mesh import Mesh
from ..nurbs.slicing import slices
from .plate import Plate

STATIONS = 160


def expanded(plates: list[Plate], meshes: list[Mesh]) -> list[Floats]:
    """For the plates of one side. Each gets a loop, and then the place for its name."""
    corners = Mesh.joined(meshes).corners
    low, high = corners[..., 0].min(), corners[..., 0].max()
    xs = low + (high - low) * (np.arange(STATIONS) + 0.5) / STATIONS
    loops = [np.vstack([plate.mesh.points[plate.rim], plate.middle]) for plate in plates]
    points = np.concatenate(loops)
    places = np.interp(points[:, 0], xs, np.arange(STATIONS))
    girths = np.zeros(len(points))
    for index, steps in enumerate(slices(corners, 0, xs)):
        if len(steps):
            ranks = np.sort(_rank(steps), axis=1)
            order = np.argsort(ranks.sum(axis=1))
            lengths = norm(steps[:, 1] - steps[:, 0])[order]
            run = np.repeat(np.concatenate([[0], np.cumsum(lengths)]), 2)[1:-1]
            near = np.flatnonzero(np.abs(places - index) < 1)
            found = np.interp(_rank(points[near]), np.maximum.accumulate(ranks[order].ravel()), run)
            girths[near] += (1 - np.abs(places[near] - index)) * found
    flat = np.column_stack([points[:, 0], girths])
    return np.split(flat, np.cumsum([len(loop) for loop in loops])[:-1])


def _rank(points: Floats) -> Floats:
    """It grows all the way round a section, from the keel outwards and upwards."""
    return points[..., 2] + 0.3 * np.abs(points[..., 1])
