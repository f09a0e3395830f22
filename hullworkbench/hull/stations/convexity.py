"""Where the offsets of a station are straight or convex, and a line through them that is too."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BPoly
from scipy.spatial import ConvexHull

from ...nurbs.arrays import Floats, Ints, Mask
from ...nurbs.interpolation import restrained_spline
from ...nurbs.polyline import arc_lengths, evenly

#: A turn this much smaller than the next one is taken for none, whichever its side.
SLIGHT = 0.1
#: A cubic is convex while its end tangents, up to where they meet, differ by no larger factor.
UNEVEN = 2.0
#: Points and directions in a station's plane are y + iz.
Planar = NDArray[np.complex128]


def hollows(points: Floats) -> Floats:
    """How far each point (y, z) lies inside a string drawn round both sides of its station."""
    lines = ConvexHull(np.vstack([points, points * [-1, 1]]), qhull_options="QJ").equations
    return -(points @ lines[:, :2].T + lines[:, 2]).max(axis=1)


def without_s_bends(filled: Floats, given: Ints, sharp: Mask) -> Floats:
    """A station's guides, redrawn in each step where a spline would bend against the offsets.

    `given` says which of the points are offsets, and `sharp` which of those are corners.
    """
    filled = filled.copy()
    for first, last in pairwise(np.union1d(np.flatnonzero(sharp), [0, len(given) - 1])):
        own = given[first : last + 1]
        for step, path in _convex_steps(filled[own, 1:]).items() if len(own) > 2 else ():
            start, stop = own[step : step + 2]
            filled[start + 1 : stop, 1:] = evenly(path, stop - start + 1)[1:-1]
    return filled


def _convex_steps(line: Floats) -> dict[int, Floats]:
    """A new path for each step in which the line turns one way, and its spline does not."""
    points, lengths = (line @ [1, 1j]).astype(np.complex128), arc_lengths(line)
    chords = np.diff(points)
    tangents = restrained_spline(lengths, line)(lengths, 1) @ [1, 1j]
    turns = np.pad(np.angle(chords[1:] * chords[:-1].conj()), 1, "edge")
    sides = np.sign(turns[:-1] + turns[1:])
    # Rows are for the start and the end of each step.
    turns = sides * [turns[:-1], turns[1:]]
    is_one_way = (turns.min(axis=0) >= -SLIGHT * turns.max(axis=0)) & (sides != 0)
    angles = sides * np.angle([chords * tangents[:-1].conj(), tangents[1:] * chords.conj()])
    # A tangent suits the steps on both its sides if it lies between their chords.
    turns[0, 0] = turns[1, -1] = np.inf
    kept = np.clip(angles, 1e-9, np.clip(turns, 1e-9, 1.5))
    legs = np.abs(chords) * np.sin(kept[::-1]) / np.sin(kept.sum(axis=0))
    is_bad = np.abs(kept - angles).max(axis=0) > 1e-6
    is_bad |= legs.max(axis=0) > UNEVEN * legs.min(axis=0)
    headings = np.exp(1j * (np.angle(chords) + sides * kept * [[-1], [1]]))
    return {
        step: _run_and_bend(points[step : step + 2], headings[:, step], legs[:, step])
        for step in np.flatnonzero(is_one_way & is_bad).tolist()
    }


def _run_and_bend(ends: Planar, headings: Planar, legs: Floats) -> Floats:
    """Straight along the longer tangent and then round, as a floor runs into its bilge."""
    short, long = np.sort(legs)
    bent = np.minimum(legs, max(2 * UNEVEN * short - long, short))
    begin, end = ends + (legs - bent) * headings * [1, -1]
    turn = np.angle(headings[1] / headings[0])
    out, back = np.minimum(abs(end - begin) / 3 / np.cos(turn / 4) ** 2, bent) * headings
    bend = BPoly(np.array([[begin], [begin + out], [end - back], [end]]), [0, 1])
    path = np.concatenate([ends[:1], bend(np.linspace(0, 1, 33)), ends[1:]])
    return np.column_stack([path.real, path.imag])
