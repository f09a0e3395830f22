"""A boat of ruled panels between its named lines, each of which is one fair batten."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import make_interp_spline

from ...nurbs.arrays import Floats, Mask, subdivide
from ...nurbs.batten import SPANS_PER_GAP, Batten, batten_knots, sags
from ...nurbs.polyline import turning_angles
from ...nurbs.surface import Surface, greville

#: The share of the tolerance that a batten may use in plan, and again in profile.
SLACK = 0.65
#: Rulings lean towards a raked end over this many times its rake.
LEANING = 4
#: Beside a single level gap, a line must turn this much to have a corner.
LEAST_KINK = np.radians(15)

Line = Callable[[Floats], Floats]


def ruled_panels(lines: list[Floats], tolerance: float) -> Surface:
    """Rulings lie in the stations' planes, except that they lean to meet a raked end.

    Line i is at v = i, and u is x.
    """
    start, stop = max(line[0, 0] for line in lines), min(line[-1, 0] for line in lines)
    everything = np.concatenate(lines)
    xs = np.unique(everything[:, 0].clip(start, stop))
    xs = xs[np.diff(xs, prepend=-np.inf) > 1e-4 * (stop - start)]
    xs[-1] = stop
    rakes = np.array([[start - line[0, 0], line[-1, 0] - stop] for line in lines])
    kinks = [_kinks(line, everything, SLACK * tolerance) for line in lines]
    corners = np.concatenate([line[own, 0] for line, own in zip(lines, kinks, strict=True)])
    is_corner = np.isin(xs, corners)
    aft, fore = _leaning_from(xs, is_corner, rakes.max(axis=0))
    leans = (xs[:-1] < aft) | (xs[1:] > fore)
    knots = batten_knots(xs, is_corner, SPANS_PER_GAP * (1 + leans))
    u = greville(knots, 3).clip(start, stop)
    shifts = np.array(
        [
            -((np.maximum(aft - u, 0) / max(aft - start, 1e-9)) ** 3),
            (np.maximum(u - fore, 0) / max(stop - fore, 1e-9)) ** 3,
        ]
    )
    lowest = everything.min(axis=0)
    points = [
        _sprung(line, own, lowest, SLACK * tolerance)(u + rake @ shifts)
        for line, own, rake in zip(lines, kinks, rakes, strict=True)
    ]
    poles = make_interp_spline(u, np.stack(points, axis=1), 3, knots).c
    poles[[0, -1]] = [[line[end] for line in lines] for end in (0, -1)]
    # What is level or on the siding is so exactly, and not only to the last digits.
    for axis in (1, 2):
        poles[np.abs(poles[..., axis] - lowest[axis]) < 1e-6, axis] = lowest[axis]
    poles[..., 1] = np.maximum(poles[..., 1], lowest[1])
    across = subdivide(poles.swapaxes(0, 1), np.full(len(lines) - 1, 3)).swapaxes(0, 1)
    v = np.arange(len(lines), dtype=float)
    return Surface((knots, batten_knots(v, np.ones(len(v), bool), 1)), across)


def _leaning_from(xs: Floats, is_corner: Mask, rakes: Floats) -> tuple[float, float]:
    """The stations beyond which rulings lean. They do not lean across a corner."""
    corners = xs[1:-1][is_corner[1:-1]]
    aft = xs[min(np.searchsorted(xs, xs[0] + LEANING * rakes[0]), len(xs) - 1)]
    fore = xs[max(np.searchsorted(xs, xs[-1] - LEANING * rakes[1], "right") - 1, 0)]
    return float(corners.min(initial=aft)), float(corners.max(initial=fore))


def _kinks(line: Floats, everything: Floats, slack: float) -> Mask:
    """Where one straight run meets another, as at the foot of a barge's rake."""
    x, is_kink = line[:, 0], np.zeros(len(line), bool)
    if len(line) < 3:
        return is_kink
    # One gap that ends at a broad transom may be a whole rake.
    is_broad = [
        everything[everything[:, 0] == end, 1].max() > 0.9 * everything[:, 1].max()
        for end in x[[0, -1]]
    ]
    for axis in (1, 2):
        sag = np.abs(sags(x, line[:, axis]))
        straight = np.concatenate([[False], sag <= slack, [False]])
        is_kink[1:-1] |= straight[:-2] & straight[2:] & (sag > 20 * slack)
        level = np.diff(line[:, axis]) == 0
        straight[[0, -1]] = is_broad
        is_sharp = turning_angles(line[:, [0, axis]])[1:-1] > LEAST_KINK
        is_kink[1:-1] |= is_sharp & ((level[:-1] & straight[2:]) | (straight[:-2] & level[1:]))
    return is_kink


def _sprung(line: Floats, kinks: Mask, lowest: Floats, slack: float) -> Line:
    x, y, z = line.T
    batten = Batten(x)
    floor = -np.inf if _bottoms_out_smoothly(x, z, slack) else lowest[2]
    plan, profile = (
        batten.through(y, kinks, slack, lowest[1]),
        batten.through(z, kinks, slack, floor),
    )
    return lambda at: np.column_stack([at, plan(at), profile(at)])


def _bottoms_out_smoothly(x: Floats, z: Floats, slack: float) -> bool:
    """A keel runs below its lowest offset only if the five nearest lie on one parabola."""
    near = np.argsort(np.abs(x - x[z.argmin()]))[:5]
    if len(near) < 5:
        return False
    parabola = np.polynomial.Polynomial.fit(x[near], z[near], 2)
    return bool(np.abs(parabola(x[near]) - z[near]).max() <= slack)
