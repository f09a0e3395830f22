"""Which hulls must be lofted, and their stations as one line each."""

import numpy as np

from ...nurbs.arrays import Floats, norm, unit
from ...nurbs.polyline import turning_angles
from ...units import metres
from ..offsets import Offsets
from ..stations.pieces import cut_into_pieces, without_flat_deck
from ..stations.sorting import Stations
from .sections import sharp_corners

#: A station that falls by more than this share of its depth has a tunnel in it.
DEEPEST_HOLLOW = 0.15
#: An inner corner of this much lies beside a skeg or a recess.
INNER_CORNER = np.radians(70)


def has_hollows(stations: list[Floats]) -> bool:
    """One station alone may owe its shape to a typo."""
    return sum(len(points) > 3 and is_hollow(points) for points in stations) > 1


def is_hollow(points: Floats) -> bool:
    """Whether a station, from the keel up, has a tunnel or a square inner corner."""
    _, y, z = points.T
    below_deck = z[: int(np.flatnonzero(y == y.max())[-1]) + 1]
    if (np.maximum.accumulate(below_deck) - below_deck).max() > DEEPEST_HOLLOW * np.ptp(z):
        return True
    steps = unit(np.diff(points[:, 1:], axis=0))
    turns_outwards = steps[:-1, 0] * steps[1:, 1] < steps[:-1, 1] * steps[1:, 0]
    # The side of a skeg is plumb. Over a bulb or a boss, the station comes in before it turns.
    is_plumb = np.abs(steps[:-1, 0]) < 0.2
    is_square = turning_angles(points)[1:-1] > INNER_CORNER
    is_wide = np.minimum(y[:-2], y[1:-1]) > 0
    return bool((turns_outwards & is_plumb & is_square & is_wide & (steps[1:, 1] < 0.3)).any())


def needs_lofting(stations: Stations, offsets: Offsets, grain: float) -> bool:
    """Two hulls, a tunnel, a skeg, or nothing but flat plates."""
    if stations.are_loops or any(np.ptp(s[:, 2]) == 0 and s[:, 1].any() for s in stations.sections):
        return True
    if stations.waterlines is None and has_hollows(stations.sections):
        return True
    if len(left_out(stations, offsets)):
        return False
    return all(_is_polygon(section, grain) for section in stations.sections)


def _is_polygon(points: Floats, grain: float) -> bool:
    if len(points) < 3 or not points[1:-1, 1].all():
        return False
    is_corner = sharp_corners(points[:, 1:], grain)
    return bool((is_corner | (turning_angles(points) < 1e-3)).all())


def whole_stations(
    stations: Stations, offsets: Offsets, grain: float
) -> tuple[list[Floats], tuple[str, ...]]:
    """Each from the centreplane up, joined along it where it is in pieces; and any warnings."""
    if stations.are_loops:
        return stations.sections, ()
    whole = []
    columns = cut_into_pieces(stations, offsets.profile, grain)
    for section, column in zip(stations.sections, columns, strict=True):
        if column:
            section = np.concatenate([piece.points for piece in column])
        elif stations.waterlines is not None:
            continue
        whole.append(_without_repeats(without_flat_deck(section, grain) if not column else section))
    for end, place in ((0, 0), (-1, len(stations.sections))):
        if not columns[end] and stations.waterlines is not None:
            stem = whole[end][[0, -1]] * [0, 0, 1] + [stations.sections[end][0, 0], 0, 0]
            whole.insert(place, stem)
    for stem in _plumb_stems(stations, offsets):
        whole.insert(0 if stem[0, 0] < whole[0][0, 0] else len(whole), stem)
    if not len(left_out(stations, offsets)):
        return whole, ()
    return whole, (
        "This hull is lofted from its stations alone, so the stem, keel and stern that are given "
        f"between them are left out. It reaches from x = {metres(whole[0][0, 0])} to "
        f"{metres(whole[-1][0, 0])}; add stations to take it further.",
    )


def left_out(stations: Stations, offsets: Offsets) -> Floats:
    """The x of those points of the stem, keel and stern that a lofted hull cannot follow."""
    used = [stem[0, 0] for stem in _plumb_stems(stations, offsets)]
    x = np.concatenate([_centreline(stations, offsets)[:, 0], offsets.ends[:, 0]])
    return x[~np.isin(x, used + [section[0, 0] for section in stations.sections])]


def _centreline(stations: Stations, offsets: Offsets) -> Floats:
    return np.insert(np.vstack([offsets.profile, stations.centreline]), 1, 0, axis=1)


def _plumb_stems(stations: Stations, offsets: Offsets) -> list[Floats]:
    """Points beyond an end station make one more station, if they all have the same x."""
    points = np.unique(_centreline(stations, offsets), axis=0)
    x = points[:, 0]
    beyond = points[x < stations.sections[0][0, 0]], points[x > stations.sections[-1][0, 0]]
    return [stem for stem in beyond if len(stem) and np.ptp(stem[:, 0]) == 0]


def _without_repeats(points: Floats) -> Floats:
    return points[np.append(True, norm(np.diff(points, axis=0)) > 1e-6)]
