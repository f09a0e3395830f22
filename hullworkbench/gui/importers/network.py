"""FreeCAD's way in to a surface on a network."""

from . import importer_for

open = insert = importer_for(__name__)
