"""Any hull shape as triangles that face the water: one side or both, open or closed."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints, norm
from ..nurbs.mesh import area_vectors
from ..nurbs.meshing import lay_grid
from ..nurbs.patch import Patch, extent
from ..nurbs.slicing import clip_below

#: As a share of the length.
DEFLECTION = 2e-6


@dataclass(frozen=True, eq=False)
class Body:
    #: Each with its outside towards the water.
    patches: list[Patch]
    corners: Floats
    #: The patch of each triangle.
    owners: Ints
    #: Whether the shape is one side only, to be mirrored.
    is_half: bool
    deflection: float

    @classmethod
    def of(cls, patches: list[Patch], is_closed: bool) -> "Body":
        pieces = [piece for patch in patches for piece in patch.smooth_pieces()]
        size = extent(pieces)
        coarse = [lay_grid(piece, size * 2e-4).mesh().corners for piece in pieces]
        y = np.concatenate(coarse)[..., 1]
        half_beam = np.abs(y).max()
        if y.min() > 0.05 * half_beam or y.max() < -0.05 * half_beam or half_beam < size * 1e-4:
            raise InputError(
                "The shape does not lie about the centreplane y = 0. "
                "Place it with x along the length, y across and z up."
            )
        is_half = min(y.max(), -y.min()) < 0.02 * half_beam
        wide = [
            i
            for i, part in enumerate(coarse)
            if np.abs(part[..., 1]).max(initial=0) > half_beam * 1e-6
        ]
        pieces, coarse = [pieces[i] for i in wide], [coarse[i] for i in wide]
        if not is_closed:
            pieces = _facing_outwards(pieces, coarse)
        fine = [lay_grid(piece, size * DEFLECTION).mesh().corners for piece in pieces]
        owners = np.repeat(np.arange(len(fine)), [len(part) for part in fine])
        return cls(pieces, np.concatenate(fine), owners, bool(is_half), size * DEFLECTION)

    @cached_property
    def low(self) -> Floats:
        return self.corners.reshape(-1, 3).min(axis=0)

    @cached_property
    def high(self) -> Floats:
        return self.corners.reshape(-1, 3).max(axis=0)

    @property
    def heading(self) -> int:
        """+1 if the bow is at +x. Near the top of a hull, the bow is the narrower end."""
        size = self.high - self.low
        middles = self.corners.mean(axis=1)
        share = (middles - self.low) / size
        upper = (share[:, 2] > 0.45) & (share[:, 2] < 0.7)
        ends = share[:, 0] < 0.12, share[:, 0] > 0.88
        bulk = np.abs(middles[:, 1] * area_vectors(self.corners)[:, 1])
        widest = [np.abs(middles[upper & end, 1]).max(initial=0) for end in ends]
        first, last = (
            bulk[upper & end].sum() * width for end, width in zip(ends, widest, strict=True)
        )
        return -1 if last > 1.02 * first else 1

    def below(self, level: float) -> tuple[Floats, Floats]:
        """The triangles under a waterline, and its segments. A deck at that height stays dry."""
        return clip_below(self.corners, 2, level - self.deflection / 100)


def _facing_outwards(patches: list[Patch], triangles: list[Floats]) -> list[Patch]:
    """A face looks outwards if a ray from it leaves the hull through an even number of others."""
    corners = np.concatenate(triangles)
    low, high = corners.min(axis=1).T.copy(), corners.max(axis=1).T.copy()
    middle = (low.min(axis=1) + high.max(axis=1)) / 2
    size = high.max(axis=1) - low.min(axis=1)
    turned = []
    for patch, own in zip(patches, triangles, strict=True):
        areas, centres = area_vectors(own), own.mean(axis=1)
        vote = 0.0
        if np.abs(areas[:, 1]).sum() < 1e-3 * norm(areas).sum():
            # A bottom, a deck or a transom: no ray across would leave it.
            vote = float((areas * (centres - middle) / size**2).sum())
        else:
            for pick in np.argsort(-np.abs(areas[:, 1]))[:5]:
                x, y, z = centres[pick]
                near = np.flatnonzero((low[0] <= x) & (high[0] >= x))
                near = near[(low[2][near] <= z) & (high[2][near] >= z)]
                beyond = (_crossings(corners[near], x, z) - y) * np.sign(y) > 0.01 * abs(y)
                vote += areas[pick, 1] * np.sign(y) * (-1) ** int(beyond.sum())
        turned.append(replace(patch, outwards=patch.outwards if vote >= 0 else -patch.outwards))
    return turned


def _crossings(corners: Floats, x: float, z: float) -> Floats:
    """The y at which a line across the hull passes through the triangles."""
    flat = corners[..., ::2] - [x, z]
    after, before = np.roll(flat, -1, axis=1), np.roll(flat, 1, axis=1)
    shares = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    hit = (shares > 0).all(axis=1) | (shares < 0).all(axis=1)
    return (shares[hit] * corners[hit, :, 1]).sum(axis=1) / shares[hit].sum(axis=1)
