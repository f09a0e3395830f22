"""Faces too narrow to have a skin of their own, such as a blunt trailing edge from inside."""

import numpy as np

from ...nurbs.arrays import cross, dot, unit
from .topology import Edge, Face, Shell, Use


def drop_strips(shell: Shell, heights: dict[Face, float]) -> list[Edge]:
    """Let the faces on either side of each such strip meet. Gives the rim edges that vanish."""
    gone = []
    for face in list(heights):
        uses = sorted(
            (use for chain in face.chains for use in chain), key=lambda use: use.edge.lengths[-1]
        )
        ends, sides = uses[:-2], uses[-2:]
        beyond = [other for use in sides for other in use.edge.uses if other.face is not face]
        if (
            len(ends) not in (1, 2)
            or sum(other.face in heights for other in beyond) < 2
            or (len(ends) == 2 and set(sides[0].edge.ends) & set(sides[1].edge.ends))
        ):
            continue
        lost = sum(
            _narrowing(use, other, heights[face]) for use, other in zip(sides, beyond, strict=True)
        )
        if lost < ends[-1].edge.lengths[-1]:
            continue
        kept, twin = sides[0].edge, sides[1].edge
        # The two long edges run alike if they go opposite ways round the strip.
        runs_alike = sides[0].is_forward != sides[1].is_forward
        span = twin.at[[0, -1]][:: 1 if runs_alike else -1]
        beyond[1].uv = beyond[1].uv_at(np.interp(kept.at, kept.at[[0, -1]], span))
        beyond[1].edge, beyond[1].is_forward = kept, beyond[1].is_forward == runs_alike
        kept.uses = beyond
        merged = dict(zip(twin.ends[:: 1 if runs_alike else -1], kept.ends, strict=True))
        for edge in shell.edges:
            edge.ends = (
                merged.get(edge.ends[0], edge.ends[0]),
                merged.get(edge.ends[1], edge.ends[1]),
            )
        for use in (use for end in ends for use in end.edge.uses if use.face is not face):
            next(chain for chain in use.face.chains if use in chain).remove(use)
        gone += [end.edge for end in ends if sum(use.face in heights for use in end.edge.uses) == 1]
        for edge in (twin, *(end.edge for end in ends)):
            shell.edges.remove(edge)
        del heights[face]
    return gone


def _narrowing(use: Use, other: Use, height: float) -> float:
    """How much of a face's width the skin of its neighbour takes up."""
    middle = np.array([use.edge.at.mean()])
    own, beside = (one.face.normals(one.uv_at(middle))[0] for one in (use, other))
    way = use.face.outwards * (1 if use.is_forward else -1)
    inwards = way * cross(own, unit(use.edge.curve.derivatives(middle))[0])
    return float(height * dot(beside, inwards) / max(1 + float(dot(beside, own)), 1e-9))
