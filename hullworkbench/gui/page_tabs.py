"""Opening and closing the tab of a drawing page."""

from contextlib import suppress

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ..objects.feature import Object


def show_page(page: Object) -> None:
    """Not as by a double click, which would also change to TechDraw's workbench."""
    page.ViewObject.hide()
    page.ViewObject.show()
    page.Template.purgeTouched()
    # The tab has its final size only once the docks have been laid out.
    QtCore.QTimer.singleShot(200, _fit_pages)


def _fit_pages() -> None:
    for tab in FreeCADGui.getMainWindow().getWindows():
        if hasattr(tab, "getPage"):
            tab.sendMessage("ViewFit")


class _Watcher:
    def slotDeletedObject(self, deleted: Object) -> None:
        """TechDraw would leave the tab of an undone or deleted page open, with old lines in it."""
        if deleted.TypeId != "TechDraw::DrawPage" or not hasattr(deleted, "ResultOf"):
            return
        view = deleted.ViewObject

        def close() -> None:
            # With no way to bring the page back, FreeCAD has freed it, and its tab too.
            with suppress(ReferenceError):
                if not view or deleted.isAttachedToDocument():
                    return
                if FreeCAD.getActiveTransaction():
                    QtCore.QTimer.singleShot(50, close)
                else:
                    view.hide()

        # Outside any undo step, which would show it again before it has its template back.
        QtCore.QTimer.singleShot(0, close)


FreeCAD.addDocumentObserver(_Watcher())
