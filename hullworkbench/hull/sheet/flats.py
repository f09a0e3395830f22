"""The flat of bottom, the flat of side and the parallel middle body."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from ...nurbs.arrays import Floats, Mask, runs
from ..stations.pieces import Trust
from .expansion import Chart
from .net import Net


@dataclass(frozen=True, eq=False)
class Flat:
    """The plane on which coordinate `axis` has `value`, and the net's points that lie in it."""

    axis: int
    value: float
    members: Mask

    def poles(self, design: sparse.csr_array, poles: Floats, reach: float) -> Mask:
        """The poles that answer to members only, and those between two such along the length.

        A row may have no point for a long way, so the latter must be within `reach` already.
        """
        shape = poles.shape[:2]
        total = design.sum(axis=0).reshape(shape)
        on_flat = (design.T @ self.members).reshape(shape) >= 0.999 * total
        along, known = np.arange(shape[0]), total > 1e-3
        found = np.zeros(shape, bool)
        for row, taken in enumerate(known.T):
            if taken.any():
                found[:, row] = np.interp(along, along[taken], on_flat[taken, row]) == 1
        return found & (known | (np.abs(poles[..., self.axis] - self.value) < reach))


def find_flats(net: Net, tolerance: float) -> list[Flat]:
    offsets = net.points[net.trust == Trust.OFFSET]
    flats = []
    for axis, extreme in ((1, offsets[:, 1].max()), (2, offsets[:, 2].min())):
        # A table that was taken from a model may bulge a little beyond its flat.
        near = offsets[np.abs(offsets[:, axis] - extreme) <= 4 * tolerance, axis]
        values, counts = np.unique(near, return_counts=True)
        value = float(values[counts.argmax()])
        members = np.abs(net.points[:, axis] - value) <= tolerance / 20
        widths = [
            np.ptp(net.points[s[members[s]], 3 - axis]) for s in net.sections if members[s].any()
        ]
        if sum(width > net.girth / 20 for width in widths) >= 2:
            flats.append(Flat(axis, value, members))
    return flats


def parallel_bodies(net: Net, chart: Chart, tolerance: float) -> list[tuple[float, float]]:
    """The ranges of u over which three or more stations in a row are the same."""

    def is_same(one: Floats, other: Floats) -> bool:
        return one.shape == other.shape and np.abs(one - other)[:, 1:].max() <= tolerance / 10

    same = np.array([is_same(net.points[a], net.points[b]) for a, b in pairwise(net.sections)])
    u = [float(chart.uv[section, 0].mean()) for section in net.sections]
    return [(u[start], u[stop]) for start, stop in runs(same) if stop - start >= 2]
