"""Text in the window's language. In a shell it stays English."""

import FreeCAD

CONTEXT = "HullWorkbench"


def tr(text: str) -> str:
    return str(FreeCAD.Qt.translate(CONTEXT, text))
