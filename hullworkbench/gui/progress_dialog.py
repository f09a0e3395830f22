"""Keeping the window alive during long work, with its progress and a button that stops it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtWidgets

from ..progress import Stopped, listening
from .heartbeat import PERIOD, beating
from .text import tr

#: Between two drawings of the window, in seconds.
_LONGEST_REST = 0.25


class ProgressDialog(QtWidgets.QProgressDialog):
    """During a recompute, FreeCAD lets clicks through to this kind of dialog alone.

    It is never given a value, since it would then handle events and show or hide by itself.
    """

    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow(), modal=True, minimumWidth=480)
        #: The seconds of work after which it shows.
        self.delay = 0.7
        self.is_stopping = False
        self.step = QtWidgets.QLabel(textFormat=QtCore.Qt.PlainText)
        self.bar = QtWidgets.QProgressBar(textVisible=False)
        # Keys that were typed ahead must not press it.
        self.stop = QtWidgets.QPushButton(
            tr("Stop"), autoDefault=False, focusPolicy=QtCore.Qt.NoFocus
        )
        self.setLabel(self.step)
        self.setBar(self.bar)
        self.setCancelButton(self.stop)
        self.reset()
        # Even there, some versions keep back the release of the button.
        for signal in (self.stop.pressed, self.canceled, self.rejected):
            signal.connect(self._note_stop)

    def _note_stop(self) -> None:
        self.is_stopping = True


@cache
def progress_dialog() -> ProgressDialog:
    """One for good, for the same reason as `panel._closed_forms`."""
    return ProgressDialog()


class _Work:
    def __init__(self, title: str) -> None:
        self.dialog = progress_dialog()
        self.dialog.setWindowTitle(title)
        self.dialog.is_stopping = False
        self.was_stopped = False
        self._task, self._done = title, 0.0
        self._started = self._reported = time.monotonic()
        self._due = self._started + min(PERIOD, self.dialog.delay)
        self._is_drawing = False

    def report(self, task: str, done: float) -> None:
        # What follows a colon is the name or the number that the step has come to.
        step, colon, at = task.partition(": ")
        self._task, self._done, self._reported = tr(step) + colon + at, done, time.monotonic()
        self.breathe(may_stop=True)

    def breathe(self, may_stop: bool) -> None:
        if not self._is_drawing and (started := time.monotonic()) >= self._due:
            self._is_drawing = True
            try:
                self._draw()
            finally:
                # Where drawing is slow, it must leave the work most of the time.
                now = time.monotonic()
                rest = min(max(5 * (now - started), PERIOD), _LONGEST_REST, self.dialog.delay)
                self._is_drawing, self._due = False, now + rest
        if may_stop and self.dialog.is_stopping:
            self.stop()

    def stop(self) -> None:
        self.was_stopped = True
        raise Stopped(tr("Stopped. Nothing was changed."))

    def _draw(self) -> None:
        dialog, now = self.dialog, time.monotonic()
        dialog.step.setText(f"{now - self._started:.0f} s: {self._task}")
        # A bar that has long had no news would seem stuck, so it then runs to and fro.
        dialog.bar.setMaximum(100 if self._done and now - self._reported < 2 else 0)
        dialog.bar.setValue(int(100 * self._done))
        if now - self._started >= dialog.delay and not dialog.is_stopping:
            dialog.show()
        # Until the dialog shows and blocks the window, a click could start other work within this.
        events = QtCore.QEventLoop
        QtWidgets.QApplication.processEvents(
            events.AllEvents if dialog.isVisible() else events.ExcludeUserInputEvents
        )


@contextmanager
def showing_progress(title: str) -> Iterator[None]:
    work, views = _Work(title), FreeCADGui.getMainWindow().centralWidget()
    # The model keeps its last picture: drawn anew for each of its plates, it would slow the work.
    views.setUpdatesEnabled(False)
    try:
        if _recomputes.is_stopped:
            work.stop()
        with listening(work.report), beating(work.breathe):
            yield
        # FreeCAD swallows what a recompute raises, and other code may have too.
        if work.was_stopped:
            work.stop()
    except Exception:
        # Whatever a library made of being stopped is no fault of the input.
        if work.was_stopped:
            documents = FreeCAD.listDocuments().values()
            _recomputes.is_stopped = any(document.Recomputing for document in documents)
            raise Stopped(tr("Stopped. Nothing was changed.")) from None
        raise
    finally:
        work.dialog.hide()
        work.dialog.stop.setDown(False)
        views.setUpdatesEnabled(True)


class _Recomputes:
    """One press of Stop holds for all the objects that a recompute has yet to do."""

    is_stopped = False

    def slotRecomputedDocument(self, document: object) -> None:
        self.is_stopped = False


_recomputes = _Recomputes()
FreeCAD.addDocumentObserver(_recomputes)
