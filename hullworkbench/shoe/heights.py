"""Surfaces with one height for each x and y, which are their u and v; and curves on them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.sparse.linalg import splu, spsolve

from ..errors import ToleranceError
from ..nurbs.arrays import Floats, norm, subdivide
from ..nurbs.curve import Curve
from ..nurbs.fitting import derivative_gram, design_matrix
from ..nurbs.surface import Surface, greville
from ..units import place

#: In millimetres: how closely the faces keep to their curves, and so to each other.
PRECISION = 0.002
MOST_ROUNDS = 14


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
    """A surface through a closed curve that is straight across; its u and v are x and y."""
    breaks = np.unique(curve.knots)
    x, y, z = curve.points(
        np.union1d(
            subdivide(breaks, np.full(len(breaks) - 1, 12)),
            np.linspace(breaks[0], breaks[-1], 3000),
        )
    ).T
    ys = np.array([y.min() - margin, y.max() + margin])
    share = ((y - ys[0]) / np.ptp(ys))[:, None]
    xs = np.concatenate([[x.min() - margin], np.linspace(x.min(), x.max(), 13), [x.max() + margin]])
    for _ in range(MOST_ROUNDS):
        knots = np.pad(xs, 3, "edge")
        along = BSpline.design_matrix(x, knots, 3)
        design = sparse.hstack([along.multiply(1 - share), along.multiply(share)], format="csr")
        # Where the curve says nothing, the surface runs on straight, and does not twist.
        fairing = sparse.kron(np.eye(2), 1e-4 * derivative_gram(knots, 3, 2)) + sparse.kron(
            [[1, -1], [-1, 1]], 1e-5 * derivative_gram(knots, 3, 1)
        )
        heights = spsolve(sparse.csc_array(design.T @ design + fairing), design.T @ z)
        misses = np.abs(design @ heights - z)
        if misses.max() <= PRECISION:
            plan = np.stack(np.meshgrid(greville(knots, 3), ys, indexing="ij"), axis=-1)
            return Surface((knots, np.repeat(ys, 2)), np.dstack([plan, heights.reshape(2, -1).T]))
        spans = np.unique(np.searchsorted(xs[1:-1], x[misses > PRECISION]))
        xs = np.union1d(xs, (xs[spans] + xs[spans + 1]) / 2)
    point = np.array([x, y, z])[:, misses.argmax()]
    raise ToleranceError(
        f"No face that is straight across the sole passes through its edge at {place(point)}. "
        "Smooth the profiles there.",
        point,
    )
