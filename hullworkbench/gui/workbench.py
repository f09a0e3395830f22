"""The workbench itself. This loads at FreeCAD's start, so it imports nothing heavy."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import FreeCADGui

from .. import hooks
from . import importers
from .text import TRANSLATIONS, icon, tr


def _on_first_use(module: str, function: str) -> Callable[..., Any]:
    return lambda *given: getattr(import_module(f"{__package__}.{module}"), function)(*given)


class HullWorkbench(FreeCADGui.Workbench):
    MenuText = "Hull"
    Icon = icon("Workbench")

    def __init__(self) -> None:
        self.ToolTip = tr("Free-form surfaces for shipyards, model shops and footwear")

    def Initialize(self) -> None:
        for group, commands in _on_first_use("commands", "command_groups")().items():
            names = [f"Hull_{command.name}" for command in commands]
            for name, command in zip(names, commands, strict=True):
                FreeCADGui.addCommand(name, command)
            self.appendToolbar(group, names)
            self.appendMenu([tr("Hull"), group][: len(names)], names)
        importers.register(shared=True)

    def Activated(self) -> None:
        _on_first_use("start", "greet")()

    def Deactivated(self) -> None:
        _on_first_use("start", "start_panel")().hide()
        _on_first_use("returning", "note_leaving")()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    hooks.dress = _on_first_use("views", "attach")
    hooks.watch = _on_first_use("progress_dialog", "showing_progress")
    hooks.spare_traceback = _on_first_use("notice", "spare_traceback")
    hooks.stored_views = f"{__package__}.views", f"{__package__}.operations"
    if "HullWorkbench" not in FreeCADGui.listWorkbenches():
        # Now, since a document can show our text before the workbench has been chosen.
        FreeCADGui.addLanguagePath(str(TRANSLATIONS))
        FreeCADGui.updateLocale()
        FreeCADGui.addWorkbench(HullWorkbench())
        importers.register(shared=False)
