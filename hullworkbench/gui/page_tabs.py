"""Closing a page's tab once the page is undone or deleted. TechDraw would leave old lines in it."""

from contextlib import suppress

import FreeCAD
from PySide import QtCore

from ..objects.feature import Object


class _Watcher:
    def slotDeletedObject(self, deleted: Object) -> None:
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
