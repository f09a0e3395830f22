"""A shape's faces as one mesh, parted only at real knuckles."""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints, Mask, dot, norm
from ..nurbs.grid import offset_points
from ..nurbs.mesh import Mesh
from ..nurbs.meshing import lay_grid
from ..nurbs.patch import Patch, extent
from ..progress import report
from ..units import MM, position
from .piece import Faces, Piece, groups

#: As shares of the shape's size, and at most in millimetres.
DEFLECTION, GAP = (2e-5, 1.0), (1.5e-4, 30.0)
#: A face narrower than this many millimetres is a flaw of the model, and is bridged.
HAIRLINE = 0.5
#: A joint is a knuckle if this share of its length is sharper than the angle given.
SHARP_SHARE = 0.25
#: A strip joins a neighbour only if that runs along this share of it.
LEAST_CONTACT = 0.8


def mesh_shell(patches: list[Patch], step: float) -> tuple[Piece, list[str]]:
    """All the faces, with points at most about `step` apart, and what was left out."""
    size = extent(patches)
    deflection, gap = (min(share * size, most) for share, most in (DEFLECTION, GAP))
    patches = [piece for patch in patches for piece in _between_creases(patch)]
    meshes = []
    for done, patch in enumerate(patches):
        report("Reading the faces", done / len(patches))
        meshes.append(lay_grid(patch, deflection, min(step, size / 40)).mesh())
    count = len(patches)
    faces = Faces(patches, deflection, gap, np.eye(count, dtype=bool), np.zeros(count, bool))
    owners = np.repeat(np.arange(count), [len(mesh.points) for mesh in meshes])
    whole = Piece(faces, Mesh.joined(meshes), owners)
    of_triangles = owners[whole.mesh.triangles[:, 0]]
    areas = np.bincount(of_triangles, whole.areas, count)
    rims = np.bincount(owners[whole.edges.outer[:, 0]], _outer_lengths(whole), count)
    is_hairline = _widths(areas, rims) < min(HAIRLINE, gap)
    if is_hairline.all():
        raise InputError("The shape's faces have no width, so there is nothing to plate.")
    notes = []
    if len(flaws := np.flatnonzero(is_hairline & (areas > 0))):
        notes.append(
            f"Faces under {MM(HAIRLINE):g} wide are bridged by their neighbours: {len(flaws)}, "
            f"the first at {position(meshes[flaws[0]].points.mean(axis=0))}."
        )
    return whole.only(~is_hairline[of_triangles]), notes


def between_knuckles(whole: Piece, knuckle: float, narrowest: float) -> list[Piece]:
    """The smooth stretches of the shell. Each has the strips under `narrowest` that it borders."""
    if not len(whole.meetings):
        return whole.parts()
    mesh, count = whole.mesh, len(whole.faces.patches)
    one, other = whole.edges.outer[whole.meetings].swapaxes(0, 1)
    pairs = whole.owners[np.column_stack([one[:, 0], other[:, 0]])]
    lengths = _outer_lengths(whole)[whole.meetings[:, 0]]
    ways = [np.diff(mesh.points[ends], axis=1)[:, 0] for ends in (one, other)]
    # Faces that agree on their outside run along their joint in opposite ways.
    agree = -np.sign(dot(*ways))
    share = dot(mesh.points[one].mean(axis=1) - mesh.points[other[:, 0]], ways[1])
    share = (share / dot(ways[1], ways[1]))[:, None]
    own = mesh.normals[one].sum(axis=1)
    across = (1 - share) * mesh.normals[other[:, 0]] + share * mesh.normals[other[:, 1]]
    is_sharp = agree * dot(own, across) < np.cos(np.radians(knuckle)) * norm(own) * norm(across)

    def summed(values: Floats) -> Floats:
        table = coo_array((values, tuple(pairs.T)), (count, count)).toarray()
        return (table + table.T) / 2

    shared = summed(lengths)
    joins = (summed(lengths * is_sharp) < SHARP_SHARE * shared) | np.eye(count, dtype=bool)
    is_flange = _join_strips(whole, joins, shared, narrowest)
    turns = _turns(whole, summed(lengths * agree) * joins)
    patches = [
        replace(patch, outwards=patch.outwards * int(turn))
        for patch, turn in zip(whole.faces.patches, turns, strict=True)
    ]
    is_turned = turns[whole.owners[mesh.triangles[:, :1]]] < 0
    mesh = replace(
        mesh,
        normals=mesh.normals * turns[whole.owners, None],
        triangles=np.where(is_turned, mesh.triangles[:, ::-1], mesh.triangles),
    )
    faces = replace(whole.faces, patches=patches, joins=joins, is_flange=is_flange)
    return Piece(faces, mesh, whole.owners).parts()


def _join_strips(whole: Piece, joins: Mask, shared: Floats, narrowest: float) -> Mask:
    """Lets plates run on into the strips beside them, and says which patches those are."""
    sheets = groups(np.argwhere(joins), len(joins))
    count, of_points = sheets.max() + 1, sheets[whole.owners]
    areas = np.bincount(of_points, whole.point_areas, count)
    rims = np.bincount(of_points[whole.edges.outer[:, 0]], _outer_lengths(whole), count)
    rims -= np.bincount(sheets, (shared * (sheets[:, None] == sheets)).sum(axis=1), count)
    widths = _widths(areas, rims)
    sides = np.sign(np.bincount(of_points, whole.point_areas * whole.mesh.points[:, 1], count))
    is_flange = np.zeros(len(joins), bool)
    for strip in np.flatnonzero((widths < 0.999 * narrowest) & (areas > 0)):
        own, y = sheets == strip, whole.mesh.points[of_points == strip, 1]
        beside = np.bincount(sheets, shared[own].sum(axis=0), count) * (widths >= narrowest)
        # A keel strip is parted at the centreline, and each half goes with its own side.
        is_astride = min(-y.min(), y.max()) > widths[strip] / 4 and np.ptp(y) < 2 * narrowest
        choices = [beside * (sides == side) for side in (1, -1)] if is_astride else [beside]
        length = areas[strip] / widths[strip]
        if all(choice.max() > LEAST_CONTACT * length for choice in choices):
            hosts = np.isin(sheets, [choice.argmax() for choice in choices])
            joins[np.ix_(own, hosts)] = joins[np.ix_(hosts, own)] = True
            is_flange |= own
    return is_flange


def _turns(whole: Piece, agreement: Floats) -> Ints:
    """-1 for each patch that faces the other way from most of the smooth stretch it is in."""
    count = len(agreement)
    turns = np.ones(count, int)
    if (agreement >= 0).all():
        return turns
    areas = np.bincount(whole.owners, whole.point_areas, count)
    tree = minimum_spanning_tree(-np.abs(agreement))
    sheets = groups(np.argwhere(agreement), count)
    for first in np.unique(sheets, return_index=True)[1]:
        order, before = breadth_first_order(tree, first, directed=False)
        for patch in order[1:]:
            turns[patch] = turns[before[patch]] * np.sign(agreement[patch, before[patch]])
        turns[order] *= 1 if turns[order] @ areas[order] >= 0 else -1
    return turns


def _outer_lengths(piece: Piece) -> Floats:
    return norm(np.diff(piece.mesh.points[piece.edges.outer], axis=1)[:, 0])


def _widths(areas: Floats, rims: Floats) -> Floats:
    """Of rectangles with these areas and perimeters, or else of squares."""
    root = np.sqrt(np.maximum(rims**2 - 16 * areas, 0))
    return np.where(root > 0, (rims - root) / 4, np.sqrt(areas))


def _between_creases(patch: Patch) -> list[Patch]:
    """A face is parted at its repeated knots only if it really has a crease at one."""
    surface = patch.surface
    for axis in (0, 1):
        values, repeats = np.unique(surface.knots[axis], return_counts=True)
        if len(breaks := values[1:-1][repeats[1:-1] >= surface.degrees[axis]]):
            along = np.linspace(surface.knots[1 - axis][0], surface.knots[1 - axis][-1], 25)[1:-1]
            uv = np.stack(np.meshgrid(breaks, along), axis=-1).reshape(-1, 2)[:, :: 1 - 2 * axis]
            step = 1e-8 * np.ptp(values) * np.eye(2)[axis]
            before, after = (offset_points(patch, uv + way * step, 0.0)[1] for way in (-1, 1))
            if norm(after - before).max() > 0.01:
                return patch.smooth_pieces()
    return [patch]
