"""Arrays to shapes and back, and shape files."""

import sys
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from ..errors import InputError


def has_freecad() -> bool:
    """Whether FreeCAD can be imported. In a conda environment, `freecad` puts it on the path."""
    if "FreeCAD" in sys.modules:
        return True
    if find_spec("FreeCAD") is None and find_spec("freecad") is not None:
        import_module("freecad")
    return "FreeCAD" in sys.modules or find_spec("FreeCAD") is not None


def require_freecad(purpose: str) -> None:
    if not has_freecad():
        raise InputError(f"{purpose} needs FreeCAD. Run it with FreeCAD's own Python.")
    # Part crashes if it is imported first.
    import_module("FreeCAD")


def kernel() -> ModuleType:
    """FreeCAD's Part module where there is one, and else OCP."""
    if not has_freecad() and find_spec("OCP"):
        return import_module(".ocp", __name__)
    require_freecad("Without the `ocp` extra, making shapes")
    return import_module(".part", __name__)
