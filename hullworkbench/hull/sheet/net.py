"""The offsets with guide points between them, as one net of points over the half hull."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...nurbs.arrays import Floats, Ints, Mask, expand, norm, unit
from ...nurbs.interpolation import points_between
from ...nurbs.polyline import arc_lengths, turning_angles
from ..stations.convexity import without_s_bends
from ..stations.knuckles import Knuckle, corners
from ..stations.pieces import Piece, Trust
from .outline import Border, Outline

#: Amidships, a hull bends far less along its length than round its girth, so x counts for less.
SQUEEZE = 0.25
#: Within about this many girths of an end, it bends as much either way.
END_ZONE = 0.25
GUIDES_PER_GIRTH = 40
#: A stem has as many knots as the longest station, so its guides must be this much closer than
#: a keel's, or it would bulge between them.
STEM_GUIDES = 10
#: In guides: a spline has no room for an S-bend on a station whose steps are all shorter.
LONG_STEP = 3
#: Two offsets this much closer to each other than to their neighbours stand for one.
TWINS = 0.25
PROFILE_CORNER = np.radians(30)


@dataclass(frozen=True, eq=False)
class Net:
    """The outline's loop comes first among the points; the inner points of the stations follow."""

    points: Floats
    trust: Ints
    #: For each point of the loop, the kind of the step to the next, and whether it is a corner.
    borders: Ints
    is_corner: Mask
    #: The points of each piece, from its keel up, and of each knuckle, in order of x.
    sections: list[Ints]
    knuckles: list[Ints]
    girth: float
    #: The heights that all stations share, if they do.
    waterlines: Floats | None

    @cached_property
    def squeezed(self) -> Floats:
        """The points in girths, with x shortened away from the ends."""
        x, y, z = self.points.T / self.girth
        aft, fore = x - x.min(), x.max() - x
        near_ends = END_ZONE * (np.exp(-fore / END_ZONE) - np.exp(-aft / END_ZONE))
        return np.column_stack([SQUEEZE * aft + (1 - SQUEEZE) * near_ends, y, z])


def weave(
    outline: Outline,
    columns: list[list[Piece]],
    knuckles: list[Knuckle],
    flat: set[Piece],
    waterlines: Floats | None,
) -> Net:
    """The `flat` pieces start at their second point, on the edge of the flat of bottom."""
    pieces = [piece for column in columns for piece in column]
    girth = max(float(arc_lengths(piece.points)[-1]) for piece in pieces)
    filled = {piece: _fill_piece(piece, knuckles) for piece in pieces}
    for piece in flat:
        section, section_trust, given = filled[piece]
        filled[piece] = section[given[1] :], section_trust[given[1] :], given - given[1]
    knuckles = [
        {piece: index for piece, index in knuckle.items() if index > 1 or piece not in flat}
        for knuckle in knuckles
    ]
    knuckles = [knuckle for knuckle in knuckles if len(knuckle) > 1]
    loop, loop_trust, borders, is_corner, places = _fill_outline(outline, filled, girth)
    place = {(end.piece, end.is_top): places[i] for i, end in enumerate(outline.ends) if end}
    points, trust, sections = [loop], [loop_trust], {}
    for piece, (section, section_trust, _) in filled.items():
        keel, top = place[piece, False], place[piece, True]
        inner = np.arange(1, len(section) - 1)
        if borders[keel] == Border.CAP and (keel + len(inner) + 1) % len(loop) == top:
            inner = keel + inner
        elif borders[top] == Border.CAP and (top + len(inner) + 1) % len(loop) == keel:
            inner = top + inner[::-1]
        else:
            inner += sum(map(len, points)) - 1
            points.append(section[1:-1])
            trust.append(section_trust[1:-1])
        sections[piece] = np.concatenate([[keel], inner, [top]])
    chains = [
        np.array([sections[piece][filled[piece][2][index]] for piece, index in knuckle.items()])
        for knuckle in knuckles
    ]
    return Net(
        np.concatenate(points),
        np.concatenate(trust),
        borders,
        is_corner,
        list(sections.values()),
        chains,
        girth,
        waterlines,
    )


def _fill(points: Floats, trust: Ints, counts: Ints, sharp: Mask) -> tuple[Floats, Ints, Ints]:
    """Points and their trust with the guides among them, and where the given ones went."""
    if (counts == 1).all():
        return points.copy(), trust.copy(), np.arange(len(points))
    step, rank = expand(counts)
    between = np.maximum(np.maximum(trust[:-1], trust[1:]), Trust.BETWEEN_OFFSETS)
    filled_trust = np.append(np.where(rank == 0, trust[step], between[step]), trust[-1])
    return points_between(points, counts, sharp), filled_trust, np.append(0, np.cumsum(counts))


def _fill_piece(piece: Piece, knuckles: list[Knuckle]) -> tuple[Floats, Ints, Ints]:
    steps = norm(np.diff(piece.points, axis=0))
    counts = np.ceil(steps / steps.sum() * GUIDES_PER_GIRTH).astype(int)
    sharp = np.zeros(len(piece.points), bool)
    sharp[[knuckle[piece] for knuckle in knuckles if piece in knuckle]] = True
    # A guess at a keel just below the first offset says nothing of the station's direction.
    if len(steps) > 2 and piece.trust[0] >= Trust.ON_PROFILE and steps[0] < TWINS * steps[1]:
        sharp[1] = True
    filled, trust, given = _fill(_in_line(piece.points, sharp), piece.trust, counts, sharp)
    if counts.max() >= LONG_STEP:
        filled = without_s_bends(filled, given, sharp)
    filled[given] = piece.points
    return filled, trust, given


def _in_line(points: Floats, sharp: Mask) -> Floats:
    """Where a buttock and a waterline give nearly one point, their direction is only rounding."""
    steps, points = norm(np.diff(points, axis=0)), points.copy()
    is_twin = steps[1:-1] < np.minimum(TWINS * np.minimum(steps[:-2], steps[2:]), steps.sum() / 50)
    for first in np.flatnonzero(is_twin & ~sharp[1:-2] & ~sharp[2:-1]) + 1:
        before, one, other, after = points[first - 1 : first + 3]
        half = unit(unit(one - before) + unit(after - other)) * steps[first] / 2
        points[first : first + 2] = (one + other) / 2 + [-half, half]
    return points


def _profile_corners(vertices: Floats, trust: Ints) -> Mask:
    """Lone sharp turns, and those at the ends of a long straight, such as the face of a boss."""
    turn = turning_angles(vertices)
    steps = np.pad(norm(np.diff(vertices, axis=0)), 1, mode="edge")
    uneven = np.maximum(steps[:-1], steps[1:]) > 2 * np.minimum(steps[:-1], steps[1:])
    beside = np.pad(np.where(trust == Trust.OFFSET, turn, np.pi), 1, constant_values=np.pi)
    ends_straight = uneven | (np.minimum(beside[:-2], beside[2:]) < PROFILE_CORNER / 10)
    lone = corners(vertices) & (turn > PROFILE_CORNER)
    joins_straights = np.maximum(beside[:-2], beside[2:]) < turn / 100
    lone |= joins_straights & (turn > PROFILE_CORNER / 6)
    return lone | (ends_straight & (turn > 2 * PROFILE_CORNER))


def _sure_on_straights(vertices: Floats, trust: Ints, sharp: Mask) -> Ints:
    """It is no guess where a station crosses a straight stem. A level keel is held by bounds."""
    turn = np.pad(turning_angles(vertices) * ~sharp, 1)
    is_straight = np.maximum(turn[:-2], turn[2:]) < PROFILE_CORNER / 30
    is_sure = is_straight & (trust == Trust.ON_PROFILE) & (vertices[:, 2] > vertices[:, 2].min())
    return np.where(is_sure, Trust.BETWEEN_OFFSETS, trust)


def _fill_outline(
    outline: Outline, filled: dict[Piece, tuple[Floats, Ints, Ints]], girth: float
) -> tuple[Floats, Ints, Ints, Mask, Ints]:
    size = len(outline.points)
    steps = norm(np.roll(outline.points, -1, axis=0) - outline.points)
    changes = (outline.borders != np.roll(outline.borders, 1)) | (np.roll(steps, 1) == 0)
    changes |= steps == 0
    # The loop is taken from one change of kind to the next; a body with no deck has none.
    starts = np.flatnonzero(changes) if changes.any() else np.array([0])
    points: list[Floats] = []
    trust, borders, is_corner = [], [], []
    places = np.zeros(size, int)
    for first, last in pairwise([*starts, starts[0] + size]):
        taken = np.arange(first, last + 1) % size
        end = outline.ends[taken[0]]
        if steps[taken[0]] == 0:
            places[taken[0]] = sum(map(len, points))
            continue
        if outline.borders[taken[0]] == Border.CAP and end:
            run, run_trust, _ = filled[end.piece]
            run, run_trust = run[:: end.heading], run_trust[:: end.heading]
            given, sharp = np.array([0, len(run) - 1]), np.zeros(2, bool)
        else:
            vertices = outline.points[taken]
            sharp = _profile_corners(vertices, outline.trust[taken])
            if outline.borders[taken[0]] == Border.DECK:
                sharp |= turning_angles(vertices[:, ::2]) > PROFILE_CORNER
            sharp &= outline.borders[taken[0]] != Border.STEP
            rise = STEM_GUIDES if outline.borders[taken[0]] == Border.CENTRELINE else 1
            spans = norm(np.diff(vertices * [SQUEEZE, 1, rise], axis=0))
            counts = np.ceil(spans / girth * GUIDES_PER_GIRTH / 2).astype(int)
            known = _sure_on_straights(vertices, outline.trust[taken], sharp)
            run, run_trust, given = _fill(vertices, known, counts, sharp)
            if outline.borders[taken[0]] in (Border.DECK, Border.BOTTOM):
                run_trust[run_trust > Trust.OFFSET] = Trust.ESTIMATED
        places[taken[:-1]] = sum(map(len, points)) + given[:-1]
        marked = np.zeros(len(run), bool)
        marked[given[sharp]], marked[0] = True, changes.any()
        points.append(run[:-1])
        trust.append(run_trust[:-1])
        is_corner.append(marked[:-1])
        borders.append(np.full(len(run) - 1, outline.borders[taken[0]]))
    loop = np.concatenate(points)
    joined = np.concatenate(trust), np.concatenate(borders), np.concatenate(is_corner)
    return loop, *joined, places % len(loop)
