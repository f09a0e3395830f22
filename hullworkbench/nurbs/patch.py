"""A face as arrays: a surface, and the loops in its parameters that trim it."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Mask, norm, subdivide
from .polyline import distance_to_segments, inside, simplify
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
        low, high = self.surface.domain
        lines = [np.vstack([loop, loop[:1]]) for loop in self.loops]
        for axis in (0, 1):
            breaks = np.unique(self.surface.knots[axis])
            along = subdivide(breaks, np.full(len(breaks) - 1, 4))
            for across in (low[1 - axis], high[1 - axis]):
                lines.append(np.insert(along[:, None], 1 - axis, across, axis=1))
        found = []
        for index, line in enumerate(lines):
            uv = self.refined(line, deflection / 2)
            margin = 1e-9 * (high - low)
            if index < len(self.loops):
                kept = ((uv >= low - margin) & (uv <= high + margin)).all(axis=1)
            else:
                kept = self.contains(np.clip(uv, low + margin, high - margin))
            points = self.surface.points(np.clip(uv, low, high))
            for run in np.split(np.arange(len(uv)), np.flatnonzero(np.diff(kept)) + 1):
                if kept[run[0]] and len(run) > 1:
                    found.append(points[run][simplify(points[run], deflection / 2)])
        return found

    def refined(self, uv: Floats, deflection: float) -> Floats:
        """A polyline in (u, v) with enough points that its chords in space follow the surface."""
        for _ in range(6):
            ends = self.surface.points(np.clip(uv, *self.surface.domain))
            thirds = self.surface.points(
                np.clip(subdivide(uv, np.full(len(uv) - 1, 3)), *self.surface.domain)
            )
            sag = np.maximum(
                *(distance_to_segments(thirds[i::3], ends[:-1], ends[1:]) for i in (1, 2))
            )
            counts = np.ceil(np.sqrt(1.2 * sag / deflection + 1e-9)).astype(int)
            counts[norm(np.diff(uv, axis=0)) == 0] = 1
            if counts.max() == 1:
                break
            uv = subdivide(uv, counts)
        return uv
