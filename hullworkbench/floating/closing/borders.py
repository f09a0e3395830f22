"""Joining sheets along their borders, across small gaps, and finding what is left open."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Ints, Mask, dot, expand, norm, unit
from ...nurbs.mesh import area_vectors
from .sheets import Sheets, facing_alike

#: Borders are compared in steps of at most this many gaps.
LONGEST_STEP = 5


@dataclass(frozen=True, eq=False)
class Part:
    """Triangles that hang together, and all face outwards or all inwards."""

    corners: Floats
    slack: Floats
    #: The segments of its border that nothing adjoins, each running as its triangle does.
    free: Floats


def joined(sheets: Sheets, gap: float) -> list[Part]:
    lengths = norm(sheets.borders[:, 1] - sheets.borders[:, 0])
    counts = np.ceil(lengths / (LONGEST_STEP * gap)).astype(int) * (lengths > 1e-4 * gap)
    border, rank = expand(counts)
    shares = (rank[:, None] + [0, 1]) / counts[border, None]
    start, end = sheets.borders[border, :1], sheets.borders[border, 1:]
    steps, triangles = start + shares[..., None] * (end - start), sheets.bordered[border]
    one, other = alongside(steps, gap)
    groups, is_turned = _facing(sheets, steps, triangles, one, other)
    owners = sheets.owners[triangles]
    steps = np.where(is_turned[owners, None, None], steps[:, ::-1], steps)
    is_free = np.bincount(one, minlength=len(steps)) == 0
    corners = sheets.corners
    if is_turned.any():
        corners = np.where(is_turned[sheets.owners, None, None], corners[:, ::-1], corners)
    parts = groups[sheets.owners]
    members = np.split(np.argsort(parts, kind="stable"), np.cumsum(np.bincount(parts))[:-1])
    return [
        Part(
            corners.take(own, axis=0), sheets.slack[own], steps[is_free & (groups[owners] == group)]
        )
        for group, own in enumerate(members)
        if len(own)
    ]


def alongside(steps: Floats, gap: float) -> tuple[Ints, Ints]:
    """Each step that has another beside its middle, within the gap, and the nearest such."""
    middles, ways = steps.mean(axis=1), steps[:, 1] - steps[:, 0]
    lengths = norm(ways)
    pairs = cKDTree(middles).query_pairs(lengths.max(initial=0) / 2 + gap, output_type="ndarray")
    one, other = np.concatenate([pairs, pairs[:, ::-1]]).T
    apart, directions = middles[one] - middles[other], unit(ways)
    along = dot(apart, directions[other])
    aside = np.sqrt(np.maximum(dot(apart, apart) - along**2, 0))
    # Outside a bend, a middle may face the corner between two steps.
    overhang = np.minimum(0.2 * aside + 1e-6 * gap, 0.25 * lengths[one])
    is_beside = (aside <= gap) & (np.abs(along) <= lengths[other] / 2 + overhang)
    is_beside &= np.abs(dot(directions[one], directions[other])) > 0.7
    order = np.flatnonzero(is_beside)[np.argsort(aside[is_beside], kind="stable")]
    nearest = order[np.unique(one[order], return_index=True)[1]]
    return one[nearest], other[nearest]


def _facing(
    sheets: Sheets, steps: Floats, triangles: Ints, one: Ints, other: Ints
) -> tuple[Ints, Mask]:
    """Two sheets face alike if they run opposite ways along a seam. Long, smooth seams decide."""
    count, owners = sheets.owners.max() + 1, sheets.owners[triangles]
    ways, normals = steps[:, 1] - steps[:, 0], unit(area_vectors(sheets.corners[triangles]))
    votes = dot(ways[one], unit(ways[other])) * (0.2 + np.abs(dot(normals[one], normals[other])))
    tally = sparse.coo_array((votes, (owners[one], owners[other])), (count, count)).tocsr()
    tally = sparse.csr_array(tally + tally.T)
    first, second = minimum_spanning_tree(sparse.csr_matrix(-abs(tally))).nonzero()
    differ = np.asarray(tally[first, second]).ravel() > 0 if len(first) else np.zeros(0, bool)
    return facing_alike(count, first, second, differ)
