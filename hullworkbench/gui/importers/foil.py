"""FreeCAD's way in to a foil from its section."""

from . import importer_for

open = insert = importer_for(__name__)
