"""Closing a lofted surface into a skin, and checking that it does not cut through itself."""

import numpy as np

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, norm
from ...nurbs.curve import Curve
from ...nurbs.polyline import crosses_itself, signed_area
from ...nurbs.skin import ONTO_CENTREPLANE, Skin, loop_to_centreplane, ruled
from ...nurbs.surface import Surface, greville
from ...units import metres

#: In millimetres: an edge that is shorter is a point, and a face that is narrower is none.
NOTHING = 1e-6


def close_strakes(side: Surface, is_loop: bool) -> Skin:
    """Strakes with no width, and those that lie on the centreplane, are left out."""
    pieces = side.smooth_pieces()
    surfaces = [
        piece
        for piece in pieces
        if np.ptp(piece.poles, axis=1).max() > NOTHING and piece.poles[..., 1].max() > NOTHING
    ]
    flats: list[list[Curve]] = []
    for end in () if is_loop else (0, -1):
        for piece in Surface(
            (side.knots[0], np.array([0.0, 0, 1, 1])),
            np.stack([side.poles[:, end], side.poles[:, end] * ONTO_CENTREPLANE], axis=1),
        ).smooth_pieces():
            if piece.poles[..., 1].max() > NOTHING:
                surfaces.append(piece)
    for end in (0, -1):
        edges = [
            Curve(piece.knots[1], piece.poles[end])
            for piece in pieces
            if piece.knots[0][end] == side.knots[0][end]
            and np.ptp(piece.poles[end], axis=0).max() > NOTHING
        ]
        for chain in _off_the_centreplane(edges):
            outline = np.concatenate([edge.poles for edge in chain])
            if is_loop:
                flats += [chain] if abs(signed_area(outline[:, 1:])) > NOTHING else []
            elif _is_straight(outline[:, ::2]):
                flats.append(loop_to_centreplane(chain))
            else:
                surfaces += [
                    ruled(edge, Curve(edge.knots, edge.poles * ONTO_CENTREPLANE))
                    for edge in chain
                    if np.ptp(edge.poles[:, ::2], axis=0).max() > NOTHING
                ]
    return Skin(surfaces, flats, bodies=2 if is_loop else 1).with_mirror_image()


def _off_the_centreplane(edges: list[Curve]) -> list[list[Curve]]:
    chains: list[list[Curve]] = [[]]
    for edge in edges:
        if edge.poles[0, 1] <= NOTHING:
            chains.append([])
        if edge.poles[:, 1].max() > NOTHING:
            chains[-1].append(edge)
    return [chain for chain in chains if chain and _has_height(chain)]


def _has_height(chain: list[Curve]) -> bool:
    """A barge's rake may run out into the deck, and leave no transom."""
    return bool(np.ptp(np.concatenate([edge.poles[:, 2] for edge in chain])) > NOTHING)


def _is_straight(line: Floats) -> bool:
    return bool(np.linalg.svd(line - line.mean(axis=0), compute_uv=False)[1] < NOTHING / 10)


def crossings(side: Surface, tolerance: float) -> Floats:
    """The middles of those spans along the length in which the section cuts through itself."""
    breaks = np.unique(side.knots[0])
    u = (breaks[1:] + breaks[:-1]) / 2
    sections = side.grid_frames(u, greville(side.knots[1], 3).clip(*side.domain[:, 1]))[0]
    found = []
    for section in sections[..., 1:]:
        is_new = np.append(True, norm(np.diff(section, axis=0)) > NOTHING)
        found.append(crosses_itself(section[is_new], tolerance / 20))
    return u[found]


def require_no_crossing(side: Surface, tolerance: float) -> None:
    for x in crossings(side, tolerance):
        raise ToleranceError(
            f"the surface folds over near x = {metres(x)}. "
            "Check the offsets and their order there, or add a station."
        )
