"""Jobs and operations of FreeCAD's CAM workbench."""
