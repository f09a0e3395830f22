"""The edges that plates share: their lengths on each side, and marks to match them by."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Mask, dot, norm, subdivide
from ..nurbs.polyline import arc_lengths, signed_area
from .plate import Plate

#: The most between two match marks, in millimetres.
MARK_SPACING = 2000.0


class Side(NamedTuple):
    plate: Plate
    #: Along the joint on the flat plate, and on the hull.
    flat_length: float
    formed_length: float
    #: On the flat plate: the joint's line, its match marks, and the way inwards from each.
    line: Floats
    marks: Floats
    inwards: Floats


class Joint(NamedTuple):
    number: int
    sides: tuple[Side, Side]


class _Rim:
    def __init__(self, plate: Plate) -> None:
        self.plate, mesh = plate, plate.mesh
        both = np.hstack([mesh.points, plate.flat_points])[plate.rim]
        chords, turns = (norm(np.diff(of[plate.rim], axis=0)) for of in (mesh.points, mesh.normals))
        arcs = np.concatenate([[0], np.cumsum(chords * (1 + np.minimum(turns, 0.3) ** 2 / 24))])
        rows = np.column_stack([both, arcs, arc_lengths(both[:, 3:])])
        #: Points of the hull, the same when flat, and the way round on each.
        self.rows = subdivide(rows, (chords * 100 // arcs[-1] + 1).astype(int))
        self.points, self.length = self.rows[:, :3], arcs[-1]
        self._tree = cKDTree((self.points[1:] + self.points[:-1]) / 2)
        self._turn = np.sign(signed_area(both[:, 3:]))

    def may_touch(self, points: Floats, gap: float) -> Mask:
        return np.isfinite(
            self._tree.query(points, distance_upper_bound=self.length / 190 + gap)[0]
        )

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """How far round it each point is, and how far from it."""
        near = self._tree.query(points, 4)[1]
        ways, towards = (
            self.points[near + 1] - self.points[near],
            points[:, None] - self.points[near],
        )
        shares = (dot(towards, ways) / (dot(ways, ways) + 1e-300)).clip(0, 1)
        gaps = norm(towards - shares[..., None] * ways)
        best = np.arange(len(points)), gaps.argmin(axis=1)
        return np.interp((near + shares)[best], np.arange(len(self.rows)), self.rows[:, 5]), gaps[
            best
        ]

    def at(self, arcs: Floats) -> Floats:
        return np.array(
            [np.interp(arcs % self.length, self.rows[:, 5], of) for of in self.rows.T]
        ).T

    def side(self, points: Floats, marks: Floats) -> Side:
        arcs = np.unwrap(self.locate(points)[0], period=self.length)
        around = np.unwrap(self.at(arcs)[:, 6], period=self.rows[-1, 6])
        at = self.locate(marks)[0]
        here, ahead, behind = np.split(self.at(np.concatenate([at, at + 1, at - 1]))[:, 3:5], 3)
        ways = (ahead - behind) / np.maximum(norm(ahead - behind), 1e-9)[:, None]
        lengths = float(np.ptp(around)), float(np.ptp(arcs))
        return Side(
            self.plate, *lengths, self.at(arcs)[:, 3:5], here, self._turn * ways[:, ::-1] * [-1, 1]
        )


def find_joints(plates: list[Plate]) -> list[Joint]:
    """Each side is measured along its own plate's edge."""
    rims, gap = [_Rim(plate) for plate in plates], plates[0].piece.faces.gap
    lows, highs = (np.array([end(rim.points, axis=0) for rim in rims]) for end in (np.min, np.max))
    joints: list[Joint] = []
    for index, one in enumerate(rims):
        touches = ((lows - gap < highs[index]) & (highs + gap > lows[index])).all(axis=1)
        for other in (rims[at] for at in np.flatnonzero(touches) if at > index):
            for start, stop in _shared(one, other, gap):
                points = one.at(np.linspace(start, stop, 33))[:, :3]
                count = max(int(np.ceil((stop - start) / MARK_SPACING)), 2)
                marks = one.at(start + (stop - start) * (np.arange(count) + 0.5) / count)[:, :3]
                joints.append(
                    Joint(len(joints) + 1, (one.side(points, marks), other.side(points, marks)))
                )
    return joints


def _shared(one: _Rim, other: _Rim, gap: float) -> list[tuple[float, float]]:
    """From where to where round one rim the other runs beside it."""
    theirs, ours = one.may_touch(other.points, gap), other.may_touch(one.points, gap)
    if min(theirs.sum(), ours.sum()) < 1 or theirs.sum() + ours.sum() < 4:
        return []
    arcs, gaps = one.locate(other.points[theirs])
    own = other.locate(one.points[ours])[1]
    if (gaps < gap).sum() + (own < gap).sum() < 3:
        return []
    # Round a corner, a point or two are within the widest gap but further than the joint's own.
    near = min(4 * np.percentile(np.concatenate([gaps[gaps < gap], own[own < gap]]), 75), gap)
    near = max(near, 1.5 * one.plate.piece.faces.deflection)
    at = np.unique(np.concatenate([arcs[gaps < near], one.rows[ours, 5][own < near]]) % one.length)
    if len(at) < 2:
        return []
    breaks = np.flatnonzero(np.diff(at, append=at[0] + one.length) > 0.04 * one.length)
    if not len(breaks):
        return [(0.0, one.length)]
    starts, stops = at[(breaks + 1) % len(at)], at[np.roll(breaks, -1)]
    stops = np.where(stops < starts, stops + one.length, stops)
    return [
        (start, stop) for start, stop in zip(starts, stops, strict=True) if stop - start > 3 * gap
    ]
