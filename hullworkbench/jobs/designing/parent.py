"""Any hull as a solid that can be varied."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...designing.form import border, closed_across
from ...errors import ToleranceError
from ...floating.closing.envelope import Envelope
from ...hull.sectioning.stations import cut_into_sections
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.arrays import norm
from ...nurbs.curve import Curve
from ...nurbs.mesh import area_vectors
from ...nurbs.meshing import mesh_patches
from ...nurbs.patch import Patch, extent
from ...nurbs.surface import Surface
from ..hulls import hull, models
from ..job import Model, is_mesh
from ..shapes import envelope_of
from .measures import DEFLECTION

#: Sides of more faces than this seldom share their edges exactly.
MOST_FACES = 30


def solid_of(model: Model) -> tuple[Shape, list[str]]:
    """Its own faces wherever they close, and else a hull fitted to them. The notes say which."""
    corners = model
    if not is_mesh(model):
        if kernel().is_closed(model):
            return model, []
        patches = kernel().read_patches(model)
        if solid := _closed_side(model, patches):
            return solid, ["The parent is one side. It is mirrored, and closed straight across."]
        if solid := kernel().sew_solid(kernel().faces_of(model)):
            return solid, []
        corners = mesh_patches(patches, models.DEFLECTION * extent(patches)).corners
    sections = cut_into_sections(corners, "The parent", "z")
    fitted = hull.run(sections, hull.Options())
    assert fitted.shape
    note = f"The parent is no solid, so a hull is first fitted to it. {fitted.lines[-1]}"
    return fitted.shape(), [note, *fitted.warnings]


def _closed_side(shape: Shape, patches: list[Patch]) -> Shape | None:
    if len(patches) > MOST_FACES or any(patch.loops for patch in patches):
        return None
    open_one = envelope_of(shape, DEFLECTION)
    if open_one.mirrored_about != 0 or not all(lid.is_across for lid in open_one.lids):
        return None
    near = 1e-6 * open_one.size
    surfaces = [_on_centreplane(patch.surface, near) for patch in patches]
    edges = [border(own, axis, end) for own in surfaces for axis in (0, 1) for end in (0, -1)]
    marks = np.array([_mark(edge) for edge in edges])
    is_lone = (norm(marks[:, None] - marks) < near).sum(axis=1) == 1
    free = [
        edge
        for edge, lone in zip(edges, is_lone, strict=True)
        if lone and edge.poles[:, 1].any() and np.ptp(edge.poles[:, ::2], axis=0).max() > near
    ]
    with suppress(ToleranceError):
        solid = kernel().make_solid(closed_across(surfaces, free))
        if np.isclose(_volume(envelope_of(solid, DEFLECTION)), _volume(open_one), rtol=1e-3):
            return solid
    return None


def _on_centreplane(surface: Surface, near: float) -> Surface:
    poles = surface.poles.copy()
    poles[np.abs(poles[..., 1]) < near, 1] = 0
    return replace(surface, poles=poles)


def _mark(edge: Curve) -> list[float]:
    """The same for an edge and its reverse."""
    return [*(edge.poles[0] + edge.poles[-1]), *edge.poles.mean(axis=0)]


def _volume(envelope: Envelope) -> float:
    return float(area_vectors(envelope.corners)[:, 2] @ envelope.corners[..., 2].mean(axis=1))
