"""Dividing a shape's faces into plates."""

from dataclasses import dataclass, replace

import numpy as np

from ...errors import ToleranceError
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.arrays import Floats, norm, unit
from ...nurbs.meshing import mesh_patches
from ...nurbs.orientation import lies_about_centreplane, outwards
from ...nurbs.patch import Patch, extent
from ...plates.layout import Layout, fences, group_pieces
from ...plates.plate import Plate, PlateOptions
from ...plates.plating import Plating, name_plates
from ...progress import report
from ...units import metres, position

MOST_ROUNDS = 8
#: Beyond this, a development says little about what forming will do.
MOST_STRAIN = 0.05


@dataclass(frozen=True, eq=False)
class _Piece:
    face: Shape
    patch: Patch
    #: The face of the shape that it is part of, and -1 if that faces the wrong way.
    origin: int
    turn: int


def make_plates(shape: Shape, layout: Layout, options: PlateOptions) -> tuple[Plating, list[Shape]]:
    """The plates, and the faces of each."""
    pieces = _whole_faces(shape)
    patches = [piece.patch for piece in pieces]
    size = extent(patches)
    mesh = mesh_patches(patches, size * 2e-5, size / 200)
    layout, near = layout.completed(mesh), size * 2e-5
    strips, traces = fences(layout.curves, mesh, size)
    lowest_seam = min(layout.seams, default=np.inf)
    is_hull = lies_about_centreplane(mesh.points) and len(pieces) > 1
    for stage, axis in enumerate((0, 2, 1)):
        cut = []
        for done, piece in enumerate(pieces):
            report("Dividing the hull", (stage + done / len(pieces)) / 3)
            own = mesh_patches([piece.patch], near)
            levels = layout.planes(axis)
            # Bottom seams belong to the bottom and the deck, not to the sides.
            is_level = np.abs(own.normals[:, 2]).min(initial=1) > 0.9
            if (
                axis == 1
                and not is_level
                and own.points[:, 2].max(initial=-np.inf) > lowest_seam + 10 * near
            ):
                levels = np.zeros(1)
            if axis == 1 and not is_hull and 0 not in layout.bottom_seams:
                levels = levels[levels != 0]
            cut += _cut_by_planes(piece, own.points, np.eye(3)[axis], levels, near)
        pieces = cut
    for strip in strips:
        pieces = [part for piece in pieces for part in _split(piece, [kernel().make_face(strip)])]
    groups = group_pieces(
        [p.patch for p in pieces], [p.origin for p in pieces], layout, traces, size
    )
    found, notes = _within_limits(
        [[pieces[i] for i in group] for group in groups], layout, options, size
    )
    plates = name_plates(list(found), layout.butts, options.prefix)
    for done, plate in enumerate(plates):
        report("Classing the plates", done / len(plates))
        _ = plate.kind
    notes += _strain_notes(plates)
    if 10 * size < layout.size_limit[1] < np.inf:
        notes += (
            "The largest plate is {} by {}, far more than the whole shape. ".format(
                *map(metres, layout.size_limit)
            )
            + "If you meant millimetres, write mm after each number.",
        )
    faces = [[piece.face for piece in found[plate]] for plate in plates]
    is_closed_hull = is_hull and kernel().is_closed(shape)
    return Plating(plates, options, notes, is_closed_hull), [
        own[0] if len(own) == 1 else kernel().make_compound(own) for own in faces
    ]


def _strain_notes(plates: list[Plate]) -> tuple[str, ...]:
    notes = [
        f"{plate.name} has a tight spot at {position(plate.development.peak_at)}, which needs "
        f"{plate.development.peak:.0%} of strain. Fair the hull there, or fit that spot by hand."
        for plate in plates
        if plate.strain <= MOST_STRAIN < plate.development.peak
    ]
    if strained := [plate.name for plate in plates if plate.strain > MOST_STRAIN]:
        notes.append(
            f"These plates need over {MOST_STRAIN:.0%} of strain, so do not cut them to their flat "
            f"outlines. Divide them further: {', '.join(strained)}."
        )
    return tuple(notes)


def _whole_faces(shape: Shape) -> list[_Piece]:
    kernel().read_patches(shape)
    read = [
        (face, patch) for face in kernel().faces_of(shape) for patch in kernel().read_patches(face)
    ]
    turned = outwards([patch for _, patch in read], kernel().is_closed(shape))
    return [
        _Piece(face, new, index, new.outwards * old.outwards)
        for index, ((face, old), new) in enumerate(zip(read, turned, strict=True))
    ]


def _cut_by_planes(
    piece: _Piece, points: Floats, normal: Floats, levels: Floats, near: float
) -> list[_Piece]:
    heights = points @ normal
    levels = levels[
        (levels > heights.min(initial=np.inf) + near)
        & (levels < heights.max(initial=-np.inf) - near)
    ]
    if not len(levels):
        return [piece] if len(points) else []
    middle, reach = points.mean(axis=0), 2 * float(norm(np.ptp(points, axis=0)))
    return _split(
        piece,
        [
            kernel().make_plane(middle + (level - middle @ normal) * normal, normal, reach)
            for level in levels
        ],
    )


def _split(piece: _Piece, tools: list[Shape]) -> list[_Piece]:
    faces = kernel().split_face(piece.face, tools)
    if len(faces) < 2:
        return [piece]
    return [
        replace(piece, face=face, patch=replace(patch, outwards=patch.outwards * piece.turn))
        for face in faces
        for patch in kernel().read_patches(face)
    ]


def _within_limits(
    groups: list[list[_Piece]], layout: Layout, options: PlateOptions, size: float
) -> tuple[dict[Plate, list[_Piece]], tuple[str, ...]]:
    """Plates that are too large, or bent through more than half a turn, are cut again."""
    found, bent = {}, 0
    for _ in range(MOST_ROUNDS):
        further = []
        for done, group in enumerate(groups):
            report("Developing the plates", done / len(groups))
            plate = Plate([piece.patch for piece in group], options, size * 1e-4)
            if not plate.is_too_bent and (plate.size <= layout.size_limit).all():
                found[plate] = group
                continue
            bent += plate.is_too_bent
            normal, levels = _further_cuts(plate, layout.size_limit)
            parts: dict[int, list[_Piece]] = {}
            for piece in group:
                points = mesh_patches([piece.patch], size * 2e-5).points
                for part in _cut_by_planes(piece, points, normal, levels, size * 2e-5):
                    middle = mesh_patches([part.patch], size * 2e-5).points.mean(axis=0)
                    parts.setdefault(int(np.searchsorted(levels, middle @ normal)), []).append(part)
            for own in parts.values():
                # Two parts of one face that a cut leaves on the same side of it do not touch.
                together = group_pieces(
                    [p.patch for p in own], [p.origin for p in own], Layout(), [], size
                )
                further += [[own[i] for i in indices] for indices in together]
        groups = further
        if not groups:
            notes = (f"{bent} plates bent through more than half a turn, and have a further seam.",)
            return found, notes if bent else ()
    raise ToleranceError(
        f"The plate at {position(plate.middle)} cannot be cut down to size. Add a seam there.",
        plate.middle,
    )


def _further_cuts(plate: Plate, limit: Floats) -> tuple[Floats, Floats]:
    """The normal and the levels of planes that divide a plate evenly."""
    points = plate.mesh.points
    if plate.is_too_bent:
        normal: Floats = np.linalg.eigh(
            (plate.mesh.normals.T * plate.mesh.point_areas) @ plate.mesh.normals
        )[1][:, -1]
        return normal, np.array([plate.middle @ normal])
    axis = int((plate.size / limit).argmax())
    flat = plate.flat_points
    slopes = np.linalg.lstsq(flat - flat.mean(axis=0), points - points.mean(axis=0), rcond=None)[0]
    normal, parts = unit(slopes[axis]), int(np.ceil(plate.size[axis] / limit[axis]))
    return normal, np.linspace((points @ normal).min(), (points @ normal).max(), parts + 1)[1:-1]
