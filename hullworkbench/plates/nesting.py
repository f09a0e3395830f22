"""Laying parts on stock sheets: the largest first, each as far left as it will go.

A part is kept clear of the others by the no-fit polygons of their convex hulls.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..nurbs.arrays import Floats
from ..progress import report
from .plate import geometry

_QUARTER = np.array([[0.0, 1], [-1, 0]])
#: A part is tried on at most this many of the sheets that are begun.
MOST_TRIES = 6


class Placed(NamedTuple):
    #: Which part, and what takes its points to the sheet: `points @ turn + shift`.
    part: int
    turn: Floats
    shift: Floats


@dataclass(eq=False)
class Sheet:
    placed: list[Placed] = field(default_factory=list)
    used: float = 0.0
    #: Round each part, with half the gap; and the least area that has failed to fit.
    hulls: list[Floats] = field(default_factory=list)
    refused: float = np.inf


def turns_that_fit(shape: Any, stock: Floats, keeps_grain: bool) -> list[Floats]:
    """Never mirrored, so that the marked side stays up."""
    shapely = geometry()
    points = shapely.get_coordinates(shape.convex_hull)

    def fitting(turns: list[Floats]) -> list[Floats]:
        return [turn for turn in turns if (np.ptp(points @ turn, axis=0) <= stock + 1e-6).all()]

    along, across = fitting([np.eye(2), -np.eye(2)]), fitting([_QUARTER, -_QUARTER])
    if along:
        return along if keeps_grain else along + across
    cos, sin = (of(np.radians(np.arange(0, 180, 0.5))) for of in (np.cos, np.sin))
    slanted = fitting(list(np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)))
    best = min(slanted, key=lambda turn: np.ptp(points @ turn, axis=0).prod(), default=None)
    return [] if best is None else [best, -best]


def nest(
    shapes: list[Any], stock: Floats, gap: float, keeps_grain: bool
) -> tuple[list[Sheet], list[int]]:
    """The sheets, and the parts that fit on none."""
    shapely, sheets, left = geometry(), list[Sheet](), []
    order = sorted(range(len(shapes)), key=lambda part: -shapes[part].convex_hull.area)
    for done, part in enumerate(order):
        report("Nesting the plates", done / len(order))
        shape, slack = shapes[part].convex_hull, stock[1] / 1000
        if not (turns := turns_that_fit(shape, stock, keeps_grain)):
            left.append(part)
            continue
        hull = shape.simplify(slack)
        hull = hull.buffer(
            gap / 2 + shapely.hausdorff_distance(hull, shape) + 1e-3,
            join_style="mitre",
            mitre_limit=2,
        )
        points, hull = shapely.get_coordinates(shape), shapely.get_coordinates(hull)[:-1]
        roomy = [
            sheet
            for sheet in sheets
            if shape.area < min(0.95 * (stock.prod() - sheet.used), 0.85 * sheet.refused)
        ]
        for sheet in [*sorted(roomy, key=lambda sheet: sheet.used)[:MOST_TRIES], Sheet()]:
            places = [
                (*found, turn)
                for turn in turns
                if (found := _place(sheet, points @ turn, hull @ turn, stock))
            ]
            if places:
                _, shift, turn = min(places, key=lambda place: place[0])
                sheets += [] if sheet.placed else [sheet]
                sheet.placed.append(Placed(part, turn, shift))
                sheet.hulls.append(hull @ turn + shift)
                sheet.used += shapes[part].area
                break
            sheet.refused = shape.area
    return sheets, left


def _place(
    sheet: Sheet, points: Floats, hull: Floats, stock: Floats
) -> tuple[float, Floats] | None:
    """How far the part then reaches, and the shift that puts it there."""
    shapely = geometry()
    low, high = -points.min(axis=0), stock - points.max(axis=0)
    shifts = low[None]
    if sheet.hulls:
        sums = [
            shapely.linestrings((other[:, None] - hull).reshape(-1, 2)) for other in sheet.hulls
        ]
        free = shapely.box(*low, *np.maximum(high, low + 1e-6))
        shifts = shapely.get_coordinates(
            free.difference(shapely.union_all(shapely.convex_hull(sums)))
        )
    reach = (shifts + points.max(axis=0)) @ [1, 0.1]
    return (float(reach.min()), shifts[reach.argmin()]) if len(shifts) else None
