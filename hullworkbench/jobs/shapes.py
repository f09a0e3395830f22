"""Results as shapes, and shapes as what the jobs work on."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..curvature.regions import FLAT_RADIUS, TRIM_PRECISION, Regions, find_regions
from ..floating import stability as levers
from ..floating.closing.envelope import (
    DEFLECTION,
    Envelope,
    envelope_of_faces,
    envelope_of_mesh,
    envelope_of_solids,
)
from ..floating.doubts import about_openings, about_the_figures, about_the_shape
from ..floating.equilibrium import SEA_WATER, Afloat, Loading
from ..floating.hydrostatics import Hydrostatics, hydrostatics_of
from ..floating.immersion import Floater, Waterplane
from ..hull.fit import Hull
from ..hull.lines.plan import Lines
from ..kernel import kernel
from ..kernel.files import Shape
from ..network import fit as networks
from ..network.fit import Network
from ..nurbs.body import Body
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import curves_along
from ..nurbs.patch import extent
from .job import Model, is_mesh


def hull_shape(hull: Hull) -> Shape:
    """The closed solid of a fitted hull."""
    return kernel().make_solid(hull.skin)


def fit_network(
    curves: list[Curve],
    *,
    knuckles: list[Curve] | None = None,
    tolerance: float | None = None,
    mirror: bool = False,
    cap: bool = False,
    tangent_to: Shape | None = None,
    method: str | None = None,
    triangles: str = "quartic",
) -> Network:
    """`knuckles` stay sharp. `mirror` closes half a hull into a solid, and `cap` any open ends.

    A border that lies on the faces of `tangent_to` is tangent to them.
    """
    return networks.fit_network(
        curves,
        knuckles=knuckles,
        tolerance=tolerance,
        mirror=mirror,
        cap=cap,
        tangent_to=None if tangent_to is None else kernel().read_patches(tangent_to),
        method=method,
        triangles=triangles,
    )


def tips_of(shape: Shape) -> list[Curve]:
    """Its lone points, as sections of no length."""
    return [Curve.line(point, point) for point in kernel().read_points(shape)]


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
    return kernel().make_compound(
        [
            kernel().make_edge(curve)
            if np.ptp(curve.poles, axis=0).any()
            else kernel().make_vertex(curve.poles[0])
            for curve in curves
        ]
    )


def curvature_regions(
    shape: Shape, *, flat_radius: float = FLAT_RADIUS, levels: tuple[float, ...] = ()
) -> Regions:
    """The convex, saddle and developable area of each face. `levels` are further K, in 1/mm2."""
    return find_regions(kernel().read_patches(shape, TRIM_PRECISION), flat_radius, levels)


def body_of(shape: Shape) -> Body:
    return Body.of(kernel().read_patches(shape), kernel().is_closed(shape))


def envelope_of(model: Hull | Model, deflection: float = DEFLECTION) -> Envelope:
    shape = hull_shape(model) if isinstance(model, Hull) else model
    if is_mesh(shape):
        return envelope_of_mesh(shape)
    if kernel().is_closed(shape):
        shells = [
            kernel().read_patches(shell, deflection / 5) for shell in kernel().shells_of(shape)
        ]
        return envelope_of_solids(shells, deflection)
    return envelope_of_faces(kernel().read_patches(shape, deflection / 5), deflection)


def hydrostatics(
    hull: Hull | Shape,
    *,
    draft: float,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
    density: float = SEA_WATER,
    heel: float = 0.0,
    trim: float = 0.0,
) -> Hydrostatics:
    """Of a fitted hull or of any shape. The density is in t/m3, and the heel in degrees."""
    envelope = envelope_of(hull)
    found = hydrostatics_of(envelope, draft, baseline, perpendiculars, density, heel, trim)
    doubts = _doubts(envelope, density, found.waterplane)
    return replace(found, warnings=(*doubts, *about_the_figures(envelope, [found], baseline)))


def stability(
    hull: Hull | Shape,
    *,
    mass: float,
    cg: Sequence[float],
    heels: Sequence[float] = levers.USUAL_HEELS,
    free_surface: float = 0.0,
    flooding_angle: float | None = None,
    density: float = SEA_WATER,
) -> levers.Stability:
    """Masses are in tonnes and angles in degrees. The free-surface moment is in tonne metres."""
    envelope = envelope_of(hull, levers.DEFLECTION)
    loading = Loading(mass, np.array(cg, float), 1000 * free_surface)
    afloat = Afloat(Floater(envelope), loading, density)
    found = levers.stability_of(afloat, heels, flooding_angle)
    return replace(found, warnings=_doubts(envelope, density, afloat.at(0.0).plane))


def _doubts(envelope: Envelope, density: float, plane: Waterplane) -> tuple[str, ...]:
    return (*about_the_shape(envelope, density), *about_openings(envelope, [plane]))
