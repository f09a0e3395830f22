"""The formats of ship design programs, each of which says itself what its numbers mean."""

from ..table import Table
from .counted import read_counted
from .ghs import read_ghs


def read_station_file(name: str, lines: list[str]) -> Table | None:
    return read_ghs(name, lines) or read_counted(name, lines)
