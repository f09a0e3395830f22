"""A curve as a list of points: a table of two or three columns, or a .dfm file."""

from pathlib import Path

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.drawing import Drawing
from ...units import MILLIMETRES
from ..numbers import last_digit
from ..offsets.finding.points import read_columns
from ..offsets.station_files.counted import Stream
from ..splitting import split_lines
from ..text import read_lines


def read_point_list(path: Path) -> Drawing:
    """In millimetres, unless the headings name another unit."""
    lines, notes = read_lines(path), []
    if path.suffix.lower() == ".dfm":
        (points, *others), scales = _dfm(Stream(path.name, lines)), np.ones(3)
        if any(other.shape != points.shape or not np.allclose(other, points) for other in others):
            notes.append(
                f"{path.name} holds {len(others) + 1} different curves; the first is used."
            )
    else:
        points, units = read_columns(split_lines(path.name, lines))
        scales = np.array([MILLIMETRES[unit or "mm"] for unit in units])
    step = last_digit(points[:, 1:].ravel())
    rounding = step / 2 * scales[1:].max() if step * scales.max() < 1 else 0.0
    points = np.pad(points * scales, ((0, 0), (0, 3 - points.shape[1])))
    return Drawing(path.name, [], points, rounding=rounding, notes=tuple(notes))


def _dfm(stream: Stream) -> list[Floats]:
    """Each curve is a count and then its x, y and z; a count of none ends the file."""
    curves = []
    while not stream.is_done and (count := stream.count()):
        curves.append(stream.numbers(3 * count)[0].reshape(-1, 3))
    if not curves:
        raise InputError(f"{stream.name} lists no points.")
    return curves
