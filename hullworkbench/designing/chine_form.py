"""A hard-chine boat. Its bottom and its side are cones through the chine, and so developable."""

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..nurbs.curve import Curve
from ..nurbs.surface import Surface, greville
from .form import ACROSS, ALONG, Dimensions, Form, Moves, between, border, towards_the_ends

KNOTS = np.pad(np.linspace(0, 1, 6), 3, "edge")
CHINE = ALONG[2]
_STRAIGHT = np.array([0.0, 0.0, 1.0, 1.0])


def hard_chine_boat(size: Dimensions, fullness: Floats, moves: Moves) -> Form:
    chine, apexes = _laid(size, fullness)
    # Stretching keeps a cone a cone, so it can bring the boat to its sizes over all.
    keel, sheer = (own.points(np.linspace(0, 1, 801)) for own in _edges(chine, apexes, size.depth))
    low = np.array([sheer[0, 0], 0, keel[:, 2].min()])
    scale = [size.length, size.beam / 2, size.depth] / (sheer.max(axis=0) - low)
    chine, apexes = (chine - low) * scale + moves.get(CHINE, 0), (apexes - low) * scale
    chine[-1, 1] = 0
    edges = _edges(chine, apexes, size.depth)
    is_forwards = all(np.diff(own.points(np.linspace(0, 1, 200))[:, 0]).min() > 0 for own in edges)
    if not is_forwards or chine[:-1, 1].min() <= 0 or chine[:, 2].max() >= size.depth:
        raise InputError(
            "No panels lie on this chine: it folds them, or leaves the hull. Move its poles less."
        )
    middle = Curve(KNOTS, chine)
    panels = [_panel(edges[0], middle), _panel(middle, edges[1])]
    lines = [edges[0], _midway(panels[0]), middle, _midway(panels[1]), border(panels[1], 1, -1)]
    places = np.linspace(0, 1, len(ACROSS))
    rulings = np.stack([line.points(places) for line in lines[::2]], axis=1)
    sections = [Curve(np.array([0, 0, 0.5, 1, 1]), points) for points in rulings[:-1]]
    sections.append(Curve.line(*rulings[-1, 1:]))
    return Form(panels, dict(zip(ALONG + ACROSS, lines + sections, strict=True)), (CHINE,))


def _laid(size: Dimensions, fullness: Floats) -> tuple[Floats, Floats]:
    """The chine's poles, and the apex of the bottom's cone and of the side's."""
    (aft, fore), draft, length = fullness, size.draft, size.length
    at = greville(KNOTS, 3)
    widest = 0.47 + 0.22 * (fore - aft)
    astern, ahead = towards_the_ends(at, widest, 1 - widest)
    height = float(between(1.0, 0.1, (aft + fore) / 2)) * draft
    stem = between(draft + min(0.4 * size.freeboard, draft), 0.7 * draft, fore)
    y = size.beam / 2 * (1 - ahead ** between(2, 4.5, fore) - between(0.3, 0.04, aft) * astern**2)
    rise = min(float(between(0.5, 0.1, aft)) * draft, 0.5 * (size.depth - height))
    z = height + (stem - height) * ahead ** between(2.2, 3.5, fore) + rise * astern**2
    chine = np.column_stack([length * at, y, z])
    # Far enough abeam of the transom that the rulings do not cross at the bow.
    abeam = size.beam / 2 + 1.6 * np.max(-np.diff(y) / np.diff(at))
    side, aloft = np.array([0.3 * length, 0, -1.4 * length]), abeam * height / (size.beam / 2)
    # In the plane of the side's last ruling, so that the transom is one flat board.
    bottom = [side[0] * (aloft - z[0]) / (side[2] - z[0]), abeam, aloft]
    return chine, np.array([bottom, side])


def _edges(chine: Floats, apexes: Floats, depth: float) -> list[Curve]:
    """The keel and the sheer: the chine seen from each apex, on the centreplane and on the deck."""
    edges = []
    for apex, axis, level in ((apexes[0], 1, 0.0), (apexes[1], 2, depth)):
        weights = (chine[:, axis] - apex[axis]) / (level - apex[axis])
        poles = apex + (chine - apex) / weights[:, None]
        poles[:, axis] = level
        edges.append(Curve(KNOTS, poles, weights))
    return edges


def _panel(lower: Curve, upper: Curve) -> Surface:
    weights = [
        np.ones(len(own.poles)) if own.weights is None else own.weights for own in (lower, upper)
    ]
    return Surface(
        (KNOTS, _STRAIGHT), np.stack([lower.poles, upper.poles], axis=1), np.column_stack(weights)
    )


def _midway(panel: Surface) -> Curve:
    assert panel.weights is not None
    weights = panel.weights.sum(axis=1)
    poles = np.einsum("ij,ijc->ic", panel.weights, panel.poles) / weights[:, None]
    return Curve(KNOTS, poles, weights / 2)
