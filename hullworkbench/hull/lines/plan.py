"""The lines of a hull: stations, waterlines, buttocks and edges, on the side y >= 0."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats, Mask, norm
from ...nurbs.body import Body
from ...nurbs.mesh import area_vectors
from ...nurbs.polyline import arc_lengths, simplify
from ...nurbs.seams import find_seams
from ...nurbs.slicing import chain, clip_below, join_ends, slices
from ...units import MM, metres, round_steps
from .combs import Comb, combs_of

#: A seam with a larger angle than this, in degrees, is drawn as a knuckle.
KNUCKLE = 8
#: The lines at one x, z or y: a bulb makes two of a station.
Family = dict[float, list[Floats]]


@dataclass(frozen=True, eq=False)
class Lines:
    stations: Family
    waterlines: Family
    buttocks: Family
    #: Stem, keel and stern.
    profile: list[Floats]
    #: The deck edge, the transom and knuckles.
    edges: list[Floats]
    low: Floats
    high: Floats
    #: +1 if the bow is at +x.
    heading: int
    #: How far a line may be from the shape.
    error: float
    #: The curvature of the stations, waterlines and buttocks, if it was asked for.
    combs: tuple[Comb, ...] = ()

    @property
    def every_line(self) -> list[Floats]:
        families = self.stations, self.waterlines, self.buttocks
        cuts = [line for family in families for lines in family.values() for line in lines]
        return cuts + self.profile + self.edges

    def summary(self) -> list[str]:
        families = {
            "station": self.stations,
            "waterline": self.waterlines,
            "buttock": self.buttocks,
        }
        counts = [
            f"{len(lines)} {name}{'s' * (len(lines) != 1)}" for name, lines in families.items()
        ]
        return [
            "{}, {} and {}, ".format(*counts) + f"within {MM(self.error).up:.2g} of the shape.",
            f"The bow is taken to be at {'+' if self.heading > 0 else '-'}x.",
        ]


def take_lines(
    body: Body,
    stations: Sequence[float] | None = None,
    waterlines: Sequence[float] | None = None,
    buttocks: Sequence[float] | None = None,
    *,
    heading: int | None = None,
    combs: bool = False,
) -> Lines:
    side = np.array([1, -1 if body.high[1] < -body.low[1] / 2 else 1, 1])
    is_shell = ~_is_deck(body)
    near = body.deflection
    corners, centreline = clip_below(
        body.corners[is_shell[body.owners]] * side * [1, -1, 1], 1, -near
    )
    corners = corners * [1, -1, 1]
    low, high = corners.min(axis=(0, 1)) * [1, 0, 1], corners.max(axis=(0, 1))
    gap = (high - low).max() * 5e-4

    def tidy(lines: list[Floats]) -> list[Floats]:
        lines = [line[simplify(line, near)] for line in lines if arc_lengths(line)[-1] > 10 * near]
        for line in lines:
            line[line[:, 1] < 1.5 * near, 1] = 0
        return lines

    def family(axis: int, given: Sequence[float] | None, usual: Floats) -> Family:
        levels = np.unique(usual if given is None else given)
        for level in levels[(levels < low[axis] - gap) | (levels > high[axis] + gap)]:
            raise InputError(
                f"There is no hull at {'xyz'[axis]} = {metres(level)}: it reaches from "
                f"{metres(low[axis])} to {metres(high[axis])}."
            )
        segments = slices(
            corners, axis, np.clip(levels, low[axis] + near / 10, high[axis] - near / 10)
        )
        found = {
            float(level): tidy(chain(cut, gap)) for level, cut in zip(levels, segments, strict=True)
        }
        for level, lines in found.items():
            for line in lines:
                line[:, axis] = level
        return found

    shell = [patch for patch, wanted in zip(body.patches, is_shell, strict=True) if wanted]
    seams = [
        s.points * side for s in find_seams(shell) if s.other < 0 or np.median(s.angles) > KNUCKLE
    ]
    edges = [line for line in seams if line[:, 1].max() > gap and np.median(line[:, 1]) > near]
    whole = _round_levels(low[0], high[0], 20)
    halves = _round_levels(low[0], high[0], 20, parts=2)
    usual = np.union1d(whole, halves[(halves < whole[3]) | (halves > whole[-4])])
    cuts = family(2, waterlines, _round_levels(low[2], high[2], 10))
    if waterlines is None:
        # On a flat bottom, the lowest waterline would trace only the last digits of the surface.
        cuts[min(cuts)] = []
    lines = Lines(
        stations=family(0, stations, usual),
        waterlines=cuts,
        buttocks=family(1, buttocks, _round_levels(0, high[1], 6)[1:-1]),
        profile=tidy(chain(centreline * [1, -1, 1], gap)),
        edges=tidy(join_ends(edges, gap)),
        low=low,
        high=high,
        heading=heading or body.heading,
        error=3 * near,
    )
    if not combs:
        return lines
    # A cut along the very edge of the hull has no curvature worth showing.
    levels = [
        [level for level in found if low[axis] + gap < level < high[axis] - gap]
        for axis, found in enumerate((lines.stations, lines.buttocks, lines.waterlines))
    ]
    return replace(lines, combs=tuple(combs_of(shell, levels, int(side[1]))))


def half_breadth(station: list[Floats], z: float, slack: float) -> float:
    """The widest that a station is at a height, or zero where it does not reach it."""
    widest = 0.0
    for line in station:
        (_, y0, z0), (_, y1, z1) = line[:-1].T, line[1:].T
        crosses = (z0 - z) * (z1 - z) < 0
        between = y0[crosses] + (y1 - y0)[crosses] * (z - z0[crosses]) / (z1 - z0)[crosses]
        is_on = np.abs(line[:, 2] - z) <= slack
        found = between if len(between) and z > line[:, 2].min() + slack else line[is_on, 1]
        widest = max(widest, float(found.max(initial=0)))
    return widest


def _is_deck(body: Body) -> Mask:
    """Patches that face up, high in the hull; the top of a bulb lies lower or leans outwards."""
    areas = area_vectors(body.corners)
    sizes = norm(areas)

    def mean(values: Floats) -> Floats:
        total = np.bincount(body.owners, sizes, len(body.patches)) + 1e-300
        return np.bincount(body.owners, values, len(body.patches)) / total

    height = (mean(sizes * body.corners[:, 0, 2]) - body.low[2]) / (body.high - body.low)[2]
    return (mean(areas[:, 2]) > 0.3) & (mean(np.abs(areas[:, 1])) < 0.1) & (height > 0.55)


def _round_levels(low: float, high: float, count: int, parts: int = 1) -> Floats:
    """Both ends, and at most about `count` round figures between them."""
    steps = np.array(round_steps((high - low) / count))
    step = steps[np.argmax(steps >= (high - low) / count * 0.7)] / parts
    levels = step * np.arange(np.ceil(low / step + 0.2), np.floor(high / step - 0.2) + 1)
    return np.concatenate([[low], levels, [high]])
