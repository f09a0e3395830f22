"""Closing half a hull into a solid: lids across its open edges, and its mirror image."""

import numpy as np

from ..nurbs.curve import Curve
from ..nurbs.skin import Skin, loop_to_centreplane, ruled_to_centreplane
from ..nurbs.surface import Surface

#: Poles this close to a plane are in it.
EXACT = 1e-6


def close_half(surfaces: list[Surface], free: list[Curve]) -> Skin:
    """`free` has the shell's free edges, each running with the shell on its left."""
    left = [edge for edge in free if np.abs(edge.poles[:, 1]).max() > EXACT]
    flats, ruled = [], []
    while left:
        chain = _in_one_plane(left)
        left = [edge for edge in left if not any(edge is taken for taken in chain)]
        if np.ptp(np.concatenate([edge.poles[:, ::2] for edge in chain]), axis=0).max() < EXACT:
            continue  # It runs straight across, so it is the edge of the next lid.
        if _is_straight_from_the_side(chain):
            flats.append(loop_to_centreplane(chain))
        else:
            ruled += [ruled_to_centreplane(edge) for edge in chain]
    return Skin(surfaces + ruled, flats).with_mirror_image()


def _in_one_plane(edges: list[Curve]) -> list[Curve]:
    """The first edge, and those before and after it that make one flat lid with it."""
    chain = [edges[0]]
    for end in (-1, 0):
        while abs(chain[end].poles[end, 1]) > EXACT:
            joint = chain[end].poles[end]
            meeting = [
                e
                for e in edges
                if np.abs(e.poles[-1 - end] - joint).max() < 10 * EXACT and e not in chain
            ]
            if not meeting or not _is_straight_from_the_side(chain + meeting[:1]):
                break
            chain.insert(len(chain) if end else 0, meeting[0])
    return chain


def _is_straight_from_the_side(edges: list[Curve]) -> bool:
    poles = np.concatenate([edge.poles[:, ::2] for edge in edges])
    poles = poles - poles.mean(axis=0)
    return bool(np.abs(poles @ np.linalg.svd(poles, full_matrices=False)[2][1]).max() < EXACT / 20)
