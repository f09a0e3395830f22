"""Lofting stations of any outline. x is a parameter, so the surface cannot double back along it."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import make_interp_spline

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, Mask
from ...nurbs.batten import Batten, batten_knots
from ...nurbs.fitting import basis
from ...nurbs.surface import Surface, greville
from ...progress import report
from .matching import lay_lines
from .sections import Section
from .strakes import NOTHING, crossings, require_no_crossing

#: The spans across a strake that are tried in turn.
SPANS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)
#: Stations this much closer together than their neighbours are the two sides of a step.
DOUBLED = 0.1
#: A line has a corner where it turns this many times as much as at the stations nearby.
PROMINENCE = 3
MOST_LINES = 120


def loft(sections: list[Section], steps: Mask, tolerance: float) -> tuple[Surface, Floats]:
    """The surface, on which line i is at v = i, and the parameters of the offsets on it."""
    table = lay_lines(sections, steps)
    if table.shape[1] > MOST_LINES:
        raise ToleranceError(
            "the stations' corners do not follow each other along the hull. "
            "Check the order of their points, or allow a larger tolerance."
        )
    xs = np.array([section.x for section in sections])
    strakes = [_strake(sections, *girths, tolerance) for girths in pairwise(table.T)]
    is_shut = np.diff(table, axis=1) <= NOTHING
    on_centreplane = np.array([poles[..., 0].max(axis=1) <= NOTHING for poles in strakes]).T
    gaps = np.diff(xs)
    beside = np.pad(gaps, 1, constant_values=0)
    straight = gaps < DOUBLED * np.minimum(
        *(np.where(g, g, np.inf) for g in (beside[:-2], beside[2:]))
    )
    straight &= len(gaps) > 1
    changes = np.diff(np.hstack([is_shut, on_centreplane]), axis=0).any(axis=1)
    changes |= np.diff([section.is_corner.sum() for section in sections]) != 0
    for _ in range(3):
        surface = _sprung(xs, strakes, is_shut, on_centreplane, changes, straight)
        crossed = np.histogram(crossings(surface, tolerance), xs)[0] > 0
        if not (crossed & ~straight).any():
            break
        # Where battens cross, straight lines from station to station may still keep apart.
        straight = straight | crossed
    if crossed.any():
        require_no_crossing(surface, tolerance)
    lines = np.arange(table.shape[1])
    uv = [
        np.column_stack([np.full(len(s.offsets), s.x), np.interp(s.offsets, girths, lines)])
        for s, girths in zip(sections, table, strict=True)
    ]
    return surface, np.concatenate(uv)


def _strake(sections: list[Section], starts: Floats, stops: Floats, tolerance: float) -> Floats:
    """The poles (y, z) of each station between two lines, all on the same even knots."""
    shares = np.linspace(0, 1, 4 * SPANS[-1] + 1)
    points = np.array(
        [s.at(a + shares * (b - a)) for s, a, b in zip(sections, starts, stops, strict=True)]
    )
    ends = points[:, [0, -1]]
    for spans in SPANS:
        knots = _even_knots(spans)
        design = basis(knots, 3, shares)
        along = greville(knots, 3)[:, None]
        poles = (1 - along) * ends[:, :1] + along * ends[:, 1:]
        poles[:, 1:-1] += np.linalg.pinv(design[:, 1:-1]) @ (points - design @ poles)
        if np.abs(design @ poles - points).max() <= tolerance / 3:
            break
    return poles


def _even_knots(spans: int) -> Floats:
    return np.pad(np.linspace(0, 1, spans + 1), 3, "edge")


def _sprung(
    xs: Floats,
    strakes: list[Floats],
    is_shut: Mask,
    on_centreplane: Mask,
    changes: Mask,
    straight: Mask,
) -> Surface:
    """A batten for each line, and one for the bulge of each row of poles between two lines."""
    edges = np.stack([strakes[0][:, 0], *(poles[:, -1] for poles in strakes)], axis=1)
    alongs = [greville(_even_knots(poles.shape[1] - 3), 3)[1:-1, None] for poles in strakes]

    def chord(lines: Floats, index: int) -> Floats:
        return lines[:, index, None] + alongs[index] * np.diff(lines[:, index : index + 2], axis=1)

    bulges = [poles[:, 1:-1] - chord(edges, index) for index, poles in enumerate(strakes)]
    rows = np.hstack([edges, *bulges]).reshape(len(xs), -1).T
    rows = np.where(np.abs(rows) < NOTHING, 0, rows).round(9)
    kinks = _kinks(xs, rows, _ends_of(changes), _ends_of(straight))
    absent = [is_shut[:-1] & is_shut[1:], on_centreplane[:-1] & on_centreplane[1:]]
    creases = kinks.any(axis=0)
    creases[1:-1] |= np.diff(np.hstack(absent), axis=0).any(axis=1)
    knots = batten_knots(xs, creases)
    u, batten, values = greville(knots, 3).clip(xs[0], xs[-1]), Batten(xs), []
    for index, (row, own) in enumerate(zip(rows, kinks, strict=True)):
        report("Fairing the hull", index / len(rows))
        is_line = index < edges[0].size
        floor = edges[..., index % 2].min() if is_line else -np.inf
        values.append(batten.through(row, own, floor=floor)(u))
    sprung = make_interp_spline(u, np.transpose(values), 3, knots).c.reshape(len(u), -1, 2)
    lines, *bulges = np.split(sprung, np.cumsum([edges.shape[1], *map(len, alongs[:-1])]), axis=1)
    # The gaps on either side of each pole; they differ only at a station.
    sides = [np.clip(np.searchsorted(xs, u + way) - 1, 0, len(xs) - 2) for way in (-1e-6, 1e-6)]
    shut, flat = (mask[sides[0]] | mask[sides[1]] for mask in absent)
    for index in range(len(strakes)):
        lines[flat[:, index], index : index + 2, 0] = 0
    for index, bulge in enumerate(bulges):
        lines[shut[:, index], index + 1] = lines[shut[:, index], index]
        bulge[shut[:, index]], bulge[flat[:, index], :, 0] = 0, 0
    columns = [lines[:, :1]]
    for index, bulge in enumerate(bulges):
        columns += [chord(lines, index) + bulge, lines[:, index + 1, None]]
    poles = np.hstack(columns)
    poles[..., 0] *= poles[..., 0] > 10 * NOTHING
    poles[..., 1] = np.maximum(poles[..., 1], min(strake[..., 1].min() for strake in strakes))
    spans = np.array([poles.shape[1] - 3 for poles in strakes])
    v = np.arange(len(strakes) + 1.0)
    x = np.broadcast_to(u[:, None, None], (*poles.shape[:2], 1))
    return Surface((knots, batten_knots(v, np.ones(len(v), bool), spans)), np.dstack([x, poles]))


def _ends_of(gaps: Mask) -> Mask:
    return np.append(gaps, False) | np.append(False, gaps)


def _kinks(xs: Floats, rows: Floats, possible: Mask, certain: Mask) -> Mask:
    """For each row, the stations at which it has a corner.

    It may have one where the stations change their kind, and between two straight runs.
    """
    turns = np.pad(np.abs(np.diff(np.arctan(np.diff(rows) / np.diff(xs)))), ((0, 0), (1, 1)))
    calm = np.flatnonzero(~possible & ~certain)
    nearby = np.zeros_like(turns)
    if len(calm):
        after = np.searchsorted(calm, np.arange(len(xs)))
        nearby = np.maximum(
            *(turns[:, calm[np.clip(at, 0, len(calm) - 1)]] for at in (after - 1, after))
        )
    kinks = possible & (turns > PROMINENCE * nearby + np.radians(1))
    kinks[:, 2:-2] |= turns[:, 2:-2] > 100 * np.maximum(
        turns[:, 1:-3], turns[:, 3:-1]
    ) + np.radians(1)
    return kinks | certain
