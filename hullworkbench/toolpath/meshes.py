"""Halves of a mesh, which is given as the corners of its triangles."""

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..nurbs.slicing import clip_below

#: A half may pass the centreplane, or miss it, by this share of its width.
OVERSHOOT = 0.02


def both_sides(corners: Floats) -> Floats:
    return corners if len(_sides(corners)) == 2 else np.concatenate([corners, corners * [1, -1, 1]])


def half(corners: Floats, side: int) -> Floats:
    """The part at y >= 0 for side +1, or at y <= 0 for -1; from one side only, its mirror image."""
    sides, breadths = _sides(corners), np.abs(corners[..., 1])
    if len(sides) == 2:
        outwards = np.array([1, -side, 1])
        return clip_below(corners * outwards, 1, 0)[0] * outwards
    if not sides or breadths.min() > OVERSHOOT * breadths.max():
        raise InputError(
            "The mesh does not reach the centreplane y = 0, so it has no halves. "
            "Move it there, or cut it as it lies (setup 'as-is')."
        )
    return corners * [1, side * sides[0], 1]


def _sides(corners: Floats) -> list[int]:
    y = corners[..., 1]
    return [side for side in (1, -1) if (side * y).max() > OVERSHOOT * np.abs(y).max()]
