"""The units in which results are worded and drawn: metric, or feet, inches and pounds."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import Any, SupportsFloat

#: In millimetres, and in tonnes.
INCH, FOOT = 25.4, 304.8
POUND, LONG_TON = 0.45359237e-3, 1.0160469088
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


@dataclass(frozen=True)
class Unit:
    """A metric unit and the imperial one that takes its place, with their sizes as values are held.

    `f"{MM(12.7):.1f}"` is `12.7 mm` or `0.500 in`.
    """

    metric: str
    metric_size: float
    imperial: str
    imperial_size: float

    @property
    def name(self) -> str:
        return self.imperial if is_imperial() else self.metric

    @property
    def plural(self) -> str:
        """Of a length."""
        return {"mm": "millimetres", "m": "metres", "in": "inches", "ft": "feet"}[self.name]

    @property
    def size(self) -> float:
        return self.imperial_size if is_imperial() else self.metric_size

    @property
    def always_metric(self) -> "Unit":
        """For `--json`, whose keys stay as they are."""
        return replace(self, imperial=self.metric, imperial_size=self.metric_size)

    def __call__(self, *values: SupportsFloat) -> "Amount":
        """Several values are the sides of one size, as in `2 by 3 mm`."""
        return Amount(self, tuple(map(float, values)))

    def of(self, held: Any) -> Any:
        """A number or an array, in this unit."""
        return held / self.size

    def heading(self, title: str) -> str:
        return f"{title} ({self.name})"

    def decimals(self, in_metric: int) -> int:
        """As many as are at least as fine as these are in the metric unit."""
        more = math.ceil(math.log10(self.size / self.metric_size))
        return max(in_metric + more, 0)

    def rounded(self, held: Any, decimals: int) -> Any:
        """For a table. The decimals are those of the metric unit."""
        value, decimals = self.of(held), self.decimals(decimals)
        return value.round(decimals) if hasattr(value, "round") else round(value, decimals)


@dataclass(frozen=True)
class Amount:
    """It takes the formats `g`, `.3g` and `.2f`, as they suit the metric unit."""

    unit: Unit
    values: tuple[float, ...]
    rounding: str = ROUND_HALF_EVEN

    @property
    def up(self) -> "Amount":
        """For a bound, which converting must not make smaller."""
        return replace(self, rounding=ROUND_CEILING)

    @property
    def down(self) -> "Amount":
        return replace(self, rounding=ROUND_FLOOR)

    def __format__(self, spec: str) -> str:
        return f"{self.figures(spec)} {self.unit.name}"

    def figures(self, spec: str) -> str:
        """Without the unit."""
        written = self._converted if is_imperial() else format
        return " by ".join(written(self.unit.of(value), spec) for value in self.values)

    def _converted(self, value: float, spec: str) -> str:
        if not math.isfinite(value):
            return format(value, spec)
        # The last digits are the noise of converting, and would round a quarter inch up.
        exact = Decimal(f"{value + 0.0:.10g}")
        if spec.endswith("f"):
            decimals = self.unit.decimals(int(spec[1:-1]))
        else:
            # A round figure in inches keeps all its digits. One in millimetres has no end of them.
            is_round = len(exact.as_tuple().digits) <= 7
            digits = int(spec[1:-1] or (7 if is_round else 4))
            decimals = max(digits - 1 - exact.adjusted(), 0)
        shown = exact.quantize(Decimal(1).scaleb(-decimals), self.rounding, Context(400))
        if spec.endswith("f"):
            return f"{shown:f}"
        return f"{shown.normalize():f}" if abs(shown) >= 1e-7 else f"{float(shown):g}"


MM = Unit("mm", 1, "in", INCH)
MM2 = Unit("mm2", 1, "in2", INCH**2)
MM3 = Unit("mm3", 1, "in3", INCH**3)
M = Unit("m", 1e3, "ft", FOOT)
M2 = Unit("m2", 1e6, "ft2", FOOT**2)
M3 = Unit("m3", 1e9, "ft3", FOOT**3)
#: For sentences that are also stored, or drawn, and so get no powers as they are shown.
SQUARE_M = replace(M2, metric="m²", imperial="ft²")
CUBIC_M = replace(M3, metric="m³", imperial="ft³")
PER_M = Unit("1/m", 1, "1/ft", 1e3 / FOOT)
PER_M2 = Unit("1/m2", 1, "1/ft2", 1e6 / FOOT**2)
KG = Unit("kg", 1, "lb", 1e3 * POUND)
SHIP_MASS = Unit("t", 1, "LT", LONG_TON)
BOAT_MASS = Unit("t", 1, "lb", POUND)
MOMENT = Unit("t m", 1, "ft LT", LONG_TON * FOOT / 1e3)
DENSITY = Unit("t/m3", 1, "lb/ft3", POUND * 1e9 / FOOT**3)
FEED = Unit("mm/min", 1, "in/min", INCH)


def mass_unit(tonnes: float) -> Unit:
    """Boats are weighed in pounds, and ships in long tons."""
    return BOAT_MASS if abs(tonnes) < 100_000 * POUND else SHIP_MASS


def weighed(tonnes: float) -> Amount:
    return mass_unit(tonnes)(tonnes)


def metres(millimetres: float) -> str:
    """A ship's dimension or position, for a message: in metres, or the feet that replace them."""
    return f"{round(M.of(millimetres), 3 if is_imperial() else 4) + 0.0:g} {M.name}"


def rough_metres(millimetres: float) -> str:
    """To a millimetre, or to a thousandth of a foot."""
    return metres(millimetres if is_imperial() else round(millimetres))


def position(point: Iterable[float]) -> str:
    """A point of a ship, for a message."""
    return ", ".join(f"{name} = {metres(value)}" for name, value in zip("xyz", point, strict=True))


def place(point: Iterable[float]) -> str:
    """A point in a drawing or a model, for a message."""
    return f"({', '.join(f'{MM.rounded(value, 2) + 0.0:g}' for value in point)}) {MM.name}"


def machine_place(point: Iterable[float], axes: str = "XYZ") -> str:
    """A point as a program gives it."""
    words = (axis + MM(at).figures(".1f") for axis, at in zip(axes, point, strict=False))
    return " ".join(words) + " (in)" * is_imperial()


def feet_and_inches(millimetres: float) -> str:
    """As on a drawing: `12'`, `4 1/2"` or `3' 6"`. What is no sixteenth gets decimals."""
    sixteenths = abs(millimetres) / INCH * 16
    if abs(sixteenths - round(sixteenths)) < 0.02:
        feet, rest = divmod(round(sixteenths), 12 * 16)
        whole, part = divmod(Fraction(rest, 16), 1)
        inches = " ".join([str(whole)] * bool(whole or (feet and part)) + [str(part)] * bool(part))
    else:
        feet, hundredths = divmod(round(sixteenths / 16 * 100), 1200)
        inches = f"{hundredths / 100:g}" * bool(hundredths)
    text = " ".join([f"{feet}'"] * bool(feet) + [f'{inches}"'] * bool(inches))
    return "-" * bool(millimetres < 0) + text if text else "0"


def round_steps(about: float) -> list[float]:
    """Spacings that a rule shows, in millimetres and in order, from below this one to above it."""
    if is_imperial() and about < FOOT:
        return [INCH * step for step in (*(2.0**power for power in range(-8, 2)), 3, 4, 6, 12)]
    base = FOOT if is_imperial() else 1
    return [base * 10 ** math.floor(math.log10(about / base)) * step for step in (1, 2, 2.5, 5, 10)]
