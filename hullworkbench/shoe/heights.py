"""Surfaces with one height for each x and y, which are their u and v; and curves on them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu, spsolve

from ..errors import ToleranceError
from ..nurbs.arrays import Floats, norm, subdivide
from ..nurbs.curve import Curve
from ..nurbs.fitting import derivative_gram, design_matrix
from ..nurbs.surface import Surface, greville
from ..units import place

#: In millimetres: how closely the faces keep to their curves, and so to each other.
PRECISION = 0.002
MOST_ROUNDS, MOST_CELLS = 14, 20_000


def heights(surface: Surface, points: Floats) -> Floats:
    return surface.points(points[..., :2])[..., 2]


def on(surface: Surface, points: Floats) -> Floats:
    return surface.points(points[..., :2])


def stretched(surface: Surface, scales: Floats, shift: Floats) -> Surface:
    """Scaled and then shifted in x and y. A negative scale mirrors it."""
    poles = surface.poles * [*scales, 1] + [*shift, 0]
    u, v = (np.sort(k * s + d) for k, s, d in zip(surface.knots, scales, shift, strict=True))
    return Surface((u, v), poles[:: int(np.sign(scales[0])), :: int(np.sign(scales[1]))])


def smooth_heights(
    points: Floats, weights: Floats, box: Floats, span: float, stiffness: float
) -> Surface:
    """A thin plate near the points, over a `box` of the least and the greatest x and y."""
    u, v = (
        np.pad(np.linspace(low, high, int((high - low) / span) + 2), 3, "edge")
        for low, high in box.T
    )
    plan = np.stack(np.meshgrid(greville(u, 3), greville(v, 3), indexing="ij"), axis=-1)
    design = design_matrix(Surface((u, v), np.dstack([plan, plan[..., :1]])), points[:, :2])
    bending = sum(
        share * sparse.kron(derivative_gram(u, 3, 2 - order), derivative_gram(v, 3, order))
        for order, share in enumerate((1, 2, 1))
    )
    weighted = design.T @ sparse.diags(weights)
    found = spsolve(
        sparse.csc_array(weighted @ design + stiffness * bending), weighted @ points[:, 2]
    )
    return Surface((u, v), np.dstack([plan, found.reshape(plan.shape[:2])]))


def followed(curve: Curve, wanted: Callable[[Floats], Floats]) -> tuple[list[Curve], float]:
    """Curves on this one's knots, and more if needed, and how far they miss.

    `wanted` gives their points for its parameters, by parameter and by curve.
    """
    for _ in range(MOST_ROUNDS):
        breaks = np.unique(curve.knots)
        at = subdivide(breaks, np.full(len(breaks) - 1, 8))
        points, design = wanted(at), curve.design(at)
        rows = points.reshape(len(at), -1)
        poles = np.zeros((len(curve.poles), rows.shape[1]))
        poles[[0, -1]] = rows[[0, -1]]
        inner = design[:, 1:-1]
        poles[1:-1] = splu(sparse.csc_array(inner.T @ inner)).solve(
            inner.T @ (rows - design @ poles)
        )
        misses = norm((design @ poles).reshape(points.shape) - points).max(axis=1)
        spans = np.unique(np.searchsorted(breaks[1:-1], at[misses > PRECISION]))
        if not len(spans):
            found = poles.reshape(len(poles), -1, 3).swapaxes(0, 1)
            return [replace(curve, poles=own) for own in found], float(misses.max())
        curve = curve.with_knots((breaks[spans] + breaks[spans + 1]) / 2)
    point = points[misses.argmax(), -1]
    raise ToleranceError(
        f"The sole's edge cannot be followed at {place(point)}. Round the outline there.", point
    )


def lifted(curve: Curve, surface: Surface) -> Curve:
    """A curve of the plan, projected straight onto the surface."""
    return followed(curve.elevated(3), lambda at: on(surface, curve.points(at))[:, None])[0][0]


def across(curve: Curve, margin: float) -> Surface:
    """A surface through a closed curve. It is straight across, or else as nearly as can be."""
    breaks = np.unique(curve.knots)
    points = curve.points(
        np.union1d(
            subdivide(breaks, np.full(len(breaks) - 1, 12)),
            np.linspace(breaks[0], breaks[-1], 3000),
        )
    )
    low, high = points.min(axis=0), points.max(axis=0)
    xs, ys = (
        np.concatenate([[low[i] - margin], np.linspace(low[i], high[i], 13), [high[i] + margin]])
        for i in (0, 1)
    )
    # A blunt heel or toe that is bowed has several heights at one x.
    for lines, degree in (([xs, ys[[0, -1]]], 1), ([xs, ys], 3)):
        for _ in range(MOST_ROUNDS):
            surface = _through(
                points, np.pad(lines[0], 3, "edge"), np.pad(lines[1], degree, "edge")
            )
            misses = np.abs(heights(surface, points) - points[:, 2])
            if misses.max() <= PRECISION:
                return surface
            for axis in range(1 if degree == 1 else 2):
                own = lines[axis]
                spans = np.unique(np.searchsorted(own[1:-1], points[misses > PRECISION, axis]))
                lines[axis] = np.union1d(own, (own[spans] + own[spans + 1]) / 2)
            if len(lines[0]) * len(lines[1]) > MOST_CELLS or len(lines[0]) > MOST_CELLS / 20:
                break
    point = points[misses.argmax()]
    raise ToleranceError(
        f"No smooth face passes through the sole's edge at {place(point)}. Smooth the profiles "
        "there.",
        point,
    )


def _through(points: Floats, u: Floats, v: Floats) -> Surface:
    degree = int((v == v[0]).sum()) - 1
    plan = np.stack(np.meshgrid(greville(u, 3), greville(v, degree), indexing="ij"), axis=-1)
    design = design_matrix(Surface((u, v), np.dstack([plan, plan[..., :1]])), points[:, :2])
    # Where the points say nothing, the surface runs on straight, and does not twist.
    width = v[-1] - v[0]
    terms = [(2, 0, 2e-4 / width), (1, 1, 1e-5 * width), (0, 2, 1e-2)][: 2 + (degree > 1)]
    fairing = sum(
        weight * sparse.kron(derivative_gram(u, 3, along), derivative_gram(v, degree, aside))
        for along, aside, weight in terms
    )
    found = spsolve(sparse.csc_array(design.T @ design + fairing), design.T @ points[:, 2])
    return Surface((u, v), np.dstack([plan, found.reshape(plan.shape[:2])]))
