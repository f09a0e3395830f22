"""Deviation and fairness of the methods, over degree, pole count and weight."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.curvature import curvatures
from ...nurbs.surface import Surface
from ...progress import report
from ..fit import METHODS, USUAL_GRID, fit_layout, naming
from ..laying_down import Layout
from ..offsets import Offsets
from .grids import GridOptions


@dataclass(frozen=True)
class Trial:
    #: What is varied in the study that the trial belongs to.
    study: str
    method: str
    degree: int
    poles: int
    weights: tuple[float, float] | None
    max_deviation: float
    rms_deviation: float
    bending: float


def compare_methods(offsets: Offsets, *, keep_typos: bool = False) -> list[Trial]:
    plans = [("method", method, GridOptions()) for method in METHODS]
    for method in METHODS[1:]:
        weights = (1.0, 1.0) if method == "direct" else None
        plans += [("degree", method, GridOptions(degree, None, weights)) for degree in range(3, 9)]
        for share in (0.4, 0.6, 1.0, 1.5):
            poles = round(share * USUAL_GRID[0]), round(share * USUAL_GRID[1])
            plans.append(("poles", method, GridOptions(3, poles, weights)))
    for step in (0, 1, 2, 4, 8):
        plans.append(
            ("weight", "direct", GridOptions(3, None, (1 + step / 20, 1 + step * 0.15 / 8)))
        )
    trials = []
    with naming(offsets):
        layout = Layout(offsets, None, keep_typos)
        for done, (study, method, options) in enumerate(plans):
            report("Comparing the methods", done / len(plans))
            hull = fit_layout(layout, method, options)
            misses = hull.deviation.max, hull.deviation.rms
            trials.append(
                Trial(
                    study,
                    method,
                    options.degree,
                    hull.poles,
                    hull.weights,
                    *misses,
                    bending(hull.surface),
                )
            )
    return trials


def bending(surface: Surface) -> float:
    """The squares of both principal curvatures, summed over the area: lower is fairer.

    It has no unit, and is 8 pi for any sphere.
    """
    nodes = surface.nodes(4)
    middles = ((nodes[1:, 1:] + nodes[:-1, :-1]) / 2).reshape(-1, 2)
    gaussian, mean, stretch = curvatures(surface, middles)
    areas = stretch * (nodes[1:, 1:] - nodes[:-1, :-1]).prod(axis=-1).ravel()
    # A corner with no normal has unbounded curvature, which says nothing of the hull.
    return float(np.minimum((4 * mean**2 - 2 * gaussian) * areas, 1).sum())
