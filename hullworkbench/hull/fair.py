"""The `fair` method: the least bent surface that comes within tolerance of every offset."""

from dataclasses import replace

import numpy as np

from ..errors import ToleranceError
from ..nurbs.arrays import Floats, dot, unit
from ..nurbs.deviation import Deviation
from ..nurbs.fitting import design_matrix
from ..nurbs.pole_equations import PoleEquations
from ..nurbs.projection import project
from ..nurbs.surface import Surface
from ..parallel import one_blas_thread
from ..progress import report
from ..units import position
from .chart import Chart, lay_out
from .fairing import bending, seams
from .fitted import Fitted
from .flats import find_flats, parallel_bodies
from .folds import Anchors, anchors_round, find_folds
from .guides import with_guides
from .knots import blank_surface, refined
from .net import Net
from .pieces import Trust
from .restraints import pole_bounds
from .skin import close_hull, faces_of

#: The weight of a point by its `Trust`.
WEIGHTS = np.array([1.0, 0.08, 0.003])
#: The length in girths over which fairing outweighs the offsets, round by round.
SMOOTHING = (0.02, 0.01, 0.006, 0.0045)
#: An estimate of the profile is always smoothed over this length.
ESTIMATE_SMOOTHING = 0.04
ROUNDS = range(6, 16)
#: As a share of the tolerance.
NEAR_ENOUGH = 0.98
MOST_POLES = 6000
LEAST_GRIP = 0.01
#: How many girths round the folds found so far are anchored, attempt by attempt.
ANCHOR_RADII = (0.0, 0.08)


def fit_fair(net: Net, tolerance: float, siding: float) -> Fitted:
    """The net's half breadths count from the `siding`."""
    net, chart = with_guides(net, lay_out(net), tolerance)
    is_offset = net.trust == Trust.OFFSET
    with one_blas_thread():
        surface, uv = _without_folds(net, chart, tolerance)
    surface = replace(surface, poles=surface.poles + np.array([0, siding, 0]))
    offsets = net.points[is_offset] + [0, siding, 0]
    deviation = Deviation(offsets, project(surface, offsets, uv[is_offset])[1])
    skin = close_hull(surface, chart, siding > 0)
    return Fitted(surface, skin, deviation, is_intricate=len(chart.sides) > 4).within(tolerance)


def _without_folds(net: Net, chart: Chart, tolerance: float) -> tuple[Surface, Floats]:
    """The surface, and the parameters of the net's points on it."""
    folds = np.empty((0, 2))
    for radius in ANCHOR_RADII:
        surface, uv = _fit(net, chart, tolerance, anchors_round(folds, radius, net, chart))
        found = find_folds(faces_of(surface, chart), tolerance)
        if not len(found):
            return surface, uv
        folds = np.vstack([found, folds])
    raise ToleranceError(
        f"the surface folds over near {position(surface.points(folds)[0])}. "
        "Check the offsets there, add a station or a profile, or allow a larger tolerance."
    )


def _fit(net: Net, chart: Chart, tolerance: float, anchors: Anchors) -> tuple[Surface, Floats]:
    """Each round solves for the poles and lets the points slide to their nearest place.

    Once the fairing has eased off, missed offsets gain weight, and knots go to those that
    weight did not help.
    """
    uv = chart.uv
    low_uv, high_uv = (np.where(anchors.held[:, None], uv, limit) for limit in chart.bounds())
    bounds = low_uv, high_uv
    is_offset = net.trust == Trust.OFFSET
    is_guess = net.trust == Trust.ESTIMATED
    is_guess[: len(net.borders)] &= net.points[: len(net.borders), 1] == 0
    weights = WEIGHTS[net.trust]
    density = weights.sum() / chart.size.prod()
    flats, parallel = find_flats(net, tolerance), parallel_bodies(net, chart, tolerance)
    surface = blank_surface(net, chart, parallel)
    metrics: Floats = np.broadcast_to(np.eye(3), (len(uv), 3, 3))
    missed_before: Floats = np.full(len(uv), np.inf)
    knots = None
    for round_ in range(ROUNDS.stop):
        report("Fairing the hull", round_ / (round_ + 3))
        smoothing = SMOOTHING[min(round_, len(SMOOTHING) - 1)]
        weights[is_guess] = min(WEIGHTS[Trust.ESTIMATED], (smoothing / ESTIMATE_SMOOTHING) ** 4)
        if surface.knots is not knots:
            knots = surface.knots
            bent, tied = bending(chart, surface, parallel), seams(chart, surface)
        stiffness = density * smoothing**4
        equations = PoleEquations(
            surface,
            np.vstack([uv, anchors.uv]),
            np.vstack([net.points, anchors.points]),
            np.concatenate([metrics * weights[:, None, None], anchors.metrics]),
            [replace(term, u=stiffness * term.u) for term in bent] + tied,
        )
        low, high = pole_bounds(net, chart, surface, tolerance, flats, design_matrix(surface, uv))
        surface = replace(surface, poles=equations.solve(surface.poles, low, high, tolerance / 10))
        uv, distance = project(surface, net.points, uv, bounds, 3, tolerance / 100)
        missed = is_offset * distance / tolerance
        if round_ + 1 >= ROUNDS.start and missed.max() <= NEAR_ENOUGH:
            break
        if smoothing == SMOOTHING[-1]:
            if surface.poles[..., 0].size < MOST_POLES:
                stuck = (missed > NEAR_ENOUGH) & (missed > missed_before / 1.5)
                surface = refined(surface, uv[stuck])
            weights = np.minimum(weights * np.clip(2.5 * missed, 1, 4) ** 2, 1e4)
            missed_before = missed
        metrics = _sliding_metrics(surface, uv, bounds, max(0.1 * 0.3**round_, LEAST_GRIP))
    return surface, uv


def _sliding_metrics(
    surface: Surface, uv: Floats, bounds: tuple[Floats, Floats], grip: float
) -> Floats:
    """Full weight across the surface, and only `grip` in each direction that a point may slide."""
    _, du, dv = surface.frames(uv)
    free = bounds[0] < bounds[1]
    first = unit(du) * free[:, :1]
    second = unit(dv - dot(dv, first)[:, None] * first) * free[:, 1:]
    sliding = first[:, :, None] * first[:, None, :] + second[:, :, None] * second[:, None, :]
    return np.eye(3) - (1 - grip) * sliding
