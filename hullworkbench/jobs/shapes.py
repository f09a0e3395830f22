"""Results as shapes, and shapes as what the jobs work on."""

from dataclasses import replace

from ..curvature.regions import FLAT_RADIUS, TRIM_PRECISION, Regions, find_regions
from ..floating.hydrostatics import SEA_WATER, Hydrostatics, hydrostatics_of
from ..hull.fit import Hull
from ..hull.lines.plan import Lines
from ..kernel import kernel
from ..kernel.files import Shape
from ..network.fit import Network
from ..nurbs.body import Body
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import curves_along
from ..nurbs.patch import extent


def hull_shape(hull: Hull) -> Shape:
    """The closed solid of a fitted hull."""
    return kernel().make_solid(hull.skin)


def network_shape(network: Network) -> Shape:
    """The sewn shell of a network's faces, or their solid if they close."""
    return (kernel().make_solid if network.is_closed else kernel().make_shell)(network.skin)


def lines_shape(lines: Lines, both_sides: bool = False) -> Shape:
    curves = [curve for line in lines.every_line for curve in curves_along(line, lines.error)]
    if both_sides:
        curves += [replace(c, poles=c.poles * [1, -1, 1]) for c in curves if c.poles[:, 1].any()]
    return curves_shape(curves)


def region_lines_shape(regions: Regions) -> Shape:
    tolerance = extent(regions.patches) * 2e-5
    return curves_shape(
        [curve for line in regions.lines() for curve in curves_along(line, tolerance)]
    )


def curves_shape(curves: list[Curve]) -> Shape:
    return kernel().make_compound([kernel().make_edge(curve) for curve in curves])


def curvature_regions(
    shape: Shape, *, flat_radius: float = FLAT_RADIUS, levels: tuple[float, ...] = ()
) -> Regions:
    """The convex, saddle and developable area of each face. `levels` are further K, in 1/mm2."""
    return find_regions(kernel().read_patches(shape, TRIM_PRECISION), flat_radius, levels)


def body_of(shape: Shape) -> Body:
    return Body.of(kernel().read_patches(shape), kernel().is_closed(shape))


def hydrostatics(
    hull: Hull | Shape,
    *,
    draft: float,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
    density: float = SEA_WATER,
) -> Hydrostatics:
    """Of a fitted hull or of any hull shape. The density is in tonnes per cubic metre."""
    body = body_of(hull_shape(hull) if isinstance(hull, Hull) else hull)
    return hydrostatics_of(body, draft, baseline, perpendiculars, density)
