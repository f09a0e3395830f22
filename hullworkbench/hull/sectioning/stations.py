"""Cutting a model into stations, closer together where its shape changes fast."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...errors import InputError
from ...nurbs.arrays import Floats, Mask, norm
from ...nurbs.deviation import Deviation
from ...nurbs.mesh import area_vectors
from ...nurbs.meshing import mesh_patches
from ...nurbs.patch import Patch
from ...nurbs.polyline import (
    arc_lengths,
    evenly,
    nearest_on_segments,
    resample,
    simplify,
    turning_angles,
)
from ...nurbs.surface import Surface
from ...units import metres, rough_metres
from ..offsets import Offsets
from ..stations.knuckles import LARGEST_DRIFT
from .appendages import without_appendages
from .cutting import Cut, Cutter, miss
from .distance import distance_to_triangles, scattered
from .placing import placed

FIRST_STATIONS = 25
#: How often the space between two stations may be halved.
HALVINGS = 4
MOST_CUTS = 120
#: It is halved where straight lines between them miss the model by this many tolerances.
LARGEST_MISS = 5
POINTS_PER_PIECE = 60
#: In tolerances. Sides that differ by more are not the same hull there.
LARGEST_SIDE_DIFFERENCE = 20
#: The offsets are fitted within this many usual tolerances, since faces meet with small steps.
SLACK = 1.5
#: A lesser turn is taken for the joint of two facets.
CORNER = np.radians(18)


@dataclass(frozen=True, eq=False)
class Sections(Offsets):
    """Offsets that were cut from a model, against which a hull can be measured too."""

    #: The corners of its triangles, without appendages.
    model: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    is_half: bool = False

    def deviation(self, side: Surface) -> Deviation:
        """From points spread evenly over a hull's side, and over its mirror image, to the model."""
        mesh = mesh_patches(Patch(side).smooth_pieces(), self.length * 2e-6)
        points = scattered(mesh.corners, 10_000)[0]
        points[::2, 1] *= 1 if self.is_half else -1
        return Deviation(points, distance_to_triangles(points, self.model))


def cut_into_sections(corners: Floats, source: str, up: str | None = None) -> Sections:
    try:
        return _sections(corners[area_vectors(corners).any(axis=1)], source, up)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _sections(corners: Floats, source: str, up: str | None) -> Sections:
    if not len(corners):
        raise InputError("none of its triangles has an area.")
    corners, is_half, notes = placed(corners, up)
    model, left_out = without_appendages(corners)
    cutter = Cutter(model)
    (first, has_stern), (last, has_bow) = cutter.end_station(1), cutter.end_station(-1)
    stations = _stations(cutter, first, last)
    profile = cutter.profile(stations)
    ends: list[Floats] = [np.empty((0, 3))]
    for x, inwards, has_transom in ((first, 1, has_stern), (last, -1, has_bow)):
        if has_transom:
            profile = profile[inwards * (profile[:, 0] - x) > cutter.grain]
            ends.append(cutter.transom_edge(x, stations[x], inwards))
    taken = [(x, *_taken(piece, cutter.grain)) for x, cut in stations.items() for piece in cut]
    if not is_half:
        other = Cutter(model * [1, -1, 1])
        taken = [
            (x, _with_other_side(piece, other.cut(x), cutter.grain), c) for x, piece, c in taken
        ]
    points = np.concatenate([np.insert(piece, 0, x, axis=1) for x, piece, _ in taken])
    return Sections(
        points,
        profile,
        knuckles=_long_knuckles(taken),
        rounding=max(_faceting(stations), SLACK * cutter.grain),
        source=source,
        notes=(*notes, *left_out, *_notes(cutter, stations)),
        ends=np.concatenate(ends),
        model=model,
        is_half=is_half,
    )


def _stations(cutter: Cutter, first: float, last: float) -> dict[float, Cut]:
    found = {x: cutter.cut(x) for x in np.linspace(first, last, FIRST_STATIONS).tolist()}
    if sum(map(bool, found.values())) < 0.9 * FIRST_STATIONS or not (found[first] and found[last]):
        raise InputError("the model does not have one skin along its length, as a hull has.")
    spaces = list(pairwise(found))
    for _ in range(HALVINGS):
        middles = {(aft + fore) / 2: (aft, fore) for aft, fore in spaces}
        cuts = {x: cutter.cut(x) for x in middles}
        misses = {x: miss(found[aft], found[fore], cuts[x]) for x, (aft, fore) in middles.items()}
        worst = sorted(misses, key=misses.__getitem__, reverse=True)[: MOST_CUTS - len(found)]
        needed = [x for x in worst if misses[x] > LARGEST_MISS * cutter.grain]
        found |= {x: cuts[x] for x in needed}
        spaces = [half for x in needed for half in ((middles[x][0], x), (x, middles[x][1]))]
    return {x: found[x] for x in sorted(found) if found[x]}


def _taken(piece: Floats, grain: float) -> tuple[Floats, Mask]:
    """Points by length and by bend, and which of them are corners."""
    lengths = arc_lengths(piece)
    girth = lengths[-1]
    # Turns are taken over a short stretch, so that a step between two faces is no corner.
    reach = max(girth / 300, 4 * grain)
    vertices = lengths[simplify(piece, grain)]
    vertices = vertices[(vertices > 2 * reach) & (vertices < girth - 2 * reach)]
    turns, wider = (
        turning_angles(resample(piece, np.add.outer(vertices, [-step, 0, step]).ravel()))[1:-1:3]
        for step in (reach, 4 * reach)
    )
    is_corner = (turns > CORNER) & (turns > 0.7 * wider)
    corners: list[float] = []
    for at in vertices[is_corner][np.argsort(-turns[is_corner])]:
        corners += [at] * all(abs(at - other) > 4 * reach for other in corners)
    count = int(np.clip(girth / (40 * grain), 8, POINTS_PER_PIECE))
    even = np.linspace(0, girth, 200)
    bend = gaussian_filter1d(np.minimum(turning_angles(evenly(piece, 200)), CORNER), 4)
    share = even / girth + np.cumsum(bend) / max(bend.sum(), 1)
    at = np.interp(np.linspace(share[0], share[-1], count), share, even)
    fixed = np.array([0, *corners, girth])
    at = np.union1d(at[np.abs(at[:, None] - fixed).min(axis=1) > girth / count / 4], fixed)
    # A loop ends where it starts.
    at = at[:-1] if (piece[0] == piece[-1]).all() else at
    return resample(piece, at), np.isin(at, corners)


def _with_other_side(points: Floats, cut: Cut, grain: float) -> Floats:
    """The two sides of a mesh have facets of their own, and the hull lies between them."""
    if not cut:
        return points
    starts, ends = (
        np.concatenate([piece[part] for piece in cut]) for part in (np.s_[:-1], np.s_[1:])
    )
    steps = nearest_on_segments(points[:, None], starts, ends) - points[:, None]
    step = steps[np.arange(len(points)), norm(steps).argmin(axis=1)]
    is_moved = (norm(step) < LARGEST_SIDE_DIFFERENCE * grain) & (points[:, 0] > 0)
    return points + step / 2 * is_moved[:, None]


def _long_knuckles(taken: list[tuple[float, Floats, Mask]]) -> Floats:
    """A marked knuckle has to be kept sharp, so short ones are left for the fit to judge."""
    chains: list[list[Floats]] = []
    growing: list[tuple[float, list[Floats]]] = []
    uppermost = {x: (piece, is_corner) for x, piece, is_corner in taken}
    for x, (piece, is_corner) in uppermost.items():
        lengths, before, growing = arc_lengths(piece), growing, []
        for share, point in zip(lengths[is_corner] / lengths[-1], piece[is_corner], strict=True):
            drifts = [abs(share - known) for known, _ in before]
            if min(drifts, default=1) < LARGEST_DRIFT:
                chain = before.pop(int(np.argmin(drifts)))[1]
            else:
                chains.append(chain := [])
            chain.append(np.append(x, point))
            growing.append((share, chain))
    return np.reshape(
        [p for chain in chains if len(chain) > len(uppermost) / 2 for p in chain], (-1, 3)
    )


def _faceting(stations: dict[float, Cut]) -> float:
    """How far flat facets lie from the smooth hull that they stand for."""
    sags = [np.zeros(1)]
    for piece in (piece for cut in stations.values() for piece in cut):
        turns, lengths = turning_angles(piece)[1:-1], norm(np.diff(piece, axis=0))
        sags.append((turns * np.minimum(lengths[1:], lengths[:-1]) / 8)[turns < CORNER])
    return float(np.percentile(np.concatenate(sags), 95))


def _notes(cutter: Cutter, stations: dict[float, Cut]) -> list[str]:
    def worst(sizes: dict[float, float], sentence: str) -> list[str]:
        size, x = max((sizes.get(x, 0), x) for x in stations)
        return [sentence.format(metres(size), rough_metres(x))] * bool(size > 4 * cutter.grain)

    holes = "The model has holes, up to {} wide near x = {}. They are bridged."
    deck = "The deck is made flat across. What stands above its edge, {} near x = {}, is left out."
    return worst(cutter.gaps, holes) + worst(cutter.above_deck, deck)
