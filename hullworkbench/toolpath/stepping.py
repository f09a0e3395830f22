"""Going down in steps, wherever a ball would meet more stock than it may take."""

import numpy as np

from ..nurbs.arrays import Floats, Mask, norm, runs
from ..nurbs.polyline import simplify, thinned
from .stock import Stock
from .tools import Tool

#: The share of the limit that is aimed at, and the width and lag of `Stock.bite`. Each is
#: stricter than the check's, so that a post's rounding cannot tip a sound path over.
AIM, WIDTH, LAG = 0.85, 0.92, 2.0
MOST_ROUNDS = 6


def stepped(cuts: list[Floats], stock: Stock, ball: Tool, limit: float) -> list[Floats]:
    """The cuts, with each heavy stretch first run to and fro at heights above itself."""
    aim, cuts = AIM * limit, list(cuts)
    for done in range(MOST_ROUNDS):
        left, is_light = stock.copy(), True
        for index, cut in enumerate(cuts):
            points, depths = left.bite(cut, ball, aim, WIDTH, LAG)
            if depths.max() > aim:
                if done >= 2:
                    # A stretch that is deep under its own passes stays so, until it starts in air.
                    under_top = stock.box.high[2] - points[:, 2]
                    depths = np.where(depths > aim, np.maximum(depths, under_top), depths)
                cuts[index] = _in_steps(points, depths, aim, ball.diameter, stock.box.high[2])
                is_light = False
        if is_light:
            break
    return cuts


def _in_steps(points: Floats, depths: Floats, aim: float, lead: float, top: float) -> Floats:
    """A path that is raised cannot cut into the part, so no step needs a look at it."""
    along = np.cumsum(norm(np.diff(points[:, :2], axis=0, prepend=points[:1, :2])))
    heavy = along[depths > aim]
    is_heavy = np.searchsorted(heavy, along + lead) > np.searchsorted(heavy, along - lead)
    parts, done = [], 0
    for start, stop in runs(is_heavy):
        stretch, deepest = points[start:stop], depths[start:stop].max()
        # An even number of passes ends where the stretch begins.
        count = 2 * int(np.ceil((deepest / (0.9 * aim) - 1) / 2))
        parts.append(points[done : start + 1 if start else 0])
        for left in range(count, 0, -1):
            raised = stretch.copy()
            raised[:, 2] += np.clip(top - stretch[:, 2], 0, deepest * left / (count + 1))
            parts.append(raised[:: -1 if left % 2 else 1])
        done = start
    parts = [part for part in (*parts, points[done:]) if len(part)]
    line = np.concatenate(thinned(parts, 1e-5, _with_plunges))
    return line[np.append(True, norm(np.diff(line, axis=0)) > 1e-9)]


def _with_plunges(points: Floats, tolerance: float, keep: Mask) -> Mask:
    """Pecks lie on one line, and would be thinned to a single deep one."""
    is_upright = norm(np.diff(points[:, :2], axis=0)) < 1e-3
    return simplify(
        points, tolerance, keep | np.append(is_upright, False) | np.append(False, is_upright)
    )
