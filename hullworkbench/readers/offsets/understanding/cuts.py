"""Buttocks and diagonals. Each is placed where its offsets agree with the other lines."""

import re
from collections.abc import Iterator
from itertools import permutations, product

import numpy as np

from ....nurbs.arrays import Floats
from ....nurbs.polyline import distance_to_polyline
from ....units import MILLIMETRES, M
from ..finding.joining import Line, Station
from ..words import vocabulary as words
from ..words.lengths import FRACTION, Length, figures_in
from ..words.vocabulary import has_word, word
from .lines import Lines, leave_out
from .measuring import Measured
from .point import Point, Sections
from .scales import Scales

#: How far a line's offsets may lie from the chords through the others, as a share of the half
#: beam: where the table says where the line is, and where that is a guess.
STATED_MISFIT, GUESSED_MISFIT = 0.12, 0.025
Placed = list[tuple[Station, Point]]


def buttock_points(
    lines: Lines, table: Measured, sections: Sections, scales: Scales, sign: int
) -> Placed:
    buttocks = [line for line in lines.buttocks if np.isfinite(line.values(list(sections))).any()]
    trials = []
    for offsets, is_stated in _buttock_offsets(buttocks, table, scales) if buttocks else ():
        placed = [
            (station, Point(x, y, z, f"buttock {M.of(y):g}", line.cells[station]))
            for line, y in zip(buttocks, offsets, strict=True)
            for station, x in zip(sections, table.x, strict=True)
            if np.isfinite(z := table.value(line, station))
        ]
        misfit = _misfit(placed, sections)
        # Chords between a few named lines are too far from a round bilge to judge by.
        is_sparse = len(lines.waterlines) < 2 and 0.15 < offsets.max() / _half_beam(sections) < 1
        if misfit < (STATED_MISFIT if is_stated else GUESSED_MISFIT) or (is_stated and is_sparse):
            trials.append((misfit, placed))
    if not trials:
        why = (
            "nothing says how far from the centreplane they lie, in a way that agrees with the "
            "other lines"
        )
        leave_out(buttocks, scales, f"{why}. Add a remark such as 'Buttock spacing 0.5 m'")
        lines.buttocks = []
        return []
    placed = min(trials, key=lambda trial: trial[0])[1]
    return [
        (station, point) for station, point in placed if _is_below_deck(point, sections[station])
    ]


def _buttock_offsets(
    buttocks: list[Line], table: Measured, scales: Scales
) -> Iterator[tuple[Floats, bool]]:
    """The ways to take their headings, and whether each is what the table says."""
    labels = [line.label for line in buttocks]
    letters = [ord(a.name) - ord("a") + 1.0 if len(a.name) == 1 else np.nan for a in labels]
    numbers = np.array(
        [n if a.number is None else a.number for a, n in zip(labels, letters, strict=True)]
    )
    places = [
        label.position or _stated_place(line, scales)
        for label, line in zip(labels, buttocks, strict=True)
    ]
    spacing = scales.remarks.spacing("buttock")
    for size in dict.fromkeys([table.usual[1], *MILLIMETRES.values()]):
        is_usual = size in (table.usual[1], 1000, 304.8 if table.usual[1] == 25.4 else 1)
        if all(places):
            yield np.array([_millimetres(place, size, scales) for place in places]), is_usual
        elif np.isfinite(numbers).all():
            if spacing:
                yield numbers * _millimetres(spacing, size, scales), is_usual
            counts = (np.sort(numbers) == np.arange(1, len(numbers) + 1)).all()
            yield numbers * size, is_usual and not counts


def _stated_place(line: Line, scales: Scales) -> Length:
    """As in `Buttock A is 6 in from the centreline`."""
    for _, figures in scales.remarks.sentences_on(_mention(line, f"{words.BUTTOCK}|b")):
        if figures and figures[0].length.unit:
            return figures[0].length
    return Length()


def _mention(line: Line, kind: str) -> str:
    label = line.label
    tag = label.name if label.number is None else f"{label.number:g}"
    return rf"{word(kind)}[\s.:-]*[\"'(]?{re.escape(tag)}(?![\w.]\d|\w)"


def _millimetres(length: Length, usual: float, scales: Scales) -> float:
    if length.unit == FRACTION:
        return np.nan
    return length.value * MILLIMETRES.get(length.unit or "", usual)


def diagonal_points(
    lines: Lines, table: Measured, sections: Sections, scales: Scales, sign: int
) -> Placed:
    found: Placed = []
    unplaced = []
    for line in lines.diagonals:
        trials = []
        for height, direction in _diagonals(line, table, scales, sign):
            placed = [
                (
                    station,
                    Point(
                        x,
                        run * direction[0],
                        height + run * direction[1],
                        line.label.text.lower(),
                        line.cells[station],
                    ),
                )
                for station, x in zip(sections, table.x, strict=True)
                if (run := table.value(line, station)) > 0
            ]
            trials.append((_misfit(placed, sections), placed))
        misfit, placed = min(trials, key=lambda trial: trial[0], default=(np.inf, []))
        if misfit < 2 * GUESSED_MISFIT:
            found += [(s, point) for s, point in placed if _is_below_deck(point, sections[s])]
        else:
            unplaced.append(line)
    leave_out(
        unplaced, scales, "nothing says where they run, in a way that agrees with the other lines. "
        "Add a remark such as 'Diagonal A from 0.9 m above the base at 45 degrees'",
    )  # fmt: skip
    lines.diagonals = [line for line in lines.diagonals if line not in unplaced]
    return found


def _diagonals(
    line: Line, table: Measured, scales: Scales, sign: int
) -> Iterator[tuple[float, Floats]]:
    """Each start on the centreplane and direction that the figures given for a diagonal allow."""
    mention = _mention(line, words.DIAGONAL + "|d")
    sentences = [
        *scales.remarks.sentences_on(mention),
        *scales.remarks.sentences_on(word("diagonals")),
    ]
    own = line.label.text.lower()
    sentences.append((own, figures_in(own)))
    angles = [
        f.length.value
        for text, some in sentences
        for f in some
        if re.match(r" ?(?:°|º|deg)", text[f.stop :])
    ]
    lift = next(iter(table.lifts.values()), 0.0)
    for text, figures in sentences:
        lengths = [_millimetres(f.length, table.usual[2], scales) for f in figures[:5]]
        # A figure may be a height from the base or from the design waterline, or name a waterline.
        heights = {sign * length + base for length in lengths for base in (0, lift)}
        heights |= {-length + lift for length in lengths if has_word("below", text)}
        levels = {0.0, *heights, *(table.levels if has_word(words.WATERLINE, text) else ())}
        for start in levels:
            for angle in np.radians([*angles, *(90 - angle for angle in angles)]):
                yield start, np.array([np.cos(angle), -np.sin(angle)])
        for (start, stop), out in product(permutations(levels, 2), lengths):
            if start > stop and out > 0:
                yield start, np.array([out, stop - start]) / np.hypot(out, stop - start)


def _half_beam(sections: Sections) -> float:
    return max((abs(point.y) for own in sections.values() for point in own), default=0.0) or 1.0


def _misfit(placed: Placed, sections: Sections) -> float:
    """What three in four of these points lie within, from the chords of their stations."""
    gaps = []
    for station, point in placed:
        known = np.array(sorted((p.z, abs(p.y)) for p in sections[station])).reshape(-1, 2)
        if len(known) > 1 and point.z <= known[-1, 0]:
            chords = np.vstack([[min(known[0, 0], point.z), 0], known])
            gaps.append(distance_to_polyline(np.array([[point.z, point.y]]), chords)[0])
    return float(np.percentile(gaps, 75)) / _half_beam(sections) if gaps else np.inf


def _is_below_deck(point: Point, section: list[Point]) -> bool:
    tops = [other.z for other in section if other.line and other.line.is_top]
    return point.z < max(tops, default=max((other.z for other in section), default=np.inf))
