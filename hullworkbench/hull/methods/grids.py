"""The three methods that work on a grid of offsets: interpolation, least squares and direct."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.fitting import basis
from ...nurbs.polyline import arc_lengths, turning_angles
from ...nurbs.projection import nearest, project
from ...nurbs.surface import Surface

DEGREES = range(2, 9)
MOST_POLES = 300
#: The weights that `direct` searches for the ends and for the bilge.
WEIGHT_RANGE = (1.0, 5.0)


@dataclass(frozen=True)
class GridOptions:
    degree: int = 3
    #: Along the length and round the girth; by default they follow from the offsets.
    poles: tuple[int, int] | None = None
    #: At the ends and at the bilge, for `direct`; by default they are optimised.
    weights: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        if self.degree not in DEGREES:
            raise InputError(f"The degree is {self.degree}, but must be from 2 to 8.")
        if self.poles and not all(self.degree < count <= MOST_POLES for count in self.poles):
            raise InputError(
                f"The pole counts are {self.poles[0]} by {self.poles[1]}. At degree "
                f"{self.degree}, each must be from {self.degree + 1} to {MOST_POLES}."
            )
        if self.weights and not all(0.1 <= weight <= 10 for weight in self.weights):
            raise InputError("The weights at the ends and the bilge must be from 0.1 to 10.")


def through_grid(grid: Floats, degree: int, counts: tuple[int, int]) -> Surface:
    """Solve N P M' = S: exactly if there are as many poles as points, else by least squares."""
    poles, knots = grid, []
    for axis in (0, 1):
        at = _parameters(grid, axis)
        knots.append(_knots(at, degree, counts[axis]))
        solver = np.linalg.pinv(basis(knots[axis], degree, at))
        if counts[axis] < len(at):
            solver = _with_fixed_ends(basis(knots[axis], degree, at))
        poles = np.moveaxis(np.tensordot(solver, poles, (1, axis)), 0, axis)
    return Surface((knots[0], knots[1]), poles)


def direct(
    grid: Floats, degree: int, weights: tuple[float, float] | None, offsets: Floats
) -> tuple[Surface, tuple[float, float]]:
    """The grid itself as poles, with weights that pull the surface out at the ends and bilge."""
    u, v = (_knots(_parameters(grid, axis), degree, grid.shape[axis]) for axis in (0, 1))
    plain = Surface((u, v), grid)
    ends, bilge = _bend(grid, 0), _bend(grid, 1)
    ends *= np.abs(np.linspace(-1, 1, len(grid)))[:, None] > 0.5

    def weighted(pair: Floats) -> Surface:
        return replace(plain, weights=pair[0] ** ends * pair[1] ** bilge)

    if weights is None:
        taken = offsets[:: 1 + len(offsets) // 600]
        uv, start = nearest(plain, taken)
        scale = np.mean(start**2) + 1e-12

        def cost(pair: Floats) -> float:
            return float(np.mean(project(weighted(pair), taken, uv, steps=4)[1] ** 2) / scale)

        best = minimize(
            cost,
            [1.0, 1.0],
            method="L-BFGS-B",
            bounds=[WEIGHT_RANGE] * 2,
            options={"eps": 1e-3, "maxiter": 15},
        ).x
        weights = round(float(best[0]), 3), round(float(best[1]), 3)
    return weighted(np.array(weights)), weights


def kept_in_bounds(surface: Surface, grid: Floats, clearance: float) -> Surface:
    """With no pole across the centreplane, so that it closes into a solid."""
    poles = surface.poles.copy()
    poles[..., 1] = np.maximum(poles[..., 1], clearance)
    for side in (np.s_[:, 0], np.s_[:, -1], np.s_[0], np.s_[-1]):
        if grid[side][:, 1].max() < clearance / 100:
            poles[side][:, 1] = 0
    return replace(surface, poles=poles)


def _parameters(grid: Floats, axis: int) -> Floats:
    """Chord lengths, averaged over the grid's lines."""
    steps = norm(np.diff(grid, axis=axis)).mean(axis=1 - axis)
    return arc_lengths(np.cumsum(np.append(0, steps))[:, None]) / steps.sum()


def _knots(at: Floats, degree: int, count: int) -> Floats:
    """De Boor's averages, of as many parameters as there are poles."""
    taken = np.interp(np.linspace(0, len(at) - 1, count), np.arange(len(at)), at)
    inner = [taken[i : i + degree].mean() for i in range(1, count - degree)]
    return np.concatenate([np.zeros(degree + 1), inner, np.ones(degree + 1)])


def _with_fixed_ends(design: Floats) -> Floats:
    """The least-squares solver whose first and last pole are the first and last point."""
    ends = np.eye(len(design))[[0, -1]]
    inner = np.linalg.pinv(design[:, 1:-1]) @ (np.eye(len(design)) - design[:, [0, -1]] @ ends)
    return np.vstack([ends[0], inner, ends[1]])


def _bend(grid: Floats, axis: int) -> Floats:
    """From 0 to 1, how far each point stands out of the line between its neighbours."""
    rows = np.moveaxis(grid, axis, 1)
    bend = np.array([turning_angles(row) * np.gradient(arc_lengths(row)) for row in rows])
    return np.moveaxis(np.minimum(bend / (np.percentile(bend, 97) + 1e-12), 1), 1, axis)
