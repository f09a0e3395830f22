"""A table of weights: a row for each, with its mass, its centre and any free-surface moment."""

import re
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..floating.equilibrium import Loading
from ..units import MILLIMETRES, position
from .numbers import parse_number
from .sheet import Sheet
from .splitting import split_lines
from .text import read_lines
from .workbooks import WORKBOOKS, read_workbook

TONNES = {"t": 1.0, "tonne": 1.0, "tonnes": 1.0, "mt": 1.0, "kg": 1e-3, "lb": 0.45359237e-3}
_MOMENTS = {"tm": 1000.0, "kgm": 1.0}
#: The words that head each column, its units, and its usual one.
_COLUMNS = {
    "mass": (r"mass|weight|wt", TONNES, "t"),
    "x": (r"x|xg|lcg", MILLIMETRES, "m"),
    "y": (r"y|yg|tcg", MILLIMETRES, "m"),
    "z": (r"z|zg|vcg|kg", MILLIMETRES, "m"),
    "free surface": (r"fsm|free[- ]surface(?: moment)?", _MOMENTS, "tm"),
}
_NEEDED = {"mass", "x", "z"}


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
    if not (found := _headings(sheet)):
        raise InputError(
            f"{sheet.name} has no row of headings for weights. Head its columns Item, Mass (t), "
            "x (m), y (m), z (m) and, for slack tanks, FSM (t m)."
        )
    head, columns = found
    rows: list[list[float]] = []
    notes = list(sheet.notes)
    for row in range(head + 1, len(sheet.texts)):
        if all(sheet.is_blank(row, column) for column, _ in columns.values()):
            continue
        if any(re.match(r"(?i)(sub-?|grand )?totals?\b|sum\b", text) for text in sheet.texts[row]):
            notes.append(f"Row {row + 1} of {sheet.name} is taken for a total, and left out.")
            continue
        rows.append([_value(sheet, row, name, columns) for name in _COLUMNS])
        if len(rows) > 2 and np.isclose(rows[-1][0], sum(own[0] for own in rows[:-1]), rtol=1e-4):
            notes.append(
                f"Row {row + 1} of {sheet.name} weighs as much as all above it, and is counted. "
                "If it is their sum, name it Total."
            )
    table = np.reshape(rows, (-1, len(_COLUMNS)))
    if (mass := float(table[:, 0].sum())) <= 0:
        raise InputError(f"The weights in {sheet.name} come to {mass:g} t. Give some.")
    loading = Loading(mass, table[:, 0] @ table[:, 1:4] / mass, float(table[:, 4].sum()))
    said = f"{sheet.name} has {len(rows)} weights: {mass:.6g} t at {position(loading.centre)}."
    return loading, [
        said + " It has no column of y, so all lie at 0." * ("y" not in columns),
        *notes,
    ]


def _headings(sheet: Sheet) -> tuple[int, dict[str, tuple[int, str]]] | None:
    """Their row, and the column and the unit of each."""
    for row, texts in enumerate(sheet.texts):
        found = [
            (name, column, re.sub(r"[^a-z]", "", match[1] or "") or usual)
            for column, text in enumerate(texts)
            for name, (words, _, usual) in _COLUMNS.items()
            if (match := re.fullmatch(rf"(?:{words})(?: in\b(?=.))?([ ,(\[].*)?", text.lower()))
        ]
        if not {name for name, _, _ in found} >= _NEEDED:
            continue
        columns: dict[str, tuple[int, str]] = {}
        for name, column, unit in found:
            if "moment" in unit and name != "free surface":
                continue
            if unit not in (units := _COLUMNS[name][1]):
                raise sheet.error(row, column, f"has no known unit. Use {', '.join(units)}.")
            if name in columns:
                raise sheet.error(row, column, f"is a second column of {name}. Keep one.")
            columns[name] = column, unit
        return (row, columns) if set(columns) >= _NEEDED else None
    return None


def _value(sheet: Sheet, row: int, name: str, columns: dict[str, tuple[int, str]]) -> float:
    if name not in columns or (name not in _NEEDED and sheet.is_blank(row, columns[name][0])):
        return 0.0
    (column, unit), units = columns[name], _COLUMNS[name][1]
    typed = re.fullmatch(r"(.*\d) ?([a-z]+)", sheet.texts[row][column])
    if (
        typed
        and typed[2] in units
        and np.isfinite(value := parse_number(typed[1], sheet.decimal_mark))
    ):
        return value * units[typed[2]]
    value, own = sheet.number(row, column), sheet.unit_of(row, column)
    if own and own not in units:
        raise sheet.error(row, column, f"is no {name}. Correct that cell.")
    return value * units[own or unit]
