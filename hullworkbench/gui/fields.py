"""The inputs of a task panel. A field that is left empty or at zero has the value None."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtWidgets

from .text import tr

_SIGNALLING = (QtWidgets.QLineEdit, QtWidgets.QComboBox, QtWidgets.QCheckBox)


@dataclass(frozen=True)
class Field:
    label: str
    widget: QtWidgets.QWidget
    read: Callable[[], Any]
    write: Callable[[Any], None]

    def on_change(self, call: Callable[..., None]) -> None:
        for widget in (self.widget, *self.widget.findChildren(QtWidgets.QLineEdit)):
            for signal in ("textChanged", "currentIndexChanged", "toggled"):
                if isinstance(widget, _SIGNALLING) and hasattr(widget, signal):
                    getattr(widget, signal).connect(call)


def length(
    label: str, value: float = 0.0, tip: str = "", *, keep_zero: bool = False, unit: str = "mm"
) -> Field:
    """FreeCAD's own field, which takes any unit."""
    box = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
    box.setProperty("unit", unit)
    box.setToolTip(tip)

    def read() -> float | None:
        return float(box.property("rawValue")) or (0.0 if keep_zero else None)

    def write(new: float) -> None:
        box.setProperty("rawValue", float(new))

    write(value)
    return Field(label, box, read, write)


def number(label: str, value: float, decimals: int = 0, tip: str = "") -> Field:
    box = QtWidgets.QDoubleSpinBox(toolTip=tip, decimals=decimals, maximum=1e6)
    box.setValue(value)
    return Field(
        label, box, lambda: (box.value() if decimals else int(box.value())) or None, box.setValue
    )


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


def text(label: str, parse: Callable[[str], Any] = str, value: str = "", hint: str = "") -> Field:
    line = QtWidgets.QLineEdit(value, placeholderText=hint, toolTip=hint)
    return Field(
        label, line, lambda: parse(line.text()) if line.text().strip() else None, line.setText
    )


def picked(label: str) -> Field:
    """Takes what is selected when its button is pressed, as objects and names of their parts."""
    button = QtWidgets.QPushButton()
    links: list[tuple[Any, tuple[str, ...]]] = []

    def write(new: list[tuple[Any, tuple[str, ...]]]) -> None:
        links[:] = new
        names = [" ".join([item.Label, *parts]) for item, parts in new]
        button.setText(", ".join(names)[:28].replace("&", "&&") or tr("Take the selection"))

    write([])
    button.clicked.connect(
        lambda: write(
            [
                (chosen.Object, chosen.SubElementNames)
                for chosen in FreeCADGui.Selection.getSelectionEx()
            ]
        )
    )
    return Field(label, button, lambda: list(links), write)


def file_to_open(label: str, patterns: str = "*") -> Field:
    return _path(
        label,
        "",
        lambda: QtWidgets.QFileDialog.getOpenFileName(None, label, "", f"{patterns};;*")[0],
    )


def file_to_save(label: str, suffixes: Sequence[str]) -> Field:
    patterns = ";;".join(f"*{suffix}" for suffix in suffixes)
    return _path(
        label,
        " ".join(suffixes),
        lambda: QtWidgets.QFileDialog.getSaveFileName(None, label, "", patterns)[0],
    )


def folder(label: str) -> Field:
    return _path(
        label, tr("optional"), lambda: QtWidgets.QFileDialog.getExistingDirectory(None, label)
    )


def _path(label: str, hint: str, ask: Callable[[], str]) -> Field:
    # Windows copies a path with quotes round it.
    line = text(label, lambda typed: Path(typed.strip().strip('"')).expanduser(), hint=hint)
    button = QtWidgets.QToolButton(text="…")
    button.clicked.connect(lambda: line.write(ask() or line.widget.text()))
    row = QtWidgets.QWidget()
    layout = QtWidgets.QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(line.widget)
    layout.addWidget(button)
    return Field(label, row, line.read, lambda new: line.write(str(new)))
