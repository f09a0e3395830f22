"""Lengths as users type and read them. Inside the workbench, every length is in millimetres."""

import math
import re
from collections.abc import Iterable

from .errors import InputError

MILLIMETRES = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "ft": 304.8, "in": 25.4}


def parse_length(text: str, default_unit: str) -> float:
    """Millimetres for a text such as `10.8m`, `6 ft` or `0,5`."""
    match = re.fullmatch(rf"(.*?)\s*({'|'.join(MILLIMETRES)})?", text.strip().lower(), re.DOTALL)
    assert match
    try:
        value = float(match[1].replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"'{text}' is not a length. Give one such as 12mm, 10.8m or 6ft.")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", match[1]):
        raise InputError(f"The comma in '{text}' could mark decimals or thousands. Leave it out.")
    return value * MILLIMETRES[match[2] or default_unit]


def require_positive(what: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise InputError(f"{what} is {value:g}, but must be greater than zero.")


def metres(millimetres: float) -> str:
    """A ship's dimension or position, for a message."""
    return f"{round(millimetres / 1000, 4) + 0.0:g} m"


def position(point: Iterable[float]) -> str:
    """A point of a ship, for a message."""
    return ", ".join(f"{name} = {metres(value)}" for name, value in zip("xyz", point, strict=True))
