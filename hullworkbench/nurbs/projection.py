"""Nearest points on a surface."""

import numpy as np
from scipy.spatial import cKDTree

from .arrays import Floats, dot, norm
from .surface import Surface


def project(
    surface: Surface,
    points: Floats,
    start: Floats,
    bounds: tuple[Floats, Floats] | None = None,
    steps: int = 8,
    precision: float = 1e-5,
) -> tuple[Floats, Floats]:
    """Parameters of the nearest points reached from `start`, and the distances to them.

    Damped Gauss-Newton: a step is kept only if it comes closer, so a distance is never less than
    the true one, nor more than at the start. Parameters stay within `bounds`.
    """
    low, high = (np.broadcast_to(limit, start.shape) for limit in bounds or surface.domain)
    uv = np.clip(start, low, high)
    distance = norm(surface.points(uv) - points)
    damping = np.ones(len(uv))
    moving = np.arange(len(uv))
    for _ in range(steps):
        here = uv[moving]
        foot, du, dv = surface.frames(here)
        miss = points[moving] - foot
        pull = np.column_stack([dot(miss, du), dot(miss, dv)])
        blocked = ((here <= low[moving]) & (pull <= 0)) | ((here >= high[moving]) & (pull >= 0))
        pull[blocked] = 0
        uu, vv = dot(du, du) * (1 + 1e-6) + 1e-30, dot(dv, dv) * (1 + 1e-6) + 1e-30
        cross = np.where(blocked.any(axis=1), 0, dot(du, dv))
        step = np.column_stack(
            [vv * pull[:, 0] - cross * pull[:, 1], uu * pull[:, 1] - cross * pull[:, 0]]
        )
        step *= (damping[moving] / (uu * vv - cross**2))[:, None]
        trial = np.clip(here + step, low[moving], high[moving])
        reached = surface.points(trial)
        trial_distance = norm(reached - points[moving])
        closer = trial_distance < distance[moving]
        # A parabola through the squared distances says how long the step should have been.
        promised = np.maximum(dot(pull, trial - here), 1e-300)
        bend = np.maximum(trial_distance**2 - distance[moving] ** 2 + 2 * promised, 1e-300)
        better = np.minimum(np.maximum(promised, bend / 8), np.where(closer, 2, 0.5) * bend) / bend
        uv[moving[closer]], distance[moving[closer]] = trial[closer], trial_distance[closer]
        damping[moving] = np.minimum(better * damping[moving], 2)
        moving = moving[norm(reached - foot) > precision]
        if not len(moving):
            break
    return uv, distance


def nearest(surface: Surface, points: Floats) -> tuple[Floats, Floats]:
    """As `project`, from the few nearest nodes of a grid."""
    parts = int(np.clip(200 // max(surface.poles.shape[:2]), 3, 24))
    uv = surface.nodes(parts).reshape(-1, 2)
    starts = cKDTree(surface.points(uv)).query(points, 3)[1]
    found, distances = project(surface, np.repeat(points, 3, axis=0), uv[starts.ravel()], steps=12)
    best = 3 * np.arange(len(points)) + distances.reshape(-1, 3).argmin(axis=1)
    return found[best], distances[best]
