"""Unfolding a narrow strip about the line at which it is bent from its plate."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Mask, cross, dot, norm, unit
from ..nurbs.polyline import distance_to_segments
from ..nurbs.slicing import chain
from .piece import Piece


class Bend(NamedTuple):
    #: On the flat plate.
    line: Floats
    #: The least and the greatest angle, in degrees, positive towards the marked side.
    angles: tuple[float, float]


def unfold(piece: Piece, is_flange: Mask, flat: Floats, offset: float) -> tuple[Floats, list[Bend]]:
    """`flat` with the strips' points put in: each as far out from the bend as it is in space."""
    mesh, met = piece.mesh, piece.edges.outer[piece.meetings]
    on_strip = is_flange[met[..., 0]]
    folds = np.unique(met[on_strip.sum(axis=1) == 1][~on_strip[on_strip.sum(axis=1) == 1]], axis=0)
    if not len(folds):
        return flat, []
    points = mesh.points[is_flange]
    starts, ends = mesh.points[folds].swapaxes(0, 1)
    near = cKDTree((starts + ends) / 2).query(points, list(range(1, min(8, len(folds)) + 1)))[1]
    gaps = distance_to_segments(points[:, None], starts[near], ends[near])
    first, last = folds[near[np.arange(len(near)), gaps.argmin(axis=1)]].T
    way, towards = mesh.points[last] - mesh.points[first], points - mesh.points[first]
    share = (dot(towards, way) / dot(way, way))[:, None]
    within = share.clip(0, 1)
    normals = unit((1 - within) * mesh.normals[first] + within * mesh.normals[last])
    own = mesh.normals[is_flange]
    angles = np.arctan2(dot(cross(normals, own), unit(way)), dot(normals, own))
    # Across the strip itself, so that a gap between the two faces' chords does not count.
    out = np.abs(dot(towards - share * way, unit(cross(way, own))))
    # The middle of the thickness takes the longer way round the bend.
    out = np.where(out > piece.faces.deflection, np.maximum(out + offset * angles, 0), 0)
    along = flat[last] - flat[first]
    flat = flat.copy()
    flat[is_flange] = flat[first] + share * along + out[:, None] * unit(along)[:, ::-1] * [-1, 1]
    extremes = tuple(np.degrees(np.percentile(angles, [2, 98])).tolist())
    return flat, [Bend(line, extremes) for line in chain(flat[folds], 3 * piece.faces.gap)]


def flange_strain(piece: Piece, is_flange: Mask, flat: Floats, bends: list[Bend]) -> float:
    """How much the strip's free edge must stretch or shrink, where the bend is not straight."""
    ends = piece.edges.outer[is_flange[piece.edges.outer[:, 0]]]
    formed, cut = (np.diff(of[ends], axis=1)[:, 0] for of in (piece.mesh.points, flat))
    way = unit(max((bend.line[-1] - bend.line[0] for bend in bends), key=norm))
    is_along = np.abs(unit(cut) @ way) > 0.7
    ends, formed, cut = ends[is_along], formed[is_along], cut[is_along]
    if not len(ends):
        return 0.0
    # Over stretches, since a single short edge says more about the mesh than about the strip.
    along = flat[ends[:, 0]] @ way
    stretches = (8 * (along - along.min()) / (np.ptp(along) + 1)).astype(int)
    lengths = np.array([np.bincount(stretches, norm(of)) for of in (formed, cut)])
    # Half of each sum is the edge at the bend, which keeps its length.
    return float(2 * (np.abs(lengths[0] - lengths[1]) / (lengths[1] + 1)).max())
