"""Building OCP shapes from arrays."""

from itertools import permutations
from typing import Any

import numpy as np
from OCP import BRepBuilderAPI as builders
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepLib import BRepLib
from OCP.BRepTools import BRepTools
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Trsf, gp_Vec2d
from OCP.GProp import GProp_GProps
from OCP.ShapeFix import ShapeFix_Shape
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal
from OCP.TopoDS import TopoDS_Compound, TopoDS_Shell
from OCP.TopTools import TopTools_ListOfShape

from ...errors import ToleranceError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.patch import Patch, within_loops
from ...nurbs.skin import Skin
from ...nurbs.surface import Surface
from ..sewing import NOT_A_SHELL, NOT_A_SOLID, NOT_A_WALL, distinct_knots
from .topology import Shape, cast, parts

#: The faces share their edges exactly, so sewing has only rounding to bridge.
SEWING_TOLERANCE = 1e-5


def make_solid(skin: Skin) -> Shape:
    """One solid, or a compound of the skin's several bodies."""
    return _solid(_faces(skin), skin.bodies)


def make_shell(skin: Skin) -> Shape:
    shell = _sewn(_faces(skin))
    if shell is None or not _is_valid(shell):
        raise ToleranceError(NOT_A_SHELL)
    return shell


def make_walled(faces: list[Shape], skin: Skin, is_hollow: bool) -> Shape:
    """The solid between faces and a skin. If it is hollow, each of the two is closed by itself."""
    given = faces_of(builders.BRepBuilderAPI_Copy(make_compound(faces)).Shape())
    new = _faces(skin)
    solids = [sew_solid(own) for own in ([given, new] if is_hollow else [given + new])]
    if any(solid is None for solid in solids):
        raise ToleranceError(NOT_A_WALL)
    if not is_hollow:
        return solids[0]
    for outer, inner in permutations(shells_of(solid)[0] for solid in solids):
        hollow = builders.BRepBuilderAPI_MakeSolid(outer, cast(inner.Reversed(), "Shell")).Solid()
        mass = GProp_GProps()
        BRepGProp.VolumeProperties_s(hollow, mass)
        if mass.Mass() > 0 and _is_valid(hollow):
            return hollow
    raise ToleranceError(NOT_A_WALL)


def sew_solid(faces: list[Shape]) -> Shape | None:
    """The valid solid that the faces enclose, if there is one."""
    try:
        return _solid(faces)
    except ToleranceError:
        return None


def make_vertex(point: Floats) -> Shape:
    return builders.BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex()


def make_edge(curve: Curve) -> Shape:
    poles = [gp_Pnt(*pole) for pole in curve.poles.tolist()]
    if len(poles) == 2:
        return builders.BRepBuilderAPI_MakeEdge(*poles).Edge()
    weights = np.ones(len(poles)) if curve.weights is None else curve.weights
    spline = Geom_BSplineCurve(
        _row(TColgp_Array1OfPnt, poles),
        _row(TColStd_Array1OfReal, weights.tolist()),
        *_knots(curve.knots),
        curve.degree,
    )
    return builders.BRepBuilderAPI_MakeEdge(spline).Edge()


def make_trimmed_face(patch: Patch) -> Shape:
    """The patch's first loop is its rim, and any others are holes."""
    surface, wires = _spline(within_loops(patch)), []
    for loop in patch.loops:
        points = [gp_Pnt2d(*uv) for uv in loop[:: patch.outwards].tolist()]
        wire = builders.BRepBuilderAPI_MakeWire()
        for start, end in zip(points, points[1:] + points[:1], strict=True):
            side = Geom2d_Line(start, gp_Dir2d(gp_Vec2d(start, end)))
            wire.Add(builders.BRepBuilderAPI_MakeEdge(side, surface, 0, start.Distance(end)).Edge())
        wires.append(wire.Wire())
    maker = builders.BRepBuilderAPI_MakeFace(surface, wires[0])
    for hole in wires[1:]:
        maker.Add(hole)
    face = maker.Face()
    BRepLib.BuildCurves3d_s(face)
    return cast(face.Reversed(), "Face") if patch.outwards < 0 else face


def make_face(surface: Surface) -> Shape:
    return builders.BRepBuilderAPI_MakeFace(_spline(surface), 1e-7).Face()


def make_compound(shapes: list[Shape]) -> Shape:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def turned(shape: Shape, rotation: Floats) -> Shape:
    motion = gp_Trsf()
    motion.SetValues(*np.column_stack([rotation, np.zeros(3)]).ravel())
    return builders.BRepBuilderAPI_Transform(shape, motion, True).Shape()


def faces_of(shape: Shape) -> list[Shape]:
    return parts(shape, "Face")


def shells_of(shape: Shape) -> list[Shape]:
    return parts(shape, "Shell")


def with_surface(shape: Shape, index: int, surface: Surface, is_trimmed: bool) -> Shape:
    """The shape with another surface under one face, which keeps its edges."""
    faces = faces_of(builders.BRepBuilderAPI_Copy(shape).Shape())
    face, old = make_face(surface), faces[index]
    if is_trimmed:
        outer = BRepTools.OuterWire_s(old)
        wires = sorted(parts(old, "Wire"), key=lambda wire: not wire.IsSame(outer))
        face = _bounded(surface, wires)
    if not _is_valid(face):
        raise ToleranceError(NOT_A_SHELL)
    faces[index] = face.Oriented(old.Orientation())
    return _solid(faces) if parts(shape, "Solid") else _sewn(faces) or make_compound(faces)


def _solid(faces: list[Shape], bodies: int = 1) -> Shape:
    shells = [shell for shell in _shells(faces) if BRep_Tool.IsClosed_s(shell)]
    solids = [builders.BRepBuilderAPI_MakeSolid(shell).Solid() for shell in shells]
    is_whole = len(solids) == bodies and sum(len(faces_of(s)) for s in shells) == len(faces)
    if is_whole and all(BRepLib.OrientClosedSolid_s(one) and _is_valid(one) for one in solids):
        return solids[0] if bodies == 1 else make_compound(solids)
    raise ToleranceError(NOT_A_SOLID)


def _sewn(faces: list[Shape]) -> Shape | None:
    shells = _shells(faces)
    return shells[0] if len(shells) == 1 and len(faces_of(shells[0])) == len(faces) else None


def _shells(faces: list[Shape]) -> list[Shape]:
    if len(faces) == 1:
        shell, builder = TopoDS_Shell(), BRep_Builder()
        builder.MakeShell(shell)
        builder.Add(shell, faces[0])
        return [shell]
    sewing = builders.BRepBuilderAPI_Sewing(SEWING_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    return parts(sewing.SewedShape(), "Shell")


def _faces(skin: Skin) -> list[Shape]:
    return [
        *map(make_face, skin.surfaces),
        *(builders.BRepBuilderAPI_MakeFace(_wire(loop)).Face() for loop in skin.flats),
        *(_bounded(face.surface, [*map(_wire, face.loops)]) for face in skin.trimmed),
    ]


def _bounded(surface: Surface, wires: list[Shape]) -> Shape:
    maker = builders.BRepBuilderAPI_MakeFace(_spline(surface), wires[0])
    for hole in wires[1:]:
        maker.Add(hole)
    mender = ShapeFix_Shape(maker.Face())
    mender.Perform()
    return cast(mender.Shape(), "Face")


def _wire(loop: list[Curve]) -> Shape:
    maker = builders.BRepBuilderAPI_MakeWire()
    for curve in loop:
        maker.Add(make_edge(curve))
    return maker.Wire()


def _spline(surface: Surface) -> Geom_BSplineSurface:
    rows, columns = surface.poles.shape[:2]
    poles = TColgp_Array2OfPnt(1, rows, 1, columns)
    weights = TColStd_Array2OfReal(1, rows, 1, columns)
    for i, j in np.ndindex(rows, columns):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*surface.poles[i, j]))
        weights.SetValue(i + 1, j + 1, 1.0 if surface.weights is None else surface.weights[i, j])
    (u_knots, u_repeats), (v_knots, v_repeats) = map(_knots, surface.knots)
    return Geom_BSplineSurface(
        poles, weights, u_knots, v_knots, u_repeats, v_repeats, *surface.degrees
    )


def _knots(knots: Floats) -> tuple[Any, Any]:
    values, repeats = distinct_knots(knots)
    return _row(TColStd_Array1OfReal, values), _row(TColStd_Array1OfInteger, repeats)


def _row(kind: Any, values: list[Any]) -> Any:
    row = kind(1, len(values))
    for index, value in enumerate(values, 1):
        row.SetValue(index, value)
    return row


def _listed(shapes: list[Shape]) -> TopTools_ListOfShape:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape)
    return listed


def _is_valid(shape: Shape) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())
