"""Panels that a flat sheet can be bent into: between the same lines, with rulings that lean.

A ruled surface is developable where the tangents at the two ends of each ruling lie in one plane.
Each ruling is slid forward along one line and aft along the other until they do.
"""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import BSpline, CubicSpline
from scipy.optimize import least_squares

from ...nurbs.arrays import Floats, Mask, cross, dot, unit
from ...nurbs.batten import batten_knots
from ...nurbs.fitting import basis
from ...nurbs.projection import project
from ...nurbs.surface import Surface, greville

#: Of the slide along the length, and of a panel across it.
SLIDE_SPANS, SPANS_ACROSS = 8, 3
#: A slide of a whole length costs as much as this many radians of twist.
SLIDE_COST = 0.02
#: Neighbouring rulings keep at least this share of their spacing, so that they never cross.
LEAST_SPACING = 0.15
RULINGS = 120
#: As a share of the half beam.
WIDEST_STEM = 0.06

#: The points of a line at shares of the length, or its tangents.
Line = Callable[[Floats, int], Floats]


def developable_panels(ruled: Surface) -> tuple[Surface, float, float]:
    """The surface, how far it lies from the ruled one, and the twist that is left, in degrees."""
    knots, edges = ruled.knots[0], ruled.poles[:, ::3]
    shares = (greville(knots, 3) - knots[0]) / np.ptp(knots)
    collocation = basis(knots, 3, greville(knots, 3).clip(knots[0], knots[-1]))
    across = np.linspace(0, 1, 13)
    own_knots = np.pad(np.linspace(0, 1, SPANS_ACROSS + 1), 3, "edge")
    bulging = np.linalg.pinv(basis(own_knots, 3, across)[:, 1:-1])
    siding = edges[..., 1].min()
    columns, twist = [edges[:, :1]], 0.0
    for index in range(edges.shape[1] - 1):
        pair = edges[:, index : index + 2]
        lower, upper = (_extended(knots, pair[:, side]) for side in (0, 1))
        # On a stem, the last ruling is the stem itself.
        is_free = pair[[0, -1], :, 1].max(axis=1) > WIDEST_STEM * edges[..., 1].max()
        is_free &= np.ptp(pair[[0, -1]], axis=1).any(axis=1)
        slide, left = _slide(lower, upper, is_free)
        points = np.stack([_section_points(lower, upper, slide, shares, v) for v in across], axis=1)
        bulge = points - (points[:, :1] + across[:, None] * (points[:, -1:] - points[:, :1]))
        bulge = np.linalg.solve(collocation, (bulging @ bulge).reshape(len(shares), -1))
        bulge[[0, -1]] *= is_free[:, None]
        chord = pair[:, :1] + greville(own_knots, 3)[1:-1, None] * np.diff(pair, axis=1)
        columns += [chord + bulge.reshape(chord.shape), pair[:, 1:]]
        twist = max(twist, left)
    poles, lines = np.hstack(columns), np.arange(edges.shape[1], dtype=float)
    poles[..., 1] = np.maximum(poles[..., 1], siding)
    surface = Surface((knots, batten_knots(lines, np.ones(len(lines), bool), SPANS_ACROSS)), poles)
    uv = surface.nodes(2).reshape(-1, 2)
    return surface, float(project(ruled, surface.points(uv), uv)[1].max()), twist


def _extended(knots: Floats, poles: Floats) -> Line:
    """Beyond a transom, a line runs on as a parabola."""
    spline = BSpline((knots - knots[0]) / np.ptp(knots), poles, 3)

    def line(at: Floats, order: int) -> Floats:
        inside = at.clip(0, 1)
        beyond, slope, bend = (at - inside)[:, None], spline(inside, 1), spline(inside, 2)
        if order:
            return slope + beyond * bend
        return spline(inside) + beyond * (slope + beyond * bend / 2)

    return line


def _slide(lower: Line, upper: Line, is_free: Mask) -> tuple[BSpline, float]:
    """How far each ruling's ends slide, as a share of the length, and the worst twist left."""
    knots = np.pad(np.linspace(0, 1, SLIDE_SPANS + 1), 3, "edge")
    at = (np.arange(RULINGS) + 0.5) / RULINGS
    free = np.ones(SLIDE_SPANS + 3)
    free[[0, -1]] = is_free
    values, slopes = (basis(knots, 3, at, order) * free for order in (0, 1))

    def twists(poles: Floats) -> Floats:
        one, other = at - values @ poles, at + values @ poles
        rulings = unit(upper(other, 0) - lower(one, 0))
        normals = [unit(cross(line(t, 1), rulings)) for line, t in ((lower, one), (upper, other))]
        return dot(cross(*normals), rulings)

    def costs(poles: Floats) -> Floats:
        crowding = np.maximum(np.abs(slopes @ poles) - (1 - LEAST_SPACING), 0)
        return np.concatenate([twists(poles), SLIDE_COST * poles, 10 * crowding])

    poles = least_squares(costs, np.zeros(len(free)), bounds=(-0.2, 0.2), max_nfev=40).x
    worst = np.degrees(np.arcsin(min(np.abs(twists(poles)).max(), 1)))
    return BSpline(knots, poles * free, 3), float(worst)


def _section_points(lower: Line, upper: Line, slide: BSpline, shares: Floats, v: float) -> Floats:
    """Where the rulings cross the stations, at one share of the way from line to line."""
    at = np.linspace(-0.25, 1.25, 301)
    inside = at.clip(0, 1)
    slides = slide(inside) + (at - inside) * slide(inside, 1)
    points = (1 - v) * lower(at - slides, 0) + v * upper(at + slides, 0)
    reached = np.maximum.accumulate(at + (2 * v - 1) * slides) + 1e-12 * np.arange(len(at))
    return CubicSpline(reached, points)(shares)
