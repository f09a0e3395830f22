"""The faces that close a hull: both sides, the deck and the caps."""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ..nurbs.arrays import Floats
from ..nurbs.curve import Curve
from ..nurbs.surface import Surface
from .chart import Chart
from .outline import Border
from .restraints import side_row, side_stretches

MIRROR = np.array([1.0, -1.0, 1.0])
ONTO_CENTREPLANE = np.array([1.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Skin:
    """Faces that share their edges pole for pole. None crosses the centreplane."""

    surfaces: list[Surface]
    #: Each flat face as the closed loop of its edges.
    flats: list[list[Curve]]


def close_hull(side: Surface, chart: Chart) -> Skin:
    surfaces = side.smooth_pieces()
    flats = []
    for border, edges in _open_edges(surfaces, chart):
        heights = np.concatenate([edge.poles[:, 2] for edge in edges])
        if border == Border.CAP or np.ptp(heights) == 0:
            flats.append(_loop_to_centreplane(edges))
        else:
            surfaces += [_ruled_to_centreplane(edge) for edge in edges]
    return _with_mirror_image(surfaces, flats)


def close_plain_hull(side: Surface) -> Skin:
    """For a surface with no creases: each of its sides that is off the centreplane gets a lid."""
    lids = []
    for along, row in ((0, np.s_[:, 0]), (0, np.s_[:, -1]), (1, np.s_[0]), (1, np.s_[-1])):
        if side.poles[row][:, 1].any():
            weights = None if side.weights is None else side.weights[row]
            lids.append(_ruled_to_centreplane(Curve(side.knots[along], side.poles[row], weights)))
    return _with_mirror_image([side, *lids], [])


def _with_mirror_image(surfaces: list[Surface], flats: list[list[Curve]]) -> Skin:
    return Skin(
        surfaces + [replace(surface, poles=surface.poles * MIRROR) for surface in surfaces],
        flats + [[replace(edge, poles=edge.poles * MIRROR) for edge in loop] for loop in flats],
    )


def _open_edges(pieces: list[Surface], chart: Chart) -> list[tuple[Border, list[Curve]]]:
    """The chains of edges that are off the centreplane."""
    chains = []
    for side in chart.sides:
        across, end = 1 - side.along, int(side.is_high)
        edges = [
            Curve(piece.knots[side.along], piece.poles[side_row(side)])
            for piece in pieces
            if piece.domain[end, across] == end * chart.size[across]
        ]
        chain: list[Curve] = []
        borders = [border for border, _, _ in side_stretches(chart, side)]
        for border, group in groupby(zip(borders, edges, strict=True), key=lambda pair: pair[0]):
            if border == Border.CENTRELINE:
                continue
            for _, edge in group:
                # Two caps that touch in one point are two faces.
                if not chain or edge.poles[0, 1] == 0:
                    chain = []
                    chains.append((border, chain))
                chain.append(edge)
            chain = []
    return chains


def _loop_to_centreplane(edges: list[Curve]) -> list[Curve]:
    start, end = edges[0].poles[0], edges[-1].poles[-1]
    way_back: list[Floats] = [end, end * ONTO_CENTREPLANE, start * ONTO_CENTREPLANE, start]
    steps = zip(way_back[:-1], way_back[1:], strict=True)
    return edges + [Curve.line(a, b) for a, b in steps if not np.array_equal(a, b)]


def _ruled_to_centreplane(edge: Curve) -> Surface:
    poles = np.stack([edge.poles, edge.poles * ONTO_CENTREPLANE], axis=1)
    weights = None if edge.weights is None else np.column_stack([edge.weights] * 2)
    return Surface((edge.knots, np.array([0.0, 0.0, 1.0, 1.0])), poles, weights)
