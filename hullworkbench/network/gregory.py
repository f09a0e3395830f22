"""Gregory patches of four and three sides, worked out together.

Four boundaries and the derivatives across them give each corner two twists, one from either
edge. Gregory's patch blends the two rationally, so that every edge gets its own. On single
cubic edges, this is the bicubic patch whose inner poles are doubled. A three-sided patch has its
left side drawn together into its sharpest corner.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask, cross, dot, unit
from .coons import Corners, gregory_sum, hermite
from .sides import Side, SideTable
from .triangles import THIRDS, quartic_surplus

ENDS = np.array([0.0, 1.0])
LEFT = 2


@dataclass(frozen=True, eq=False)
class Patches:
    table: SideTable
    #: The table's rows for the bottom, the top, the left and the right, each running with u or v.
    rows: Ints
    #: Sides with no plane to keep. They take the twists of the sides beside them.
    is_loose: Mask
    is_quartic: Mask
    #: The free inner poles. A ribbon is a blend of its stroke's two fields, which is linear but
    #: for `swells`, shaped (patch, side, 2 terms, 2 fields). `bulges` move the middle alone.
    swells: Floats
    bulges: Floats

    @classmethod
    def on(cls, cells: list[list[Side]], triangles: str) -> "Patches":
        """Each cell is its bottom, top, left and right, as `arranged` gives them."""
        table = SideTable([side for cell in cells for side in cell])
        rows = np.arange(4 * len(cells)).reshape(-1, 4)
        is_loose = np.array([[side.is_loose for side in cell] for cell in cells])
        is_quartic = (table.starts == table.stops)[rows[:, LEFT]] & (triangles == "quartic")
        swells, bulges = np.zeros((len(cells), 4, 2, 2)), np.zeros((len(cells), 3))
        return cls(table, rows, is_loose, is_quartic, swells, bulges)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, chosen: Ints | Mask) -> "Patches":
        return Patches(self.table, *(getattr(self, own.name)[chosen] for own in fields(self)[1:]))

    @cached_property
    def spans(self) -> Floats:
        return (self.table.stops - self.table.starts)[self.rows]

    @cached_property
    def _ends(self) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """By patch, side and end: points, derivatives along and across, blends and twists."""
        points, across, ahead = self.table.frames(self.rows, ENDS)
        along = ahead * self.spans[..., None, None]
        leaving = np.concatenate([along[:, 2:].swapaxes(1, 2), along[:, :2].swapaxes(1, 2)], axis=1)
        blend = _blend_for(leaving, across, ahead)
        # A true triangle's sides part at the rate that its corner sets.
        spread = (along[:, 1, 0] - along[:, 0, 0])[:, None]
        opening = _blend_for(spread, across[:, :2, 0], ahead[:, :2, 0]) - blend[:, :2, 1]
        swells = self.swells.copy()
        swells[:, :2, 0] += opening * self.is_quartic[:, None, None]
        terms = np.concatenate([blend, swells], axis=2)
        rates = np.array([[-1, 1, 1, -1], [-1, 1, -1, -1]]) @ terms
        across_change, ahead_change = self.table.changes(self.rows, ENDS)
        twists = rates[..., :1] * across + rates[..., 1:] * ahead
        twists += self.spans[..., None, None] * (
            blend[..., :1] * across_change + blend[..., 1:] * ahead_change
        )
        for own, others in ((slice(2, 4), slice(0, 2)), (slice(0, 2), slice(2, 4))):
            twists[:, own] = np.where(
                self.is_loose[:, own, None, None], twists[:, others].swapaxes(1, 2), twists[:, own]
            )
        return points, along, leaving, terms, twists

    @cached_property
    def corners(self) -> Corners:
        points, along, _, _, twists = self._ends
        by_u = [values[:, :2].swapaxes(1, 2) for values in (points, along, twists)]
        return Corners(by_u[0], by_u[1], along[:, 2:], by_u[2], twists[:, 2:])

    @property
    def have_planes(self) -> Mask:
        """Whether each side's stroke has the patch's planes at its ends. A loose one need not."""
        normals = self.table.frames(self.rows, ENDS).normals
        return (np.abs(dot(normals, unit(self._ends[2]))).max(axis=2) < 1e-7) & (self.spans != 0)

    def ribbons(self, axis: int, at: Floats) -> Floats:
        """The points of the two sides along an axis, then their slopes: (patch, 4, at, 3)."""
        _, _, leaving, terms, twists = self._ends
        pair = slice(2 * axis, 2 * axis + 2)
        points, across, ahead = self.table.frames(self.rows[:, pair], at[:, None])
        hump = at * (1 - at)
        weights = (
            np.stack([1 - at, at, hump, hump * (2 * at - 1)], axis=-1)[:, None] @ terms[:, pair]
        )
        slopes = weights[..., :1] * across + weights[..., 1:] * ahead
        if (is_loose := self.is_loose[:, pair]).any():
            cubic = hermite(at)[:, None] @ np.concatenate([leaving, twists], axis=2)[:, pair]
            slopes[is_loose] = cubic[is_loose]
        return np.concatenate([points, slopes], axis=1)

    def grid(self, u: Floats, v: Floats, ribbons: list[Floats] | None = None) -> Floats:
        """The exact patches at every pair of u and v, which may differ from patch to patch."""
        u, v = (np.broadcast_to(at, (len(self), at.shape[-1])) for at in (u, v))
        rows, columns = ribbons or (self.ribbons(0, u), self.ribbons(1, v))
        points = gregory_sum(self.corners, rows, columns, u, v)
        if self.bulges.any():
            hump = (16 * (u * (1 - u))[:, :, None] * (v * (1 - v))[:, None]) ** 2
            points += hump[..., None] * self.bulges[:, None, None]
        if (own := self.is_quartic).any():
            some, thirds = self[own], np.tile(THIRDS, (int(own.sum()), 1))
            slopes = np.concatenate([some.ribbons(axis, thirds)[:, 2:] for axis in (0, 1)], axis=1)
            points[own] += quartic_surplus(some.corners, slopes, u[own], v[own])
        return points

    def sharpest_turns(self) -> Floats:
        """The least cosine between normals an eighteenth of the patch apart."""
        at = np.linspace(0.005, 0.995, 18)
        points = self.grid(at, at)
        # The diagonals of each small square give its normal.
        normals = unit(
            cross(points[:, 1:, 1:] - points[:, :-1, :-1], points[:, :-1, 1:] - points[:, 1:, :-1])
        )
        turns = dot(normals[:, 1:], normals[:, :-1]), dot(normals[:, :, 1:], normals[:, :, :-1])
        return np.minimum(*(cosines.min(axis=(1, 2)) for cosines in turns))


@dataclass(frozen=True, eq=False)
class GregoryPatch:
    """One of many."""

    patches: Patches
    index: int

    def grid(self, u: Floats, v: Floats) -> Floats:
        return self.patches[np.array([self.index])].grid(u, v)[0]


def arranged(sides: list[Side], angles: Floats) -> list[Side]:
    """The sides round a cell as its bottom, top, left and right. u runs along the longer pair."""
    lengths = [abs(side.stop - side.start) for side in sides]
    if len(sides) == 3:
        tip = int(angles.round(6).argmin())
        bottom, right, top = sides[tip:] + sides[:tip]
        left = replace(bottom, stop=bottom.start, is_free=False, is_loose=True, is_joint=False)
    else:
        first = int(lengths[0] + lengths[2] < (lengths[1] + lengths[3]) * (1 - 1e-6))
        bottom, right, top, left = sides[first:] + sides[:first]
    return [bottom, top.reversed(), left.reversed(), right]


def _blend_for(vectors: Floats, across: Floats, ahead: Floats) -> Floats:
    """How much of either field makes up each vector, on a new last axis."""
    normals = cross(ahead, across)
    duals = np.stack([cross(normals, ahead), cross(across, normals)], axis=-2)
    return dot(duals, vectors[..., None, :]) / np.maximum(dot(normals, normals), 1e-300)[..., None]
