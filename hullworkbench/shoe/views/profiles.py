"""Heights along a sole: from a side view, or from its heel height and toe spring."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.curve import drawn_lines
from ...nurbs.drawing import Drawing
from ...nurbs.polyline import simplify, turning_angles
from ...units import MM
from .loops import figures_of, left_out, listing, picked
from .matching import WIDEST_GAP, upright
from .outline import Asked, require_size
from .tracing import TRACED_TURN, require_understood, traced

#: In millimetres.
PROFILE_DEFLECTION = 1e-4
#: As shares of the length: where the heel's seat starts to fall, and where the ball touches.
SEAT, BALL = 0.1, 0.68
#: The ends of a closed side view belong to neither edge while they are steeper than this.
STEEPEST = 1.5
STEEPEST_BREAST = 4


def profile_from(heel: float, toe: float, heel_height: float, toe_spring: float) -> Floats:
    """Level under the heel and at the ball, which is at z = 0."""
    shares = np.linspace(0, 1, 1001)
    rear = np.clip((BALL - shares) / (BALL - SEAT), 0, 1)
    fore = np.clip((shares - BALL) / (1 - BALL), 0, 1)
    heights = heel_height * rear**2 * (3 - 2 * rear) + toe_spring * fore**2
    return np.column_stack([heel + shares * (toe - heel), heights])


def read_side(drawing: Drawing, asked: Asked, notes: list[str]) -> list[Floats]:
    """The profile, and after it the underside if the view is closed.

    The height is z, or y in a flat drawing.
    """
    require_understood(drawing)
    notes += drawing.notes
    points = drawing.all_points
    is_flat = np.ptp(points[:, 2]) < 1e-6 * float(drawing.size.max()) and (
        np.ptp(points[:, 1]) > 1e-6 or not points[:, 2].any()
    )
    drawing = _chosen(drawing.in_plane([0, 1 if is_flat else 2]), asked.curve, notes)
    if drawing.has_unit or asked.length is None:
        require_size(drawing, drawing.size[0])
    else:
        scale = asked.length / drawing.size[0]
        drawing = drawing.moved(scale * np.eye(2), -scale * drawing.all_points.min(axis=0))
        notes.append(
            f"{drawing.name} is scaled to {MM(asked.length):g}, with its heel at x = 0 and its "
            "lowest point at z = 0."
        )
    gap = WIDEST_GAP * float(drawing.size.max())

    def smoothed(own: Drawing) -> Floats:
        curves = traced(own, asked.smoothing, False, notes)
        return drawn_lines(curves, PROFILE_DEFLECTION, gap)[0]

    line = drawing.all_points
    if len(line) < 4 or abs(line[0, 0] - line[-1, 0]) > 0.2 * drawing.size[0]:
        return [_one_height_each(smoothed(drawing), gap, drawing.name)]
    if drawing.points is None:
        line = drawn_lines(drawing.curves, PROFILE_DEFLECTION, gap)[0]
    notes.append(
        f"{drawing.name} is a closed side view. Its upper edge is the profile, and its lower edge "
        "the underside."
    )
    edges = _edges(line)
    if drawing.points is not None or asked.smoothing:
        edges[0] = smoothed(replace(drawing, points=edges[0]))
        if turning_angles(edges[1]).max() < TRACED_TURN:
            edges[1] = smoothed(replace(drawing, points=edges[1]))
    if (np.abs(np.diff(edges[1][:, 1])) > STEEPEST_BREAST * np.diff(edges[1][:, 0]) + gap).any():
        notes.append(f"{drawing.name}: a step in the underside is eased to {STEEPEST_BREAST} in 1.")
    edges = [_one_height_each(edges[0], gap, drawing.name), _without_cliffs(edges[1])]
    return [_run_on(edge, float(line[:, 0].min()), float(line[:, 0].max())) for edge in edges]


def _chosen(drawing: Drawing, number: int | None, notes: list[str]) -> Drawing:
    if drawing.points is not None:
        return drawing
    figures, name = figures_of(drawing, WIDEST_GAP * float(drawing.size.max())), drawing.name
    if not figures:
        raise InputError(f"{name} has no curves as seen from the side.")
    curved = [own for own in figures if not own.is_straight]
    widest = max(np.ptp(own.line[:, 0]) for own in curved or figures)
    wide = [own for own in curved or figures if np.ptp(own.line[:, 0]) > 0.8 * widest]
    if not number and len(wide) > 1:
        raise InputError(
            f"{name} has several curves that could be the profile: {listing(wide, figures)}. Give "
            "the number of one (--side-curve), or name its layer (--side-layer)."
        )
    figure = picked(figures, number, name) if number else (wide or figures)[0]
    for own in figures if not number and not figure.is_closed else ():
        apart = norm(own.line[[0, -1], None] - figure.line[[0, -1]])
        runs_on = np.ptp(np.append(own.line[:, 0], figure.line[:, 0])) > widest + 0.7 * own.size[0]
        if not own.is_closed and runs_on and apart.min() < 0.05 * widest:
            point = upright(figure.line[-int(apart.min(axis=0).argmin())])
            raise InputError(
                f"{name}: the side profile breaks off at x = {MM(point[0]):.2f}. Join its pieces.",
                point,
            )
    notes += left_out(figures, figure, name, "--side-curve")
    return replace(drawing, curves=figure.curves)


def _edges(loop: Floats) -> list[Floats]:
    """The upper and the lower edge in order of x, without the steep ends that join them."""
    loop = np.roll(loop, -int(loop[:, 0].argmin()), axis=0)
    toe, edges = int(loop[:, 0].argmax()), []
    for edge in (loop[: toe + 1], np.vstack([loop[:1], loop[: toe - 1 : -1]])):
        edge = edge[np.append(True, norm(np.diff(edge, axis=0)) > 1e-9)]
        dx, dz = np.diff(edge, axis=0).T
        gentle = np.flatnonzero(np.abs(dz) < STEEPEST * dx)
        edges.append(edge[gentle[0] : gentle[-1] + 2] if len(gentle) else edge)
    middle = (loop[0, 0] + loop[toe, 0]) / 2
    return sorted(edges, key=lambda edge: -np.interp(middle, *edge.T))


def _without_cliffs(edge: Floats) -> Floats:
    """The breast of a heel leans forwards, so that the underside has one height for each x."""
    xs = np.maximum.accumulate(edge[:, 0]) + 1e-7 * np.arange(len(edge))
    x = np.union1d(xs, np.arange(xs[0], xs[-1], 0.05))
    z, rise = np.interp(x, xs, edge[:, 1]), STEEPEST_BREAST * x
    z = np.minimum.accumulate(z - rise) + rise
    line = np.column_stack([x, np.minimum.accumulate((z + rise)[::-1])[::-1] - rise])
    return line[simplify(line, PROFILE_DEFLECTION)]


def _run_on(edge: Floats, heel: float, toe: float) -> Floats:
    """To the ends of the view, at the slope of its last tenth."""
    reach = (toe - heel) / 10
    inner = np.interp(edge[[0, -1], 0] + [reach, -reach], *edge.T)
    short = np.array([edge[0, 0] - heel, toe - edge[-1, 0]])
    ends = np.column_stack(
        [[heel, toe], edge[[0, -1], 1] + (edge[[0, -1], 1] - inner) * short / reach]
    )
    return np.vstack([ends[:1][short[:1] > 1e-6], edge, ends[1:][short[1:] > 1e-6]])


def _one_height_each(line: Floats, gap: float, name: str) -> Floats:
    line = line[:: 1 if line[0, 0] <= line[-1, 0] else -1]
    retreat = np.maximum.accumulate(line[:, 0]) - line[:, 0]
    is_cliff = (np.diff(line[:, 0]) < 1e-9) & (np.abs(np.diff(line[:, 1])) > gap)
    if retreat.max() > gap or is_cliff[1:-1].any():
        at = np.argmax(retreat > 1e-6) - 1 if retreat.max() > gap else is_cliff[1:].argmax() + 1
        point = upright(line[at])
        raise InputError(
            f"{name}: the side profile doubles back at x = {MM(point[0]):.2f}. It needs one height "
            "for each x. Draw only the sole's top edge, or close the whole side view.",
            point,
        )
    line = line[np.append(True, np.diff(np.maximum.accumulate(line[:, 0])) > 0)]
    if len(line) < 2:
        raise InputError(f"{name}: the side profile has no length. Draw it along x.")
    return line
