"""FreeCAD's way in to the gauge curve of a sole or a last."""

from . import importer_for

open = insert = importer_for(__name__)
