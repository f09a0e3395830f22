"""Which way a last lies."""

import numpy as np
from scipy.optimize import minimize
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, cross, norm, unit
from ...nurbs.mesh import area_vectors

SAMPLES = 6000
#: As shares of the bottom's length: the stretch under the ball, on which a last stands.
TREAD = (0.62, 0.78)
#: A last that is within these angles of its file's axes, about x, y and z, was meant to lie so.
SQUARE = np.radians([4, 12, 9])


def spread_points(corners: Floats, count: int = SAMPLES) -> Floats:
    """Points of the triangles, evenly by area, and the same each time."""
    random, areas = np.random.default_rng(0), np.cumsum(norm(area_vectors(corners)))
    chosen = corners[np.searchsorted(areas, (np.arange(count) + 0.5) / count * areas[-1])]
    return np.einsum("nc,nck->nk", random.dirichlet([1, 1, 1], count), chosen)


def upright_axes(corners: Floats, up: Floats | None = None) -> Floats:
    """The ways towards the toe, across and up, as columns."""
    points = spread_points(corners)
    points = points - points.mean(axis=0)
    axes: Floats = np.linalg.eigh(points.T @ points)[1]
    across = _mirror_normal(points, axes) if up is None else unit(cross(up, axes[:, 2]))
    ahead = unit(axes[:, 2] - across * (axes[:, 2] @ across))
    above = cross(ahead, across)
    x, y, z = (points @ np.column_stack([ahead, across, above])).T
    bins = np.minimum((x - x.min()) / np.ptp(x) * 20, 19).astype(int)
    low, high = (
        np.array([end(z[bins == i], initial=0) for i in range(20)]) for end in (np.min, np.max)
    )
    middles = np.bincount(bins, z, 20) / np.bincount(bins, None, 20).clip(1)
    # A last is wide at its bottom and narrow at its cone, and it is taller at the heel.
    is_upside_down = y**2 @ (z - middles[bins]) > 0 if up is None else above @ up < 0
    above = -above if is_upside_down else above
    ahead = ahead if (high - low)[2:8].sum() > (high - low)[12:18].sum() else -ahead
    axes = np.column_stack([ahead, cross(above, ahead), above])
    for _ in range(2):
        axes = _with_up(points, axes, axes @ _under_the_ball(points @ axes) if up is None else up)
    square = axes.round()
    if np.allclose(square.T @ square, np.eye(3)):
        off = square.T @ axes
        if (np.abs([off[2, 1], off[2, 0], off[1, 0]]) < SQUARE).all():
            return square
    return axes


def _mirror_normal(points: Floats, axes: Floats) -> Floats:
    """A last's two sides are far more alike than its top and its bottom."""
    tree, few = cKDTree(points), points[::12]

    def unlikeness(angles: Floats) -> float:
        normal = _tilted(axes, angles)
        return float(tree.query(few - 2 * np.outer(few @ normal, normal))[0].mean())

    start = min((np.array([a, 0]) for a in np.radians(np.arange(0, 180, 10))), key=unlikeness)
    simplex = start + np.array([[0, 0], [0.1, 0], [0, 0.1]])
    options = {"initial_simplex": simplex, "xatol": 0.005, "fatol": np.inf}
    return _tilted(axes, minimize(unlikeness, start, method="Nelder-Mead", options=options).x)


def _tilted(axes: Floats, angles: Floats) -> Floats:
    return unit(axes @ [np.cos(angles[0]), np.sin(angles[0]), angles[1]])


def _under_the_ball(points: Floats) -> Floats:
    """The upward normal of the plane that the bottom follows under the ball."""
    x, y, z = points.T
    bins = np.minimum((x - x.min()) / np.ptp(x) * 25, 24).astype(int)
    spine = np.array([points[bins == i][z[bins == i].argmin()] for i in np.unique(bins)])[1:]
    along = np.cumsum(np.append(np.ptp(x) / 20, norm(np.diff(spine[:, ::2], axis=0))))
    start, stop = np.interp(np.multiply(TREAD, along[-1]), along, spine[:, 0])
    is_near = (x > start) & (x < stop)
    is_near &= np.abs(y - (y[is_near].min() + y[is_near].max()) / 2) < 0.38 * np.ptp(y[is_near])
    is_near &= z < np.interp(x, *spine[:, ::2].T) + 0.04 * np.ptp(x)
    slopes = np.linalg.lstsq(np.column_stack([x, y, x**0])[is_near], z[is_near], rcond=None)[0]
    return unit(np.append(-slopes[:2], 1))


def _with_up(points: Floats, axes: Floats, up: Floats) -> Floats:
    plan = points - np.outer(points @ up, up)
    ahead = np.linalg.eigh(plan.T @ plan)[1][:, 2]
    ahead = ahead * np.sign(ahead @ axes[:, 0])
    return np.column_stack([ahead, cross(up, ahead), up])
