"""How far a skin is from its thickness: on a grid, and then by a search round the worst places."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter

from ...nurbs.arrays import Floats, Mask, norm
from ..locating import Locator
from .edges import LONGEST_MITRE
from .faces import MovedFace
from .topology import Face

#: How many peaks are climbed, beside corners and again away from them, and in how many steps.
PEAKS, STEPS = 60, 5
AROUND = np.array([(u, v) for u in (0, -1, 1) for v in (0, -1, 1)])


class Probes(NamedTuple):
    points: Floats
    errors: Floats
    #: Whether the error is that another face is too near.
    is_narrow: Mask
    #: Roughly where on its old face each belongs.
    feet: Floats


def measure(
    moved: dict[Face, MovedFace],
    locator: Locator,
    height: float,
    is_corner: Callable[[Floats], Mask],
) -> dict[Face, Probes]:
    found, peaks = {}, []
    for index, (face, new) in enumerate(moved.items()):
        points, feet = new.surface.grid_frames(*new.lines)[0], new.feet
        is_held = new.holds(feet.reshape(-1, 2)).reshape(feet.shape[:2])
        probes = _probed(
            face,
            np.concatenate([points[is_held], *new.borders]),
            np.concatenate([feet[is_held], *new.outlines]),
            locator,
            height,
        )
        errors = np.zeros(is_held.shape)
        errors[is_held] = probes.errors[: is_held.sum()]
        is_peak = is_held & (errors == maximum_filter(errors, 3))
        owners = np.full(is_peak.sum(), index)
        peaks.append((owners, np.argwhere(is_peak), errors[is_peak], points[is_peak]))
        found[face] = [probes]
    owners, nodes, errors, points = map(np.concatenate, zip(*peaks, strict=True))
    # A corner's large errors must not draw the search away from the rest.
    order = np.argsort(-errors)
    is_near = is_corner(points[order])
    chosen = np.append(order[is_near][:PEAKS], order[~is_near][:PEAKS])
    for index, (face, new) in enumerate(moved.items()):
        if len(own := chosen[owners[chosen] == index]):
            found[face] += _climbed(face, new, nodes[own], locator, height)
    return {
        face: Probes(*map(np.concatenate, zip(*own, strict=True))) for face, own in found.items()
    }


def _climbed(
    face: Face, new: MovedFace, nodes: Floats, locator: Locator, height: float
) -> list[Probes]:
    """From nodes of the grid towards the greatest error, by ever shorter steps."""
    found = []
    for step in 0.5 ** np.arange(1, STEPS + 1):
        tried = nodes[:, None] + step * AROUND
        uv = np.column_stack(
            [
                np.interp(tried[..., axis].ravel(), np.arange(len(line)), line)
                for axis, line in enumerate(new.lines)
            ]
        )
        feet = new.feet_at(uv)
        is_held = new.holds(feet)
        probes = _probed(face, new.surface.points(uv), feet, locator, height)
        best = (probes.errors * is_held).reshape(len(nodes), -1).argmax(axis=1)
        nodes = tried[np.arange(len(nodes)), best]
        found.append(probes._replace(errors=probes.errors * is_held))
    return found


def _probed(face: Face, points: Floats, feet: Floats, locator: Locator, height: float) -> Probes:
    """Each probe must be at the height over its own face, and no nearer to any other."""
    uv, heights, _ = face.feet(points, feet)
    nearest = locator(points, 1, 1e-7)
    shortfalls = (abs(height) - nearest.distances) * nearest.is_inside
    # Past the end of its face, a probe is on a mitre, which need only keep its distance.
    within = uv.clip(*face.patch.surface.domain)
    # The locator's one seed can stall on a knife edge, so the probe's own foot counts too.
    reaches = np.minimum(nearest.distances, norm(face.patch.surface.points(within) - points))
    is_mitre = (uv != within).any(axis=1) & (reaches < 2 * LONGEST_MITRE * abs(height))
    own = np.abs(heights - height) * ~is_mitre
    return Probes(points, np.maximum(own, shortfalls), shortfalls > 2 * own, feet)
