"""Any hull shape as triangles that face the water: one side or both, open or closed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError
from .arrays import Floats, Ints
from .mesh import area_vectors
from .meshing import lay_grid
from .orientation import lies_about_centreplane, outwards
from .patch import Patch, extent

#: As a share of the length.
DEFLECTION = 2e-6


@dataclass(frozen=True, eq=False)
class Body:
    #: Each with its outside towards the water.
    patches: list[Patch]
    corners: Floats
    #: The patch of each triangle.
    owners: Ints
    deflection: float

    @classmethod
    def of(cls, patches: list[Patch], is_closed: bool) -> "Body":
        pieces = [piece for patch in patches for piece in patch.smooth_pieces()]
        size = extent(pieces)
        coarse = [lay_grid(piece, size * 2e-4).mesh().corners for piece in pieces]
        y = np.concatenate(coarse)[..., 1]
        half_beam = np.abs(y).max()
        if not lies_about_centreplane(np.concatenate(coarse)):
            raise InputError(
                "The shape does not lie about the centreplane y = 0. "
                "Place it with x along the length, y across and z up."
            )
        wide = [
            i
            for i, part in enumerate(coarse)
            if np.abs(part[..., 1]).max(initial=0) > half_beam * 1e-6
        ]
        pieces = [pieces[i] for i in wide]
        pieces = outwards(pieces, is_closed)
        fine = [lay_grid(piece, size * DEFLECTION).mesh().corners for piece in pieces]
        owners = np.repeat(np.arange(len(fine)), [len(part) for part in fine])
        return cls(pieces, np.concatenate(fine), owners, size * DEFLECTION)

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
        low = [bulk[(share[:, 2] < 0.3) & end].sum() for end in ends]
        # A full ship is blunt at both ends above, and cut away for her propeller below.
        if max(first, last) < 2 * min(first, last) and max(low) > 2 * min(low):
            return 1 if low[1] > low[0] else -1
        return -1 if last > 1.02 * first else 1
