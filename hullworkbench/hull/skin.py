"""The faces that close a hull: both sides, the deck and the caps."""

from itertools import groupby

import numpy as np

from ..nurbs.curve import Curve
from ..nurbs.skin import Skin, loop_to_centreplane, ruled_to_centreplane
from ..nurbs.surface import Surface
from .chart import Chart
from .outline import Border
from .restraints import side_row, side_stretches


def close_hull(side: Surface, chart: Chart) -> Skin:
    surfaces = side.smooth_pieces()
    flats = []
    for border, edges in _open_edges(surfaces, chart):
        heights = np.concatenate([edge.poles[:, 2] for edge in edges])
        if border == Border.CAP or np.ptp(heights) == 0:
            flats.append(loop_to_centreplane(edges))
        else:
            surfaces += [ruled_to_centreplane(edge) for edge in edges]
    return Skin(surfaces, flats).with_mirror_image()


def close_plain_hull(side: Surface) -> Skin:
    """For a surface with no creases: each of its sides that is off the centreplane gets a lid."""
    lids = []
    for along, row in ((0, np.s_[:, 0]), (0, np.s_[:, -1]), (1, np.s_[0]), (1, np.s_[-1])):
        if side.poles[row][:, 1].any():
            weights = None if side.weights is None else side.weights[row]
            lids.append(ruled_to_centreplane(Curve(side.knots[along], side.poles[row], weights)))
    return Skin([side, *lids], []).with_mirror_image()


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
        borders = [border for border, *_ in side_stretches(chart, side)]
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
