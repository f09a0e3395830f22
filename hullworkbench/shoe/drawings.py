"""A sole's drawings understood: one closed outline, and heights along it."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.curve import Curve, drawn_lines
from ..nurbs.drawing import Drawing
from ..nurbs.joining import chains, joined, without_repeats
from ..nurbs.polyline import evenly, signed_area
from ..nurbs.smoothing import noise_of, smooth
from ..units import place, require_positive
from .matching import WIDEST_GAP, covering, facing_notes, fore_over_rear, lined_up, upright

#: In millimetres.
PROFILE_DEFLECTION = 1e-4
USUAL_LENGTHS = (60, 500)


@dataclass(frozen=True, eq=False)
class Shoe:
    #: Closed, anticlockwise, in x and y.
    outline: Curve
    #: Points (x, z) in order of x, for the side at +y and for that at -y.
    profiles: tuple[Floats, Floats]
    notes: tuple[str, ...] = ()

    def other_foot(self) -> "Shoe":
        outline = replace(self.outline, poles=self.outline.poles * [1, -1]).reversed()
        return replace(self, outline=outline, profiles=self.profiles[::-1])


def read_shoe(
    top: Drawing,
    inner: Drawing,
    outer: Drawing | None = None,
    *,
    inner_side: int = 1,
    length: float | None = None,
    smoothing: float | None = None,
) -> Shoe:
    """With no `outer`, `inner` serves both sides. `inner_side` is the sign of y that it lies on."""
    notes: list[str] = []
    outline = read_outline(top, length, smoothing, notes)
    points = outline.points(outline.parameters(0.002))
    heel, toe = float(points[:, 0].min()), float(points[:, 0].max())
    drawn_length = float(top.size[:2].max()) if top.has_unit else toe - heel
    sides = []
    for side in filter(None, (inner, outer)):
        profile = read_profile(side, length, smoothing, notes)
        profile = lined_up(profile, heel, toe, drawn_length, side.name, notes)
        sides.append(covering(profile, heel, toe, side.name, notes))
        notes += facing_notes(points, sides[-1], top.name, side.name)
    return Shoe(outline, (sides[0], sides[-1])[::inner_side], tuple(dict.fromkeys(notes)))  # type: ignore[arg-type]


def read_outline(
    drawing: Drawing, length: float | None, smoothing: float | None, notes: list[str]
) -> Curve:
    drawing = _placed_top(drawing.in_plane([0, 1]), length, notes)
    curves, size = _curves(drawing, smoothing, True, notes), float(drawing.size.max())
    gap = WIDEST_GAP * size
    found = sorted(
        chains(without_repeats(curves, gap / 10), gap),
        key=lambda run: -np.ptp(np.vstack([c.poles for c in run]), axis=0).sum(),
    )
    start, end = found[0][0].poles[0], found[0][-1].poles[-1]
    if norm(end - start) > gap:
        ends = np.array([start, *(run[i].poles[i] for run in found[1:] for i in (0, -1))])
        raise InputError(
            f"{drawing.name}: the outline is open at {place(end)}, with a gap of "
            f"{norm(ends - end).min():.3g} mm. Close it.",
            end,
        )
    if len(found) > 1:
        point = found[1][0].poles[0]
        raise InputError(
            f"{drawing.name}: there is another curve beside the outline, at {place(point)}. Remove "
            "it, or name the outline's layer (--top-layer).",
            point,
        )
    outline, widest = joined(found[0], 3, close=True)
    if widest > 0.001:
        notes.append(f"{drawing.name}: gaps of up to {widest:.2g} mm in the outline are closed.")
    line = outline.polyline(size * 1e-4)
    if (point := _crossing(line)) is not None:
        raise InputError(
            f"{drawing.name}: the outline crosses itself at {place(point)}. Redraw it there.", point
        )
    if abs(signed_area(line)) < gap * size:
        raise InputError(
            f"{drawing.name}: the outline encloses no area. Draw it as seen from above, in x and y."
        )
    return outline if signed_area(line) > 0 else outline.reversed()


def read_profile(
    drawing: Drawing, length: float | None, smoothing: float | None, notes: list[str]
) -> Floats:
    """The height is z, or y in a flat drawing."""
    points = drawing.all_points
    is_flat = np.ptp(points[:, 2]) < 1e-6 * float(drawing.size.max()) and (
        np.ptp(points[:, 1]) > 1e-6 or not points[:, 2].any()
    )
    drawing = drawing.in_plane([0, 1 if is_flat else 2])
    if drawing.has_unit or length is None:
        _require_size(drawing, notes)
    else:
        scale = length / drawing.size[0]
        drawing = drawing.moved(scale * np.eye(2), -scale * drawing.all_points.min(axis=0))
        notes.append(
            f"{drawing.name} is scaled to {length:g} mm, with its heel at x = 0 and its lowest "
            "point at z = 0."
        )
    gap = WIDEST_GAP * float(drawing.size.max())
    lines = drawn_lines(_curves(drawing, smoothing, False, notes), PROFILE_DEFLECTION, gap)
    lines = sorted(
        (line[:: 1 if line[0, 0] <= line[-1, 0] else -1] for line in lines),
        key=lambda line: line[0, 0],
    )
    if len(lines) > 1:
        point = upright(lines[0][-1])
        raise InputError(
            f"{drawing.name}: the side profile breaks off at x = {point[0]:.2f} mm. Join its "
            "pieces, or name its layer (--side-layer).",
            point,
        )
    line = lines[0]
    retreat = np.maximum.accumulate(line[:, 0]) - line[:, 0]
    is_cliff = (np.diff(line[:, 0]) < 1e-9) & (np.abs(np.diff(line[:, 1])) > gap)
    if retreat.max() > gap or is_cliff[1:-1].any():
        point = upright(
            line[
                np.argmax(retreat > 1e-6) - 1 if retreat.max() > gap else is_cliff[1:].argmax() + 1
            ]
        )
        raise InputError(
            f"{drawing.name}: the side profile doubles back at x = {point[0]:.2f} mm. It needs one "
            "height for each x, so draw only the sole's top edge. A lower edge goes in a drawing "
            "of its own (--lower-side).",
            point,
        )
    return line[np.append(True, np.diff(np.maximum.accumulate(line[:, 0])) > 0)]


def _curves(
    drawing: Drawing, smoothing: float | None, is_closed: bool, notes: list[str]
) -> list[Curve]:
    """A drawing's own curves, or a smooth one through its points or, if asked, its polyline."""
    notes += drawing.notes
    if smoothing is not None:
        require_positive("The smoothing tolerance", smoothing)
    points = drawing.points
    if points is None:
        lines = (
            drawn_lines(drawing.curves, smoothing / 10, WIDEST_GAP * float(drawing.size.max()))
            if smoothing
            else []
        )
        if len(lines) != 1:
            return drawing.curves
        points = (
            lines[0]
            if all(curve.degree == 1 for curve in drawing.curves)
            else evenly(lines[0], 400)
        )
    points = points[np.append(True, norm(np.diff(points, axis=0)) > 1e-9)]
    steps = norm(np.diff(points, axis=0))
    if len(points) < (4 if is_closed else 2):
        raise InputError(f"{drawing.name} has too few points for a curve.")
    if len(points) == 2:
        return [Curve.line(*points)]
    closing = norm(points[0] - points[-1])
    is_closed = is_closed and bool(closing < 2.5 * steps.max())
    points = points[:-1] if is_closed and closing < 1e-9 else points
    limit = smoothing or max(4.5 * noise_of(points), drawing.rounding, 0.002)
    curve, miss = smooth(points, limit, is_closed)
    if smoothing and miss > smoothing:
        raise InputError(
            f"{drawing.name}: no smooth curve comes within {smoothing:g} mm of its points; "
            f"{miss:.2g} mm would do."
        )
    notes.append(
        f"{drawing.name}: its points are smoothed, and lie within {miss:.2g} mm of the curve."
    )
    return [curve]


def _placed_top(drawing: Drawing, length: float | None, notes: list[str]) -> Drawing:
    is_upright = drawing.size[1] > 1.2 * drawing.size[0]
    if length is None:
        if is_upright:
            raise InputError(
                f"{drawing.name} is drawn upright, and a sole must lie along x. Give its length "
                "(--length) to place it."
            )
        _require_size(drawing, notes)
        return drawing
    require_positive("The length", length)
    if drawing.has_unit and not is_upright and abs(drawing.size[0] - length) < 0.05:
        return drawing
    turn = np.array([[0.0, -1], [1, 0]]) if is_upright else np.eye(2)
    points = drawing.all_points @ turn
    turn = turn * length / np.ptp(points[:, 0]) * (1 if fore_over_rear(points) >= 1 else -1)
    points = drawing.all_points @ turn
    notes.append(
        f"{drawing.name} is scaled to {length:g} mm, with its narrower end, the heel, at x = 0."
    )
    return drawing.moved(
        turn, -np.array([points[:, 0].min(), (points[:, 1].min() + points[:, 1].max()) / 2])
    )


def _require_size(drawing: Drawing, notes: list[str]) -> None:
    if not drawing.has_unit and (
        drawing.is_in_pixels or not USUAL_LENGTHS[0] < drawing.size[0] < USUAL_LENGTHS[1]
    ):
        raise InputError(f"{drawing.name} has no unit. Give the sole's length (--length).")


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
