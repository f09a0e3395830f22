"""How high the waterlines of a table lie."""

import re
from dataclasses import replace

import numpy as np

from ....nurbs.arrays import Floats
from ....units import MILLIMETRES
from ..words import vocabulary as words
from ..words.labels import Label
from ..words.lengths import FRACTION, Length
from ..words.vocabulary import has_word
from .lines import Lines
from .numbering import listed, waterlines_at
from .scales import Axis, Scales, given, relatives, written


def place_waterlines(lines: Lines, scales: Scales) -> tuple[Axis, bool]:
    """Their heights, and whether those are measured from the design waterline."""
    if z := listed(scales, "waterline", len(lines.waterlines)):
        return z, False
    labels = [_signed(line.label) for line in lines.waterlines]
    is_relative = any(_is_relative(label) for label in labels)
    is_relative |= any(a.is_design_waterline and not a.has_figure for a in labels) and any(
        (a.position.value if a.position else a.number or 0) < 0 for a in labels
    )
    if is_relative:
        labels = [
            replace(a, number=0.0, position=None) if a.is_design_waterline else a for a in labels
        ]
    has_numbers = 2 * sum(a.number is not None for a in labels) > len(labels)
    unplaced = [a for a in labels if not a.position and a.number]
    is_position = (
        any(a.position for a in labels)
        and sum(not a.position for a in labels if a.number) <= len(labels) / 2
    )
    is_position &= not (has_numbers and scales.reading.waterline_spacing) and not (
        unplaced and all(a.is_design_waterline for a in labels if a.position)
    )
    if is_position:
        unit = next((a.position.unit for a in labels if a.position and a.position.unit), None)
        values = np.array(
            [
                _in_unit(a.position, unit)
                if a.position
                else np.nan
                if a.number is None
                else a.number
                for a in labels
            ]
        )
        z = scales.axis(values, unit, "waterline", "z")
        scales.account.choices["Waterlines"] = "at the heights in the table"
        if spacing := scales.reading.waterline_spacing:
            z = given(values, Length(spacing, "mm"))
    else:
        values = _numbers(labels, scales)
        known = np.isfinite(values)
        design = next(
            (v for v, a in zip(values, labels, strict=True) if a.is_design_waterline and v > 0),
            None,
        )
        z = scales.axis(values[known], None, "waterline", "z")
        z = waterlines_at(scales, z, any(a.kind for a in labels), design) if known.any() else z
        spread = np.full(len(values), np.nan)
        spread[known] = z.values
        z = replace(z, values=spread)
    return _with_design_waterline(z, labels, lines, scales), is_relative


def _is_relative(label: Label) -> bool:
    is_from_design = has_word(rf"{words.DESIGN_WATERLINE}|water\W?line|wl", label.origin)
    return label.has_figure and bool(is_from_design or _side(label) or _says_side(label))


def _side(label: Label) -> str:
    """The letter of `2A` or `2B`, for above and below."""
    found = re.search(r"\d\W{0,2}([ab])\b", label.text.lower())
    return (
        found[1]
        if found and not re.search(r"\d [ab] ", label.text.lower()) and label.number
        else ""
    )


def _says_side(label: Label) -> bool:
    return not label.origin and has_word("above|below", label.text)


def _signed(label: Label) -> Label:
    """Waterlines below the design waterline are marked so, or as in `2B`."""
    is_below = (label.is_down and has_word(words.DOWN, label.text)) or _side(label) == "b"
    if not is_below or not label.has_figure:
        return label
    position = label.position and replace(label.position, value=-abs(label.position.value))
    return replace(label, number=label.number and -abs(label.number), position=position)


def _in_unit(length: Length, unit: str | None) -> float:
    return (
        length.value
        * MILLIMETRES.get(length.unit or unit or "", 1)
        / MILLIMETRES.get(unit or "", 1)
    )


def _numbers(labels: list[Label], scales: Scales) -> Floats:
    numbers = np.array([np.nan if label.number is None else label.number for label in labels])
    is_spaced = scales.reading.waterline_spacing or scales.remarks.spacing("waterline")
    known = np.flatnonzero(np.isfinite(numbers))
    for index, label in enumerate(labels):
        if (
            label.is_design_waterline
            and np.isnan(numbers[index])
            and not label.position
            and is_spaced
            and len(known) > 1
        ):
            # It may stand in a gap of the numbers, or be the next of them.
            before, after = numbers[known[known < index]], numbers[known[known > index]]
            if len(before) and len(after) and abs(after[0] - before[-1]) == 2:
                numbers[index] = (after[0] + before[-1]) / 2
            elif (
                not scales.dimension("draft")
                and (numbers[known].argmax() == (len(known) - 1) * (index > known[-1]))
                and not (len(before) and len(after))
            ):
                numbers[index] = numbers[known].max() + 1
                scales.account.notes.append(
                    f"'{label.text}' is taken to be the next waterline up. If it is not, give its "
                    "height (--draft)."
                )
    return numbers


def _with_design_waterline(z: Axis, labels: list[Label], lines: Lines, scales: Scales) -> Axis:
    """Place the design waterline by the stated draft, and ask about any other without a place."""
    values = z.values.copy()
    for index in np.flatnonzero(np.isnan(values)):
        label = labels[index]
        height = (
            (label.position or scales.dimension("draft")) if label.is_design_waterline else Length()
        )
        if height and z.unit == FRACTION:
            values[index] = 1
        elif height:
            unit = z.unit or _likely_unit(height, values, z.hint)
            values[index] = _in_unit(height, unit)
            scales.account.choices["Design waterline"] = f"{written(height)} above the base"
            z = replace(z, unit=unit, is_given=z.is_given or bool(np.isnan(z.values).all()))
        elif lines.waterlines[index].is_filled:
            if label.is_design_waterline:
                raise lines.waterlines[index].heading.error(
                    "does not say how high that waterline lies. Give its height above the base "
                    "(--draft)."
                )
            raise lines.waterlines[index].heading.error(
                "does not say how high that waterline lies. Enter its height, or give one for each "
                "waterline (--waterlines)."
            )
    lines.waterlines = [
        line for line, v in zip(lines.waterlines, values, strict=True) if np.isfinite(v)
    ]
    values = values[np.isfinite(values)]
    for line, level in zip(lines.waterlines, values, strict=True):
        twin = lines.waterlines[int(np.argmax(np.isclose(values, level)))]
        stations = list(line.cells)
        if np.nanmax(np.abs(line.values(stations) - twin.values(stations)), initial=0) > 0:
            raise line.heading.error(
                f"comes out at the same height as '{twin.heading.text}', with other offsets. "
                "Correct one, or give a height for each waterline (--waterlines)."
            )
    return replace(z, values=values)


def _likely_unit(height: Length, values: Floats, hint: str | None) -> str | None:
    """That in which the design waterline lies among the others."""
    if not height.unit or np.isnan(values).all():
        return height.unit
    top = np.nanmax(np.abs(values)) or 1.0
    units = dict.fromkeys([*relatives(hint or height.unit), *relatives(height.unit)])
    return min(units, key=lambda unit: abs(np.log(_in_unit(height, unit) / top)) // 1)
