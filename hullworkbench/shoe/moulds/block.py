"""The faces of one half's block."""

from itertools import pairwise

import numpy as np

from ...errors import InputError
from ...nurbs.curve import Curve
from ...nurbs.skin import Skin, Trimmed
from ...nurbs.surface import Surface
from ..tread import backwards

#: In per cent. Foams expand as they leave the mould.
SHRINKAGES = (-50, 20)


def growth(shrinkage: float) -> float:
    """The cavity's size over the part's."""
    if not SHRINKAGES[0] <= shrinkage <= SHRINKAGES[1]:
        raise InputError(
            f"The shrinkage is {shrinkage:g} %, but must be from {SHRINKAGES[0]} to "
            f"{SHRINKAGES[1]} %."
        )
    return 1 / (1 - shrinkage / 100)


def half_block(parting: Surface, back: float, opening: list[Curve] | None = None) -> Skin:
    """From the parting surface to a level back. A cavity's faces must close the `opening`."""
    (u, v), poles = parting.knots, parting.poles
    rim = [
        Curve(u, poles[:, 0]),
        Curve(v, poles[-1]),
        Curve(u, poles[:, -1]).reversed(),
        Curve(v, poles[0]).reversed(),
    ]
    corners = [np.append(edge.poles[0, :2], back) for edge in rim]
    sides = [
        [edge, *(Curve.line(a, b) for a, b in pairwise([edge.poles[-1], on, here, edge.poles[0]]))]
        for edge, here, on in zip(rim, corners, corners[1:] + corners[:1], strict=True)
    ]
    base = [Curve.line(a, b) for a, b in pairwise(corners + corners[:1])]
    loops = [rim, backwards(opening)] if opening else [rim]
    return Skin([], [*sides, base], [Trimmed(parting, loops)])
