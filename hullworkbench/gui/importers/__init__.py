"""Files that are dropped on the window, opened or imported go to the command that reads them.

FreeCAD calls `open` or `insert` of a module, so each command has one here. Where several modules
take a file, FreeCAD asks which. This loads at FreeCAD's start, so it imports nothing heavy.
"""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ..text import tr

#: Files that came together, each with its command.
_waiting: list[tuple[Path, str]] = []


class Route(NamedTuple):
    module: str
    command: str
    title: str
    endings: str
    #: Those that FreeCAD opens well by itself. To spare its other users a question at each such
    #: file, they are offered only once the workbench has been chosen.
    shared_endings: str = ""


def routes() -> list[Route]:
    tables = "csv txt xlsx xls ods fods dat fix prf mgf gf"
    return [
        Route("offsets", "FitHull", tr("Hull from offsets"), tables, "dxf stl obj"),
        Route("shoe", "Gauge", tr("Gauge curve of a sole or a last"), "dfm", "dxf svg csv stl obj"),
        Route("network", "Network", tr("Surface a network"), "", "dxf"),
        Route("foil", "Foil", tr("Foil from a section"), "", "dat"),
    ]


def register(shared: bool) -> None:
    for route in routes():
        if endings := (route.shared_endings if shared else route.endings).split():
            patterns = " ".join(f"*.{end} *.{end.upper()}" for end in endings)
            FreeCAD.addImportType(f"{route.title} ({patterns})", f"{__name__}.{route.module}")


def importer_for(module: str) -> Callable[..., None]:
    def take(name: str, document: str | None = None) -> None:
        if document in FreeCAD.listDocuments():
            FreeCAD.setActiveDocument(document)
        elif not (_waiting or FreeCADGui.Control.activeDialog()):
            FreeCAD.newDocument(Path(name).stem)
        if not _waiting:
            # Once FreeCAD has closed the undo step of its own import.
            QtCore.QTimer.singleShot(0, _send_waiting)
        route = next(own for own in routes() if module.endswith(f".{own.module}"))
        _waiting.append((Path(name), route.command))

    return take


def _send_waiting() -> None:
    try:
        for path, command in _waiting:
            send(path, command)
    finally:
        _waiting.clear()


def send(path: Path, name: str) -> None:
    """Put the file into that command's panel, which is opened if it is not yet."""
    commands = import_module("..commands", __name__)
    if not commands.has_its_packages():
        return
    if not FreeCADGui.Control.activeDialog():
        FreeCADGui.activateWorkbench("HullWorkbench")
        FreeCADGui.Selection.clearSelection()
        commands.command_named(name).open()
    panel = import_module("..panel", __name__).Panel.current
    if type(panel).__name__ == name:
        panel.take_file(path)
    else:
        sentence = tr("{name} was not opened. Close the open panel, and try again.")
        import_module("..notice", __name__).notice().tell(
            path.name, error=sentence.format(name=path.name)
        )
