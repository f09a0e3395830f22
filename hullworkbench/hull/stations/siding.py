"""A plank keel and stems: the hull is fitted to their faces as if those were the centreplane."""

import numpy as np

from ...nurbs.arrays import Floats
from ..lofting.named import is_cut
from ..offsets import Offsets
from .sorting import station_rows

#: As a share of the half beam.
WIDEST_SIDING = 0.06


def without_padding(offsets: Offsets) -> Offsets:
    """Where the stems have a siding, a zero on a waterline only says that it misses the station."""
    if not len(offsets.ends) or not offsets.ends[:, 1].all() or not offsets.line_names:
        return offsets
    kept = (offsets.points[:, 1] != 0) | ~np.array([*map(is_cut, offsets.line_names)])
    return offsets.only(np.flatnonzero(kept))


def half_siding(points: Floats, ends: Floats, grain: float) -> float:
    """The half breadth that a stem keeps and that no offset falls below; or zero."""
    y = np.abs(points[:, 1])
    least = float(min(y.min(), np.abs(ends[:, 1]).min(initial=np.inf)))
    stations = station_rows(points)
    has_stem = (np.abs(ends[:, 1]) <= least + grain).sum() > 1
    has_stem |= any(y[stations[end]].max() <= least + grain for end in (0, -1))
    return least if has_stem and grain / 100 < least < WIDEST_SIDING * y.max() else 0.0


def without_siding(points: Floats, siding: float, grain: float) -> Floats:
    if not siding:
        return points
    outside = np.abs(points[:, 1]) - siding
    y = np.sign(points[:, 1]) * outside * (outside > grain / 2)
    return np.column_stack([points[:, 0], y, points[:, 2]])
