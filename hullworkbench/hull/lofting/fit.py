"""The two lofted fits: of a boat's named lines, and of stations of any outline."""

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, norm, runs, unit
from ...nurbs.deviation import Deviation
from ...nurbs.polyline import crosses_itself, signed_area
from ...nurbs.projection import nearest, project
from ...units import MM, metres
from ..fitted import Fitted
from ..stations.deck import deck_steps
from .developable import developable_panels
from .loft import loft
from .named import NamedLines
from .panels import ruled_panels
from .sections import Section
from .stations import is_hollow
from .strakes import close_strakes, require_no_crossing

LOFTED = "It is lofted along its length, in strakes between the corners of its stations."
#: In degrees: a sheet takes about this much twist between the ends of a ruling without strain.
MOST_TWIST = 6


def fit_panels(named: NamedLines, tolerance: float, developable: bool) -> Fitted:
    surface = ruled_panels(named.lines, tolerance)
    warnings: tuple[str, ...] = ()
    remark = f"Its {len(named.lines)} lines are fair battens, with ruled panels between them."
    if developable:
        surface, moved, twist = developable_panels(surface)
        remark = (
            f"Its panels are developable to {twist:.1f} degrees of twist. That moves the sections "
            f"by up to {MM(moved).up:.3g} from straight lines."
        )
        if twist > MOST_TWIST:
            warnings = (
                f"No developable panel fits between these lines: {twist:.0f} degrees of twist are "
                "left. Ease the lines, most likely at the forefoot, or expect to force the sheet.",
            )
    require_no_crossing(surface, tolerance)
    deviation = Deviation(named.offsets, nearest(surface, named.offsets)[1])
    skin = close_strakes(surface, is_loop=False)
    fitted = Fitted(surface, skin, deviation, warnings, (remark,), len(named.lines) > 2)
    return fitted.within(tolerance)


def fit_stations(
    stations: list[Floats], are_loops: bool, marked: Floats, tolerance: float, grain: float
) -> Fitted:
    """Each station runs from the centreplane to the deck edge, or is a closed loop."""
    walled = [_with_walls(points, grain) for points in stations]
    for points in walled:
        if crosses_itself(points[:, 1:], grain):
            raise InputError(
                f"the station at x = {metres(points[0, 0])} crosses itself. "
                "List its points in order, from the keel round to the deck."
            )
    sections = []
    for given, points in zip(stations, walled, strict=True):
        # Both faces of a wall take the same curve, if that has corners at the wall's ends.
        ends = [
            end for start, stop in runs((points != given).any(axis=1)) for end in (start, stop - 1)
        ]
        sections.append(Section.through(points, np.vstack([marked, points[ends]]), grain))
    tops = np.array([points[-1] for points in stations])
    steps = deck_steps(tops, np.ptp(np.concatenate(stations)[:, 2])) & (not are_loops)
    surface, uv = loft(sections, steps, tolerance)
    offsets = np.concatenate(stations)
    deviation = Deviation(offsets, project(surface, offsets, uv)[1])
    warnings = tuple(
        f"The station at x = {metres(given[0, 0])} runs back along itself. "
        f"A wall {MM(grain / 2):.2g} thick stands there."
        for given, points in zip(stations, walled, strict=True)
        # The stem of a demihull is such a wall too, and no surprise.
        if points is not given and abs(signed_area(given[:, 1:])) > 0
    )
    is_intricate = are_loops or any(is_hollow(points) for points in stations)
    skin = close_strakes(surface, are_loops)
    return Fitted(surface, skin, deviation, warnings, (LOFTED,), True, is_intricate).within(
        tolerance
    )


def _with_walls(points: Floats, grain: float) -> Floats:
    """A station may pass twice through the same points, to reach round a duct in one line."""
    inner = points[1:-1]
    twice = ((norm(inner[:, None] - inner) < grain / 100).sum(axis=1) > 1) & (inner[:, 1] > 0)
    if not twice.any():
        return points
    steps = unit(np.diff(points, axis=0))
    shared = np.pad(twice, 1)
    along = steps * (shared[:-1] & shared[1:])[:, None]
    heading = unit(along[:-1] + along[1:] + 1e-6 * (steps[:-1] + steps[1:]))
    moved = points.copy()
    moved[1:-1, 1:] += grain / 4 * twice[:, None] * heading[:, :0:-1] * [1, -1]
    return moved
