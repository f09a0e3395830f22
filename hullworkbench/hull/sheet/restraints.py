"""The bounds on its poles that keep a fitted surface a hull."""

import numpy as np
from scipy import sparse

from ...nurbs.arrays import Floats, Ints, Mask
from ...nurbs.surface import Surface, greville
from ..stations.pieces import Trust
from .expansion import Chart, Side
from .flats import Flat
from .net import Net
from .outline import Border

#: Inner poles keep this share of the tolerance off the centreplane, so the halves never touch.
CLEARANCE = 0.1
END_POLES = 6


def side_row(surface: Surface, side: Side) -> tuple[slice | int, slice | int]:
    """The index of the row of poles that a side lies on."""
    at = greville(surface.knots[1 - side.along], surface.degrees[1 - side.along])
    row = int(np.abs(at - side.across).argmin())
    return (slice(None), row) if side.along == 0 else (row, slice(None))


def side_stretches(chart: Chart, side: Side) -> list[tuple[Border, float, float, Ints]]:
    """The kind, the range of the parameter and the points of each stretch between creases."""
    lines, along = chart.lines(side.along), chart.uv[side.nodes, side.along]
    lines = lines[(lines >= along[0]) & (lines <= along[-1])]
    steps = np.searchsorted(along, (lines[:-1] + lines[1:]) / 2) - 1
    firsts, lasts = (
        np.searchsorted(along, lines[:-1], "right") - 1,
        np.searchsorted(along, lines[1:]),
    )
    return [
        (Border(side.borders[step]), low, high, side.nodes[first : last + 1])
        for step, low, high, first, last in zip(
            steps, lines[:-1], lines[1:], firsts, lasts, strict=True
        )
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
        poles = flat.poles(design, surface.poles, net.girth / 100)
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
        along, row = chart.uv[side.nodes, side.along], side_row(surface, side)
        for border, start, stop, nodes in side_stretches(chart, side):
            poles = (at > start - 1e-12) & (at < stop + 1e-12)
            stretch = net.points[nodes]
            if side.along == 1 and border != Border.STEP and np.ptp(stretch[:, 0]) <= tolerance / 2:
                # The hull must not bulge past an upright end, such as the face of a boss.
                if side.is_high:
                    high[-END_POLES:, poles, 0] = stretch[:, 0].max()
                else:
                    low[:END_POLES, poles, 0] = stretch[:, 0].min()
            if border == Border.CENTRELINE and side.along == 0 and not side.is_high:
                # A keel that floats above the lowest poles would have a hollow on either side.
                is_low = net.points[side.nodes, 2] <= _keel_height(net) + tolerance / 10
                high[poles & (np.interp(at, along, is_low) == 1), 0, 2] = _keel_height(net)
            if border == Border.CENTRELINE:
                axis, value = 1, 0.0
            elif border in (Border.CAP, Border.STEP):
                if np.ptp(stretch[:, 0]) > tolerance:
                    continue
                axis, value = 0, float(np.interp(start, along, net.points[side.nodes, 0]))
            elif border == Border.BOTTOM:
                axis, value = 2, _keel_height(net)
                if side.along == 0:
                    high[poles & _has_round_bilge(net, chart, at), 1, 2] = value
            elif level_deck:
                axis, value = 2, most[2]
            elif side.along == 0 and np.ptp(stretch[:, 2]) <= tolerance / 10:
                axis, value = 2, float(stretch[:, 2].max())
            else:
                continue
            low[row][poles, axis] = high[row][poles, axis] = value
        # A cap or the deck that ends on the centreplane must end exactly there.
        ends = (net.points[side.nodes, 1] == 0) & np.isin(along, chart.lines(side.along))
        poles = np.abs(at[:, None] - along[ends]).argmin(axis=0)
        low[row][poles, 1] = high[row][poles, 1] = 0
    # A flat may lie a little above the lowest offset, and no solver can meet bounds that cross.
    return low, np.maximum(low, high)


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
