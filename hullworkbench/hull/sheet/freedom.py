"""How the poles of a fitted hull may still move: along its normal, and within their bounds."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ...nurbs.arrays import Floats, Mask, cross, dot, unit
from ...nurbs.surface import Surface, greville
from .bending import SEAM_STIFFNESS, seams
from .expansion import Chart

Bounds = tuple[Floats, Floats]
Ranges = list[tuple[float, float]]
#: Against the mean square of the offsets' distances.
SEAM, PARALLEL = 10.0, 1e3


@dataclass(frozen=True, eq=False)
class Freedom:
    #: For each pole, the step that moves the surface by one millimetre. Zero holds it.
    directions: Floats
    #: How many such steps each may take, back and forth.
    least: Floats
    most: Floats
    #: What keeps smooth seams smooth and a parallel body parallel, as banded normal equations.
    ties: Floats

    @classmethod
    def of(cls, surface: Surface, chart: Chart, bounds: Bounds, parallel: Ranges) -> "Freedom":
        directions = _directions(surface, bounds, parallel)
        moving = np.abs(directions) > 1e-9
        steps = [(bound - surface.poles) / np.where(moving, directions, 1) for bound in bounds]
        least = np.where(moving, np.minimum(*steps), -np.inf).max(axis=-1)
        most = np.where(moving, np.maximum(*steps), np.inf).min(axis=-1)
        least, most = (np.where(moving.any(axis=-1), limit, 0).ravel() for limit in (least, most))
        ties = _ties(surface, chart, parallel)
        return cls(directions, np.minimum(least, 0), np.maximum(most, 0), ties)

    def holding(self, surface: Surface, uv: Floats, radius: float) -> "Freedom":
        """With no move of the poles that shape the surface near these parameters."""
        u, v = (
            (knots[degree + 1 :, None] >= at - radius) & (knots[: -degree - 1, None] <= at + radius)
            for knots, degree, at in zip(surface.knots, surface.degrees, uv.T, strict=True)
        )
        held = (u @ v.T).ravel()
        return replace(self, least=np.where(held, 0, self.least), most=np.where(held, 0, self.most))


def prismatic(surface: Surface, parallel: Ranges) -> Surface:
    """With the sections of each parallel body the same to the last digit."""
    poles = surface.poles.copy()
    for rows in _parallel_rows(surface, parallel):
        poles[rows, :, 1:] = np.median(poles[rows, :, 1:], axis=0)
    return replace(surface, poles=poles)


def _parallel_rows(surface: Surface, parallel: Ranges) -> list[Mask]:
    """The rows of poles that shape each parallel body."""
    knots, order = surface.knots[0], surface.degrees[0] + 1
    return [
        (knots[order:] > start + 1e-9) & (knots[:-order] < stop - 1e-9) for start, stop in parallel
    ]


def _directions(surface: Surface, bounds: Bounds, parallel: Ranges) -> Floats:
    u, v = (
        greville(surface.knots[i], surface.degrees[i]).clip(*surface.domain[:, i]) for i in (0, 1)
    )
    normals = unit(cross(*surface.grid_frames(u, v)[1:]))
    for rows in _parallel_rows(surface, parallel):
        normals[rows] = unit(normals[rows].mean(axis=0) * [0, 1, 1])
    free = normals * (bounds[0] < bounds[1]) * (np.abs(normals) > 0.02)
    share = dot(free, normals)[..., None]
    is_off_centreplane = bounds[1][..., 1:2] > 0
    return free / np.maximum(share, 0.25) * ((share > 0.25) & is_off_centreplane)


def _ties(surface: Surface, chart: Chart, parallel: Ranges) -> Floats:
    count, columns = surface.poles.shape[:2]
    pairs = [(term.u * SEAM / SEAM_STIFFNESS, term.v) for term in seams(chart, surface)]
    for rows in _parallel_rows(surface, parallel):
        steps = np.diff(np.eye(count)[rows], axis=0)
        pairs.append((PARALLEL * steps.T @ steps, np.eye(columns)))
    ties = [sparse.tril(sparse.kron(*map(sparse.coo_array, pair), "coo")) for pair in pairs]
    width = max([3 * columns + 3, *((tie.row - tie.col).max(initial=0) for tie in ties)])
    band = np.zeros((count * columns, width + 1))
    for tie in ties:
        band[tie.col, tie.row - tie.col] += tie.data
    return band
