"""A face as arrays: a surface, and the loops in its parameters that trim it."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Mask, norm, runs, subdivide
from .polyline import inside, refine, simplify
from .surface import Surface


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
        lines = map(self.surface.points, self.border_parameters(deflection / 2))
        return [line[simplify(line, deflection / 2)] for line in lines]

    def border_parameters(self, deflection: float) -> list[Floats]:
        low, high = self.surface.domain
        lines = [np.vstack([loop, loop[:1]]) for loop in self.loops]
        for axis in (0, 1):
            breaks = np.unique(self.surface.knots[axis])
            along = subdivide(breaks, np.full(len(breaks) - 1, 4))
            for across in (low[1 - axis], high[1 - axis]):
                lines.append(np.insert(along[:, None], 1 - axis, across, axis=1))
        found = []
        for index, line in enumerate(lines):
            uv = self.refined(line, deflection)
            margin = 1e-7 * (high - low)
            if index < len(self.loops):
                kept = ((uv >= low - margin) & (uv <= high + margin)).all(axis=1)
            else:
                kept = (
                    self.contains(uv)
                    if self._has_trim_beyond(uv[0], uv[-1])
                    else np.full(len(uv), not self.loops)
                )
            # One point beyond a run carries it right up to the side of the surface.
            beyond = int(index < len(self.loops))
            found += [
                np.clip(uv[max(start - beyond, 0) : stop + beyond], low, high)
                for start, stop in runs(kept)
                if stop - start + beyond > 1
            ]
        return found

    def _has_trim_beyond(self, start: Floats, stop: Floats) -> bool:
        """Whether a side only divides a larger face, rather than lying on or outside its trim."""
        axis = int(start[1] == stop[1])
        values = np.concatenate([[start[axis]], *(loop[:, axis] for loop in self.loops)])
        margin = 1e-6 * np.ptp(values)
        return bool(values.min() + margin < start[axis] < values.max() - margin)

    def refined(self, uv: Floats, deflection: float) -> Floats:
        """A polyline in (u, v) with enough points that its chords in space follow the surface."""
        return refine(
            lambda at: self.surface.points(np.clip(at, *self.surface.domain)), uv, deflection
        )

    def evenly(self, uv: Floats, step: float) -> Floats:
        """A polyline in (u, v) with its points at most about `step` apart in space."""
        lengths = norm(np.diff(self.surface.points(uv), axis=0))
        return subdivide(uv, np.ceil(lengths / step + 1e-9).astype(int))


def extent(patches: list[Patch]) -> float:
    """The longest side of a box round the poles."""
    poles = np.concatenate([patch.surface.poles.reshape(-1, 3) for patch in patches])
    return float(np.ptp(poles, axis=0).max())
