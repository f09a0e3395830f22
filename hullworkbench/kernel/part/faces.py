"""Reading the faces of Part shapes as arrays."""

import numpy as np
import Part

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.patch import Patch
from ...nurbs.polyline import signed_area, simplify
from ...nurbs.surface import Surface

#: Trims are followed to this share of the face's range of parameters.
TRIM_PRECISION = 1e-6


def read_patches(shape: Part.Shape, precision: float = TRIM_PRECISION) -> list[Patch]:
    if shape.isNull() or not shape.Faces:
        raise InputError("The shape has no faces. Give a solid or a surface.")
    return [patch for face in shape.Faces if (patch := _patch(face, precision))]


def is_closed(shape: Part.Shape) -> bool:
    """Whether every face belongs to a solid, so that its outside is known."""
    return sum(len(solid.Faces) for solid in shape.Solids) >= len(shape.Faces) > 0


def _patch(face: Part.Face, precision: float) -> Patch | None:
    if not isinstance(face.Surface, Part.BSplineSurface):
        face = face.toNurbs().Faces[0]
    spline = face.Surface
    low, high = np.reshape(face.ParameterRange, (2, 2)).T
    whole = np.reshape(spline.bounds(), (2, 2)).T
    periodic = [spline.isUPeriodic(), spline.isVPeriodic()]
    low, high = np.where(periodic, [low, high], np.clip([low, high], *whole))
    low, high = np.where(
        np.abs([low, high] - whole) < 1e-9 * (whole[1] - whole[0]), whole, [low, high]
    )
    if (high - low <= 1e-9 * (whole[1] - whole[0])).any():
        return None
    clamped = all(
        repeats[0] == repeats[-1] == degree + 1
        for repeats, degree in (
            (spline.getUMultiplicities(), spline.UDegree),
            (spline.getVMultiplicities(), spline.VDegree),
        )
    )
    if not clamped or not np.allclose([low, high], whole, rtol=0, atol=1e-12):
        high = np.where(periodic, np.minimum(high, low + whole[1] - whole[0]), high)
        spline.segment(low[0], high[0], low[1], high[1])
        spline.setUNotPeriodic()
        spline.setVNotPeriodic()
    knots = (
        np.repeat(spline.getUKnots(), spline.getUMultiplicities()),
        np.repeat(spline.getVKnots(), spline.getVMultiplicities()),
    )
    # A periodic surface may come back a whole turn further on.
    knots = (knots[0] - knots[0][0] + low[0], knots[1] - knots[1][0] + low[1])
    weights = (
        np.array(spline.getWeights()) if spline.isURational() or spline.isVRational() else None
    )
    surface = Surface(knots, np.array(spline.getPoles()), weights)
    loops = _loops(face, high - low, precision)
    outwards = -1 if face.Orientation == "Reversed" else 1
    is_whole = (
        len(loops) == 1 and abs(signed_area(loops[0])) > (1 - 10 * precision) * (high - low).prod()
    )
    return Patch(surface, () if is_whole else tuple(loops), outwards)


def _loops(face: Part.Face, size: Floats, precision: float) -> list[Floats]:
    """The edges in (u, v), each followed by whichever starts nearest to its end.

    Part's own order of a wire's edges goes by space, and loses its way at a seam.
    """
    steps = []
    for edge in face.Edges:
        for way in [edge, edge.reversed()] if edge.isSeam(face) else [edge]:
            if way.Orientation in ("Forward", "Reversed"):
                uv = _sample(*face.curveOnSurface(way), size, precision)
                steps.append(uv[::-1] if way.Orientation == "Reversed" else uv)
    loops = []
    while steps:
        loop = [steps.pop(0)]
        while following := int(
            np.argmin(norm(([s[0] for s in loop[:1] + steps] - loop[-1][-1]) / size))
        ):
            loop.append(steps.pop(following - 1))
        loops.append(np.concatenate(loop))
    return loops


def _sample(
    curve: Part.Geom2d.Curve2d, first: float, last: float, size: Floats, precision: float
) -> Floats:
    spans = getattr(curve, "NbKnots", 2) - 1
    count = 4 * spans + 1
    for _ in range(2):
        uv = np.array([(p.x, p.y) for p in map(curve.value, np.linspace(first, last, count))])
        sag = norm((uv[:-2:2] + uv[2::2] - 2 * uv[1::2]) / size).max() / 8
        if sag <= precision:
            break
        count = 2 * min(int(count * np.sqrt(sag / precision) / 2) + 1, 10_000) + 1
    return uv[simplify(uv / size, precision)]
