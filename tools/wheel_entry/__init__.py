"""Installed by pip as `freecad.hullworkbench`, which is where FreeCAD looks for a workbench."""

from hullworkbench.addon import list_own_folder

list_own_folder()
