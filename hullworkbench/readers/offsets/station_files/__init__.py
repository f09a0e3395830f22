"""The formats of ship design programs, each of which says itself what its numbers mean."""

from ..table import Table
from .counted import read_counted
from .delftship import read_delftship_table
from .freeship import read_freeship
from .ghs import read_ghs
from .vesseljs import read_vesseljs

_READERS = (read_vesseljs, read_ghs, read_freeship, read_delftship_table, read_counted)


def read_station_file(name: str, lines: list[str]) -> Table | None:
    """None if the lines are in none of these formats."""
    return next(filter(None, (read(name, lines) for read in _READERS)), None)
