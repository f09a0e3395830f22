"""What each line of a table is."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from ..account import Part
from ..finding.blocks import is_spoilt
from ..finding.joining import Line, Loft
from ..words import vocabulary as words
from ..words.labels import Kind, Label
from ..words.lengths import Length
from ..words.vocabulary import has_word
from .scales import Scales


@dataclass(frozen=True, eq=False)
class Named:
    """A line such as the sheer. With no heights it lies at z = 0, and with no breadths at y = 0."""

    name: str
    heights: Line | None
    breadths: Line | None

    @property
    def is_top(self) -> bool:
        return has_word(words.TOP, self.name)

    @property
    def is_bottom(self) -> bool:
        return has_word(f"{words.BOTTOM}|{words.END}", self.name) and not self.is_top


@dataclass(eq=False)
class Lines:
    waterlines: list[Line] = field(default_factory=list)
    buttocks: list[Line] = field(default_factory=list)
    diagonals: list[Line] = field(default_factory=list)
    named: list[Named] = field(default_factory=list)
    #: Lines that give x, station by station.
    runs: list[Line] = field(default_factory=list)

    @property
    def heights(self) -> list[Line]:
        return [line.heights for line in self.named if line.heights]

    @property
    def breadths(self) -> list[Line]:
        return [
            *self.waterlines,
            *dict.fromkeys(line.breadths for line in self.named if line.breadths),
        ]

    @property
    def offsets(self) -> list[Line]:
        return [*self.heights, *self.breadths, *self.buttocks, *self.diagonals]


def identity(label: Label) -> tuple[object, ...]:
    """What the rows of one line's x, y and z have in common."""
    place = label.position.value if label.position else label.number
    return tuple(sorted(label.name.split())), place


def leave_out(lines: list[Line], scales: Scales, why: str) -> None:
    for cell in (cell for line in lines for cell in (line.heading, *line.cells.values())):
        scales.account.mark(*cell, Part.LEFT_OUT)
    names = dict.fromkeys(f"'{line.label.text or line.heading.place}'" for line in lines)
    if names:
        scales.account.notes.append(f"The values headed {', '.join(names)} are left out: {why}.")


def sort_lines(loft: Loft, scales: Scales) -> Lines:
    lines, rest = (
        Lines(),
        [line for line in loft.lines if line.is_filled or line.label.has_figure],
    )
    if (positions := scales.reading.waterlines) is not None:
        lines.waterlines = _as_many(rest, len(positions))
        rest = [line for line in rest if line not in lines.waterlines]
    groups: dict[str, list[Line]] = {"sums": [], "fittings": [], "y": [], "z": [], "levels": []}
    paired = [
        {(a.label.kind, identity(a.label)) for a in rest if a.label.axis == axis} for axis in (1, 2)
    ]
    has_design = any(line.label.is_design_waterline for line in rest)
    for line in rest:
        label, kind = line.label, line.label.kind
        is_pair = (kind, identity(label)) in paired[0] & paired[1] and label.number is not None
        is_bare = kind in (None, Kind.STATION) and label.has_figure and not label.name
        is_lettered = (
            kind is None
            and label.has_figure
            and label.axis is None
            and label.name in ("w", "la", "b")
        )
        # Beside the design waterline, `2A` is the second above it.
        is_lettered |= (
            has_design
            and kind is None
            and label.axis != 2
            and label.name in ("a", "b")
            and not is_pair
            and label.number is not None
        )
        if kind is Kind.SUM or kind is Kind.FITTING:
            groups["sums" if kind is Kind.SUM else "fittings"].append(line)
        elif kind is Kind.DIAGONAL:
            lines.diagonals.append(line)
        elif kind is Kind.BUTTOCK or (
            is_lettered and label.name == "b" and label.text.lower().rstrip()[-1:] != "b"
        ):
            lines.buttocks.append(line)
        elif label.axis == 0 and not (is_bare and not paired[0] | paired[1]):
            lines.runs.append(line)
        elif kind is Kind.WATERLINE and label.axis == 2 and _is_level(line):
            groups["levels"].append(line)
        elif kind is None and label.name in ("b", "bt") and label.has_figure and label.axis == 2:
            lines.buttocks.append(line)
        elif is_bare and label.axis == 2 and paired[0] and not (is_pair and _names_axis(label)):
            (
                lines.waterlines
                if _names_axis(label) and not _is_level_group(rest, line)
                else lines.buttocks
            ).append(line)
        elif (
            kind is Kind.WATERLINE
            or is_lettered
            or (is_bare and not (is_pair and _names_axis(label)))
        ):
            lines.waterlines.append(line)
        else:
            is_height = label.axis == 2 or (
                label.axis is None and has_word("profile|contour", label.text)
            )
            groups["z" if is_height else "y"].append(line)
    for level in groups["levels"]:
        _give_height(level, lines.waterlines)
    unpaired = _pair(groups["z"], groups["y"], lines, scales)
    if not lines.waterlines and len(lines.named) < 2:
        lines.waterlines, unpaired = _unplaced(unpaired, scales), []
    for line in unpaired:
        _refuse_spoilt(line)
    leave_out(groups["sums"], scales, "they are no offsets")
    leave_out(groups["fittings"], scales, "they do not lie on the shell")
    leave_out([a for a in unpaired if a in groups["y"]], scales, "they have no height")
    leave_out([a for a in unpaired if a in groups["z"]], scales, "they have no half breadth")
    return lines


def _is_level(line: Line) -> bool:
    values = line.values(list(line.cells))
    return len(set(values[np.isfinite(values)])) == 1 and np.isfinite(values).sum() > 1


def _names_axis(label: Label) -> bool:
    """As `z = 0.5` and `Y2` do, where `0.5` has its axis from a title."""
    return has_word("|".join(words.QUANTITIES), label.text)


def _is_level_group(lines: list[Line], line: Line) -> bool:
    return not re.search(r"(?i)\b[zh] ?[=(_]? ?[-+\d]", line.label.text) and len(lines) > 1


def _as_many(lines: list[Line], count: int) -> list[Line]:
    """The lines that a list of this many waterlines is meant for."""
    usable = [line for line in lines if line.label.kind is not Kind.SUM]
    level = [
        a
        for a in usable
        if a.label.kind in (None, Kind.WATERLINE) and (a.label.kind or a.label.axis != 2)
    ]
    level = [line for line in level if not (line.label.axis == 2 and _is_level(line))]
    keyed = [line for line in level if line.label.is_key]
    breadths = [line for line in usable if line.label.axis in (None, 1)]
    return next(
        (some for some in (keyed, level, breadths, usable, lines) if len(some) == count),
        keyed or level,
    )


def _give_height(level: Line, waterlines: list[Line]) -> None:
    """Among the heights, a waterline's row has one value."""
    cell = next(cell for cell in level.cells.values() if np.isfinite(cell.value))
    for line in waterlines:
        if identity(line.label) == identity(level.label) and not line.label.position:
            line.label = replace(
                line.label, position=Length(cell.value, cell.unit or level.label.unit)
            )


def _pair(heights: list[Line], breadths: list[Line], lines: Lines, scales: Scales) -> list[Line]:
    """Add the named lines, and return the rows that have no partner."""
    heights, breadths = list(heights), list(breadths)
    tests = [
        lambda one, other: identity(one) == identity(other),
        lambda one, other: (
            bool(set(one.name.split()) & set(other.name.split())) and _same_words(one, other)
        ),
        lambda one, other: all(has_word(words.TOP, label.name) for label in (one, other)),
        lambda one, other: all(has_word(words.BOTTOM, label.name) for label in (one, other)),
    ]
    for test in tests:
        for high in list(heights):
            wide = [line for line in breadths if test(high.label, line.label)]
            if len(wide) == 1 and (
                test is tests[-1] or sum(test(a.label, wide[0].label) for a in heights) == 1
            ):
                lines.named.append(Named(_name(high.label), high, wide[0]))
                heights.remove(high)
                breadths.remove(wide[0])
    for line in list(heights):
        if (named := Named(_name(line.label), line, None)).is_bottom:
            lines.named.append(named)
            heights.remove(line)
    for line in list(breadths):
        named = Named(_name(line.label), None, line)
        is_on_base = named.is_bottom and not any(a.is_bottom and a.heights for a in lines.named)
        if is_on_base and lines.waterlines and not has_word("tangent|rabbet", named.name):
            lines.named.append(named)
            breadths.remove(line)
            scales.account.notes.append(
                f"The half breadths headed '{line.label.text}' have no height, and are taken to "
                "lie at z = 0."
            )
        elif (
            named.is_top
            and not any(a.is_top for a in lines.named)
            and scales.dimension("depth")
            and sum(has_word(words.TOP, a.label.name) for a in breadths) == 1
        ):
            lines.named.append(named)
            breadths.remove(line)
            scales.account.notes.append(
                f"The half breadths headed '{line.label.text}' have no height, and are taken to "
                "lie at the stated depth."
            )
    return heights + breadths


def _same_words(one: Label, other: Label) -> bool:
    """`Deck` and `Deck at side` are one line; `Upper chine` and `Lower chine` are not."""
    short, long = sorted((set(one.name.split()), set(other.name.split())), key=len)
    return short <= long and one.number == other.number


def _name(label: Label) -> str:
    space = " " * (len(label.name) > 1)
    return space.join(
        filter(None, [label.name, "" if label.number is None else f"{label.number:g}"])
    )


def _unplaced(lines: list[Line], scales: Scales) -> list[Line]:
    """With no other lines to go by, these can only be waterlines."""
    if named := [line for line in lines if line.label.axis == 2 or line.label.kind is Kind.LINE]:
        raise scales.ask(
            f"'{named[0].label.text}' has no partner that gives its other coordinate. Put the "
            "line's name and the word 'height' or 'half breadth' over each of its columns or rows."
        )
    if not scales.reading.waterline_spacing:
        raise scales.ask(
            f"nothing says at what heights the {len(lines)} lines of half breadths lie. Give one "
            "for each (--waterlines), or, if the first is at z = 0, the distance between them "
            "(--waterline-spacing)."
        )
    for number, line in enumerate(lines):
        line.label = Label(line.label.text, Kind.WATERLINE, number=float(number))
    return lines


def _refuse_spoilt(line: Line) -> None:
    if not line.label.text or is_spoilt(line.label.text):
        raise line.heading.error("gives no position for its line. Enter one.")
