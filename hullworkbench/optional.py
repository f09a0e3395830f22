"""Packages that FreeCAD's bundles lack, and that only some formats need."""

from importlib import import_module
from types import ModuleType

from .errors import InputError


def require_package(name: str, purpose: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        raise InputError(
            f"{purpose} needs the Python package {name}. Install it into FreeCAD's Python "
            f"with 'python -m pip install {name}', or use another format."
        ) from None
