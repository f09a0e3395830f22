"""Finding offsets that break with their neighbours."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints, Mask, runs
from ...units import INCH, metres, position
from ..lofting.named import rows_of_lines
from ..lofting.stations import has_hollows
from ..offsets import Offsets
from ..stations.sorting import NAMED_LINES, are_loops, station_rows
from .expectation import Expectation, expect_along, expect_breadths
from .slips import in_eighths, one_slip_away

#: As shares of the half beam: a smaller miss is not told from the hull's own shape, and no
#: guess is surer than the least doubt.
SMALLEST_TYPO = 0.015
LEAST_DOUBT = 0.002
#: How much likelier another value must be, as a logarithm. True offsets reach about 6.
CONVICTION = 7.0
#: A named line gives one guess, where a station and a waterline give three.
CONVICTION_ON_A_LINE = 3.5
MOST_TYPOS = 20


@dataclass(frozen=True)
class Typo:
    #: The offset's row in `Offsets.points`.
    index: int
    likely: float
    #: 1 for a half breadth and 2 for a height.
    axis: int = 1
    #: A point of a named line cannot be left out, since that would break the line.
    is_on_named_line: bool = False

    def describe(self, offsets: Offsets) -> str:
        point = offsets.points[self.index]
        values = abs(point[1]) if self.axis == 1 else point[2], self.likely
        if not offsets.cells:
            where, (written, likely) = f"at {position(point)}", map(metres, values)
        else:
            where = f"in {offsets.cells[self.index]}"
            spell = in_eighths if _is_in_eighths(offsets) else "{:.5g}".format
            written, likely = (spell(value / offsets.cell_units[self.index]) for value in values)
        what = "half breadth" if self.axis == 1 else "height that goes with the half breadth"
        return f"The {what} {where} looks like a typo: {written} where about {likely} fits."


def find_typos(offsets: Offsets) -> list[Typo]:
    """Worst first, since a typo also spoils what is expected of its neighbours."""
    points = offsets.points.copy()
    groups = station_rows(points)
    if _has_no_single_breadth([points[rows] for rows in groups]):
        return []
    named = rows_of_lines(offsets)
    lines = named or _named_lines(points, groups)
    stations = [_one_side(points, rows) for rows in groups]
    points[:, 1] = np.abs(points[:, 1])
    typos = _search(offsets, points, groups, lines, stations) if lines else []
    if not lines or (named and sum(map(len, named)) < len(points)):
        typos += _search(offsets, points, groups, [], stations)
    return typos


def _search(
    offsets: Offsets, points: Floats, groups: list[Ints], lines: list[Ints], stations: list[Ints]
) -> list[Typo]:
    """Along the `lines`, or else over the `stations`. Each typo is put right in `points`."""
    half_beam = float(np.percentile(points[:, 1], 90))
    least_doubt = LEAST_DOUBT * half_beam + offsets.rounding
    smallest = max(SMALLEST_TYPO * half_beam, 6 * offsets.rounding)
    needed = np.full(len(points), CONVICTION_ON_A_LINE if lines else CONVICTION)
    typos: list[Typo] = []
    while half_beam > 0 and len(typos) < MOST_TYPOS:
        found = []
        for axis in (1, 2) if lines else (1,):
            values = points[:, axis]
            if lines:
                expected = expect_along(points[:, 0], values, lines, least_doubt)
                # A line may well leap at its last station, as a keel does into the stem.
                suspect = np.isin(
                    np.arange(len(points)), np.concatenate([row[1:-1] for row in lines])
                )
                suspect &= ~expected.borders_zero | (axis == 2)
            else:
                expected = expect_breadths(points, stations, least_doubt)
                suspect = _can_be_judged(points, stations, expected, half_beam)
            suspect &= np.abs(values - expected.likely) > smallest
            evidence = suspect * (expected.surprise(values) - expected.surprise(expected.likely))
            index = int((evidence - needed).argmax())
            found.append((evidence[index] - needed[index], index, axis, expected))
        margin, index, axis, expected = max(found, key=lambda case: case[0])
        if margin <= 0:
            break
        points[index, axis] = _meant(offsets, index, points[index, axis], expected)
        typos.append(Typo(index, float(points[index, axis]), axis, bool(lines)))
        # The likely value is itself a guess, too weak to convict a neighbour of a small typo.
        place = next(i for i, rows in enumerate(groups) if index in rows)
        near = np.concatenate(groups[max(place - 2, 0) : place + 3])
        needed[near[(points[near, ::2] == points[index, ::2]).any(axis=1)]] += 3
        needed[index] = np.inf
    return typos


def _has_no_single_breadth(stations: list[Floats]) -> bool:
    """Beside a tunnel or a skeg, one offset says nothing of the next."""
    sides = [side for points in stations if len(side := points[points[:, 1] >= 0])]
    rising = [side[:: 1 if side[0, 2] <= side[-1, 2] else -1] for side in sides]
    listed = [points for points in rising if points[0, 1] == 0]
    return are_loops(stations) or has_hollows(listed)


def _one_side(points: Floats, rows: Ints) -> Ints:
    """A station's rows by height, with one point per height: the widest."""
    y = points[rows, 1]
    rows = rows[y >= 0] if (y > 0).sum() >= (y < 0).sum() else rows[y <= 0]
    rows = rows[np.lexsort((np.abs(points[rows, 1]), points[rows, 2]))]
    return rows[np.diff(points[rows, 2], append=np.inf) > 0]


def _named_lines(points: Floats, groups: list[Ints]) -> list[Ints]:
    """The rows of each line, over each run of stations that list as many as each other."""
    counts = np.array([len(rows) for rows in groups])
    by_waterlines = len(np.unique(points[:, 2])) <= counts.max()
    if counts.max() > NAMED_LINES or by_waterlines or points[:, 1].min() < 0 < points[:, 1].max():
        return []
    rising = [rows[:: 1 if points[rows[0], 2] <= points[rows[-1], 2] else -1] for rows in groups]
    return [
        line
        for start, stop in runs(np.diff(counts) == 0)
        for line in np.array(rising[start : stop + 1]).T
    ]


def _can_be_judged(
    points: Floats, stations: list[Ints], expected: Expectation, half_beam: float
) -> Mask:
    y, likely, judged = points[:, 1], expected.likely, np.zeros(len(points), bool)
    for rows in (rows for rows in stations if len(rows) > 2):
        # On a flat bottom, any half breadth is as good as another.
        gaps = np.pad(np.diff(points[rows, 2]), 1, constant_values=np.inf)
        is_clear = np.minimum(gaps[:-1], gaps[1:]) > 0.004 * np.ptp(points[rows, 2])
        # A zero beside another zero, or at an end of the station, only pads it.
        is_inner = np.pad(np.minimum(y[rows[:-2]], y[rows[2:]]) > 0, 1)
        # The edge of a nearly flat bottom wanders far with the least change in its height.
        is_clear[0] &= abs(y[rows[0]] - likely[rows[0]]) > half_beam / 5
        # Zeros above an offset that follows on from the one below only say that the deck is lower.
        last = int(np.flatnonzero(y[rows]).max(initial=0))
        if (
            0 < last < len(rows) - 1
            and y[rows[last - 1]] <= y[rows[last]] < 1.5 * y[rows[last - 1]]
        ):
            is_clear[last] = False
        judged[rows] = is_clear & ((y[rows] > 0) | is_inner)
    # Beside a zero, the hull may end abruptly or stand out, as at a bulb or a boss.
    stands_out = y > 2 * np.nan_to_num(expected.neighbours).max(axis=0) + half_beam / 20
    # Above the next station's deck, a flared bow has nothing to be compared with.
    stands_out &= ~np.isnan(expected.neighbours[2:]).any(axis=0)
    is_gross = stands_out | (np.abs(y - likely) > half_beam / 2)
    return judged & (is_gross | ~expected.borders_zero)


def _meant(offsets: Offsets, index: int, written: float, expected: Expectation) -> float:
    """The expected value, or better still one near it that a single slip would explain."""
    likely, doubt = expected.likely[index], expected.doubts[:, index].min()
    if likely == 0 or not offsets.cells or not offsets.cell_units[index]:
        return float(likely)
    unit = offsets.cell_units[index]
    slips = one_slip_away(written / unit, _is_in_eighths(offsets))
    meant, odds = np.array(list(slips.items())).T
    misses = np.abs(unit * meant - likely) / doubt
    if misses.min() <= 1.5:
        return float(unit * meant[np.argmax(odds * (misses <= 1.5) / (1 + misses**2))])
    return float(f"{likely / unit:.3g}") * float(unit)


def _is_in_eighths(offsets: Offsets) -> bool:
    return bool(np.isclose(offsets.rounding, INCH / 16))
