"""The volume that trimmed faces enclose, by Green's theorem along their trims."""

import numpy as np

from .arrays import Floats, cross, subdivide
from .fitting import gauss_points
from .patch import Patch
from .polyline import inside, signed_area

#: No step along a trim is longer than this share of the surface.
LONGEST_STEP = 1 / 40


def volume_of(patches: list[Patch], level: float) -> float:
    """By the faces' heights over a level, which should pass through the solid."""
    return sum(patch.outwards * _under(patch, level) for patch in patches)


def _under(patch: Patch, level: float) -> float:
    surface, (low, high) = patch.surface, patch.surface.domain
    box = np.array([low, [high[0], low[1]], high, [low[0], high[1]]])
    breaks = np.unique(surface.knots[0])
    us = subdivide(breaks, np.full(len(breaks) - 1, max(2, 64 // len(breaks))))
    nodes, weights = gauss_points(us, 2)
    total = 0.0
    for index, loop in enumerate(loops := patch.loops or (box,)):
        others = [own for rank, own in enumerate(loops) if rank != index]
        is_hole = bool(others) and inside(others, loop).mean() > 0.5
        ring = np.vstack([loop, loop[:1]])
        steps = (np.abs(np.diff(ring, axis=0)) / (high - low)).max(axis=1) / LONGEST_STEP
        ring = subdivide(ring, steps.astype(int) + 1).clip(low, high)
        rises = np.diff(ring[:, 1])
        middles, halves = (ring[1:] + ring[:-1]) / 2, np.diff(ring, axis=0) / 12**0.5
        u, v = np.concatenate([(middles + way * halves)[rises != 0] for way in (-1, 1)]).T
        if not len(u):
            continue
        # Whole cells up to each point, and then what is left of its own.
        cells = (_heights(surface.grid_frames(nodes, v), level).T * weights).reshape(
            len(v), len(us) - 1, -1
        )
        last = (np.searchsorted(us, u, "right") - 1).clip(0, len(us) - 2)
        sums = (cells.sum(axis=2) * (np.arange(len(us) - 1) < last[:, None])).sum(axis=1)
        for share in 0.5 + np.array([-1, 1]) / 12**0.5:
            at = np.column_stack([us[last] + share * (u - us[last]), v])
            sums += _heights(surface.frames(at), level) * (u - us[last]) / 2
        turn = np.sign(signed_area(ring)) * (-1 if is_hole else 1)
        total += float(turn * sums @ np.tile(rises[rises != 0], 2)) / 2
    return total


def _heights(frames: tuple[Floats, Floats, Floats], level: float) -> Floats:
    points, du, dv = frames
    return (points[..., 2] - level) * cross(du, dv)[..., 2]
