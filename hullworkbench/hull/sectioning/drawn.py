"""Offsets from stations that were drawn as curves."""

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, Mask
from ...nurbs.curve import Curve, drawn_lines
from ...nurbs.polyline import arc_lengths, resample, turning_angles
from ..offsets import LENGTHS_PER_TOLERANCE, Offsets

#: A drawn station is taken at this many points, besides its corners.
POINTS_PER_STATION = 60
CORNER = np.radians(12)
MOST_STATIONS = 1_000


def offsets_from_curves(curves: list[Curve], source: str, notes: tuple[str, ...] = ()) -> Offsets:
    """Curves at one x are stations, those on the centreplane the profile; others are left out."""
    if not curves:
        raise InputError(f"{source} has no curves.")
    size = np.ptp(np.concatenate([curve.poles for curve in curves]), axis=0)
    grain = size.max() / LENGTHS_PER_TOLERANCE
    if size.min() <= grain and size[0] > grain:
        raise InputError(
            f"{source} is a flat drawing, which does not say where along the hull each station "
            "lies. Move each station to its x, with y across and z up."
        )
    by_x: dict[float, list[Curve]] = {}
    profile, others = [], 0
    for curve in curves:
        if np.abs(curve.poles[:, 1]).max() <= grain and np.ptp(curve.poles[:, 0]) > grain:
            profile.append(curve)
        elif np.ptp(curve.poles[:, 0]) <= grain:
            x = float(curve.poles[:, 0].mean())
            if len(by_x) > MOST_STATIONS:
                raise InputError(
                    f"{source} has more than {MOST_STATIONS:,} stations, which is the limit."
                )
            by_x.setdefault(
                next((known for known in by_x if abs(known - x) <= grain), x), []
            ).append(curve)
        else:
            others += 1
    if not by_x:
        raise InputError(f"{source} has no stations: no curve lies in a plane of constant x.")
    sections = []
    for x, station in by_x.items():
        lines = [_taken(line, grain) for line in drawn_lines(station, grain / 20, 4 * grain)]
        lines = sorted(
            (line[:: 1 if line[0, 2] <= line[-1, 2] else -1] for line in lines),
            key=lambda line: line[0, 2],
        )
        section = np.concatenate(lines)
        section[:, 0] = x
        section[np.abs(section[:, 1]) < grain / 4, 1] = 0
        sections.append(section)
    if others:
        notes += (
            f"Curves that are neither stations nor on the centreplane are left out: {others}.",
        )
    centreline = profile_from_curves(profile, source) if profile else np.empty((0, 2))
    return Offsets(np.concatenate(sections), centreline, source=source, notes=notes)


def profile_from_curves(curves: list[Curve], source: str) -> Floats:
    """Points (x, z) of curves on the centreplane, or of a flat drawing whose y is the height."""
    size = np.ptp(np.concatenate([curve.poles for curve in curves]), axis=0)
    grain = size.max() / LENGTHS_PER_TOLERANCE
    if size[1:].min() > 2 * grain:
        raise InputError(f"{source}: a profile must lie in one plane, with x along the length.")
    lines = drawn_lines(curves, grain / 20, 4 * grain)
    points = np.concatenate([_taken(line, grain, 3 * POINTS_PER_STATION) for line in lines])
    return points[:, [0, 1 if size[1] > max(size[2], 2 * grain) else 2]]


def _taken(line: Floats, grain: float, count: int = POINTS_PER_STATION) -> Floats:
    """A polyline's own vertices, if they are its offsets; else points by length and by bend."""
    turn = turning_angles(line)
    if len(line) <= 2 * count and (turn[1:-1] > 0.02).sum() > 4 and np.median(turn[1:-1]) > 0.02:
        return line
    lengths = arc_lengths(line)
    is_corner: Mask = turn > CORNER
    bend = np.cumsum(np.where(is_corner, 0, turn))
    share = lengths / lengths[-1] + bend / max(bend[-1], 1)
    at = np.interp(np.linspace(0, share[-1], count), share, lengths)
    crossing = np.flatnonzero(line[:-1, 1] * line[1:, 1] < -(grain**2))
    zeros = lengths[crossing] + np.diff(lengths)[crossing] * line[crossing, 1] / (
        line[crossing, 1] - line[crossing + 1, 1]
    )
    kept = np.concatenate([lengths[is_corner], lengths[[0, -1]], zeros])
    at = at[np.abs(at[:, None] - kept).min(axis=1) > lengths[-1] / count / 4]
    return resample(line, np.union1d(at, kept))
