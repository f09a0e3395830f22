"""FreeCAD runs this when its window opens."""

from hullworkbench.gui.workbench import register

register()
