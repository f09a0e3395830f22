"""What keeps the water out: any shape as closed triangles, and what closing it took."""

from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.mesh import area_vectors
from ...nurbs.patch import Patch, extent
from ...nurbs.polyline import arc_lengths
from ...nurbs.seams import WIDEST_GAP
from ...units import CUBIC_M, metres, position
from .borders import Part, joined
from .lids import Lid, lids_for, mirrored, open_centreplane
from .overlaps import shares_within
from .sheets import Sheets, box_of, sheets_of_mesh, sheets_of_patches

#: Of the triangles on true faces, as a share of the length.
DEFLECTION = 5e-6
#: A closed shape has one volume, whichever way it is summed. It may differ by this share.
MOST_LEAKAGE = 0.01
MOST_PARTS = 500


@dataclass(frozen=True, eq=False)
class Envelope:
    #: Anticlockwise, seen from the water.
    corners: Floats
    #: For each triangle, how far the true surface may be from it on average.
    slack: Floats
    low: Floats
    high: Floats
    #: What was added to close it. Their triangles are among the others.
    lids: tuple[Lid, ...] = ()
    #: The y about which it was mirrored, if it was one side only.
    mirrored_about: float | None = None
    notes: tuple[str, ...] = ()

    @property
    def size(self) -> float:
        return float((self.high - self.low).max())

    @property
    def middle(self) -> Floats:
        return (self.low + self.high) / 2

    @property
    def gap(self) -> float:
        """A narrower opening is a seam."""
        return _gap(self.high - self.low)


def envelope_of_solids(shells: list[list[Patch]], deflection: float = DEFLECTION) -> Envelope:
    size = extent([patch for shell in shells for patch in shell])
    meshed = [_tight(_pieces(shell), deflection * size, size) for shell in shells]
    parts = [Part(own.corners, own.slack, np.empty((0, 2, 3))) for own in meshed]
    return _closed(parts, box_of(np.array([own.box for own in meshed])))


def envelope_of_faces(patches: list[Patch], deflection: float = DEFLECTION) -> Envelope:
    return _of_sheets(sheets_of_patches(_pieces(patches), deflection * extent(patches)))


def envelope_of_mesh(corners: Floats) -> Envelope:
    return _of_sheets(sheets_of_mesh(corners))


def _tight(patches: list[Patch], deflection: float, size: float) -> Sheets:
    """Large triangles can miss a very narrow face. That shows, since a shell's areas cancel."""
    sheets = sheets_of_patches(patches, deflection)
    areas = area_vectors(sheets.corners)
    is_tight = norm(areas.sum(axis=0)) < 1e-4 * norm(areas).sum()
    return sheets if is_tight else sheets_of_patches(patches, deflection, size / 100)


def _gap(size: Floats) -> float:
    return min(WIDEST_GAP * float(size.max()), float(size.min()) / 20)


def _pieces(patches: list[Patch]) -> list[Patch]:
    return [piece for patch in patches for piece in patch.smooth_pieces()]


def _of_sheets(sheets: Sheets) -> Envelope:
    box, size = sheets.box.copy(), np.ptp(sheets.box, axis=0)
    if size.min() <= 1e-6 * size.max() or not len(sheets.corners):
        raise InputError("The shape is flat, and encloses nothing. Give a hull.")
    gap = _gap(size)
    parts = joined(sheets, gap)
    if (plane := open_centreplane(parts, box, gap)) is None:
        return _closed(parts, box)
    box[:, 1] = plane + np.abs(box[:, 1] - plane).max() * np.array([-1, 1])
    whole = _closed([both for part in parts for both in mirrored(part, plane, gap)], box)
    note = (
        f"The shape is open along y = {metres(plane)}, so it is taken for one side of a hull, "
        "and mirrored there."
    )
    return replace(whole, mirrored_about=plane, notes=(note, *whole.notes))


def _closed(parts: list[Part], box: Floats) -> Envelope:
    if len(parts) > MOST_PARTS:
        raise InputError(
            f"The shape falls into {len(parts):,} pieces that do not join, and the limit is "
            f"{MOST_PARTS}. Give the hull by itself."
        )
    size = np.ptp(box, axis=0)
    gap = _gap(size)
    bodies, notes = _outermost([_with_lids(part, box.mean(axis=0), gap) for part in parts], gap)
    volumes = sum((body.volumes for body in bodies), np.zeros(3))
    if volumes[2] <= 1e-6 * size.prod():
        raise InputError(
            "The shape encloses no volume. Give a hull or one side of one, with z up (--up)."
        )
    if abs(volumes[1] - volumes[2]) > MOST_LEAKAGE * volumes[2]:
        raise InputError(
            f"The faces enclose no one volume: it is {CUBIC_M(volumes[1]):.4g} summed across, "
            f"and {CUBIC_M(volumes[2]):.4g} summed upwards. Remove inner decks and doubled "
            "faces, or give a solid."
        )
    if abs(volumes[0] - volumes[2]) > MOST_LEAKAGE * volumes[2]:
        notes.append("There seem to be bulkheads among the faces. They count as wetted area.")
    return Envelope(
        np.concatenate([body.corners for body in bodies]),
        np.concatenate([body.slack for body in bodies]),
        box[0],
        box[1],
        tuple(lid for body in bodies for lid in body.lids),
        notes=tuple(notes),
    )


@dataclass(frozen=True, eq=False)
class _Body:
    corners: Floats
    slack: Floats
    lids: list[Lid]
    #: Summed along x, y and z.
    volumes: Floats


def _with_lids(part: Part, middle: Floats, gap: float) -> _Body:
    lids = lids_for(part.free, gap)
    corners = np.concatenate([part.corners, *(lid.corners for lid in lids)])
    slack = np.concatenate([part.slack, *(np.full(len(lid.corners), lid.doubt) for lid in lids)])
    centres = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / 3 - middle
    volumes = np.einsum("nc,nc->c", area_vectors(corners), centres)
    way = -1 if np.median(volumes) < 0 else 1
    # A slit is closed like any opening, but is not worth a word.
    wide = [lid for lid in lids if lid.area > gap * max(arc_lengths(lid.rim)[-1] / 2, 4 * gap)]
    turned = [replace(lid, corners=lid.corners[:, ::way]) for lid in wide]
    return _Body(corners[:, ::way], slack, turned, way * volumes)


def _outermost(bodies: list[_Body], gap: float) -> tuple[list[_Body], list[str]]:
    """A tank, a void or a second copy displaces nothing."""
    if len(bodies) == 1:
        return bodies, []
    boxes = np.array([box_of(body.corners) for body in bodies])
    is_kept, hidden, overlapping = np.ones(len(bodies), bool), [], []
    for index in np.argsort([body.volumes[2] for body in bodies]):
        body, (low, high) = bodies[index], boxes[index]
        is_near = is_kept & ((boxes[:, 0] < high + gap) & (boxes[:, 1] > low - gap)).all(axis=1)
        others = [bodies[other].corners for other in np.flatnonzero(is_near) if other != index]
        if not others:
            continue
        beneath, outside = shares_within(body.corners, np.concatenate(others), gap / 10)
        if beneath > 0.98:
            is_kept[index] = False
            hidden.append(boxes[index].mean(axis=0))
        elif beneath or outside:
            overlapping.append(boxes[index].mean(axis=0))
            twice = beneath * abs(body.volumes[2]) / norm(area_vectors(body.corners)).sum()
            bodies[index] = replace(body, slack=body.slack + twice)
    notes = []
    if hidden:
        notes.append(
            f"Parts that lie within others are left out: {len(hidden)}, the largest round "
            f"{position(hidden[-1].round())}."
        )
    if overlapping:
        notes.append(
            f"Parts touch or overlap, such as the one round {position(overlapping[-1].round())}. "
            "The volume that they share counts twice, and the faces between them count as "
            "wetted. Fuse them."
        )
    return [body for body, kept in zip(bodies, is_kept, strict=True) if kept], notes
