"""From a table to the nets of points that may stand for it, and the first of them that fits."""

from dataclasses import replace

import numpy as np

from ...errors import ToleranceError
from ...nurbs.arrays import Floats
from ...units import position
from ..checking.bilge import open_bilge
from ..checking.keel import with_all_on_siding
from ..checking.profile import off_profile
from ..checking.tolerance import fitting_tolerance
from ..fitted import Fitted
from ..offsets import Offsets
from ..stations.knuckles import Knuckle, find_knuckles
from ..stations.pieces import Piece, cut_into_pieces
from ..stations.siding import half_siding, without_siding
from ..stations.sorting import Stations, sort_into_stations
from .bottom import along_flat_bottom
from .net import weave
from .outline import Outline, trace_outline
from .profile import below_the_top
from .surface import ANCHOR_RADII, fit_fair


def fit_by_chart(
    offsets: Offsets, stations: Stations, marked: Floats, tolerance: float, grain: float
) -> Fitted:
    siding = half_siding(offsets.points, offsets.ends, grain)
    points, ends, marked = (
        without_siding(rows, siding, grain) for rows in (offsets.points, offsets.ends, marked)
    )
    stations, stems = _with_transoms(
        sort_into_stations(points, grain) if siding else stations, ends
    )
    profile = np.vstack([offsets.profile, stems[:, ::2]])
    profile, notes = below_the_top(profile, stations, grain)
    columns = cut_into_pieces(stations, profile, grain, siding > 0)
    noise = min(tolerance, fitting_tolerance(offsets)[0])
    outline = trace_outline(stations, columns, profile, grain, noise)
    levels = stations.waterlines
    knuckles = find_knuckles(columns, levels is not None, marked)
    # A flat's edge that is too ragged to follow is better left inside the surface, and so are
    # corners that only come of widely spaced offsets.
    attempts: list[tuple[Outline, list[Knuckle], set[Piece]]] = [(outline, knuckles, set())]
    if levels is not None:
        edge, flat = along_flat_bottom(outline, float(points[:, 2].min()), grain)
        attempts = [(edge, knuckles, flat)] * bool(flat) + attempts
    if knuckles and not len(marked):
        attempts.append((outline, [], set()))
    for border, sharp, flat in attempts:
        try:
            net = weave(border, columns, sharp, flat, levels)
            fitted = fit_fair(net, tolerance, siding, ANCHOR_RADII[::2] if flat else ANCHOR_RADII)
        except ToleranceError as error:
            failure = error
            continue
        warnings = notes + outline.notes + open_bilge(columns, knuckles, tolerance)
        warnings += off_profile(fitted.skin, profile, tolerance, grain)
        if knuckles and not sharp:
            piece, index = next(iter(knuckles[0].items()))
            warnings += (
                f"What looks like a knuckle at {position(piece.points[index])} could not be kept "
                "sharp, so all knuckles are rounded.",
            )
        fitted = replace(fitted, warnings=warnings, has_knuckles=bool(knuckles))
        return with_all_on_siding(fitted, offsets, siding, tolerance)
    raise failure


def _with_transoms(stations: Stations, ends: Floats) -> tuple[Stations, Floats]:
    """Ends that have breadth make one more station, which may be raked. The rest are stems."""
    sections, stems = stations.sections, [ends[:0]]
    is_fore = ends[:, 0] > (sections[0][0, 0] + sections[-1][0, 0]) / 2
    for fore in (False, True):
        own = np.unique(ends[is_fore == fore], axis=0)
        if len(own) < 2 or not own[:, 1].any():
            stems.append(own)
            continue
        own[:, 1] = np.abs(own[:, 1])
        transom = own[np.lexsort((own[:, 1], own[:, 2]))]
        sections = [*sections, transom] if fore else [transom, *sections]
    return replace(stations, sections=sections), np.concatenate(stems)
