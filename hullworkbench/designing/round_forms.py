"""A cargo ship and a round-bilge boat, each as one cubic surface.

The rows of its poles are form curves, such as the keel, the flat of bottom and the deck edge.
Their half breadths fall off towards each end as 1 - t^p, with p growing from the keel up, so the
waterlines and the sections are convex. The columns are sections, whose first two poles and last
two set their end tangents: level or at the deadrise at the keel, upright or flared at the deck.
"""

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..nurbs.curve import Curve
from ..nurbs.fitting import basis
from ..nurbs.surface import Surface, greville
from .form import ACROSS, ALONG, Dimensions, Form, Moves, between, towards_the_ends

_HALF = np.array([0, 0.035, 0.09, 0.17, 0.27, 0.38])
SHIP_KNOTS = np.pad([*_HALF, 0.5, *(1 - _HALF[::-1])], 3, "edge")
_DENSE = np.linspace(0, 1, 801)
BOAT_KNOTS = np.pad(np.linspace(0, 1, 6), 3, "edge")


def cargo_ship(size: Dimensions, fullness: Floats, moves: Moves, has_bulb: bool = False) -> Form:
    """A flat bottom, a parallel body, and a stern whose buttocks rise to a transom."""
    (aft, fore), middle, draft = fullness, float(fullness.mean()), size.draft
    at = greville(SHIP_KNOTS, 3)[:, None]
    run, entrance = between(0.47, 0.15, aft), between(0.53, 0.1, fore)
    astern, ahead = towards_the_ends(at, float(run), float(entrance))
    slack = (1 - middle) ** 2
    firm, easy = np.array([[0, 0.42, 0.85, *[1] * 7], [0, 0.15, 0.32, 0.56, 0.84, 0.96, *[1] * 4]])
    breadths = firm + (easy - firm) * (slack + (1 - slack) * 0.6 * astern**2.2)
    wet = draft * np.array([0, 0, 0, 0, between(0.17, 0.27, slack), 0.52, 0.8])
    heights = np.append(wet, draft + size.freeboard * np.array([0.15, 0.55, 1]))
    # Concave in the height, so that what grows with it leaves the sections convex.
    up = (1 - np.exp(-1.5 * heights / draft)) / (1 - np.exp(-1.5 * size.depth / draft))
    bow = 1 - ahead ** (between(1.1, 2.6, fore) * (1 + 0.45 * up))
    stern = 1 - between(0.85 - 0.55 * up, 0.45 - 0.35 * up, aft) * astern**2.2
    rise = astern ** between(1.5, 2.8, aft) * draft * (0.8 + 0.1 * breadths)
    z = heights + rise * (1 - heights / size.depth)
    rake = min(0.3 * size.depth / size.length, 0.04) * (1 - heights / size.depth)
    forefoot = 0.02 * np.array([2.2, 1.7, 1.2, 0.6, 0.15, 0, 0, 0, 0, 0])
    x, y = at - ahead * (rake + forefoot), breadths * bow * stern
    y /= (basis(SHIP_KNOTS, 3, _DENSE) @ y[:, -1]).max()
    if has_bulb:
        x, y = _with_bulb(x, y, size)
    poles = np.stack([size.length * x, size.beam / 2 * y, z], axis=-1)
    return _form(SHIP_KNOTS, poles, (1 / 7, 2.5 / 7, 5.3 / 7), moves)


def _with_bulb(x: Floats, y: Floats, size: Dimensions) -> tuple[Floats, Floats]:
    """The stem is drawn out to the full length under water, and cut back at the waterline."""
    reach = min(0.45 * size.draft / size.length, 0.03)
    # From the keel up: where the stem is to be, in reaches behind the bow, and the bulb's width.
    stem = 1 - reach * np.array([3.4, 2.7, 2.0, 1.2, 0.1, -0.2, 0.35, 1.75, 0.7, 0])
    widths = np.array([0, 0.15, 0.3, 0.55, 1, 1.1, 0.65, 0, 0, 0])
    x, y = x.copy(), y.copy()
    x[-5:] += np.array([0.1, 0.35, 0.75, 1, 1])[:, None] * (stem - x[-1])
    x[-2] = between(x[-2], x[-1], 0.7 * np.minimum(widths, 1))
    bulb = min(0.42 * size.draft / size.beam, 0.2) * widths
    y[-5:-1] = np.hypot(y[-5:-1], np.array([0.4, 0.85, 1, 0.8])[:, None] * bulb)
    y[-5:-1] = np.minimum(y[-5:-1], 1)
    line = Curve(_knots(x.shape[1]), x[-1, :, None]).points(_DENSE)
    return x / line.max(), y


def round_bilge_boat(size: Dimensions, fullness: Floats, moves: Moves) -> Form:
    """Deadrise, a little flare, a rockered keel and a raked stem."""
    (aft, fore), middle, draft = fullness, float(fullness.mean()), size.draft
    at = greville(BOAT_KNOTS, 3)[:, None]
    widest = 0.47 + 0.2 * (fore - aft)
    astern, ahead = towards_the_ends(at, widest, 1 - widest)
    breadths = between([0, 0.17, 0.48, 0.8, 0.96, 1], [0, 0.4, 0.85, 0.97, 0.99, 1], middle)
    wet = draft * between([0, 0.15, 0.5, 1.0], [0, 0.02, 0.1, 0.65], middle)
    heights = np.append(wet, draft + size.freeboard * np.array([0.5, 1]))
    up = (1 - np.exp(-heights / draft)) / (1 - np.exp(-size.depth / draft))
    bow = 1 - ahead ** (between(1.5, 4.5, fore) * (1 + 0.4 * up))
    stern = 1 - between(0.55 - 0.2 * up, 0.1, aft) * astern**2
    rise = draft * (between(0.92, 0.25, aft) * astern**2 + between(0.3, 0.05, fore) * ahead**3)
    z = heights + rise * (1 - heights / size.depth)
    rake = min(0.45 * size.depth / size.length, 0.1) * (1 - heights / size.depth)
    x = at - ahead * (rake + between(0.12, 0.06, fore) * (1 - up) ** 2 + 0.01 * (1 - breadths))
    y, dense = breadths * bow * stern, basis(BOAT_KNOTS, 3, _DENSE)
    lowest = (dense @ z[:, 0]).min()
    poles = np.stack(
        [
            size.length * x,
            size.beam / 2 * y / (dense @ y[:, -1]).max(),
            (z - lowest) * size.depth / (size.depth - lowest),
        ],
        axis=-1,
    )
    return _form(BOAT_KNOTS, poles, (0.15, 0.42, 0.75), moves)


def _knots(poles: int) -> Floats:
    return np.pad(np.linspace(0, 1, poles - 2), 3, "edge")


def _form(along: Floats, poles: Floats, lines: tuple[float, ...], moves: Moves) -> Form:
    """`lines` are the v of the curves between keel and deck edge."""
    knots = along, _knots(poles.shape[1])
    shares = {
        name: (axis, weights)
        for axis, names, places in (
            (1, ALONG, [0, *lines, 1]),
            (0, ACROSS, [0, 0.12, 0.28, 0.5, 0.72, 0.88, 1]),
        )
        for name, weights in zip(names, basis(knots[axis], 3, np.array(places)), strict=True)
    }
    for name, moved in moves.items():
        # The least change of the net that moves this curve's poles so.
        axis, weights = shares[name]
        poles = poles + np.moveaxis(
            np.multiply.outer(weights / (weights @ weights), moved), 0, axis
        )
    poles[-1, :, 1] = poles[:, 0, 1] = 0
    if moves and (poles[:-1, 1:, 1].min() <= 0 or np.diff(poles[..., 0], axis=0).min() <= 0):
        raise InputError(
            f"The changes to {', '.join(moves)} fold the hull, or take it across its centreplane. "
            "Move the poles less."
        )
    curves = {
        name: Curve(knots[1 - axis], np.tensordot(weights, poles, (0, axis)))
        for name, (axis, weights) in shares.items()
    }
    return Form([Surface(knots, poles)], curves, tuple(curves))
