"""Finding half breadths that break with their neighbours."""

from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, Ints
from ..units import metres, position
from .offsets import Offsets
from .stations import station_rows

#: A miss of less than this share of the half beam is not told from the hull's own shape.
SMALLEST_TYPO = 0.04
#: A typo stands out by this many times as much as the hull bends beside it.
PROMINENCE = 2.5
MOST_TYPOS = 20


@dataclass(frozen=True)
class Typo:
    #: The offset's row in `Offsets.points`.
    index: int
    likely: float

    def describe(self, offsets: Offsets) -> str:
        point = offsets.points[self.index]
        if offsets.cells:
            unit = offsets.cell_units[self.index]
            where = f"in {offsets.cells[self.index]}"
            written, likely = f"{abs(point[1]) / unit:g}", f"{self.likely / unit:.3g}"
        else:
            where, written, likely = f"at {position(point)}", metres(point[1]), metres(self.likely)
        return f"The half breadth {where} looks like a typo: {written} where about {likely} fits."


def find_typos(offsets: Offsets) -> list[Typo]:
    """Worst first, since a typo also spoils what is expected of its neighbours."""
    points = offsets.points.copy()
    stations = [_one_side(points, rows) for rows in station_rows(points)]
    points[:, 1] = np.abs(points[:, 1])
    smallest = max(SMALLEST_TYPO * float(np.percentile(points[:, 1], 90)), 6 * offsets.rounding)
    least = np.full(len(points), smallest)
    typos: list[Typo] = []
    while smallest > 0 and len(typos) < MOST_TYPOS:
        likely, misses = _judge(points, stations, least)
        misses[[typo.index for typo in typos]] = 0
        index = int(misses.argmax())
        if misses[index] == 0:
            break
        typos.append(Typo(index, float(likely[index]) * bool(likely[index] > smallest / 100)))
        points[index, 1] = likely[index]
        # The likely value is itself a guess, too weak to convict a neighbour of a small typo.
        place = next(i for i, rows in enumerate(stations) if index in rows)
        near = np.concatenate(stations[max(place - 2, 0) : place + 3])
        least[near[(points[near, ::2] == points[index, ::2]).any(axis=1)]] = 10 * smallest
    return typos


def _one_side(points: Floats, rows: Ints) -> Ints:
    """A station's rows by height, with one point per height: the widest."""
    y = points[rows, 1]
    rows = rows[y >= 0] if (y > 0).sum() >= (y < 0).sum() else rows[y <= 0]
    rows = rows[np.lexsort((np.abs(points[rows, 1]), points[rows, 2]))]
    return rows[np.diff(points[rows, 2], append=np.inf) > 0]


def _judge(points: Floats, stations: list[Ints], least: Floats) -> tuple[Floats, Floats]:
    """The likely half breadths, and how clearly each offset breaks with both of its lines."""
    likely, misses = points[:, 1].copy(), np.zeros(len(points))
    xs = np.array([points[rows[0], 0] for rows in stations])
    for index, rows in enumerate(stations):
        _, y, z = points[rows].T
        near = _nearest_four(np.array([index]), len(stations))[0]
        if len(rows) < 5 or len(stations) < 5:
            continue
        others = [points[stations[i]] for i in near]
        beside = np.column_stack(
            [np.interp(z, other[:, 2], other[:, 1], left=np.nan, right=np.nan) for other in others]
        )
        up = _nearest_four(np.arange(len(rows)), len(rows))
        lines = [_expected(z, z[up], y[up]), _expected(xs[index], xs[near][None], beside)]
        # Each line allows a range; a typo lies well outside both, on the same side.
        outside = np.array([y - np.clip(y, low, high) for _, low, high in lines])
        guesses = np.array([guess for guess, _, _ in lines])
        widths = np.array([high - low for _, low, high in lines])
        is_end = [np.isin(z, z[[0, -1]]), np.full(len(z), index in (0, len(xs) - 1))]
        trust = np.where(is_end, 0.02, 1) / (widths + 0.01 * least[rows]) ** 2
        likely[rows] = np.nan_to_num((guesses * trust).sum(axis=0) / trust.sum(axis=0))
        miss = np.abs(y - likely[rows])
        doubt = np.minimum(widths.min(axis=0), 2 * np.ptp(guesses, axis=0))
        breaks = (outside[0] * outside[1] > 0) & (miss > PROMINENCE * doubt)
        # On a flat bottom, any half breadth is as good as another.
        breaks &= np.abs(z[up] - z[:, None]).min(axis=1) > 0.004 * np.ptp(z)
        breaks &= np.abs(y - guesses).min(axis=0) > np.ptp(guesses, axis=0)
        # A zero beside another zero, or at an end of the station, only pads it.
        is_inner = np.pad(np.minimum(y[:-2], y[2:]) > 0, 1)
        misses[rows] = np.where(
            breaks & (miss > least[rows]) & ((y > 0) | is_inner), miss / (doubt + least[rows]), 0
        )
    return likely, misses


def _nearest_four(places: Ints, count: int) -> Ints:
    first = np.clip(places - 2, 0, max(count - 5, 0))[:, None]
    window = first + np.arange(4)
    return np.minimum(window + (window >= places[:, None]), count - 1)


def _expected(at: Floats, places: Floats, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The cubic through four neighbours, and the range of the lines through pairs of them."""
    slopes = np.diff(values, axis=1) / np.diff(places, axis=1)
    lines = np.maximum(values[:, :-1] + slopes * (np.reshape(at, (-1, 1)) - places[:, :-1]), 0)
    cubic = np.zeros(len(values))
    for i in range(4):
        others = np.delete(places, i, axis=1)
        shares = (np.reshape(at, (-1, 1)) - others) / (places[:, i : i + 1] - others)
        cubic += values[:, i] * shares.prod(axis=1)
    low, high = lines.min(axis=1), lines.max(axis=1)
    return np.clip(cubic, low, high), low, high
