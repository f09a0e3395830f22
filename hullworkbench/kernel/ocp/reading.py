"""Reading the faces and edges of OCP shapes as arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_BSplineCurve, GeomAbs_BSplineSurface, GeomAbs_Plane
from OCP.GeomConvert import GeomConvert
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.patch import Patch
from ...nurbs.surface import Surface
from ..conics import carried_over
from ..trimming import TRIM_PRECISION, Border, trimmed_patch, used_box
from .topology import Shape, cast, parts


def read_patches(shape: Shape, precision: float = TRIM_PRECISION) -> list[Patch]:
    if not (faces := parts(shape, "Face")):
        raise InputError("The shape has no faces. Give a solid or a surface.")
    return [patch for face in faces if (patch := _patch(face, precision))]


def read_curves(shape: Shape) -> list[Curve]:
    curves = [_curve(edge) for edge in parts(shape, "Edge") if not BRep_Tool.Degenerated_s(edge)]
    return [curve for curve in curves if np.ptp(curve.poles, axis=0).max() > 1e-9]


def read_points(shape: Shape) -> Floats:
    """The vertices that belong to no edge."""
    explorer, points = TopExp_Explorer(shape, TopAbs_VERTEX, TopAbs_EDGE), []
    while explorer.More():
        points.append(BRep_Tool.Pnt_s(cast(explorer.Current(), "Vertex")).Coord())
        explorer.Next()
    return np.reshape(points, (-1, 3))


def is_closed(shape: Shape) -> bool:
    enclosing = sum(len(parts(solid, "Face")) for solid in parts(shape, "Solid"))
    return enclosing >= len(parts(shape, "Face")) > 0


def _curve(edge: Shape) -> Curve:
    if BRepAdaptor_Curve(edge).GetType() != GeomAbs_BSplineCurve:
        edge = parts(BRepBuilderAPI_NurbsConvert(edge).Shape(), "Edge")[0]
    adaptor = BRepAdaptor_Curve(edge)
    spline = GeomConvert.CurveToBSplineCurve_s(BRep_Tool.Curve_s(edge, 0.0, 0.0))
    spline.Segment(adaptor.FirstParameter(), adaptor.LastParameter())
    spline.SetNotPeriodic()
    count = spline.NbPoles()
    return Curve(
        _knots(spline.Knot, spline.Multiplicity, spline.NbKnots()),
        _gather(lambda i: spline.Pole(i).Coord(), count),
        _gather(spline.Weight, count) if spline.IsRational() else None,
    )


def _patch(original: Shape, precision: float) -> Patch | None:
    face, kind = original, BRepAdaptor_Surface(original)
    if kind.GetType() != GeomAbs_BSplineSurface:
        face = parts(BRepBuilderAPI_NurbsConvert(face).Shape(), "Face")[0]
    is_reversed = face.Orientation() == TopAbs_REVERSED
    spline = GeomConvert.SurfaceToBSplineSurface_s(BRep_Tool.Surface_s(face))
    whole = np.reshape(spline.Bounds(), (2, 2)).T
    if kind.GetType() not in (GeomAbs_BSplineSurface, GeomAbs_Plane):
        surface = _surface(spline.Copy(), whole)
        borders = carried_over(
            _borders(original),
            _range(original),
            lambda *uv: np.array(kind.Value(*uv).Coord()),
            surface,
        )
        if borders:
            return trimmed_patch(surface, surface.domain, borders, is_reversed, precision)
    box = used_box(_range(face), whole, [spline.IsUPeriodic(), spline.IsVPeriodic()])
    if box is None:
        return None
    return trimmed_patch(_surface(spline, box), box, _borders(face), is_reversed, precision)


def _range(face: Shape) -> Floats:
    return np.reshape(BRepTools.UVBounds_s(face), (2, 2)).T


def _surface(spline: Any, box: Floats) -> Surface:
    spline.Segment(*box.T.ravel())
    spline.SetUNotPeriodic()
    spline.SetVNotPeriodic()
    counts = spline.NbUPoles(), spline.NbVPoles()
    return Surface(
        (
            _knots(spline.UKnot, spline.UMultiplicity, spline.NbUKnots()),
            _knots(spline.VKnot, spline.VMultiplicity, spline.NbVKnots()),
        ),
        _gather(lambda i, j: spline.Pole(i, j).Coord(), *counts),
        _gather(spline.Weight, *counts) if spline.IsURational() or spline.IsVRational() else None,
    )


def _borders(face: Shape) -> list[Border]:
    return [
        _border(face, cast(way, "Edge"))
        for edge in parts(face, "Edge")
        for way in ([edge, edge.Reversed()] if BRep_Tool.IsClosed_s(edge, face) else [edge])
        if way.Orientation() in (TopAbs_FORWARD, TopAbs_REVERSED)
    ]


def _border(face: Shape, edge: Shape) -> Border:
    curve = BRepAdaptor_Curve2d(edge, face)
    first, last = curve.FirstParameter(), curve.LastParameter()
    return Border(
        lambda at: np.array([curve.Value(value).Coord() for value in at]),
        (last, first) if edge.Orientation() == TopAbs_REVERSED else (first, last),
        curve.NbKnots() - 1 if curve.GetType() == GeomAbs_BSplineCurve else 1,
    )


def _knots(value: Callable[[int], float], repeats: Callable[[int], int], count: int) -> Floats:
    return np.repeat(_gather(value, count), _gather(repeats, count))


def _gather(item: Callable[..., Any], *counts: int) -> Any:
    """OCCT counts from one."""
    values = np.array([item(*(i + 1 for i in index)) for index in np.ndindex(*counts)])
    return values.reshape(*counts, *values.shape[1:])
