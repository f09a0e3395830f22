"""Stems and sterns that a table gives line by line."""

import re

import numpy as np

from ....nurbs.arrays import Floats
from ....units import MILLIMETRES, M
from ..account import Part
from ..finding.joining import Line, Station
from ..words.vocabulary import has_word
from .lines import Lines, identity
from .measuring import Measured
from .point import Point
from .scales import Scales

#: A waterline ends within this share of the length from the last station at which it has breadth.
NEAR_THE_END = 0.2
#: As a share of the stations' length: how far past them a stem or a stern may lie.
OVERHANG = 0.4


def raked_ends(lines: Lines, table: Measured) -> list[Point]:
    """The points of an end station that has an x for each line."""
    runs = {identity(line.label): line for line in lines.runs}
    found = []
    for station in table.stations.raked:

        def at(line: Line | None, otherwise: float = np.nan, station: Station = station) -> float:
            return table.value(line, station) if line else otherwise

        for line, z in zip(lines.waterlines, table.levels, strict=True):
            x = at(runs.get(identity(line.label)))
            found.append(Point(x, at(line), z, f"WL {M.of(z):g}", line.cells.get(station)))
        for named in lines.named:
            line = named.breadths or named.heights  # type: ignore[assignment]
            x = at(runs.get(identity(line.label)))
            found.append(
                Point(
                    x, at(named.breadths, 0), at(named.heights), named.name, line.cells.get(station)
                )
            )
    return [point for point in found if np.isfinite(point[:3]).all()]


def contour_points(lines: Lines, table: Measured, scales: Scales) -> tuple[Floats, list[Point]]:
    """Where each waterline meets the stem and the stern: as x and z, or with a half breadth."""
    profile, ends = [], []
    for station in table.stations.contours:
        levels = [*zip(lines.waterlines, table.levels, strict=True)]
        given = [
            (line, z)
            for line, z in levels
            if station in line.cells and np.isfinite(line.cells[station].value)
        ]
        cells = [line.cells[station] for line, _ in given]
        if not cells:
            continue
        unit = cells[0].unit or station.label.unit
        sizes = (
            [MILLIMETRES[unit]]
            if unit
            else dict.fromkeys(
                [
                    table.usual[0] if table.stations.is_position else table.usual[1],
                    1000.0,
                    *table.usual[1:],
                ]
            )
        )
        values = np.array([cell.value for cell in cells])
        trials = [x for size in sizes for x in _placings(station, values * size, table)]
        # A heading that says x is believed further out, as for a long overhang.
        reaches = (NEAR_THE_END, OVERHANG)[: 1 + (station.label.axis == 0)]
        own = [line for line, _ in given]
        x = next((x for far in reaches for x in trials if _are_ends(x, own, table, far)), None)
        for cell in cells:
            scales.account.mark(*cell, Part.LEFT_OUT if x is None else Part.OFFSET)
        beside = table.stations.breadths.get(station)
        if x is None:
            for line, _ in given:
                if beside in line.cells:
                    scales.account.mark(*line.cells[beside], Part.LEFT_OUT)
            scales.account.notes.append(
                f"The values headed '{station.label.text}' are left out: as x, they do not lie at "
                "the ends of their waterlines. Measure them from the same place as the stations."
                + (
                    f" The half breadths headed '{beside.label.text}' are left out with them."
                    if beside
                    else " If they are half breadths, give their x in a column beside them."
                    * (station.label.axis != 0)
                )
            )
            continue
        for (line, z), at in zip(given, x, strict=True):
            if beside and np.isfinite(y := table.value(line, beside)):
                ends.append(Point(at, y, z, f"WL {M.of(z):g}", line.cells[beside]))
            else:
                profile.append((at, z))
    return np.array(profile).reshape(-1, 2), ends


def _placings(station: Station, lengths: Floats, table: Measured) -> list[Floats]:
    """As x itself, or as a distance either way from the place that the heading names."""
    label, plane = station.label, table.stations.plane
    if not label.origin:
        return [lengths]
    number = re.search(r"\d+", label.origin)
    name = {"a": "ap", "f": "fp", "m": "midships"}.get(label.origin.replace("amid", "mid")[0])
    named = [
        x
        for s, x in zip(plane, table.x, strict=True)
        if (s.label.number == float(number[0]) if number else s.label.name == name)
    ]
    # Unless its stations are named otherwise, a table starts at the aft perpendicular.
    aft, fore = table.x.min(), table.x.max()
    if any(
        s.label.name == "fp" and x < (aft + fore) / 2 for s, x in zip(plane, table.x, strict=True)
    ):
        aft, fore = fore, aft
    origin = next(iter(named), {"ap": aft, "fp": fore}.get(name or "", (aft + fore) / 2))
    is_aft = has_word("aft of|abaft", label.text.lower()) and not has_word(
        "forward|fwd", label.text
    )
    forward = np.sign(fore - aft) * (-1 if is_aft else 1)
    return [origin + forward * lengths, origin - forward * lengths]


def _are_ends(xs: Floats, waterlines: list[Line], table: Measured, reach: float) -> bool:
    """Whether each x lies just beyond the stations at which its waterline has breadth."""
    length, fits = np.ptp(table.x), []
    for x, line in zip(xs, waterlines, strict=True):
        breadths = np.nan_to_num(line.values(table.stations.plane))
        wide = table.x[breadths > 0.05 * breadths.max()]
        if len(wide):
            beyond = max(wide.min() - x, x - wide.max())
            fits.append(-1e-3 * length <= beyond <= reach * length)
    return bool(fits) and np.mean(fits) >= 0.8
