"""The feather edge of an upright last: where its bottom turns most sharply into its sides."""

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, cross, expand, norm, unit
from ...nurbs.polyline import evenly
from ...nurbs.slicing import slices
from ...progress import report
from ...units import place

STATIONS = 240
#: As shares of the length: how far from its last place the edge is sought, round by round, and
#: how far to either side of it the corner is judged.
REACHES, ARM = (0.06, 0.04, 0.025, 0.02), 0.022
#: As a share of the length: the step of the points on a section.
STEP = 6e-4
#: As a share of the length: a corner is the middle of what stands out to within about this.
SOFTNESS = 3e-3
#: A crease turns within this share of the length: not at all at the first angle, and surely at
#: the second.
CREASE, CREASE_TURNS = 5e-3, np.radians([25, 50])


def feather_points(corners: Floats) -> Floats:
    """Anticlockwise from above, each on its own section across the edge."""
    length = float(np.ptp(corners[..., 0]))
    loop = _first_guess(corners, length)
    low, high = corners.min(axis=1), corners.max(axis=1)
    middles, radii = (low + high) / 2, norm(high - low) / 2
    line = cKDTree(_evened(loop, 0))
    near = np.flatnonzero(line.query(middles, eps=0.1)[0] < 2 * REACHES[0] * length + radii)
    # Large triangles would make every search wide, so they are always tried.
    is_large = radii[near] > 0.02 * length
    large, near = near[is_large], near[~is_large]
    tree, widest = cKDTree(middles[near], balanced_tree=False), radii[near].max(initial=0)
    for done, reach in enumerate(np.multiply(REACHES, length)):
        report("Finding the feather edge", done / len(REACHES))
        loop = _evened(loop, 2.0)
        found = []
        for point, frame in zip(loop, _frames(loop), strict=True):
            wide = reach + 1.3 * ARM * length
            around = np.append(near[tree.query_ball_point(point, wide + widest)], large).astype(int)
            around = around[np.abs((middles[around] - point) @ frame[:, 2]) <= radii[around]]
            section = _section((corners[around] - point) @ frame, STEP * length, wide)
            if (norm(section) < reach).sum() < 3:
                raise InputError(
                    f"No feather edge is found near {place(point)}, as the last stands upright. "
                    "Close the scan there, or say which way is up (--up).",
                    point,
                )
            found.append(point + frame[:, :2] @ _corner(section, reach, length, done > 0))
        loop = np.array(found)
    return loop


def _first_guess(corners: Floats, length: float) -> Floats:
    """On each section across the last, the points that are furthest down and out."""
    xs = corners[..., 0].min() + length * np.linspace(0.04, 0.96, 36)
    sections = [own.reshape(-1, 3) for own in slices(corners, 0, xs)]
    if not all(map(len, sections)):
        raise InputError("The last is in several pieces. Give one last, and nothing else.")
    floor = gaussian_filter1d([own[:, 2].min() for own in sections], 1, mode="nearest")
    leans = 1 / np.hypot(1, np.gradient(floor, xs))
    sides = [
        [own[(own @ [0, side, -lean]).argmax()] for own, lean in zip(sections, leans, strict=True)]
        for side in (-1, 1)
    ]
    return np.vstack([sides[0], sides[1][::-1]])


def _evened(loop: Floats, blur: float) -> Floats:
    loop = evenly(np.vstack([loop, loop[:1]]), STATIONS + 1)[:-1]
    return gaussian_filter1d(loop, blur, axis=0, mode="wrap") if blur else loop


def _frames(loop: Floats) -> Floats:
    """At each point, the ways outwards, up from the bottom, and along the edge, as columns."""
    along = unit(np.roll(loop, -2, axis=0) - np.roll(loop, 2, axis=0))
    x, z = loop[:, 0], loop[:, 2]
    slopes = np.polynomial.Chebyshev.fit(x, z, 7).deriv()(x.clip(*np.percentile(x, [15, 85])))
    outwards = unit(cross(along, np.column_stack([-slopes, 0 * x, x**0])))
    return np.stack([outwards, cross(outwards, along), along], axis=-1)


def _section(corners: Floats, step: float, radius: float) -> Floats:
    """Close points of the cut through z = 0, near the origin."""
    segments = slices(corners, 2, np.zeros(1))[0][..., :2]
    counts = (norm(segments[:, 1] - segments[:, 0]) / step).astype(int) + 1
    owners, ranks = expand(counts)
    starts, stops = segments[owners].swapaxes(0, 1)
    points = starts + (stops - starts) * ((ranks + 0.5) / counts[owners])[:, None]
    return points[norm(points) < radius]


def _corner(section: Floats, reach: float, length: float, may_turn: bool) -> Floats:
    """The point that stands furthest out from the chord across the corner."""
    near, way = section[norm(section) < reach], unit(np.array([1.0, -1]))
    for _ in range(3 if may_turn else 1):
        heights, asides = near @ way, near @ [-way[1], way[0]]
        # A soft choice, or on a rounded edge the facets and the noise of a scan would make it.
        weights = np.exp((heights - heights.max()) / (SOFTNESS * length))
        off = (asides - weights @ asides / weights.sum()) / (STEP * length)
        scores = (heights - heights.max()) / (SOFTNESS * length) - off**2
        weights = np.exp(scores - scores.max())
        corner = weights @ near / weights.sum()
        arms = section[np.abs(norm(section - corner) / (ARM * length) - 1) < 0.2] - corner
        is_above = arms @ [-way[1], way[0]] > 0
        if is_above.all() or not is_above.any():
            break
        chord = unit(arms[is_above].mean(axis=0)) - unit(arms[~is_above].mean(axis=0))
        # It may turn halfway to straight down or straight out, and so not wander off the edge.
        angle = np.clip(np.arctan2(-chord[0], chord[1]), -3 * np.pi / 8, -np.pi / 8)
        way = np.array([np.cos(angle), np.sin(angle)])
    return _sharpened(section, corner, way, CREASE * length)


def _sharpened(section: Floats, corner: Floats, way: Floats, size: float) -> Floats:
    """The softer a corner is chosen, the further it slips off a true crease. This moves it back."""
    near = section[norm(section - corner) < 1.5 * size]
    if not len(near):
        return corner
    tip = near[(near @ way).argmax()]
    arms = section[np.abs(norm(section - tip) / size - 1) < 0.25] - tip
    is_above = arms @ [-way[1], way[0]] > 0
    if is_above.all() or not is_above.any():
        return corner
    turn = np.arccos(
        -unit(arms[is_above].mean(axis=0)) @ unit(arms[~is_above].mean(axis=0)) * 0.999
    )
    return corner + (tip - corner) * np.interp(turn, CREASE_TURNS, [0, 1])
