"""Translated text and icons."""

from pathlib import Path

from ..translation import tr

__all__ = ["TRANSLATIONS", "icon", "tr"]

_PACKAGE = Path(__file__).resolve().parent.parent
#: A wheel carries the icons inside the package; the add-on's folder has them beside it.
ICONS = next(path for path in (_PACKAGE / "icons", _PACKAGE.parent / "icons") if path.is_dir())
TRANSLATIONS = _PACKAGE / "gui" / "translations"


def icon(name: str) -> str:
    return str(ICONS / f"{name}.svg")
