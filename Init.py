"""FreeCAD runs this at every start."""

from hullworkbench.addon import list_own_folder

list_own_folder()
