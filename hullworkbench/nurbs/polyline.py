"""Polylines and polygons."""

from collections.abc import Callable

import numpy as np

from .arrays import Floats, Ints, Mask, dot, expand, norm, subdivide, unit


def arc_lengths(points: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(norm(np.diff(points, axis=0)))])


def turning_angles(points: Floats) -> Floats:
    """The change of direction at each point in radians; zero at the two ends."""
    directions = unit(np.diff(points, axis=0))
    angles = 2 * np.arctan2(
        norm(directions[1:] - directions[:-1]), norm(directions[1:] + directions[:-1])
    )
    return np.concatenate([[0.0], angles, [0.0]])


def nearest_on_segments(points: Floats, starts: Floats, ends: Floats) -> Floats:
    along = ends - starts
    fraction = np.clip(dot(points - starts, along) / np.maximum(dot(along, along), 1e-300), 0, 1)
    return starts + fraction[..., None] * along


def distance_to_segments(points: Floats, starts: Floats, ends: Floats) -> Floats:
    return norm(points - nearest_on_segments(points, starts, ends))


def simplify(points: Floats, tolerance: float, keep: Mask | None = None) -> Mask:
    """Which points to keep, by Douglas and Peucker's method, all open stretches at once."""
    kept = np.zeros(len(points), bool) if keep is None else keep.copy()
    kept[[0, -1]] = True
    anchors = np.flatnonzero(kept)
    starts, stops = anchors[:-1], anchors[1:]
    columns = np.ascontiguousarray(points.T)
    while (is_open := stops - starts > 1).any():
        starts, stops = starts[is_open], stops[is_open]
        counts = stops - starts - 1
        firsts = np.cumsum(counts) - counts
        inner = np.arange(counts.sum()) + np.repeat(starts + 1 - firsts, counts)
        chords = columns[:, stops] - columns[:, starts]
        away = columns.take(inner, axis=1) - np.repeat(columns[:, starts], counts, axis=1)
        along = np.repeat(chords, counts, axis=1)
        lengths = np.repeat((chords**2).sum(axis=0) + 1e-300, counts)
        away -= along * np.clip(np.einsum("ij,ij->j", away, along) / lengths, 0, 1)
        squares = np.einsum("ij,ij->j", away, away)
        worst = np.maximum.reduceat(squares, firsts)
        is_worst = squares == np.repeat(worst, counts)
        is_cut = worst > tolerance**2
        farthest = np.maximum.reduceat(inner * is_worst, firsts)[is_cut]
        kept[farthest] = True
        starts, stops = np.append(starts[is_cut], farthest), np.append(farthest, stops[is_cut])
    return kept


def inside(loops: list[Floats] | tuple[Floats, ...], points: Floats) -> Mask:
    """Whether each 2D point is within the closed loops, by the even-odd rule."""
    starts = np.concatenate(loops)
    ends = np.concatenate([np.roll(loop, -1, axis=0) for loop in loops])
    order = np.argsort(points[:, 1])
    first, stop = np.searchsorted(points[order, 1], np.sort([starts[:, 1], ends[:, 1]], axis=0))
    side, rank = expand(stop - first)
    point = order[first[side] + rank]
    start, along = starts[side], (ends - starts)[side]
    crossing = start[:, 0] + (points[point, 1] - start[:, 1]) / along[:, 1] * along[:, 0]
    return np.bincount(point[crossing > points[point, 0]], minlength=len(points)) % 2 == 1


def nearest_first(points: Floats, start: Floats) -> Ints:
    """The order in which a walk from `start` to the nearest point left visits all of them."""
    left = np.ones(len(points), bool)
    order = []
    for _ in points:
        nearest = int(np.argmin(np.where(left, norm(points - start), np.inf)))
        order.append(nearest)
        left[nearest], start = False, points[nearest]
    return np.array(order, int)


def refine(points_at: Callable[[Floats], Floats], parameters: Floats, deflection: float) -> Floats:
    """More parameters, until the chords between their points keep within the deflection."""
    for _ in range(6):
        thirds = points_at(subdivide(parameters, np.full(len(parameters) - 1, 3)))
        starts, ends = thirds[:-1:3], thirds[3::3]
        sag = np.maximum(*(distance_to_segments(thirds[i::3], starts, ends) for i in (1, 2)))
        counts = np.ceil(np.sqrt(1.2 * sag / deflection) + 1e-9).astype(int)
        if counts.max() == 1:
            break
        parameters = subdivide(parameters, counts)
    return parameters


def resample(points: Floats, lengths: Floats) -> Floats:
    """The points at given distances along a polyline."""
    along = arc_lengths(points)
    return np.column_stack([np.interp(lengths, along, values) for values in points.T])


def distance_to_polyline(points: Floats, line: Floats) -> Floats:
    batches = np.array_split(points, len(points) * len(line) // 1_000_000 + 1)
    return np.concatenate(
        [distance_to_segments(batch[:, None], line[:-1], line[1:]).min(axis=1) for batch in batches]
    )


def signed_area(loop: Floats) -> float:
    """Positive if a loop in the plane runs anticlockwise."""
    u, v = (loop - loop[0]).T
    return float(u @ np.roll(v, -1) - v @ np.roll(u, -1)) / 2


def offset_loop(loop: Floats, distance: float) -> Floats:
    """A closed loop in the plane moved outwards, with mitred corners."""
    points = loop[:-1][norm(np.diff(loop, axis=0)) > 1e-9]
    normals = (
        unit(np.roll(points, -1, axis=0) - points)[:, ::-1] * [1, -1] * np.sign(signed_area(points))
    )
    before = np.roll(normals, 1, axis=0)
    moved = (
        points + distance * (before + normals) / np.maximum(1 + dot(before, normals), 0.15)[:, None]
    )
    # In a hollow, the moved points overrun each other.
    moved = moved[distance_to_polyline(moved, loop) > 0.99 * distance]
    return np.vstack([moved, moved[:1]])
