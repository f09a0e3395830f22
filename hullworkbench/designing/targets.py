"""Finding how full each end must be, for a block coefficient and a centre of buoyancy."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy.optimize import brentq, least_squares

from ..errors import InputError, ToleranceError
from ..floating.hydrostatics import Hydrostatics
from ..nurbs.arrays import Floats, subdivide
from ..units import M

#: Of the block coefficient, and of the centre as a share of the length.
BLOCK_TOLERANCE, CENTRE_TOLERANCE = 1e-3, 5e-4
#: The block coefficient and the x of the centre, for the fullness of each end from 0 to 1.
Estimate = Callable[[Floats], Floats]
Built = TypeVar("Built")


@dataclass(frozen=True)
class Targets:
    block: float
    #: With none, both ends are made alike in fullness.
    lcb: float | None
    length: float

    def misses(self, block: float, lcb: float) -> Floats:
        """In tolerances."""
        along = 0.0 if self.lcb is None else (lcb - self.lcb) / self.length
        return np.array([(block - self.block) / BLOCK_TOLERANCE, along / CENTRE_TOLERANCE])


def meet(
    targets: Targets, estimate: Estimate, build: Callable[[Floats], tuple[Built, Hydrostatics]]
) -> tuple[Built, Hydrostatics]:
    """Solve on the quick estimate, measure what is built, and correct the estimate by that."""
    if not np.isfinite([targets.block, targets.lcb or 0]).all():
        raise InputError("The block coefficient and the centre of buoyancy must be numbers.")
    bias = np.zeros(2)
    for _ in range(4):
        fullness = _solved(targets, lambda at, bias=bias: estimate(at) + bias)  # type: ignore[misc]
        built, found = build(fullness)
        worst = np.abs(targets.misses(found.block_coefficient, found.lcb)).max()
        if worst < 0.1:
            break
        bias = np.array([found.block_coefficient, found.lcb]) - estimate(fullness)
    if worst > 1:
        raise ToleranceError(
            f"The nearest hull has a block coefficient of {found.block_coefficient:.4f} and its "
            f"centre of buoyancy at x = {M(found.lcb):.4g}. Ask for less of a change."
        )
    return built, found


def _solved(targets: Targets, estimate: Estimate) -> Floats:
    if targets.lcb is None:
        low, high = (estimate(np.full(2, end))[0] for end in (0.0, 1.0))
        if not low <= targets.block <= high:
            raise InputError(
                f"A block coefficient of {targets.block:g} is out of reach (--block). It can be "
                f"{_between(np.array([low, high]), 3)}."
            )
        both = brentq(lambda at: estimate(np.full(2, at))[0] - targets.block, 0, 1, xtol=1e-7)
        return np.full(2, both)
    found = least_squares(
        lambda at: targets.misses(*estimate(at)), np.full(2, 0.5), bounds=(0, 1), diff_step=1e-4
    )
    if np.abs(found.fun).max() > 0.5:
        raise InputError(_out_of_reach(targets.block, targets.lcb, targets.length, estimate))
    return found.x


def _out_of_reach(block: float, lcb: float, length: float, estimate: Estimate) -> str:
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]], float)
    outline = np.array([estimate(at) for at in subdivide(corners, np.full(4, 12))])
    digits = max(int(np.ceil(-np.log10(length / 1e6))), 1)
    ranges = []
    if len(blocks := _crossings(outline, 1, lcb)):
        ranges.append(f"With that centre, --block can be {_between(blocks, 3)}.")
    else:
        widest = _between(outline[:, 0], 3)
        ranges.append(f"With the centre elsewhere, --block can be {widest}.")
    centres = M.of(_crossings(outline, 0, block))
    if len(centres):
        span = _between(centres, digits)
        ranges.append(f"With that coefficient, --lcb can be {span} {M.name}.")
    return (
        f"A block coefficient of {block:.4g} with the centre of buoyancy at x = {M(lcb):.5g} "
        f"is out of reach. {' '.join(ranges)}"
    )


def _crossings(outline: Floats, axis: int, level: float) -> Floats:
    """The other coordinate, wherever a closed line has this one."""
    before, after = outline[:-1], outline[1:]
    crosses = (before[:, axis] < level) != (after[:, axis] < level)
    before, after = before[crosses], after[crosses]
    shares = (level - before[:, axis]) / (after - before)[:, axis]
    return before[:, 1 - axis] + shares * (after - before)[:, 1 - axis]


def _between(values: Floats, digits: int) -> str:
    """Rounded inwards, so that both ends can be had."""
    step, low, high = 10.0**-digits, values.min(), values.max()
    first, last = step * np.ceil(low / step), step * np.floor(high / step)
    if first >= last:
        return f"only {(low + high) / 2:.{digits}f}"
    return f"from {first:.{digits}f} to {last:.{digits}f}"
