"""Where to heat a plate, and by how much it must shrink there.

The strain from flat to formed is gathered into triangles at the edges of convex regions, and into
straight lines elsewhere. Each takes away the area that the strain round it does.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Mask, cross, norm, unit
from ..nurbs.polyline import arc_lengths, resample, signed_area
from .plate import Plate, geometry, spread_over

#: In millimetres: the most between two heats, and the least shrinkage that is worth one.
SPACING, LEAST_SHRINKAGE = 600.0, 0.02
#: A line gets its own figure for each stretch of this many spacings.
STRETCH = 3


class Heat(NamedTuple):
    kind: str
    #: A line's ends; or the middle of a triangle's base, on the edge, and its apex.
    ends: Floats
    #: In millimetres across the line; or along the edge, from where it falls to none at the apex.
    shrinkage: float

    @property
    def area(self) -> float:
        return (
            self.shrinkage * float(norm(self.ends[1] - self.ends[0])) / (1 + (self.kind != "line"))
        )


class Heating(NamedTuple):
    heats: list[Heat]
    #: The share of the area to be lost that they take away.
    covered: float


def heating_of(plate: Plate) -> Heating:
    if not plate.development.is_for_heating:
        return Heating([], 1.0)
    tensors = _shrinkage(plate)
    is_body = plate.is_body[plate.mesh.triangles[:, 0]]
    triangles = plate.mesh.triangles[is_body]
    weights = spread_over(3000 // len(triangles) + 1)
    values = np.column_stack([plate.flat_points, plate.gaussian, tensors.reshape(-1, 4)])
    samples = (weights @ values[triangles]).reshape(-1, 7)
    areas = np.repeat(plate.piece.areas[is_body], len(weights)) / len(weights)
    points, lost = samples[:, :2], samples[:, 3:].reshape(-1, 2, 2) * areas[:, None, None]
    spacing = min(SPACING, plate.width / 5)
    heats: list[Heat] = []
    is_left = np.ones(len(points), bool)
    if plate.kind != "saddle":
        is_convex = (samples[:, 2] >= 0) | (plate.kind == "convex")
        heats, is_left = _triangles(plate, tensors, points, lost, is_convex, spacing)
    if plate.kind != "convex" and is_left.any():
        heats += _lines(plate, points[is_left], lost[is_left], spacing)
    return Heating(
        heats, sum(heat.area for heat in heats) / max(np.einsum("nii", lost).sum(), 1e-9)
    )


def _shrinkage(plate: Plate) -> Floats:
    """At each point, as a tensor in the flat plate's axes."""
    normals = plate.mesh.normals
    first = unit(cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)]))
    slopes = plate.development.carried(plate.mid_points, np.array([first, cross(normals, first)]))
    squares, ways = np.linalg.eigh(np.einsum("kni,knj->nij", slopes, slopes))
    shrinks = (1 - np.maximum(squares, 1) ** -0.5).clip(0, plate.development.shrink)
    return (ways * shrinks[:, None]) @ ways.swapaxes(1, 2)


def _triangles(
    plate: Plate, tensors: Floats, points: Floats, lost: Floats, is_convex: Mask, spacing: float
) -> tuple[list[Heat], Mask]:
    """Also which of the points no triangle stands for."""
    rim = np.column_stack([plate.flat_points, plate.gaussian, tensors.reshape(-1, 4)])[plate.rim]
    rim = rim[:: 1 if signed_area(rim[:, :2]) > 0 else -1]
    run = arc_lengths(rim[:, :2])
    count, fine = max(round(run[-1] / spacing), 4), 8
    at = np.linspace(0, run[-1], count * fine + 1)
    steps = np.diff(resample(rim[:, :2], at), axis=0).reshape(count, fine, 2)
    edge = np.array([np.interp((at[1:] + at[:-1]) / 2, run, of) for of in rim.T]).T
    edge = edge.reshape(count, fine, 7)
    along = np.einsum(
        "nfi,nfij,nfj->n", unit(steps), edge[..., 3:].reshape(count, fine, 2, 2), steps
    )
    bases = resample(rim[:, :2], at[fine // 2 :: fine])
    is_used = along > max(LEAST_SHRINKAGE, 0.15 * along.max())
    is_used &= (edge[..., 2].mean(axis=1) > 0) | (plate.kind == "convex")
    if not is_used.any() or not is_convex.any():
        return [], np.ones(len(points), bool)
    ways, bases, along = unit(steps.sum(axis=1))[is_used], bases[is_used], along[is_used]
    gaps, nearest = cKDTree(bases).query(points)
    is_taken = is_convex & (gaps < plate.width)
    areas = np.bincount(nearest[is_taken], np.einsum("nii->n", lost)[is_taken], len(bases))
    depths = np.clip(2 * areas / along, spacing / 4, plate.width / 2)
    apexes = bases + depths[:, None] * ways[:, ::-1] * [-1, 1]
    is_within = geometry().contains_xy(plate.shape, *apexes.T)
    heats = [
        Heat("triangle", ends, float(shrinkage))
        for ends, shrinkage in zip(
            np.stack([bases, apexes], axis=1)[is_within], along[is_within], strict=True
        )
    ]
    return heats, ~(is_taken & is_within[nearest])


def _lines(plate: Plate, points: Floats, lost: Floats, spacing: float) -> list[Heat]:
    """Two families, across the two directions in which the region shrinks most and least."""
    shapely, heats = geometry(), []
    main = np.linalg.eigh(lost.sum(axis=0))[1][:, -1]
    # Lines nearly square to the plate are easier to mark and to follow if they are quite square.
    main = np.round(main) if np.abs(main).max() > 0.996 else main
    for across in (main, main[::-1] * [-1, 1]):
        frame = np.array([across, across[::-1] * [-1, 1]])
        local, rim = points @ frame.T, plate.outline[0] @ frame.T
        low, span = rim.min(axis=0), np.ptp(rim, axis=0)
        counts = np.maximum(np.ceil(span / spacing / [1, STRETCH]), [1, 3]).astype(int)
        cells = ((local - low) / span * counts).astype(int).clip(0, counts - 1)
        # Each point is shared between the two lines beside it, so that the mesh leaves no pattern.
        aside = (local[:, 0] - low[0]) / span[0] * counts[0] - cells[:, 0] - 0.5
        beside = (cells[:, 0] + np.sign(aside).astype(int)).clip(0, counts[0] - 1)
        areas = np.bincount(
            np.concatenate([cells[:, 0], beside]) * counts[1] + np.tile(cells[:, 1], 2),
            np.concatenate([1 - np.abs(aside), np.abs(aside)]) * np.tile(lost @ across @ across, 2),
        )
        places = np.column_stack(np.divmod(np.arange(len(areas)), counts[1]))[:, None]
        ends = (low + (places + np.array([[0.5, 0], [0.5, 1]])) * span / counts) @ frame
        is_worth = areas > LEAST_SHRINKAGE * span[1] / counts[1] / 4
        lines = shapely.intersection(shapely.linestrings(ends[is_worth]), plate.shape)
        for line, area in zip(lines, areas[is_worth], strict=True):
            if line.length > spacing / 4 and area / line.length > LEAST_SHRINKAGE:
                heats += [
                    Heat("line", np.array(own.coords)[[0, -1]], area / line.length)
                    for own in shapely.get_parts(line)
                    if own.length > 0
                ]
    return heats
