"""What the panels remember: all their values within a document, and the shop's for good."""

import json
from pathlib import Path
from typing import Any

import FreeCAD

_PREFERENCES = "User parameter:BaseApp/Preferences/"
#: By a document's identity and a panel's name.
_in_documents: dict[tuple[str, str], dict[str, Any]] = {}


def preferences() -> Any:
    return FreeCAD.ParamGet(f"{_PREFERENCES}Mod/HullWorkbench")


def remember(document: Any, panel: str, held: dict[str, Any], lasting: tuple[str, ...]) -> None:
    _in_documents[document.Uid, panel] = held
    kept = {name: value for name, value in held.items() if name in lasting}
    preferences().GetGroup("LastValues").SetString(panel, json.dumps(kept))


def recall(document: Any, panel: str) -> dict[str, Any]:
    if (document.Uid, panel) in _in_documents:
        return _in_documents[document.Uid, panel]
    try:
        kept = dict(json.loads(preferences().GetGroup("LastValues").GetString(panel, "{}")))
    except (ValueError, TypeError):
        return {}
    return {name: tuple(held) if isinstance(held, list) else held for name, held in kept.items()}


def last_folder() -> str:
    """The one that FreeCAD's own dialogs start in."""
    return str(FreeCAD.ParamGet(f"{_PREFERENCES}General").GetString("FileOpenSavePath"))


def remember_folder(folder: Path) -> None:
    FreeCAD.ParamGet(f"{_PREFERENCES}General").SetString("FileOpenSavePath", str(folder))
