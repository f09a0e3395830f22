"""The separate figures of a drawing: closed loops, and the open runs that are left over."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints, Mask, norm
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...nurbs.polyline import signed_area
from ...nurbs.slicing import join_order
from ...units import MM, is_imperial

#: No more are named in a message.
LISTED = 8


@dataclass(frozen=True, eq=False)
class Figure:
    #: Each starts where the one before ends.
    curves: list[Curve]
    line: Floats
    layer: str
    is_closed: bool

    @cached_property
    def size(self) -> Floats:
        """Along its longest way, and across that."""
        middle = self.line - self.line.mean(axis=0)
        return np.ptp(middle @ np.linalg.eigh(middle.T @ middle)[1], axis=0)[::-1]

    @property
    def area(self) -> float:
        return abs(signed_area(self.line))

    @property
    def is_straight(self) -> bool:
        return bool(self.size[1] < 2e-3 * self.size[0])

    def __str__(self) -> str:
        kind = "a loop" if self.is_closed else "an open curve"
        layer = f" on '{self.layer}'" * bool(self.layer)
        length, width = MM.rounded(np.ptp(self.line, axis=0), 1)
        return f"{kind} of {length:.4g} by {width:.4g}{' in' * is_imperial()}{layer}"


def figures_of(drawing: Drawing, gap: float) -> list[Figure]:
    """The longest first. Where curves branch, a loop takes the way round the outside."""
    curves, layers = drawing.curves, drawing.layers or ("",) * len(drawing.curves)
    lines = [_line_of(curve) for curve in curves]
    marks = np.array([line[[0, len(line) // 2, -1]] for line in lines])
    keys = np.hstack([marks[:, 1], marks[:, 0] + marks[:, 2], np.abs(marks[:, 0] - marks[:, 2])])
    is_left = np.ones(len(curves), bool)
    shortest = norm(marks[:, 1] - marks[:, 0])
    for one, other in cKDTree(keys).query_pairs(gap / 5):
        apart = min(norm(marks[one] - way).max() for way in (marks[other], marks[other, ::-1]))
        is_left[other] &= apart > min(gap / 5, shortest[one] / 10)
    is_left &= shortest > 1e-9
    ends = marks[:, ::2].reshape(-1, 2)
    nodes = _nodes(ends, np.repeat(is_left, 2), gap)

    def figure(run: list[int], is_closed: bool) -> Figure:
        pieces = [curves[end // 2].reversed() if end % 2 else curves[end // 2] for end in run]
        line = np.concatenate([lines[end // 2][:: -1 if end % 2 else 1] for end in run])
        return Figure(pieces, line, layers[run[0] // 2], is_closed)

    found, may_close = [], is_left.copy()
    while (may_close := _without_loose_ends(nodes, may_close)).any():
        run = _round_the_outside(lines, nodes, may_close)
        may_close[np.array(run) // 2] = False
        if nodes[run[0]] == nodes[run[-1] ^ 1]:
            is_left[np.array(run) // 2] = False
            found.append(figure(run, True))
    rest = np.flatnonzero(np.repeat(is_left, 2))
    for run in join_order(ends[rest], gap) if len(rest) else ():
        opening = norm(ends[rest[run[0]]] - ends[rest[run[-1] ^ 1]])
        found.append(figure(rest[run].tolist(), bool(opening <= gap and len(run) > 1)))
    return sorted(found, key=lambda own: (-own.size[0].round(6), -own.area))


def listing(figures: list[Figure], among: list[Figure]) -> str:
    """Numbered as the options that pick a curve count them."""
    named = [f"{among.index(own) + 1}, {own}" for own in figures[:LISTED]]
    return "; ".join(named) + f"; and {len(figures) - LISTED} more" * (len(figures) > LISTED)


def picked(figures: list[Figure], number: int, name: str) -> Figure:
    if not 0 < number <= len(figures):
        raise InputError(f"{name} has no curve {number}. It has {listing(figures, figures)}.")
    return figures[number - 1]


def left_out(figures: list[Figure], taken: Figure, name: str, flag: str) -> list[str]:
    rest = [own for own in figures if own is not taken]
    return [
        f"{name}: curve {listing([taken], figures)}, is taken. Left out are "
        f"{listing(rest, figures)}. To take another, give its number ({flag})."
    ] * bool(rest)


def _line_of(curve: Curve) -> Floats:
    if len(curve.poles) == 2:
        return np.linspace(curve.poles[0], curve.poles[1], 3)
    return curve.points(np.linspace(curve.knots[0], curve.knots[-1], 4 * len(curve.poles) + 1))


def _nodes(ends: Floats, is_used: Mask, gap: float) -> Ints:
    """Ends that coincide share a node. An end that is alone reaches across a gap."""
    used = np.flatnonzero(is_used)
    tree = cKDTree(ends[used])
    pairs = tree.query_pairs(gap / 500, output_type="ndarray")
    lone = np.setdiff1d(np.arange(len(used)), pairs)
    gaps, near = tree.query(ends[used[lone]], 3, distance_upper_bound=gap)
    is_own = (near == lone[:, None] ^ 1) & (gaps > gap / 2) | (near == lone[:, None])
    gaps[is_own] = np.inf
    nearest = np.column_stack([lone, near[np.arange(len(lone)), gaps.argmin(axis=1)]])
    a, b = used[np.vstack([pairs, nearest[np.isfinite(gaps.min(axis=1))]])].T
    return connected_components(coo_array((np.ones(len(a)), (a, b)), (len(ends),) * 2))[1]


def _without_loose_ends(nodes: Ints, is_kept: Mask) -> Mask:
    while True:
        counts = np.bincount(nodes, np.repeat(is_kept, 2))
        is_loose = is_kept & (counts[nodes].reshape(-1, 2) < 2).any(axis=1)
        if not is_loose.any():
            return is_kept
        is_kept = is_kept & ~is_loose


def _round_the_outside(lines: list[Floats], nodes: Ints, is_open: Mask) -> list[int]:
    """The ends by which a walk enters its curves. It keeps right, so it stays outside."""
    free = np.flatnonzero(is_open).tolist()
    at_node: dict[int, list[int]] = {}
    for end in (2 * index + side for index in free for side in (0, 1)):
        at_node.setdefault(nodes[end], []).append(end)

    def heading(end: int) -> float:
        line = lines[end // 2][:: -1 if end % 2 else 1]
        return float(np.arctan2(*(line[1] - line[0])[::-1]))

    first = min(free, key=lambda index: lines[index][:, 0].min())
    line, place = lines[first], int(lines[first][:, 0].argmin())
    if 0 < place < len(line) - 1:
        run = [2 * first + int(line[place + 1, 1] > line[place - 1, 1])]
    else:
        run = [min(at_node[nodes[2 * first + (place > 0)]], key=heading)]
    seen = {run[0] // 2}
    while (node := nodes[run[-1] ^ 1]) != nodes[run[0]]:
        back = heading(run[-1] ^ 1)
        if not (ways := [end for end in at_node[node] if end // 2 not in seen]):
            break
        run.append(min(ways, key=lambda end: (heading(end) - back - 1e-9) % (2 * np.pi)))
        seen.add(run[-1] // 2)
    return run
