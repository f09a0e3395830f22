"""Each smooth curve of the network as one spline, with the tangent planes along it.

A plane is spanned by the curve's derivative and a quadratic spline W across it. Every patch
leaves the curve by a linear blend of those two, so all patches along it are tangent to each
other: the ribbon condition, solved as by Chiyokura and Kimura (SIGGRAPH 1983).
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import BSpline, PchipInterpolator

from ..nurbs.arrays import Floats, Ints, cross, dot, norm, subdivide, unit
from ..nurbs.constrained import Condition, fit_constrained
from ..nurbs.deviation import Deviation
from ..nurbs.fitting import basis
from .graph import Graph
from .planes import NARROWEST_CORNER, Planes

POINTS_PER_SPAN = 6
MOST_ROUNDS = 9


@dataclass(frozen=True, eq=False)
class Side:
    """The stretch of a stroke from `start` to `stop`, with its patch on the left."""

    curve: BSpline
    #: Points to the left of the curve as it runs with its parameter.
    across: BSpline
    start: float
    stop: float
    #: Whether no cell lies beyond it, and whether its patch may leave it in any plane.
    is_free: bool = False
    is_loose: bool = False

    def parameters(self, shares: Floats | float) -> Floats:
        return self.start + np.asarray(shares) * (self.stop - self.start)

    def points(self, shares: Floats | float) -> Floats:
        return self.curve(self.parameters(shares))

    def derivatives(self, shares: Floats | float) -> Floats:
        return self.curve(self.parameters(shares), 1) * (self.stop - self.start)

    def normals(self, shares: Floats | float) -> Floats:
        at = self.parameters(shares)
        return unit(cross(self.curve(at, 1), self.across(at)))

    def between(self, first: float, last: float) -> "Side":
        start, stop = self.parameters(np.array([first, last]))
        return replace(self, start=start, stop=stop)


def fit_strokes(
    graph: Graph, planes: Planes, used: set[int], tolerance: float
) -> tuple[dict[int, Side], Deviation]:
    """The side for each half-edge that has a cell, and how far the given curves are from them."""
    sides, points, distances = {}, [], []
    for halves in planes.strokes:
        stroke = _Stroke(graph, planes, halves)
        curve, deviation = stroke.fit(tolerance)
        points.append(deviation.points)
        distances.append(deviation.distances)
        is_sharp = halves[0] // 2 in planes.sharp
        left = stroke.across(curve, (0,) if is_sharp else (0, 1))
        right = stroke.across(curve, (1,)) if is_sharp else left
        for half, start, stop in zip(halves, stroke.stops[:-1], stroke.stops[1:], strict=True):
            is_free = not {half, half ^ 1} <= used
            is_loose = is_sharp or (is_free and half // 2 not in planes.square)
            sides[half] = Side(curve, left, start, stop, is_free, is_loose)
            sides[half ^ 1] = Side(curve, right, stop, start, is_free, is_loose)
    return sides, Deviation(np.concatenate(points), np.concatenate(distances))


class _Stroke:
    def __init__(self, graph: Graph, planes: Planes, halves: list[int]) -> None:
        self.planes, self.halves = planes, halves
        edges = [graph.halves[half] for half in halves]
        self.lines = [edge.line for edge in edges]
        self.vertices = planes.vertices[[edges[0].start, *(edge.stop for edge in edges)]]
        # Where a curve stops short of its vertex, the stroke has that much further to go.
        self.leads = np.array(
            [
                [
                    max((line.points[0] - start) @ line.tangents[0], 0),
                    max((stop - line.points[-1]) @ line.tangents[-1], 0),
                ]
                for line, start, stop in zip(
                    self.lines, self.vertices[:-1], self.vertices[1:], strict=True
                )
            ]
        )
        self.stops = np.append(
            0, np.cumsum(self.leads.sum(axis=1) + [line.length for line in self.lines])
        )
        self.along = np.concatenate(
            [
                start + line.lengths
                for start, line in zip(self.stops[:-1] + self.leads[:, 0], self.lines, strict=True)
            ]
        )
        self.points = np.concatenate([line.points for line in self.lines])

    def fit(self, tolerance: float) -> tuple[BSpline, Deviation]:
        """A cubic spline through the vertices, whose spans are halved until it is close enough."""
        breaks = subdivide(self.stops, np.full(len(self.halves), 2))
        # Curves that set out together must not cross, so they are followed more closely.
        at_cusp = [
            not self.planes.cusps.keys().isdisjoint((half, half ^ 1)) for half in self.halves
        ]
        limits = tolerance * np.where(at_cusp, 0.15, 0.9)
        aims = self.points + self._giving_way(tolerance)
        for _ in range(MOST_ROUNDS):
            knots = np.concatenate([[0] * 3, breaks, [breaks[-1]] * 3])
            at = subdivide(breaks, np.full(len(breaks) - 1, POINTS_PER_SPAN))
            edge = self._edge_at(at)
            is_given = (at >= self.stops[edge] + self.leads[edge, 0]) & (
                at <= self.stops[edge + 1] - self.leads[edge, 1]
            )
            wanted = np.column_stack([np.interp(at, self.along, values) for values in aims.T])
            poles = fit_constrained(
                basis(knots, 3, at[is_given]), wanted[is_given], self._conditions(knots)
            )
            # Flat cells in almost one plane set conditions that clash by a hair. The vertices must
            # win, or the faces would not sew.
            at_vertices = basis(knots, 3, self.stops)
            miss = self.vertices - at_vertices @ poles
            poles += at_vertices.T @ np.linalg.solve(at_vertices @ at_vertices.T, miss)
            curve = BSpline.construct_fast(knots, poles, 3)
            feet = self.along.copy()
            for _ in range(3):
                slope = curve(feet, 1)
                feet = np.clip(
                    feet + dot(self.points - curve(feet), slope) / dot(slope, slope), 0, breaks[-1]
                )
            misses = norm(cross(curve(feet) - aims, unit(curve(feet, 1))))
            aside = norm(cross(curve(at) - wanted, unit(curve(at, 1)))) * is_given
            missed = np.append(
                self.along[misses > limits[self._edge_at(self.along)]], at[aside > limits[edge]]
            )
            spans = np.unique(np.searchsorted(breaks[1:-1], missed))
            spans = spans[np.diff(breaks)[spans] > tolerance]
            if not len(spans):
                break
            breaks = np.union1d(breaks, (breaks[spans] + breaks[spans + 1]) / 2)
        return curve, Deviation(
            np.vstack([self.points, wanted]), np.append(norm(curve(feet) - self.points), aside)
        )

    def _giving_way(self, tolerance: float) -> Floats:
        """A shift within tolerance that opens a sliver between curves which set out together."""
        shifts = []
        for half, line in zip(self.halves, self.lines, strict=True):
            shifts.append(np.zeros_like(line.points))
            for way, lengths in ((half, line.lengths), (half ^ 1, line.length - line.lengths)):
                width = np.minimum(0.6 * tolerance, lengths * NARROWEST_CORNER) * (
                    1 - lengths / line.length
                )
                shifts[-1] += np.outer(width, self.planes.giving_way.get(way, np.zeros(3)))
        return np.concatenate(shifts)

    def across(self, curve: BSpline, hands: tuple[int, ...]) -> BSpline:
        """The field W for the cells on the left (0), on the right (1), or both."""
        knots = curve.t[1:-1]
        places, normals = self._normals(hands)
        at = subdivide(np.unique(knots), np.full(len(knots) - 5, 3))
        ways = unit(cross(normals, curve(places, 1)))
        wanted = (
            PchipInterpolator(places, ways)(np.clip(at, places[0], places[-1]))
            if len(places) > 1
            else ways
        )
        tangents = unit(curve(at, 1))
        wanted = wanted - dot(wanted, tangents)[:, None] * tangents
        # Round a wide bend those directions cancel out, and the normals are the better guide.
        upright = np.column_stack([np.interp(at, places, values) for values in normals.T])
        wanted = unit(wanted + 2 * (1 - dot(wanted, wanted))[:, None] * cross(upright, tangents))
        conditions = [Condition(basis(knots, 2, places), normals, np.zeros(len(places)))]
        for index, half in enumerate(self.halves):
            flats = [
                self.planes.flats[half ^ hand][0]
                for hand in hands
                if half ^ hand in self.planes.flats
            ]
            for normal in flats + [*np.eye(3)[::2]] * (half // 2 in self.planes.square):
                conditions.append(self._on_edge(knots, 2, index, normal, 0.0))
        return BSpline.construct_fast(
            knots, fit_constrained(basis(knots, 2, at), wanted, conditions), 2
        )

    def _edge_at(self, at: Floats) -> Ints:
        return np.searchsorted(self.stops[1:-1], at)

    def _normals(self, hands: tuple[int, ...]) -> tuple[Floats, Floats]:
        found = {}
        for half, start, stop in zip(self.halves, self.stops, self.stops[1:], strict=False):
            for hand in hands:
                for known, at in zip(
                    (self.planes.at_start, self.planes.at_end),
                    (stop, start) if hand else (start, stop),
                    strict=True,
                ):
                    if half ^ hand in known:
                        found[at] = known[half ^ hand]
        return np.array(sorted(found)), np.reshape([found[at] for at in sorted(found)], (-1, 3))

    def _conditions(self, knots: Floats) -> list[Condition]:
        at_vertices = basis(knots, 3, self.stops)
        conditions = [Condition(at_vertices, axis, self.vertices @ axis) for axis in np.eye(3)]
        for hands in [(0,), (1,)] if self.halves[0] // 2 in self.planes.sharp else [(0, 1)]:
            places, normals = self._normals(hands)
            conditions.append(Condition(basis(knots, 3, places, 1), normals, np.zeros(len(places))))
        for index, half in enumerate(self.halves):
            flats = [self.planes.flats[way] for way in (half, half ^ 1) if way in self.planes.flats]
            for normal, distance in flats + self.planes.borders.get(half // 2, []):
                conditions.append(self._on_edge(knots, 3, index, normal, distance))
            for way, at in ((half, index), (half ^ 1, index + 1)):
                if way in self.planes.cusps:
                    rows = np.repeat(basis(knots, 3, self.stops[[at]], 1), 2, axis=0)
                    square_to = np.linalg.svd(self.planes.cusps[way][None])[2][1:]
                    conditions.append(Condition(rows, square_to, np.zeros(2)))
        return conditions

    def _on_edge(
        self, knots: Floats, degree: int, index: int, normal: Floats, distance: float
    ) -> Condition:
        """Every pole that shapes an edge lies in a plane."""
        shapes = (knots[: -degree - 1] < self.stops[index + 1]) & (
            knots[degree + 1 :] > self.stops[index]
        )
        return Condition(np.eye(len(shapes))[shapes], normal, np.full(shapes.sum(), distance))
