"""Cutting triangles with planes at right angles to an axis."""

import numpy as np
from scipy.spatial import cKDTree

from .arrays import Floats, Mask, norm


def clip_below(corners: Floats, axis: int, level: float) -> tuple[Floats, Floats]:
    """The triangles' parts below a level, and the segments in which they meet it.

    A segment runs as the border of the part below does. A triangle on the level counts as above.
    """
    below = corners[:, :, axis] < level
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
    pairs = cKDTree(ends).query_pairs(gap, output_type="ndarray")
    pairs = pairs[pairs[:, 0] // 2 != pairs[:, 1] // 2]
    partner: dict[int, int] = {}
    for one, other in pairs[np.argsort(norm(ends[pairs[:, 0]] - ends[pairs[:, 1]]))].tolist():
        if one not in partner and other not in partner:
            partner[one], partner[other] = other, one
    joined, seen = [], set()
    # Open chains start at a free end; whatever is left after them is a ring.
    for end in sorted(range(len(ends)), key=lambda end: end in partner):
        parts: list[Floats] = []
        while end >= 0 and end // 2 not in seen:
            seen.add(end // 2)
            line = lines[end // 2][:: -1 if end % 2 else 1]
            parts.append(line[1:] if parts else line)
            end = partner.get(end ^ 1, -1)
        if parts:
            joined.append(np.concatenate(parts))
    return joined
