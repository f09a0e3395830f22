"""Roughing in levels with a flat or bull-nose tool."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator
from scipy import ndimage

from ..errors import InputError
from ..nurbs.arrays import Floats, Mask, expand, norm, runs, subdivide
from ..nurbs.polyline import arc_lengths, resample, thinned
from ..parallel import in_parallel
from ..progress import report
from ..units import MM, require_positive
from .area import Area
from .draping import in_order, joined, where
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Tool

RAMP_SLOPE = np.tan(np.radians(10))
CELLS_PER_RADIUS = 5
MOST_CELLS = 8_000_000
MOST_LEVELS = 1000
#: Heights that agree to this many millimetres belong to one flat top.
FLAT = 1e-4


@dataclass(frozen=True)
class Roughing:
    tool: Tool
    stepdown: float
    #: The least that is left on the part, in every direction.
    allowance: float

    def __post_init__(self) -> None:
        if self.tool.corner > self.tool.radius / 2:
            raise InputError(
                f"Roughing needs a flat or bull-nose tool, with a corner radius of at most a "
                f"quarter of its diameter. The tool is a {self.tool.name}."
            )
        require_positive("The step-down", self.stepdown)
        if not self.allowance >= 0:
            raise InputError(f"The allowance is {MM(self.allowance):g}, but cannot be negative.")


def rough(part: Workpiece, settings: Roughing, region: Box, area: Area) -> list[Floats]:
    """The cuts that clear the region down to its floor, but for the part and its allowance."""
    if (floor := area.floor()) >= region.high[2]:
        return []
    region = Box(np.maximum(region.low, [-np.inf, -np.inf, floor]), region.high)
    count = int(np.ceil(region.size[2] / settings.stepdown - 1e-9))
    cell = settings.tool.radius / CELLS_PER_RADIUS
    if count > MOST_LEVELS or region.size[:2].prod() / cell**2 > 8 * MOST_CELLS:
        raise InputError(
            f"Roughing {MM(*region.size):.0f} with this tool and step-down takes too many "
            "passes. Check the scale, or choose a larger tool."
        )
    terrain = _Terrain(part, settings, region, area)
    levels = _heights(region, terrain.flats(settings.tool.diameter**2), settings.stepdown)
    cuts: list[Floats] = []
    for first in range(1, len(levels), 4):
        report("Roughing", first / len(levels))
        batch = range(first, min(first + 4, len(levels)))
        for level in in_parallel(
            lambda i: _level(terrain, settings, levels[i], levels[i - 1]), batch
        ):
            cuts += level
    return cuts


def _heights(region: Box, flats: Floats, stepdown: float) -> Floats:
    """Even steps down, with a level on each flat top so that the ball meets little there."""
    marks, floor = [region.high[2]], region.low[2]
    for flat in flats:
        if floor + stepdown / 4 < flat < marks[-1] - stepdown / 4:
            marks.append(flat)
    heights = np.array([*marks, floor])
    return subdivide(heights, np.ceil(-np.diff(heights) / stepdown - 1e-9).astype(int))


class _Terrain:
    """Heights on a grid that are nowhere below the part and its allowance, even between nodes."""

    def __init__(self, part: Workpiece, settings: Roughing, region: Box, area: Area) -> None:
        radius, self.region = settings.tool.radius, region
        self.cell = max(radius / CELLS_PER_RADIUS, np.sqrt(region.size[:2].prod() / MOST_CELLS))
        #: How far the tool's axis keeps from a node that is too high.
        self.clearance = radius + 0.9 * self.cell
        # The tool may pass outside the stock, to clear a margin that is narrower than itself.
        reach = Box(region.low - radius, region.high + radius)
        counts = np.ceil(reach.size[:2] / self.cell).astype(int)
        self.steps = reach.size[:2] / counts
        rim = np.ceil(self.clearance / self.steps).astype(int) + 2
        self.x, self.y = (
            reach.low[i] + self.steps[i] * np.arange(-rim[i], counts[i] + rim[i] + 1)
            for i in (0, 1)
        )
        #: The nodes that the tool's axis may pass over.
        self.inner = slice(rim[1], -rim[1]), slice(rim[0], -rim[0])
        deflection = self.cell / 20
        swell = settings.allowance + 0.71 * self.cell + deflection
        around = Box(reach.low - 2 * radius, reach.high + 2 * radius)
        nodes = np.stack(np.meshgrid(self.x, self.y), axis=-1)
        heights = Envelope(part, swell, deflection, around).heights(nodes.reshape(-1, 2))
        self.heights = heights.reshape(nodes.shape[:2])
        #: How far each inner node is within the area that is to be cut.
        self._within: Floats | float = np.inf
        if not area.is_whole:
            inner = nodes[self.inner]
            # A steep face is roughed from beside it.
            beside = self.clearance + swell + 2 * self.cell
            wanted = area.for_roughing(inner.reshape(-1, 2), beside, region)
            wanted = np.pad(wanted.reshape(inner.shape[:2]), 1)
            self._within = (
                ndimage.distance_transform_edt(wanted, self.steps[::-1])[1:-1, 1:-1]
                - 1.2 * self.cell
            )

    def room(self, level: float) -> Floats:
        """How much further the tool could move towards the part, at each inner node."""
        # Only what is near matters, so this takes a third of a whole distance transform's time.
        (rows, columns), (step_x, step_y) = self.inner, self.steps
        across = _least_near(self._reaches(level), rows, lambda shift: shift * step_y)
        squares = np.square(np.maximum(across, 0)).T
        squares = _least_near(squares, columns, lambda shift: (shift * step_x) ** 2).T
        return np.minimum(np.sqrt(squares, dtype=float) - self.clearance, self._within)

    def _reaches(self, level: float) -> Floats:
        """At each node above the level, minus how far along y the part stays above it.

        Without that, a wall would follow the grid's stairs, with twice as many moves.
        """
        is_high, width = self.heights > level, len(self.x)
        reaches = np.where(is_high, np.float32(0), np.float32(self.clearance + self.steps.min()))
        pairs = np.flatnonzero(is_high[1:] != is_high[:-1])
        high, low = np.where(is_high.flat[pairs], [pairs, pairs + width], [pairs + width, pairs])
        share = (self.heights.flat[high] - level) / (
            self.heights.flat[high] - self.heights.flat[low]
        )
        np.minimum.at(reaches.reshape(-1), high, (-share * self.steps[1]).astype(np.float32))
        return reaches

    def is_clear(self, room: Floats, starts: Floats, stops: Floats) -> Mask:
        """Whether the tool has room all the way along each straight move."""
        corner = self.x[self.inner[1].start], self.y[self.inner[0].start]
        first, way = (starts[:, :2] - corner) / self.steps, (stops - starts)[:, :2] / self.steps
        counts = (2 * np.abs(way).max(axis=1)).astype(int) + 2
        move, rank = expand(counts)
        cells = first[move] + (rank / (counts[move] - 1))[:, None] * way[move]
        found = ndimage.map_coordinates(room, cells.T[::-1], order=1, mode="nearest")
        return np.bincount(move, found <= -0.1 * self.cell, len(starts)) == 0

    def flats(self, least_area: float) -> Floats:
        """The lowest level that passes over each flat top, the highest first."""
        heights = self.heights[self.inner]
        steps, counts = np.unique(np.ceil(heights[np.isfinite(heights)] / FLAT), return_counts=True)
        # A hair higher, so that no rounding puts a part of the top above its level.
        return FLAT * (steps[counts * self.steps.prod() > least_area][::-1] + 1)


def _least_near(values: Floats, inner: slice, cost: Callable[[int], float]) -> Floats:
    """For each inner row, the least of the rows round it, each with the cost of its distance."""
    least, start, stop = values[inner].copy("K"), inner.start, len(values) + inner.stop
    for shift in range(1, start + 1):
        both = np.minimum(
            values[start - shift : stop - shift], values[start + shift : stop + shift]
        )
        both += np.float32(cost(shift))
        np.minimum(least, both, out=least)
    return least


def _level(terrain: _Terrain, settings: Roughing, level: float, above: float) -> list[Floats]:
    room = terrain.room(level)
    x, y = terrain.x[terrain.inner[1]], terrain.y[terrain.inner[0]]
    # Rows no further apart than the tool's flat is wide on one side leave no island by the wall.
    every = max(int((settings.tool.radius - settings.tool.corner) / terrain.steps[1] + 1e-6), 1)
    edge = (settings.tool.radius / terrain.steps).astype(int)
    over_stock = (x >= x[edge[0]]) & (x <= x[-1 - edge[0]])
    rows = [
        np.array([[x[start], y[row], level], [x[stop - 1], y[row], level]])
        for row in np.union1d(np.arange(edge[1], len(y) - edge[1], every), [len(y) - 1 - edge[1]])
        for start, stop in runs((room[row] > 0) & over_stock)
        if stop - start > 1
    ]
    outlines = contour_generator(x, y, room, line_type="Separate").lines(0.0)
    walls = [np.insert(np.asarray(line), 2, level, axis=1) for line in outlines]
    # Beside a corner of the stock, the tool may find room and yet nothing to cut.
    walls = where(walls, lambda at: terrain.region.beyond(at) < settings.tool.radius - 1e-3)
    walls = thinned(walls, terrain.cell / 10)
    passes = in_order(rows, np.array([x[0], y[0], level]))
    passes += in_order(walls, passes[-1][-1] if passes else np.zeros(3))

    links = _links(passes, terrain, room, 30 * settings.tool.diameter)
    cuts = [cut for cut in joined(passes, links) if arc_lengths(cut)[-1] > terrain.cell]
    return [_ramped(cut, above) for cut in cuts]


def _links(
    passes: list[Floats], terrain: _Terrain, room: Floats, reach: float
) -> dict[int, Floats]:
    """From each pass to the next: straight on if that is clear, or else round one corner."""
    if len(passes) < 2:
        return {}
    starts = np.array([line[-1] for line in passes[:-1]])
    stops = np.array([line[0] for line in passes[1:]])
    links: dict[int, Floats] = {}
    left = np.flatnonzero(norm(stops - starts) < reach)
    for kept in ([1, 1, 1], [1, 0, 1], [0, 1, 1]):
        corners = np.where(kept, starts, stops)[left]
        is_clear = terrain.is_clear(room, corners, stops[left])
        if not all(kept):
            is_clear &= terrain.is_clear(room, starts[left], corners)
        links.update(zip((left[is_clear] + 1).tolist(), corners[is_clear, None], strict=True))
        left = left[~is_clear]
    return links


def _ramped(cut: Floats, above: float) -> Floats:
    """The cut, entered from the level above by going down to and fro along its own start."""
    needed = (above - cut[0, 2]) / RAMP_SLOPE
    lengths = arc_lengths(cut)
    reach = min(lengths[-1], needed / 2)
    turn = resample(cut, np.array([reach]))
    out = np.vstack([cut[lengths < reach], turn])
    trips = int(np.ceil(needed / (2 * reach) - 1e-9))
    ramp = np.vstack([*[np.vstack([out[:-1], out[:0:-1]])] * trips, cut[:1]])
    travelled = arc_lengths(ramp)
    ramp[:, 2] = above + (cut[0, 2] - above) * travelled / travelled[-1]
    return np.vstack([ramp[:-1], cut])
