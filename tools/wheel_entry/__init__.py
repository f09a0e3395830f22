"""Installed by pip as `freecad.hullworkbench`, which is where FreeCAD looks for a workbench."""

# FreeCAD restores a document's objects only from its Mod folders or from packages already loaded.
import hullworkbench  # noqa: F401
