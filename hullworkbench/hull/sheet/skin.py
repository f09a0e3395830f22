"""The faces that close a hull: both sides, the deck and the caps."""

from itertools import groupby

import numpy as np

from ...nurbs.curve import Curve
from ...nurbs.skin import Skin, loop_to_centreplane, ruled_to_centreplane
from ...nurbs.surface import Surface
from .expansion import Chart
from .outline import Border
from .restraints import side_row, side_stretches


def faces_of(side: Surface, chart: Chart) -> list[Surface]:
    pieces = side.smooth_pieces()
    middles = np.array([piece.domain.mean(axis=0) for piece in pieces])
    return [piece for piece, held in zip(pieces, chart.holds(middles), strict=True) if held]


def close_hull(side: Surface, chart: Chart, has_siding: bool) -> Skin:
    surfaces = faces_of(side, chart)
    flats = []
    for edges in _open_edges(surfaces, chart, has_siding):
        x, _, z = np.concatenate([edge.poles for edge in edges]).T
        if np.ptp(x) == 0 or np.ptp(z) == 0:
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


def _open_edges(pieces: list[Surface], chart: Chart, has_siding: bool) -> list[list[Curve]]:
    """The chains of edges that are off the centreplane."""
    chains = []
    for side in chart.sides:
        across, end = 1 - side.along, int(side.is_high)
        edges = {
            piece.domain[0, side.along]: Curve(
                piece.knots[side.along], piece.poles[side_row(piece, side)]
            )
            for piece in pieces
            if piece.domain[end, across] == side.across
        }
        for border, group in groupby(side_stretches(chart, side), key=lambda stretch: stretch[0]):
            chain: list[Curve] = []
            for _, start, *_ in group if has_siding or border != Border.CENTRELINE else ():
                # Two caps that touch in one point are two faces.
                if not chain or edges[start].poles[0, 1] == 0:
                    chain = []
                    chains.append(chain)
                chain.append(edges[start])
    return chains
