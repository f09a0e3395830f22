"""The order in which the hull's outline, seen from the side, meets the ends of the pieces."""

from dataclasses import dataclass
from itertools import pairwise, product

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...units import metres
from ..stations.pieces import Piece


@dataclass(frozen=True)
class End:
    piece: Piece
    is_top: bool

    @property
    def index(self) -> int:
        return -1 if self.is_top else 0

    @property
    def point(self) -> Floats:
        return self.piece.points[self.index]

    @property
    def heading(self) -> int:
        """The outline passes bottoms towards +x and tops towards -x."""
        return -1 if self.is_top else 1


def tour(columns: list[list[Piece]]) -> list[End]:
    """Every end once: along the keel towards +x, round each bulb, and back along the deck."""
    filled = [column for column in columns if column]
    links = [link for aft, fore in pairwise(filled) for link in _links(aft, fore)]
    neighbours: dict[tuple[Piece, int], list[Piece]] = {
        (piece, heading): [] for column in filled for piece in column for heading in (-1, 1)
    }
    for aft, fore in links:
        neighbours[aft, 1].append(fore)
        neighbours[fore, -1].append(aft)

    def following(end: End) -> End:
        ahead = neighbours[end.piece, end.heading]
        if not ahead:
            return End(end.piece, not end.is_top)
        reached = ahead[end.index]
        branches = neighbours[reached, -end.heading]
        if branches[end.index] is end.piece:
            return End(reached, end.is_top)
        return End(branches[branches.index(end.piece) - end.heading], not end.is_top)

    ends = [End(filled[0][0], is_top=False)]
    while (end := following(ends[-1])) != ends[0]:
        ends.append(end)
    for column in filled:
        for end in (End(piece, is_top) for piece in column for is_top in (False, True)):
            if end not in ends:
                raise InputError(
                    f"the hull has a hole or a loose part at x = {metres(end.point[0])}, "
                    f"z = {metres(end.point[2])}, where the half breadth falls to zero. "
                    "Check that offset; an enclosed aperture cannot be fitted."
                )
    return ends


def _links(aft: list[Piece], fore: list[Piece]) -> list[tuple[Piece, Piece]]:
    if fore[0].station > aft[0].station + 1:
        raise InputError(
            f"a station between x = {metres(aft[0].points[0, 0])} and "
            f"{metres(fore[0].points[0, 0])} has no breadth, which cuts the hull in two. "
            "Give its half breadths or remove it."
        )
    if len(aft) == len(fore):
        return list(zip(aft, fore, strict=True))
    pairs = list(product(aft, fore))
    return [pair for pair in pairs if _overlap(pair) > 0] or [max(pairs, key=_overlap)]


def _overlap(pair: tuple[Piece, Piece]) -> float:
    heights = [piece.points[:, 2] for piece in pair]
    return float(min(z.max() for z in heights) - max(z.min() for z in heights))
