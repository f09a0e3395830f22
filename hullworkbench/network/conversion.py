"""The B-spline faces that stand for Gregory patches, which no kernel can hold.

A face has the same boundaries and ribbons as its patch, but for a sliver at each corner. A corner
has one twist pole, which goes to the side along v. Knots crowd towards it along u until the other
side is within `LEAN` of its own plane there.
"""

from bisect import bisect

import numpy as np

from ..nurbs.arrays import Floats, Ints, cross, dot, norm, unit
from ..nurbs.surface import Surface
from .gregory import LEFT, Patches

#: In radians: what a face may lose of its tangent plane beside a corner, or to rounding.
LEAN = np.radians(2e-4)
#: STEP files hold thirteen digits of a coordinate.
STEP_ROUNDING = 5e-13
GRADING = 8
#: Faces are padded to the size of the largest among so many, and made together.
BATCH = 48


def as_surfaces(patches: Patches, crowding: Floats) -> tuple[list[Surface], Floats]:
    """And for each side, the most that the face leans out of its stroke's plane.

    `crowding` brings the first knots so many times closer to the corners.
    """
    # The degree that holds the ribbons exactly.
    degrees = np.where(patches.swells.any(axis=(1, 2, 3)), 5, 3 + patches.is_quartic)
    knots = _knots(patches, crowding, degrees)
    sizes = np.array([len(u) * len(v) for u, v in knots])
    surfaces, leans = {}, np.zeros((len(patches), 4))
    for degree in np.unique(degrees).tolist():
        alike = np.flatnonzero(degrees == degree)
        alike = alike[np.argsort(sizes[alike], kind="stable")]
        for batch in np.array_split(alike, len(alike) // BATCH + 1):
            axes = [_Axis([knots[index][axis] for index in batch], degree) for axis in (0, 1)]
            some = patches[batch]
            poles = _poles(some, axes)
            leans[batch] = _leans(some, axes, poles)
            poles += some.corners.points[:, :1, :1]
            for index, own, rows, columns in zip(
                batch.tolist(), poles, axes[0].counts, axes[1].counts, strict=True
            ):
                u, v = map(np.array, knots[index])
                surfaces[index] = Surface((u, v), own[:rows, :columns].copy())
    return [surfaces[index] for index in range(len(patches))], leans


class _Axis:
    """One direction of a batch of faces. Shorter knot vectors are padded with ones."""

    def __init__(self, knots: list[list[float]], degree: int) -> None:
        longest = max(map(len, knots))
        self.knots = np.array([own + [1.0] * (longest - len(own)) for own in knots])
        self.degree, self.counts = degree, np.array([len(own) - degree - 1 for own in knots])
        self.each = np.arange(len(knots))
        windows = np.lib.stride_tricks.sliding_window_view(self.knots[:, 1:-1], degree, axis=1)
        self.greville = windows.mean(axis=2).clip(0, 1)
        size = self.greville.shape[1]
        columns, values, _ = self.basis(self.greville)
        matrix = np.zeros((len(knots), size, size))
        np.put_along_axis(matrix, columns, values, axis=2)
        is_padding = np.arange(size) >= self.counts[:, None]
        self.to_poles = np.linalg.inv(np.where(is_padding[..., None], np.eye(size), matrix))
        #: How far the second pole from either end lies from the first, for a slope of one.
        self.steps = (
            self.knots[:, degree + 1] / degree,
            (self.knots[self.each, self.counts - 1] - 1) / degree,
        )

    def basis(self, at: Floats) -> tuple[Ints, Floats, Floats]:
        """The poles that act at each parameter, with their weights and slopes: Cox and de Boor."""
        degree, shift = self.degree, 2 * self.each[:, None]
        found = np.searchsorted((self.knots + shift).ravel(), at + shift, side="right") - 1
        first = self.each[:, None] * self.knots.shape[1]
        spans = np.minimum(found - first, self.counts[:, None] - 1)
        near = self.knots.ravel()[first + spans + np.arange(1 - degree, degree + 1)[:, None, None]]
        values = np.ones((1, *at.shape))
        for order in range(1, degree + 1):
            lows, highs = near[degree - order : degree], near[degree : degree + order]
            parts = values / (highs - lows)
            values = np.zeros((order + 1, *at.shape))
            values[:-1] = parts * (highs - at)
            values[1:] += parts * (at - lows)
        slopes = np.zeros_like(values)
        slopes[:-1] = -degree * parts
        slopes[1:] += degree * parts
        columns = spans[..., None] + np.arange(-degree, 1)
        return columns, np.moveaxis(values, 0, -1), np.moveaxis(slopes, 0, -1)


def _poles(patches: Patches, axes: list[_Axis]) -> Floats:
    """From each patch's first corner."""
    u, v = (axis.greville for axis in axes)
    ribbons = [patches.ribbons(0, u), patches.ribbons(1, v)]
    origins = patches.corners.points[:, :1, :1]
    points = patches.grid(u, v, ribbons) - origins
    poles = (axes[0].to_poles @ points.reshape(*u.shape, -1)).reshape(points.shape)
    poles = axes[1].to_poles[:, None] @ poles
    edges = []
    for along, across, own, rows in zip(
        axes, axes[::-1], ribbons, (poles.swapaxes(1, 2), poles), strict=True
    ):
        own[:, :2] -= origins
        edges.append(along.to_poles[:, None] @ own)
        for end, (edge, beside) in enumerate(((0, 1), (across.counts - 1, across.counts - 2))):
            rows[along.each, edge] = edges[-1][:, end]
            step = across.steps[end][:, None, None]
            rows[along.each, beside] = edges[-1][:, end] + step * edges[-1][:, 2 + end]
    # The rows beside the other two edges reach into these, which must stay exact to be sewn.
    poles[:, :, 0], poles[axes[0].each, :, axes[1].counts - 1] = edges[0][:, 0], edges[0][:, 1]
    return poles


def _leans(patches: Patches, axes: list[_Axis], poles: Floats) -> Floats:
    leans = []
    for axis, rows in enumerate((poles.swapaxes(1, 2), poles)):
        along, across = axes[axis], axes[1 - axis]
        is_new = np.diff(along.knots, axis=1, prepend=-1) > 0
        breaks = np.sort(np.where(is_new, along.knots, 1), axis=1)[:, : is_new.sum(axis=1).max()]
        at = breaks[:, :-1, None] + np.diff(breaks, axis=1)[..., None] * np.arange(3) / 3
        at = at.reshape(len(at), -1)[:, 1:]
        columns, values, slopes = along.basis(at)
        normals = patches.table.frames(
            patches.rows[:, 2 * axis : 2 * axis + 2], at[:, None]
        ).normals
        for end, (edge, beside) in enumerate(((0, 1), (across.counts - 1, across.counts - 2))):
            border = rows[along.each, edge]
            ahead, leaving = (
                (weights[:, :, None] @ row[along.each[:, None, None], columns])[:, :, 0]
                for weights, row in ((slopes, border), (values, rows[along.each, beside] - border))
            )
            sines = norm(cross(unit(cross(ahead, leaving)), normals[:, end]))
            leans.append((sines * (at < 1)).max(axis=1))
    return np.column_stack(leans)


def _knots(patches: Patches, crowding: Floats, degrees: Ints) -> list[list[list[float]]]:
    points, du, dv, row_twists, column_twists = patches.corners
    # Poles closer together than this would lose their direction in a file.
    digits = 10 ** np.floor(np.log10(np.abs(points).max(axis=(1, 2, 3))))
    nearest = degrees * STEP_ROUNDING * digits / LEAN
    clashes = np.abs(dot(column_twists - row_twists, unit(cross(du, dv))))
    wanted = (5 * LEAN * norm(cross(unit(du), dv)) / (clashes + 1e-30)).min(axis=2)
    wanted[patches.spans[:, LEFT] == 0, 0] = 1
    firsts = np.maximum(
        wanted.clip(max=0.05) / crowding[:, None], nearest[:, None] / norm(du).min(axis=2)
    ).clip(min=1e-6)
    narrowest = np.where(norm(dv) > 0, norm(dv), np.inf).min(axis=(1, 2))
    across = np.maximum(20 * firsts.min(axis=1), nearest / narrowest).clip(min=0.004)
    table, knots = patches.table, []
    sides = np.stack([table.starts[patches.rows], table.stops[patches.rows]], axis=-1).tolist()
    for strokes, ends, first, aside, degree in zip(
        table.strokes[patches.rows].tolist(),
        sides,
        firsts.tolist(),
        across.tolist(),
        degrees.tolist(),
        strict=True,
    ):
        shares = [_shares(table.breaks[n], *own) for n, own in zip(strokes, ends, strict=True)]
        knots.append(
            [
                _graded(shares[0] + shares[1], first[0], first[1], degree),
                _graded(shares[2] + shares[3], aside, aside, degree),
            ]
        )
    return knots


def _shares(breaks: list[float], start: float, stop: float) -> list[float]:
    """Where the pieces of a side meet."""
    low, high = sorted((start, stop))
    margin = 1e-9 * (high - low)
    inner = breaks[bisect(breaks, low + margin) : bisect(breaks, high - margin)]
    return [(at - start) / (stop - start) for at in inner]


def _graded(shares: list[float], low: float, high: float, degree: int) -> list[float]:
    shares.sort()
    breaks = [at for at, before in zip(shares, [0.0, *shares], strict=False) if at - before > 1e-9]
    knots = [0.0, 1.0] * (degree + 1) + breaks * (degree - 1)
    while low < min([0.3, *breaks[:1]]) / 1.5:
        knots.append(low)
        low *= GRADING
    while high < (1 - max([0.7, *breaks[-1:]])) / 1.5:
        knots.append(1 - high)
        high *= GRADING
    return sorted(knots)
