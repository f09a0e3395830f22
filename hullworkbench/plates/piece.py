"""A part of the shell as triangles on its true faces, and cutting it in two.

Faces are not welded. Where their borders lie within a gap of each other, they are in contact.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, Mask, dot, norm
from ..nurbs.grid import offset_points
from ..nurbs.mesh import Mesh, area_vectors
from ..nurbs.patch import Patch

MIRROR = np.array([1.0, -1, 1])
#: Gives each point's distance from a cut, with a sign for its side.
Height = Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class Faces:
    patches: list[Patch]
    #: How far the triangles may lie from the faces, and the widest gap between two that meet.
    deflection: float
    gap: float
    #: For each two patches, whether one plate may run across from one to the other.
    joins: Mask
    #: For each patch, whether it is a strip that is bent from its neighbour.
    is_flange: Mask

    def each(self, owners: Ints) -> Iterator[tuple[Patch, Mask]]:
        for owner in np.unique(owners):
            yield self.patches[owner], owners == owner

    def at(self, owners: Ints, uv: Floats) -> tuple[Floats, Floats]:
        """Exact points and normals."""
        points, normals = np.empty((2, len(uv), 3))
        for patch, own in self.each(owners):
            points[own], normals[own] = offset_points(patch, uv[own], 0.0)
        return points, normals


class Edges(NamedTuple):
    #: The two triangles beside each inner edge, and its two points.
    beside: Ints
    inner: Ints
    #: The triangle of each edge that has only one, and its points as that triangle runs.
    holders: Ints
    outer: Ints


@dataclass(frozen=True, eq=False)
class Piece:
    faces: Faces
    mesh: Mesh
    #: The patch of each point.
    owners: Ints

    @cached_property
    def areas(self) -> Floats:
        """Of the surface over each triangle, which is larger the more its normals spread."""
        normals = self.mesh.normals[self.mesh.triangles]
        spread = ((normals - np.roll(normals, 1, axis=1)) ** 2).sum(axis=(1, 2))
        return norm(area_vectors(self.mesh.corners)) * (1 + np.minimum(spread, 1) / 48)

    @cached_property
    def point_areas(self) -> Floats:
        thirds = np.repeat(self.areas / 3, 3)
        return np.bincount(self.mesh.triangles.ravel(), thirds, len(self.owners))

    @cached_property
    def area(self) -> float:
        return float(self.areas.sum())

    @cached_property
    def middle(self) -> Floats:
        return self.point_areas @ self.mesh.points / self.area

    @cached_property
    def facing(self) -> Floats:
        """The mean normal, which is shorter the more the piece is bent."""
        return self.point_areas @ self.mesh.normals / self.area

    @cached_property
    def edges(self) -> Edges:
        starts = self.mesh.triangles.astype(np.int64)
        ends = np.column_stack([starts.ravel(), starts[:, [1, 2, 0]].ravel()])
        keys = np.minimum(*ends.T) * len(self.owners) + np.maximum(*ends.T)
        order = np.argsort(keys)
        twice = np.flatnonzero(np.diff(keys[order]) == 0)
        once = np.delete(order, np.concatenate([twice, twice + 1]))
        beside = np.column_stack([order[twice], order[twice + 1]]) // 3
        return Edges(beside, ends[order[twice]], once // 3, ends[once])

    @cached_property
    def meetings(self) -> Ints:
        """Pairs of outer edges: one, and the nearest that runs beside its middle."""
        outer = self.edges.outer
        starts, ends = self.mesh.points[outer].swapaxes(0, 1)
        lengths = norm(ends - starts)
        rows = np.flatnonzero(lengths > self.faces.deflection / 100)
        if len(rows) < 2:
            return np.empty((0, 2), int)
        middles = (starts + ends)[rows] / 2
        ways = (ends - starts) / np.maximum(lengths, 1e-300)[:, None]
        near = rows[cKDTree(middles).query(middles, min(8, len(rows)))[1]]
        towards = middles[:, None] - starts[near]
        along, turn = dot(towards, ways[near]), dot(ways[rows, None], ways[near])
        gaps = norm(towards - along[..., None] * ways[near])
        is_own = self.owners[outer[rows, :1]] == self.owners[outer[near, 0]]
        # A closed face meets itself, but then with no gap to speak of.
        widest = np.where(is_own, self.faces.deflection / 10 * (turn < 0), self.faces.gap)
        is_beside = (along > 0) & (along < lengths[near]) & (np.abs(turn) > 0.9) & (gaps < widest)
        best = np.where(is_beside, gaps, np.inf).argmin(axis=1)
        return np.column_stack([rows, near[np.arange(len(rows)), best]])[is_beside.any(axis=1)]

    @cached_property
    def contacts(self) -> tuple[Ints, Ints, Floats]:
        """Triangles that one plate may run across, their edge's points, and its length."""
        edges, met = self.edges, self.meetings
        met = met[self.faces.joins[tuple(self.owners[edges.outer[met, 0]].T)]]
        ends = np.concatenate([edges.inner, edges.outer[met[:, 0]]])
        lengths = norm(self.mesh.points[ends[:, 0]] - self.mesh.points[ends[:, 1]])
        # Two faces' borders are found from both sides.
        lengths[len(edges.inner) :] /= 2
        return np.concatenate([edges.beside, edges.holders[met]]), ends, lengths

    @cached_property
    def loops(self) -> list[Ints]:
        """The points round each patch's share of it, with the first again at the end."""
        following = defaultdict(list)
        for start, end in self.edges.outer.tolist():
            following[start].append(end)
        loops = []
        for first in list(following):
            loop = [first]
            while following[loop[-1]] and (len(loop) == 1 or loop[-1] != first):
                loop.append(following[loop[-1]].pop())
            loops += [np.array(loop)] if len(loop) > 3 else []
        return loops

    def only(self, triangles: Mask | Ints) -> "Piece":
        used, corners = np.unique(self.mesh.triangles[triangles], return_inverse=True)
        mesh = self.mesh
        part = Mesh(mesh.points[used], mesh.normals[used], mesh.uv[used], corners.reshape(-1, 3))
        return Piece(self.faces, part, self.owners[used])

    def mirrored(self) -> "Piece":
        """Its triangles only: the faces stay where they are."""
        mesh = self.mesh
        points, normals = mesh.points * MIRROR, mesh.normals * MIRROR
        return replace(self, mesh=Mesh(points, normals, mesh.uv, mesh.triangles[:, ::-1]))

    def parts(self) -> list["Piece"]:
        return self._by_label(groups(self.contacts[0], len(self.mesh.triangles)))

    def split(
        self, height: Height, narrowest: float, reaches: Callable[[Floats], Mask] | None = None
    ) -> list["Piece"]:
        """The parts on the two sides of a cut, which exists only at the points that it `reaches`.

        A part that would be narrower than `narrowest` stays with its neighbour across the cut.
        """
        heights = height(self.mesh.points)
        heights[np.abs(heights) < self.faces.deflection / 5] = 0
        if heights.min() >= 0 or heights.max() <= 0:
            return [self]
        cut, heights = self._with_edges_at(height, heights)
        is_above = heights[cut.mesh.triangles].sum(axis=1) > 0
        pairs, ends, lengths = cut.contacts
        is_cut = is_above[pairs[:, 0]] != is_above[pairs[:, 1]]
        if reaches and is_cut.any():
            is_cut[is_cut] = reaches(cut.mesh.points[ends[is_cut]].mean(axis=1))
        labels = groups(pairs[~is_cut], len(is_above))
        areas, across = np.bincount(labels, cut.areas), labels[pairs[is_cut]]
        for label in np.argsort(areas):
            beside = (across == label).sum(axis=1) == 1
            shared = np.bincount(across[beside].sum(axis=1) - label, lengths[is_cut][beside], 1)
            if areas[label] < max(0.999 * narrowest, self.faces.deflection) * shared.sum():
                other = shared.argmax()
                areas[other] += areas[label]
                labels[labels == label], across[across == label] = other, other
        return [self] if np.ptp(labels) == 0 else cut._by_label(labels)

    def _by_label(self, labels: Ints) -> list["Piece"]:
        order = np.argsort(labels, kind="stable")
        sets = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)
        least = self.faces.deflection**2
        return [self.only(own) for own in sets if self.areas[own].sum() > least]

    def _with_edges_at(self, height: Height, heights: Floats) -> tuple["Piece", Floats]:
        """With new points and edges where the height is zero."""
        mesh, count = self.mesh, len(heights)
        signs = np.sign(heights).astype(np.int8)[mesh.triangles]
        crosses = signs * signs[:, [1, 2, 0]] < 0
        is_hit = crosses.any(axis=1)
        hit, crosses = mesh.triangles[is_hit].astype(np.int64), crosses[is_hit]
        after = hit[:, [1, 2, 0]]
        keys = np.minimum(hit, after) * count + np.maximum(hit, after)
        crossed, ranks = np.unique(keys[crosses], return_inverse=True)
        new = np.zeros_like(hit)
        new[crosses] = count + ranks
        ends = np.array(np.divmod(crossed, count))
        uv, points, normals = self._zeros(height, ends, heights[ends])
        # Each is turned so that its odd edge, the only one crossed or not crossed, is b to c.
        is_one = crosses.sum(axis=1) == 1
        turn = ((crosses == is_one[:, None]).argmax(axis=1)[:, None] + np.arange(-1, 2)) % 3
        a, b, c = np.take_along_axis(hit, turn, axis=1).T
        ab, bc, ca = np.take_along_axis(new, turn, axis=1).T
        triangles = [mesh.triangles[~is_hit]]
        triangles += [np.column_stack(three)[is_one] for three in ((a, b, bc), (a, bc, c))]
        triangles += [
            np.column_stack(three)[~is_one] for three in ((a, ab, ca), (ab, b, c), (ab, c, ca))
        ]
        cut = Mesh(
            np.vstack([mesh.points, points]),
            np.vstack([mesh.normals, normals]),
            np.vstack([mesh.uv, uv]),
            np.vstack(triangles),
        )
        owners = np.concatenate([self.owners, self.owners[ends[0]]])
        return Piece(self.faces, cut, owners), np.concatenate([heights, np.zeros(len(uv))])

    def _zeros(self, height: Height, ends: Ints, heights: Floats) -> tuple[Floats, Floats, Floats]:
        """Where the true surface over each edge meets the cut, by false position."""
        bounds, owners, rows = self.mesh.uv[ends], self.owners[ends[0]], np.arange(ends.shape[1])
        for _ in range(6):
            share = heights[0] / (heights[0] - heights[1])
            uv = bounds[0] + share[:, None] * (bounds[1] - bounds[0])
            points, normals = self.faces.at(owners, uv)
            found = height(points) if len(points) else share
            if np.abs(found).max(initial=0) < self.faces.deflection / 50:
                break
            end = (found * heights[0] <= 0).astype(int)
            bounds[end, rows], heights[end, rows] = uv, found
        return uv, points, normals


def groups(pairs: Ints, count: int) -> Ints:
    """For each of `count` items, the number of the group that the pairs tie it into."""
    graph = coo_array((np.ones(len(pairs), bool), tuple(pairs.T)), (count, count))
    return connected_components(graph, directed=False)[1]


def cut_by_planes(piece: Piece, normal: Floats, levels: Floats, narrowest: float) -> list[Piece]:
    """The middle plane goes first, so that the rest have less to cut."""
    heights = piece.mesh.points @ normal
    levels = np.sort(levels[(levels > heights.min()) & (levels < heights.max())])
    if not len(levels):
        return [piece]
    half = len(levels) // 2
    parts = piece.split(lambda points: points @ normal - levels[half], narrowest)
    rest = np.delete(levels, half)
    return [own for part in parts for own in cut_by_planes(part, normal, rest, narrowest)]
