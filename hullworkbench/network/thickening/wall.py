"""A shell's twin, the rims that join the two, and the measured thickness between them."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError, ToleranceError
from ...nurbs.arrays import Floats, Mask, cross, dot, norm, unit
from ...nurbs.curve import Curve
from ...nurbs.deviation import Deviation
from ...nurbs.mesh import area_vectors
from ...nurbs.patch import Patch
from ...nurbs.skin import Skin, Trimmed
from ...progress import report
from ...units import MM, place, require_positive
from ..closing import plane_of, ruled_between
from ..graph import SMOOTH_JOINT
from ..locating import Locator
from .edges import LONGEST_MITRE, move_edges
from .faces import move_face
from .measuring import Probes, measure
from .strips import drop_strips
from .topology import SIDES, Edge, Face, Shell, read_shell

#: The tolerance, as a share of the thickness, where none is given.
USUAL_TOLERANCE = 0.02
#: The shares of the tolerance that edges and faces are fitted to.
EDGE_SHARE, FACE_SHARE = 0.25, 0.35
#: In thicknesses: how far a sharp corner's trouble reaches.
CORNER_REACH = 10
#: In thicknesses: with a larger error than this, the skin may touch or cross the given faces.
WORST_ERROR = 0.9
#: As a share of the size: how far back from a pointed tip its narrowing is to blame.
TIP_REACH = 0.1
#: As a share of the size: a fitted surface has small wrinkles this near to its corners.
LEAST_REACH = 0.005
REMEDY = "Give a smaller --thickness, or the other --side."
#: The normals round a pointed tip differ by more than this.
POINTED = np.cos(np.radians(20))
#: Faces whose normals are more opposed than this have no mitre of a bearable length.
KNIFE = 2 / LONGEST_MITRE**2 - 1
#: A deck faces upwards within this.
DECK = np.cos(np.radians(25))


@dataclass(frozen=True, eq=False)
class Wall:
    #: The new faces, rims included.
    skin: Skin
    #: Which of the given faces are part of it.
    kept: list[int]
    #: Whether it has no rim, and so encloses a hollow.
    is_hollow: bool
    tolerance: float
    #: How far the thickness is from what was asked.
    error: Deviation
    #: The places beside sharp corners where it is further off than the tolerance.
    corners: Deviation | None


def make_wall(
    faces: list[tuple[Patch, list[Curve]]],
    height: float,
    tolerance: float | None = None,
    open_top: bool = False,
) -> Wall:
    """Each face comes with its edges. The height is positive outwards."""
    require_positive("The thickness", abs(height))
    is_usual = tolerance is None
    tolerance = USUAL_TOLERANCE * abs(height) if tolerance is None else tolerance
    require_positive("The tolerance", tolerance)
    report("Moving the edges", 0)
    shell = read_shell(faces)
    left_off = _deck(shell) if open_top else []
    heights = {face: height for face in shell.faces if face not in left_off}
    locator = Locator([face.patch for face in heights])
    tips = _tips(list(heights))
    _require_room(shell, heights, height, tips, locator.size)
    kept = [index for index, face in enumerate(shell.faces) if face in heights]
    shrunk = drop_strips(shell, heights)
    edges, vertices = move_edges(shell, heights, EDGE_SHARE * tolerance)
    moved = {}
    for done, face in enumerate(heights):
        report("Moving the faces", 0.3 + 0.5 * done / len(heights))
        moved[face] = move_face(face, edges, height, FACE_SHARE * tolerance)
    report("Measuring the thickness", 0.8)
    sharp = vertices[[vertex for edge in _sharp_edges(shell) for vertex in edge.ends]]
    is_corner = partial(_are_near, places=sharp, thickness=abs(height), size=locator.size)
    probes = measure(moved, locator, height, is_corner)
    every = Probes(*map(np.concatenate, zip(*probes.values(), strict=True)))
    error = Deviation(every.points, every.errors)
    # A tolerance that was asked for holds everywhere, and none excuses a wall that is not there.
    allowed = np.where(is_corner(error.points) & is_usual, np.inf, tolerance)
    is_refused = error.distances > allowed.clip(max=WORST_ERROR * abs(height))
    if is_refused.any():
        worst = int((error.distances * is_refused).argmax())
        raise _refusal(probes, every, worst, tips, locator, height, tolerance)
    is_over = error.distances > tolerance
    corners = Deviation(error.points[is_over], error.distances[is_over]) if is_over.any() else None
    error = Deviation(error.points[~is_over], error.distances[~is_over])
    rims = [
        ruled_between(edge.curve, new.curve)
        for edge, new in edges.items()
        if sum(use.face in heights for use in edge.uses) == 1
    ]
    rims += [ruled_between(edge.curve, Curve.line(*vertices[list(edge.ends)])) for edge in shrunk]
    skin = Skin([new.surface for new in moved.values() if not new.loops] + rims, [])
    for face, new in moved.items():
        poles = [edge.poles for loop in new.loops for edge in loop]
        if len(new.loops) == 1 and face.plane and plane_of(np.concatenate(poles), 1e-7):
            skin.flats.append(new.loops[0])
        elif new.loops:
            skin.trimmed.append(Trimmed(new.surface, new.loops))
    return Wall(skin, kept, not rims, tolerance, error, corners)


def _deck(shell: Shell) -> list[Face]:
    """The highest face that looks upwards, and all such that join it."""
    upward = [
        face
        for face in shell.faces
        if face.area[2] > DECK * norm(area_vectors(face.triangles)).sum()
    ]
    deck = sorted(upward, key=lambda face: face.triangles[..., 2].max())[-1:]
    for face in deck:
        beside = (other.face for chain in face.chains for use in chain for other in use.edge.uses)
        deck += [other for other in dict.fromkeys(beside) if other in upward and other not in deck]
    if not deck or len(deck) == len(shell.faces):
        raise InputError("The shape has no deck or lid to leave off, so leave out --open-top.")
    return deck


def _sharp_edges(shell: Shell) -> list[Edge]:
    return [
        edge
        for edge in shell.edges
        if len(edge.uses) == 2
        and dot(*(use.face.normals(use.uv) for use in edge.uses)).min() < SMOOTH_JOINT
    ]


def _are_near(points: Floats, places: Floats, thickness: float, size: float) -> Mask:
    if not len(places):
        return np.zeros(len(points), bool)
    reach = max(CORNER_REACH * thickness, LEAST_REACH * size)
    return cKDTree(places).query(points)[0] < reach


def _require_room(
    shell: Shell, heights: dict[Face, float], height: float, tips: Floats, size: float
) -> None:
    """Refuse at once what is plainly too tight. Beside a sharp edge, the mitre may cut it away."""
    shares = np.linspace(0.001, 0.999, 31)
    grid = np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2)
    found = []
    for face in heights:
        low, high = face.patch.surface.domain
        uv = low + grid * (high - low)
        found.append(_bends(face, uv[face.patch.contains(uv)], height))
    bends, points = map(np.concatenate, zip(*found, strict=True))
    lines = [
        edge.curve.points(np.linspace(edge.at[0], edge.at[-1], 400)) for edge in _sharp_edges(shell)
    ]
    bends = bends * ~_are_near(points, np.reshape(lines, (-1, 3)), abs(height), size)
    if bends.max() * abs(height) > 2:
        raise _at_tip(points[bends.argmax()], tips, size) or _too_tight(bends, points, height)


def _tips(faces: list[Face]) -> Floats:
    """Where a side is drawn together into a point that, unlike a dome's top, has no one normal."""
    tips = []
    for face in (face for face in faces if not face.patch.loops):
        surface = face.patch.surface
        for (axis, end), chain in zip(SIDES, face.chains, strict=True):
            along = np.linspace(surface.domain[0, axis], surface.domain[1, axis], 9)
            uv = np.insert(along[:, None], 1 - axis, surface.domain[end, 1 - axis], axis=1)
            if not chain and ((normals := face.normals(uv)) @ normals.T).min() < POINTED:
                tips.append(surface.points(uv)[0])
    return np.reshape(tips, (-1, 3))


def _at_tip(point: Floats, tips: Floats, size: float, advice: str = "") -> ToleranceError | None:
    if not len(tips) or (gaps := norm(tips - point)).min() > TIP_REACH * size:
        return None
    tip = tips[gaps.argmin()]
    return ToleranceError(
        f"The shape comes to a pointed tip at {place(tip)}, where a skin cannot keep its "
        f"thickness. End the shape in a small flat face instead.{advice}",
        tip,
    )


def _too_tight(bends: Floats, points: Floats, height: float) -> ToleranceError:
    point = points[bends.argmax()]
    return ToleranceError(
        f"The curvature at {place(point)} is too tight for a skin of {MM(abs(height)):g}: "
        f"the radius there is {MM(1 / bends.max()):.3g}. {REMEDY}",
        point,
    )


def _refusal(
    probes: dict[Face, Probes],
    every: Probes,
    worst: int,
    tips: Floats,
    locator: Locator,
    height: float,
    tolerance: float,
) -> ToleranceError:
    ends = np.cumsum([len(own.errors) for own in probes.values()])
    face = list(probes)[int(np.searchsorted(ends, worst, "right"))]
    error, point = every.errors[worst], _on_face(face, every.points[worst], every.feet[worst])
    is_lost = error > WORST_ERROR * abs(height)
    found = [_bends(face, own.feet, height) for face, own in probes.items()]
    bends, points = map(np.concatenate, zip(*found, strict=True))
    is_tight = bends.max() * abs(height) > 1
    advice = f" Or give a larger --tolerance: it is {MM(error).up:.3g} off." * (not is_lost)
    if refusal := _at_tip(point, tips, locator.size, advice):
        return refusal
    # Inside a knife edge the skins do meet, however far in.
    if is_lost and height > 0 and face.patch.loops and len(knife := _knife_points(face)):
        point = knife[norm(knife - point).argmin()]
        return ToleranceError(
            f"A trimmed face ends in a knife edge at {place(point)}, where the skins of the two "
            "sides do not meet. A union or a cut trims faces, so skin each part first, and "
            "then join the skins.",
            point,
        )
    if is_tight:
        return _too_tight(bends, points, height)
    if every.is_narrow[worst]:
        return ToleranceError(
            f"The shape is too narrow at {place(point)} for a skin of {MM(abs(height)):g}: "
            f"the skins of its two sides would pass through each other. {REMEDY}",
            point,
        )
    if is_lost:
        return ToleranceError(
            f"The faces at {place(point)} do not meet once they are moved, so the skin there "
            "would be off by its whole thickness. Blunt that corner, or skin the parts one by one.",
            point,
        )
    return ToleranceError(
        f"The skin at {place(point)} is {MM(error).up:.3g} off its thickness, more than the "
        f"tolerance of {MM(tolerance):.3g}, because the faces there do not meet in one line once "
        "they are moved. Give a larger --tolerance, or a smaller --thickness.",
        point,
    )


def _on_face(face: Face, probe: Floats, foot: Floats) -> Floats:
    """A probe that has failed may lie far from the shape."""
    uv = face.feet(probe[None], foot[None])[0].clip(*face.patch.surface.domain)
    if face.patch.contains(uv)[0]:
        return face.patch.surface.points(uv)[0]
    border = face.patch.surface.points(
        np.vstack([use.uv for chain in face.chains for use in chain])
    )
    return border[norm(border - probe).argmin()]


def _knife_points(face: Face) -> Floats:
    """On the face's edges, where the other face turns right back."""
    found: list[Floats] = [np.empty((0, 3))]
    for use in (use for chain in face.chains for use in chain if len(use.edge.uses) == 2):
        edge = use.edge
        is_knife = dot(*(own.face.normals(own.uv) for own in edge.uses)) < KNIFE
        found.append(edge.curve.points(edge.at)[is_knife])
    return np.concatenate(found)


def _bends(face: Face, feet: Floats, height: float) -> tuple[Floats, Floats]:
    """The greatest curvature towards the skin at each foot, and its point."""
    surface = face.patch.surface
    low, high = surface.domain
    uv = feet.clip(low + 1e-3 * (high - low), high - 1e-3 * (high - low))
    points, du, dv = surface.frames(uv)
    normals = face.outwards * np.sign(height) * unit(cross(du, dv))
    uu, mixed, vv = (dot(term, normals) for term in surface.second_derivatives(uv))
    areas = dot(cross(du, dv), cross(du, dv)) + 1e-300
    mean = (dot(dv, dv) * uu - 2 * dot(du, dv) * mixed + dot(du, du) * vv) / (2 * areas)
    largest = mean + np.sqrt(np.maximum(mean**2 - (uu * vv - mixed**2) / areas, 0))
    return largest, points
