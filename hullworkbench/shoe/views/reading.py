"""A shoe from its top view and its side views."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.drawing import Drawing
from ...units import MM
from ..shoe import Shoe
from .matching import WIDEST_GAP, covering, facing, fore_over_rear, lined_up
from .outline import Asked, Outline, read_outline
from .profiles import profile_from, read_side


def read_shoe(
    top: Drawing,
    inner: Drawing | None = None,
    outer: Drawing | None = None,
    *,
    inner_side: int = 1,
    length: float | None = None,
    smoothing: float | None = None,
    top_curve: int | None = None,
    side_curve: int | None = None,
    as_drawn: bool = False,
    stretch: bool = False,
    heel_height: float = 0.0,
    toe_spring: float = 0.0,
) -> Shoe:
    """With no `outer`, `inner` serves both sides. `inner_side` is the sign of y that it lies on."""
    notes: list[str] = []
    asked = Asked(length, smoothing, top_curve, as_drawn)
    outline = read_outline(top, asked, notes)
    points = outline.curve.points(outline.curve.parameters(0.002))
    heel, toe = float(points[:, 0].min()), float(points[:, 0].max())
    if inner and (heel_height or toe_spring):
        raise InputError("Give either a side profile, or --heel-height and --toe-spring.")
    views = []
    for side in filter(None, (inner, outer)):
        edges = read_side(side, replace(asked, curve=side_curve), notes)
        views.append(_under(outline, heel, toe, edges, stretch, side.name, notes))
        if facing(views[-1][0]) < 0 and fore_over_rear(points) > 1.07:
            notes.append(
                f"{side.name} is lowest nearer the heel of {top.name}. Check that both face the "
                "same way."
            )
    views = views or [[profile_from(heel - 0.01, toe + 0.01, heel_height, toe_spring)]]
    plus, minus = (views[0][0], views[-1][0])[::inner_side]
    underside = next((edges[1] for edges in views if edges[1:]), None)
    shoe = Shoe(outline.curve, (plus, minus), tuple(dict.fromkeys(notes)), underside)
    if outer and not shoe.is_closed:
        raise InputError(f"{top.name} is an open curve, which takes one side view (--side).")
    return shoe


def _under(
    outline: Outline,
    heel: float,
    toe: float,
    edges: list[Floats],
    stretch: bool,
    name: str,
    notes: list[str],
) -> list[Floats]:
    """The edges of a side view, laid under the outline."""
    if outline.is_reversed and facing(edges[0]) <= 0:
        notes.append(f"{name} is mirrored, to face the way that the outline now does.")
        edges = [edge[::-1] * [-1, 1] + [heel + edges[0][-1, 0], 0] for edge in edges]
    (start, _), length = edges[0][0], np.ptp(edges[0][:, 0])
    if stretch and abs(length - toe + heel) > WIDEST_GAP * length / 10:
        notes.append(
            f"{name} is stretched from {MM(length).figures('.2f')} to {MM(toe - heel):.2f} along x."
        )
        edges = [(edge - [start, 0]) * [(toe - heel) / length, 1] + [heel, 0] for edge in edges]
    placed = (lined_up(edge, heel, toe, outline.drawn_length, name, notes) for edge in edges)
    return [covering(edge, heel, toe, name, notes) for edge in placed]
