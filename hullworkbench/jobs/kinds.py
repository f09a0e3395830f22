"""The kinds of value that options take."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..units import MILLIMETRES as UNITS
from ..units import (
    MM,
    M,
    Unit,
    parse_in,
    parse_length,
    parse_lengths,
    parse_number,
    parse_positions,
)
from .options import Kind


def parse_per_cent(text: str) -> float:
    return parse_number(text.strip().removesuffix("%"))


def parse_numbers(text: str) -> tuple[float, ...]:
    """A list such as `10,20,45`, in which `0:60:10` stands for 0 to 60 in steps of 10."""
    if not re.fullmatch(r"[-+\d\s.,;:]+", text):
        raise InputError(f"'{text}' is not a list of numbers. Give one such as 10,20 or 0:60:10.")
    return parse_positions(text, "mm")


def _parse_count(text: str) -> int:
    if not re.fullmatch(r"\s*[-+]?\d{1,18}\s*", text):
        raise InputError(f"'{text}' is not a whole number.")
    return int(text)


def choice(names: Iterable[str] | dict[str, str], unset: str | None = None) -> Kind:
    """`names` may give what the window calls each. `unset` is the choice that leaves it open."""
    labels = names if isinstance(names, dict) else {name: name for name in names}
    choices = {unset: unset, **labels} if unset else labels
    return Kind(str, None, ("Enumeration",), choices=choices, words=tuple(labels))


def listed(parse: Any, metavar: str, unit: Unit | None = None) -> Kind:
    return Kind(parse, metavar, ("FloatList",), lambda v: (list(v),), tuple, unit=unit)


def several(kind: Kind, metavar: str) -> Kind:
    """As many values as the metavar shows, with a field and a property for each."""
    count = len(metavar.split(","))

    def parse(text: str) -> tuple[Any, ...]:
        if len(parts := re.split(r"[,x]", text)) != count:
            raise InputError(f"'{text}' should be {count} values with commas between them.")
        assert kind.parse
        return tuple(map(kind.parse, parts))

    return Kind(parse, metavar, kind.holders * count, tuple, lambda *parts: parts, unit=kind.unit)


def number_in(unit: Unit) -> Kind:
    """A plain property holds it in the metric unit."""
    return Kind(partial(parse_in, unit), "N", ("Float",), unit=unit)


def file(patterns: str) -> Kind:
    return Kind(Path, "FILE", ("File",), lambda path: (str(path),), Path, patterns=patterns)


FLAG = Kind(None, None, ("Bool",))
TEXT = Kind(str, "NAME", ("String",))
UNIT = choice(list(UNITS))
COUNT = Kind(_parse_count, "N", ("Integer",))
NUMBER = Kind(parse_number, "N", ("Float",))
PER_CENT = Kind(parse_per_cent, "PERCENT", ("Float",))
ANGLE = Kind(parse_number, "DEGREES", ("Angle",))
#: Lengths, by the unit that they have when none is typed. If imperial, that is inches or feet.
MILLIMETRES = Kind(lambda text: parse_length(text, MM.name), "MM", ("Length",), unit=MM)
METRES = Kind(lambda text: parse_length(text, M.name), "M", ("Length",), unit=M)
SIGNED_MILLIMETRES = replace(MILLIMETRES, holders=("Distance",))
POSITION = replace(METRES, holders=("Distance",))
POSITIONS = listed(parse_positions, "M,...", M)
THICKNESSES = listed(lambda text: parse_lengths(text, MM.name), "MM,...", MM)
CURVES = file("*.step *.stp *.iges *.igs *.dxf *.brep")
