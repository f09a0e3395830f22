"""The inputs of a task panel. Each holds what a property of that type would."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtWidgets

from ..jobs.options import Option
from .text import tr

_SIGNALLING = (QtWidgets.QLineEdit, QtWidgets.QComboBox, QtWidgets.QCheckBox)


@dataclass(frozen=True)
class Field:
    label: str
    widget: QtWidgets.QWidget
    read: Callable[[], Any]
    write: Callable[[Any], None]
    is_basic: bool = True

    def on_change(self, call: Callable[..., None]) -> None:
        for widget in (self.widget, *self.widget.findChildren(QtWidgets.QWidget)):
            for signal in ("textChanged", "currentIndexChanged", "toggled"):
                if isinstance(widget, _SIGNALLING) and hasattr(widget, signal):
                    getattr(widget, signal).connect(call)


def of_option(option: Option) -> Field:
    """It reads as the option's value. It is written with what the properties hold."""
    parts = [_holding(holder, option) for holder in option.kind.holders]
    # Side by side, three lengths would be too narrow to show their unit.
    is_tall = option.kind.holders == ("Distance",) * 3
    widget = parts[0].widget if len(parts) == 1 else _row([part.widget for part in parts], is_tall)
    widget.setToolTip(FreeCAD.Qt.translate("App::Property", option.help))

    def write(held: Any) -> None:
        for part, own in zip(parts, held if isinstance(held, tuple) else (held,), strict=False):
            part.write(own)

    def read() -> Any:
        return option.load(tuple(part.read() for part in parts))

    write(option.store(option.default))
    label = "" if option.kind.holders == ("Bool",) else tr(option.label)
    return Field(label, widget, read, write, option.is_basic)


def _holding(holder: str, option: Option) -> Field:
    kind = option.kind
    if holder in ("Length", "Distance", "Angle"):
        return length("", "deg" if holder == "Angle" else "mm")
    if holder in ("Float", "Integer"):
        return _number(3 * (holder == "Float"))
    if holder == "Bool":
        return check(tr(option.label))
    if holder == "Enumeration":
        return choice("", list(kind.choices), [*map(tr, kind.choices.values())])
    if holder == "File":
        return _file_to_open(tr(option.label), kind.patterns)
    line = QtWidgets.QLineEdit()
    if holder == "String":
        return Field("", line, lambda: line.text().strip(), line.setText)
    line.setPlaceholderText(
        tr("in m: 2,4,6 or 2:10:0.5") if kind.typed_unit == 1000 else kind.metavar
    )

    def read() -> Any:
        assert kind.parse
        return option.store(kind.parse(line.text()) if line.text().strip() else None)[0]

    def write(held: Any) -> None:
        if not isinstance(held, str):
            # A space keeps `1, 500` from looking like a number with its thousands grouped.
            held = ", ".join(f"{value / kind.typed_unit:.10g}" for value in held) * (
                held != (0, 0, 0)
            )
        line.setText(held)

    return Field("", line, read, write)


def length(label: str, unit: str = "mm") -> Field:
    """FreeCAD's own field, which takes any unit. It shows few digits, but keeps them all."""
    box = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
    box.setProperty("unit", unit)
    written = [0.0, 0.0]

    def read() -> float:
        value = float(box.property("rawValue"))
        return written[0] if value == written[1] else value

    def write(new: float) -> None:
        box.setProperty("rawValue", float(new))
        written[:] = float(new), float(box.property("rawValue"))

    return Field(label, box, read, write)


def _number(decimals: int) -> Field:
    box = QtWidgets.QDoubleSpinBox(decimals=decimals, minimum=-1e6, maximum=1e6)
    return Field("", box, lambda: box.value() if decimals else int(box.value()), box.setValue)


def choice(label: str, options: Sequence[Any], names: Sequence[str] | None = None) -> Field:
    box = QtWidgets.QComboBox()
    box.addItems(list(names or options))
    return Field(
        label,
        box,
        lambda: options[box.currentIndex()],
        lambda new: box.setCurrentIndex(options.index(new)),
    )


def check(label: str, value: bool = False) -> Field:
    box = QtWidgets.QCheckBox(label, checked=value)
    return Field("", box, box.isChecked, box.setChecked)


def picked(label: str) -> Field:
    """Takes what is selected when its button is pressed, as objects and names of their parts."""
    button = QtWidgets.QPushButton()
    links: list[tuple[Any, tuple[str, ...]]] = []

    def write(new: list[tuple[Any, tuple[str, ...]]]) -> None:
        links[:] = new
        names = [" ".join([item.Label, *parts]) for item, parts in new]
        button.setText(", ".join(names)[:28].replace("&", "&&") or tr("Take the selection"))

    def take() -> None:
        write([(one.Object, one.SubElementNames) for one in FreeCADGui.Selection.getSelectionEx()])

    write([])
    button.clicked.connect(take)
    return Field(label, button, lambda: list(links), write)


def file_to_save(suffixes: Sequence[str]) -> Field:
    label, patterns = tr("File (optional)"), ";;".join(f"*{suffix}" for suffix in suffixes)
    return _path(
        label,
        " ".join(suffixes),
        lambda: QtWidgets.QFileDialog.getSaveFileName(None, label, "", patterns)[0],
    )


def folder() -> Field:
    label = tr("Write files to")
    return _path(
        label, tr("optional"), lambda: QtWidgets.QFileDialog.getExistingDirectory(None, label)
    )


def _file_to_open(label: str, patterns: str) -> Field:
    return _path(
        label,
        "",
        lambda: QtWidgets.QFileDialog.getOpenFileName(None, label, "", f"{patterns};;*")[0],
    )


def _path(label: str, hint: str, ask: Callable[[], str]) -> Field:
    line, button = QtWidgets.QLineEdit(placeholderText=hint), QtWidgets.QToolButton(text="…")
    button.clicked.connect(lambda: line.setText(ask() or line.text()))

    def read() -> Path | str:
        # Windows copies a path with quotes round it.
        typed = line.text().strip().strip('"')
        return typed and Path(typed).expanduser()

    return Field(label, _row([line, button]), read, lambda new: line.setText(str(new)))


def _row(widgets: list[QtWidgets.QWidget], is_tall: bool = False) -> QtWidgets.QWidget:
    row = QtWidgets.QWidget()
    layout = (QtWidgets.QVBoxLayout if is_tall else QtWidgets.QHBoxLayout)(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        widget.setMinimumWidth(30)
        layout.addWidget(widget)
    return row
