"""Showing the progress of long work, with a button that stops it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PySide import QtCore, QtWidgets

from ..errors import HullWorkbenchError
from ..progress import listening
from .text import tr


class Stopped(HullWorkbenchError):
    """The user stopped the work."""


@cache
def progress_dialog() -> QtWidgets.QProgressDialog:
    """One for good, for the same reason as `panel._closed_forms`."""
    dialog = QtWidgets.QProgressDialog("", tr("Stop"), 0, 101)
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setMinimumDuration(1000)
    return dialog


@contextmanager
def showing_progress(title: str) -> Iterator[None]:
    dialog = progress_dialog()
    dialog.setWindowTitle(title)
    dialog.setLabelText(title)
    dialog.setValue(0)

    def show(task: str, done: float) -> None:
        # What follows a colon is the name or the number that the step has come to.
        step, colon, at = task.partition(": ")
        dialog.setLabelText(tr(step) + colon + at)
        dialog.setValue(int(100 * done))
        # Until the dialog shows and blocks the window, a click could start other work within this.
        events = QtCore.QEventLoop
        QtWidgets.QApplication.processEvents(
            events.AllEvents if dialog.isVisible() else events.ExcludeUserInputEvents
        )
        if dialog.wasCanceled():
            raise Stopped(tr("Stopped. Nothing was changed."))

    try:
        with listening(show):
            yield
    finally:
        dialog.reset()
