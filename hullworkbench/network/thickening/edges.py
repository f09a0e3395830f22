"""Where the corners and edges go: to where they are at the right height over all their faces."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, cross, dot, norm, unit
from ...nurbs.curve import Curve
from ...progress import report
from ...units import MM, place
from ..splines import Fitter
from .topology import Edge, Face, Shell, Use

MOST_ROUNDS = 14
MOST_SPANS = 250
#: Faces that differ in direction by less than about this, in radians, are taken as tangent.
TANGENT = 2e-3
#: In thicknesses: how far a mitre may stand out from a knife edge.
LONGEST_MITRE = 4.0
#: In thicknesses: the stretch of an edge that gives way to its corner.
CORNER = 2.0
#: An edge that must go aside to its corner does so over this many times as far.
TAPER = 12
NOTHING = np.empty(0)


@dataclass(frozen=True, eq=False)
class MovedEdge:
    #: A cubic spline from 0 to 1.
    curve: Curve
    at: Floats
    #: Where its points at `at` lie over each of its faces.
    feet: dict[Use, Floats]


def move_edges(
    shell: Shell, heights: dict[Face, float], tolerance: float
) -> tuple[dict[Edge, MovedEdge], Floats]:
    """And the moved vertices. A face that is not in `heights` is left off, and stays put."""
    movers = [_Mover(edge, heights) for edge in shell.edges]
    around = defaultdict(list)
    for mover in movers:
        for end in (0, -1):
            around[mover.edge.ends[end]].append((mover, end))
    vertices = shell.vertices.copy()
    for vertex, ends in around.items():
        vertices[vertex] = _moved_vertex(vertices[vertex], ends, heights, tolerance)
        uses = [(use.face, use.uv[[end]]) for mover, end in ends for use in mover.edge.uses]
        vertices[vertex] = _on_trimmed(vertices[[vertex]], uses, heights)[0]
    moved = {}
    for done, mover in enumerate(movers):
        report("Moving the edges", 0.3 * done / len(movers))
        if any(use.face in heights for use in mover.edge.uses):
            moved[mover.edge] = mover.fitted(vertices[list(mover.edge.ends)], tolerance)
    return moved, vertices


def _moved_vertex(
    point: Floats, ends: list[tuple["_Mover", int]], heights: dict[Face, float], tolerance: float
) -> Floats:
    starts = list(
        {use.face: use.uv[[end]] for mover, end in ends for use in mover.edge.uses}.items()
    )
    found, _, miss = _settled(point[None], starts, heights)
    thickness = ends[0][0].thickness
    if miss[0] <= tolerance and norm(found[0] - point) <= LONGEST_MITRE * thickness:
        return found[0]
    # Where faces come to a knife's point, their normals say nothing. The edges beside it do.
    shifts, is_open = [], []
    for mover, end in ends:
        inset = min(CORNER * thickness, mover.length / 3)
        _, tangents, at = mover.frames(np.array([mover.length - inset if end else inset]))
        mitres, gapes = mover.mitres(tangents, at)
        shifts.append(mitres[0])
        is_open.append(gapes[0])
    longest = int(norm(np.array(shifts)).argmax())
    guess = point + unit(np.sum(shifts, axis=0)) * norm(shifts[longest])
    if is_open[longest] and norm(shifts[longest]) > 0.99 * LONGEST_MITRE * thickness:
        return point + np.mean(shifts, axis=0) if miss[0] > thickness / 2 else guess
    other, _, other_miss = _settled(guess[None], starts, heights)
    if min(miss[0], other_miss[0]) > thickness / 2:
        return point + np.mean(shifts, axis=0)
    return found[0] if miss[0] <= other_miss[0] + tolerance else other[0]


def _settled(
    points: Floats,
    starts: list[tuple[Face, Floats]],
    heights: dict[Face, float],
    tangents: Floats | None = None,
) -> tuple[Floats, list[Floats], Floats]:
    """By Newton's method, with the least move. Along an edge, that is square to its tangent.

    Gives the points, their feet on each face, and how far each is from its heights.
    """
    feet, reach = [uv.copy() for _, uv in starts], max(map(abs, heights.values()))
    points, left, moving = points.copy(), np.zeros(len(points)), np.arange(len(points))
    # A trimmed face cannot give way at its border, as a whole one can.
    weights = np.array([1e3 if face.patch.loops else 1.0 for face, _ in starts])
    for _ in range(15):
        found = [
            face.feet(points[moving], uv[moving])
            for (face, _), uv in zip(starts, feet, strict=True)
        ]
        for uv, own in zip(feet, found, strict=True):
            uv[moving] = own[0]
        misses = np.column_stack(
            [heights.get(face, 0.0) - own[1] for (face, _), own in zip(starts, found, strict=True)]
        )
        left[moving], normals = np.abs(misses).max(axis=1), np.stack([own[2] for own in found], 1)
        if tangents is not None:
            ahead = tangents[moving, None]
            normals = normals - dot(normals, ahead)[..., None] * ahead
        normals, misses = normals * weights[:, None], misses * weights
        system = normals.swapaxes(1, 2) @ normals + TANGENT**2 * np.eye(3)
        steps = np.linalg.solve(system, normals.swapaxes(1, 2) @ misses[..., None])[..., 0]
        points[moving] += steps * np.minimum(1, 10 * reach / (norm(steps) + 1e-30))[:, None]
        if not len(moving := moving[norm(steps) > 1e-4 * reach]):
            break
    return points, feet, left


def _on_trimmed(
    points: Floats, starts: list[tuple[Face, Floats]], heights: dict[Face, float]
) -> Floats:
    trimmed = [(face, uv) for face, uv in starts if face.patch.loops]
    return _settled(points, trimmed, heights)[0] if trimmed else points


class _Mover:
    def __init__(self, edge: Edge, heights: dict[Face, float]) -> None:
        self.edge, self.heights, self.length = edge, heights, float(edge.lengths[-1])
        self.height = next(iter(heights.values()))
        self.thickness = abs(self.height)
        self._lengths = make_interp_spline(edge.at, edge.lengths)

    def _parameters(self, along: Floats) -> Floats:
        at = np.interp(along, self.edge.lengths, self.edge.at)
        for _ in range(3):
            step = (along - self._lengths(at)) / np.maximum(self._lengths(at, 1), 1e-30)
            at = (at + step.clip(*np.ptp(self.edge.at) * np.array([-0.01, 0.01]))).clip(
                *self.edge.at[[0, -1]]
            )
        return at

    def frames(self, along: Floats) -> tuple[Floats, Floats, Floats]:
        """Points, tangents and parameters at distances along the edge, which goes on straight."""
        edge, within = self.edge, along.clip(0, self.length)
        at = self._parameters(within)
        tangents = unit(edge.curve.derivatives(at + 1e-9 * (edge.at.mean() - at)))
        return edge.curve.points(at) + (along - within)[:, None] * tangents, tangents, at

    def mitres(self, tangents: Floats, at: Floats) -> tuple[Floats, np.ndarray]:
        """The move if the faces were flat, and whether the moved faces part there or overlap."""
        uses = [use for use in self.edge.uses if use.face in self.heights] or self.edge.uses
        normals = np.array([use.face.normals(use.uv_at(at)) for use in uses])
        ways = [use.face.outwards * (1 if use.is_forward else -1) for use in uses]
        inwards = cross(normals, tangents) * np.reshape(ways, (-1, 1, 1))
        if len(uses) == 1:
            return self.height * normals[0], np.zeros(len(at), bool)
        is_convex = dot(normals[1], inwards[0]) < 0.05
        middles = unit(
            normals.sum(axis=0) - np.where(is_convex, 1, -1)[:, None] * inwards.sum(axis=0)
        )
        stretch = 1 / np.maximum(dot(middles, normals[0]), 1 / LONGEST_MITRE)
        return self.height * stretch[:, None] * middles, is_convex == (self.height > 0)

    def moved(self, along: Floats) -> tuple[Floats, list[Floats]]:
        points, tangents, at = self.frames(along)
        mitres, gapes = self.mitres(tangents, at)
        starts = [(use.face, use.uv_at(at)) for use in self.edge.uses]
        found, feet, misses = _settled(points + mitres, starts, self.heights, tangents)
        is_long = norm(found - points) > LONGEST_MITRE * self.thickness
        is_cut = (gapes & is_long) | (misses > self.thickness / 10)
        found[is_cut] = (points + mitres)[is_cut]
        for (_, start), uv in zip(starts, feet, strict=True):
            uv[is_cut] = start[is_cut]
        return found, feet

    def fitted(self, ends: Floats, tolerance: float) -> MovedEdge:
        reaches = self._reaches(ends)
        length = float(np.ptp(reaches))
        breaks: Floats = np.linspace(0, 1, 3)
        for _ in range(MOST_ROUNDS):
            fitter = Fitter(breaks, NOTHING, np.array([0.0, 1.0]))
            along = self._spread(reaches, fitter.at)
            points, feet = self.moved(along)
            # A corner also answers to faces that this edge does not touch, so it may lie aside.
            for end in (0, -1):
                aside = ends[end] - points[end]
                width = min(max(CORNER * self.thickness, TAPER * float(norm(aside))), length / 2)
                points += np.outer(fading(np.abs(along - along[end]) / width), aside)
            faces = [use.face for use in self.edge.uses]
            points = _on_trimmed(points, list(zip(faces, feet, strict=True)), self.heights)
            is_missed = (fitter.misses(points) > tolerance) & (
                np.gradient(along) > self.thickness / 10
            )
            finer = fitter.halved(is_missed, 1e-6)
            if len(finer) == len(breaks) or len(breaks) > MOST_SPANS:
                break
            breaks = finer
        poles = fitter.poles(points)
        poles[[0, -1]] = ends
        curve = Curve(fitter.knots, poles)
        found = {
            use: use.face.feet(curve.points(fitter.at), uv)[0]
            for use, uv in zip(self.edge.uses, feet, strict=True)
        }
        return MovedEdge(curve, fitter.at, found)

    def _spread(self, reaches: Floats, shares: Floats) -> Floats:
        """Distances in step with the edge's parameter, so that a face keeps its own lines."""
        within = reaches.clip(0, self.length)
        at = np.interp(shares, [0, 1], self._parameters(within))
        along = self._lengths(at)
        return along + np.interp(shares, [0, 1], reaches - along[[0, -1]])

    def _reaches(self, ends: Floats) -> Floats:
        """At a sharp corner the edge becomes shorter or longer."""
        reaches = np.array([0, self.length])
        for _ in range(4):
            points, tangents, _ = self.frames(reaches)
            reaches = reaches + dot(ends - points, tangents)
        if reaches[1] - reaches[0] < 1e-3 * self.length:
            point = self.frames(np.array([self.length / 2]))[0][0]
            raise ToleranceError(
                f"The edge at {place(point)} is only {MM(self.length):.3g} long, and the skins of "
                "the faces at its ends would pass through each other. Give a smaller --thickness, "
                "or the other --side.",
                point,
            )
        return reaches


def fading(shares: Floats) -> Floats:
    """From one at nil, smoothly to nil at one and beyond."""
    return np.maximum(1 - shares, 0) ** 2 * (1 + 2 * shares)
