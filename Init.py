"""FreeCAD runs this at every start. The workbench has nothing to do until it is used."""
