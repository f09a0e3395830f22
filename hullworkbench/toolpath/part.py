"""The part to be cut, as patches or as the triangles of a mesh."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..nurbs.arrays import Floats
from ..nurbs.meshing import mesh_patches
from ..nurbs.patch import Patch, extent


def _no_triangles() -> Floats:
    return np.empty((0, 3, 3))


@dataclass(frozen=True, eq=False)
class Workpiece:
    patches: list[Patch]
    #: Whether the patches' outsides are known. On an open surface, either side may be cut.
    is_closed: bool
    #: The corners of a mesh's triangles. A mesh counts as open, so it may be wound any way.
    facets: Floats = field(default_factory=_no_triangles)
    #: The triangles of what holds the part. They are kept clear of, and not finished.
    tabs: Floats = field(default_factory=_no_triangles)

    @cached_property
    def pieces(self) -> list[Patch]:
        return [piece for patch in self.patches for piece in patch.smooth_pieces()]

    @cached_property
    def sides(self) -> list[Patch]:
        """Every smooth piece once for each side from which a tool may come."""
        backs = [replace(piece, outwards=-piece.outwards) for piece in self.pieces]
        return self.pieces if self.is_closed else self.pieces + backs

    @cached_property
    def outline(self) -> Floats:
        """Triangles that are close enough to the part to size its stock."""
        if not self.patches:
            return self.facets
        return mesh_patches(self.pieces, extent(self.patches) * 2e-5).corners
