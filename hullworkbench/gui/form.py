"""The widgets of a task panel: its fields, the folded ones, and what it has to say."""

from PySide import QtCore, QtGui, QtWidgets

from .fields import Field
from .labels import ERROR, WARNING, Sentences
from .report_table import ReportTable
from .text import tr


class Form(QtWidgets.QWidget):
    def __init__(self, title: str, tip: str, icon: str, fields: dict[str, Field]) -> None:
        super().__init__(windowTitle=title, windowIcon=QtGui.QIcon(icon))
        self._fields = fields
        self.error, self.warnings = Sentences(style=ERROR), Sentences(style=WARNING)
        #: The object that is worked on; and whether the preview still answers to the fields.
        self.subject, self.status = Sentences(), Sentences(style="font-weight: bold")
        self.replacing = Sentences(style=WARNING)
        self.report, self.table = Sentences(), ReportTable()
        self.reset = QtWidgets.QPushButton(tr("Values from last time. Use the defaults"))
        self.more = QtWidgets.QToolButton(text=tr("More options"), checkable=True, autoRaise=True)
        self.more.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self._rest = QtWidgets.QWidget()
        basic, folded = QtWidgets.QFormLayout(), QtWidgets.QFormLayout(self._rest)
        folded.setContentsMargins(0, 0, 0, 0)
        self._slots = {}
        for name, field in fields.items():
            rows = basic if field.is_basic else folded
            rows.addRow(*[field.label] * bool(field.label), field.widget)
            self._slots[name] = QtWidgets.QVBoxLayout()
            rows.addRow(self._slots[name])
        page = QtWidgets.QVBoxLayout(self)
        for widget in (Sentences(tip), self.subject, self.reset):
            page.addWidget(widget)
        page.addLayout(basic)
        for widget in (self.replacing, self.more, self._rest):
            page.addWidget(widget)
        #: For an error that concerns no field.
        self._slots[""] = QtWidgets.QVBoxLayout()
        page.addLayout(self._slots[""])
        for widget in (self.status, self.warnings, self.report, self.table):
            page.addWidget(widget)
        self.reset.hide()
        self.more.setVisible(not all(field.is_basic for field in fields.values()))
        self.more.toggled.connect(self._fold)
        self._fold(False)

    def unfold(self, name: str) -> None:
        """Have this field in sight."""
        self.more.setChecked(self.more.isChecked() or not self._fields[name].is_basic)

    def show_error(self, message: str, beneath: str) -> None:
        if beneath:
            self.unfold(beneath)
        self._slots[beneath].addWidget(self.error)
        self.error.say(message)

    def clear_report(self) -> None:
        for label in (self.status, self.warnings, self.report):
            label.say("")
        self.table.show_rows(None)

    def scroll_to_answer(self) -> None:
        """On a small screen, it may lie below the panel's edge."""

        def scroll() -> None:
            said = [one for one in (self.error, self.warnings, self.report) if one.isVisible()]
            area = self.parentWidget()
            while area and not isinstance(area, QtWidgets.QScrollArea):
                area = area.parentWidget()
            if said and area:
                head = said[0].mapTo(area.widget(), QtCore.QPoint(0, min(said[0].height(), 120)))
                area.ensureVisible(head.x(), head.y(), 0, 10)

        # Once it has been laid out.
        QtCore.QTimer.singleShot(150, scroll)

    def _fold(self, is_open: bool) -> None:
        self.more.setArrowType(QtCore.Qt.DownArrow if is_open else QtCore.Qt.RightArrow)
        self._rest.setVisible(is_open)
