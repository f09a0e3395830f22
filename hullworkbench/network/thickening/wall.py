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
from .topology import Face, Shell, read_shell

#: The tolerance, as a share of the thickness, where none is given.
USUAL_TOLERANCE = 0.02
#: The shares of the tolerance that edges and faces are fitted to.
EDGE_SHARE, FACE_SHARE = 0.25, 0.35
#: In thicknesses: how far a sharp corner's trouble reaches, and how large it may be.
CORNER_REACH, WORST_CORNER = 10, 0.9
#: As a share of the size: a fitted surface has small wrinkles this near to its corners.
LEAST_REACH = 0.005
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
    edges, vertices = move_edges(shell, heights, EDGE_SHARE * tolerance)
    moved = {}
    for done, face in enumerate(heights):
        report("Moving the faces", 0.3 + 0.5 * done / len(heights))
        moved[face] = move_face(face, edges, height, FACE_SHARE * tolerance)
    report("Measuring the thickness", 0.8)
    error, is_narrow = _measured(moved, locator, height)
    # A tolerance that was asked for holds everywhere.
    is_spared = _at_corners(shell, vertices, error.points, abs(height)) & is_usual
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
    skin = Skin([new.surface for new in moved.values() if not new.loops] + rims, [])
    for face, new in moved.items():
        poles = [edge.poles for loop in new.loops for edge in loop]
        if len(new.loops) == 1 and face.plane and plane_of(np.concatenate(poles), 1e-7):
            skin.flats.append(new.loops[0])
        elif new.loops:
            skin.trimmed.append(Trimmed(new.surface, new.loops))
    kept = [index for index, face in enumerate(shell.faces) if face in heights]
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


def _at_corners(shell: Shell, moved: Floats, points: Floats, thickness: float) -> Mask:
    """Where three or more faces meet at an angle, their skins need not meet in one point."""
    sharp = sorted(
        {
            vertex
            for edge in shell.edges
            if len(edge.uses) == 2
            and dot(*(use.face.normals(use.uv) for use in edge.uses)).min() < SMOOTH_JOINT
            for vertex in edge.ends
        }
    )
    if not sharp:
        return np.zeros(len(points), bool)
    reach = max(CORNER_REACH * thickness, LEAST_REACH * np.ptp(points, axis=0).max())
    return cKDTree(moved[sharp]).query(points)[0] < reach


def _refusal(
    moved: dict[Face, MovedFace],
    point: Floats,
    error: float,
    is_narrow: bool,
    height: float,
    tolerance: float,
) -> ToleranceError:
    radius, tightest = min(
        (_tightest(face, new.feet.reshape(-1, 2), height) for face, new in moved.items()),
        key=lambda pair: pair[0],
    )
    remedy = "Give a smaller --thickness, or the other --side."
    if radius < abs(height):
        return ToleranceError(
            f"The curvature at {place(tightest)} is too tight for a skin of {abs(height):g} mm: "
            f"the radius there is {radius:.3g} mm. {remedy}",
            tightest,
        )
    if is_narrow:
        return ToleranceError(
            f"The shape is too narrow at {place(point)} for a skin of {abs(height):g} mm: "
            f"the skins of its two sides would pass through each other. {remedy}",
            point,
        )
    return ToleranceError(
        f"The skin at {place(point)} is {error:.3g} mm off its thickness, more than the "
        f"tolerance of {tolerance:.3g} mm, because the faces there do not meet in one line once "
        "they are moved. Give a larger --tolerance, or a smaller --thickness.",
        point,
    )


def _tightest(face: Face, feet: Floats, height: float) -> tuple[float, Floats]:
    """The least radius of curvature on the side of the skin, and where."""
    surface = face.patch.surface
    low, high = surface.domain
    uv = feet.clip(low + 1e-3 * (high - low), high - 1e-3 * (high - low))
    points, du, dv = surface.frames(uv)
    normals = face.outwards * np.sign(height) * unit(cross(du, dv))
    uu, mixed, vv = (dot(term, normals) for term in surface.second_derivatives(uv))
    areas = dot(cross(du, dv), cross(du, dv)) + 1e-300
    mean = (dot(dv, dv) * uu - 2 * dot(du, dv) * mixed + dot(du, du) * vv) / (2 * areas)
    largest = mean + np.sqrt(np.maximum(mean**2 - (uu * vv - mixed**2) / areas, 0))
    return 1 / max(float(largest.max()), 1e-30), points[largest.argmax()]
