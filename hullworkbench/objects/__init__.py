"""Parametric document objects. Saved documents name these classes, so none may move."""

from ..kernel import require_freecad

require_freecad("A FreeCAD document")
