"""Finding where a fitted surface doubles back on itself, and keeping it from doing so."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Mask, dot, subdivide, unit
from ...nurbs.surface import Surface
from .expansion import Chart
from .net import Net

#: In girths.
ANCHOR_SPACING = 0.008
ANCHOR_WEIGHT = 0.3


@dataclass(frozen=True, eq=False)
class Anchors:
    """The chart has no folds, so near one the surface is pulled back to it, but only sideways."""

    uv: Floats
    points: Floats
    metrics: Floats
    #: The points of the net that may not slide.
    held: Mask


def anchors_round(folds: Floats, radius: float, net: Net, chart: Chart) -> Anchors:
    if not len(folds):
        held = np.zeros(len(chart.uv), bool)
        return Anchors(np.empty((0, 2)), np.empty((0, 3)), np.empty((0, 3, 3)), held)
    lines = [np.arange(ANCHOR_SPACING / 2, size - 1e-3, ANCHOR_SPACING) for size in chart.size]
    uv = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
    near = cKDTree(folds)
    uv = uv[near.query(uv)[0] < radius]
    faceted = LinearNDInterpolator(chart.uv, net.points)
    points = faceted(uv)
    normals = unit(np.cross(*(faceted(uv + step) - points for step in 1e-4 * np.eye(2))))
    metrics = ANCHOR_WEIGHT * (np.eye(3) - normals[:, :, None] * normals[:, None, :])
    return Anchors(uv, points, metrics, near.query(chart.uv)[0] < radius / 2)


def find_folds(faces: list[Surface], tolerance: float) -> Floats:
    """The parameters at which the normal flips between close neighbours.

    Where a smooth profile turns a corner of the chart, the normal is undefined on the
    centreplane itself, so the first few tolerances from it do not count.
    """
    found = []
    for piece in faces:
        breaks = [np.unique(knots) for knots in piece.knots]
        u, v = (subdivide(values, np.full(len(values) - 1, 8))[1::2] for values in breaks)
        points, du, dv = piece.grid_frames(u, v)
        normals = unit(np.cross(du, dv))
        flips = np.zeros(points.shape[:2], bool)
        flips[1:] = dot(normals[1:], normals[:-1]) < -0.5
        flips[:, 1:] |= dot(normals[:, 1:], normals[:, :-1]) < -0.5
        rows, columns = np.nonzero(flips & (points[..., 1] > 2 * tolerance))
        found.append(np.column_stack([u[rows], v[columns]]))
    return np.concatenate(found)
