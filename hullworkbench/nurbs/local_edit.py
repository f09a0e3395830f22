"""Changing a surface within a region, so that a curve on it takes a new shape."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from ..errors import InputError, ToleranceError
from ..units import MM, place, require_positive
from .arrays import Floats, Mask, norm
from .curve import Curve, drawn_lines
from .deviation import Deviation
from .fitting import derivative_gram, design_matrix
from .patch import Patch
from .polyline import arc_lengths, evenly, inside
from .projection import nearest
from .surface import Surface

POINTS = 400
MOST_POLES = 60_000
MOST_ROUNDS = 8


def edit_by_curve(
    patch: Patch, old: list[Curve], new: list[Curve], region: list[Curve] | float, tolerance: float
) -> tuple[Surface, Deviation]:
    """The `region` is a closed curve on the patch, or a distance from the old curve.

    Only poles whose whole influence lies inside it move, by the change that bends least. So the
    surface is the same outside, and no less smooth across the border than it was.
    """
    require_positive("The tolerance", tolerance)
    before, after = _line(old, "old curve", tolerance), _line(new, "new curve", tolerance)
    if norm(before - after[::-1]).sum() < norm(before - after).sum():
        after = after[::-1]
    surface = patch.surface.elevated(3)
    uv, gaps = nearest(surface, before)
    if gaps.max() > max(10 * tolerance, arc_lengths(before)[-1] / 100):
        point = before[gaps.argmax()]
        raise InputError(
            f"The old curve is {MM(gaps.max()):.3g} off the face at {place(point)}. "
            "Project it onto the face first.",
            point,
        )
    is_inside = _region_test(surface, region, before, tolerance)
    pace = np.array([norm(slope).mean() for slope in surface.frames(uv)[1:]])
    for _ in range(MOST_ROUNDS):
        nodes = surface.nodes(2)
        allowed = (is_inside(nodes.reshape(-1, 2)) & patch.contains(nodes.reshape(-1, 2))).reshape(
            nodes.shape[:2]
        )
        edited = _moved(surface, _free_poles(surface, allowed), uv, after, pace)
        deviation = Deviation(after, norm(edited.points(uv) - after))
        if deviation.max <= tolerance:
            return edited, deviation
        if surface.poles[..., 0].size > MOST_POLES:
            break
        taken = np.vstack([nodes[allowed], uv])
        for axis in (0, 1):
            breaks = np.unique(surface.knots[axis])
            meets = (breaks[1:] >= taken[:, axis].min()) & (breaks[:-1] <= taken[:, axis].max())
            widest = (np.diff(breaks)[meets].max() * pace[axis], np.diff(breaks) * pace[axis])
            surface = surface.with_knots(
                axis, (breaks[:-1] + np.diff(breaks) / 2)[meets & (widest[1] > widest[0] / 3)]
            )
    raise ToleranceError(
        f"The face stays {MM(deviation.max):.3g} from the new curve at {place(deviation.worst)}. "
        "Where the curve changes, the region must reach well beyond it, "
        "and cannot take in the face's own edges.",
        deviation.worst,
    )


def _line(curves: list[Curve], name: str, tolerance: float) -> Floats:
    lines = drawn_lines(curves, tolerance / 20, 50 * tolerance) if curves else []
    if len(lines) != 1:
        raise InputError(f"The {name} is not one unbroken line. Join its pieces.")
    return evenly(lines[0], POINTS)


def _region_test(
    surface: Surface, region: list[Curve] | float, before: Floats, tolerance: float
) -> Callable[[Floats], Mask]:
    if not isinstance(region, list):
        require_positive("The reach", region)
        tree = cKDTree(before)
        return lambda uv: tree.query(surface.points(uv), distance_upper_bound=region)[0] < region
    border = _line(region, "region's border", tolerance)
    if norm(border[0] - border[-1]) > arc_lengths(border)[-1] / 100:
        raise InputError(f"The region's border is open at {place(border[0])}. Close it.", border[0])
    loop = nearest(surface, border)[0]
    return lambda uv: inside([loop], uv)


def _free_poles(surface: Surface, allowed: Mask) -> Mask:
    """`allowed` has the corners and middles of the spans. The two rows along each side stay."""
    # One node more all round, so that the region's border cannot slip between two.
    free = ndimage.binary_erosion(allowed, np.ones((3, 3)), border_value=1)
    for axis, (knots, degree) in enumerate(zip(surface.knots, surface.degrees, strict=True)):
        at = 2 * np.searchsorted(np.unique(knots), knots)
        rows = np.moveaxis(free, axis, 0)
        rows = np.array(
            [
                rows[first : last + 1].all(axis=0)
                for first, last in zip(at, at[degree + 1 :], strict=False)
            ]
        )
        rows[[0, 1, -2, -1]] = False
        free = np.moveaxis(rows, 0, axis)
    return free


def _moved(surface: Surface, free: Mask, uv: Floats, targets: Floats, pace: Floats) -> Surface:
    if not free.any():
        return surface
    design = design_matrix(surface, uv)
    if surface.weights is not None:
        design = design * surface.weights.ravel()
        design = sparse.csr_array(design / design.sum(axis=1)[:, None])
    design = design[:, free.ravel()]
    u, v = (
        [derivative_gram(knots * scale, degree, order) for order in range(3)]
        for knots, degree, scale in zip(surface.knots, surface.degrees, pace, strict=True)
    )
    bending = sparse.csr_array(
        sparse.kron(u[2], v[0]) + 2 * sparse.kron(u[1], v[1]) + sparse.kron(u[0], v[2])
    )
    bending = bending[free.ravel()][:, free.ravel()]
    system = design.T @ design + 1e-4 / bending.diagonal().mean() * bending
    poles = surface.poles.copy()
    poles[free] += splu(sparse.csc_array(system)).solve(design.T @ (targets - surface.points(uv)))
    return replace(surface, poles=poles)
