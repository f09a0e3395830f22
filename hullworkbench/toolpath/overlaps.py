"""Finding which of very many points lie in which of very many rectangles, in plan."""

from collections.abc import Iterator

import numpy as np

from ..nurbs.arrays import Floats, Ints, expand

#: Pairs of a rectangle and a point that are held in memory at once.
CHUNK = 30_000
#: Rectangles that follow each other lie near each other, so this many are passed over together.
GROUP = 16
MOST_CELLS = 3_000_000


class Rectangles:
    """`low` and `high` have a row of x and a row of y."""

    def __init__(self, low: Floats, high: Floats) -> None:
        self.low, self.high = low, high
        firsts = np.arange(0, low.shape[1], GROUP)
        self.group_low = np.minimum.reduceat(low, firsts, axis=1) if len(firsts) else low
        self.group_high = np.maximum.reduceat(high, firsts, axis=1) if len(firsts) else high


class SortedPoints:
    """Points sorted into strips along x, and into cells within those. Empty strips take no room."""

    def __init__(self, xy: Floats, cell: float) -> None:
        x, y = xy[:, 0], xy[:, 1]
        self._origin, size = np.array([x.min(), y.min()]), np.array([np.ptp(x), np.ptp(y)])
        self._height = max(cell, size[1] / MOST_CELLS)
        rows = self._rows(y)
        is_used = np.bincount(rows) > 0
        #: For each row, how many strips come before it.
        self._strips = np.concatenate([[0], np.cumsum(is_used)])
        most_columns = max(min(MOST_CELLS, 30 * len(xy)) // self._strips[-1], 1)
        self._width = max(cell / 2, size[0] / most_columns)
        self._columns = int(size[0] / self._width) + 1
        keys = self._strips[rows] * self._columns + self._column(x, 0)
        self.order = np.argsort(keys, kind="stable")
        self.x, self.y = x[self.order], y[self.order]
        self._starts = np.zeros(self._strips[-1] * self._columns + 1, np.int32)
        np.cumsum(np.bincount(keys, minlength=len(self._starts) - 1), out=self._starts[1:])

    def candidates(self, rectangles: Rectangles) -> Ints:
        """The rectangles whose group may hold a point."""
        is_wanted = np.zeros(rectangles.group_low.shape[1], bool)
        for group, _, _ in self._spans(rectangles.group_low, rectangles.group_high):
            is_wanted[group] = True
        return np.flatnonzero(np.repeat(is_wanted, GROUP)[: rectangles.low.shape[1]])

    def within(self, rectangles: Rectangles, chosen: Ints) -> Iterator[tuple[Ints, Ints]]:
        """Pairs of a chosen rectangle and a point that may be in it."""
        low, high = rectangles.low.take(chosen, axis=1), rectangles.high.take(chosen, axis=1)
        for box, start, counts in self._spans(low, high):
            for part in _chunks(counts):
                pair, rank = expand(counts[part])
                yield chosen[box[part]][pair], start[part][pair] + rank

    def _spans(self, low: Floats, high: Floats) -> Iterator[tuple[Ints, Ints, Ints]]:
        """For each strip of each rectangle: the rectangle, its first point there, and how many."""
        first = self._strips.take(self._rows(low[1] - 1e-7), mode="clip")
        strips = self._strips.take(self._rows(high[1] + 1e-7) + 1, mode="clip") - first
        left, right = self._column(low[0] - 1e-7, 0), self._column(high[0] + 1e-7, 1)
        for chunk in _chunks(strips):
            box, rank = expand(strips[chunk])
            box += chunk.start
            base = (first[box] + rank) * self._columns
            start = self._starts[base + left[box]]
            counts = self._starts[base + right[box]] - start
            found = np.flatnonzero(counts)
            yield box[found], start[found], counts[found]

    def _rows(self, y: Floats) -> Ints:
        return np.floor((y - self._origin[1]) / self._height).astype(int)

    def _column(self, x: Floats, beyond: int) -> Ints:
        return np.clip((x - self._origin[0]) / self._width + beyond, 0, self._columns).astype(int)


def _chunks(counts: Ints) -> list[slice]:
    totals = np.cumsum(counts)
    if not len(totals) or not totals[-1]:
        return []
    stops = np.unique([*np.searchsorted(totals, np.arange(CHUNK, totals[-1], CHUNK)), len(counts)])
    return [slice(int(a), int(b)) for a, b in zip([0, *stops[:-1]], stops, strict=True)]
