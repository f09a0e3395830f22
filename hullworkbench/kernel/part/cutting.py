"""Halves and slabs of shapes."""

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.meshing import lay_grid
from .build import sew_solid
from .faces import is_closed, read_patches

#: A face may pass the centreplane by this share of the beam, as untidy exports do.
OVERSHOOT = 0.005


def mirrored(shape: Part.Shape) -> Part.Shape:
    return shape.mirror(FreeCAD.Vector(), FreeCAD.Vector(0, 1, 0))


def both_sides(shape: Part.Shape) -> Part.Shape:
    is_one_side = len(_sides_taken(_extents(shape))) == 1
    return Part.Compound([shape, mirrored(shape)]) if is_one_side else shape


def half(shape: Part.Shape, side: int) -> Part.Shape:
    """The part at y >= 0 for side +1, or at y <= 0 for -1; from one side only, its mirror image."""
    extents = _extents(shape)
    sides = _sides_taken(extents)
    slack = OVERSHOOT * np.abs(extents).max()
    if np.abs(extents).min() > 4 * slack and len(sides) == 1:
        raise InputError(
            "The shape does not reach the centreplane y = 0, so it has no halves. "
            "Move it there, or cut it as it lies (setup 'as-is')."
        )
    if len(sides) == 1:
        return shape if side in sides else mirrored(shape)
    low, high = np.sort(side * extents).T
    kept = [face for face, start in zip(shape.Faces, low, strict=True) if start > -slack]
    kept = [face for face, end in zip(kept, high[low > -slack], strict=True) if end > slack / 100]
    crossing = [
        f for f, a, b in zip(shape.Faces, low, high, strict=True) if a <= -slack and b > slack / 100
    ]
    far = 2 * max(shape.BoundBox.DiagonalLength, shape.BoundBox.Center.Length)
    space = Part.makeBox(2 * far, far, 2 * far, FreeCAD.Vector(-far, min(side, 0) * far, -far))
    if not is_closed(shape):
        return Part.Compound(
            kept + [part for face in crossing for part in face.common(space).Faces]
        )
    # Booleans on nearly tangent faces are slow and can fail, and a hull of ours needs none.
    solid = None if crossing else _capped(kept)
    return solid or shape.common(space)


def within(shape: Part.Shape, low: Floats, high: Floats) -> Part.Shape:
    piece = shape.common(Part.makeBox(*(high - low), FreeCAD.Vector(*low)))
    return piece if piece.Faces else shape


def _extents(shape: Part.Shape) -> Floats:
    """The least and greatest y of each face. Part's own bounds are loose on B-splines."""
    size = shape.BoundBox.DiagonalLength
    extents = []
    for face in shape.Faces:
        spreads = [
            lay_grid(patch, size * 1e-4).mesh().points
            if patch.loops
            else patch.surface.points(patch.surface.nodes(6).reshape(-1, 2))
            for patch in read_patches(face)
        ]
        y = np.concatenate([[face.Vertexes[0].Y], *(points[:, 1] for points in spreads)])
        extents.append([y.min(), y.max()])
    return np.array(extents)


def _sides_taken(extents: Floats) -> list[int]:
    return [
        side for side in (1, -1) if (side * extents).max() > 4 * OVERSHOOT * np.abs(extents).max()
    ]


def _capped(faces: list[Part.Face]) -> Part.Solid | None:
    shell = Part.Shell(faces)
    rim = [
        edge
        for edge in shell.Edges
        if not edge.Degenerated and len(shell.ancestorsOfType(edge, Part.Face)) == 1
    ]
    try:
        cap = Part.Face(
            [Part.Wire(edges) for edges in Part.sortEdges(rim)], "Part::FaceMakerBullseye"
        )
    except (Part.OCCError, ValueError, RuntimeError):
        return None
    return sew_solid([face.copy() for face in faces] + cap.Faces)
