"""DELFTship's table of offsets.

Ten lines give the counts of waterlines and stations, five switches, and the length, beam and draft.
Then come the waterlines' heights, their aft ends, a row for each station, and their forward ends.
"""

from dataclasses import replace

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ..table import Table
from .station import Station, stations_to_table
from .stream import Stream, first_lines, is_number


def read_delftship_table(name: str, lines: list[str]) -> Table | None:
    head = [words for line in first_lines(lines) if (words := _without_remark(line).split())]
    if len(head) < 12 or any(len(words) != 1 or not is_number(words[0]) for words in head[:10]):
        return None
    counts, switches = [words[0] for words in head[:2]], [words[0] for words in head[2:7]]
    if not all(map(str.isdecimal, counts)) or not set(switches) <= {"0", "1"}:
        return None
    stream = Stream(name, [_without_remark(line) for line in lines])
    waterlines, count = stream.count(), stream.count()
    has_deck, has_keel, has_aft, has_forward, has_flat = stream.numbers(8)[0][:5] > 0
    z = stream.numbers(waterlines)[0]
    if not waterlines or (np.diff(z) <= 0).any():
        raise InputError(f"{name}: the heights of the waterlines must rise. Check their count.")
    ends = [stream.numbers(waterlines)[0]] if has_aft else []
    stations, is_wet, decks = [], np.zeros(waterlines, bool), 0
    for _ in range(count):
        x = stream.number()
        y, places = stream.numbers(waterlines)
        deck = stream.numbers(2)[0][::-1] if has_deck else None
        keel = stream.number() if has_keel else None
        flat = stream.number() if has_flat else 0.0
        if y.min() < 0 or flat > 1.5 * y.max() > 0:
            raise InputError(
                f"{name}, {places[0]}: these are not the half breadths of a station. Check the "
                "counts, or export the stations from DELFTship instead."
            )
        is_wet |= y > 0
        decks += deck is not None and deck[0] > 0
        stations.append(_closed(Station.of(x, y, z, places), keel, flat, deck))
    ends += [stream.numbers(waterlines)[0]] if has_forward else []
    stream.require_end()
    profile = [np.column_stack([end, z])[is_wet] for end in ends]
    note = "The deck line lies on the centreplane, so the hull ends at the highest waterline."
    return replace(
        stations_to_table(name, stations, "a DELFTship table of offsets"),
        profile=np.concatenate([np.empty((0, 2)), *profile]),
        notes=(note,) if has_deck and not decks else (),
    )


def _without_remark(line: str) -> str:
    return line.partition("//")[0]


def _closed(station: Station, keel: float | None, flat: float, deck: Floats | None) -> Station:
    """From the keel to the deck edge, without the zeros that pad it below and above."""
    y, z = station.points.T
    if not y.any():
        return station
    below = above = station.points[:0]
    is_used = np.ones(len(y), bool)
    if keel is not None and keel <= z[y > 0][0]:
        below = np.array([[0, keel], [flat, keel]])[: 1 + (flat > 0)]
        is_used &= z >= z[y > 0][0]
    if deck is not None and deck[0] > 0:
        above = deck[None]
        is_used &= z < deck[1]
    first, last = (
        Station(station.x, part, station.places[:1] * len(part), np.zeros(len(part), bool))
        for part in (below, above)
    )
    return first.followed_by(station.taken(np.flatnonzero(is_used))).followed_by(last)
