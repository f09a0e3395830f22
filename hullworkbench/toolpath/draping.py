"""Lifting lines onto the envelope, and joining them into as few cuts as is safe."""

from collections.abc import Callable

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask, expand, norm, runs, subdivide
from .envelope import Envelope

#: Within this many deflections in plan, a step in the envelope is taken as upright.
CLIFF = 0.4
MOST_PARTS = 12
#: About this many points of a path are held at once, before they are thinned.
AT_ONCE = 300_000


def safe_step(envelope: Envelope) -> float:
    """Between two free balls this far apart, nothing can be deeper than the deflection."""
    return float(np.sqrt(8 * envelope.radius * envelope.deflection))


def _sampled(lines: list[Floats], step: float) -> tuple[Floats, Mask]:
    """The lines as one array, at most `step` apart, and whether each point starts a line."""
    points = np.concatenate(lines)
    starts = np.zeros(len(points), bool)
    starts[np.cumsum([0, *map(len, lines[:-1])])] = True
    counts = np.where(starts[1:], 1, np.ceil(norm(np.diff(points, axis=0)) / step + 1e-9)).astype(
        int
    )
    source, rank = expand(np.append(counts, 1))
    return subdivide(points, counts), starts[source] & (rank == 0)


def drape(envelope: Envelope, lines: list[Floats]) -> list[Floats]:
    """The ball's centre along each line: at the line's own height, or higher where it must be."""
    if not lines:
        return []
    step = safe_step(envelope)
    points, starts = _sampled(lines, 0.9 * step)
    points, source = _lifted(envelope, points, starts)
    starts = starts[source] & (np.diff(source, prepend=-1) > 0)
    heights, length = points[:, 2], np.where(starts[1:], 0, norm(np.diff(points, axis=0)))
    # At a cliff the ball goes up before it goes across, and across before it goes down.
    cliffs = np.flatnonzero(length > step)
    corners = points[np.where(heights[cliffs] < heights[cliffs + 1], cliffs, cliffs + 1)]
    corners[:, 2] = np.maximum(heights[cliffs], heights[cliffs + 1])
    points, starts = (
        np.insert(points, cliffs + 1, corners, axis=0),
        np.insert(starts, cliffs + 1, False),
    )
    return np.split(points, np.flatnonzero(starts)[1:])


def _lifted(envelope: Envelope, points: Floats, starts: Mask) -> tuple[Floats, Ints]:
    """The points on the envelope with more wherever it climbs, and the given point before each."""
    step = safe_step(envelope)

    def lift(at: Floats) -> Floats:
        return np.column_stack([at[:, :2], np.maximum(at[:, 2], envelope.heights(at))])

    found = [lift(points)]
    sources, shares = [np.arange(len(points))], [np.zeros(len(points))]
    # Each open step lies between two shares of the way from a given point to the next.
    source = np.flatnonzero(~starts[1:])
    ends, span = np.array([found[0][source], found[0][source + 1]]), np.array([[0.0], [1.0]])
    while True:
        way = ends[1] - ends[0]
        is_open = (norm(way) > step) & (norm(way[:, :2]) > CLIFF * envelope.deflection)
        if not is_open.any():
            break
        span = np.broadcast_to(span, (2, len(source)))[:, is_open]
        source, ends = source[is_open], ends[:, is_open]
        counts = np.minimum(np.ceil(1.5 * norm(way[is_open]) / step), MOST_PARTS).astype(int)
        parent, rank = expand(counts)
        source, is_new, lasts = source[parent], rank > 0, np.cumsum(counts) - 1
        share = span[0, parent] + rank / counts[parent] * (span[1] - span[0])[parent]
        first, before = ends[0, parent], source[is_new]
        first[is_new] = lift(
            points[before] + share[is_new, None] * (points[before + 1] - points[before])
        )
        found.append(first[is_new])
        sources.append(before)
        shares.append(share[is_new])
        last, last_share = np.roll(first, -1, axis=0), np.roll(share, -1)
        last[lasts], last_share[lasts] = ends[1], span[1]
        ends, span = np.array([first, last]), np.array([share, last_share])
    source = np.concatenate(sources)
    order = np.lexsort((np.concatenate(shares), source))
    return np.concatenate(found)[order], source[order]


def stretches(lines: list[Floats], wanted: list[Mask], overrun: int = 0) -> list[Floats]:
    """The wanted runs of each line, with `overrun` more points at either end."""
    return [
        line[max(start - overrun, 0) : stop + overrun]
        for line, mask in zip(lines, wanted, strict=True)
        for start, stop in runs(mask)
        if stop - start + overrun > 1
    ]


def each_line(lines: list[Floats], test: Callable[[Floats], Mask]) -> list[Mask]:
    """The answers of one test on the points of all the lines."""
    return np.split(test(np.concatenate(lines)), np.cumsum([len(line) for line in lines])[:-1])


def where(lines: list[Floats], is_wanted: Callable[[Floats], Mask]) -> list[Floats]:
    return stretches(lines, each_line(lines, is_wanted)) if lines else []


def in_order(passes: list[Floats], start: Floats) -> list[Floats]:
    """Always the nearest end next, which makes a zigzag of parallel passes."""
    ends = np.array([line[end] for line in passes for end in (0, -1)]).reshape(-1, 3)
    ordered = []
    for _ in passes:
        end = int(np.argmin(norm(ends - start)))
        ordered.append(passes[end // 2][:: -1 if end % 2 else 1])
        ends[[end, end ^ 1]], start = np.inf, ordered[-1][-1]
    return ordered


def from_the_top(levels: list[Floats], start: Floats, reach: float) -> list[Floats]:
    """As `in_order`, but a level waits for all those above it that come within `reach` in plan."""
    ends = np.array([line[end] for line in levels for end in (0, -1)]).reshape(-1, 3)
    low = np.array([line.min(axis=0) for line in levels])
    high = np.array([line.max(axis=0) for line in levels])

    def beneath(index: int) -> Mask:
        is_near = (low[:, :2] < high[index, :2] + reach) & (high[:, :2] > low[index, :2] - reach)
        return is_near.all(axis=1) & (high[:, 2] < low[index, 2] - 1e-6)

    waits = np.zeros(len(levels), int)
    for index in range(len(levels)):
        waits += beneath(index)
    ordered = []
    for _ in levels:
        end = int(np.argmin(np.where(np.repeat(waits, 2), np.inf, norm(ends - start))))
        ordered.append(levels[end // 2][:: -1 if end % 2 else 1])
        waits -= beneath(end // 2)
        waits[end // 2], start = -1, ordered[-1][-1]
    return ordered


def joined(passes: list[Floats], links: dict[int, Floats]) -> list[Floats]:
    """`links[i]` leads from the pass before to pass i; where there is none, a new cut starts."""
    cuts: list[list[Floats]] = []
    for index, line in enumerate(passes):
        if index in links:
            cuts[-1] += [links[index], line]
        else:
            cuts.append([line])
    whole = [np.concatenate(parts) for parts in cuts]
    return [cut[np.append(True, norm(np.diff(cut, axis=0)) > 1e-9)] for cut in whole]
