"""Telling FreeCAD where the add-on's code lies."""

from pathlib import Path

import FreeCAD


def list_own_folder() -> None:
    """FreeCAD restores a document's objects only from folders that it knows for an add-on's.

    From 26.3 on, that leaves out a package from pip, and one that is linked into `Mod`.
    """
    getattr(FreeCAD, "__ModDirs__", []).append(str(Path(__file__).parent))
