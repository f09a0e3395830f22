"""Vessel.js ship specifications: JSON, in fractions of the length, half beam and depth."""

import json
import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ...numbers import LARGEST
from ..table import Table
from .station import Station, stations_to_table
from .stream import require_few_numbers


def read_vesseljs(name: str, lines: list[str]) -> Table | None:
    opening = "".join(line.strip()[:2] for line in lines[:20])
    if not opening.startswith("{") or not any('":' in line or '" :' in line for line in lines):
        return None
    require_few_numbers(name, lines)
    hull = _hull(name, "\n".join(lines))
    length, beam, depth = (_size(name, hull, key) for key in ("LOA", "BOA", "Depth"))
    grid = hull["halfBreadths"]
    xs, zs = (_numbers(name, key, grid.get(key)) for key in ("stations", "waterlines"))
    if np.isnan(xs).any() or np.isnan(zs).any():
        raise InputError(f"{name}: one of the stations or waterlines has no position.")
    rows = grid.get("table") if isinstance(grid.get("table"), list) else []
    table = [_numbers(name, f"table[{index}]", row) for index, row in enumerate(rows)]
    if len(table) != len(zs) or any(len(row) != len(xs) for row in table):
        raise InputError(
            f"{name}: the table of halfBreadths must have a row for each of the {len(zs)} "
            f"waterlines, with a value for each of the {len(xs)} stations."
        )
    stations = [
        _station(index, x * length, column * beam / 2, zs * depth)
        for index, (x, column) in enumerate(zip(xs, np.transpose(table), strict=True))
    ]
    read = stations_to_table(name, stations, "a Vessel.js specification", "m")
    if hull.get("buttockHeights"):
        return replace(read, notes=("The buttock heights are left out, as Vessel.js leaves them.",))
    return read


def _hull(name: str, text: str) -> dict[str, Any]:
    try:
        hull = json.loads(text, parse_int=float)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: this is not valid JSON ({error.msg})."
        ) from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a ship's specification.") from None
    for key in ("structure", "hull"):
        hull = hull[key] if isinstance(hull.get(key), dict) else hull
    if not all(isinstance(hull.get(key), dict) for key in ("attributes", "halfBreadths")):
        raise InputError(
            f"{name} is JSON, but no Vessel.js specification: it has no hull with attributes and "
            "halfBreadths. Save the offsets as CSV."
        )
    return hull


def _size(name: str, hull: dict[str, Any], key: str) -> float:
    (size,) = _numbers(name, key, [hull["attributes"].get(key)])
    if not size > 0:
        raise InputError(f"{name}: the hull's attribute {key} must be a length in metres.")
    return float(size)


def _numbers(name: str, key: str, values: Any) -> Floats:
    """NaN for `null`."""
    if not isinstance(values, list) or not values:
        raise InputError(f"{name}: halfBreadths has no list of numbers under {key}.")
    numbers = []
    for value in values:
        try:
            number = math.nan if value in (None, "") else float(value)
        except (TypeError, ValueError):
            number = math.inf
        if abs(number) >= LARGEST:
            raise InputError(f"{name}, {key}: '{str(value)[:40]}' is not a usable number.")
        numbers.append(number)
    return np.array(numbers)


def _station(index: int, x: float, y: Floats, z: Floats) -> Station:
    """`null` says that there is no hull: the deck lies lower, or the keel or stem higher."""
    is_used = ~np.isnan(y)
    if (y > 0).any():
        is_used |= z < z[is_used].max()
    rows = np.flatnonzero(is_used)
    places = [f"table[{row}][{index}]" for row in rows]
    return Station.of(x, np.nan_to_num(y[rows]), z[rows], places)
