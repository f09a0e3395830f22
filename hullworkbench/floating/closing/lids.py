"""Closing what is open: a half hull by its mirror image, and any other opening by a lid."""

from dataclasses import dataclass, replace

import numpy as np

from ...nurbs.arrays import Floats, norm, runs
from ...nurbs.mesh import area_vectors
from ...nurbs.slicing import join_order
from .borders import LONGEST_STEP, Part, alongside


@dataclass(frozen=True, eq=False)
class Lid:
    corners: Floats
    rim: Floats
    #: Whether it runs straight across between like edges, as a deck or a transom does.
    is_across: bool

    @property
    def area(self) -> float:
        return float(norm(area_vectors(self.corners)).sum())

    @property
    def doubt(self) -> float:
        """How far the missing surface may lie from it: as far as its rim is from flat."""
        spread = self.rim - self.rim.mean(axis=0)
        across = np.linalg.eigh(spread.T @ spread)[1][:, 0]
        return 0.0 if self.is_across else float(np.ptp(spread @ across))


def open_centreplane(parts: list[Part], box: Floats, gap: float) -> float | None:
    """The y of the plane along which the shape is one side of a hull, if there is one."""
    free = np.concatenate([part.free for part in parts])
    if not len(free):
        return None
    (length, breadth, _), y = np.ptp(box, axis=0), free[..., 1].mean(axis=1)
    spans, heights = np.abs(free[:, 1, 0] - free[:, 0, 0]), free[:, 0, 2]
    planes = {}
    for plane in (0.0, *box[:, 1]):
        is_near = np.abs(y - plane) < 0.02 * breadth
        if spans[is_near].sum() > length / 2:
            found = 0.0 if abs(plane) < 0.02 * breadth else float(np.median(y[is_near]))
            planes[found] = np.average(heights[is_near], weights=spans[is_near])
    if not planes:
        return None
    # Seen from abeam, the two sides of a whole hull cancel.
    abeam = [area_vectors(part.corners)[:, 1] for part in parts if len(part.free)]
    is_one_side = sum(abs(own.sum()) for own in abeam) > sum(np.abs(own).sum() for own in abeam) / 2
    is_half_a_twin = list(planes) == [0.0] and np.abs(box[:, 1]).min() < gap
    return min(planes, key=planes.__getitem__) if is_one_side or is_half_a_twin else None


def mirrored(part: Part, plane: float, gap: float) -> list[Part]:
    """With its image: as one part if they join, and else as two."""

    def image(points: Floats) -> Floats:
        return points[:, ::-1] * [1, -1, 1] + [0, 2 * plane, 0]

    is_wide = np.abs(part.corners[..., 1] - plane).max(axis=1) > 1e-3 * gap
    is_free = np.abs(part.free[..., 1] - plane).max(axis=1) > gap / 2
    own = Part(part.corners[is_wide], part.slack[is_wide], part.free[is_free])
    if not is_wide.any():
        return []
    if np.abs(part.free[..., 1] - plane).min(initial=np.inf) > 0.02 * np.ptp(own.corners[..., 1]):
        return [own, replace(own, corners=image(own.corners), free=image(own.free))]
    both = (np.concatenate([points, image(points)]) for points in (own.corners, own.free))
    return [Part(next(both), np.tile(own.slack, 2), next(both))]


def lids_for(free: Floats, gap: float) -> list[Lid]:
    return [lid for ring in _rings(free, gap) for lid in _lids_on(ring, gap)]


def _rings(free: Floats, gap: float) -> list[Floats]:
    """A rim may be broken where it passes close to itself, so ever wider breaks are bridged."""
    lines, rings = list(free), []
    for reach in gap * np.array([1e-3, 2, 2 * LONGEST_STEP, 100]):
        if not lines:
            break
        ends = np.array([line[end] for line in lines for end in (0, -1)])
        chains = [_chained(lines, run) for run in join_order(ends, reach)]
        is_ring = [norm(line[0] - line[-1]) <= reach for line in chains]
        rings += [line for line, closes in zip(chains, is_ring, strict=True) if closes]
        lines = [line for line, closes in zip(chains, is_ring, strict=True) if not closes]
    return [ring for ring in rings + lines if len(ring) > 2]


def _chained(lines: list[Floats], run: list[int]) -> Floats:
    pieces = [lines[end // 2][:: -1 if end % 2 else 1] for end in run]
    backwards = sum(len(piece) * (end % 2) for piece, end in zip(pieces, run, strict=True))
    line = np.concatenate(pieces)
    return line[::-1] if 2 * backwards > len(line) else line


def _lids_on(ring: Floats, gap: float) -> list[Lid]:
    """What has its like on the other side is closed across. Any other stretch is a hole."""
    ring = ring[norm(ring - np.roll(ring, 1, axis=0)) > 1e-4 * gap]
    if len(ring) < 3:
        return []
    steps = _steps(ring)
    abeam = steps[..., ::2]
    spans = norm(abeam[:, 1] - abeam[:, 0])
    has_like = spans < np.maximum(0.1 * norm(steps[:, 1] - steps[:, 0]), 1e-3 * gap)
    others = np.flatnonzero(~has_like)
    has_like[others[alongside(abeam[others], gap)[0]]] = True
    if has_like.sum() < len(ring) / 10:
        return [_fan(ring, ring.mean(axis=0))]
    first = int(has_like.argmax())
    ring, has_like = np.roll(ring, -first, axis=0), np.roll(has_like, -first)
    lids, is_kept = [], np.ones(len(ring), bool)
    for start, stop in runs(~has_like):
        stretch = ring[np.arange(start, stop + 1) % len(ring)]
        lids.append(_fan(stretch, stretch[[0, -1]].mean(axis=0)))
        is_kept[start + 1 : stop] = False
    return [_across(ring[is_kept]), *lids]


def _steps(ring: Floats) -> Floats:
    return np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)


def _fan(ring: Floats, apex: Floats) -> Lid:
    steps = _steps(ring)
    return Lid(np.insert(steps[:, ::-1], 2, apex, axis=1), ring, False)


def _across(ring: Floats) -> Lid:
    start, end = _steps(ring).swapaxes(0, 1)
    middle = [0, (ring[:, 1].min() + ring[:, 1].max()) / 2, 0]
    inner, outer = (points * [1, 0, 1] + middle for points in (start, end))
    halves = np.stack([end, start, inner], axis=1), np.stack([end, inner, outer], axis=1)
    return Lid(np.concatenate(halves), ring, True)
