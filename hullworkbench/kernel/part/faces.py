"""Reading the faces of Part shapes as arrays."""

import numpy as np
import Part

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.patch import Patch
from ...nurbs.polyline import simplify
from ...nurbs.surface import Surface

#: Trims are followed to this share of the face's range of parameters.
TRIM_PRECISION = 1e-6


def read_patches(shape: Part.Shape) -> list[Patch]:
    if shape.isNull() or not shape.Faces:
        raise InputError("The shape has no faces. Give a solid or a surface.")
    return [patch for face in shape.Faces if (patch := _patch(face))]


def is_closed(shape: Part.Shape) -> bool:
    """Whether every face belongs to a solid, so that its outside is known."""
    return sum(len(solid.Faces) for solid in shape.Solids) >= len(shape.Faces) > 0


def _patch(face: Part.Face) -> Patch | None:
    if not isinstance(face.Surface, Part.BSplineSurface):
        face = face.toNurbs().Faces[0]
    spline = face.Surface
    low, high = np.reshape(face.ParameterRange, (2, 2)).T
    whole = np.reshape(spline.bounds(), (2, 2)).T
    periodic = [spline.isUPeriodic(), spline.isVPeriodic()]
    low, high = np.where(periodic, [low, high], np.clip([low, high], *whole))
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
    weights = (
        np.array(spline.getWeights()) if spline.isURational() or spline.isVRational() else None
    )
    surface = Surface(knots, np.array(spline.getPoles()), weights)
    loops = [_loop(face, wire, high - low) for wire in face.Wires]
    outwards = -1 if face.Orientation == "Reversed" else 1
    is_whole = len(loops) == 1 and _area(loops[0]) > (1 - 10 * TRIM_PRECISION) * (high - low).prod()
    return Patch(surface, () if is_whole else tuple(loops), outwards)


def _loop(face: Part.Face, wire: Part.Wire, size: Floats) -> Floats:
    steps = []
    for edge in wire.OrderedEdges:
        curve, first, last = face.curveOnSurface(edge)
        uv = _sample(curve, first, last, size)
        steps.append(uv[::-1] if edge.Orientation == "Reversed" else uv)
    # A reversed face lists its edges in either order, so take the one that joins up.
    loops = [np.concatenate(steps), np.concatenate(steps[::-1])]
    return min(loops, key=lambda loop: norm((np.roll(loop, 1, axis=0) - loop) / size).sum())


def _sample(curve: Part.Geom2d.Curve2d, first: float, last: float, size: Floats) -> Floats:
    spans = getattr(curve, "NbKnots", 2) - 1
    count = 4 * spans + 1
    for _ in range(2):
        uv = np.array([(p.x, p.y) for p in map(curve.value, np.linspace(first, last, count))])
        sag = norm((uv[:-2:2] + uv[2::2] - 2 * uv[1::2]) / size).max() / 8
        if sag <= TRIM_PRECISION:
            break
        count = 2 * min(int(count * np.sqrt(sag / TRIM_PRECISION) / 2) + 1, 1000) + 1
    return uv[simplify(uv / size, TRIM_PRECISION)]


def _area(loop: Floats) -> float:
    u, v = (loop - loop[0]).T
    return float(abs(u @ np.roll(v, -1) - v @ np.roll(u, -1)) / 2)
