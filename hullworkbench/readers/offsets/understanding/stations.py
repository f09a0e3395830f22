"""Where the stations of a table of lines lie."""

import re
from dataclasses import dataclass, replace

import numpy as np

from ....nurbs.arrays import Floats
from ....units import MILLIMETRES
from ..account import Part
from ..finding.blocks import is_spoilt, runs_one_way
from ..finding.joining import Line, Loft, Station
from ..words import vocabulary as words
from ..words.labels import Kind
from ..words.lengths import Length
from ..words.vocabulary import has_word, word
from .judging import widest
from .numbering import listed, stations_at
from .scales import Axis, Scales


@dataclass(frozen=True, eq=False)
class Stations:
    #: The true stations, in the table's order, and their figures.
    plane: list[Station]
    figures: Floats
    unit: str | None
    is_position: bool
    #: Stems and sterns with an x for each line, and columns that give only that x.
    raked: list[Station]
    contours: list[Station]
    #: The column of a table of fractions that gives each waterline's greatest breadth.
    factors: Station | None
    #: How far a named end lies beyond the figure given for it here.
    beyond: dict[Station, Length]
    #: The column that gives the half breadths of a contour, as of a transom.
    breadths: dict[Station, Station]

    def place(self, scales: Scales) -> Axis:
        if x := listed(scales, "station", len(self.plane)):
            return x
        kinds = {station.label.kind for station in self.plane}
        kind = next((k for k in (Kind.FRAME, Kind.STATION) if k in kinds), None)
        marks = [
            x for s, x in zip(self.plane, self.figures, strict=True) if s.label.name in ("ap", "fp")
        ]
        axis = scales.axis(self.figures, self.unit, "x")
        axis = (
            axis
            if self.is_position or axis.is_share or not kind
            else replace(axis, unit=None, hint=axis.unit or axis.hint)
        )
        return stations_at(
            scales, axis, kind, self.is_position, np.ptp(marks) if len(marks) == 2 else None
        )

    def overhangs(self, per_unit: float) -> Floats:
        lengths = [self.beyond.get(station, Length(0)) for station in self.plane]
        return np.array([a.value * MILLIMETRES.get(a.unit or "", per_unit) for a in lengths])


def sort_stations(loft: Loft, lines: list[Line], runs: list[Line], scales: Scales) -> Stations:
    """`lines` hold heights and half breadths, and `runs` the x of a line at each station."""
    filled = [
        s
        for s in loft.stations
        if s.label.has_figure or s.label.name in ("ap", "fp") or _values(s, lines + runs).size
    ]
    breadths = _end_breadths(filled, lines)
    filled = [s for s in filled if s not in breadths.values()]
    contours = _contours(filled, lines)
    sums = [s for s in filled if s.label.kind is Kind.SUM]
    raked = [s for s in filled if len(set(_values(s, runs))) > 1]
    plane = [s for s in filled if s not in (*contours, *sums, *raked)]
    factors = next((s for s in sums if _holds_factors(s, plane, lines)), None)
    for station in sums:
        if station is not factors:
            _leave_out(
                station,
                loft,
                scales,
                f"The values headed '{station.label.text}' are no offsets, and are left out.",
            )
    if (positions := scales.reading.stations) is not None:
        known = [s for s in plane if s.label.is_key]
        plane = known if len(known) == len(positions) else plane
        figures = np.array(positions)
        return Stations(plane, figures, "mm", True, raked, contours, factors, {}, breadths)
    places = [_position(station, runs) for station in plane]
    has_numbers = 2 * sum(s.label.number is not None for s in plane) > len(plane)
    is_position = 2 * sum(map(bool, places)) > len(plane)
    is_position &= not (has_numbers and scales.reading.station_spacing)
    beyond: dict[Station, Length] = {}
    if is_position:
        figures, unit = _in_one_unit(places)
        # A number among positions is one that was typed without its unit, as 0 often is.
        figures = np.array(
            [
                0.0 if np.isnan(x) and s.label.text == "0" else x
                for x, s in zip(figures, plane, strict=True)
            ]
        )
    else:
        figures, unit = _numbers(plane, scales), None
    is_spaced = scales.reading.station_spacing or scales.remarks.spacing("station")
    for index in np.flatnonzero(np.isnan(figures)):
        figures[index] = _from_remarks(plane[index], plane, figures, scales, beyond)
        if np.isnan(figures[index]) and not is_position and is_spaced:
            figures[index] = _next_in_line(int(index), plane, figures, lines, scales)
    placed = [
        s
        for s, x in zip(plane, figures, strict=True)
        if np.isfinite(x) or _refuse(s, loft, lines, scales)
    ]
    figures = figures[np.isfinite(figures)]
    _require_distinct(placed, figures, beyond)
    return Stations(placed, figures, unit, is_position, raked, contours, factors, beyond, breadths)


def _values(station: Station, lines: list[Line]) -> Floats:
    values = np.array([line.cells[station].value for line in lines if station in line.cells])
    return values[np.isfinite(values)]


def _contours(stations: list[Station], lines: list[Line]) -> list[Station]:
    """A column headed `Stem` holds half breadths, unless its words or its values say x."""
    ends, large = _ends(stations, lines)
    return [s for s in ends if (s.label.axis != 1 if large else _is_headed_x(s))]


def _ends(stations: list[Station], lines: list[Line]) -> tuple[list[Station], list[Station]]:
    """The named ends that have no position, and those whose values are too large for breadths."""
    ends = [s for s in stations if s.label.kind is Kind.END and not s.label.has_figure]
    others = [_values(s, lines) for s in stations if s not in ends and s.label.kind is not Kind.SUM]
    largest = widest(np.concatenate([np.empty(0), *others]))
    return ends, [s for s in ends if np.abs(_values(s, lines)).max(initial=0) > 1.5 * largest]


def _is_headed_x(end: Station) -> bool:
    said = "profile|contour|end\\w*|intercepts?"
    return bool(end.label.axis == 0 or end.label.origin or has_word(said, end.label.text))


def _end_breadths(stations: list[Station], lines: list[Line]) -> dict[Station, Station]:
    """Where one end has two columns, and just one says x, the other holds its half breadths."""
    ends, large = _ends(stations, lines)
    pairs = {}
    for is_fore in (False, True):
        own = [s for s in ends if has_word(words.FORE_END, s.label.name) == is_fore]
        xs = [s for s in own if s.label.axis != 1 and (_is_headed_x(s) or s in large)]
        ys = [s for s in own if s not in xs and s.label.axis != 2]
        if len(xs) == len(ys) == 1:
            has_x, has_y = np.isfinite([line.values(xs + ys) for line in lines]).T
            if has_y.any() and has_x[has_y].all():
                pairs[xs[0]] = ys[0]
    return pairs


def _holds_factors(station: Station, plane: list[Station], lines: list[Line]) -> bool:
    if not has_word(r"max\w*|factors?", station.label.text):
        return False
    lines = [line for line in lines if station in line.cells]
    peaks = np.array([np.nan_to_num(line.values(plane)).max(initial=0) for line in lines])
    own = np.array([line.cells[station].value for line in lines])
    return bool(
        np.isfinite(own).sum() > len(own) / 2
        and np.median(peaks) <= 1.001
        and not np.allclose(own, peaks, equal_nan=True)
    )


def _position(station: Station, runs: list[Line]) -> Length:
    cells = (line.cells[station] for line in runs if station in line.cells)
    for line, cell in zip([line for line in runs if station in line.cells], cells, strict=True):
        if np.isfinite(cell.value) and not station.label.position:
            return Length(cell.value, cell.sheet.unit_of(cell.row, cell.column) or line.label.unit)
    return station.label.position or Length()


def _in_one_unit(lengths: list[Length]) -> tuple[Floats, str | None]:
    unit = next((length.unit for length in lengths if length.unit), None)
    scale = [
        MILLIMETRES.get(a.unit or unit or "", 1) / MILLIMETRES.get(unit or "", 1) for a in lengths
    ]
    return np.array([length.value for length in lengths]) * scale, unit


def _numbers(stations: list[Station], scales: Scales) -> Floats:
    labels = [station.label for station in stations]
    numbers = np.array([np.nan if label.number is None else label.number for label in labels])
    if np.isfinite(numbers).sum() < 2:
        is_spaced = scales.reading.station_spacing or scales.reading.length
        is_lettered = all(len(label.name) == 1 for label in labels)
        if not (is_spaced or (is_lettered and scales.remarks.spacing("station"))):
            raise scales.ask(
                f"nothing says where the {len(labels)} stations lie. Give one position for each "
                "(--stations), or the distance between them (--station-spacing)."
            )
        for station in stations:
            station.label = replace(station.label, kind=Kind.STATION)
        return np.arange(float(len(labels)))
    known = np.flatnonzero(np.isfinite(numbers))
    step = np.abs(np.diff(numbers[known])).max() or 1.0
    step = step if step in (1, 2) else 1.0
    for index in np.flatnonzero(np.isnan(numbers)) if runs_one_way(numbers) else ():
        if labels[index].name == "midships" and known[0] < index < known[-1]:
            numbers[index] = np.interp(index, known, numbers[known])
        elif labels[index].name in ("ap", "fp") and np.ptp(numbers[known]) <= 40:
            # A perpendicular stands for the next whole number outwards.
            inner = known[known > index][0] if index < len(labels) / 2 else known[known < index][-1]
            outwards = np.sign((numbers[known[-1]] - numbers[known[0]]) * (index - inner))
            numbers[index] = (
                outwards * (np.floor(outwards * numbers[inner] / step) + 1) * step + 0.0
            )
    return numbers


def _from_remarks(
    end: Station,
    plane: list[Station],
    figures: Floats,
    scales: Scales,
    beyond: dict[Station, Length],
) -> float:
    """The figure of the station named in `The transom is 9 in aft of station 10`."""
    name = next((part for part in end.label.name.split() if has_word(words.END, part)), None)
    for sentence, found in scales.remarks.sentences_on(word(name)) if name else ():
        named = re.search(
            rf"(?:of|from|abaft|beyond|past|at|on|is) (?:{words.STATION})\W*(?=\d)", sentence
        )
        number = next((f for f in found if named and f.start == named.end()), None)
        distances = [f.length for f in found if number and f.stop < number.start]
        if (
            number is None
            or len(distances) > 1
            or has_word("rake\\w*|head|foot", sentence[: number.start])
        ):
            continue
        match = [
            x for s, x in zip(plane, figures, strict=True) if s.label.number == number.length.value
        ]
        if distances and match and match[0] in (np.nanmin(figures), np.nanmax(figures)):
            outwards = 1 if match[0] == np.nanmax(figures) else -1
            beyond[end] = replace(distances[0], value=outwards * distances[0].value)
            return match[0]
        if not distances and not match and not any(s.label.position for s in plane):
            return number.length.value
    return np.nan


def _next_in_line(
    index: int, plane: list[Station], figures: Floats, lines: list[Line], scales: Scales
) -> float:
    """A named end is one more station only if the lines, run on that far, arrive at its offsets."""
    inner = np.arange(1, 4) if index == 0 else len(plane) - 1 - np.arange(1, 4)
    is_outermost = index in (0, len(plane) - 1) and plane[index].label.kind is Kind.END
    if not is_outermost or len(plane) < 5 or not (np.abs(np.diff(figures[inner])) == 1).all():
        return np.nan
    values = np.array([line.values([plane[index], *(plane[i] for i in inner)]) for line in lines])
    values = values[np.isfinite(values).all(axis=1)]
    reaches = np.linspace(0.1, 2, 39)
    runs = np.vander(reaches, 3) @ np.linalg.solve(np.vander([0, -1, -2], 3), values[:, 1:].T)
    if (
        len(values) < 2
        or abs(reaches[((runs - values[:, 0]) ** 2).sum(axis=1).argmin()] - 1) > 0.16
    ):
        return np.nan
    scales.account.notes.append(
        f"'{plane[index].label.text}' is taken to lie one spacing beyond its neighbour, as its "
        "offsets suggest. If it does not, give --stations."
    )
    return float(2 * figures[inner[0]] - figures[inner[1]])


def _refuse(station: Station, loft: Loft, lines: list[Line], scales: Scales) -> bool:
    """Raise if a station without a place matters, and else note it. It is never kept."""
    label, cell = station.label, station.heading
    is_outermost = station not in loft.stations[1:-1]
    if label.kind is Kind.END or (label.is_key and label.number is None):
        raise cell.sheet.error(
            *_heading_with_text(station), "does not say where that station is. Write its number or "
            "position as for the others, or give a position for each station (--stations).",
        )  # fmt: skip
    if not _values(station, lines).size:
        return False
    is_broken = cell.sheet.is_word[cell.row, cell.column] and (
        not is_outermost or is_spoilt(cell.text)
    )
    if (is_broken and label.kind is None) or (not label.text and not is_outermost):
        cell.sheet.number(cell.row, cell.column)
    what = (
        f"The values headed '{label.text}' have"
        if label.name
        else f"The station of {cell.place} has"
    )
    _leave_out(
        station, loft, scales, f"{what} no position, and {'are' if label.name else 'is'} left out."
    )
    return False


def _heading_with_text(station: Station) -> tuple[int, int]:
    sheet, row, column = station.heading
    return next((r for r in range(row, -1, -1) if sheet.texts[r][column]), row), column


def _leave_out(station: Station, loft: Loft, scales: Scales, note: str) -> None:
    for line in loft.lines:
        if station in line.cells:
            scales.account.mark(*line.cells[station], Part.LEFT_OUT)
    scales.account.notes.append(note)


def _require_distinct(
    stations: list[Station], figures: Floats, beyond: dict[Station, Length]
) -> None:
    seen = set()
    for station, x in zip(stations, figures, strict=True):
        if (x, station in beyond) in seen:
            raise station.heading.stands_twice()
        seen.add((x, station in beyond))
