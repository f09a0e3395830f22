"""The finished hull, measured against the profile that was given."""

import numpy as np

from ...nurbs.arrays import Floats
from ...nurbs.polyline import distance_to_segments
from ...nurbs.skin import Skin
from ...units import MM, metres, position
from ..stations.given_profile import crossings, is_steep, steps_of, straight_steps

#: In tolerances. Between its points, a profile is only a guide to the fit.
WORTH_SAYING = 5


def off_profile(skin: Skin, profile: Floats, tolerance: float, grain: float) -> tuple[str, ...]:
    if len(profile) < 2:
        return ()
    faces = [face for face in skin.surfaces if face.poles[..., 1].max() > 0]
    grids = [face.points(face.nodes(6)) for face in faces]
    length = float(np.ptp(np.concatenate([grid[..., 0].ravel() for grid in grids])))
    limit = WORTH_SAYING * tolerance
    strays = _off_straights(grids, straight_steps(profile, length, grain), limit)
    return strays + _bulges(grids, profile, length, limit)


def _pairs(lines: list[Floats]) -> Floats:
    return np.concatenate(
        [np.stack([line[:-1], line[1:]], axis=-2).reshape(-1, 2, 3) for line in lines]
    )


def _off_straights(grids: list[Floats], straights: Floats, limit: float) -> tuple[str, ...]:
    """Seen from the side, so that the edge of a transom counts as a stem does."""
    if not len(straights):
        return ()
    edges = _pairs([edge for g in grids for edge in (g[0], g[-1], g[:, 0], g[:, -1])])[..., ::2]
    points = np.linspace(straights[:, 0], straights[:, 1], 11).reshape(-1, 2)
    gaps = distance_to_segments(points[:, None], edges[:, 0], edges[:, 1]).min(axis=1)
    if gaps.max() <= limit:
        return ()
    x, z = points[gaps.argmax()]
    return (
        f"The hull is {MM(gaps.max()):.0f} off the profile at x = {metres(x)}, z = {metres(z)}, "
        "where that runs straight between its points. Give more points of the profile there, "
        "and check them against the nearest station.",
    )


def _bulges(grids: list[Floats], profile: Floats, length: float, limit: float) -> tuple[str, ...]:
    """A waterline that is wide just before its end swings out past that end to close there."""
    steps, girths = steps_of(profile, length), _pairs([grid.swapaxes(0, 1) for grid in grids])
    middle = (girths[..., 0].min() + girths[..., 0].max()) / 2
    warnings = []
    for outwards in (-1, 1):
        own = steps[(outwards * (steps[..., 0] - middle) > length / 4).all(axis=1)]
        worst, place = limit, None
        # Only at its own points is a curved profile known. The shift reaches a deck or a keel.
        given = np.unique(own[is_steep(own)][..., 1])
        for z in np.append(given - limit / 100, given + limit / 100):
            ends, line = crossings(own, 1, z), crossings(girths, 2, z)
            if not len(ends) or not len(line):
                continue
            beyond = outwards * line[:, 0] - (outwards * ends[:, 0]).max()
            # What reaches furthest on the centreplane is a stem that the profile left out.
            if beyond.max() > worst and line[beyond.argmax(), 1] > line[:, 1].min() + limit:
                worst, place = beyond.max(), line[beyond.argmax()]
        if place is not None:
            warnings.append(
                f"The hull bulges {MM(worst):.0f} past the end that is given for it, at "
                f"{position(place)}: an x alone closes each waterline on the centreplane. If that "
                "end is a transom, give its half breadths too, as in a column 'Transom' beside "
                "'Stern x'."
            )
    return tuple(warnings)
