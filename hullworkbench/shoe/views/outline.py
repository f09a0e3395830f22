"""A sole's outline: found among other curves, laid along x with its heel first, and sized."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...nurbs.joining import joined
from ...nurbs.polyline import evenly, inside, signed_area
from ...units import MM, place, require_positive
from .loops import Figure, figures_of, left_out, listing, picked
from .matching import WIDEST_GAP, fore_over_rear
from .tracing import require_understood, traced

USUAL_LENGTHS = (60, 500)
#: A sole's length over its width.
SLENDERNESS = (1.7, 4.3)
#: A sole that is drawn along an axis has its own within this angle of that.
ASKEW = np.radians(5)
#: One end is clearly the heel if it is no wider than this share of the other.
NARROWER = 0.93


@dataclass(frozen=True)
class Asked:
    """What the user has settled of how a drawing is read."""

    length: float | None = None
    smoothing: float | None = None
    #: The number of the curve to take.
    curve: int | None = None
    as_drawn: bool = False


@dataclass(frozen=True, eq=False)
class Outline:
    curve: Curve
    #: Before it was scaled.
    drawn_length: float
    #: Whether it was drawn along x with its toe first.
    is_reversed: bool = False


def read_outline(drawing: Drawing, asked: Asked, notes: list[str]) -> Outline:
    require_understood(drawing)
    notes += drawing.notes
    drawing, is_closed = _chosen(drawing.in_plane([0, 1]), asked.curve, notes)
    turn = _turn(drawing, notes) if is_closed and not asked.as_drawn else np.eye(2)
    is_turned, drawn_length = turn[0, 0] < 1, float(np.ptp(drawing.all_points @ turn[:, 0]))
    length = asked.length
    if length is None:
        require_size(drawing, drawn_length)
    else:
        require_positive("The length", length)
    is_scaled = length is not None and not (drawing.has_unit and abs(drawn_length - length) < 0.05)
    if length and is_scaled:
        notes.append(f"{drawing.name} is scaled to {MM(length):g}, with its heel at x = 0.")
        turn = turn * length / drawn_length
    elif is_closed and not USUAL_LENGTHS[0] < drawn_length < USUAL_LENGTHS[1]:
        notes.append(
            f"{drawing.name} is {MM(drawn_length):.4g} long, as no shoe is. If its unit is wrong, "
            "give the sole's length (--length)."
        )
    drawing = drawing.moved(turn, np.zeros(2))
    is_kept = asked.as_drawn and drawing.curves and asked.smoothing is None
    curves = drawing.curves if is_kept else traced(drawing, asked.smoothing, is_closed, notes)
    curve, widest = joined(curves, 3, is_closed)
    if widest > 0.001:
        notes.append(
            f"{drawing.name}: gaps of up to {MM(widest).up:.2g} in the outline are closed."
        )
    is_moved = is_turned or is_scaled
    line = curve.polyline(float(drawing.size.max()) * (1e-5 if is_moved else 1e-4))
    if is_moved:
        # Smoothing has moved the ends a little.
        low, high = line.min(axis=0), line.max(axis=0)
        scale = length / (high - low)[0] if length and is_scaled else 1
        origin = np.array([low[0], (low[1] + high[1]) / 2])
        curve, line = replace(curve, poles=(curve.poles - origin) * scale), (line - origin) * scale
    if is_closed:
        _require_simple(line, drawing.name)
        curve = curve if signed_area(line) > 0 else curve.reversed()
    drawn_length = drawn_length if drawing.has_unit else float(np.ptp(line[:, 0]))
    return Outline(curve, drawn_length, bool(turn[0, 0] < 0 and turn[0, 1] == 0))


def require_size(drawing: Drawing, length: float) -> None:
    if not drawing.has_unit and (
        drawing.is_in_pixels or not USUAL_LENGTHS[0] < length < USUAL_LENGTHS[1]
    ):
        raise InputError(f"{drawing.name} has no unit. Give the sole's length (--length).")


def _chosen(drawing: Drawing, number: int | None, notes: list[str]) -> tuple[Drawing, bool]:
    """The drawing with its outline alone, and whether that is closed."""
    if (points := drawing.points) is not None:
        if len(points) < 2:
            raise InputError(f"{drawing.name} has too few points for a curve.")
        reach = 2.5 * norm(np.diff(points, axis=0)).max()
        is_closed = norm(points[0] - points[-1]) < min(reach, 0.9 * drawing.size.max())
        figure = Figure([], points, "", bool(is_closed))
    else:
        figures = figures_of(drawing, WIDEST_GAP * float(drawing.size.max()))
        if not figures:
            raise InputError(f"{drawing.name} has no curves as seen from above, in x and y.")
        name = drawing.name
        figure = picked(figures, number, name) if number else _likeliest(figures, name)
        notes += left_out(figures, figure, name, "--top-curve")
        drawing = replace(drawing, curves=figure.curves)
    start, end = figure.line[[0, -1]]
    if not figure.is_closed and norm(end - start) < figure.size[0] / 2:
        raise _open_at(drawing.name, end, start[None])
    return drawing, figure.is_closed


def _likeliest(figures: list[Figure], name: str) -> Figure:
    curved = [own for own in figures if not own.is_straight]
    loops = [own for own in curved if own.is_closed and not _is_frame(own, curved)]
    runs = [own for own in curved if not own.is_closed and len(own.line) > 6]
    if len(figures) == 1:
        return figures[0]
    longest = max((own.size[0] for own in loops), default=0)
    large = [own for own in loops if own.size[0] > 0.6 * longest]
    soles = [own for own in large if SLENDERNESS[0] < own.size[0] / own.size[1] < SLENDERNESS[1]]
    around = [own for own in runs if own.size[0] > longest and (not soles or _holds(own, soles[0]))]
    if around or not loops:
        broken = (around or curved or figures)[0]
        if not loops and len(curved) == 1:
            return broken
        ends = np.concatenate([own.line[[0, -1]] for own in figures if not own.is_closed])
        raise _open_at(name, broken.line[-1], ends[norm(ends - broken.line[-1]) > 0])
    soles = soles or large
    outer = [own for own in soles if not any(_holds(other, own) for other in soles)]
    if len(outer) != 1:
        raise InputError(
            f"{name} has several curves that could be the outline: {listing(soles, figures)}. "
            "Give the number of one (--top-curve), or name its layer (--top-layer)."
        )
    return outer[0]


def _holds(outer: Figure, inner: Figure) -> bool:
    loop = np.vstack([outer.line, outer.line[:1]])
    return outer is not inner and bool(inside([loop], evenly(inner.line, 40)).all())


def _is_frame(loop: Figure, figures: list[Figure]) -> bool:
    """A box round a page, or round the sole."""
    low, high = loop.line.min(axis=0), loop.line.max(axis=0)
    slack = WIDEST_GAP * loop.size[0]
    return loop.area > 0.99 * float(np.prod(high - low)) and any(
        own is not loop
        and own.size[0] > 0.2 * loop.size[0]
        and ((own.line > low - slack) & (own.line < high + slack)).all()
        for own in figures
    )


def _open_at(name: str, end: Floats, others: Floats) -> InputError:
    return InputError(
        f"{name}: the outline is open at {place(end)}, with a gap of "
        f"{MM(norm(others - end).min(initial=np.inf)):.3g}. Close it.",
        end,
    )


def _turn(drawing: Drawing, notes: list[str]) -> Floats:
    """The matrix that lays the rows of a closed outline along x, with the narrower end first."""
    points = evenly(np.vstack([drawing.all_points, drawing.all_points[:1]]), 400)
    points = points - points.mean(axis=0)
    spreads, axes = np.linalg.eigh(points.T @ points)
    along = axes[:, 1] if spreads[1] > 1.4 * spreads[0] else np.array([1.0, 0])
    along = along.round() if np.abs(along).max() > np.cos(ASKEW) else along
    along = along * np.sign(along[0] or 1)
    turn = np.array([along, [-along[1], along[0]]]).T
    if fore_over_rear(points @ turn) < (NARROWER if along[0] == 1 else 1):
        turn = -turn
    if turn[0, 0] < 1:
        notes.append(
            f"{drawing.name} is turned by {np.degrees(np.arctan2(*turn[0, ::-1])):.0f} degrees, to "
            "lie along x with its narrower end, the heel, at x = 0. To prevent that, give "
            "--as-drawn."
        )
    return turn


def _require_simple(line: Floats, name: str) -> None:
    if (point := _crossing(line)) is not None:
        raise InputError(
            f"{name}: the outline crosses itself at {place(point)}. Redraw it there.", point
        )
    if abs(signed_area(line)) < WIDEST_GAP * np.ptp(line, axis=0).max() ** 2:
        raise InputError(
            f"{name}: the outline encloses no area. Draw it as seen from above, in x and y."
        )


def _crossing(line: Floats) -> Floats | None:
    starts, steps = line[:-1], np.diff(line, axis=0)
    a, b = cKDTree(starts + steps / 2).query_pairs(norm(steps).max(), output_type="ndarray").T
    a, b = (values[(b - a > 1) & (b - a < len(steps) - 1)] for values in (a, b))

    def wedge(p: Floats, q: Floats) -> Floats:
        return p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0]

    area = wedge(steps[a], steps[b])
    s, t = (
        wedge(starts[b] - starts[a], steps[other]) / np.where(area == 0, np.nan, area)
        for other in (b, a)
    )
    hits = np.flatnonzero((np.abs(s - 0.5) <= 0.5 + 1e-9) & (np.abs(t - 0.5) <= 0.5 + 1e-9))
    return starts[a[hits[0]]] + s[hits[0]] * steps[a[hits[0]]] if len(hits) else None
