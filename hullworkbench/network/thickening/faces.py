"""The moved faces. Their borders are the moved edges exactly, so that they can be sewn."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from ...nurbs.arrays import Floats, Mask, dot, norm, subdivide
from ...nurbs.curve import Curve
from ...nurbs.polyline import inside
from ...nurbs.surface import Surface
from ..splines import Fitter
from .edges import NOTHING, MovedEdge, fading
from .topology import SIDES, Edge, Face, Use

MOST_ROUNDS = 12
MOST_SPANS = 300
#: Probes to a span, and the fewest across a face.
PROBES_EACH, FEWEST_PROBES = 4, 24
ENDS = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class MovedFace:
    surface: Surface
    #: For a trimmed face.
    loops: list[list[Curve]]
    #: The parameters of a grid of probes, and roughly where on the old face each belongs.
    lines: tuple[Floats, Floats]
    feet: Floats
    #: The feet of the loops, and points on the loops in the same order.
    outlines: list[Floats]
    borders: list[Floats]

    def feet_at(self, uv: Floats) -> Floats:
        return RegularGridInterpolator(self.lines, self.feet)(uv)

    def holds(self, feet: Floats) -> Mask:
        return inside(self.outlines, feet) if self.outlines else np.ones(len(feet), bool)


class _Side:
    """The moved edges along one side of a whole face, on one rising parameter."""

    def __init__(self, face: Face, side: int, moved: dict[Edge, MovedEdge]) -> None:
        axis, end = SIDES[side]
        self.uses: list[Use] = face.chains[side][:: 1 if axis == end else -1]
        self.edges = [moved[use.edge] for use in self.uses]
        self.is_rising = [use.is_forward == (axis == end) for use in self.uses]
        lengths = np.cumsum([0, *(np.ptp(use.uv[:, axis]) for use in self.uses)])
        self.stops = lengths / lengths[-1] if self.uses else ENDS
        self.tip = np.zeros(3)
        self._drawn_together = np.insert(
            face.patch.surface.domain[:, [axis]],
            1 - axis,
            face.patch.surface.domain[end, 1 - axis],
            1,
        )

    @property
    def breaks(self) -> Floats:
        return np.concatenate(
            [
                self.stops,
                *(
                    np.interp(edge.curve.knots, ENDS, self.stops[i : i + 2][:: 1 if rises else -1])
                    for i, (edge, rises) in enumerate(zip(self.edges, self.is_rising, strict=True))
                ),
            ]
        )

    def at(self, shares: Floats) -> tuple[Floats, Floats]:
        """Points, and their feet on the old face."""
        points = np.tile(self.tip, (len(shares), 1))
        feet = np.column_stack([1 - shares, shares]) @ self._drawn_together
        pieces = np.searchsorted(self.stops[1:-1], shares)
        for index, (use, edge) in enumerate(zip(self.uses, self.edges, strict=True)):
            own, ends = pieces == index, ENDS[:: 1 if self.is_rising[index] else -1]
            at = np.interp(shares[own], self.stops[index : index + 2], ends)
            points[own] = edge.curve.points(at)
            feet[own] = np.column_stack([np.interp(at, edge.at, uv) for uv in edge.feet[use].T])
        return points, feet


def move_face(
    face: Face, moved: dict[Edge, MovedEdge], height: float, tolerance: float
) -> MovedFace:
    return (_trimmed if face.patch.loops else _whole)(face, moved, height, tolerance)


def _whole(face: Face, moved: dict[Edge, MovedEdge], height: float, tolerance: float) -> MovedFace:
    bottom, right, top, left = (_Side(face, side, moved) for side in range(4))
    pairs = (bottom, top), (left, right)
    for own, others in (pairs, pairs[::-1]):
        for end, side in enumerate(own):
            side.tip = others[0].at(ENDS)[0][end]

    reaches = [_reach(pair) for pair in pairs]

    def frame(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """The points of the two pairs of borders, and the feet of the grid between them."""
        rows, columns = (
            [np.array(both) for both in zip(*(side.at(at) for side in pair), strict=True)]
            for pair, at in zip(pairs, (u, v), strict=True)
        )
        return rows[0], columns[0], _between(rows[1], columns[1], u, v, reaches)

    def grid(u: Floats, v: Floats) -> tuple[Floats, Floats]:
        rows, columns, feet = frame(u, v)
        points, normals, beyond = face.moved(feet, height)
        # A border that is not quite at its height draws only a narrow band of the face with it.
        for axis, borders in ((1, rows), (0, columns)):
            lines = points.swapaxes(0, axis)
            along = (
                np.cumsum(norm(np.diff(lines, axis=0, prepend=lines[:1])), axis=0)
                + 1e-9 * np.arange(len(lines))[:, None]
            )
            for end in (0, -1):
                widths = np.maximum(beyond.take(end, axis), abs(height)).clip(max=along[-1])
                shares = np.abs(along - along[end]) / widths
                lines += fading(shares)[..., None] * (borders[end] - lines[end])
        return points, normals

    joints = [_distinct(np.append(one.stops, other.stops)) for one, other in pairs]
    breaks = [
        _distinct(np.concatenate([one.breaks, other.breaks]), own)
        for (one, other), own in zip(pairs, joints, strict=True)
    ]
    for _ in range(MOST_ROUNDS):
        fitters = [
            Fitter(own, np.repeat(kinks[1:-1], 2), kinks, samples=4)
            for own, kinks in zip(breaks, joints, strict=True)
        ]
        points, normals = grid(fitters[0].at, fitters[1].at)
        surface = _fitted(fitters, points)
        breaks = _finer(fitters, points, normals, tolerance, abs(height))
        if [len(own) for own in breaks] == [len(fitter.breaks) for fitter in fitters]:
            break
    u, v = map(_probed, fitters)
    return MovedFace(surface, [], (u, v), frame(u, v)[2], [], [])


def _trimmed(
    face: Face, moved: dict[Edge, MovedEdge], height: float, tolerance: float
) -> MovedFace:
    loops = [
        [
            moved[use.edge].curve if use.is_forward else moved[use.edge].curve.reversed()
            for use in loop
        ]
        for loop in face.chains
    ]
    border = np.concatenate([moved[use.edge].feet[use] for use in face.chains[0]])
    low, size = border.min(axis=0) - 0.01 * np.ptp(border, axis=0), 1.02 * np.ptp(border, axis=0)

    def feet_at(u: Floats, v: Floats) -> Floats:
        return low + size * np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)

    breaks = [ENDS, ENDS]
    for _ in range(MOST_ROUNDS):
        fitters = [Fitter(own, NOTHING, ENDS) for own in breaks]
        feet = feet_at(fitters[0].at, fitters[1].at)
        points, normals, _ = face.moved(feet, height)
        surface = _fitted(fitters, points)
        breaks = _finer(fitters, points, normals, tolerance, abs(height))
        if [len(own) for own in breaks] == [len(fitter.breaks) for fitter in fitters]:
            break
    u, v = map(_probed, fitters)
    outlines, borders = [], []
    for loop in face.chains:
        steps = [(moved[use.edge], use, 1 if use.is_forward else -1) for use in loop]
        outlines.append(np.concatenate([edge.feet[use][::way] for edge, use, way in steps]))
        borders.append(
            np.concatenate([edge.curve.points(edge.at[::way]) for edge, _, way in steps])
        )
    return MovedFace(surface, loops, (u, v), feet_at(u, v), outlines, borders)


def _probed(fitter: Fitter) -> Floats:
    spans = np.diff(fitter.breaks)
    return subdivide(fitter.breaks, np.maximum(PROBES_EACH, FEWEST_PROBES * spans).astype(int))


def _fitted(fitters: list[Fitter], points: Floats) -> Surface:
    poles = fitters[1].poles(fitters[0].poles(points).swapaxes(0, 1)).swapaxes(0, 1)
    return Surface((fitters[0].knots, fitters[1].knots), poles)


def _finer(
    fitters: list[Fitter], points: Floats, normals: Floats, tolerance: float, thickness: float
) -> list[Floats]:
    """Only a miss across the face counts: a slip along it leaves the thickness as it is."""
    breaks = []
    for axis, fitter in enumerate(fitters):
        rows = points.swapaxes(0, axis)
        misses = np.tensordot(fitter.design, fitter.poles(rows), 1) - rows
        is_missed = np.abs(dot(misses, normals.swapaxes(0, axis))) > tolerance
        # Finer spans than this would only follow a crease.
        is_missed &= norm(np.gradient(rows, axis=0)) > thickness / 10
        breaks.append(
            fitter.halved(is_missed.any(axis=1) & (len(fitter.breaks) < MOST_SPANS), 1e-5)
        )
    return breaks


def _distinct(values: Floats, kept: Floats = ENDS) -> Floats:
    """Sorted, with `kept` and without what only rounding tells from them or from each other."""
    values = np.sort(values[np.abs(values[:, None] - kept).min(axis=1) > 1e-9])
    return np.union1d(values[np.diff(values, prepend=-1) > 1e-9], kept)


def _reach(pair: tuple[_Side, _Side]) -> float:
    """The share of the face that must slide for these two borders to be in their places."""
    at = np.linspace(0, 1, 101)
    feet = np.array([side.at(at)[1] for side in pair])
    slides = feet - np.column_stack([1 - at, at]) @ feet[:, [0, -1]]
    return float(np.clip(6 * np.abs(slides / np.ptp(feet, axis=(0, 1))).max(), 0.01, 1))


def _between(rows: Floats, columns: Floats, u: Floats, v: Floats, reaches: list[float]) -> Floats:
    """The feet between two rows and two columns. What is uneven in those fades out soon."""
    along_u, along_v = np.column_stack([1 - u, u]), np.column_stack([1 - v, v])
    even = np.tensordot(along_u, along_v @ columns[:, [0, -1]], 1)
    feet = even + fading(along_v[:, ::-1] / reaches[0]) @ (rows.swapaxes(0, 1) - even[:, [0, -1]])
    return feet + np.tensordot(fading(along_u[:, ::-1] / reaches[1]), columns - even[[0, -1]], 1)
