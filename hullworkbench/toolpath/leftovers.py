"""How much stock is left on each point of a part: its distance from the nearest pass of a tool."""

from itertools import pairwise

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, Mask, subdivide, unit
from .contact import along_edge
from .samples import Samples
from .tools import Moves, Tool

#: Steeper than this, the side of the tool may come nearer than its end.
STEEP = 0.35
#: Where more than this is left, the tool has not touched, and its nearest pass may be anywhere.
UNTOUCHED = 0.25
BATCH = 50_000


def left_by(samples: Samples, wanted: Mask, tool: Tool, moves: Moves) -> Floats:
    """For the wanted samples. Only likely moves are tried, so it never shows too little."""
    points, normals = samples.mesh.points[wanted], samples.mesh.normals[wanted]
    starts, ends = _steps(moves, tool, points)
    left, middles = np.full(len(points), np.inf), (starts + ends) / 2
    if not len(middles):
        return left
    tree = cKDTree(middles, balanced_tree=False)

    def pass_by(at: Ints, steps: Ints) -> None:
        for first in range(0, len(at), BATCH):
            some, own = at[first : first + BATCH], steps[first : first + BATCH]
            start, way = (points[some] - starts[own]).T, (starts[own] - ends[own]).T
            left[some] = np.minimum(left[some], along_edge(tool, start, way)[0])

    def near(at: Ints, places: Floats, count: int) -> None:
        found = tree.query(places, count, eps=0.02, workers=-1)[1]
        for steps in found.T % len(middles):
            pass_by(at, steps)

    is_steep, lift = np.abs(normals[:, 2]) < STEEP, np.array([0, 0, tool.corner])
    if not samples.is_closed:
        normals = np.where(normals[:, 2:] < 0, -normals, normals)
    out = (tool.radius - tool.corner) * unit(normals * [1, 1, 0]) + tool.corner * normals
    lowest = (
        _Lowest(middles, tool.radius / 4, 5)
        if tool.is_ball
        else _Lowest(middles, tool.radius / 2, 16)
    )
    for side in (1,) if samples.is_closed else (1, -1):
        at = np.flatnonzero((side == 1) | is_steep)
        near(at, points[at] + side * out[at] - lift, 2)
        at = at[is_steep[at] | (left[at] > UNTOUCHED)]
        near(at, points[at] + side * out[at] - lift, 6)
        for steps in lowest.near(points[at] + side * out[at]):
            pass_by(at, steps)
    # A flat end clears a floor from as far off as its radius, past many nearer passes above.
    at = np.flatnonzero(left > (UNTOUCHED if tool.is_ball else 0.005))
    near(at, points[at] - lift, 3)
    for steps in lowest.near(points[at]):
        pass_by(at, steps)
    return left


def _steps(moves: Moves, tool: Tool, points: Floats) -> tuple[Floats, Floats]:
    """The moves in short steps. Of roughing, which is mostly far away, those near the points."""
    counts = np.ceil(2 * moves.lengths[1:] / tool.radius + 1e-9).astype(int)
    tree = None if tool.is_ball else cKDTree(points, balanced_tree=False)
    batches, kept = np.cumsum(counts) // BATCH, []
    for first, last in pairwise([0, *np.flatnonzero(np.diff(batches)) + 1, len(counts)]):
        tips = subdivide(moves.points[first : last + 1], counts[first:last])
        steps = np.array([tips[:-1], tips[1:]])
        if tree:
            found = tree.query(steps[0], eps=1, distance_upper_bound=6 * tool.radius, workers=-1)
            steps = steps[:, np.isfinite(found[0])]
        kept.append(steps)
    starts, ends = np.concatenate(kept, axis=1)
    return starts, ends


class _Lowest:
    """The lowest step of a path in each cell of its plan."""

    def __init__(self, middles: Floats, cell: float, count: int) -> None:
        self._count = count
        keys = np.round(middles[:, :2] / cell).astype(int) @ [2**30, 1]
        order = np.lexsort((middles[:, 2], keys))
        self._steps = order[np.unique(keys[order], return_index=True)[1]]
        self._tree = cKDTree(middles[self._steps, :2], balanced_tree=False)

    def near(self, points: Floats) -> Ints:
        found = self._tree.query(points[:, :2], self._count, workers=-1)[1]
        return self._steps[found.T % len(self._steps)]
