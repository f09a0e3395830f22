"""Parametric document objects. Saved documents name these classes, so none may move."""

from ..kernel import require_freecad
from ..optional import missing_packages_sentence

require_freecad("A FreeCAD document")
if missing_packages_sentence():
    from .placeholders import hold_places

    hold_places()
