"""Where patches meet: the gap and the angle between them."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from .arrays import Floats, Ints, dot, norm, runs, unit
from .patch import Patch, extent
from .polyline import arc_lengths
from .projection import project

#: Borders further apart than this share of the size are free edges, not one seam.
WIDEST_GAP = 5e-4
POINTS_PER_BORDER = 24


@dataclass(frozen=True, eq=False)
class Seam:
    patch: int
    #: The patch on the other side, or -1 at a free edge.
    other: int
    points: Floats
    gaps: Floats
    #: In degrees, whichever way each patch faces.
    angles: Floats


def find_seams(patches: list[Patch], reach: float | None = None) -> list[Seam]:
    """Each seam once, and every free edge."""
    size = extent(patches)
    reach = reach or WIDEST_GAP * size
    borders = [
        (index, uv)
        for index, patch in enumerate(patches)
        for uv in patch.border_parameters(size * 1e-5)
    ]
    ends = np.array([uv[[0, -1]] for _, uv in borders])
    borders = [(index, _stations(patches[index], uv, size)) for index, uv in borders]
    lines = [patches[index].surface.points(uv) for index, uv in borders]
    kept = [i for i, line in enumerate(lines) if arc_lengths(line)[-1] > size * 1e-7]
    borders, lines = [borders[i] for i in kept], [lines[i] for i in kept]
    counts = [len(line) for line in lines]
    owner = np.repeat([index for index, _ in borders], counts)
    border = np.repeat(np.arange(len(borders)), counts)
    uv, points = np.concatenate([uv for _, uv in borders]), np.concatenate(lines)
    normals = np.concatenate([_normals(patches[index], at) for index, at in borders])
    gaps, angles, others = _match(patches, owner, border, ends[kept], uv, points, normals, reach)
    seams = []
    for rows in np.split(np.arange(len(points)), np.cumsum(counts)[:-1]):
        for other in np.unique(others[rows]).tolist():
            for start, stop in runs(others[rows] == other):
                run = rows[start:stop]
                # At a corner, a point or two may belong to any of the patches that meet there.
                is_long = other < 0 or arc_lengths(points[run])[-1] > 10 * gaps[
                    run
                ].max() + 2 * reach * (len(run) < len(rows) / 2)
                if len(run) > 2 and is_long and (other < 0 or other >= owner[run[0]]):
                    drawn = rows[
                        max(start - 2, 0) if start <= 2 else start : stop + 2
                        if stop >= len(rows) - 2
                        else stop
                    ]
                    seams.append(
                        Seam(int(owner[run[0]]), other, points[drawn], gaps[run], angles[run])
                    )
    return seams


def _stations(patch: Patch, uv: Floats, size: float) -> Floats:
    """The border's own parameters, with more between them, and none quite at its ends."""
    lengths = arc_lengths(patch.surface.points(uv))
    count = max(POINTS_PER_BORDER, int(400 * lengths[-1] / size))
    at = np.union1d(lengths[1:-1], lengths[-1] * np.linspace(1e-4, 1 - 1e-4, count))
    return np.column_stack([np.interp(at, lengths, values) for values in uv.T])


def _normals(patch: Patch, uv: Floats) -> Floats:
    return unit(np.cross(*patch.surface.frames(uv)[1:]))


def _match(
    patches: list[Patch],
    owner: Ints,
    border: Ints,
    ends: Floats,
    uv: Floats,
    points: Floats,
    normals: Floats,
    reach: float,
) -> tuple[Floats, Floats, Ints]:
    """For each point, the nearest of the other borders' patches, found by projecting onto each."""
    spacing = np.maximum.reduceat(
        np.append(norm(np.diff(points, axis=0)) * (np.diff(border) == 0), 0),
        np.flatnonzero(np.diff(border, prepend=-1)),
    )
    tree = cKDTree(points)
    gaps, angles = np.full(len(points), np.inf), np.zeros(len(points))
    others, partners = np.full(len(points), -1), np.arange(len(points))
    for index in range(len(spacing)):
        own = np.flatnonzero(border == index)
        radius = 0.6 * spacing[index] + reach
        near = np.unique(np.concatenate(tree.query_ball_point(points[own], radius)))
        near = near[border[near] != index]
        if not len(near):
            continue
        seeds = own[cKDTree(points[own]).query(points[near])[1]]
        patch = patches[owner[own[0]]]
        # A closed patch meets itself; but next to a point, it is only that point's own surface.
        apart = (
            np.abs((uv[near] - uv[seeds]) / np.ptp(patch.surface.domain, axis=0)).max(axis=1) > 0.99
        )
        is_other = (owner[near] != owner[own[0]]) | apart
        near, seeds = near[is_other], seeds[is_other]
        whole = np.vstack([uv[own], ends[index]])
        limits = whole.min(axis=0), whole.max(axis=0)
        feet, distance = project(patch.surface, points[near], uv[seeds], limits, 12, reach * 1e-8)
        # Past the end of a border, a point has only a corner near it.
        beyond = (
            norm(patch.surface.points(feet)[:, None] - patch.surface.points(ends[index])).min(
                axis=1
            )
            < 0.01 * distance
        )
        better = (distance < gaps[near]) & (distance <= reach) & ~beyond
        partners[near[better]] = seeds[better]
        at, facing = near[better], _normals(patch, feet[better])
        gaps[at], others[at] = distance[better], owner[own[0]]
        angles[at] = np.degrees(
            np.arctan2(norm(np.cross(normals[at], facing)), np.abs(dot(normals[at], facing)))
        )
    # A free edge beside a thin patch is near that patch's far seam, which has a closer partner.
    others[gaps > 10 * gaps[partners] + reach / 1000] = -1
    return gaps, angles, others
