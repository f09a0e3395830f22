"""Building FreeCAD's Part shapes from arrays."""

from collections.abc import Iterable

import FreeCAD
import numpy as np
import Part

from ...errors import ToleranceError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.patch import Patch, within_loops
from ...nurbs.skin import Skin, Trimmed
from ...nurbs.surface import Surface
from ..sewing import NOT_A_SHELL, NOT_A_SOLID, NOT_A_WALL, distinct_knots


def make_solid(skin: Skin) -> Part.Shape:
    """One solid, or a compound of the skin's several bodies."""
    solids = [_enclosed(shell) for shell in _shells(_faces(skin))]
    if len(solids) != skin.bodies or any(solid is None for solid in solids):
        raise ToleranceError(NOT_A_SOLID)
    return solids[0] if skin.bodies == 1 else Part.Compound(solids)


def make_shell(skin: Skin) -> Part.Shell:
    shell = _sewn(_faces(skin))
    if shell is None or not shell.isValid():
        raise ToleranceError(NOT_A_SHELL)
    return shell


def make_walled(faces: list[Part.Face], skin: Skin, is_hollow: bool) -> Part.Solid:
    """The solid between faces and a skin. If it is hollow, each of the two is closed by itself."""
    given, new = Part.Compound(faces).copy().Faces, _faces(skin)
    groups = [given, new] if is_hollow else [given + new]
    solids = [solid for solid in map(sew_solid, groups) if solid is not None]
    if len(solids) < len(groups):
        raise ToleranceError(NOT_A_WALL)
    if not is_hollow:
        return solids[0]
    inner, outer = sorted(solids, key=lambda solid: solid.BoundBox.DiagonalLength)
    hollow = Part.Solid(Part.Compound([outer.Shells[0], inner.Shells[0].reversed()]))
    if not hollow.isValid():
        raise ToleranceError(NOT_A_WALL)
    return hollow


def sew_solid(faces: list[Part.Face]) -> Part.Solid | None:
    """The valid solid that the faces enclose, if there is one."""
    shell = _sewn(faces)
    return None if shell is None else _enclosed(shell)


def _enclosed(shell: Part.Shell) -> Part.Solid | None:
    if not shell.isClosed():
        return None
    solid = Part.Solid(shell)
    # Far quicker than the sign of the volume, where faces have many knots.
    if solid.isInside(
        solid.BoundBox.getPoint(4) - FreeCAD.Vector(7, 5, 3) * solid.BoundBox.DiagonalLength,
        1e-7,
        False,
    ):
        solid.reverse()
    return solid if solid.isValid() else None


def _sewn(faces: list[Part.Face]) -> Part.Shell | None:
    shells = _shells(faces)
    return shells[0] if len(shells) == 1 else None


def _shells(faces: list[Part.Face]) -> list[Part.Shell]:
    """None at all, if a face is left over."""
    if len(faces) == 1:
        return [Part.Shell(faces)]
    sewn = Part.Compound(faces)
    # FreeCAD accepts a tolerance here but never passes it on, so the edges must match exactly.
    sewn.sewShape()
    shells = sewn.Shells
    return shells if sum(len(shell.Faces) for shell in shells) == len(faces) else []


def _faces(skin: Skin) -> list[Part.Face]:
    flats = [Part.Face(Part.Wire([make_edge(curve) for curve in loop])) for loop in skin.flats]
    return (
        [make_face(surface) for surface in skin.surfaces]
        + flats
        + [*map(_trimmed_face, skin.trimmed)]
    )


def make_edge(curve: Curve) -> Part.Edge:
    poles = vectors(curve.poles)
    if len(poles) == 2:
        return Part.LineSegment(*poles).toShape()
    knots, repeats = distinct_knots(curve.knots)
    weights = np.ones(len(poles)) if curve.weights is None else curve.weights
    spline = Part.BSplineCurve()
    spline.buildFromPolesMultsKnots(poles, repeats, knots, False, curve.degree, weights.tolist())
    return spline.toShape()


def make_face(surface: Surface) -> Part.Face:
    (u_knots, u_repeats), (v_knots, v_repeats) = map(distinct_knots, surface.knots)
    weights = [] if surface.weights is None else [surface.weights.tolist()]
    spline = Part.BSplineSurface()
    spline.buildFromPolesMultsKnots(
        [vectors(row) for row in surface.poles],
        *(u_repeats, v_repeats, u_knots, v_knots, False, False),
        *surface.degrees,
        *weights,
    )
    return spline.toShape()


def vectors(points: Iterable[Iterable[float]]) -> list[FreeCAD.Vector]:
    rows = points.tolist() if isinstance(points, np.ndarray) else points
    return [FreeCAD.Vector(*point) for point in rows]


def make_compound(shapes: list[Part.Shape]) -> Part.Shape:
    return Part.Compound(shapes)


def turned(shape: Part.Shape, rotation: Floats) -> Part.Shape:
    matrix = np.eye(4)
    matrix[:3, :3] = rotation
    return Part.Shape(shape).transformShape(FreeCAD.Matrix(*matrix.ravel()), True)


def make_trimmed_face(patch: Patch) -> Part.Face:
    """The patch's first loop is its rim, and any others are holes."""
    surface = make_face(within_loops(patch)).Surface
    wires = []
    for loop in patch.loops:
        points = [FreeCAD.Base.Vector2d(*uv) for uv in loop[:: patch.outwards].tolist()]
        sides = map(Part.Geom2d.Line2dSegment, points, points[1:] + points[:1])
        wires.append(Part.Wire([side.toShape(surface) for side in sides]))
    face = Part.Face(surface, wires[0])
    for hole in wires[1:]:
        face.addWire(hole)
    return face.reversed() if patch.outwards < 0 else face


def faces_of(shape: Part.Shape) -> list[Part.Face]:
    return list(shape.Faces)


def shells_of(shape: Part.Shape) -> list[Part.Shell]:
    return list(shape.Shells)


def make_vertex(point: Floats) -> Part.Vertex:
    return Part.Vertex(*vectors(point[None]))


def with_surface(shape: Part.Shape, index: int, surface: Surface, is_trimmed: bool) -> Part.Shape:
    """The shape with another surface under one face, which keeps its edges."""
    faces = shape.copy().Faces
    face, old = make_face(surface), faces[index]
    if is_trimmed:
        face = _bounded(
            face.Surface, sorted(old.Wires, key=lambda wire: not wire.isSame(old.OuterWire))
        )
    if old.Orientation == "Reversed":
        face.reverse()
    if not face.isValid():
        raise ToleranceError(NOT_A_SHELL)
    faces[index] = face
    if not shape.Solids:
        return face if len(faces) == 1 else _sewn(faces) or Part.Compound(faces)
    if solid := sew_solid(faces):
        return solid
    raise ToleranceError(NOT_A_SOLID)


def _trimmed_face(trimmed: Trimmed) -> Part.Face:
    # On the very edges of its neighbours, since FreeCAD's sewing closes no gaps.
    wires = [Part.Wire([make_edge(curve) for curve in loop]) for loop in trimmed.loops]
    return _bounded(make_face(trimmed.surface).Surface, wires)


def _bounded(surface: Part.BSplineSurface, wires: list[Part.Wire]) -> Part.Face:
    """The outer wire comes first."""
    face = Part.Face(surface, wires[0])
    for hole in wires[1:]:
        face.addWire(hole)
    # Not `validate`, which puts a plane under any face whose edges happen to lie in one.
    face.fix(1e-7, 1e-7, 1e-7)
    return face
