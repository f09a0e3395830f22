"""A shoe from the triangles of its last."""

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError, ToleranceError
from ...nurbs.arrays import Floats
from ...nurbs.polyline import distance_to_polyline, inside
from ...nurbs.smoothing import smooth
from ...nurbs.surface import Surface
from ...units import MM, place, require_positive
from ..heights import heights, on, smooth_heights
from ..shoe import Shoe
from .feather import feather_points
from .measures import measure
from .standing import spread_points, upright_axes

#: In millimetres: how far the gauge curve may be from the feather edge, and how much of that is
#: spent on fairing its plan.
FEATHER_TOLERANCE, FAIRING = 1.0, 0.55
LENGTHS = (90, 400)
_UNITS = {"millimetres": 1, "centimetres": 10, "metres": 1000}
#: In millimetres: the span of the bottom's surface, and how far it runs on past the edge.
SPAN, MARGIN = 7.0, 6.0


def read_last(
    corners: Floats,
    name: str,
    *,
    has_unit: bool = True,
    length: float | None = None,
    up: Floats | None = None,
) -> Shoe:
    """`length` is the last's own as it stands, from end to end."""
    spreads = np.linalg.svd(np.cov(corners[:: len(corners) // 5000 + 1].reshape(-1, 3).T))[1]
    if len(corners) < 50 or not 0.01 * spreads[0] < spreads[2] < 0.5 * spreads[0]:
        raise InputError(f"{name} does not have the shape of a last. Give one whole last.")
    notes: list[str] = []
    axes = upright_axes(corners, up)
    corners = (corners.reshape(-1, 3) @ axes).reshape(-1, 3, 3)
    corners *= _scale(float(np.ptp(corners[..., 0])), name, has_unit, length, notes)
    frame = np.eye(4)
    frame[:3, :3] = axes
    is_turned = not np.array_equal(axes, np.eye(3))
    if is_turned:
        toe, above = (", ".join(f"{v:g}" for v in way.round(2) + 0) for way in axes.T[::2])
        notes.append(
            f"{name} is taken to have its toe towards ({toe}) and its top towards ({above}). The "
            "gauge curve and the sole stay with it. If that is wrong, say which way is up (--up)."
        )
    points = feather_points(corners)
    plan = smooth(points[:, :2], FAIRING, is_closed=True)[0]
    bottom = _bottom(corners, points, name)
    edge = on(bottom, plan.polyline(0.005))
    misses = distance_to_polyline(points, edge)
    worst = axes @ points[misses.argmax()]
    unclear = (
        f"{name} has no clear feather edge at {place(worst)}: a fair curve is "
        f"{MM(misses.max()):.2g} from it."
    )
    if misses.max() > 3 * FEATHER_TOLERANCE:
        raise ToleranceError(
            f"{unclear} Mend the last there, or say which way is up (--up).", worst
        )
    notes += [unclear] * bool(misses.max() > FEATHER_TOLERANCE)
    xs = np.linspace(edge[:, 0].min(), edge[:, 0].max(), 401)
    ends = edge[[edge[:, 0].argmin(), edge[:, 0].argmax()]]
    profile = np.column_stack([xs, heights(bottom, np.linspace(ends[0], ends[1], len(xs)))])
    shoe = Shoe(plan, (profile, profile), tuple(notes), bottom=bottom)
    measures = measure(corners, edge, bottom, float(misses.max()))
    return replace(shoe, last=measures, frame=frame if is_turned else None)


def _scale(
    drawn: float, name: str, has_unit: bool, length: float | None, notes: list[str]
) -> float:
    if length is not None:
        require_positive("The length", length)
        notes += [f"{name} is scaled by {length / drawn:.6g}, to be {MM(length):g} long."] * (
            abs(length - drawn) > 0.05
        )
        return length / drawn
    for unit, scale in list(_UNITS.items())[: 1 if has_unit else None]:
        # From 9 to 16, a length could as well be in inches.
        if (160 if scale == 10 else LENGTHS[0]) < drawn * scale < LENGTHS[1]:
            notes += [
                f"{name} states no unit, and is read in {unit}, which makes it "
                f"{MM(drawn * scale):.1f} long. If that is wrong, give its length (--length)."
            ] * (not has_unit)
            return scale
    raise InputError(
        f"{name} is {drawn:.4g} units long, as no last is. Give its length (--length)."
    )


def _bottom(corners: Floats, edge: Floats, name: str) -> Surface:
    """Through the feather edge, and near the last's underside within it."""
    box = np.array([edge.min(axis=0) - MARGIN, edge.max(axis=0) + MARGIN])[:, :2]
    points = spread_points(corners, 20_000)
    points = points[inside([np.vstack([edge, edge[:1]])[:, :2]], points[:, :2])]
    points = points[cKDTree(edge[:, :2]).query(points[:, :2])[0] > 2]
    bottom = smooth_heights(edge, np.ones(len(edge)), box, 2 * SPAN, 10.0)
    length = np.ptp(edge[:, 0])
    for below, above in ((0.06, 0.015), (0.02, 0.006)):
        _, du, dv = bottom.frames(points[:, :2])
        off = (points[:, 2] - heights(bottom, points)) / np.sqrt(1 + du[:, 2] ** 2 + dv[:, 2] ** 2)
        near = points[(off > -below * length) & (off < above * length)]
        weights = np.append(np.full(len(edge), 8.0), np.full(len(near), 0.3))
        bottom = smooth_heights(np.vstack([edge, near]), weights, box, SPAN, 2.0)
    covered = np.mean(cKDTree(near[:, :2]).query(points[:, :2])[0] < SPAN) if len(near) else 0
    if covered < 0.8:
        raise InputError(f"{name} has no bottom, or much of it is missing. Close it there.")
    return bottom
