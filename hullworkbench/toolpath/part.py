"""The part to be cut, as patches."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..nurbs.patch import Patch


@dataclass(frozen=True, eq=False)
class Workpiece:
    patches: list[Patch]
    #: Whether the patches' outsides are known. On an open surface, either side may be cut.
    is_closed: bool

    @cached_property
    def pieces(self) -> list[Patch]:
        return [piece for patch in self.patches for piece in patch.smooth_pieces()]

    @cached_property
    def sides(self) -> list[Patch]:
        """Every smooth piece once for each side from which a tool may come."""
        backs = [replace(piece, outwards=-piece.outwards) for piece in self.pieces]
        return self.pieces if self.is_closed else self.pieces + backs
