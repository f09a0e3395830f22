"""Finding chines and knuckles: corners that follow each other from station to station."""

from itertools import groupby

import numpy as np
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Mask
from ...nurbs.polyline import arc_lengths, turning_angles
from .pieces import Piece
from .sorting import NAMED_LINES

LEAST_TURN = np.radians(12)
#: A corner turns this many times as much as the points on either side of it.
PROMINENCE = 4
#: From one station to the next, a knuckle moves by less than this share of the girth.
LARGEST_DRIFT = 0.25

#: A knuckle is the index of its point on each piece that it crosses, in order of x.
Knuckle = dict[Piece, int]


def corners(points: Floats) -> Mask:
    turn = turning_angles(points)
    padded = np.pad(turn, 1)
    return (turn > LEAST_TURN) & (turn > PROMINENCE * np.maximum(padded[:-2], padded[2:]))


def is_marked(points: Floats, marked: Floats) -> Mask:
    if not len(marked) or not len(points):
        return np.zeros(len(points), bool)
    marks = cKDTree(np.column_stack([marked[:, 0], np.abs(marked[:, 1]), marked[:, 2]]))
    return marks.query(points)[0] <= 1e-3 * np.ptp(points[:, 1:])


def find_knuckles(columns: list[list[Piece]], by_waterlines: bool, marked: Floats) -> list[Knuckle]:
    pieces = [column[-1] for column in columns if column]
    named = not by_waterlines and max(len(piece.points) for piece in pieces) <= NAMED_LINES
    found = {
        piece: turning_angles(piece.points) > LEAST_TURN if named else corners(piece.points)
        for piece in pieces
    }
    if named:
        # A chine goes on where it has flattened out, as it does towards the stem.
        for _, run in groupby(pieces, lambda piece: len(piece.points)):
            alike = list(run)
            is_chine = np.sum([found[piece] for piece in alike], axis=0) >= len(alike) / 2
            found.update({piece: found[piece] | is_chine for piece in alike})
    # Towards the ends, a round bilge shrinks to a narrow flat keel that looks like a corner.
    on_bottom = {piece: piece.points[:, 2] == piece.points[0, 2] for piece in pieces}
    widest = max(pieces, key=lambda piece: piece.points[on_bottom[piece], 1].max())
    if not named and not (found[widest] & on_bottom[widest]).any():
        found = {piece: found[piece] & ~on_bottom[piece] for piece in pieces}
    if by_waterlines:
        # A whole round bilge may lie below the first waterline that a station reaches.
        for piece in pieces:
            found[piece][np.argmin(on_bottom[piece])] = False
    for piece in pieces:
        found[piece][1:-1] |= is_marked(piece.points[1:-1], marked)
    chains: list[Knuckle] = []
    previous = None
    for piece in pieces:
        _extend(chains, previous, piece, np.flatnonzero(found[piece]).tolist(), named)
        previous = piece
    return [chain for chain in chains if len(chain) >= min(2 if len(marked) else 3, len(pieces))]


def girth_share(piece: Piece, index: int) -> float:
    lengths = arc_lengths(piece.points)
    return float(lengths[index] / lengths[-1])


def _extend(
    chains: list[Knuckle], previous: Piece | None, piece: Piece, free: list[int], named: bool
) -> None:
    """Continue the chains that reached the previous station, best match first."""

    def moved(before: Piece, start: int, stop: int) -> float:
        is_same_line = named and start == stop and len(before.points) == len(piece.points)
        return 0 if is_same_line else abs(girth_share(piece, stop) - girth_share(before, start))

    matches = sorted(
        (moved(previous, chain[previous], index), number, index)
        for number, chain in enumerate(chains)
        if previous is not None and previous in chain
        for index in free
    )
    for drift, number, index in matches:
        if drift < LARGEST_DRIFT and index in free and piece not in chains[number]:
            chains[number][piece] = index
            free.remove(index)
    chains += [{piece: index} for index in free]
