"""A tread or a logo: a drawing, projected onto a sole's underside and sunk or raised."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, unit
from ..nurbs.curve import Curve, drawn_lines
from ..nurbs.curve_fitting import curves_along
from ..nurbs.drawing import Drawing
from ..nurbs.skin import Skin, Trimmed, ruled
from ..nurbs.surface import Surface
from ..optional import require_package
from ..progress import report
from ..units import MM, place, require_positive
from .heights import lifted
from .views.loops import figures_of
from .views.tracing import require_understood

#: In millimetres: how closely the tread follows its drawing, and the land that is kept between it
#: and the edge of the underside.
DEFLECTION, LAND = 0.01, 1.0
MOST_FIGURES = 1500
#: A loop of this share of the outline's length, and about its area, is the outline itself.
OUTLINE = 0.9


@dataclass(frozen=True, eq=False)
class Tread:
    #: A shapely geometry, as seen from above.
    region: Any
    #: Positive sinks it into the sole.
    depth: float
    is_lettering: bool = False
    notes: tuple[str, ...] = ()

    def stretched(self, scales: Floats, shift: Floats) -> "Tread":
        """With the sole. On the other foot, lettering moves across and stays readable."""
        shapely = require_package("shapely", "A tread")
        if self.is_lettering and scales[1] < 0:
            middle = np.mean(self.region.bounds[1::2])
            scales, shift = np.abs(scales), shift + np.array([0, 2 * scales[1] * middle])
        return replace(self, region=shapely.transform(self.region, lambda xy: xy * scales + shift))


def require_tread(drawing: Drawing, tread_length: float | None) -> None:
    require_understood(drawing)
    name = drawing.name
    if drawing.has_lettering:
        raise InputError(f"{name} holds text or a picture. Turn it into curves, or remove it.")
    if not drawing.curves:
        raise InputError(f"{name} lists points. Give a tread as curves, in a DXF or an SVG.")
    if tread_length is None and drawing.is_in_pixels:
        raise InputError(f"{name} has no unit. Give its length along x (--tread-length).")


def read_tread(
    drawing: Drawing,
    outline: Floats,
    *,
    tread_depth: float = 1.5,
    tread_at: tuple[float, float] | None = None,
    tread_length: float | None = None,
    groove_width: float = 2.0,
    lettering: bool = False,
) -> Tread:
    """Loops enclose what is sunk or raised, and open curves are the middles of grooves."""
    shapely, name = require_package("shapely", "A tread"), drawing.name
    require_tread(drawing, tread_length)
    require_positive("The groove width", groove_width)
    if abs(tread_depth) < 0.05:
        raise InputError("The tread depth is next to none. Give more, or no tread.")
    drawing, notes = drawing.in_plane([0, 1]), list(drawing.notes)
    scale = tread_length / max(drawing.size[0], 1e-9) if tread_length else 1
    matrix, about = scale * np.diag([1.0, -1 if lettering else 1]), _middle(drawing.all_points)
    drawing = drawing.moved(matrix, about - about @ matrix)
    figures, sole = figures_of(drawing, 0.05), shapely.Polygon(outline[:, :2])
    if not 0 < len(figures) <= MOST_FIGURES:
        raise InputError(f"{name} must have from one to {MOST_FIGURES:,} separate figures.")
    middle, aim = _middle(drawing.all_points), _middle(outline[:, :2])
    is_placed = drawing.has_unit and sole.contains(shapely.Point(middle))
    first = figures[0]
    if first.is_closed and OUTLINE < first.area / sole.area < 1 / OUTLINE and figures[1:]:
        notes.append(f"{name}: its largest loop is taken for the sole's outline, and is not cut.")
        figures, middle, is_placed = figures[1:], _middle(first.line), False
    aim = np.array(tread_at) if tread_at else middle if is_placed else aim
    notes.append(
        f"{name} is taken as seen from {'below' if lettering else 'above'}, with its middle at "
        f"{place(aim)}. To move it, give --tread-at"
        + ("." if lettering else "; to have it read from below, give --lettering.")
    )
    region, grooves = shapely.Polygon(), []
    for figure in sorted(figures, key=lambda own: -own.area):
        line = drawn_lines(figure.curves, DEFLECTION / 2, 0.05)[0] + aim - middle
        if not figure.is_closed or figure.is_straight:
            grooves.append(shapely.LineString(line).buffer(groove_width / 2))
            continue
        loop = shapely.make_valid(shapely.Polygon(line)).buffer(0)
        region = region.difference(loop) if region.contains(loop) else region.union(loop)
    if grooves:
        notes.append(f"{name}: {len(grooves)} open curves are drawn {MM(groove_width):g} wide.")
    return Tread(shapely.union_all([region, *grooves]), tread_depth, lettering, tuple(notes))


def embossed(tread: Tread, floor: Surface, edge: list[Curve]) -> tuple[Skin, Any, list[str]]:
    """The faces of an underside with its tread, the region that this takes, and notes."""
    shapely = require_package("shapely", "A tread")
    plan = np.concatenate([curve.polyline(DEFLECTION)[:, :2] for curve in edge])
    room = shapely.Polygon(plan).buffer(0).buffer(-LAND)
    # Figures that only touch would share an edge among four faces, which no solid may.
    region = tread.region.intersection(room).buffer(0.02, join_style="mitre")
    region = region.buffer(-0.04, join_style="mitre").buffer(0.02, join_style="mitre")
    islands = _polygons(region.simplify(DEFLECTION / 10))
    if not islands:
        raise InputError("The tread lies outside the sole. Move it (--tread-at).")
    notes = [f"The tread is cut off {MM(LAND):g} inside the edge of the underside."] * (
        not room.contains(tread.region)
    )
    rise = np.array([0, 0, tread.depth])
    walls: list[Surface] = []
    faces, loops = [], {}
    for done, island in enumerate(islands):
        report("Projecting the tread", done / len(islands))
        rings = [_on(floor, ring) for ring in (island.exterior, *island.interiors)]
        loops[done] = rings
        moved = [[replace(curve, poles=curve.poles + rise) for curve in ring] for ring in rings]
        for ring, other in zip(rings, moved, strict=True):
            walls += map(ruled, ring, other)
        faces.append(Trimmed(replace(floor, poles=floor.poles + rise), moved))
    # The underside, and what stands in each hole of an island, has the islands in it as holes.
    lands = [(shapely.Polygon(plan), [edge])] + [
        (shapely.Polygon(hole), [backwards(ring)])
        for index, island in enumerate(islands)
        for hole, ring in zip(island.interiors, loops[index][1:], strict=True)
    ]
    for index, island in enumerate(islands):
        point = shapely.Point(island.exterior.coords[0])
        around = [land for land in lands if land[0].contains(point)]
        min(around, key=lambda land: land[0].area)[1].append(backwards(loops[index][0]))
    return Skin(walls, [], faces + [Trimmed(floor, own) for _, own in lands]), region, notes


def _polygons(region: Any) -> list[Any]:
    """Each anticlockwise, with its holes clockwise."""
    from shapely import get_parts
    from shapely.geometry.polygon import orient

    return [orient(own) for own in get_parts(region) if own.area > 0.01]


def _on(floor: Surface, ring: Any) -> list[Curve]:
    """At least two curves, so that no face closes on itself."""
    line = np.array(ring.coords)[:-1]
    ways = unit(line - np.roll(line, 1, axis=0))
    line = np.roll(line, -int((ways * np.roll(ways, -1, axis=0)).sum(axis=1).argmin()), axis=0)
    curves = curves_along(np.vstack([line, line[:1]]), DEFLECTION, np.radians(20))
    if len(curves) == 1:
        start, stop = curves[0].knots[[0, -1]]
        curves = [curves[0].between(a, b) for a, b in ((start, stop / 2), (stop / 2, stop))]
    return [lifted(curve, floor) for curve in curves]


def backwards(ring: list[Curve]) -> list[Curve]:
    return [curve.reversed() for curve in ring[::-1]]


def _middle(points: Floats) -> Floats:
    return (points.min(axis=0) + points.max(axis=0)) / 2
