"""The flat of bottom that a table's lowest waterline gives, as a face of its own.

The fitted surface then starts at the flat's edge, so the bilge keeps to the same parameters
from station to station, however much the flat narrows.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from ...nurbs.arrays import runs
from ..stations.pieces import Piece, Trust
from .outline import Border, Outline

#: A wide flat that keeps this share of its width up to its last station does not taper out. The
#: bottom lifts off the baseline all across, and is only smooth there if the flat is part of it.
BLUNT = 0.8


def has_flat(piece: Piece, baseline: float) -> bool:
    z = piece.points[:, 2]
    return len(z) > 2 and z[0] == z[1] == baseline < z[2]


def along_flat_bottom(
    outline: Outline, baseline: float, tolerance: float
) -> tuple[Outline, set[Piece]]:
    """The outline with its keel moved out to the edge of the flat, and the pieces that have one."""
    keels = [(index, end.piece) for index, end in enumerate(outline.ends) if end and not end.is_top]
    is_flat = np.array([has_flat(piece, baseline) for _, piece in keels])
    start, stop = max(runs(is_flat), key=lambda run: run[1] - run[0], default=(0, 0))
    if stop - start < 2:
        return outline, set()
    flat = dict(keels[start:stop])
    first, last = min(flat), max(flat)
    rows = list(zip(outline.points, outline.trust, outline.borders, outline.ends, strict=True))
    edge = [
        (piece.points[1], Trust.OFFSET, Border.BOTTOM, rows[index][3])
        for index, piece in flat.items()
    ]
    # The loop is turned so that the flat comes last; `rest` leads from its fore end to its aft.
    rest = rows[last + 1 :] + rows[:first]

    widths = np.array([row[0][1] for row in edge])
    is_open = [rest[-1][2] != Border.CAP, outline.borders[last] != Border.CAP]
    if (is_open & (widths[[0, -1]] > BLUNT * np.maximum(widths[[1, -2]], widths.max() / 2))).any():
        return outline, set()

    def run_out(inner: int, outer: int) -> list[Any]:
        """A point on the baseline at which the flat closes, unless the outline has one next."""
        if abs(rest[outer][0][2] - baseline) <= tolerance / 10 and rest[outer][0][1] == 0:
            return []
        x = rows[inner][0][0] + 0.4 * (rest[outer][0][0] - rows[inner][0][0])
        return [(np.array([x, 0, baseline]), Trust.ESTIMATED, Border.CENTRELINE, None)]

    if outline.borders[last] == Border.CAP:
        edge[-1] = (*edge[-1][:2], Border.CAP, edge[-1][3])
    else:
        rest = run_out(last, 0) + rest
    if rest[-1][2] != Border.CAP:
        rest += run_out(first, -1)
        rest[-1] = (*rest[-1][:2], Border.BOTTOM, rest[-1][3])
    points, trust, borders, ends = zip(*edge, *rest, strict=True)
    moved = replace(
        outline,
        points=np.array(points),
        trust=np.array(trust),
        borders=np.array(borders),
        ends=list(ends),
    )
    return moved, set(flat.values())
