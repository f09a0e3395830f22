"""Numbers, lengths and masses as users type them."""

import math
import re
from collections.abc import Callable

from ..errors import InputError
from ..units import SHIP_MASS
from .shown import FOOT, INCH, LONG_TON, PER_M2, POUND, M, Unit, is_imperial

MILLIMETRES = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "ft": FOOT, "in": INCH}
MOST_STEPS = 1000
#: Word processors curl the marks.
_FEET = r"(?:['\u2019\u2032]|ft\.?|feet|foot)"
_INCHES = r"(?:[\"\u201d\u2033]|['\u2019\u2032]{2}|inch(?:es)?|in\.?)"
_TONNES = {"lt": LONG_TON, "lb": POUND, "lbs": POUND, "t": 1.0}


def parse_amount(text: str) -> float:
    """`2.5`, `2,5` or `2 1/2`; NaN for anything else."""
    text = text.strip()
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise InputError(f"The comma in '{text}' could mark decimals or thousands. Leave it out.")
    try:
        if parts := re.fullmatch(r"(-?)(?:(\d+)[ -])?(\d+)/(\d+)", text):
            value = float(parts[2] or 0) + float(parts[3]) / float(parts[4])
            return -value if parts[1] else value
        value = float(text.replace(",", "."))
    except (ValueError, ZeroDivisionError):
        value = math.nan
    return value if math.isfinite(value) else math.nan


def parse_length(text: str, default_unit: str) -> float:
    """Millimetres for a text such as `10.8m`, `0,5`, `6 ft`, `1/4in` or `6' 3 1/2"`."""
    typed = re.sub(_FEET, "ft", re.sub(_INCHES, "in", " ".join(text.lower().split())))
    if parts := re.fullmatch(r"([+-]?)(\d+) ?ft[ +-]*([\d.].*)", typed):
        inches = _inches(parts[3])
        value = FOOT * float(parts[2]) + INCH * inches if 0 <= inches < 12 else math.nan
        value *= -1 if parts[1] == "-" else 1
    elif re.fullmatch(r"\d+ ?in ?\+ ?\d+/\d+ ?in", typed):
        value = INCH * _inches(typed)
    else:
        match = re.fullmatch(rf"(.*?) ?({'|'.join(MILLIMETRES)})?", typed)
        assert match
        value = parse_amount(match[1]) * MILLIMETRES[match[2] or default_unit]
    if not math.isfinite(value):
        examples = """1/2in, 10.5ft or 6' 3\"""" if is_imperial() else "12mm, 10.8m or 6ft"
        raise InputError(f"'{text}' is not a length. Give one such as {examples}.")
    return value


def _inches(text: str) -> float:
    """FreeCAD writes 3 3/8 inches as `3" + 3/8"`."""
    return parse_amount(re.sub(r" ?in ?\+ ?", " ", text).removesuffix("in"))


def parse_number(text: str) -> float:
    if not math.isfinite(value := parse_amount(text)):
        raise InputError(f"'{text}' is not a number.")
    return value


def parse_in(unit: Unit, text: str) -> float:
    """A number in the unit that is shown, unless the unit's other name follows it."""
    typed = text.strip().lower().replace("³", "3")
    for name, size in ((unit.imperial, unit.imperial_size), (unit.metric, unit.metric_size)):
        if match := re.fullmatch(rf"(.*\d) ?{name.lower().replace(' ', '[ -]?')}", typed):
            return parse_number(match[1]) * size
    return parse_number(text) * unit.size


def parse_mass(text: str) -> float:
    """In tonnes. A bare number is in tonnes or long tons."""
    match = re.fullmatch(r"(.*?)\s*(kg|lbs?|lt|t)?", text.strip().lower(), re.DOTALL)
    assert match
    value, unit = parse_number(match[1]), match[2]
    return value / 1000 if unit == "kg" else value * _TONNES.get(unit, SHIP_MASS.size)


def parse_lengths(text: str, default_unit: str) -> tuple[float, ...]:
    return parse_list(text, lambda part: parse_length(part, default_unit))


def parse_list(text: str, parse: Callable[[str], float]) -> tuple[float, ...]:
    """A list such as `1,2.5,4`, in which `0:10:2` stands for 0 to 10 in steps of 2."""
    values: list[float] = []
    for item in re.split(r";" if ";" in text else r",", text):
        numbers = [parse(part) for part in item.split(":")]
        if len(numbers) == 3 and 0 <= numbers[1] - numbers[0] <= MOST_STEPS * numbers[2] > 0:
            start, stop, step = numbers
            values += [start + i * step for i in range(int((stop - start) / step + 1e-9) + 1)]
        elif len(numbers) == 1:
            values += numbers
        else:
            raise InputError(
                f"'{item}' is not a range. Give first:last:step, with at most {MOST_STEPS} steps."
            )
    return tuple(values)


def parse_positions(text: str, default_unit: str | None = None) -> tuple[float, ...]:
    return _without_decimal_commas(text, parse_lengths(text, default_unit or M.name))


def parse_masses(text: str) -> tuple[float, ...]:
    return _without_decimal_commas(text, parse_list(text, parse_mass))


def _without_decimal_commas(text: str, values: tuple[float, ...]) -> tuple[float, ...]:
    """A value that comes again, out of order, betrays them."""
    is_in_order = list(values) in (sorted(values), sorted(values, reverse=True))
    if re.fullmatch(r"[\d,]+", text) and len(set(values)) < len(values) and not is_in_order:
        raise InputError(
            f"The commas in '{text}' seem to mark decimals too. Write 1.5,3.5 or 1,5;3,5."
        )
    return values


def parse_sizes(text: str) -> tuple[float, ...]:
    """Shoe sizes, where `40-44` stands for every whole size from 40 to 44.

    `12-2` starts again after 13, as British sizes do.
    """
    text = re.sub(r"(?<![\d.])(1[0-3]) *- *([1-9])(?![\d./])", r"\1-13, 1-\2", text)
    text = re.sub(r"(?<![\d.])(\d+)-\1(?![\d./])", r"\1", text)
    try:
        parse_lengths(ranges := re.sub(r"([\d.]+) *- *([\d.]+)(?![\d./])", r"\1:\2:1", text), "mm")
    except InputError:
        raise InputError(
            f"'{text}' is not a list of sizes. Give one such as 40,41.5 or 40-44 or 7:9:0.5."
        ) from None
    return parse_positions(ranges, "mm")


def parse_radius(text: str) -> float:
    """A radius in metres or feet unless it has a unit, or `inf`."""
    return math.inf if text.strip().lower() in ("inf", "infinity") else parse_length(text, M.name)


def parse_curvatures(text: str) -> tuple[float, ...]:
    """A list of Gaussian curvatures in 1/m2 or 1/ft2, in 1/mm2."""
    return tuple(value / 1e6 for value in parse_list(text, lambda k: parse_in(PER_M2, k)))


def parse_scale(text: str) -> float:
    """The model's size over the original's, from `1:40`, `1/40` or `0.025`."""
    try:
        model, original = (
            float(part.replace(",", ".")) for part in [*re.split("[:/]", text), "1"][:2]
        )
        scale = model / original
    except (ValueError, ZeroDivisionError):
        scale = math.nan
    if not 0 < scale < math.inf or len(re.findall("[:/]", text)) > 1:
        raise InputError(f"'{text}' is not a scale. Give one such as 1:40.")
    if scale > 1 and not re.search("[:/]", text):
        raise InputError(
            f"The scale '{text}' could mean smaller or larger. Write 1:{text} or {text}:1."
        )
    return scale


def require_positive(what: str, value: float) -> None:
    if not 0 < value < math.inf:
        # The value is held in a metric unit, and would not be the figure that was typed.
        said = "negative" if value < 0 and is_imperial() else f"{value:g}"
        raise InputError(f"{what} is {said}, but must be greater than zero.")
