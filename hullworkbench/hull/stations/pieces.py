"""Cutting a station into the pieces that have breadth: a bulb and the bow above it are two."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...nurbs.arrays import Floats, Ints, runs
from .endings import reach
from .given_profile import crossings, straight_steps
from .sorting import Stations

#: No section that covers less than this of the way down to the lowest waterline ends on it.
REACHES_BASELINE = 0.5


class Trust(IntEnum):
    """Where a point comes from, most trusted first."""

    OFFSET = 0
    BETWEEN_OFFSETS = 1
    #: Where a station crosses a straight line between two points of the given profile.
    ON_PROFILE = 2
    ESTIMATED = 3


@dataclass(frozen=True, eq=False)
class Piece:
    """Starts on the centreplane; ends there too, or at the deck edge."""

    station: int
    points: Floats
    trust: Ints

    def half_breadth(self, z: float) -> float:
        heights = np.maximum.accumulate(self.points[:, 2])
        on_level = self.points[self.points[:, 2] == z, 1]
        between = np.interp(z, heights, self.points[:, 1], left=0, right=0)
        return float(on_level.max(initial=between))


def cut_into_pieces(
    stations: Stations, profile: Floats, tolerance: float, is_sided: bool = False
) -> list[list[Piece]]:
    """For each station, its pieces from the lowest up. Zeros may be the face of a sided keel."""
    half_beam = max(float(section[:, 1].max()) for section in stations.sections)
    ends = _Ends(stations, profile, tolerance, is_sided)
    columns = []
    for index, section in enumerate(stations.sections):
        if stations.waterlines is None:
            section = without_flat_deck(section, tolerance)
        else:
            section = _without_padding_above_deck(section, half_beam, stations.waterlines)
        column = []
        for first, stop in runs(section[:, 1] > 0):
            points = section[first:stop]
            found = [ends.between(section[first - 1], points) if first else ends.keel(points[0])]
            found += [(point, Trust.OFFSET) for point in points]
            if stop < len(section):
                found.append(ends.between(section[stop], points[::-1]))
            column.append(Piece(index, *map(np.array, zip(*found, strict=True))))
        columns.append(column)
    return columns


def without_flat_deck(section: Floats, tolerance: float) -> Floats:
    """The deck is built from its edge, so points straight across it add nothing."""
    on_top = np.abs(section[:, 2] - section[-1, 2]) <= tolerance / 2
    first = runs(on_top)[-1][0]
    edge = first + int(np.argmax(section[first:, 1]))
    is_deck = section[edge, 1] - section[-1, 1] > section[:, 1].max() / 3
    return section[: edge + 1] if is_deck else section


def _without_padding_above_deck(section: Floats, half_beam: float, waterlines: Floats) -> Floats:
    """Zeros above a station that is still at its widest mean that its deck lies lower."""
    wide = np.flatnonzero(section[:, 1])
    if not len(wide):
        return section
    _, y, z = section[wide[-1]]
    # A narrow station that stops low down is a bulb.
    is_deck = y >= half_beam / 4 or z > waterlines[0] + 0.7 * np.ptp(waterlines)
    return section[: wide[-1] + 1] if is_deck and y >= 0.9 * section[:, 1].max() else section


class _Ends:
    """In a table by waterlines, a zero may only say that the hull does not reach that height."""

    def __init__(
        self, stations: Stations, profile: Floats, tolerance: float, is_sided: bool
    ) -> None:
        self._tolerance = tolerance
        self._is_sided = is_sided
        self._waterlines = stations.waterlines
        self._profile = profile[np.argsort(profile[:, 0])]
        self._length = stations.sections[-1][0, 0] - stations.sections[0][0, 0]
        self._straights = straight_steps(profile, self._length, tolerance)
        shares = {
            section[0, 0]: min(_share(section[0], section[1:]), 1)
            for section in stations.sections
            if self._waterlines is not None
            and len(section) > 1
            and section[0, 1] == 0 < section[1, 1]
        }
        # A flat bottom runs out sooner than its sides suggest, on every station alike.
        usual = np.percentile([*shares.values()] or [1], 40)
        self._enough = float(np.clip(usual, REACHES_BASELINE, 0.9))
        # Between two stations that stand on the baseline, the keel stays there.
        standing = [x for x, share in shares.items() if share >= self._enough]
        self._keel = min(standing, default=np.inf), max(standing, default=-np.inf)

    def keel(self, lowest: Floats) -> tuple[Floats, Trust]:
        """Level with a station's lowest offset, unless the profile runs below it."""
        x, _, z = lowest
        if self._waterlines is not None and z == self._waterlines[0]:
            below = self._profile[self._profile[:, 1] <= z + self._tolerance]
            height = np.interp(x, below[:, 0], below[:, 1], z, z) if len(below) else z
            if height < z - self._tolerance:
                return np.array([x, 0, height]), Trust.OFFSET
        elif self._waterlines is not None and z > self._waterlines[0]:
            # A blank on the waterline below says what a zero would: the stem passes between them.
            blank = np.array([x, 0, self._waterlines[self._waterlines < z][-1]])
            crossing = self._on_profile(blank, z, blank[2] == self._waterlines[0], highest=1)
            if crossing is not None and crossing < z - self._tolerance:
                return np.array([x, 0, crossing]), Trust.ON_PROFILE
        return np.array([x, 0, z]), Trust.BETWEEN_OFFSETS

    def between(self, zero: Floats, inwards: Floats) -> tuple[Floats, Trust]:
        """Where a station meets the centreplane, between a zero and the offsets beside it."""
        step = zero[2] - inwards[0, 2]
        if self._waterlines is None or step == 0:
            return zero, Trust.OFFSET
        on_baseline = zero[2] == self._waterlines[0]
        height = self._on_profile(zero, inwards[0, 2], on_baseline)
        if height is not None:
            return np.array([zero[0], 0, height]), Trust.ON_PROFILE
        if self._is_sided:
            # The table gives the keel's breadth there, so this zero is no padding.
            return zero, Trust.OFFSET
        share = _share(zero, inwards)
        if on_baseline:
            share = 1 if self._keel[0] <= zero[0] <= self._keel[1] else min(share / self._enough, 1)
            # A curve through rough offsets may go anywhere, but a straight line does not.
            if 0.85 < _share(zero, inwards[:2]) < 1.4:
                share = 1
        if abs(share - 1) < 0.02:
            return zero, Trust.OFFSET
        return zero - [0, 0, step * (1 - min(share, 0.9))], Trust.ESTIMATED

    def _on_profile(
        self, zero: Floats, limit: float, on_baseline: bool, highest: float = 0.95
    ) -> float | None:
        for height in crossings(self._straights, 0, zero[0])[:, 1]:
            if 0 <= (height - zero[2]) / (limit - zero[2]) <= highest:
                return float(height)
        x, z = self._profile.T
        share = (z - zero[2]) / (limit - zero[2])
        is_beside = np.abs(x - zero[0]) < 0.1 * self._length
        # A steep profile may have no point between the two heights on one side of the station.
        for beyond in (0.01, 0.6):
            near = (share > -beyond) & (share < 1 + beyond)
            near &= is_beside | (on_baseline & (share < 0.2))
            if near.any() and x[near].min() <= zero[0] <= x[near].max():
                break
        else:
            return None
        return zero[2] + np.clip(np.interp(zero[0], x[near], share[near]), 0, highest) * (
            limit - zero[2]
        )


def _share(zero: Floats, inwards: Floats) -> float:
    """How much of the way to the zero the station's own run covers."""
    step = abs(zero[2] - inwards[0, 2])
    return reach(np.abs(inwards[:, 2] - inwards[0, 2]), inwards[:, 1]) / step if step else np.inf
