"""The start panel: a picture for each trade, which opens a finished example.

It shows as the workbench is chosen, so it imports nothing heavy until it is used.
"""

from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui, QtWidgets

from . import importers
from .commands import has_its_packages
from .memory import last_folder, preferences, remember_folder
from .text import tr

PICTURES = Path(__file__).parent / "pictures"
PICTURE_SIZE = (168, 105)
_GREETS = "ShowStartPanel"


class Trade(NamedTuple):
    #: That of its picture, and of its function in `objects.showcase`.
    name: str
    title: str
    #: What to try once it is open.
    advice: str


def trades() -> list[Trade]:
    return [
        Trade(
            "ship",
            tr("Ship from offsets"),
            tr(
                "Double-click Offsets in the tree and change a half breadth. "
                "The hull, its lines and its hydrostatics follow."
            ),
        ),
        Trade(
            "boat",
            tr("Plywood boat"),
            tr(
                "Double-click Design in the tree and change its sizes. "
                "Then press Refresh results for new panels."
            ),
        ),
        Trade(
            "network",
            tr("Network of curves"),
            tr("Double-click Design in the tree to change its beam. The network follows."),
        ),
        Trade(
            "plates",
            tr("Shell plates"),
            tr(
                "Double-click Plating in the tree to change the largest plate, "
                "or to write the shop's drawings to a folder."
            ),
        ),
        Trade(
            "shoe",
            tr("Sole and mould"),
            tr("Double-click Sole in the tree to change its thickness. The mould follows."),
        ),
        Trade(
            "cutting",
            tr("Cutter paths"),
            tr(
                "Double-click an operation of a job to change it. "
                "Then choose Verify and write programs for the G-code."
            ),
        ),
    ]


class StartPanel(QtWidgets.QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("Start with an example"), objectName="HullWorkbenchStart")
        self.setWidget(area := QtWidgets.QScrollArea(widgetResizable=True))
        area.setWidget(page := QtWidgets.QWidget())
        grid = QtWidgets.QGridLayout(page)
        self.buttons = {trade.name: _tile(trade) for trade in trades()}
        for rank, trade in enumerate(trades()):
            grid.addWidget(self.buttons[trade.name], *divmod(rank, 2))
            self.buttons[trade.name].clicked.connect(partial(self._open_example, trade))
        self.own_files = QtWidgets.QPushButton(tr("Start from a file of your own"))
        self.own_files.setMenu(menu := QtWidgets.QMenu(self.own_files))
        for route in importers.routes():
            menu.addAction(f"{route.title}…").triggered.connect(partial(self._open_files, route))
        greets = QtWidgets.QCheckBox(tr("Show this while no document is open"))
        greets.setChecked(preferences().GetBool(_GREETS, True))
        greets.toggled.connect(lambda is_on: preferences().SetBool(_GREETS, is_on))
        for widget in (self.own_files, greets):
            grid.addWidget(widget, grid.rowCount(), 0, 1, 2)
        grid.setRowStretch(grid.rowCount(), 1)
        area.setMinimumWidth(page.sizeHint().width() + 20)
        FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.RightDockWidgetArea, self)
        self.hide()

    def _open_example(self, trade: Trade, *_: object) -> None:
        if not FreeCADGui.Control.activeDialog() and has_its_packages():
            import_module(f"{__package__}.showing").open_example(trade)

    def _open_files(self, route: importers.Route, *_: object) -> None:
        endings = f"{route.endings} {route.shared_endings} step stp iges igs".split()
        patterns = " ".join(f"*.{ending}" for ending in endings)
        filters = f"{tr('Files that it reads')} ({patterns});;{tr('All files')} (*)"
        names = QtWidgets.QFileDialog.getOpenFileNames(self, route.title, last_folder(), filters)[0]
        if names and not FreeCADGui.Control.activeDialog():
            FreeCAD.newDocument(Path(names[0]).stem)
        for path in map(Path, names):
            remember_folder(path.parent)
            importers.send(path, route.command)


def _tile(trade: Trade) -> QtWidgets.QToolButton:
    button = QtWidgets.QToolButton(text=trade.title, iconSize=QtCore.QSize(*PICTURE_SIZE))
    button.setIcon(QtGui.QIcon(str(PICTURES / f"{trade.name}.png")))
    button.setToolButtonStyle(QtCore.Qt.ToolButtonTextUnderIcon)
    return button


@cache
def start_panel() -> StartPanel:
    FreeCAD.addDocumentObserver(_MakingWay())
    return StartPanel()


class _MakingWay:
    def slotCreatedObject(self, item: object) -> None:
        start_panel().hide()


def greet() -> None:
    is_at_work = any(document.Objects for document in FreeCAD.listDocuments().values())
    if preferences().GetBool(_GREETS, True) and not is_at_work:
        start_panel().show()
