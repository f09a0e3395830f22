"""The entities of a DXF, taken out of their blocks, as curves and triangles."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import make_interp_spline

from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.polyline import arc_lengths
from ..meshes import fans

NOT_GEOMETRY = {"TEXT", "MTEXT", "DIMENSION", "HATCH", "POINT", "LEADER", "ATTDEF", "VIEWPORT"}


@dataclass(frozen=True, eq=False)
class Placed:
    entity: Any
    #: The layer that it shows on: in a block, layer 0 stands for the layer of the reference.
    layer: str = "0"
    #: From the axes of its block to the drawing's, for rows of x, y, z and 1.
    matrix: Floats | None = None
    #: The layer that keeps it out of sight, in words.
    hidden_by: str = ""
    is_invisible: bool = False

    def moved(self, points: Floats) -> Floats:
        return points if self.matrix is None else points @ self.matrix[:3, :3] + self.matrix[3, :3]


def placed_entities(document: Any) -> Iterator[Placed]:
    frozen = {layer.dxf.name.lower() for layer in document.layers if layer.is_frozen()}
    off = {layer.dxf.name.lower() for layer in document.layers if layer.is_off()}

    def within(entities: Iterable[Any], outer: Placed) -> Iterator[Placed]:
        for entity in entities:
            own = entity.dxf.get("layer", "0")
            layer = outer.layer if own == "0" else own
            # A frozen layer hides all of a block; one that is off hides only what lies on it.
            hidden_by = outer.hidden_by or f"the frozen layer '{layer}'" * (layer.lower() in frozen)
            is_invisible = outer.is_invisible or bool(entity.dxf.get("invisible", 0))
            placed = Placed(entity, layer, outer.matrix, hidden_by, is_invisible)
            # A reference to another file has an empty block, and is reported as left out.
            if entity.dxftype() == "INSERT" and len(entity.block() or ()):
                for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    matrix = np.array(list(copy.matrix44().rows()))
                    matrix = matrix if outer.matrix is None else matrix @ outer.matrix
                    yield from within(entity.block(), replace(placed, matrix=matrix))
            elif layer.lower() in off and not hidden_by:
                yield replace(placed, hidden_by=f"the switched-off layer '{layer}'")
            else:
                yield placed

    return within(document.modelspace(), Placed(None))


def is_mesh(entity: Any) -> bool:
    if entity.dxftype() == "POLYLINE":
        return bool(entity.is_poly_face_mesh or entity.is_polygon_mesh)
    return entity.dxftype() in ("3DFACE", "MESH")


def triangles_of(entity: Any) -> Floats:
    from ezdxf.render import MeshBuilder

    if entity.dxftype() == "3DFACE":
        points = [point.xyz for point in entity.wcs_vertices()]
        return fans(np.array(points), [list(range(len(points)))])
    read = MeshBuilder.from_mesh if entity.dxftype() == "MESH" else MeshBuilder.from_polyface
    mesh = read(entity)
    return fans(np.reshape([point.xyz for point in mesh.vertices], (-1, 3)), mesh.faces)


def curves_of(entity: Any) -> list[Curve]:
    from ezdxf.entities import Ellipse
    from ezdxf.math import rational_bspline_from_ellipse

    kind = entity.dxftype()
    if kind == "POLYLINE" and entity.dxf.flags & entity.SPLINE_FIT_VERTICES_ADDED:
        return _fitted_sides(entity)
    if kind == "SPLINE" and entity.closed and not entity.control_point_count():
        return [_closed_through(np.array(entity.fit_points))]
    if kind in ("LWPOLYLINE", "POLYLINE") and not is_mesh(entity):
        return [curve for part in entity.virtual_entities() for curve in curves_of(part)]
    if kind == "LINE":
        return [Curve.line(np.array(entity.dxf.start.xyz), np.array(entity.dxf.end.xyz))]
    if kind in ("ARC", "CIRCLE", "ELLIPSE"):
        ellipse = entity if kind == "ELLIPSE" else Ellipse.from_arc(entity)
        spline = rational_bspline_from_ellipse(ellipse.construction_tool())
    elif kind == "SPLINE":
        spline = entity.construction_tool()
    else:
        return []
    poles = np.array([point.xyz for point in spline.control_points])
    weights = np.array(spline.weights()) if spline.is_rational else None
    if weights is not None and not (weights > 0).all():
        raise ValueError("A spline whose weights are not positive can run off to infinity.")
    return [Curve(np.array(spline.knots()), poles, weights).clamped()]


def _fitted_sides(polyline: Any) -> list[Curve]:
    """A spline-fit polyline lists its frame among its vertices, and that is not drawn."""
    points = [
        np.array(point.xyz)
        for point, vertex in zip(polyline.points_in_wcs(), polyline.vertices, strict=True)
        if not vertex.dxf.flags & vertex.SPLINE_FRAME_CONTROL_POINT
    ]
    return [Curve.line(*ends) for ends in pairwise(points + points[:1] * polyline.is_closed)]


def _closed_through(points: Floats) -> Curve:
    """ezdxf leaves a closed spline of fit points open."""
    points = points[:-1] if np.allclose(points[0], points[-1]) else points
    loop = np.vstack([points, points[:1]])
    spline = make_interp_spline(arc_lengths(loop), loop, 3, bc_type="periodic")
    return Curve(spline.t, spline.c).clamped()
