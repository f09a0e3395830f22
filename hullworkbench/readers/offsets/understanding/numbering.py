"""Whether the figures that head the stations and waterlines count them or give their places."""

from dataclasses import replace

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ....units import MILLIMETRES, metres
from ..finding.headings import is_numbering
from ..words.labels import Kind
from ..words.lengths import Length
from .scales import Axis, Scales, given, written

#: Nobody numbers more stations or waterlines than this.
HIGHEST_NUMBER = 40
#: Stations that may be numbers are not taken as positions on a hull of fewer beams than this.
STUBBY = 3


def listed(scales: Scales, line: str, count: int) -> Axis | None:
    """The positions that the user has given for the stations or the waterlines."""
    if (positions := getattr(scales.reading, f"{line}s")) is None:
        return None
    if len(positions) != count:
        raise scales.ask(
            f"the table has {count} {line}s, but --{line}s gives {len(positions)} positions. Give "
            "one for each, or say which cells to read (--range)."
        )
    scales.account.choices[f"{line.title()}s"] = "as given"
    return Axis(np.array(positions, float), "mm", is_given=True)


def stations_at(
    scales: Scales, x: Axis, kind: Kind | None, is_position: bool, span: float | None = None
) -> Axis:
    """`kind` is what the heading calls them, and `span` the numbers between the perpendiculars."""
    values, reading = x.values, scales.reading
    span, steps = span or span_of(values), np.diff(np.unique(values))
    if reading.station_spacing:
        return _numbered(scales, "station", values, Length(reading.station_spacing, "mm"))
    if x.is_share:
        return scales.from_shares(x, "length", span)
    scales.account.choices["Stations"] = "at the positions in the table"
    is_called = kind is not None and not is_position
    counts = is_numbering(values) and len(steps) >= (2 if is_called else 3)
    counts |= (
        is_called and kind is Kind.FRAME and not (values % 0.5).any() and bool(np.ptp(values) < 500)
    )
    counts |= is_called and span in (10, 20, 40) and set(steps) <= {0.25, 0.5, 1, 2}
    may_count = counts or (is_called and np.ptp(values) <= HIGHEST_NUMBER)
    if reading.length and may_count and not (is_position and x.unit):
        return _numbered(scales, "station", values, Length(reading.length / span, "mm"))
    if is_position or not may_count:
        return replace(x, may_count=counts and not x.unit and not is_position)
    if spacing := _stated_spacing(scales, kind, span, counts):
        if (counts and _usual_step(values) == 1) or not _is_step(spacing, values):
            return _numbered(scales, "station", values, spacing)
        return x
    if counts and is_called:
        raise numbered_stations(scales, values)
    return replace(x, may_count=counts)


def numbered_stations(scales: Scales, values: Floats, doubt: str = "") -> InputError:
    return scales.ask(
        f"the stations are numbered {values.min():g} to {values.max():g}, and nothing says how far "
        f"apart they are{doubt}. Give the length between the perpendiculars (--length) or the "
        "distance from one number to the next (--station-spacing)."
    )


def waterlines_at(scales: Scales, z: Axis, is_called: bool, design: float | None = None) -> Axis:
    """For figures that are not headed as heights. `design` is that of the design waterline."""
    values = z.values
    if scales.reading.waterline_spacing:
        return _numbered(
            scales, "waterline", values, Length(scales.reading.waterline_spacing, "mm")
        )
    scales.account.choices["Waterlines"] = "at the heights in the table"
    if z.is_share or (values % 0.25).any() or np.abs(values).max() > HIGHEST_NUMBER:
        return z
    if spacing := scales.remarks.spacing("waterline"):
        if _is_step(spacing, values) and _usual_step(values) != 1:
            return z
        return _numbered(scales, "waterline", values, spacing)
    counts = 1 in np.diff(np.unique(values)) or len(values) == 1
    if counts and design and (draft := scales.dimension("draft")):
        scales.account.choices["Design waterline"] = f"{written(draft)} above the base"
        return _numbered(scales, "waterline", values, replace(draft, value=draft.value / design))
    return replace(z, may_count=is_called and counts and not z.unit)


def numbered_waterlines(scales: Scales, values: Floats) -> InputError:
    return scales.ask(
        f"the waterlines {values.min():g} to {values.max():g} seem to be numbered, and nothing "
        "says how far apart they are. Give the distance from one number to the next "
        "(--waterline-spacing), or their heights (--waterlines)."
    )


def check_counting(scales: Scales, x: Axis, z: Axis, per_unit: Floats, size: Floats) -> None:
    """Figures that may be numbers pass as positions only where they make a likely hull."""
    is_large = np.isin(per_unit, (MILLIMETRES["m"], MILLIMETRES["ft"]))
    is_plain = is_large & (
        scales.reading.usual_unit is not None
        or is_large[1]
        or (per_unit[1] * 2 in MILLIMETRES.values() and per_unit[1] > 100)
    )
    if x.may_count:
        if not is_plain[0] or size[0] < STUBBY * size[1]:
            doubt = (
                f". As positions they make the hull {metres(size[0])} long and {metres(size[1])} "
                "wide"
            )
            raise numbered_stations(scales, x.values, doubt)
        scales.account.notes.append(
            f"The stations {x.values.min():g} to {x.values.max():g} are taken as positions, "
            f"{metres(per_unit[0])} apart. If they are only numbered, give --length."
        )
    if z.may_count:
        top = z.values.max() * per_unit[2]
        draft, depth = (
            length.value * MILLIMETRES.get(length.unit or "", per_unit[2])
            for length in map(scales.dimension, ("draft", "depth"))
        )
        is_off = top < 0.8 * draft or top > 1.4 * depth or (np.isnan(depth) and top > 2.5 * draft)
        if not is_plain[2] or is_off or np.ptp(z.values) * per_unit[2] > 1.25 * size[1]:
            raise numbered_waterlines(scales, z.values)
        # Numbers mostly go one by one. Other figures are heights in the unit that the table states.
        if z.hint and _usual_step(z.values) > 1:
            return
        is_even = len(set(np.diff(np.unique(z.values)))) == 1
        step = f"{metres(per_unit[2])} {'apart' if is_even else 'to each whole number'}"
        scales.account.notes.append(
            f"The waterlines {z.values.min():g} to {z.values.max():g} are taken as heights, "
            f"{step}. If they are only numbered, give --waterline-spacing."
        )


def span_of(x: Floats) -> float:
    """A round count of stations lies between the perpendiculars; a few more may lie outside."""
    for last in (1, 10, 20, 100):
        if 0 in x and last in x and np.ptp(x) < 1.2 * last:
            return last
    return float(np.ptp(x)) or 1.0


def _stated_spacing(scales: Scales, kind: Kind | None, span: float, counts: bool) -> Length:
    remarks = scales.remarks
    # Ten or twenty frames from end to end are stations by another name.
    if kind is Kind.FRAME and (remarks.spacing("frame") or span not in (10, 20)):
        return remarks.spacing("frame") or remarks.spacing("station")
    length = remarks.dimension("length")
    length = length or (remarks.dimension("waterline length") if span in (10, 20) else Length())
    spread = replace(length, value=length.value / span) if counts else Length()
    spacing = remarks.spacing("station")
    if spacing and spread and spacing.unit == spread.unit:
        ratio = spacing.value / spread.value
        if np.isclose(ratio, (0.5, 2), rtol=0.01).any():
            raise scales.ask(
                f"the stated spacing of {written(spacing)} and length of {written(length)} do "
                "not agree with the stations' numbers. Give the distance from one whole number "
                "to the next (--station-spacing)."
            )
    return spacing or spread


def _numbered(scales: Scales, line: str, values: Floats, spacing: Length) -> Axis:
    scales.account.choices[f"{line.title()}s"] = f"numbered, {written(spacing)} apart"
    return replace(given(values, spacing), hint=None if spacing.unit else scales.remarks.unit(""))


def _usual_step(values: Floats) -> float:
    steps, counts = np.unique(np.diff(np.unique(values)).round(6)[::-1], return_counts=True)
    return float(steps[::-1][counts[::-1].argmax()]) if len(steps) else 1.0


def _is_step(spacing: Length, values: Floats) -> bool:
    """Whether the figures are already that far apart, in the spacing's unit or a related one."""
    return bool(np.isclose(_usual_step(values) / spacing.value, (1, 1000, 0.001)).any())
