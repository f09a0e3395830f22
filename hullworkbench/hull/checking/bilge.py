"""Whether the offsets say what shape the bilge has."""

import numpy as np

from ...nurbs.arrays import Floats, norm
from ...units import MM, metres
from ..stations.knuckles import Knuckle
from ..stations.pieces import Piece

#: A bilge reaches this share of the half beam, which a skeg or a bulb does not.
FULL = 0.9
#: A station turns by more than the first round a bilge, and by less than the second on a straight.
BILGE, STRAIGHT = np.radians([55, 2])
#: In tolerances: a bilge that has less room than this is as good as fixed.
LEAST_ROOM = 10


def open_bilge(
    columns: list[list[Piece]], knuckles: list[Knuckle], tolerance: float
) -> tuple[str, ...]:
    """A warning, if a station turns from its floor to its side between two offsets."""
    pieces = [piece for column in columns for piece in column]
    half_beam = max(piece.points[:, 1].max() for piece in pieces)
    found = [
        (room, piece.points[step : step + 2])
        for piece in pieces
        for step, room in enumerate(
            _rooms(piece.points, [k[piece] for k in knuckles if piece in k])
        )
        if room > LEAST_ROOM * tolerance and piece.points[step + 1, 1] >= FULL * half_beam
    ]
    if not found:
        return ()
    room, (low, high) = max(found, key=lambda own: own[0])
    heights = np.interp([0.25, 0.5], [0, 1], [low[2], high[2]]).round()
    flat = ", and the half breadths of the flat of bottom if it has one" * bool(low[1] == 0)
    return (
        f"The offsets do not fix the bilge: at x = {metres(low[0])} the station turns between "
        f"z = {metres(low[2])} and {metres(high[2])}, and may be out by up to "
        f"{MM(room):.0f}. Add waterlines at about z = {metres(heights[0])} and "
        f"{metres(heights[1])}{flat}. If it is a chine, name that line.",
    )


def _rooms(points: Floats, corners: list[int]) -> Floats:
    """For each step that hides a bilge, how far outside its chord a convex station may pass."""
    chords = np.diff(points[:, 1:], axis=0)
    # A station leaves the keel level at most. Turns count towards the inside of the hull.
    turns = np.append(np.diff(np.arctan2(chords[:, 1], chords[:, 0]), prepend=0), 0).clip(0, 1.55)
    turns[corners] = 0
    starts, stops = turns[:-1], turns[1:]
    # If the turn goes on, an offset lies on the bilge. That is not enough without the flat's edge.
    is_straight = np.pad(turns, 1) < STRAIGHT
    is_alone = (is_straight[:-3] & is_straight[3:]) | (points[:-1, 1] == 0)
    hides = is_alone & (starts + stops > BILGE)
    heights = norm(chords) * np.sin(starts) * np.sin(stops) / np.sin(starts + stops).clip(1e-9)
    return heights * hides
