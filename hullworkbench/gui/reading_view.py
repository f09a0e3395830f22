"""A table of offsets with its parts tinted, and the raw sections that it gives."""

import numpy as np
from PySide import QtCore, QtGui, QtWidgets

from ..formats.figures import new_figure
from ..formats.offsets.account import Account, Part
from ..formats.raw_offsets import draw_offsets
from ..formats.sheet import column_name
from ..hull.offsets import Offsets

TINTS = {Part.OFFSET: "#dff0d8", Part.STATION: "#cfe2f7", Part.LINE: "#fbe8b8"}
NOT_USED = "#f6c6c6"
#: More rows and columns than these only slow the panel down.
_SHOWN = (400, 80)
_SIDE_BY_SIDE_FROM, _HEIGHT = 620, 230


class ReadingView(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.table = QtWidgets.QTableWidget()
        self.table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.table.setFixedHeight(_HEIGHT - 50)
        self.sections = QtWidgets.QLabel(alignment=QtCore.Qt.AlignCenter)
        self.sections.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._box = QtWidgets.QBoxLayout(QtWidgets.QBoxLayout.TopToBottom, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.addWidget(self.table, 1)
        self._box.addWidget(self.sections, 1)
        self.hide()

    def show_reading(self, account: Account, offsets: Offsets | None) -> None:
        """There are no offsets if the reading has ended in a question."""
        self._fill(account, is_settled=offsets is not None)
        self.sections.setVisible(offsets is not None)
        self.setVisible(offsets is not None or account.main_sheet is not None)
        if offsets is not None:
            is_wide = self._box.direction() == QtWidgets.QBoxLayout.LeftToRight
            width = max(self.parentWidget().width() // (1 + is_wide) - 20, 280)
            self.sections.setPixmap(_picture(offsets, width))

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        ways = QtWidgets.QBoxLayout.TopToBottom, QtWidgets.QBoxLayout.LeftToRight
        self._box.setDirection(ways[event.size().width() >= _SIDE_BY_SIDE_FROM])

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
        self.table.horizontalHeader().setDefaultSectionSize(52)
        self.table.verticalHeader().setMinimumSectionSize(18)
        self.table.verticalHeader().setDefaultSectionSize(18)


def _picture(offsets: Offsets, width: int) -> QtGui.QPixmap:
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    figure = new_figure(width / 65, _HEIGHT / 65)
    figure.set_dpi(65)
    draw_offsets(figure, offsets)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    return QtGui.QPixmap.fromImage(QtGui.QImage(pixels, *size, QtGui.QImage.Format_RGBA8888))
