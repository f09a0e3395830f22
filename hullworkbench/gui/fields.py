"""The inputs of a task panel. Each holds what a property of that type would."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtWidgets

from ..errors import InputError
from ..jobs.options import Option
from . import amounts
from .memory import last_folder, remember_folder
from .text import tr

#: What each kind of widget emits when its value changes.
_SIGNALS = {
    QtWidgets.QLineEdit: "textChanged",
    QtWidgets.QComboBox: "currentIndexChanged",
    QtWidgets.QCheckBox: "toggled",
}


@dataclass(frozen=True)
class Field:
    label: str
    widget: QtWidgets.QWidget
    read: Callable[[], Any]
    write: Callable[[Any], None]
    is_basic: bool = True
    #: Gives what `write` takes to bring back its present state, if that is worth remembering.
    held: Callable[[], Any] | None = None

    def on_change(self, call: Callable[..., None]) -> None:
        for kind, signal in _SIGNALS.items():
            own = [self.widget] * isinstance(self.widget, kind)
            for widget in (*own, *self.widget.findChildren(kind)):
                getattr(widget, signal).connect(call)
        if isinstance(self.widget, _Picker):
            self.widget.clicked.connect(call)


class _Picker(QtWidgets.QPushButton):
    """A button whose click changes its field's value."""


def of_option(option: Option) -> Field:
    """It reads as the option's value. It is written with what the properties hold."""
    parts = [_holding(option, rank) for rank in range(len(option.kind.holders))]
    # Side by side, three lengths would be too narrow to show their unit.
    is_tall = option.kind.holders == ("Distance",) * 3
    widget = parts[0].widget if len(parts) == 1 else _row([part.widget for part in parts], is_tall)
    widget.setToolTip(FreeCAD.Qt.translate("App::Property", option.help))

    # In a place, zero is a value like any other, so it is shown and has to be typed.
    is_place = option.default is None and len(parts) > 1 and option.kind.holders[0] == "Distance"

    def write(held: Any) -> None:
        for part, own in zip(parts, held if isinstance(held, tuple) else (held,), strict=False):
            part.write("0" if is_place and any(held) and not own else own)

    def held() -> tuple[Any, ...]:
        if is_place:
            # Most things lie on the centreline, so y may be left out.
            is_typed = [bool(part.widget.line.text().strip()) for part in parts]
            if any(is_typed) and not (is_typed[0] and is_typed[-1]):
                missing = tr(
                    "{label} is only partly given. Fill in the rest, with 0 if you mean 0."
                )
                raise InputError(missing.format(label=tr(option.label)))
        return tuple(part.read() for part in parts)

    write(option.store(option.default))
    label = "" if option.kind.holders == ("Bool",) else amounts.without_unit(tr(option.label))
    kept = None if option.kind.holders == ("File",) else held
    return Field(label, widget, lambda: option.load(held()), write, option.is_basic, kept)


def _holding(option: Option, rank: int) -> Field:
    kind, holder = option.kind, option.kind.holders[rank]
    if holder == "Bool":
        return check(tr(option.label))
    if holder == "Enumeration":
        return choice("", list(kind.choices), [*map(tr, kind.choices.values())])
    if holder == "File":
        return _file_to_open(tr(option.label), kind.patterns)
    if holder == "String" and not kind.unit:
        hints = {"UNIT": tr("or m,mm,mm"), "B3:H14": "B3:H14"}
        hint = hints.get(kind.metavar or "", tr("automatic") * ("By default" in option.help))
        line = QtWidgets.QLineEdit(placeholderText=hint)
        return Field("", line, lambda: line.text().strip(), line.setText)
    is_list = holder in ("FloatList", "Vector", "String")
    edit = amounts.several_amounts(option) if is_list else amounts.one_amount(option, rank)
    return Field("", edit, edit.read, edit.write)


def length(label: str, unit: str = "mm") -> Field:
    """FreeCAD's own field, as in CAM's panels. It shows few digits, but keeps them all."""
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


def choice(label: str, options: Sequence[Any], names: Sequence[str] | None = None) -> Field:
    box = QtWidgets.QComboBox()
    box.addItems(list(names or options))

    def read() -> Any:
        return options[box.currentIndex()]

    return Field(label, box, read, lambda new: box.setCurrentIndex(options.index(new)), held=read)


def check(label: str, value: bool = False) -> Field:
    box = QtWidgets.QCheckBox(label, checked=value)
    return Field("", box, box.isChecked, box.setChecked, held=box.isChecked)


def picked(label: str) -> Field:
    """Takes what is selected when its button is pressed, as objects and names of their parts."""
    button = _Picker()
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

    def ask(start: str) -> str:
        name, pattern = QtWidgets.QFileDialog.getSaveFileName(None, label, start, patterns)
        # Not every desktop's dialog adds the ending that was chosen in it.
        return str(name + pattern[1:] if name and not Path(name).suffix else name)

    return _path(label, " ".join(suffixes), ask)


def folder() -> Field:
    label = tr("Write files to")
    return _path(
        label,
        tr("a folder (optional)"),
        lambda start: QtWidgets.QFileDialog.getExistingDirectory(None, label, start),
    )


def _file_to_open(label: str, patterns: str) -> Field:
    filters = f"{tr('Files that it reads')} ({patterns});;{tr('All files')} (*)"
    return _path(
        label,
        "",
        lambda start: QtWidgets.QFileDialog.getOpenFileName(None, label, start, filters)[0],
    )


def _path(label: str, hint: str, ask: Callable[[str], str]) -> Field:
    line, button = QtWidgets.QLineEdit(placeholderText=hint), QtWidgets.QToolButton(text="…")

    def browse() -> None:
        if chosen := ask(last_folder()):
            line.setText(chosen)
            remember_folder(Path(chosen).parent)

    button.clicked.connect(browse)

    def read() -> Path | str:
        # Windows copies a path with quotes round it.
        typed = line.text().strip().strip('"')
        if typed.startswith("file:"):  # It was dropped on the field.
            typed = QtCore.QUrl(typed).toLocalFile()
        return typed and Path(typed).expanduser()

    return Field(label, _row([line, button]), read, lambda new: line.setText(str(new)))


def _row(widgets: list[QtWidgets.QWidget], is_tall: bool = False) -> QtWidgets.QWidget:
    row = QtWidgets.QWidget()
    layout = (QtWidgets.QVBoxLayout if is_tall else QtWidgets.QHBoxLayout)(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        # A choice keeps the width of its words.
        widget.setMinimumWidth(30 * (not isinstance(widget, QtWidgets.QComboBox)))
        layout.addWidget(widget)
    return row
