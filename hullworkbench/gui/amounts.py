"""Fields for numbers. Each names its unit, takes any other, and is empty when it has no value."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCAD
from PySide import QtWidgets

from ..errors import InputError
from ..jobs.options import Option
from ..units import MM, M, Unit, is_imperial, parse_length, parse_number, shown_units
from .text import tr

_LABEL_UNIT = re.compile(r" ?\((t|t m|t/m³|mm/min|%|rpm)\)$")


def without_unit(label: str) -> str:
    """The field shows it, in the user's own system."""
    return _LABEL_UNIT.sub("", label)


def _unit_of(option: Option) -> Unit:
    kind = option.kind
    if kind.unit:
        return kind.unit
    if kind.holders[0] in ("Length", "Distance"):
        return MM
    named = _LABEL_UNIT.search(option.label)
    name = named[1] if named else "°" * (kind.metavar or "").startswith("DEGREES")
    return Unit(name, 1, name, 1)


class AmountEdit(QtWidgets.QWidget):
    """It shows few digits, but keeps them all until it is typed in."""

    def __init__(
        self, unit: str, hint: str, parse: Callable[[str], Any], spell: Callable[[Any], str]
    ) -> None:
        super().__init__()
        self.line = QtWidgets.QLineEdit(placeholderText=hint, minimumWidth=40)
        self._parse, self._spell, self._is_imperial = parse, spell, is_imperial()
        self.unit = unit.replace("2", "²").replace("3", "³")
        self._written: tuple[str | None, Any] = None, None
        layout = QtWidgets.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self.line, 1)
        if unit:
            layout.addWidget(QtWidgets.QLabel(self.unit))

    def read(self) -> Any:
        text, value = self._written
        return value if self.line.text() == text else self._parse(self.line.text().strip())

    def write(self, value: Any) -> None:
        """Text is taken as if it had been typed."""
        is_text = isinstance(value, str)
        self._written = (None, None) if is_text else (self._spell(value), value)
        self.line.setText(value if is_text else self._written[0])

    def respell(self) -> None:
        """`6 ft` beside the unit m becomes 1.8288. What cannot be read waits for its error."""
        with suppress(InputError), shown_units(imperial=self._is_imperial):
            if value := self.read():
                self.line.blockSignals(True)
                self.write(value)
                self.line.blockSignals(False)


def one_amount(option: Option, rank: int) -> AmountEdit:
    """For the part of an option's value that has this rank."""
    unit, kind = _unit_of(option), option.kind
    usual, size = option.store(option.default)[rank], unit.size

    def parse(text: str) -> Any:
        if not text:
            return usual
        if unit in (M, MM):
            return _length(text, unit)
        if kind.unit and kind.parse:
            return kind.parse(text)
        number = parse_number(text.removesuffix(unit.name).removesuffix("deg"))
        if kind.holders[rank] == "Integer" and not (number.is_integer() and abs(number) < 1e9):
            raise InputError(f"'{text}' is not a whole number.")
        return int(number) if kind.holders[rank] == "Integer" else number

    def spell(value: float) -> str:
        is_unset = option.default is None and not value
        return "" if is_unset or not math.isfinite(value) else _figure(value / size)

    # Two side by side share one unit.
    names_unit = rank == len(kind.holders) - 1 or len(kind.holders) == 3
    hint = _hint(option, rank) if option.default is None else _figure(usual / size)
    edit = AmountEdit(unit.name * names_unit, hint, parse, spell)
    edit.line.editingFinished.connect(edit.respell)
    return edit


def several_amounts(option: Option) -> AmountEdit:
    """For a list, a vector, or a length that is held as text."""
    unit, kind = _unit_of(option), option.kind
    size = unit.size

    def parse(text: str) -> Any:
        assert kind.parse
        return option.store(kind.parse(text) if text else None)[0]

    def spell(held: Any) -> str:
        # A space keeps `1, 500` from looking like a number with its thousands grouped.
        return ", ".join(_figure(value / size) for value in held) * (held != (0, 0, 0))

    examples = {"M,...": tr("such as 2, 4, 6 or 2:10:0.5"), "S,...": "40-44"}
    hint = _hint(option, 0) if "By default" in option.help else examples.get(kind.metavar or "", "")
    return AmountEdit(unit.name, hint, parse, spell)


def _hint(option: Option, rank: int) -> str:
    """What an empty field stands for."""
    if option.kind.metavar == "flat:12":
        return (tr("automatic"), tr("corner"))[rank]
    if "By default" in option.help:
        return tr("automatic")
    parts = {
        "L,W": (tr("length"), tr("width")),
        "WIDTH,THICKNESS": (tr("width"), tr("thickness")),
        "X,Y,Z": ("x", "y", "z"),
    }
    if option.kind.metavar in parts:
        return parts[option.kind.metavar][rank]
    return tr("required") if option.is_required else tr("not given")


def _length(text: str, unit: Unit) -> float:
    try:
        return parse_length(text, unit.name)
    except InputError as error:
        # FreeCAD's own fields take sums and products, and its users rely on that.
        if "," in text or not re.search(r"[*+/(]", text):
            raise
        try:
            quantity = FreeCAD.Units.Quantity(text)
        except Exception:
            raise error from None
        if quantity.Unit not in (FreeCAD.Units.Length, FreeCAD.Units.Unit()):
            raise
        return float(quantity) * (1 if quantity.Unit == FreeCAD.Units.Length else unit.size)


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1e6 else f"{value + 0.0:.6g}"
