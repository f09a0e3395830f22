"""Projecting onto a shape, and editing one of its faces by a curve."""

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..nurbs.curve import Curve
from ..nurbs.deviation import Deviation
from ..nurbs.local_edit import edit_by_curve
from ..nurbs.onto import Projector
from ..nurbs.patch import extent
from ..nurbs.projection import nearest
from ..progress import report
from ..units import require_positive
from . import kernel
from .files import Shape

#: Unless one is given, the tolerance is this share of the shape's size.
USUAL_TOLERANCE = 2e-5


def project_onto(
    shape: Shape,
    curves: list[Curve],
    points: Floats,
    direction: Floats | None = None,
    tolerance: float | None = None,
) -> tuple[Shape, list[str], tuple[str, ...]]:
    """The images as a compound of edges and vertices, a summary, and what missed."""
    patches = kernel().read_patches(shape)
    tolerance = USUAL_TOLERANCE * extent(patches) if tolerance is None else tolerance
    require_positive("The tolerance", tolerance)
    onto = Projector(patches, direction)
    images = []
    for done, curve in enumerate(curves):
        report("Projecting", done / len(curves))
        images.append(onto.curves(curve, tolerance))
    feet = onto(points) if len(points) else points
    landed = feet[np.isfinite(feet[:, 0])]
    edges = [kernel().make_edge(piece) for pieces in images for piece in pieces]
    if not edges and not len(landed):
        raise InputError(
            "Nothing lands on the faces. Check the direction, or project to the nearest point."
        )
    missed = sum(not pieces for pieces in images), len(feet) - len(landed)
    notes = (
        ("{} curves and {} points miss the faces, and are left out.".format(*missed),)
        if any(missed)
        else ()
    )
    counts = f"Edges: {len(edges)}, within {tolerance:.2g} mm of their true images."
    summary = [counts] * bool(edges) + [f"Points: {len(landed)}."] * bool(len(landed))
    return (
        kernel().make_compound(edges + [kernel().make_vertex(point) for point in landed]),
        summary,
        notes,
    )


def edit_face(
    shape: Shape,
    old: list[Curve],
    new: list[Curve],
    region: list[Curve] | float,
    tolerance: float | None = None,
) -> tuple[Shape, Deviation]:
    """The shape with the face that the old curve lies on changed to follow the new one."""
    if not old:
        raise InputError("The old curve has no edges.")
    kernel().read_patches(shape)
    faces = kernel().faces_of(shape)
    patches = {
        index: patch for index, face in enumerate(faces) for patch in kernel().read_patches(face)
    }
    probes = np.concatenate(
        [curve.points(np.linspace(curve.knots[0], curve.knots[-1], 7)[1:-1]) for curve in old]
    )

    def distance(index: int) -> float:
        uv, gaps = nearest(patches[index].surface, probes)
        return float(np.where(patches[index].contains(uv), gaps, np.inf).max())

    index = min(patches, key=distance)
    tolerance = USUAL_TOLERANCE * extent([patches[index]]) if tolerance is None else tolerance
    surface, deviation = edit_by_curve(patches[index], old, new, region, tolerance)
    return kernel().with_surface(shape, index, surface, bool(patches[index].loops)), deviation
