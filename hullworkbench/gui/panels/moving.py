"""Moving a hull's offsets by hand."""

import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui, QtWidgets

from ...errors import InputError
from ...kernel.part.documents import global_placement
from ...nurbs.arrays import Floats
from ...objects.feature import Object
from ...objects.hull import is_hull, offsets_of
from ...objects.moving import keeps_its_height, move_offsets
from ...objects.tints import SUSPECT, address_of
from ...units import MILLIMETRES, MM, parse_length
from ..fields import Field
from ..framing import fit_view
from ..handles import Handles
from ..panel import Outcome, Panel, Values
from ..scene import views_of
from ..text import tr

Moves = dict[int, tuple[float, float]]


class MoveOffsets(Panel):
    """Its one value is all the moves so far, so that they preview and undo as one step."""

    #: The user is looking at a detail.
    FITS_VIEW = False

    def __init__(self, title: str, tip: str, icon: str, item: Object | None = None) -> None:
        self.handles: Handles | None = None
        self.moves: Moves = {}
        super().__init__(title, tip, icon, item)
        with self._showing_errors():
            self._find_hull()

    def make_fields(self) -> dict[str, Field]:
        # The cells keep this unit, even if the document's changes while the panel is open.
        self._unit = MM.name
        self.cells = QtWidgets.QTableWidget(0, 3, minimumHeight=170)
        self.cells.setHorizontalHeaderLabels([f"{axis} ({self._unit})" for axis in "xyz"])
        self.cells.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.cells.cellChanged.connect(self._typed)
        # Else the digits would be taken for FreeCAD's shortcuts to its views.
        self.cells.itemClicked.connect(self._edit)
        self.cells.currentCellChanged.connect(self._chosen)
        return {"moves": Field("", self.cells, lambda: dict(self.moves), self.moves.update)}

    def run(self, values: Values) -> Outcome:
        hull = self._find_hull()
        if not values["moves"]:
            raise InputError(tr("Drag an offset in the 3D view, or change its cell."))
        move_offsets(hull, values["moves"])
        for dependant in hull.InList:
            dependant.touch()
        self.document.recompute()
        self._show_offsets()
        return Outcome(hull.Proxy.report)

    def _find_hull(self) -> Object:
        if self.handles is None:
            self.hull = self.selected(is_hull, tr("Select a fitted hull."))[0]
            # A spreadsheet may be in front of the 3D view.
            FreeCADGui.getMainWindow().setActiveWindow(view := views_of(self.document)[0])
            if not self.hull.Visibility:
                # Its plates or its cutter paths have been standing in for it.
                self.hull.Visibility = True
                fit_view(self.document)
            self.handles = Handles(
                view,
                global_placement(self.hull),
                lambda index: keeps_its_height(self.hull, self.offsets, index),
                lambda index: self.cells.setCurrentCell(index, 1),
                self._dragged,
            )
            self._show_offsets()
        return self.hull

    def _show_offsets(self) -> None:
        assert self.handles
        self.offsets = offsets_of(self.hull)
        self.handles.show(self.offsets.points)
        self.cells.blockSignals(True)
        self.cells.setRowCount(len(self.offsets.points))
        for row, point in enumerate(self.offsets.points):
            for column, value in enumerate(point / MILLIMETRES[self._unit]):
                self.cells.setItem(row, column, cell := QtWidgets.QTableWidgetItem(f"{value:.6g}"))
                if column == 0 or (column == 2 and self.hull.Sources):
                    cell.setFlags(cell.flags() & ~QtCore.Qt.ItemIsEditable)
            if any(np.allclose(point, suspect) for suspect in self.hull.SuspectOffsets):
                self.cells.item(row, 1).setBackground(QtGui.QColor.fromRgbF(*SUSPECT))
                self.cells.setCurrentCell(row, 1)
        # Each row is named by its cell in the user's own table.
        addresses = [address_of(place) for place in self.offsets.cells]
        self.cells.setVerticalHeaderLabels(["{}{}".format(*own or ("", "")) for own in addresses])
        self.cells.blockSignals(False)

    def _edit(self, cell: QtWidgets.QTableWidgetItem) -> None:
        if cell.flags() & QtCore.Qt.ItemIsEditable:
            self.cells.editItem(cell)

    def _chosen(self, row: int, *others: int) -> None:
        if self.handles and row >= 0:
            self.handles.choose(row)

    def _typed(self, row: int, column: int) -> None:
        point = self.offsets.points[row].copy()
        with self._showing_errors():
            point[column] = parse_length(self.cells.item(row, column).text(), self._unit)
            self._dragged(row, point)

    def _dragged(self, index: int, point: Floats) -> None:
        self.moves[index] = float(point[1]), float(point[2])
        # Not within the event that asks for it, since the fit shows its progress.
        QtCore.QTimer.singleShot(0, lambda: self._follow(index))

    def _follow(self, index: int) -> None:
        if Panel.current is self and not self.preview():
            message = self.error.text()
            self.moves.pop(index, None)
            self.preview() if self.moves else self._show_offsets()
            self._show_error(message)

    def _close(self) -> bool:
        if self.handles:
            self.handles.remove()
        return super()._close()
