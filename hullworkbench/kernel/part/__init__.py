"""The kernel interface, on FreeCAD's Part module."""

from .booleans import make_cylinder, moved, solids_of, united, without
from .build import (
    faces_of,
    make_compound,
    make_edge,
    make_face,
    make_shell,
    make_solid,
    make_trimmed_face,
    make_vertex,
    make_walled,
    sew_solid,
    shells_of,
    turned,
    with_surface,
)
from .edges import read_curves, read_points
from .faces import is_closed, read_patches
from .files import read_shape, write_shape
from .text import nurbs_text, solids_of_text

__all__ = [
    "faces_of",
    "is_closed",
    "make_compound",
    "make_cylinder",
    "make_edge",
    "make_face",
    "make_shell",
    "make_solid",
    "make_trimmed_face",
    "make_vertex",
    "make_walled",
    "moved",
    "nurbs_text",
    "read_curves",
    "read_patches",
    "read_points",
    "read_shape",
    "sew_solid",
    "shells_of",
    "solids_of",
    "solids_of_text",
    "turned",
    "united",
    "with_surface",
    "without",
    "write_shape",
]
