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
        worst, farthest = _strays(columns, starts, stops)
        is_cut = worst > tolerance
        farthest = farthest[is_cut]
        kept[farthest] = True
        starts, stops = np.append(starts[is_cut], farthest), np.append(farthest, stops[is_cut])
    return kept


def _strays(columns: Floats, starts: Ints, stops: Ints) -> tuple[Floats, Ints]:
    """How far the points between each start and stop stray from its chord, and which does most."""
    counts = stops - starts - 1
    firsts = np.cumsum(counts) - counts
    inner = np.arange(counts.sum()) + np.repeat(starts + 1 - firsts, counts)
    origins = columns.take(starts, axis=1)
    chords = columns.take(stops, axis=1) - origins
    away = columns.take(inner, axis=1) - np.repeat(origins, counts, axis=1)
    along = np.repeat(chords, counts, axis=1)
    lengths = np.repeat((chords**2).sum(axis=0) + 1e-300, counts)
    along *= np.clip(np.einsum("ij,ij->j", away, along) / lengths, 0, 1)
    away -= along
    squares = np.einsum("ij,ij->j", away, away)
    worst = np.maximum.reduceat(squares, firsts)
    is_worst = squares == np.repeat(worst, counts)
    return np.sqrt(worst), np.maximum.reduceat(inner * is_worst, firsts)


def fewest(points: Floats, tolerance: float, keep: Mask) -> Mask:
    """As `simplify`, but each chord is made as long as it can be, which saves a fifth of them."""
    kept = simplify(points, 100 * tolerance, keep)
    anchors = np.flatnonzero(kept)
    starts, stops = anchors[:-1], anchors[1:]
    columns = np.ascontiguousarray(points.T)
    # A chord from the start may reach the good point, and may not reach the bad one.
    good, bad, trial = starts + 1, stops + 1, stops
    while (is_open := good < stops).any():
        starts, stops, good, bad, trial = (a[is_open] for a in (starts, stops, good, bad, trial))
        stray = _strays(columns, starts, trial)[0]
        good, bad = np.where(stray <= tolerance, [trial, bad], [good, trial])
        # A chord strays with the square of its length.
        reach = (trial - starts) * np.sqrt(0.97 * tolerance / np.maximum(stray, tolerance / 9))
        is_done = (good < stops) & (bad - good <= 1 + (good - starts) // 12)
        is_done |= (good < stops) & (stray <= tolerance) & (stray > 0.85 * tolerance)
        kept[good[is_done]] = True
        reach = np.where(is_done, good - starts, reach).astype(int)
        starts, bad = np.where(is_done, [good, stops + 1], [starts, bad])
        good = good + is_done
        least = 1 + np.minimum(bad - good - 2, good - starts) // 8
        trial = np.clip(starts + reach, good + least, bad - least)
    return kept


def thinned(
    lines: list[Floats], tolerance: float, choose: Callable[[Floats, float, Mask], Mask] = simplify
) -> list[Floats]:
    """The lines with no more points than the tolerance needs."""
    if not lines:
        return []
    points, stops = np.concatenate(lines), np.cumsum([len(line) for line in lines])
    keep = np.zeros(len(points), bool)
    keep[stops - 1] = keep[stops[:-1]] = keep[0] = True
    keep = choose(points, tolerance, keep)
    return np.split(points[keep], np.cumsum(keep)[stops[:-1] - 1])


def sides_of(loops: list[Floats] | tuple[Floats, ...]) -> tuple[Floats, Floats]:
    """Where each side of some closed loops starts, and where it ends."""
    return np.concatenate(loops), np.concatenate([np.roll(loop, -1, axis=0) for loop in loops])


def inside(loops: list[Floats] | tuple[Floats, ...], points: Floats) -> Mask:
    """Whether each 2D point is within the closed loops, by the even-odd rule."""
    starts, ends = sides_of(loops)
    order = np.argsort(points[:, 1])
    first, stop = np.searchsorted(points[order, 1], np.sort([starts[:, 1], ends[:, 1]], axis=0))
    side, rank = expand(stop - first)
    point = order[first[side] + rank]
    start, along = starts[side], (ends - starts)[side]
    crossing = start[:, 0] + (points[point, 1] - start[:, 1]) / along[:, 1] * along[:, 0]
    return np.bincount(point[crossing > points[point, 0]], minlength=len(points)) % 2 == 1


def within_box(line: Floats, low: Floats, high: Floats) -> list[Floats]:
    """The stretches of a polyline that lie in a box, cut off where they leave it."""
    starts, steps = line[:-1], np.diff(line, axis=0)
    # A step along a side of the box meets that side's line only far away.
    meetings = (np.array([low, high])[:, None] - starts) / np.where(steps == 0, 1e-200, steps)
    enters = np.maximum(meetings.min(axis=0).max(axis=1), 0)
    leaves = np.minimum(meetings.max(axis=0).min(axis=1), 1)
    inner = np.flatnonzero(enters < leaves)
    is_first = (np.diff(inner, prepend=-2) > 1) | (enters[inner] > 0)
    return [
        np.vstack(
            [
                starts[run[0]] + enters[run[0]] * steps[run[0]],
                starts[run[1:]],
                starts[run[-1]] + leaves[run[-1]] * steps[run[-1]],
            ]
        )
        for run in np.split(inner, np.flatnonzero(is_first))[1:]
    ]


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


def evenly(points: Floats, count: int) -> Floats:
    """This many points at equal distances along a polyline, from end to end."""
    return resample(points, np.linspace(0, arc_lengths(points)[-1], count))


def distance_to_polyline(points: Floats, line: Floats) -> Floats:
    batches = np.array_split(points, len(points) * len(line) // 1_000_000 + 1)
    return np.concatenate(
        [distance_to_segments(batch[:, None], line[:-1], line[1:]).min(axis=1) for batch in batches]
    )


def signed_area(loop: Floats) -> float:
    """Positive if a loop in the plane runs anticlockwise."""
    u, v = (loop - loop[0]).T
    return float(u @ np.roll(v, -1) - v @ np.roll(u, -1)) / 2


def crosses_itself(line: Floats, margin: float = 0.0) -> bool:
    """Whether two steps of a line in the plane cut each other, by more than a margin each way."""
    across = unit(np.diff(line, axis=0))[:, ::-1] * [1, -1]
    sides = across @ line.T - dot(across, line[:-1])[:, None]
    left, right = sides > margin + 1e-9, sides < -margin - 1e-9
    straddles = (left[:, :-1] & right[:, 1:]) | (right[:, :-1] & left[:, 1:])
    return bool((straddles & straddles.T).any())
