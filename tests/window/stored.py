"""Opening a document that was saved without the window."""

import FreeCAD
from driver import FOLDER, screenshot, settle


def scenario():
    document = FreeCAD.openDocument(str(FOLDER / "stored.FCStd"))
    settle(1)
    assert document.Hull.ViewObject.Visibility
    assert type(document.Finishing.ViewObject.Proxy).__name__ == "OperationView"
    screenshot("stored")
