"""What the panels remember: all their values within a document, and the shop's for good."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

import FreeCAD

_PREFERENCES = "User parameter:BaseApp/Preferences/"
#: By a document's identity and a panel's name.
_in_documents: dict[tuple[str, str], dict[str, Any]] = {}


def preferences() -> Any:
    return FreeCAD.ParamGet(f"{_PREFERENCES}Mod/HullWorkbench")


class Memory:
    """Of those of a panel's fields that differ from what they start with."""

    def __init__(
        self, document: Any, panel: str, fields: dict[str, Any], lasting: tuple[str, ...]
    ) -> None:
        self._key, self._panel = (document.Uid, panel), panel
        self._fields, self._lasting = fields, lasting
        self._defaults = {name: field.held() for name, field in fields.items()}

    def remember(self) -> None:
        now = {name: field.held() for name, field in self._fields.items()}
        changed = {name: held for name, held in now.items() if held != self._defaults[name]}
        _in_documents[self._key] = changed
        kept = {name: held for name, held in changed.items() if name in self._lasting}
        preferences().GetGroup("LastValues").SetString(self._panel, json.dumps(kept))

    def recall(self) -> list[str]:
        """Gives the names of the fields that it has changed."""
        changed = []
        for name, held in _in_documents.get(self._key, self._kept_for_good()).items():
            # Another release, or another FreeCAD, may have had other fields and choices.
            with suppress(KeyError, ValueError, TypeError):
                if held != self._defaults[name]:
                    self._fields[name].write(held)
                    changed.append(name)
        return changed

    def reset(self) -> None:
        for name, held in self._defaults.items():
            self._fields[name].write(held)

    def _kept_for_good(self) -> dict[str, Any]:
        try:
            kept = dict(json.loads(preferences().GetGroup("LastValues").GetString(self._panel)))
        except (ValueError, TypeError):
            return {}
        return {name: tuple(own) if isinstance(own, list) else own for name, own in kept.items()}


def last_folder() -> str:
    """The one that FreeCAD's own dialogs start in."""
    return str(FreeCAD.ParamGet(f"{_PREFERENCES}General").GetString("FileOpenSavePath"))


def remember_folder(folder: Path) -> None:
    FreeCAD.ParamGet(f"{_PREFERENCES}General").SetString("FileOpenSavePath", str(folder))
