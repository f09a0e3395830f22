"""GHS geometry files. `*` starts a shape, `**` a component that places one, `***` a part."""

from dataclasses import replace

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ..table import Table
from .counted import Station, Stream, split_words, stations_to_table


def read_ghs(name: str, lines: list[str]) -> Table | None:
    filled = [index for index, line in enumerate(lines) if line.strip()]
    marks = {
        mark: [rank for rank, index in enumerate(filled) if lines[index].strip() == mark]
        for mark in ("*", "**")
    }
    if not marks["*"] or marks["*"][0] + 4 >= len(filled):
        return None

    def line(rank: int) -> str:
        return lines[filled[rank]].strip() if rank < len(filled) else ""

    if not line(marks["*"][0] + 2).isdigit():
        return None
    shapes = {line(rank + 1): rank for rank in marks["*"] if rank + 2 < len(filled)}
    components = {line(rank + 1): rank for rank in marks["**"] if line(rank + 5) in shapes}
    hull = next((title for title in components if title.upper().startswith("HULL")), None)
    hull = hull or next(iter(components), None)
    shape = shapes[line(components[hull] + 5)] if hull else marks["*"][0]
    table = stations_to_table(name, _sections(name, lines, filled[shape + 2]), "ft")
    shift: Floats = np.zeros(3)
    if hull:
        shift = Stream(name, lines, filled[components[hull] + 4]).numbers(3)[0]
    others = ", ".join(title for title in components if title != hull)
    notes = (f"Only the component {hull} is fitted, and not {others}.",) if others else ()
    # GHS measures x aft.
    return replace(table, points=(table.points + shift) * [-1, 1, 1] + 0.0, notes=notes)


def _sections(name: str, lines: list[str], start: int) -> list[Station]:
    # A point may carry a code after its two coordinates.
    words = split_words([line.replace(",", " ") for line in lines])
    stream = Stream(name, [" ".join(line[:2]) for line in words], start)
    stations = []
    for _ in range(stream.count()):
        x, count = stream.number(), stream.count()
        values, places = stream.numbers(2 * count)
        stations.append((x, values[0::2], values[1::2], places[0::2]))
    if not stations:
        raise InputError(f"{name}, line {start + 1}: the hull's shape has no sections.")
    return stations
