"""The kernel interface, on FreeCAD's Part module."""

from .build import make_compound, make_edge, make_face, make_shell, make_solid
from .edges import read_curves
from .faces import is_closed, read_patches
from .files import read_shape, write_shape

__all__ = [
    "is_closed",
    "make_compound",
    "make_edge",
    "make_face",
    "make_shell",
    "make_solid",
    "read_curves",
    "read_patches",
    "read_shape",
    "write_shape",
]
