"""How far a table's offsets scatter about smooth lines, as those lifted from a model do."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...nurbs.arrays import Floats, expand, norm
from ..stations.sorting import station_rows

#: Differences over this many offsets leave little of a fair line, and all of its noise.
WINDOW = 7
#: Fewer windows than this prove nothing.
LEAST_WINDOWS = 30
#: Half of all normal errors are within this many standard deviations.
MEDIAN_ERROR = 0.6745
#: Noise is much the same everywhere: its 80th percentile is five times its 20th. What a hull's
#: own shape leaves is more uneven, grows in a shorter window, and repeats from line to line.
SPREAD, AGREEMENT = 8.5, 0.64


def scatter_of(points: Floats) -> float:
    """The standard deviation, or zero unless the table clearly shows one.

    The hull's shape can only add to an estimate, so the lesser of two counts: that along the
    stations and that along the waterlines.
    """
    points = np.column_stack([points[:, 0], np.abs(points[:, 1]), points[:, 2]])
    points = points[points[:, 1] > 0]
    if len(points) < LEAST_WINDOWS:
        return 0.0
    stations = [points[rows, 2:0:-1] for rows in station_rows(points)]
    levels = [points[rows, :2] for rows in station_rows(points[:, ::-1]) if len(rows) >= WINDOW]
    waterlines = [line[np.unique(line[:, 0], return_index=True)[1]] for line in levels]
    estimates, is_noise = [], False
    for lines, is_station in ((stations, True), (waterlines, False)):
        signed = _errors(lines, WINDOW, is_station)
        errors = np.abs(signed[:, 2])
        # Flats are often written down exactly, however rough the rest is.
        rough = errors[errors > 1e-6]
        if len(rough) >= LEAST_WINDOWS:
            estimates.append(float(np.median(rough)))
            low, high = np.percentile(errors if is_station else rough, [20, 80])
            shorter = np.abs(_errors(lines, WINDOW - 2, is_station)[:, 2])
            growth = np.median(shorter[shorter > 1e-6]) / estimates[-1]
            is_noise |= bool(high * growth < SPREAD * low and _agreement(signed) < AGREEMENT)
    return min(estimates) / MEDIAN_ERROR if is_noise else 0.0


def _agreement(errors: Floats) -> float:
    """How often an error has the sign of that at the same place on the next line."""
    place, line, error = errors[np.lexsort((errors[:, 1], errors[:, 0]))].T
    beside = (np.diff(place) == 0) & (np.diff(line) == 1) & (np.abs(error[1:] * error[:-1]) > 1e-12)
    return float(np.mean((error[1:] * error[:-1] > 0)[beside])) if beside.sum() > 10 else 1.0


def _errors(lines: list[Floats], size: int, is_station: bool) -> Floats:
    """For each window, its highest divided difference, scaled to the error of one offset.

    Each row holds the place on the line, the line and that error. A station may run level or
    upright, so each of its windows is seen along its own chord.
    """
    windows = [sliding_window_view(line, size, axis=0) for line in lines if len(line) >= WINDOW]
    if not windows:
        return np.empty((0, 3))
    along, across = np.concatenate(windows).swapaxes(0, 1)
    line, rank = expand(np.array([len(own) for own in windows]))
    places = np.column_stack([rank if is_station else along[:, 0], line])
    along, across = along - along[:, :1], across - across[:, :1]
    angle = np.arctan2(across[:, -1:], along[:, -1:]) * is_station
    at = along * np.cos(angle) + across * np.sin(angle)
    off = across * np.cos(angle) - along * np.sin(angle)
    usable = (np.diff(at) > 1e-6 * at[:, -1:]).all(axis=1) & (at[:, -1] > 0)
    at, off = at[usable] / at[usable, -1:], off[usable]
    factors = 1 / (at[:, :, None] - at[:, None] + np.eye(size)).prod(axis=2)
    return np.column_stack([places[usable], (factors * off).sum(axis=1) / norm(factors)])
