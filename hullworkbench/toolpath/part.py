"""The part to be cut, as patches."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..nurbs.arrays import Floats, runs
from ..nurbs.patch import Patch
from ..nurbs.polyline import simplify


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

    def edges(self, deflection: float, gap: float) -> list[Floats]:
        """Polylines along every border and crease. A crease ends within `gap` of a trim."""
        lines = [line for piece in self.pieces for line in piece.borders(deflection)]
        for patch in self.patches:
            pieces = patch.smooth_pieces() if patch.loops else []
            if len(pieces) > 1:
                # A trim can cross a narrow piece in one step, and leave no point on it.
                lines += patch.borders(deflection)
                lines += [line for piece in pieces for line in _sides(piece, deflection, gap)]
        return lines


def _sides(piece: Patch, deflection: float, gap: float) -> list[Floats]:
    lines = []
    for side in Patch(piece.surface).border_parameters(deflection / 2):
        uv = piece.evenly(side, gap)
        points = piece.surface.points(uv)
        lines += [
            points[start:stop] for start, stop in runs(piece.contains(uv)) if stop > start + 1
        ]
    return [line[simplify(line, deflection / 2)] for line in lines]
