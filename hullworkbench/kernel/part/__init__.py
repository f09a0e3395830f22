"""The kernel interface, on FreeCAD's Part module."""

from .build import (
    faces_of,
    make_compound,
    make_edge,
    make_face,
    make_plane,
    make_shell,
    make_solid,
    make_vertex,
    split_face,
    turned,
    with_surface,
)
from .edges import read_curves
from .faces import is_closed, read_patches
from .files import read_shape, write_shape

__all__ = [
    "faces_of",
    "is_closed",
    "make_compound",
    "make_edge",
    "make_face",
    "make_plane",
    "make_shell",
    "make_solid",
    "make_vertex",
    "read_curves",
    "read_patches",
    "read_shape",
    "split_face",
    "turned",
    "with_surface",
    "write_shape",
]
