"""A face as arrays: a surface, and the loops in its parameters that trim it."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Mask, norm, subdivide
from .polyline import inside, refine, sides_of, thinned, within_box
from .surface import Surface

#: A trim this near a side, as a share of its size, lies on it.
ON_A_SIDE = 1e-6


@dataclass(frozen=True, eq=False)
class Patch:
    surface: Surface
    #: Closed polygons in (u, v). With none, the patch is the whole surface.
    loops: tuple[Floats, ...] = ()
    #: +1 if the cross product of the u and v derivatives points out of the part, or else -1.
    outwards: int = 1

    def contains(self, uv: Floats) -> Mask:
        return inside(self.loops, uv) if self.loops else np.ones(len(uv), bool)

    def smooth_pieces(self) -> list["Patch"]:
        return [Patch(piece, self.loops, self.outwards) for piece in self.surface.smooth_pieces()]

    def borders(self, deflection: float) -> list[Floats]:
        """Polylines in space along the trims and along the sides that the trims leave."""
        return borders([self], deflection)

    def border_parameters(self, deflection: float) -> list[Floats]:
        low, high = self.surface.domain
        margin = ON_A_SIDE * np.ptp(np.concatenate([[low, high], *self.loops]), axis=0)
        lines = [
            np.clip(line, low, high)
            for loop in self.loops
            for line in within_box(np.vstack([loop, loop[:1]]), low - margin, high + margin)
            if (np.ptp(line, axis=0) > 3 * margin).any()
        ]
        for axis in (0, 1):
            breaks = np.unique(self.surface.knots[axis])
            along = subdivide(breaks, np.full(len(breaks) - 1, 4))
            for across in (low[1 - axis], high[1 - axis]):
                for start, stop in np.clip(self._spans(axis, across), low[axis], high[axis]):
                    if stop - start > margin[axis]:
                        values = np.array([start, *along[(along > start) & (along < stop)], stop])
                        lines.append(np.insert(values[:, None], 1 - axis, across, axis=1))
        return [self.refined(line, deflection) for line in lines]

    def _spans(self, axis: int, across: float) -> Floats:
        """From where to where a side along this axis is a border, rather than the trim."""
        if not self.loops:
            return np.array([[-np.inf, np.inf]])
        starts, ends = sides_of(self.loops)
        before, after = starts[:, 1 - axis] - across, ends[:, 1 - axis] - across
        # Only a side that divides a larger face counts: any other lies on or outside the trim.
        if min(-before.min(), before.max()) <= ON_A_SIDE * np.ptp(before):
            return np.empty((0, 2))
        crosses = (before > 0) != (after > 0)
        shares = before[crosses] / (before - after)[crosses]
        return np.sort(starts[crosses, axis] + shares * (ends - starts)[crosses, axis]).reshape(
            -1, 2
        )

    def refined(self, uv: Floats, deflection: float) -> Floats:
        """A polyline in (u, v) with enough points that its chords in space follow the surface."""
        return refine(
            lambda at: self.surface.points(np.clip(at, *self.surface.domain)), uv, deflection
        )

    def evenly(self, uv: Floats, step: float) -> Floats:
        """A polyline in (u, v) with its points at most about `step` apart in space."""
        lengths = norm(np.diff(self.surface.points(uv), axis=0))
        return subdivide(uv, np.ceil(lengths / step + 1e-9).astype(int))


def borders(patches: list[Patch], deflection: float) -> list[Floats]:
    lines = [
        patch.surface.points(uv)
        for patch in patches
        for uv in patch.border_parameters(deflection / 2)
    ]
    return thinned(lines, deflection / 2)


def extent(patches: list[Patch]) -> float:
    """The longest side of a box round the poles."""
    poles = np.concatenate([patch.surface.poles.reshape(-1, 3) for patch in patches])
    return float(np.ptp(poles, axis=0).max())


def within_loops(patch: Patch) -> Surface:
    """The spans of its surface that its loops reach, with their parameters as they were."""
    surface, uv = patch.surface, np.concatenate(patch.loops)
    for axis in (0, 1):
        knots, degree = surface.knots[axis], surface.degrees[axis]
        low = knots[max(np.searchsorted(knots, uv[:, axis].min(), "right") - 1, 0)]
        high = knots[min(np.searchsorted(knots, uv[:, axis].max()), len(knots) - 1)]
        added = [end for end in (low, high) for _ in range(degree - (knots == end).sum())]
        surface = surface.with_knots(axis, np.array(added))
        knots = surface.knots[axis]
        inner = knots[(knots > low) & (knots < high)]
        rows = (
            np.searchsorted(knots, low, "right") - degree - 1 + np.arange(len(inner) + degree + 1)
        )
        clamped = np.concatenate([[low] * (degree + 1), inner, [high] * (degree + 1)])
        surface = Surface(
            (clamped, surface.knots[1]) if axis == 0 else (surface.knots[0], clamped),
            surface.poles.take(rows, axis),
            None if surface.weights is None else surface.weights.take(rows, axis),
        )
    return surface
