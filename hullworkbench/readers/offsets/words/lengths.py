"""The figures inside a heading or a remark, such as the `6"` of `WL 6" above base`."""

import math
import re
from dataclasses import dataclass

from ...numbers import is_imperial, parse_number
from .vocabulary import UNITS, unit_in_heading

_AMOUNT = (
    r"(?:\d+[ -])?\d\d?/(?:2|4|8|16|32)(?!\d)|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!\d)|"
    r"\d*[.,]?\d+"
)
_INCH = r"(?:[\"\u201d]|''|\u2032\u2032)"
_IMPERIAL = (
    rf"\d+-\d\d?-\d\d?[+]?|(?:{_AMOUNT}) ?{_INCH}|"
    rf"\d+(?:\.\d+)? ?['\u2019\u2032](?:[- ]{{0,3}}(?:{_AMOUNT}){_INCH}|-?\d\d?\b)?|"
    rf"\d+ ?ft[- ]*(?:{_AMOUNT}) ?in\b"
)
#: After a figure, `in` is a unit wherever it stands.
_UNIT = "|".join([*UNITS.values(), r"in(?! (?:the|all|total|mm|met|feet|inch))"])
_FIGURE = re.compile(
    rf"(?<!\d)(?:(?P<imperial>{_IMPERIAL})|(?P<amount>{_AMOUNT})"
    rf"(?:[-\s]?(?P<unit>(?:{_UNIT})(?![^\W\d_]|[23^])|%|t\b))?)"
)
#: The units of figures that are shares of a main dimension.
FRACTION, PER_CENT = "fraction", "per cent"


@dataclass(frozen=True)
class Length:
    value: float = math.nan
    unit: str | None = None

    def __bool__(self) -> bool:
        return not math.isnan(self.value)


@dataclass(frozen=True)
class Figure:
    """Without its sign, since a hyphen before it may be none."""

    length: Length
    start: int
    stop: int


def figures_in(text: str, decimal_mark: str = ".") -> list[Figure]:
    """`text` is in lower case."""
    found = []
    for match in _FIGURE.finditer(text):
        if written := match["imperial"]:
            length = Length(parse_number(written), "in" if is_imperial(written) else None)
        else:
            unit = {"%": PER_CENT, "t": FRACTION}.get(match["unit"])
            unit = unit or unit_in_heading(match["unit"] or "")
            # Thousands are grouped in millimetres, and hardly in any larger unit.
            is_grouped = unit in (None, "mm") or len(re.findall("[.,]", match["amount"])) > 1
            amount = match["amount"] if is_grouped else match["amount"].replace(",", ".")
            length = Length(parse_number(amount, decimal_mark if is_grouped else "."), unit)
        if length:
            found.append(Figure(length, *match.span()))
    return found
