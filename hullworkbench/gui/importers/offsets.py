"""FreeCAD's way in to a hull from offsets."""

from . import importer_for

open = insert = importer_for(__name__)
