"""Cutting triangles with planes at right angles to an axis."""

import numpy as np
from scipy.spatial import cKDTree

from .arrays import Floats, Mask, norm


def clip_below(corners: Floats, axis: int, level: float) -> tuple[Floats, Floats]:
    """The triangles' parts below a level, and the segments in which they meet it.

    A segment runs as the border of the part below does. A triangle on the level counts as above.
    """
    below = corners[:, :, axis] < level
    if below.all():
        return corners, np.empty((0, 2, corners.shape[2]))
    count = below.sum(axis=1)
    a, _, _, ab, ac = _split(corners[count == 1], below[count == 1], axis, level)
    _, e, f, de, df = _split(corners[count == 2], ~below[count == 2], axis, level)
    parts = [np.stack(three, axis=1) for three in ((a, ab, ac), (de, e, f), (de, f, df))]
    segments = [np.stack(two, axis=1) for two in ((ab, ac), (df, de))]
    return np.concatenate([corners[count == 3], *parts]), np.concatenate(segments)


def _split(corners: Floats, is_lone: Mask, axis: int, level: float) -> tuple[Floats, ...]:
    """The corners from the lone one round, and where its two sides cross the level."""
    order = (is_lone.argmax(axis=1)[:, None] + np.arange(3)) % 3
    a, b, c = np.take_along_axis(corners, order[:, :, None], axis=1).transpose(1, 0, 2)
    crossings = [
        a + ((level - a[:, axis]) / (far[:, axis] - a[:, axis]))[:, None] * (far - a)
        for far in (b, c)
    ]
    return a, b, c, *crossings


def slices(corners: Floats, axis: int, levels: Floats) -> list[Floats]:
    """The segments at each level."""
    a, b, c = corners[:, :, axis].T
    low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    return [clip_below(corners[(low < at) & (high >= at)], axis, at)[1] for at in levels]


def chain(segments: Floats, gap: float) -> list[Floats]:
    """Polylines from loose segments. Ends that coincide join first, then those within `gap`."""
    if not len(segments):
        return []
    lines = list(segments[norm(segments[:, 1] - segments[:, 0]) > gap * 1e-5])
    return join_ends(join_ends(lines, gap * 1e-4), gap)


def join_ends(lines: list[Floats], gap: float) -> list[Floats]:
    """The polylines joined end to end, whichever way each runs, the nearest ends first."""
    if not lines:
        return []
    ends = np.array([line[end] for line in lines for end in (0, -1)])
    ways = [
        [lines[end // 2][:: -1 if end % 2 else 1] for end in run] for run in join_order(ends, gap)
    ]
    return [np.concatenate([parts[0], *(part[1:] for part in parts[1:])]) for parts in ways]


def join_order(ends: Floats, gap: float) -> list[list[int]]:
    """Runs of pieces, each by the end at which it is entered. Piece i has ends 2i and 2i + 1."""
    gaps, near = cKDTree(ends).query(ends, 6, distance_upper_bound=gap)
    one, rank = np.nonzero(np.isfinite(gaps) & (near // 2 > np.arange(len(ends))[:, None] // 2))
    pairs = np.column_stack([one, near[one, rank]])[np.argsort(gaps[one, rank], kind="stable")]
    partner: dict[int, int] = {}
    for end, other in pairs.tolist():
        if end not in partner and other not in partner:
            partner[end], partner[other] = other, end
    runs, seen = [], set()
    # Open chains start at a free end; whatever is left after them is a ring.
    for end in sorted(range(len(ends)), key=lambda end: end in partner):
        run = []
        while end >= 0 and end // 2 not in seen:
            seen.add(end // 2)
            run.append(end)
            end = partner.get(end ^ 1, -1)
        runs += [run] if run else []
    return runs
