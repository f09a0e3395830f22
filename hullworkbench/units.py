"""Lengths as users type and read them. Inside the workbench, every length is in millimetres."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import InputError

MILLIMETRES = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "ft": 304.8, "in": 25.4}
MOST_STEPS = 1000
_imperial: ContextVar[bool | None] = ContextVar("imperial", default=None)


def is_imperial() -> bool:
    """Whether results are to be worded and drawn in feet, inches and pounds."""
    return bool(_imperial.get())


@contextmanager
def shown_units(*, imperial: bool) -> Iterator[None]:
    """Choose the units of results. The outermost choice holds, so one report has one system."""
    chosen = _imperial.get()
    token = _imperial.set(imperial if chosen is None else chosen)
    try:
        yield
    finally:
        _imperial.reset(token)


def parse_amount(text: str) -> float:
    """`2.5`, `2,5` or `2 1/2`; NaN for anything else."""
    text = text.strip()
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise InputError(f"The comma in '{text}' could mark decimals or thousands. Leave it out.")
    try:
        if parts := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
            return float(parts[1] or 0) + float(parts[2]) / float(parts[3])
        value = float(text.replace(",", "."))
    except (ValueError, ZeroDivisionError):
        value = math.nan
    return value if math.isfinite(value) else math.nan


def parse_length(text: str, default_unit: str) -> float:
    """Millimetres for a text such as `10.8m`, `6 ft`, `1/4in` or `0,5`."""
    match = re.fullmatch(rf"(.*?)\s*({'|'.join(MILLIMETRES)})?", text.strip().lower(), re.DOTALL)
    assert match
    if not math.isfinite(value := parse_amount(match[1])):
        raise InputError(f"'{text}' is not a length. Give one such as 12mm, 10.8m or 6ft.")
    return value * MILLIMETRES[match[2] or default_unit]


def parse_lengths(text: str, default_unit: str) -> tuple[float, ...]:
    """A list such as `1,2.5,4`, in which `0:10:2` stands for 0 to 10 in steps of 2."""
    values: list[float] = []
    for item in re.split(r";" if ";" in text else r",", text):
        numbers = [parse_length(part, default_unit) for part in item.split(":")]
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


def parse_positions(text: str, default_unit: str = "m") -> tuple[float, ...]:
    """A list in which a value that comes again, out of order, betrays decimal commas."""
    values = parse_lengths(text, default_unit)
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
    """A radius in metres unless it has a unit, or `inf`."""
    return math.inf if text.strip().lower() in ("inf", "infinity") else parse_length(text, "m")


def parse_curvatures(text: str) -> tuple[float, ...]:
    """A list of Gaussian curvatures in 1/m2, in 1/mm2."""
    return tuple(value / 1e6 for value in parse_lengths(text, "mm"))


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
        raise InputError(f"{what} is {value:g}, but must be greater than zero.")


def metres(millimetres: float) -> str:
    """A ship's dimension or position, for a message."""
    return f"{round(millimetres / 1000, 4) + 0.0:g} m"


def position(point: Iterable[float]) -> str:
    """A point of a ship, for a message."""
    return ", ".join(f"{name} = {metres(value)}" for name, value in zip("xyz", point, strict=True))


def place(point: Iterable[float]) -> str:
    """A point in a drawing or a model, for a message."""
    return f"({', '.join(f'{round(value, 2) + 0.0:g}' for value in point)}) mm"
