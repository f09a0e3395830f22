"""From the numbers in a table to millimetres: units, station numbers and fractions."""

import re
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...hull.offsets import Offsets
from ...nurbs.arrays import Floats
from ...units import MILLIMETRES, metres, require_positive
from ..numbers import is_in_eighths, last_digit, parse_number
from .grid_layout import is_numbering
from .headings import has_word
from .table import Table

#: A table in steps coarser than this share of its half beam holds exact figures, not rounded ones.
COARSEST_ROUNDING = 1 / 50
#: The length of anything that can be fitted, in beams and in depths, lies between these.
PROPORTIONS = (0.2, 300)


@dataclass(frozen=True)
class Dimensions:
    """What the user says where the table does not; lengths in millimetres."""

    units: str | None = None
    length: float | None = None
    beam: float | None = None
    draft: float | None = None

    def __post_init__(self) -> None:
        if self.units is not None and self.units not in MILLIMETRES:
            raise InputError(f"'{self.units}' is no unit. Choose {', '.join(MILLIMETRES)}.")
        for name in ("length", "beam", "draft"):
            if getattr(self, name) is not None:
                require_positive(f"The {name}", getattr(self, name))


def to_offsets(table: Table, given: Dimensions) -> Offsets:
    if not len(table.points):
        raise InputError(f"{table.name} lists no points.")
    notes = list(table.notes)
    factors = np.ones(len(table.points)) if table.factors is None else table.factors
    points = table.points * np.column_stack([np.ones_like(factors), factors, np.ones_like(factors)])
    scales = _scales(table, points, given, notes)
    points = points * scales
    _check_proportions(table.name, points)
    breadths = np.abs(table.points[:, 1])
    step = table.step or last_digit(breadths[breadths > 0] if breadths.any() else breadths)
    is_rounded = step <= COARSEST_ROUNDING * breadths.max() and len(np.unique(breadths)) > 5
    return Offsets(
        points,
        table.profile * scales[::2],
        knuckles=points[list(table.knuckles)],
        rounding=float(step * scales[1] / 2) if is_rounded else 0.0,
        source=table.name,
        notes=tuple(notes),
        cells=tuple(table.cells),
        cell_units=factors * scales[1],
    )


def _scales(table: Table, points: Floats, given: Dimensions, notes: list[str]) -> Floats:
    usual = given.units or next(filter(None, table.units[::-1]), "m")
    scales = np.array([MILLIMETRES[unit or usual] for unit in table.units])
    x, y, z = points.T
    widest = _widest(np.abs(y))
    numbered = _is_numbered(table, x, widest * scales[1] / scales[0], given)
    fractions = table.factors is not None or (
        table.units[1] is None and np.abs(z).max() <= 3 and widest <= 1.001
        and (given.beam is not None or (widest == 1 and (numbered or np.ptp(x) <= 2)))
    )  # fmt: skip
    if fractions:
        if given.length is None or given.beam is None or given.draft is None:
            raise InputError(
                f"{table.name} gives fractions of the beam and draft, and no dimensions. "
                "Give the length, beam and draft (--length, --beam, --draft)."
            )
        half_beam = 1 if table.factors is not None else widest
        return np.array([given.length / _span(x), given.beam / 2 / half_beam, given.draft])
    if numbered:
        scales[0] = _spacing(table, x, given, MILLIMETRES[usual])
        notes.append(f"The stations are taken as numbers, {metres(scales[0])} apart.")
    scales[2] = _waterline_scale(table, z, scales[2], notes)
    words = table.remarks.lower()
    if has_word(r"(?:full|whole|total) (?:breadths|beams|widths)", words) and "half" not in words:
        scales[1] /= 2
        notes.append("The table gives full breadths, which are halved.")
    sizes = {"length": np.ptp(x) * scales[0], "beam": 2 * widest * scales[1], "draft": 0}
    for name in sizes:
        if getattr(given, name) is not None and not (numbered and name == "length"):
            notes.append(f"The table has its own dimensions, so the {name} given is not used.")
    stated = set(filter(None, table.units))
    if not stated and given.units is None:
        notes.append(
            "The table states no unit. It is read in metres, which makes the hull "
            f"{metres(sizes['length'])} long and {metres(sizes['beam'])} wide. "
            "If that is wrong, give the unit (--units)."
        )
    elif stated and given.units and given.units not in stated and None not in table.units:
        notes.append(f"The table states its own unit, so it is not read in {given.units}.")
    return scales


def _widest(breadths: Floats) -> float:
    """The half beam, whatever a stray typo or two may say."""
    ranked = np.sort(breadths)[::-1]
    usual = ranked[min(3, len(ranked) // 10)]
    return float(ranked[ranked <= 1.5 * usual][0] or ranked[0])


def _is_numbered(table: Table, x: Floats, half_beam: float, given: Dimensions) -> bool:
    if table.says_stations and given.length is not None and np.ptp(x) <= 40:
        return True
    if not is_numbering(x) or len(np.unique(x)) < 4:
        return False
    too_stubby = float(np.ptp(x)) < 3 * half_beam
    return table.says_stations or too_stubby or (given.length is not None and not table.units[0])


def _span(x: Floats) -> float:
    """Ten or twenty stations lie between the perpendiculars; a few more may lie outside."""
    for last in (10, 20):
        if 0 in x and last in x and np.ptp(x) < 1.2 * last:
            return last
    return float(np.ptp(x)) or 1.0


def _spacing(table: Table, x: Floats, given: Dimensions, usual: float) -> float:
    if given.length is not None:
        return given.length / _span(x)
    if spacing := _stated_spacing(table, r"(?:station|stn|frame|section)s?", usual):
        return spacing
    if length := _stated(table, r"lpp|lbp|length between perpendiculars", usual):
        return length / _span(x)
    raise InputError(
        f"{table.name}: the stations are numbered {x.min():g} to {x.max():g}, and nothing says "
        "how far apart they are. Give the length between the perpendiculars (--length)."
    )


def _stated_spacing(table: Table, lines: str, usual: float) -> float | None:
    named = (
        rf"{lines} (?:are )?(?:spacing|interval|spaced(?: at)?|every)|spacing of (?:the )?{lines}"
    )
    return _stated(table, named, usual) or _stated(table, rf"{lines}(?: are)?", usual, " apart")


def _stated(table: Table, name: str, usual: float, after: str = "") -> float | None:
    """The length that the titles give after a name, in millimetres."""
    unit, number = r"(mm|cm|m|ft|in)\b", r"(\d+(?:[-.]\d+[-.]\d|'[- ]*\d+|[.,]\d+)?)"
    pattern = rf"\b(?:{name})\W*?(?:[(\[]{unit})?\W*{number} ?(?:{unit}|(['\"]))?{after}"
    if not (match := re.search(pattern, table.remarks.lower())):
        return None
    if is_in_eighths(match[2]):
        return parse_number(match[2]) * MILLIMETRES["in"]
    stated = match[3] or {"'": "ft", '"': "in"}.get(match[4]) or match[1]
    return float(match[2].replace(",", ".")) * MILLIMETRES.get(stated, usual)


def _waterline_scale(table: Table, z: Floats, scale: float, notes: list[str]) -> float:
    """`WL 2` may be the second waterline or the one 2 m up; a stated spacing tells."""
    steps = np.diff(np.unique(z))
    if not table.says_waterlines or 1 not in steps or (z % 0.25).any():
        return scale
    spacing = _stated_spacing(table, r"(?:water ?lines?|wls?)", scale)
    if spacing and not np.isclose(spacing, steps * scale).any():
        notes.append(f"The waterlines are taken as numbers, {metres(spacing)} apart.")
        return spacing
    if not spacing and (steps == 1).all():
        notes.append(
            f"The waterlines {z.min():g} to {z.max():g} are taken as heights, {metres(scale)} "
            "apart. If they are only numbered, add a title such as 'Waterline spacing 0.5 m'."
        )
    return scale


def _check_proportions(name: str, points: Floats) -> None:
    length, _, depth = np.ptp(points, axis=0).tolist()
    beam = 2 * _widest(np.abs(points[:, 1]))
    if min(length, beam, depth) > 0 and not all(
        PROPORTIONS[0] < length / size < PROPORTIONS[1] for size in (beam, depth)
    ):
        raise InputError(
            f"{name} describes a hull {metres(length)} long, {metres(beam)} wide and "
            f"{metres(depth)} deep. Check that x runs along the length, and the unit of each axis."
        )
