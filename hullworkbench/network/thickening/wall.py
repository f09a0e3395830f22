"""A shell's twin, the rims that join the two, and the measured thickness between them."""

from dataclasses import dataclass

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
from ...units import place, require_positive
from ..closing import plane_of, ruled_between
from ..graph import SMOOTH_JOINT
from ..locating import Locator
from .edges import LONGEST_MITRE, move_edges
from .faces import MovedFace, move_face
from .strips import drop_strips
from .topology import Edge, Face, Shell, read_shell

#: The tolerance, as a share of the thickness, where none is given.
USUAL_TOLERANCE = 0.02
#: The shares of the tolerance that edges and faces are fitted to.
EDGE_SHARE, FACE_SHARE = 0.25, 0.35
#: In thicknesses: how far a sharp corner's trouble reaches, and how large it may be.
CORNER_REACH, WORST_CORNER = 10, 0.9
#: As a share of the size: a fitted surface has small wrinkles this near to its corners.
LEAST_REACH = 0.005
REMEDY = "Give a smaller --thickness, or the other --side."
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
    _require_room(shell, heights, height)
    locator = Locator([face.patch for face in heights])
    kept = [index for index, face in enumerate(shell.faces) if face in heights]
    shrunk = drop_strips(shell, heights)
    edges, vertices = move_edges(shell, heights, EDGE_SHARE * tolerance)
    moved = {}
    for done, face in enumerate(heights):
        report("Moving the faces", 0.3 + 0.5 * done / len(heights))
        moved[face] = move_face(face, edges, height, FACE_SHARE * tolerance)
    report("Measuring the thickness", 0.8)
    error, is_narrow = _measured(moved, locator, height)
    # A tolerance that was asked for holds everywhere.
    sharp = vertices[[vertex for edge in _sharp_edges(shell) for vertex in edge.ends]]
    is_spared = _are_near(error.points, sharp, abs(height)) & is_usual
    is_spared &= error.distances < WORST_CORNER * abs(height)
    if (error.distances[~is_spared] > tolerance).any():
        worst = int((error.distances * ~is_spared).argmax())
        raise _refusal(
            moved, error.points[worst], error.distances[worst], is_narrow[worst], height, tolerance
        )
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


def _measured(
    moved: dict[Face, MovedFace], locator: Locator, height: float
) -> tuple[Deviation, Mask]:
    """Each probe must be at the height over its own face, and no nearer to any other.

    Also gives the probes that fail by the second.
    """
    probes = np.concatenate([new.probes.reshape(-1, 3) for new in moved.values()])
    errors, is_beyond = [], []
    for face, new in moved.items():
        uv, heights, _ = face.feet(new.probes.reshape(-1, 3), new.feet.reshape(-1, 2))
        errors.append(np.abs(heights - height))
        is_beyond.append((uv != uv.clip(*face.patch.surface.domain)).any(axis=1))
    feet = locator(probes, 1, 1e-7)
    shortfalls = (abs(height) - feet.distances) * feet.is_inside
    # Past the end of its face, a probe is on a mitre, which need only keep its distance.
    is_mitre = np.concatenate(is_beyond) & (feet.distances < 2 * LONGEST_MITRE * abs(height))
    own = np.concatenate(errors) * ~is_mitre
    return Deviation(probes, np.maximum(own, shortfalls)), shortfalls > 2 * own


def _sharp_edges(shell: Shell) -> list[Edge]:
    return [
        edge
        for edge in shell.edges
        if len(edge.uses) == 2
        and dot(*(use.face.normals(use.uv) for use in edge.uses)).min() < SMOOTH_JOINT
    ]


def _are_near(points: Floats, places: Floats, thickness: float) -> Mask:
    if not len(places):
        return np.zeros(len(points), bool)
    reach = max(CORNER_REACH * thickness, LEAST_REACH * np.ptp(points, axis=0).max())
    return cKDTree(places).query(points)[0] < reach


def _require_room(shell: Shell, heights: dict[Face, float], height: float) -> None:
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
    bends = bends * ~_are_near(points, np.reshape(lines, (-1, 3)), abs(height))
    if bends.max() * abs(height) > 2:
        raise _too_tight(bends, points, height)


def _too_tight(bends: Floats, points: Floats, height: float) -> ToleranceError:
    point = points[bends.argmax()]
    return ToleranceError(
        f"The curvature at {place(point)} is too tight for a skin of {abs(height):g} mm: "
        f"the radius there is {1 / bends.max():.3g} mm. {REMEDY}",
        point,
    )


def _refusal(
    moved: dict[Face, MovedFace],
    point: Floats,
    error: float,
    is_narrow: bool,
    height: float,
    tolerance: float,
) -> ToleranceError:
    found = [_bends(face, new.feet.reshape(-1, 2), height) for face, new in moved.items()]
    bends, points = map(np.concatenate, zip(*found, strict=True))
    if bends.max() * abs(height) > 1:
        return _too_tight(bends, points, height)
    if is_narrow:
        return ToleranceError(
            f"The shape is too narrow at {place(point)} for a skin of {abs(height):g} mm: "
            f"the skins of its two sides would pass through each other. {REMEDY}",
            point,
        )
    return ToleranceError(
        f"The skin at {place(point)} is {error:.3g} mm off its thickness, more than the "
        f"tolerance of {tolerance:.3g} mm, because the faces there do not meet in one line once "
        "they are moved. Give a larger --tolerance, or a smaller --thickness.",
        point,
    )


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
