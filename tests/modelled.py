"""Hulls whose every point is known, as triangles."""

import numpy as np

LENGTH = 10_000.0


def side(u, v, rake=0.0, chine=False, transom=0.7):
    """At shares of the length and the girth. `rake` moves the top of the transom aft."""
    plan = np.sin(np.pi * (1 - u) * (1 - np.arcsin(transom) / np.pi))
    keel, deck = 900 * (0.55 - u) ** 2, 1200 + 300 * u**2
    across, up = np.sin(v * np.pi / 2) * 0.9 + 0.1 * v, 0.9 * (1 - np.cos(v * np.pi / 2)) + 0.1 * v
    if chine:
        across, up = (
            np.interp(v, [0, 0.5, 1], [0, 0.85, 1]),
            np.interp(v, [0, 0.5, 1], [0, 0.25, 1]),
        )
    x = LENGTH * u + (600 * u**4 - rake * (1 - u) ** 4) * (up - 1)
    return np.stack(np.broadcast_arrays(x, 1500 * plan * across, keel + (deck - keel) * up), -1)


def triangles(grid):
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return np.concatenate([np.stack(t, 2).reshape(-1, 3, 3) for t in ((a, b, c), (a, c, d))])


def grid_of(counts=(121, 61), **form):
    u, v = (np.linspace(0, 1, count) for count in counts)
    return side(u[:, None], v, **form)


def lid(edge):
    return triangles(np.stack([edge, edge * [1, 0, 1]], axis=1))


def whole(half):
    return np.concatenate([half, half[:, ::-1] * [1, -1, 1]])


def closed(grid):
    return whole(np.concatenate([triangles(grid), lid(grid[:, -1]), lid(grid[0])]))


def box(low, high):
    corners = np.where(np.array(list(np.ndindex(2, 2, 2))), high, low).astype(float)
    quads = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
    return corners[[t for a, b, c, d in quads for t in ((a, b, c), (a, c, d))]]
