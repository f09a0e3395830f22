"""How much of a rectangle of parameters lies within a patch's trims."""

import numpy as np

from ..nurbs.arrays import Floats, expand, subdivide
from ..nurbs.polyline import signed_area

STRIPS = 200


class Trims:
    def __init__(self, loops: tuple[Floats, ...]) -> None:
        areas = np.array([signed_area(loop) for loop in loops])
        turns = np.sign(areas) * np.where(np.abs(areas) == np.abs(areas).max(), 1, -1)
        self._step = max(np.ptp(loop[:, 0]) for loop in loops) / STRIPS
        steps = []
        for loop, turn in zip(loops, turns, strict=True):
            ring = np.vstack([loop, loop[:1]])[:: -1 if turn < 0 else 1]
            ring = subdivide(ring, (np.abs(np.diff(ring[:, 0])) // self._step + 1).astype(int))
            steps.append(np.stack([ring[:-1], ring[1:]], axis=1))
        segments = np.concatenate(steps)
        segments = segments[segments[:, 0, 0] != segments[:, 1, 0]]
        self._segments = segments[np.argsort(segments[:, :, 0].min(axis=1))]
        self._lefts = self._segments[:, :, 0].min(axis=1)

    def moments(self, boxes: Floats) -> Floats:
        """The area inside and its moments about the middle, with each box as a unit square.

        By Green's theorem: every segment adds or takes away the part of the box beneath it.
        """
        first, stop = np.searchsorted(self._lefts, [boxes[:, 0, 0] - self._step, boxes[:, 1, 0]])
        box, rank = expand(stop - first)
        ends = (self._segments[first[box] + rank] - boxes[box, :1]) / (
            boxes[box, 1:] - boxes[box, :1]
        )
        (u0, v0), (u1, v1) = ends[:, 0].T, ends[:, 1].T
        # Scaling can round a steep segment to an upright one, which has nothing beneath it.
        slope = (v1 - v0) / np.where(u1 == u0, np.inf, u1 - u0)
        left, right = np.minimum(u0, u1).clip(0, 1), np.maximum(u0, u1).clip(0, 1)
        level = np.where(slope == 0, 1e-300, slope)
        kinks = np.sort(
            [left, *np.clip(u0 + (np.array([[0], [1]]) - v0) / level, left, right), right], axis=0
        )
        sums = np.zeros((3, len(box)))
        for node in (0.5 - np.sqrt(1 / 12), 0.5 + np.sqrt(1 / 12)):
            u = kinks[:-1] + node * np.diff(kinks, axis=0)
            height = np.clip(v0 + slope * (u - u0), 0, 1)
            terms = np.array([height, height * (u - 0.5), height * (height - 1) / 2])
            sums += (terms * np.diff(kinks, axis=0) / 2).sum(axis=1)
        return np.column_stack(
            [np.bincount(box, term * np.sign(u0 - u1), len(boxes)) for term in sums]
        )
