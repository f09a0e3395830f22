"""The area on which a polynomial is positive, with a bound, by subdividing Bezier cells.

A cell whose coefficients share a sign is settled. In any other, the polynomial lies between two
parallel planes, so only a strip is in doubt, and that narrows fourfold with each halving.
"""

from dataclasses import dataclass

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask
from ..nurbs.bernstein import halves, linear_part, reduced
from .trims import Trims

#: The doubt to aim for, and the most to accept when that takes too long, as shares of the area.
FINE, COARSE = 2e-7, 4.2e-5
#: A cell that could hide an island is split until it is this share of the area.
SMALLEST_ISLAND = 1e-8
#: The coefficients each way that a small cell keeps, of its values and of its density.
FEW, FEWER = 5, 3
MOST_ROUNDS = 60
MOST_COEFFICIENTS = 12_000_000
#: The island, rounds and coefficients for a rough measure, which hundreds of plates each need.
ROUGH_LIMITS = COARSE, 18, 150_000


@dataclass(frozen=True, eq=False)
class Cells:
    owners: Ints
    boxes: Floats
    values: Floats
    density: Floats
    #: How much of `values` may be rounding.
    noise: Floats
    #: How far `values` and `density` may be off, since they were given fewer coefficients.
    slack: Floats
    #: Whether a trim may pass through the cell.
    is_cut: Mask

    def __getitem__(self, rows: Mask | Ints | slice) -> "Cells":
        return Cells(*(values[rows] for values in vars(self).values()))

    @classmethod
    def joined(cls, parts: list["Cells"]) -> "Cells":
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def halved(self, axis: int) -> "Cells":
        lower, upper = self.boxes.copy(), self.boxes.copy()
        lower[:, 1, axis] = upper[:, 0, axis] = self.boxes[:, :, axis].mean(axis=1)
        return Cells(
            np.tile(self.owners, 2),
            np.vstack([lower, upper]),
            halves(self.values, axis),
            halves(self.density / 2, axis),
            np.tile(self.noise, 2),
            np.tile(self.slack * [1, 0.5], (2, 1)),
            np.tile(self.is_cut, 2),
        )

    def lightened(self, precision: float) -> tuple["Cells", "Cells"]:
        """The cells that still need all their coefficients, and the rest with few."""
        (values, moved), (density, changed) = (
            reduced(self.values, FEW),
            reduced(self.density, FEWER),
        )
        is_close = moved <= precision * np.ptp(values, axis=(1, 2))
        is_close &= changed <= precision * density.mean(axis=(1, 2))
        light = Cells(
            self.owners,
            self.boxes,
            values,
            density,
            self.noise,
            np.column_stack([moved, changed]),
            self.is_cut,
        )
        return self[~is_close], light[is_close]


@dataclass(frozen=True, eq=False)
class Measure:
    #: For each patch.
    areas: Floats
    doubts: Floats
    #: The ends in (u, v) of the steps of the zero line, and the patch of each.
    steps: Floats
    step_owners: Ints


def measure_positive(
    cells: Cells,
    trims: dict[int, Trims],
    patches: int,
    share: float,
    effort: float,
    rough: bool = False,
) -> Measure:
    """`share` is the area that the doubt is held against; `effort` the cells that FINE may cost."""
    areas, doubts = np.zeros(patches), np.zeros(patches)
    steps, step_owners = [np.empty((0, 2, 2))], [np.empty(0, int)]
    pools = [cells, cells[:0].lightened(0)[1]]
    island, rounds, room = (
        ROUGH_LIMITS if rough else (SMALLEST_ISLAND, MOST_ROUNDS, MOST_COEFFICIENTS)
    )
    for round_ in range(rounds):
        owners = np.concatenate([pool.owners for pool in pools])
        if not len(owners):
            break
        effort -= len(owners) * (round_ > 0)
        estimates = [_estimate(pool, trims, island * share) for pool in pools]
        area, doubt, step, may_hide = map(np.concatenate, zip(*estimates, strict=True))
        allowed = (FINE if effort > 0 else COARSE) * share - doubts.sum()
        is_done = _can_leave(doubt, allowed) & ~may_hide
        # Out of room or rounds, only the most doubtful go on, and the bound says what that cost.
        order = np.argsort(is_done - doubt / (doubt.max() + 1e-300))
        sizes = np.where(order < len(pools[0].owners), cells.values[0].size, FEW**2)
        is_done[order[np.cumsum(sizes) > room * (round_ < rounds - 1)]] = True
        areas += np.bincount(owners[is_done], area[is_done], patches)
        doubts += np.bincount(owners[is_done], doubt[is_done], patches)
        has_step = is_done & np.isfinite(step[:, 0, 0])
        steps.append(step[has_step])
        step_owners.append(owners[has_step])
        heavy, light = (
            pool[going]
            for pool, going in zip(pools, np.split(~is_done, [len(pools[0].owners)]), strict=True)
        )
        open_area = sum(pool.density.mean(axis=(1, 2)).sum() for pool in (heavy, light))
        heavy, lightened = heavy.lightened(min(allowed / (open_area + 1e-300) / 4, 1e-3))
        pools = [_split(heavy, round_), _split(Cells.joined([light, lightened]), round_)]
    return Measure(areas, doubts, np.concatenate(steps), np.concatenate(step_owners))


def _can_leave(doubts: Floats, allowed: float) -> Mask:
    """All cells if their doubt is allowed; else the surest, on a part of what is."""
    order = np.argsort(doubts)
    sums = np.cumsum(doubts[order])
    can_leave = np.zeros(len(doubts), bool)
    can_leave[order] = sums <= (allowed if sums[-1] <= allowed else max(allowed, 0) / 8)
    return can_leave


def _estimate(
    cells: Cells, trims: dict[int, Trims], smallest: float
) -> tuple[Floats, Floats, Floats, Mask]:
    """Each cell's positive area, its doubt, its step of the zero line, and if it may hide more."""
    count = len(cells.owners)
    flat = cells.values.reshape(count, int(np.prod(cells.values.shape[1:])))
    flat = np.asfortranarray(flat) if flat.shape[1] <= FEW**2 else flat
    slack, unsure = cells.slack.T
    is_positive, is_negative = (
        flat.min(axis=1) - slack >= -cells.noise,
        flat.max(axis=1) + slack <= cells.noise,
    )
    is_positive &= ~is_negative
    density, rest = linear_part(cells.density)
    uneven = np.abs(rest).max(axis=1)
    densest = np.abs(density) @ [1, 0.5, 0.5] + uneven
    inside = np.tile([1.0, 0, 0], (count, 1))
    for owner in np.unique(cells.owners[cells.is_cut]):
        own = cells.is_cut & (cells.owners == owner)
        inside[own] = trims[owner].moments(cells.boxes[own])
    cut_off = np.minimum(inside[:, 0], 1 - inside[:, 0])
    cut_off[cut_off < 1e-12] = 0
    cells.is_cut[:] = cut_off > 0
    area, doubt = (
        is_positive * (density * inside).sum(axis=1),
        is_positive * (cut_off * uneven + unsure),
    )
    step, may_hide = np.full((count, 2, 2), np.nan), np.zeros(count, bool)
    at = np.flatnonzero(~is_positive & ~is_negative & (inside[:, 0] > 1e-12))
    plane, rest = linear_part(cells.values[at])
    moments, ends = _above_zero(plane)
    most, least = (
        _share_above(plane[:, 0] + shift, plane[:, 1:])
        for shift in (rest.max(axis=1) + slack[at], rest.min(axis=1) - slack[at])
    )
    area[at] = (density[at] * moments).sum(axis=1) * inside[at, 0]
    strip = np.maximum(most - moments[:, 0], moments[:, 0] - least)
    doubt[at] = (strip + cut_off[at]) * densest[at] + np.minimum(
        moments[:, 0], 1 - moments[:, 0]
    ) * uneven[at]
    doubt[at] += unsure[at]
    step[at] = cells.boxes[at, :1] + (ends + 0.5) * (cells.boxes[at, 1:] - cells.boxes[at, :1])
    may_hide[at] = (strip > 0.25) & (densest[at] > smallest)
    return area, doubt, step, may_hide


def _share_above(middle: Floats, slopes: Floats) -> Floats:
    """The share of a unit square on which a plane is positive."""
    steep = np.maximum(*np.abs(slopes).T) + 1e-300
    gentle = np.maximum(np.minimum(*np.abs(slopes).T) / steep, 1e-12)
    depth = np.maximum((1 + gentle) / 2 - np.minimum(np.abs(middle), 2 * steep) / steep, 0)
    lesser = np.where(depth < gentle, depth**2 / (2 * gentle), depth - gentle / 2)
    return np.where(middle > 0, 1 - lesser, lesser)


def _above_zero(planes: Floats) -> tuple[Floats, Floats]:
    """The area and moments of the part of a unit square where a plane is positive, and its edge."""
    # Turned so that the plane rises along x, and no faster along y. The lesser part is then a
    # trapezium at one corner, whose parallel sides are `depth` and `far`.
    middle, along_u, along_v = planes.T
    is_swapped, sign = np.abs(along_v) > np.abs(along_u), np.where(middle > 0, -1, 1)
    one, other = np.where(is_swapped, along_v, along_u), np.where(is_swapped, along_u, along_v)
    steep = np.abs(one) + 1e-300
    gentle = np.maximum(np.abs(other) / steep, 1e-12)
    depth = np.maximum((1 + gentle) / 2 - np.minimum(np.abs(middle), 2 * steep) / steep, 0)
    tall, far = np.minimum(depth / gentle, 1), np.maximum(depth - gentle, 0)
    area = tall * (depth + far) / 2
    to_x, to_y = (np.where(slope < 0, -sign, sign) for slope in (one, other))
    x = to_x * (area / 2 - tall * (depth**2 + depth * far + far**2) / 6)
    y = to_y * (area / 2 - tall**2 * (depth + 2 * far) / 6)
    u, v = np.where(is_swapped, [y, x], [x, y])
    moments = np.array([np.where(sign < 0, 1 - area, area), sign * u, sign * v]).T
    ends = np.array([[to_x * (0.5 - depth), to_y * 0.5], [to_x * (0.5 - far), to_y * (0.5 - tall)]])
    ends = np.where(depth > 0, np.where(is_swapped, ends[:, ::-1], ends), np.nan)
    return moments, ends.transpose(2, 0, 1)


def _split(cells: Cells, round_: int) -> Cells:
    """Each cell across the direction in which it is furthest from a plane."""

    def bends(of: Floats) -> Floats:
        rows, columns = (np.linspace(0, count - 1, 3).astype(int) for count in of.shape[1:])
        nine = np.ascontiguousarray(of.transpose(1, 2, 0)[rows[:, None], columns])
        twist = np.abs(np.diff(np.diff(nine, axis=0), axis=1)).max(axis=(0, 1))
        own = np.array([np.abs(np.diff(nine, 2, axis)).max(axis=(0, 1)) for axis in (0, 1)])
        return (own + twist) / (np.abs(nine).max(axis=(0, 1)) + 1e-300)

    along_u, along_v = bends(cells.values) + 0.1 * bends(cells.density)
    # Near a tie, and now and then in any case, the two directions take turns.
    bias = (1e6 if round_ % 7 == 6 else 1.5) ** (1 if round_ % 2 else -1)
    is_u = (along_u + 1e-9) * bias > along_v + 1e-9
    return Cells.joined([cells[is_u].halved(0), cells[~is_u].halved(1)])
