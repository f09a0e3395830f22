"""Each smooth curve of the network as one spline, with the tangent planes along it.

A plane is spanned by the curve's derivative and a quadratic spline W across it. Every patch
leaves the curve by a linear blend of those two, so all patches along it are tangent to each
other: the ribbon condition, solved as by Chiyokura and Kimura (SIGGRAPH 1983).
"""

import numpy as np
from scipy.interpolate import BSpline

from ..nurbs.arrays import Floats, Ints, cross, dot, norm, subdivide, unit
from ..nurbs.constrained import Condition, fit_constrained
from ..nurbs.deviation import Deviation
from ..nurbs.fitting import basis
from .graph import Graph
from .locating import Locator
from .planes import NARROWEST_CORNER, Planes
from .sides import Side
from .tangency import JOINT_LEAN
from .twisting import Twist, reconcile

POINTS_PER_SPAN = 6
MOST_ROUNDS = 9


def fit_strokes(
    graph: Graph, planes: Planes, used: set[int], tolerance: float, host: Locator | None
) -> tuple[dict[int, Side], Deviation]:
    """The side for each half-edge that has a cell, and how far the given curves are from them."""
    strokes = [_Stroke(graph, planes, halves, host) for halves in planes.strokes]
    curves, deviations = zip(*(stroke.fit(tolerance) for stroke in strokes), strict=True)
    twists = [
        {hands: Twist(curve, *stroke.normals[hands]) for hands in stroke.normals}
        for stroke, curve in zip(strokes, curves, strict=True)
    ]
    reconcile(
        [twist for own in twists for twist in own.values()],
        [
            stroke.vertices[np.searchsorted(stroke.stops, places)]
            for stroke in strokes
            for places, _ in stroke.normals.values()
        ],
    )
    sides = {}
    for stroke, curve, own in zip(strokes, curves, twists, strict=True):
        fields = [stroke.across(curve, hands, twist) for hands, twist in own.items()]
        halves, left, right, is_sharp = stroke.halves, fields[0], fields[-1], len(fields) > 1
        stops = stroke.stops.tolist()
        for half, start, stop in zip(halves, stops[:-1], stops[1:], strict=True):
            is_free = not {half, half ^ 1} <= used
            is_joint = half // 2 in planes.joints
            is_loose = is_sharp or (is_free and not is_joint and half // 2 not in planes.square)
            sides[half] = Side(curve, left, start, stop, is_free, is_loose, is_joint)
            sides[half ^ 1] = Side(curve, right, stop, start, is_free, is_loose, is_joint)
    return sides, Deviation(
        np.concatenate([own.points for own in deviations]),
        np.concatenate([own.distances for own in deviations]),
    )


class _Stroke:
    def __init__(
        self, graph: Graph, planes: Planes, halves: list[int], host: Locator | None
    ) -> None:
        self.planes, self.halves = planes, halves
        self.is_joint = np.array([half // 2 in planes.joints for half in halves])
        self.host = host if self.is_joint.any() else None
        edges = [graph.halves[half] for half in halves]
        self.lines = [edge.line for edge in edges]
        self.vertices = planes.vertices[[edges[0].start, *(edge.stop for edge in edges)]]
        # Where a curve stops short of its vertex, the stroke has that much further to go.
        both = np.column_stack([halves, np.bitwise_xor(halves, 1)])
        ends = np.array([(line.points[0], line.points[-1]) for line in self.lines])
        corners = np.stack([self.vertices[:-1], self.vertices[1:]], axis=1)
        self.leads = dot(ends - corners, graph.tangents[both]).clip(min=0)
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
        #: Where it has a normal and which, for the cells on each hand that has a plane of its own.
        every: list[tuple[int, ...]] = [(0,), (1,)] if halves[0] // 2 in planes.sharp else [(0, 1)]
        self.normals = {hands: self._normals(hands) for hands in every}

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
            if self.host:
                wanted[self.is_joint[edge]] = self.host(wanted[self.is_joint[edge]]).points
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
            for _ in range(2):
                slope = curve(feet, 1)
                feet = np.clip(
                    feet + dot(self.points - curve(feet), slope) / dot(slope, slope), 0, breaks[-1]
                )
            misses = norm(cross(curve(feet) - aims, unit(curve(feet, 1))))
            aside = norm(cross(curve(at) - wanted, unit(curve(at, 1)))) * is_given
            missed = np.append(
                self.along[misses > limits[self._edge_at(self.along)]], at[aside > limits[edge]]
            )
            if self.host:
                joined = at[self.is_joint[edge]]
                across = self.across(curve, (0, 1), Twist(curve, *self.normals[0, 1]))
                normals = unit(cross(curve(joined, 1), across(joined)))
                leans = norm(cross(normals, self.host(curve(joined)).normals))
                missed = np.append(missed, joined[leans > JOINT_LEAN])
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
                if way in self.planes.giving_way:
                    width = np.minimum(0.6 * tolerance, lengths * NARROWEST_CORNER)
                    width *= 1 - lengths / line.length
                    shifts[-1] += np.outer(width, self.planes.giving_way[way])
        return np.concatenate(shifts)

    def across(self, curve: BSpline, hands: tuple[int, ...], twist: Twist) -> BSpline:
        """The field W for the cells on the left (0), on the right (1), or both."""
        knots, (places, normals) = curve.t[1:-1], self.normals[hands]
        at, tangents, wanted = twist.at, twist.tangents, twist.across()
        if self.host:
            own = self.is_joint[self._edge_at(at)] | self.is_joint[self._edge_at(at * (1 + 1e-12))]
            ways = unit(cross(self.host(curve(at[own])).normals, tangents[own]))
            wanted[own] = ways * np.sign(dot(ways, wanted[own]))[:, None]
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
        for places, normals in self.normals.values():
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
