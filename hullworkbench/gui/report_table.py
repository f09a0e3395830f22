"""The table of a report, in a task panel."""

from PySide import QtCore, QtWidgets

from ..reports.tables import Rows, shown

_ROW_HEIGHT, _ROWS_SHOWN = 20, 12


class ReportTable(QtWidgets.QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        self.hide()

    def show_rows(self, rows: Rows | None) -> None:
        self.setVisible(bool(rows))
        if not rows:
            return
        headings, *body = rows
        self.clear()
        self.setRowCount(len(body))
        self.setColumnCount(max(map(len, rows)))
        self.setHorizontalHeaderLabels([*map(shown, headings)])
        for row, cells in enumerate(body):
            for column, cell in enumerate(cells):
                self.setItem(row, column, entry := QtWidgets.QTableWidgetItem(shown(cell)))
                if not isinstance(cell, str):
                    entry.setTextAlignment(QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter)
        self.resizeColumnsToContents()
        self.setFixedHeight(_ROW_HEIGHT * (min(len(body), _ROWS_SHOWN) + 2) + 8)
