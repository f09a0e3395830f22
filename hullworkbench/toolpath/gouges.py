"""Finding the deepest cut into a part, over the whole of every move.

Moves are paired with ever smaller groups of triangles, and a pair is dropped once a plane parts
it by more than the deepest cut so far. On true faces, the triangles that are left are split
until they lie on the surface.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask
from ..nurbs.grid import Grid
from ..nurbs.meshing import lay_grid
from ..parallel import in_parallel
from .contact import away, cross, dot, extent, into_triangle, nearest_share
from .part import Workpiece
from .tools import Box, Tool

#: A depth is right to about this many millimetres.
PRECISION = 0.0007
#: How far the first triangles may lie from their faces.
COARSE = 0.04
MOST_SPLITS = 6
#: Pairs that are worked on at once, and moves that one thread takes.
BATCH, SHARE = 40_000, 6000
#: A triangle's four parts, among its corners and then the middles of its sides.
_QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])


@dataclass(frozen=True, eq=False)
class _Triangles:
    #: By x y z, corner and triangle.
    corners: Floats
    #: By u v, corner and triangle, on the patch that is the owner.
    uv: Floats
    owner: Ints
    #: How far each may lie from the true surface.
    sag: Floats

    def chosen(self, which: Ints) -> "_Triangles":
        corners, uv = self.corners.take(which, axis=2), self.uv.take(which, axis=2)
        return _Triangles(corners, uv, self.owner[which], self.sag[which])

    @cached_property
    def planes(self) -> Floats:
        """Each one's normal that does not point upwards, and how far along that the surface is."""
        down = _down(self.corners)
        return np.vstack([down, dot(down[:, None], self.corners).min(axis=0) - self.sag])


def _down(corners: Floats) -> Floats:
    normal = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normal[2] -= 1e-30
    return _unit(normal * np.where(normal[2] > 0, -1, 1))


@dataclass(frozen=True, eq=False)
class _Groups:
    """One rank of a binary tree. Each group lies in a box that is turned to fit it."""

    centre: Floats
    #: By axis of the box, x y z and group: from the centre to the middle of a side.
    arms: Floats
    #: The normal, turned so that it does not point upwards.
    down: Floats

    @classmethod
    def of(cls, triangles: _Triangles, size: int) -> "_Groups":
        corners = triangles.corners
        firsts = np.arange(0, corners.shape[2], size)

        def each(join: np.ufunc, values: Floats) -> Floats:
            return join.reduceat(values, firsts, axis=-1)

        def spread(values: Floats) -> Floats:
            return np.repeat(values, size, axis=-1)[..., : corners.shape[2]]

        sides = np.roll(corners, -1, axis=1) - corners
        normals = cross(sides[:, 0], sides[:, 1])
        down = each(np.add, normals * np.where(normals[2] > 0, -1, 1))
        down = _unit(down - np.array([[0], [0], [1e-20]]))
        # Long, thin triangles lie side by side, so the longest side gives the box its direction.
        longest = np.take_along_axis(sides, dot(sides, sides).argmax(axis=0)[None, None], 1)[:, 0]
        across = _unit(cross(down, longest[:, firsts] + np.array([[3e-9], [2e-9], [1e-9]])))
        axes = np.array([down, across, _unit(cross(down, across))])
        along = np.array([dot(corners, spread(axis)[:, None]) for axis in axes])
        low = each(np.minimum, along.min(axis=1) - triangles.sag)
        high = each(np.maximum, along.max(axis=1) + triangles.sag)
        centre = (axes * (low + high)[:, None] / 2).sum(axis=0)
        return cls(centre, axes * (high - low)[:, None] / 2, down)


def _unit(vectors: Floats) -> Floats:
    return vectors / np.sqrt(dot(vectors, vectors) + 1e-300)


@dataclass(frozen=True, eq=False)
class Cuts:
    """For each move: how deep it cuts, where its tip is then, and the point of the part it cuts.

    Only the deepest is sure to be there, and those that are deeper than was asked for.
    """

    depths: Floats
    tips: Floats
    spots: Floats


class Skin:
    """The surface of a part, made ready for measuring."""

    def __init__(self, part: Workpiece, region: Box, margin: float) -> None:
        self._patches = [p for p in part.pieces if region.may_reach(p.surface.poles, margin)]
        facets = np.concatenate([part.facets, part.tabs])
        corners, uv, owner = [facets], [facets[..., :2]], [np.full(len(facets), -1)]
        for index, patch in enumerate(self._patches):
            grid = lay_grid(patch, COARSE)
            # Splitting follows the surface but not its trims, so those are fine from the start.
            mesh = Grid(patch, grid.u, grid.v, grid.points, grid.normals, 0, PRECISION).mesh()
            corners.append(mesh.corners)
            uv.append(mesh.uv[mesh.triangles])
            owner.append(np.full(len(mesh.triangles), index))
        owners = np.concatenate(owner)
        every = _Triangles(np.concatenate(corners).T, np.concatenate(uv).T, owners, 0.0 * owners)
        every = replace(every, sag=(1.4 * self._bows(every)[2] + COARSE / 20) * (owners >= 0))
        self.triangles = every.chosen(_in_tree_order(every.corners.mean(axis=1)))
        ranks = range(0, int(max(len(owners) - 1, 1)).bit_length() + 2, 2)
        self.ranks = [_Groups.of(self.triangles, 2**rank) for rank in ranks if len(owners)]

    def cuts(self, tool: Tool, starts: Floats, ends: Floats, least: float, sure: float) -> Cuts:
        """Depths under `least` are of no interest, and all those over `sure` are wanted."""
        search = _Search(self, tool, starts.T.copy(), (ends - starts).T.copy(), least, sure)
        moves = np.arange(len(starts) if self.ranks else 0)
        # A few moves from all over set the mark that the others must beat.
        search.run(moves[::50])
        rest = np.delete(moves, np.s_[::50])
        in_parallel(search.run, np.array_split(rest, len(rest) // SHARE + 1))
        return search.found

    def _bows(self, triangles: _Triangles) -> tuple[Floats, Floats, Floats]:
        """The middles of the sides on the true surface, their u and v, and the sag they show."""
        corners, uv = triangles.corners, triangles.uv
        sides, halves = np.roll(corners, -1, axis=1) - corners, (uv + np.roll(uv, -1, axis=1)) / 2
        middles, is_border = corners + sides / 2, np.zeros(corners.shape[1:], bool)
        for owner in np.unique(triangles.owner[triangles.owner >= 0]):
            own, surface = np.flatnonzero(triangles.owner == owner), self._patches[owner].surface
            at = halves[..., own].reshape(2, -1).T
            middles[..., own] = surface.points(at).T.reshape(3, 3, -1)
            (left, front), (right, back) = surface.domain
            u, v = at.T
            is_border[:, own] = ((u == left) | (u == right) | (v == front) | (v == back)).reshape(
                3, -1
            )
        bows = middles - corners
        bows -= sides * dot(bows, sides) / (dot(sides, sides) + 1e-30)
        whole = np.sqrt(dot(bows, bows))
        # A side that bows along the surface only passes ground to the triangle beside it.
        lifts = np.abs(dot(bows, _down(corners)[:, None])) + whole**2
        return middles, halves, np.where(is_border, whole, np.minimum(lifts, whole)).max(axis=0)

    def split(self, triangles: _Triangles) -> _Triangles:
        """Four for each, with their new corners on the true surface."""
        corners, uv = triangles.corners, triangles.uv
        middles, halves, sag = self._bows(triangles)
        # A quarter sags a quarter as much. The rest allows for a surface that bends to and fro.
        sag = np.maximum(0.36 * sag, triangles.sag / 16)

        def quarters(old: Floats, new: Floats) -> Floats:
            return np.hstack([old, new])[:, _QUARTERS.T].reshape(len(old), 3, -1)

        return _Triangles(
            quarters(corners, middles),
            quarters(uv, halves),
            np.tile(triangles.owner, 4),
            np.tile(sag, 4),
        )


def _in_tree_order(centres: Floats) -> Ints:
    """So that each run of a power of two lies close together."""
    order = np.arange(centres.shape[1])
    size = 1 << int(max(len(order) - 1, 1)).bit_length()
    while size > 2 and len(order):
        group, at = np.arange(len(order)) // size, centres[:, order]
        firsts = np.arange(0, len(order), size)
        low, high = (join.reduceat(at, firsts, axis=1) for join in (np.minimum, np.maximum))
        axis, index = (high - low).argmax(axis=0)[group], np.arange(len(order))
        share = (at[axis, index] - low[axis, group]) / ((high - low)[axis, group] * 1.01 + 1e-9)
        order, size = order[np.argsort(group + share)], size // 2
    return order


class _Search:
    def __init__(
        self, skin: Skin, tool: Tool, starts: Floats, ways: Floats, least: float, sure: float
    ) -> None:
        self._skin, self._tool, self._starts, self._ways = skin, tool, starts, ways
        self._deepest, self._sure = least, sure
        self.found = Cuts(np.full(starts.shape[1], float(least)), starts.T.copy(), starts.T.copy())

    def run(self, moves: Ints) -> None:
        pending = [(len(self._skin.ranks) - 1, moves, np.zeros(len(moves), int))][: len(moves)]
        while pending:
            rank, moves, groups = pending.pop()
            is_near = self._may_cut_group(moves, self._skin.ranks[rank], groups)
            moves, groups = moves[is_near], groups[is_near]
            if not rank:
                self._measure(moves, self._skin.triangles, groups, MOST_SPLITS)
                continue
            moves, groups = np.repeat(moves, 4), (4 * groups[:, None] + np.arange(4)).ravel()
            exists = groups < self._skin.ranks[rank - 1].centre.shape[1]
            pending += [(rank - 1, *pair) for pair in _batches(moves[exists], groups[exists])]

    def _mark(self, moves: Ints) -> Floats:
        """The depth that a pair must be able to pass, to be worth a closer look."""
        return np.maximum(min(self._deepest, self._sure), self.found.depths[moves]) + PRECISION

    def _reach(self, directions: Floats, way: Floats) -> Floats:
        """How far the tool gets in each direction, from where its tip starts."""
        return extent(self._tool, directions) + np.maximum(dot(directions, way), 0)

    def _towards(self, points: Floats, way: Floats) -> Floats:
        return away(self._tool, points - nearest_share(self._tool, points, way) * way)

    def _may_cut_group(self, moves: Ints, rank: _Groups, groups: Ints) -> Mask:
        way, arms = self._ways.take(moves, axis=1), rank.arms.take(groups, axis=2)
        centre = rank.centre.take(groups, axis=1) - self._starts.take(moves, axis=1)
        most = np.full(len(moves), np.inf)
        for direction in (self._towards(centre, way), rank.down.take(groups, axis=1)):
            nearest = dot(centre, direction) - sum(np.abs(dot(arm, direction)) for arm in arms)
            most = np.minimum(most, self._reach(direction, way) - nearest)
        return most > self._mark(moves)

    def _measure(self, moves: Ints, triangles: _Triangles, which: Ints, splits: int) -> None:
        way, start = self._ways.take(moves, axis=1), self._starts.take(moves, axis=1)
        plane, mark = triangles.planes.take(which, axis=1), self._mark(moves)
        near = np.flatnonzero(self._reach(plane, way) + dot(start, plane) - plane[3] > mark)
        moves, which, way, mark = moves[near], which[near], way.take(near, axis=1), mark[near]
        corners = triangles.corners.take(which, axis=2) - start.take(near, axis=1)[:, None]
        direction, sag = self._towards(corners.sum(axis=1) / 3, way), triangles.sag[which]
        most = self._reach(direction, way) - dot(corners, direction[:, None]).min(axis=0)
        near = np.flatnonzero(most + sag > mark)
        is_flat = (sag[near] <= PRECISION) | (splits == 0)
        # Where there are deep cuts, a rough measure of one prunes the most.
        is_told = is_flat | (self._deepest > self._sure)
        told = near[is_told]
        if len(told):
            depths, shares, spots = into_triangle(self._tool, corners[..., told], way[:, told])
            least = depths - np.where(is_flat[is_told], 0, sag[told])
            self._note(moves[told], least, shares, spots)
            is_done = depths + sag[told] <= self._mark(moves[told])
            is_flat[is_told] |= is_done | (sag[told] < (depths - self._sure) / 200)
        near = near[~is_flat]
        if len(near):
            coarse, number = np.unique(which[near], return_inverse=True)
            fine = self._skin.split(triangles.chosen(coarse))
            parts = (number[:, None] + len(coarse) * np.arange(4)).ravel()
            for some, own in _batches(np.repeat(moves[near], 4), parts):
                self._measure(some, fine, own, splits - 1)

    def _note(self, moves: Ints, depths: Floats, shares: Floats, spots: Floats) -> None:
        order = np.argsort(depths)
        order = order[depths[order] > self.found.depths[moves[order]]]
        moves = moves[order]
        tips = self._starts[:, moves] + shares[order] * self._ways[:, moves]
        self.found.depths[moves] = depths[order]
        self.found.tips[moves], self.found.spots[moves] = tips.T, (tips + spots[:, order]).T
        self._deepest = max(self._deepest, float(depths.max()))


def _batches(moves: Ints, others: Ints) -> Iterator[tuple[Ints, Ints]]:
    for first in range(0, len(moves), BATCH):
        yield moves[first : first + BATCH], others[first : first + BATCH]
