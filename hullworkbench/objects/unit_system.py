"""Which of FreeCAD's unit systems a document is shown in."""

from contextlib import AbstractContextManager
from typing import Any

import FreeCAD

from ..units import is_imperial, shown_units

#: FreeCAD's numbers for US customary, Imperial decimal, Building US and Imperial for Civil Eng.
_IMPERIAL_SYSTEMS = (2, 3, 5, 7)
_IMPERIAL_DECIMAL = 3


def in_units_of(document: Any) -> AbstractContextManager[None]:
    """Within it, results are worded and drawn in this document's units. It may be None."""
    return shown_units(imperial=_is_imperial(document))


def adopt_shown_units(document: Any) -> None:
    """So that a new document's results stay imperial when they are worked out again."""
    if is_imperial() and not _is_imperial(document):
        document.UnitSystem = _IMPERIAL_DECIMAL


def _is_imperial(document: Any) -> bool:
    in_session = FreeCAD.Units.getSchema() in _IMPERIAL_SYSTEMS
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Units")
    if document is None or preferences.GetBool("IgnoreProjectSchema"):
        return in_session
    # The window's fields follow the session, which a macro can set apart from the document.
    if in_session and FreeCAD.GuiUp and document == FreeCAD.ActiveDocument:
        return True
    systems = document.getEnumerationsOfProperty("UnitSystem")
    return systems.index(document.UnitSystem) in _IMPERIAL_SYSTEMS
