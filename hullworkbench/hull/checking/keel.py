"""The offsets on the face of a plank keel or a stem, of which a fit takes only some."""

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...nurbs.deviation import Deviation
from ...nurbs.projection import nearest
from ...units import MM, position
from ..fitted import Fitted
from ..offsets import Offsets

MOST_NAMED = 6


def with_all_on_siding(fitted: Fitted, offsets: Offsets, siding: float, tolerance: float) -> Fitted:
    """Each offset that the fit passed over is measured, and then counted or named as left out."""
    if not siding:
        return fitted
    points = np.vstack([offsets.points, offsets.ends])
    points[:, 1] = np.abs(points[:, 1])
    points = np.unique(points[points[:, 1] <= siding + tolerance], axis=0)
    known = fitted.deviation
    points = points[cKDTree(known.points).query(points)[0] > tolerance]
    if not len(points):
        return fitted
    gaps = nearest(fitted.surface, points)[1]
    is_met = gaps <= tolerance
    deviation = Deviation(
        np.vstack([known.points, points[is_met]]), np.append(known.distances, gaps[is_met])
    )
    if is_met.all():
        return replace(fitted, deviation=deviation)
    missed = Deviation(points[~is_met], gaps[~is_met])
    worst = missed.largest(MOST_NAMED)
    places = "; ".join(
        f"{position(point)} ({MM(gap):.3g} off)"
        for point, gap in zip(worst.points, worst.distances, strict=True)
    )
    more = len(missed.points) - len(worst.points)
    warning = (
        "Offsets that give only the siding of the keel or stem are left out, where the hull ends "
        f"short of them: {places}{f'; and {more} more' * (more > 0)}. "
        "Add a keel or deadwood there as a solid of its own."
    )
    return replace(fitted, deviation=deviation, warnings=(*fitted.warnings, warning))
