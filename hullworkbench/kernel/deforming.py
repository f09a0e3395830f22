"""Bending a solid by a map of space, in the text of OCCT's BREP format.

Every vertex, curve and surface is replaced by its image, with the same parameters. The topology
and the trims stay as they are, so nothing has to be sewn or projected.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from ..errors import ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.mapping import Spline, mapped
from . import kernel
from .files import Shape
from .placements import is_unplaced
from .sewing import distinct_knots

NOT_DEFORMABLE = (
    "The faces of this solid cannot be bent into a valid one. Fit a hull to it first, with "
    "'hullworkbench hull', and vary that."
)
#: By the number of parameters, the format's codes for a Bézier, a B-spline and a trimmed one.
_CODES = {1: ("6", "7", "8"), 2: ("8", "9", "10")}


def deformed(shape: Shape, mapping: Callable[[Floats], Floats], tolerance: float) -> Shape:
    """Its faces keep within the tolerance of the true image."""
    text = kernel().nurbs_text(shape)
    if not is_unplaced(text):
        raise ToleranceError(NOT_DEFORMABLE)
    stretch = max(float(np.abs(mapping(np.eye(3)) - mapping(np.zeros((1, 3)))).max()), 1.0)
    misses = [0.0]

    def geometry(found: re.Match[str]) -> str:
        words, directions = iter(found[3].split()), 1 if found[1] == "Curves" else 2
        records = []
        for _ in range(int(found[2])):
            trims, spline = _read(words, directions)
            image, miss = mapped(spline, mapping, tolerance)
            records.append(trims + _written(image))
            misses.append(miss)
        return "\n".join([f"{found[1]} {found[2]}", *records, ""])

    def widened(old: str) -> str:
        return repr(2 * stretch * float(old) + 4 * max(misses))

    def vertex(found: re.Match[str]) -> str:
        point = mapping(np.array([found[2].split()], float))[0]
        return f"Ve\n{widened(found[1])}\n{_numbers(point)}"

    text = re.sub(
        r"(?ms)^(Curves|Surfaces) (\d+)\n(.*?)(?=^Polygon3D|^Triangulations)", geometry, text
    )
    text = re.sub(r"(?m)^Ve\n(\S+)\n(.*)", vertex, text)
    text = re.sub(r"(?m)^Ed\n *(\S+)", lambda found: f"Ed\n {widened(found[1])}", text)
    if (solid := kernel().solids_of_text(text)) is None:
        raise ToleranceError(NOT_DEFORMABLE)
    return solid


def _read(words: Iterator[str], directions: int) -> tuple[str, Spline]:
    """Any words that trim it, and the spline."""

    def take(count: int) -> Floats:
        return np.array([*islice(words, count)], float)

    def whole(count: int) -> list[int]:
        return [int(word) for word in islice(words, count)]

    bezier, spline, trimmed = _CODES[directions]
    code, trims = next(words), ""
    while code == trimmed:
        trims += f"{code} {_numbers(take(2 * directions))}\n"
        code = next(words)
    if code not in (bezier, spline):
        raise ToleranceError(NOT_DEFORMABLE)
    is_rational = any(whole(directions))
    periodic = whole(directions) if code == spline else [0] * directions
    degrees = whole(directions)
    counts = whole(directions) if code == spline else [degree + 1 for degree in degrees]
    breaks = whole(directions) if code == spline else []
    values = take(int(np.prod(counts)) * (3 + is_rational)).reshape(*counts, -1)
    weights = values[..., 3:] if is_rational else np.ones((*counts, 1))
    poles, knots = np.concatenate([values[..., :3] * weights, weights], axis=-1), []
    for axis, degree in enumerate(degrees):
        pairs = take(2 * breaks[axis]) if breaks else np.array([0, degree + 1, 1, degree + 1.0])
        own = np.repeat(pairs[::2], pairs[1::2].astype(int))
        if periodic[axis]:
            own = _unwrapped(own, degree, int(pairs[1]))
            poles = poles.take(np.arange(len(own) - degree - 1), axis, mode="wrap")
        knots.append(own)
    return trims, Spline(tuple(knots), poles)


def _unwrapped(knots: Floats, degree: int, repeats: int) -> Floats:
    """The knots of a periodic spline, carried on beyond both its ends."""
    one, period, extra = knots[:-repeats], knots[-1] - knots[0], degree + 1 - repeats
    turns, places = np.divmod(np.arange(-extra, len(knots) + extra), len(one))
    return one[places] + period * turns


def _written(spline: Spline) -> str:
    directions, weights = len(spline.knots), spline.poles[..., 3:]
    is_rational = bool(np.ptp(weights) > 1e-12)
    values = np.concatenate([spline.poles[..., :3] / weights, weights], axis=-1)
    breaks = [distinct_knots(knots) for knots in spline.knots]
    head = (
        *[int(is_rational)] * directions,
        *[0] * directions,
        *spline.degrees,
        *weights.shape[:-1],
        *(len(own) for own, _ in breaks),
    )
    knots = (f"{knot!r} {count}" for own in breaks for knot, count in zip(*own, strict=True))
    poles = _numbers(values[..., : 3 + is_rational])
    return " ".join([_CODES[directions][1], *map(str, head), poles, *knots])


def _numbers(values: Floats) -> str:
    return " ".join(map(repr, values.ravel().tolist()))
