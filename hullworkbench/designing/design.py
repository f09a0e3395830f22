"""A hull from its main dimensions and coefficients."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, subdivide
from ..nurbs.mesh import area_vectors
from ..nurbs.slicing import clip_below
from ..nurbs.surface import Surface
from ..units import metres, require_positive
from .chine_form import hard_chine_boat
from .form import Dimensions, Form, Moves
from .round_forms import cargo_ship, round_bilge_boat

CARGO, ROUND_BILGE, HARD_CHINE = KINDS = "cargo", "round-bilge", "hard-chine"
#: With no kind given, a hull at least this full is a cargo ship.
SHIP_BLOCK = 0.56


def forms_of(kind: str, size: Dimensions, moves: Moves, has_bulb: bool) -> Callable[[Floats], Form]:
    """The form for any fullness of the two ends."""
    if kind not in KINDS:
        raise InputError(f"There is no kind '{kind}'. Choose {', '.join(KINDS)}.")
    for name, value in vars(size).items():
        require_positive(f"The {name} (--{name})", value / 1000)
    if size.draft > 0.97 * size.depth:
        raise InputError(
            f"A draft of {metres(size.draft)} leaves no freeboard in a depth of "
            f"{metres(size.depth)}. Check --draft and --depth."
        )
    if size.length < 1.5 * max(size.beam, size.depth):
        raise InputError(
            f"A length of {metres(size.length)} is too short: it must be one and a half times the "
            "beam and the depth. Check --length, --beam and --depth."
        )
    if has_bulb and kind != CARGO:
        raise InputError("Only a cargo ship can have a bulb. Leave out --bulb, or change --kind.")
    if kind == CARGO:
        return partial(cargo_ship, size, moves=moves, has_bulb=has_bulb)
    return partial(round_bilge_boat if kind == ROUND_BILGE else hard_chine_boat, size, moves=moves)


def estimated(form: Form, draft: float) -> Floats:
    """The block coefficient and the x of the centre of buoyancy, on a fixed grid."""
    corners = np.concatenate([_triangles(surface) for surface in form.surfaces])
    wet, waterline = clip_below(corners, 2, draft)
    if not len(waterline):
        raise InputError(f"The hull does not cross its waterline, at z = {metres(draft)}.")
    # The middles of a triangle's sides integrate any quadratic exactly.
    x, y, _ = np.moveaxis(wet + wet[:, [1, 2, 0]], 2, 0) / 2
    volume, moment = (area_vectors(wet)[:, 1] @ term.mean(axis=1) for term in (y, x * y))
    box = np.ptp(waterline[..., 0]) * waterline[..., 1].max() * draft
    return np.array([abs(volume) / box, moment / volume])


def _triangles(surface: Surface) -> Floats:
    breaks = [np.unique(knots) for knots in surface.knots]
    lines = [
        subdivide(own, np.full(len(own) - 1, steps // (len(own) - 1)))
        for own, steps in zip(breaks, (120, 56 if surface.degrees[1] > 1 else 4), strict=True)
    ]
    points = surface.grid_frames(*lines)[0]
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)
