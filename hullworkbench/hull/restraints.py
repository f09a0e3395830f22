"""What keeps a fitted surface a hull: bounds on its poles, and the fairing term."""

import numpy as np
from scipy import sparse

from ..nurbs.arrays import Floats, Mask
from ..nurbs.fitting import basis, derivative_gram
from ..nurbs.surface import Surface, greville
from .chart import Chart, Side
from .flats import Flat
from .net import Net
from .outline import Border
from .pieces import Trust

#: Inner poles keep this share of the tolerance off the centreplane, so the halves never touch.
CLEARANCE = 0.1
SEAM_STIFFNESS = 1e4
#: Over less than this many girths, fairing evens out curvature along the length, not bending.
CURVATURE_RUN = 0.2
PARALLEL_STIFFNESS = 1e4


def side_row(side: Side) -> tuple[slice | int, slice | int]:
    """The index of a side's poles."""
    end = -1 if side.is_high else 0
    return (slice(None), end) if side.along == 0 else (end, slice(None))


def side_stretches(chart: Chart, side: Side) -> list[tuple[Border, float, float]]:
    """The kind and the range of the parameter of each stretch of a side between creases."""
    lines, along = chart.lines(side.along), chart.uv[side.nodes, side.along]
    steps = np.searchsorted(along, (lines[:-1] + lines[1:]) / 2) - 1
    return [
        (Border(side.borders[step]), low, high)
        for step, low, high in zip(steps, lines[:-1], lines[1:], strict=True)
    ]


def pole_bounds(
    net: Net,
    chart: Chart,
    surface: Surface,
    tolerance: float,
    flats: list[Flat],
    design: sparse.csr_array,
) -> tuple[Floats, Floats]:
    """A B-spline lies within the hull of its poles, so bounds on them hold for all its points."""
    low, high = np.full(surface.poles.shape, -np.inf), np.full(surface.poles.shape, np.inf)
    least, most = net.points.min(axis=0), net.points.max(axis=0)
    low[..., 1], low[..., 2] = CLEARANCE * tolerance, _keel_height(net)
    for flat in flats:
        if flat.axis == 1:
            high[..., 1] = net.points[net.trust == Trust.OFFSET, 1].max()
        poles = flat.poles(design, surface.poles.shape[:2])
        low[poles, flat.axis] = high[poles, flat.axis] = flat.value
    loop = net.points[: len(net.borders)]
    deck = loop[net.borders == Border.DECK, 2]
    level_deck = len(deck) > 0 and most[2] - deck.min() <= tolerance / 10
    if level_deck:
        high[..., 2] = most[2]
    for cap in loop[net.borders == Border.CAP, 0]:
        if cap - least[0] <= tolerance:
            low[..., 0] = least[0]
        elif most[0] - cap <= tolerance:
            high[..., 0] = most[0]
    for side in chart.sides:
        at = greville(surface.knots[side.along], surface.degrees[side.along])
        along = chart.uv[side.nodes, side.along]
        for border, start, stop in side_stretches(chart, side):
            poles = (at > start - 1e-12) & (at < stop + 1e-12)
            if border == Border.CENTRELINE:
                axis, value = 1, 0.0
            elif border == Border.CAP:
                axis, value = 0, float(np.interp(start, along, net.points[side.nodes, 0]))
            elif border == Border.BOTTOM:
                axis, value = 2, _keel_height(net)
                if side.along == 0:
                    high[poles & _has_round_bilge(net, chart, at), 1, 2] = value
            elif level_deck:
                axis, value = 2, most[2]
            else:
                continue
            low[side_row(side)][poles, axis] = high[side_row(side)][poles, axis] = value
        # A cap or the deck that ends on the centreplane must end exactly there.
        for place in np.flatnonzero(net.points[side.nodes, 1] == 0):
            if along[place] in chart.lines(side.along):
                pole = np.argmin(np.abs(at - along[place]))
                low[side_row(side)][pole, 1] = high[side_row(side)][pole, 1] = 0
    return low, high


def _has_round_bilge(net: Net, chart: Chart, u: Floats) -> Mask:
    """Where the stations leave the flat of bottom gently enough to be tangent to it."""
    firsts = np.array([section[:2] for section in net.sections if chart.uv[section[0], 1] == 0])
    firsts = firsts[np.argsort(chart.uv[firsts[:, 0], 0])]
    _, out, up = (net.points[firsts[:, 1]] - net.points[firsts[:, 0]]).T
    return np.interp(u, chart.uv[firsts[:, 0], 0], out > up) == 1


def _keel_height(net: Net) -> float:
    """The lowest offset, unless the keel is known to run lower than any."""
    ends = np.concatenate([section[[0, -1]] for section in net.sections])
    known = np.append(np.flatnonzero(net.trust == Trust.OFFSET), ends)
    return float(net.points[known, 2].min())


def bending(surface: Surface, parallel: list[tuple[float, float]]) -> sparse.csr_array:
    """The thin-plate energy, and the change of curvature along the length, as a form in the poles.

    The thin plate alone would straighten each waterline towards its ends. Over the `parallel`
    ranges of u, the surface is all but kept straight.
    """
    u, v = (
        [derivative_gram(knots, degree, order) for order in range(4)]
        for knots, degree in zip(surface.knots, surface.degrees, strict=True)
    )
    along = u[2] + CURVATURE_RUN**2 * u[3]
    for limits in parallel:
        along += PARALLEL_STIFFNESS * derivative_gram(
            surface.knots[0], surface.degrees[0], 2, limits
        )
    return sparse.csr_array(
        sparse.kron(along, v[0]) + 2 * sparse.kron(u[1], v[1]) + sparse.kron(u[0], v[2])
    )


def seams(chart: Chart, surface: Surface) -> sparse.csr_array:
    """Stiff ties of slope and curvature across each crease line, wherever it is not sharp."""
    size = surface.poles[..., 0].size
    form = sparse.csr_array((size, size))
    for axis in (0, 1):
        knots, degree = surface.knots[axis], surface.degrees[axis]
        along = greville(surface.knots[1 - axis], surface.degrees[1 - axis])
        for line in chart.lines(axis)[1:-1]:
            smooth = np.ones(len(along))
            for crease in chart.creases:
                if (crease.axis, crease.value) == (axis, line):
                    smooth[(along > crease.start - 1e-12) & (along < crease.stop + 1e-12)] = 0
            ties = np.zeros((len(knots) - degree - 1,) * 2)
            for order, share in ((1, 1.0), (2, 1e-4)):
                before, after = basis(knots, degree, np.array([line - 1e-13, line]), order)
                jump = (after - before) / np.abs(after - before).max()
                jump[np.abs(jump) < 1e-9] = 0
                ties += share * np.outer(jump, jump)
            factors = [sparse.csr_array(ties), sparse.diags(smooth)]
            form = form + sparse.kron(*factors[:: 1 if axis == 0 else -1])
    return sparse.csr_array(SEAM_STIFFNESS * form)
