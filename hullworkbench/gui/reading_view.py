"""A table of offsets with its parts tinted, and the raw sections that it gives."""

from collections.abc import Sequence
from functools import cache

import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui, QtWidgets

from ..hull.offsets import Offsets
from ..objects.tints import SUSPECT, address_of
from ..readers.offsets.account import Account, Part
from ..readers.sheet import column_index, column_name
from ..reports.figures import new_figure
from ..reports.raw_offsets import draw_offsets
from .labels import WARNING, Sentences
from .text import tr

TINTS = {
    Part.OFFSET: "#dff0d8",
    Part.STATION: "#cfe2f7",
    Part.LINE: "#fbe8b8",
    Part.PARTICULAR: "#e4e4e4",
}
NOT_USED = "#e2c8ee"
#: More rows and columns than these only slow the panel down.
_SHOWN = (400, 80)
_PICTURE = (400, 220)


class ReadingView(QtWidgets.QDockWidget):
    """A dock of its own stays in sight while the fields of the task panel are scrolled."""

    def __init__(self) -> None:
        super().__init__(tr("How the table is read"), objectName="HullWorkbenchReading")
        self.table = QtWidgets.QTableWidget(minimumHeight=140)
        self.table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.sections = QtWidgets.QLabel(alignment=QtCore.Qt.AlignCenter)
        self.setWidget(both := QtWidgets.QWidget())
        layout = QtWidgets.QVBoxLayout(both)
        layout.setContentsMargins(0, 0, 0, 0)
        self.advice = Sentences(style=WARNING)
        layout.addWidget(self.advice)
        layout.addWidget(self.table, 1)
        layout.addWidget(self.sections)
        FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.LeftDockWidgetArea, self)
        self.hide()

    def mark_suspects(self, places: Sequence[str]) -> None:
        """Tint the cells that look like typos, and bring the worst into sight."""
        said = tr("Correct the red cells in your own file or spreadsheet, then press Preview.")
        self.advice.say(said * bool(places))
        for letters, row in filter(None, map(address_of, reversed(places))):
            if cell := self.table.item(row - 1, column_index(letters)):
                cell.setBackground(QtGui.QColor.fromRgbF(*SUSPECT))
                cell.setToolTip(tr("Typo?"))
                self.table.scrollToItem(cell, QtWidgets.QAbstractItemView.PositionAtCenter)

    def show_reading(self, account: Account, offsets: Offsets | None) -> None:
        """There are no offsets if the reading has ended in a question."""
        self.advice.say("")
        self._fill(account, is_settled=offsets is not None)
        self.sections.setVisible(offsets is not None)
        was_visible = self.isVisible()
        self.setVisible(offsets is not None or account.main_sheet is not None)
        if self.isVisible() and not was_visible:
            window = FreeCADGui.getMainWindow()
            window.resizeDocks([self], [int(0.6 * window.height())], QtCore.Qt.Vertical)
        if offsets is not None:
            self.sections.setPixmap(_picture(offsets))

    def _fill(self, account: Account, is_settled: bool) -> None:
        sheet = account.main_sheet
        self.table.setVisible(sheet is not None)
        if sheet is None:
            return
        parts = account.parts(sheet)
        rows, columns = np.minimum(parts.shape, _SHOWN).tolist()
        self.table.clear()
        self.table.setRowCount(rows)
        self.table.setColumnCount(columns)
        self.table.setHorizontalHeaderLabels([*map(column_name, range(columns))])
        for row, column in np.argwhere(sheet.is_filled[:rows, :columns]).tolist():
            cell = QtWidgets.QTableWidgetItem(sheet.texts[row][column])
            is_unused = is_settled and np.isfinite(sheet.values[row, column])
            if tint := TINTS.get(parts[row, column], NOT_USED if is_unused else None):
                cell.setBackground(QtGui.QColor(tint))
                cell.setForeground(QtGui.QColor("black"))
            self.table.setItem(row, column, cell)
        self.table.horizontalHeader().setDefaultSectionSize(64)
        self.table.verticalHeader().setMinimumSectionSize(18)
        self.table.verticalHeader().setDefaultSectionSize(18)


@cache
def reading_view() -> ReadingView:
    return ReadingView()


def _picture(offsets: Offsets) -> QtGui.QPixmap:
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    figure = new_figure(_PICTURE[0] / 65, _PICTURE[1] / 65)
    figure.set_dpi(65)
    draw_offsets(figure, offsets)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    return QtGui.QPixmap.fromImage(QtGui.QImage(pixels, *size, QtGui.QImage.Format_RGBA8888))
