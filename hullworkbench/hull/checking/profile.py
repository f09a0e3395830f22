"""The finished hull, measured against the profile that was given."""

import numpy as np

from ...nurbs.arrays import Floats
from ...nurbs.polyline import distance_to_segments
from ...nurbs.skin import Skin
from ...units import metres
from ..stations.given_profile import straight_steps

#: In tolerances. Between its points, a profile is only a guide to the fit.
WORTH_SAYING = 5


def off_profile(skin: Skin, profile: Floats, tolerance: float, grain: float) -> tuple[str, ...]:
    if len(profile) < 2:
        return ()
    faces = [face for face in skin.surfaces if face.poles[..., 1].max() > 0]
    grids = [face.points(face.nodes(6)) for face in faces]
    length = max(g[..., 0].max() for g in grids) - min(g[..., 0].min() for g in grids)
    limit = WORTH_SAYING * tolerance
    return _off_straights(grids, straight_steps(profile, length, grain), limit)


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
        f"The hull is {gaps.max():.0f} mm off the profile at x = {metres(x)}, z = {metres(z)}, "
        "where that runs straight between its points. Give more points of the profile there, "
        "and check them against the nearest station.",
    )
