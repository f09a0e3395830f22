"""Curvature combs on a hull's stations, waterlines and buttocks, taken from its surfaces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, cross, dot, norm, unit
from ...nurbs.curvature import fundamental_forms
from ...nurbs.meshing import lay_grid
from ...nurbs.patch import Patch, extent
from ...nurbs.polyline import arc_lengths
from ...nurbs.slicing import chain, join_order, slices
from ...nurbs.surface import Surface
from .fairness import GENTLEST

#: The teeth in the hull's length, on a station and on the other lines.
TEETH = (400, 120)
#: Four teeth in five are shorter than the length asked for, and none is this many times longer.
LONGEST = 2.5


@dataclass(frozen=True, eq=False)
class Comb:
    #: Which coordinate is constant: 0 on a station, 1 on a buttock and 2 on a waterline.
    axis: int
    points: Floats
    #: At each point, towards the centre of curvature, in 1/mm.
    curvatures: Floats
    #: The points at which the line changes its side of bending.
    inflections: Floats


def combs_of(patches: list[Patch], levels: Sequence[Sequence[float]], side: int = 1) -> list[Comb]:
    """At the `levels` of x, of y and of z, on the side of the centreplane that has this sign."""
    length, combs = extent(patches), []
    meshes = [lay_grid(patch, 2e-5 * length).mesh() for patch in patches]
    corners = [np.hstack([mesh.points * [1, side, 1], mesh.uv])[mesh.triangles] for mesh in meshes]
    corners = [own[own[..., 1].mean(axis=1) > 0] for own in corners]
    for axis, own_levels in enumerate(levels):
        step = length / TEETH[axis > 0]
        cuts = [slices(own, axis, np.array(own_levels, float)) for own in corners]
        for level, at_level in zip(own_levels, zip(*cuts, strict=True), strict=True):
            parts = [
                _teeth(patch.surface, line, axis, step) * np.tile([1, side, 1], 2)
                for patch, cut in zip(patches, at_level, strict=True)
                for line in chain(cut, 1e-6 * length)
            ]
            for line in _joined(parts, step):
                line[:, axis] = level
                combs.append(_comb(axis, line, 1 / (GENTLEST[axis < 2] * length)))
    return combs


def tips(combs: list[Comb], length: float) -> list[Floats]:
    """The outer ends of the teeth. All share one scale, so give combs of one kind at a time."""
    sizes = [norm(comb.curvatures) for comb in combs]
    bent = np.concatenate([np.empty(0), *sizes])
    usual = np.percentile(bent[bent > 1e-9], 80) if (bent > 1e-9).any() else 1.0
    return [
        comb.points - unit(comb.curvatures) * length * np.minimum(size / usual, LONGEST)[:, None]
        for comb, size in zip(combs, sizes, strict=True)
    ]


def _teeth(surface: Surface, line: Floats, axis: int, step: float) -> Floats:
    """Points along a cut, each with its curvature after it, by Meusnier's theorem."""
    lengths = arc_lengths(line[:, :3])
    at = np.linspace(0, lengths[-1], int(lengths[-1] / step) + 2)
    uv = np.column_stack([np.interp(at, lengths, values) for values in line[:, 3:].T])
    uv = np.clip(uv, *surface.domain)
    first, second, (du, dv) = fundamental_forms(surface, uv)
    a, b = dv[:, axis], -du[:, axis]
    squares = np.array([a * a, 2 * a * b, b * b])
    bend = (second * squares).sum(axis=0) / np.maximum((first * squares).sum(axis=0), 1e-100)
    in_plane = unit(cross(du, dv)) * (np.arange(3) != axis)
    curvatures = in_plane * (bend / np.maximum(dot(in_plane, in_plane), 1e-6))[:, None]
    return np.hstack([surface.points(uv), curvatures])


def _joined(parts: list[Floats], gap: float) -> list[Floats]:
    if not parts:
        return []
    ends = np.array([part[end, :3] for part in parts for end in (0, -1)])
    return [
        np.concatenate([parts[end // 2][:: -1 if end % 2 else 1] for end in run])
        for run in join_order(ends, gap / 4)
    ]


def _comb(axis: int, line: Floats, gentlest: float) -> Comb:
    points, curvatures = line[:, :3], line[:, 3:]
    bends = cross(unit(np.gradient(points, axis=0)), curvatures)[:, axis]
    bent = np.flatnonzero(np.abs(bends) > gentlest)
    changes = np.diff(bends[bent] > 0)
    return Comb(axis, points, curvatures, points[(bent[1:] + bent[:-1])[changes] // 2])
