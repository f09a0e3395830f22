"""Smooth curves through traced points."""

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.curve import Curve, drawn_lines
from ...nurbs.drawing import Drawing
from ...nurbs.polyline import evenly, turning_angles
from ...nurbs.smoothing import noise_of, smooth
from ...units import MM, require_positive
from .matching import WIDEST_GAP

#: A polyline of so many sides, none of which turns further than this, stands for a curve.
TRACED_SIDES, TRACED_TURN = 60, np.radians(35)
#: In pixels: how far the corners of a staircase lie from the curve that was traced.
STAIRCASE = 0.85


def require_understood(drawing: Drawing) -> None:
    if drawing.unread:
        raise InputError(
            f"{drawing.name} holds {', '.join(drawing.unread)} entities, which cannot be read as "
            "curves. Explode them, remove them, or name a layer that has none."
        )


def traced(
    drawing: Drawing, smoothing: float | None, is_closed: bool, notes: list[str]
) -> list[Curve]:
    """One run of curves as it is, or a smooth curve if it is a trace or that is asked for."""
    if smoothing is not None:
        require_positive("The smoothing tolerance", smoothing)
    points = drawing.points
    if points is None:
        is_polyline = all(curve.degree == 1 for curve in drawing.curves)
        if not smoothing and not (is_polyline and is_closed):
            return drawing.curves
        gap = WIDEST_GAP * float(drawing.size.max())
        lines = drawn_lines(drawing.curves, (smoothing or 0.01) / 10, gap)
        if len(lines) != 1 or not (smoothing or _is_trace(lines[0])):
            return drawing.curves
        points = lines[0] if is_polyline else evenly(lines[0], 400)
    points = points[np.append(True, norm(np.diff(points, axis=0)) > 1e-9)]
    if len(points) < (4 if is_closed else 2):
        raise InputError(f"{drawing.name} has too few points for a curve.")
    if len(points) == 2:
        return [Curve.line(*points)]
    points = points[:-1] if is_closed and norm(points[0] - points[-1]) < 1e-9 else points
    scatter = STAIRCASE * _pixel(points) or 4.5 * noise_of(points) * _wavers(points)
    curve, miss = smooth(points, smoothing or max(scatter, drawing.rounding, 0.002), is_closed)
    if smoothing and miss > smoothing:
        raise InputError(
            f"{drawing.name}: no smooth curve comes within {MM(smoothing).up:g} of its points; "
            f"{MM(miss).up:.2g} would do."
        )
    notes.append(
        f"{drawing.name}: its points are smoothed, and lie within {MM(miss).up:.2g} of the curve."
    )
    return [curve]


def _is_trace(line: Floats) -> bool:
    if len(line) <= TRACED_SIDES:
        return False
    is_dense = np.median(norm(np.diff(line, axis=0))) < np.ptp(line, axis=0).max() / 100
    is_gentle = turning_angles(line).max() < TRACED_TURN
    return bool(is_gentle or _pixel(line) or (is_dense and _wavers(line)))


def _wavers(points: Floats) -> bool:
    """Noise turns a line this way and that. Points that are merely far apart do not."""
    turns = np.diff(np.unwrap(np.angle(np.diff(points, axis=0) @ [1, 1j])))
    return len(turns) > 1 and bool(np.mean(turns[1:] * turns[:-1] < 0) > 0.1)


def _pixel(points: Floats) -> float:
    """The size of the pixels that a staircase runs along, however it is turned; else zero."""
    steps = np.diff(points, axis=0) @ [1, 1j]
    steps = steps[np.abs(steps) > 1e-9]
    if len(steps) < TRACED_SIDES:
        return 0.0
    # Every step lies along the grid or across a pixel's corners.
    eighths = np.angle(steps / steps[0]) / (np.pi / 4)
    pixel = float(np.percentile(np.abs(steps), 10))
    is_grid = np.mean(np.abs(eighths - eighths.round()) < 0.01) > 0.9
    return pixel * bool(is_grid and pixel < np.ptp(points, axis=0).max() / 100)
