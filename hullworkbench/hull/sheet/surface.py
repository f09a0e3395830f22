"""The `fair` method: the least bent surface that comes within tolerance of every offset."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, Mask, dot, unit
from ...nurbs.fitting import design_matrix
from ...nurbs.pole_equations import PoleEquations
from ...nurbs.projection import project
from ...nurbs.surface import Surface
from ...parallel import one_blas_thread
from ...progress import report
from ...units import position
from ..fitted import Fitted
from ..stations.pieces import Trust
from .bending import bending, seams
from .expansion import Chart, lay_out
from .finish import FirstFit
from .flats import find_flats, parallel_bodies
from .folds import Anchors, anchors_round, find_folds
from .freedom import prismatic
from .guides import with_guides
from .knots import blank_surface, refined
from .net import Net
from .restraints import pole_bounds
from .skin import faces_of

#: The weight of a point by its `Trust`.
WEIGHTS = np.array([1.0, 0.08, 0.003, 0.003])
#: The length in girths over which fairing outweighs the offsets, round by round.
SMOOTHING = (0.016, 0.007, 0.0045)
#: An estimate of the profile is always smoothed over this length.
ESTIMATE_SMOOTHING = 0.04
ROUGH_ROUNDS, ROUNDS = 2, range(5, 15)
#: As a share of the tolerance.
NEAR_ENOUGH, NEARLY = 0.98, 2.0
#: The rows of poles on either side of a miss that a late round solves for.
ROWS_BESIDE = 6
MOST_POLES = 6000
#: How much a slide along the surface counts, round by round.
GRIP = (0.06, 0.015, 0.01, 0.01, 0.003)
#: How many girths round the folds found so far are anchored, attempt by attempt.
ANCHOR_RADII = (0.0, 0.04, 0.08, 0.15)


def fit_fair(net: Net, tolerance: float, siding: float, radii: tuple[float, ...]) -> Fitted:
    """The net's half breadths count from the `siding`. Folds are anchored within the `radii`."""
    first_guide = len(net.points)
    net, chart = with_guides(net, lay_out(net), tolerance)
    folds = np.empty((0, 2))
    with one_blas_thread():
        for radius in radii:
            anchors = anchors_round(folds, radius, net, chart)
            for surface, uv, is_last in _first_fits(net, chart, tolerance, anchors):
                found = find_folds(faces_of(surface, chart), tolerance)
                if len(found):
                    continue
                first = FirstFit(net, chart, surface, uv, first_guide, siding, tolerance)
                if is_last:
                    return first.finished()
                if fitted := first.finished_at_once():
                    return fitted
            folds = np.vstack([found, folds])
    raise ToleranceError(
        f"the surface folds over near {position(surface.points(folds)[0])}. "
        "Check the offsets there, add a station or a profile, or allow a larger tolerance."
    )


def _first_fits(
    net: Net, chart: Chart, tolerance: float, anchors: Anchors
) -> Iterator[tuple[Surface, Floats, bool]]:
    """Each round solves for the poles and lets the points slide to their nearest place.

    Once the fairing has eased off, missed offsets gain weight, and knots go to those that
    weight did not help. A surface that is nearly there is offered early, with the parameters of
    the net's points, since finishing it is far quicker than another round.
    """
    uv = chart.uv
    low_uv, high_uv = (np.where(anchors.held[:, None], uv, limit) for limit in chart.bounds())
    bounds = low_uv, high_uv
    is_offset = net.trust == Trust.OFFSET
    is_guess = net.trust >= Trust.ON_PROFILE
    is_guess[: len(net.borders)] &= net.points[: len(net.borders), 1] == 0
    weights = WEIGHTS[net.trust]
    density = weights.sum() / chart.size.prod()
    flats, parallel = find_flats(net, tolerance), parallel_bodies(net, chart, tolerance)
    surface = blank_surface(net, chart, parallel)
    metrics: Floats = np.broadcast_to(np.eye(3), (len(uv), 3, 3))
    missed_before: Floats = np.full(len(uv), np.inf)
    # Finishing moves no pole of the outline.
    nearly = np.where(np.arange(len(uv)) < len(net.borders), NEAR_ENOUGH, NEARLY)
    knots, rows = None, None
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
        if round_ < ROUGH_ROUNDS:
            poles = equations.solve_roughly(surface.poles, low, high)
        else:
            poles = equations.solve(surface.poles, low, high, tolerance / 10, rows)
        surface = prismatic(replace(surface, poles=poles), parallel)
        uv, distance = project(surface, net.points, uv, bounds, 3, tolerance / 100)
        missed = is_offset * distance / tolerance
        if round_ + 1 >= ROUNDS.start and missed.max() <= NEAR_ENOUGH:
            break
        if round_ + 1 >= ROUNDS.start and (missed <= nearly).all():
            yield surface, uv, False
            nearly = np.zeros(len(uv))
        if smoothing == SMOOTHING[-1]:
            if surface.poles[..., 0].size < MOST_POLES:
                stuck = (missed > NEAR_ENOUGH) & (missed > missed_before / 1.5)
                surface = refined(surface, uv[stuck])
            weights = np.minimum(weights * np.clip(2.5 * missed, 1, 4) ** 2, 1e4)
            missed_before = missed
            is_local = round_ + 1 >= ROUNDS.start and nearly.any() and (missed > nearly).any()
            rows = _rows_near(surface, uv[missed > nearly, 0]) if is_local else None
        metrics = _sliding_metrics(surface, uv, bounds, GRIP[min(round_, len(GRIP) - 1)])
    yield surface, uv, True


def _rows_near(surface: Surface, u: Floats) -> Mask:
    """The last misses lie at a few places, and solving only there takes a fraction of the time."""
    spans = np.searchsorted(surface.knots[0], u) - 1
    apart = np.arange(len(surface.poles))[:, None] - (spans - 1.5)
    return (np.abs(apart) < ROWS_BESIDE).any(axis=1)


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
