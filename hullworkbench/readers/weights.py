"""A table of weights: a row for each, with its mass, its centre and any free-surface moment."""

import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..floating.equilibrium import Loading
from ..nurbs.arrays import Floats
from ..units import (
    FOOT,
    LONG_TON,
    MILLIMETRES,
    MOMENT,
    POUND,
    SHIP_MASS,
    M,
    is_imperial,
    position,
    weighed,
)
from .numbers import parse_number
from .sheet import Sheet
from .splitting import split_lines
from .text import read_lines
from .workbooks import WORKBOOKS, read_workbook

TONNES = {"t": 1.0, "tonne": 1.0, "tonnes": 1.0, "mt": 1.0, "kg": 1e-3, "lb": POUND}
TONNES |= {"lbs": TONNES["lb"], "lt": LONG_TON}
_MOMENTS = {"tm": 1000.0, "mt": 1000.0, "mtm": 1000.0, "tonnem": 1000.0, "kgm": 1.0}
_MOMENTS |= dict.fromkeys(("ftlt", "ltft"), LONG_TON * FOOT)
_MOMENTS |= dict.fromkeys(("ftlb", "lbft"), POUND * FOOT)
#: A heading may say which side is positive.
_ACROSS = MILLIMETRES | {
    unit + way + side: sign * size
    for unit, size in {**MILLIMETRES, "": 1000.0}.items()
    for way in ("", "ve", "to")
    for side, sign in (("port", 1), ("stbd", -1), ("starboard", -1))
}
_MASS, _ARM = "(?:mass|weight|wt)", "(?: ?(?:arm|cg|cog))?"
#: The words that head each column, without full stops, its units, and its usual one.
_COLUMNS = {
    "mass": (rf"(?:total )?{_MASS}", TONNES, "t"),
    "x": (rf"x|xg|lcg|long(?:itudinal)?{_ARM}", MILLIMETRES, "m"),
    "y": (rf"y|yg|tcg|trans(?:v|verse)?{_ARM}", _ACROSS, "m"),
    "z": (rf"z|zg|vcg|kg|vert(?:ical)?{_ARM}", MILLIMETRES, "m"),
    "free surface": (
        r"(?:total |max )?(?:fsmt?|(?:fs|free[- ]surface)(?: mom(?:ent)?)?)",
        _MOMENTS,
        "tm",
    ),
    "unit mass": (rf"unit {_MASS}|{_MASS} each", TONNES, "t"),
    "quantity": (r"qty|quantity|count|pcs", {"": 1.0}, ""),
}
#: Columns that repeat what the others say, or only number the rows.
_SPARE = r"(?!.*\b(?:fs|free))(?:.*\bmom(?:ent)?s?\b.*|[ltv]m\b.*|item|no|nr|#|id|ref|pos|)"
#: Left out, such a column would make her seem stiffer than she is.
_SLACK = r"\bfs|free|inertia|slack"
_TOTAL = r"(?i)\b(?:sub-?)?totals?\b|\bsum\b"
#: Typed totals are rounded: by this share of a mass, and this many millimetres of a centre.
_ROUNDED, _NEAR = 2e-3, 60.0

Columns = dict[str, tuple[int, str]]


def read_weights(path: Path) -> tuple[Loading, list[str]]:
    if path.suffix.lower() not in WORKBOOKS:
        return weights_in(split_lines(path.name, read_lines(path)))
    sheets = [sheet for sheet in read_workbook(path).values() if not sheet.is_hidden]
    tables = [sheet for sheet in sheets if _headings(sheet)]
    if len(tables) > 1:
        names = "; ".join(sheet.name for sheet in tables)
        raise InputError(f"There are several tables of weights ({names}). Save one by itself.")
    return weights_in((tables or sheets or [Sheet.of(path.name, [])])[0])


def weights_in(sheet: Sheet) -> tuple[Loading, list[str]]:
    """Their sum, and notes on how the table was read."""
    sheet = _with_units_in_headings(sheet)
    if not (found := _headings(sheet)):
        raise InputError(
            f"{sheet.name} has no row of headings for weights. Head its columns Item, "
            f"{SHIP_MASS.heading('Mass')}, {', '.join(map(M.heading, 'xyz'))} and, for slack "
            f"tanks, {MOMENT.heading('FSM')}."
        )
    head, columns = found
    rows: list[list[float]] = []
    numbers, notes = [], list(sheet.notes)
    notes += _on_other_columns(sheet, head, columns) + _on_unstated_units(sheet, head, columns)
    for row in range(head + 1, len(sheet.texts)):
        if all(sheet.is_blank(row, column) for column, _ in columns.values()):
            continue
        if remark := _as_a_total(sheet, row, columns, np.reshape(rows, (-1, 5))):
            notes.append(f"Row {row + 1} of {sheet.name} {remark}")
            continue
        x, y, z, slack = (_value(sheet, row, name, columns) for name in list(_COLUMNS)[1:5])
        rows.append([_mass(sheet, row, columns), x, _to_port(sheet, head, row, y), z, slack])
        numbers.append(row + 1)
    table, groups = _without_groups(np.reshape(rows, (-1, 5)))
    notes += [
        f"Row {numbers[index]} of {sheet.name} is taken for a total of the rows below it, "
        "and its mass is left out."
        for index in groups
    ]
    if (mass := float(table[:, 0].sum())) <= 0:
        raise InputError(f"The weights in {sheet.name} come to {weighed(mass):g}. Give some.")
    loading = Loading(mass, table[:, 0] @ table[:, 1:4] / mass, float(table[:, 4].sum()))
    count = len(rows) - len(groups)
    said = f"{sheet.name} has {count} weights: {weighed(mass):.6g} at {position(loading.centre)}."
    return loading, [
        said + " It has no column of y, so all lie at 0." * ("y" not in columns),
        *notes,
    ]


def _with_units_in_headings(sheet: Sheet) -> Sheet:
    """Units may stand in a row of their own."""
    if not (found := _headings(sheet)) or (head := found[0]) + 1 == len(sheet.texts):
        return sheet
    below = sheet.texts[head + 1]
    units = [re.sub(r"[^a-z]", "", below[column].lower()) for column, _ in found[1].values()]
    if np.isfinite(sheet.values[head + 1]).any() or not set(units) & {*TONNES, *MILLIMETRES}:
        return sheet
    joined = [" ".join(pair).strip() for pair in zip(sheet.texts[head], below, strict=True)]
    rows = [*sheet.texts[:head], joined, [""] * len(below), *sheet.texts[head + 2 :]]
    return replace(sheet, texts=rows)


def _to_port(sheet: Sheet, head: int, row: int, y: float) -> float:
    """A column of its own may give the side."""
    for heading, text in zip(sheet.texts[head], sheet.texts[row], strict=True):
        if re.fullmatch(r"side|p ?/ ?s|s ?/ ?p|port ?/ ?st\w*", _plain(heading)):
            sign = {"p": 1, "s": -1}.get(text[:1].lower())
            return y if sign is None else sign * abs(y)
    return y


def _without_groups(table: Floats) -> tuple[Floats, list[int]]:
    """A group's total may head its items. It then keeps only the moment that they lack."""
    table, groups = table.copy(), list[int]()
    for index in reversed(range(len(table) - 2)):
        own, below = table[index], table[index + 1 :]
        for count in np.flatnonzero(np.isclose(np.cumsum(below[:, 0]), own[0], rtol=_ROUNDED)) + 1:
            items = below[:count]
            if own[0] and np.count_nonzero(items[:, 0]) > 1:
                apart = items[:, 0] @ items[:, [1, 3]] / own[0] - own[[1, 3]]
                if np.abs(apart).max() < _NEAR:
                    own[0], own[4] = 0, max(own[4] - items[:, 4].sum(), 0)
                    groups.insert(0, index)
    return table, groups


def _plain(heading: str) -> str:
    return " ".join(
        re.sub(r"(?<=\w\w)\.|\.(?=\w\w)", " ", heading.lower()).replace(".", "").split()
    )


def _headings(sheet: Sheet) -> tuple[int, Columns] | None:
    """Their row, and the column and the unit of each."""
    for row, texts in enumerate(sheet.texts):
        found = [
            (name, column, re.sub(r"[^a-z]", "", match[1] or "") or usual)
            for column, text in enumerate(texts)
            for name, (words, _, usual) in _COLUMNS.items()
            if (match := re.fullmatch(rf"(?:{words})(?: in\b(?=.))?([ ,(\[].*)?", _plain(text)))
            and not re.fullmatch(_SPARE, _plain(text))
            and not _plain(text).endswith(" type")
            and not (name == "mass" and "each" in text.lower())
        ]
        names = {name for name, _, _ in found}
        if not (names >= set("xz") and (names >= {"unit mass", "quantity"} or "mass" in names)):
            continue
        columns: Columns = {}
        for name, column, unit in found:
            if unit not in (units := _COLUMNS[name][1]):
                known = ", ".join(MILLIMETRES if name == "y" else units)
                hint = " Measure from the shape's origin." * (name in "xyz")
                hint += " Multiply an inertia by its density." * (name == "free surface")
                raise sheet.error(row, column, f"has no known unit. Use {known}.{hint}")
            if name in columns:
                raise sheet.error(row, column, f"is a second column of {name}. Keep one.")
            columns[name] = column, unit
        if "mass" in columns and (
            "unit mass" in columns or "total" in _plain(texts[columns["mass"][0]])
        ):
            columns = {name: own for name, own in columns.items() if name in list(_COLUMNS)[:5]}
        return row, columns
    return None


def _on_unstated_units(sheet: Sheet, head: int, columns: Columns) -> list[str]:
    """A table reads the same in any unit system, which one who works in feet may not expect."""
    bare = [
        f"{sheet.texts[head][column]} in {unit}"
        for name, (column, unit) in columns.items()
        if unit and re.fullmatch(_COLUMNS[name][0], _plain(sheet.texts[head][column]))
    ]
    return [
        f"These columns of {sheet.name} state no unit, and are read as metric: {', '.join(bare)}. "
        "If that is wrong, put the unit in each heading, as in Mass (lb) and x (ft)."
    ] * bool(bare and is_imperial())


def _on_other_columns(sheet: Sheet, head: int, columns: Columns) -> list[str]:
    unused = []
    for column, text in enumerate(sheet.texts[head]):
        is_used = column in (own for own, _ in columns.values())
        if is_used or not np.nan_to_num(sheet.values[head + 1 :, column]).any():
            continue
        if re.search(_SLACK, _plain(text)) and "free surface" not in columns:
            raise sheet.error(
                head, column, f"is not understood. Give slack tanks as {MOMENT.heading('FSM')}, "
                "which is a surface's inertia times its density."
            )  # fmt: skip
        unused += (
            []
            if re.fullmatch(_SPARE, _plain(text)) and (text or not column)
            else [text or "(no heading)"]
        )
    return [f"These columns of {sheet.name} are not used: {'; '.join(unused)}."] * bool(unused)


def _as_a_total(sheet: Sheet, row: int, columns: Columns, above: Floats) -> str:
    """Why a row is left out, if it is. A total weighs as much as some rows just above it."""
    is_named = any(re.search(_TOTAL, text) for text in sheet.texts[row])
    if "mass" not in columns or sheet.is_blank(row, columns["mass"][0]):
        is_named |= bool(re.search(r"(?i)correction|fluid", " ".join(sheet.texts[row])))
        return "is taken for a total, and left out." * is_named
    mass, sums = _value(sheet, row, "mass", columns), np.cumsum(above[::-1, 0])
    for count in np.flatnonzero(np.isclose(sums, mass, rtol=_ROUNDED) & (sums != 0)) + 1:
        centre = above[-count:, 0] @ above[-count:, 1:4] / sums[count - 1]
        is_alike = all(
            sheet.is_blank(row, columns[name][0])
            or abs(_value(sheet, row, name, columns) - centre["xyz".index(name)]) < _NEAR
            for name in "xz"
        )
        if is_named or (count > 1 and is_alike):
            return f"is taken for a total of the {count} above it, and left out."
    if is_named and len(above):
        raise sheet.error(
            row, columns["mass"][0], "is called a total, but is no sum of the rows above it. "
            "Delete its row, or rename it to have it counted."
        )  # fmt: skip
    return ""


def _mass(sheet: Sheet, row: int, columns: Columns) -> float:
    count = 1.0
    if "quantity" in columns and not sheet.is_blank(row, column := columns["quantity"][0]):
        text = sheet.texts[row][column]
        count = parse_number(text.rstrip("% "), sheet.decimal_mark) / (100 if "%" in text else 1)
        if not np.isfinite(count):
            raise sheet.error(row, column, "is no quantity. Correct that cell.")
        if count != 1 and "mass" in columns:
            raise sheet.error(
                row, column, "is a quantity, and its mass could be of one or of all. "
                "Head the masses Unit mass or Total mass."
            )  # fmt: skip
    return count * _value(sheet, row, "mass" if "mass" in columns else "unit mass", columns)


def _value(sheet: Sheet, row: int, name: str, columns: Columns) -> float:
    is_optional = name in ("y", "free surface")
    if is_optional and (name not in columns or sheet.is_blank(row, columns[name][0])):
        return 0.0
    (column, unit), units = columns[name], _COLUMNS[name][1]
    typed = re.fullmatch(r"(.*\d) ?([a-z]+)", sheet.texts[row][column])
    if (
        typed
        and typed[2] in units
        and np.isfinite(value := parse_number(typed[1], sheet.decimal_mark))
    ):
        return value * math.copysign(units[typed[2]], units[unit])
    side = re.fullmatch(r"([\d.,]+) ?(?:(p|ps|port)|s|sb|stbd)", sheet.texts[row][column].lower())
    if name == "y" and side and np.isfinite(value := parse_number(side[1], sheet.decimal_mark)):
        return value * abs(units[unit]) * (1 if side[2] else -1)
    value, own = sheet.number(row, column), sheet.unit_of(row, column)
    if own and own not in units:
        raise sheet.error(row, column, f"is no {name}. Correct that cell.")
    return value * math.copysign(units[own or unit], units[unit])
