"""Curvature combs on the lines of any hull shape, with their inflections."""

from dataclasses import dataclass, replace

import numpy as np

from ...hull.lines.combs import Comb, tips
from ...hull.lines.plan import take_lines
from ...kernel.files import Shape
from ...nurbs.arrays import Floats
from ...nurbs.body import Body
from ...nurbs.colouring import Colouring
from ...units import require_positive
from .. import kinds
from ..job import Map, Result
from ..options import option
from ..shapes import body_of
from .lines import Levels

#: In the order of their axes, and then what marks a change of side.
_CLASSES = ("Stations", "Buttocks", "Waterlines", "Inflections")
_SHOWN = {"all": "All", **{name.lower(): name for name in _CLASSES[:3]}}


@dataclass(frozen=True, kw_only=True)
class Options(Levels):
    lines: str = option(kinds.choice(_SHOWN), "Lines", "Which lines get combs", "stations")
    teeth: float = option(
        kinds.PER_CENT, "Teeth (%)", "Their usual length, in per cent of the beam", 6.0
    )


def run(shape: Shape, options: Options) -> Result:
    require_positive("The length of the teeth", options.teeth)
    body = body_of(shape)
    found = take_lines(body, options.stations, options.waterlines, options.buttocks, combs=True)
    length = options.teeth / 100 * 2 * max(body.high[1], -body.low[1])
    strokes, counts = [], {}
    for axis, name in enumerate(_CLASSES[:3]):
        if options.lines in ("all", name.lower()):
            combs = [comb for comb in found.combs if comb.axis == axis]
            counts[name] = sum(len(comb.inflections) for comb in combs)
            for comb, ends in zip(combs, tips(combs, length), strict=True):
                strokes += [(_teeth(comb, ends), axis), (_crosses(comb.inflections, length / 3), 3)]
    points = np.concatenate([np.empty((0, 3)), *(pairs.reshape(-1, 3) for pairs, _ in strokes)])
    classes = np.repeat([kind for _, kind in strokes], [2 * len(pairs) for pairs, _ in strokes])
    colouring = Colouring("Curvature", np.tile(classes, 2).astype(float), 0, 3, _CLASSES)
    points = np.vstack([points, points * [1, -1, 1]]) if _is_whole(body) else points
    colouring = replace(colouring, values=colouring.values[: len(points)])
    return Result(
        [f"Inflections on the {name.lower()}: {count}." for name, count in counts.items()],
        {"inflections": counts},
        maps=lambda: [Map(points, colouring, np.arange(len(points)).reshape(-1, 2))],
    )


def _is_whole(body: Body) -> bool:
    return bool(min(body.high[1], -body.low[1]) > max(body.high[1], -body.low[1]) / 2)


def _teeth(comb: Comb, ends: Floats) -> Floats:
    """As pairs of points: each tooth, and the line through their ends."""
    return np.concatenate([np.stack([comb.points, ends], 1), np.stack([ends[:-1], ends[1:]], 1)])


def _crosses(points: Floats, size: float) -> Floats:
    arms = size * np.eye(3)[:, None] * [[-1], [1]]
    return (points[:, None, None] + arms).reshape(-1, 2, 3)
