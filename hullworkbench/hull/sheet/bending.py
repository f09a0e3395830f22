"""The energy that makes a fitted hull fair, and the ties that keep it smooth between faces."""

import numpy as np

from ...nurbs.arrays import Floats
from ...nurbs.fitting import basis, gauss_points
from ...nurbs.pole_equations import Term
from ...nurbs.surface import Surface, greville
from .expansion import Chart
from .outline import Border

#: For each derivative, by its order in u and in v: its weight, and the share of that which is
#: left at the stem and stern. The second derivatives make a thin plate. That alone would
#: straighten each line towards its ends, so the third even out the curvature; their weights are
#: the squares of the lengths, in girths, over which they do.
#:
#: Most stems are rounded far more tightly than stations are spaced. A surface that is as stiff
#: there as elsewhere ends in a wedge, and makes up for it with waves between the next stations.
DERIVATIVES = {
    (2, 0): (1.0, 0.01),
    (1, 1): (4.0, 1.0),
    (0, 2): (0.5, 0.2),
    (3, 0): (0.17**2, 0.002),
    (2, 1): (0.08**2, 0.01),
    (1, 2): (0.25**2, 0.5),
    (0, 3): (0.03**2, 0.2),
}
#: The surface is supple within about this many girths of an end that is not simply capped.
SUPPLE_ZONE = 0.05
#: To round an end, x must slow down along u, which is no unfairness. So it counts for little in
#: the third derivatives.
X_SHARE = 0.01
PARALLEL_STIFFNESS = 1e10
SEAM_STIFFNESS = 1e4


def bending(chart: Chart, surface: Surface, parallel: list[tuple[float, float]]) -> list[Term]:
    """Over the `parallel` ranges of u, the sections are kept alike."""
    (u, u_weights), (v, v_weights) = map(gauss_points, surface.knots, surface.degrees)
    along, across = (
        [basis(knots, degree, at, order) for order in range(4)]
        for knots, degree, at in zip(surface.knots, surface.degrees, (u, v), strict=True)
    )
    nearness = np.zeros(len(u))
    for side in chart.sides:
        if side.along == 1 and (side.borders == Border.CENTRELINE).any():
            nearness += np.exp(-np.abs(u - side.is_high * chart.size[0]) / SUPPLE_ZONE)
    terms = [
        Term(
            _gram(along[in_u], weight * at_ends**nearness * u_weights),
            _gram(across[in_v], v_weights),
            (X_SHARE if in_u + in_v == 3 else 1, 1, 1),
        )
        for (in_u, in_v), (weight, at_ends) in DERIVATIVES.items()
    ]
    for start, stop in parallel:
        weights = PARALLEL_STIFFNESS * u_weights * ((u > start) & (u < stop))
        terms.append(Term(_gram(along[1], weights), _gram(across[0], v_weights), (0, 1, 1)))
    return terms


def _gram(values: Floats, weights: Floats) -> Floats:
    return values.T @ (values * weights[:, None])


def seams(chart: Chart, surface: Surface) -> list[Term]:
    """Stiff ties of slope and curvature across each crease line, wherever it is not sharp."""
    terms = []
    for axis in (0, 1):
        knots, degree = surface.knots[axis], surface.degrees[axis]
        along = greville(surface.knots[1 - axis], surface.degrees[1 - axis])
        for line in chart.lines(axis)[1:-1]:
            smooth = np.full(len(along), SEAM_STIFFNESS)
            for crease in chart.creases:
                if (crease.axis, crease.value) == (axis, line):
                    smooth[(along > crease.start - 1e-12) & (along < crease.stop + 1e-12)] = 0
            ties = np.zeros((len(knots) - degree - 1,) * 2)
            for order, share in ((1, 1.0), (2, 1e-4)):
                before, after = basis(knots, degree, np.array([line - 1e-13, line]), order)
                jump = (after - before) / np.abs(after - before).max()
                jump[np.abs(jump) < 1e-9] = 0
                ties += share * np.outer(jump, jump)
            terms.append(Term(ties, np.diag(smooth)) if axis == 0 else Term(np.diag(smooth), ties))
    return terms
