"""How deep a moving tool goes into a triangle.

The tool, with an endless shank, is convex. So is the triangle as the tool's tip sees it pass: a
prism. The deepest point of that prism lies on one of its nine edges or five faces.
Arrays have x, y and z along their first axis.
"""

import numpy as np

from ..nurbs.arrays import Floats
from .tools import Tool

_GOLDEN = (np.sqrt(5) - 1) / 2
#: A search along an edge ends within this many millimetres of the best place.
_PRECISION = 2e-4


def outside(tool: Tool, points: Floats) -> Floats:
    """The distance from the tool with its tip at the origin, negative within it."""
    out = np.sqrt(points[0] ** 2 + points[1] ** 2) - (tool.radius - tool.corner)
    down = tool.corner - points[2]
    if tool.is_ball:
        return np.sqrt(out**2 + np.maximum(down, 0) ** 2) - tool.corner
    beyond = np.sqrt(np.maximum(out, 0) ** 2 + np.maximum(down, 0) ** 2)
    return beyond + np.minimum(np.maximum(out, down), 0) - tool.corner


def away(tool: Tool, points: Floats) -> Floats:
    """The direction in which `outside` grows. It never points upwards."""
    across = np.sqrt(points[0] ** 2 + points[1] ** 2) + 1e-12
    out = np.maximum(across - (tool.radius - tool.corner), 0)
    down = np.maximum(tool.corner - points[2], 0) + 1e-12
    size = np.sqrt(out**2 + down**2)
    share = out / (size * across)
    return np.array([points[0] * share, points[1] * share, -down / size])


def extent(tool: Tool, directions: Floats) -> Floats:
    """How far the tool reaches from its tip in directions that do not point upwards."""
    flat = 0 if tool.is_ball else (tool.radius - tool.corner) * np.hypot(*directions[:2])
    return flat + tool.corner * (1 + directions[2])


def nearest_share(tool: Tool, points: Floats, way: Floats) -> Floats:
    """About how far along its way the tool passes each point, which is given from its start."""
    down = np.minimum(points[2] - tool.corner - np.minimum(way[2], 0), 0)
    # Beside the shank, heights do not count.
    rise = np.where(down < 0, way[2], 1e-3 * way[2])
    along = points[0] * way[0] + points[1] * way[1] + (points[2] - tool.corner) * rise
    return np.clip(along / (way[0] ** 2 + way[1] ** 2 + way[2] * rise + 1e-30), 0, 1)


def along_edge(tool: Tool, start: Floats, way: Floats) -> tuple[Floats, Floats]:
    """The least of `outside` on each segment, and how far along the segment that is."""
    if tool.is_ball:
        plan, length = start[0] * way[0] + start[1] * way[1], way[0] ** 2 + way[1] ** 2 + 1e-30
        shares = [
            np.clip(-plan / length, 0, 1),
            np.clip(-(plan + (start[2] - tool.corner) * way[2]) / (length + way[2] ** 2), 0, 1),
        ]
    else:
        shares = [_searched(tool, start, way)] * 2
    one, other = (outside(tool, start + share * way) for share in shares)
    return np.minimum(one, other), np.where(one < other, *shares)


def _searched(tool: Tool, start: Floats, way: Floats) -> Floats:
    """By golden sections. `inner` lies nearer to `near` than to `far`."""
    near, far = np.zeros(start.shape[1:]), np.ones(start.shape[1:])
    inner = near + 1 - _GOLDEN
    found = outside(tool, start + inner * way)
    longest = max(float(np.abs(way).max(initial=0)), 1.0)
    for _ in range(int(np.log(_PRECISION / longest) / np.log(_GOLDEN)) + 1):
        trial = near + _GOLDEN * (far - near)
        value = outside(tool, start + trial * way)
        is_better = value < found
        near, far = np.where(is_better, inner, trial), np.where(is_better, far, near)
        inner, found = np.where(is_better, trial, inner), np.minimum(value, found)
    return inner


def into_triangle(tool: Tool, corners: Floats, way: Floats) -> tuple[Floats, Floats, Floats]:
    """The depth, how far along its way the tool is then, and the deepest point as from its tip.

    `corners` are by x y z, corner and triangle, and are given from where the tip starts.
    """
    sides, back = np.roll(corners, -1, axis=1) - corners, -way[:, None]
    backs = np.broadcast_to(back, corners.shape)
    starts, edges = np.hstack([corners, corners, corners + back]), np.hstack([backs, sides, sides])
    on_edges, along = along_edge(tool, starts, edges)
    on_faces, shares, points = _on_faces(
        tool,
        np.hstack([corners, corners[:, :1], corners[:, :1] + back]),
        np.hstack([sides, sides[:, [0, 0]]]),
        np.hstack([backs, -sides[:, [2, 2]]]),
    )
    each, edge, face = np.arange(way.shape[1]), on_edges.argmin(axis=0), on_faces.argmin(axis=0)
    is_edge, along = on_edges[edge, each] < on_faces[face, each], along[edge, each]
    # The first three of each kind run along the way. The others lie at its start, or at its end.
    share = np.where(
        is_edge,
        np.where(edge < 3, along, edge >= 6),
        np.where(face < 3, shares[face, each], face == 4),
    )
    point = starts[:, edge, each] + along * edges[:, edge, each]
    depth = -np.minimum(on_edges[edge, each], on_faces[face, each])
    return depth, share, np.where(is_edge, point, points[:, face, each])


def _on_faces(tool: Tool, origin: Floats, u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
    """Within three parallelograms and two triangles: the gap, the share of `v`, and the point."""
    normal = cross(u, v)
    area = np.sqrt(dot(normal, normal)) + 1e-30
    normal *= np.where(normal[2] < 0, -1, 1) / area
    slope = np.sqrt(normal[0] ** 2 + normal[1] ** 2) + 1e-30
    flat, height = tool.radius - tool.corner, dot(origin, normal)
    depth = extent(tool, -normal) + height
    # The point of the plane that lies deepest in the tool: by its rim, or else on its axis.
    inwards = np.maximum(depth - tool.corner, 0) / (slope + normal[2] + 1e-30)
    by_rim = inwards <= flat
    out = np.maximum(tool.corner - depth, 0)
    point = -normal * np.where(by_rim, out + (flat - inwards) / slope, 0)
    point[2] = np.where(
        by_rim, tool.corner + inwards - out * normal[2], height / (normal[2] + 1e-12)
    )
    local = point - origin
    uu, uv, vv, pu, pv = dot(u, u), dot(u, v), dot(v, v), dot(local, u), dot(local, v)
    s, t = (vv * pu - uv * pv) / area**2, (uu * pv - uv * pu) / area**2
    is_within = (s >= 0) & (t >= 0) & (s <= 1) & (t <= 1) & (area**2 > 1e-14 * uu * vv + 1e-40)
    is_within[3:] &= (s + t)[3:] <= 1
    gaps = np.where(by_rim, -depth, outside(tool, point))
    return np.where(is_within & (by_rim | (normal[2] > 1e-9)), gaps, np.inf), t, point


def dot(a: Floats, b: Floats) -> Floats:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Floats, b: Floats) -> Floats:
    return np.array([a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)])
