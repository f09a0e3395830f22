"""A last from a mesh or a shape, its measures in words, and its bottom pattern."""

from dataclasses import asdict
from typing import Any

import numpy as np

from ...hull.sectioning.placing import TURNS
from ...kernel import kernel
from ...nurbs.arrays import Floats, cross, norm, unit
from ...nurbs.meshing import mesh_patches
from ...nurbs.patch import extent
from ...nurbs.polyline import inside
from ...plates.flattening import develop
from ...reports.shoe_drawings import DEFLECTION
from ...shoe.heights import on
from ...shoe.lasts.measures import LastMeasures
from ...shoe.lasts.reading import read_last
from ...shoe.shoe import Shoe
from ...units import MM
from ..job import Model, is_mesh


def shoe_on(model: Model, name: str, length: float | None, up: str | None, has_unit: bool) -> Shoe:
    if not is_mesh(model):
        patches = kernel().read_patches(model)
        model = (
            mesh_patches(patches, extent(patches) * 1e-4).corners
            if patches
            else np.empty((0, 3, 3))
        )
    way = np.array(TURNS[up][2], float) if up else None
    return read_last(model, name, has_unit=has_unit, length=length, up=way)


def summary(last: LastMeasures) -> list[str]:
    return [
        f"It is within {MM(last.feather_deviation).up:.2g} of the points found on the feather "
        "edge.",
        f"The last is {MM(last.length):.1f} long and {MM(last.greatest_width):.1f} wide. Its "
        f"bottom is {MM(last.bottom_length):.1f} long, and {MM(last.ball_width):.1f} wide at the "
        "ball.",
        f"Its girths are {MM(last.ball_girth):.1f} at the ball, {MM(last.waist_girth):.1f} at the "
        f"waist and {MM(last.instep_girth):.1f} at the instep.",
    ]


def figures(last: LastMeasures) -> dict[str, Any]:
    return {f"{name}_mm": value for name, value in asdict(last).items()}


def bottom_pattern(shoe: Shoe) -> tuple[Floats, str]:
    """The feather edge laid flat with the least strain, as seen from above, and a line on it."""
    assert shoe.bottom
    edge = shoe.outline.polyline(DEFLECTION)
    steps = (np.arange(low, high, 3.0) for low, high in shoe.bottom.domain.T)
    grid = np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2)
    points, du, dv = shoe.bottom.frames(grid[inside([edge], grid)])
    normals = cross(du, dv)
    flat = develop(points, unit(normals), norm(normals))
    plan, laid = (own - own.mean(axis=0) for own in (edge, flat(on(shoe.bottom, edge))))
    # Turned, or turned over, to lie as the outline does.
    left, _, right = np.linalg.svd(laid.T @ plan)
    laid = laid @ left @ right
    return laid - [laid[:, 0].min(), 0], (
        f"The bottom pattern is {MM(*np.ptp(laid, axis=0)):.1f}. "
        + f"It lies on the last with up to {100 * max(flat.stretch, flat.shrink):.1f} % of strain."
    )
