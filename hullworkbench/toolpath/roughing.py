"""Roughing in levels with a flat or bull-nose tool."""

from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator
from scipy import ndimage

from ..errors import InputError
from ..nurbs.arrays import Floats, norm, runs
from ..nurbs.polyline import arc_lengths, resample
from ..parallel import in_parallel
from ..progress import report
from ..units import require_positive
from .draping import in_order, joined, thinned
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Tool

RAMP_SLOPE = np.tan(np.radians(10))
CELLS_PER_RADIUS = 5
MOST_CELLS = 8_000_000
MOST_LEVELS = 1000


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
            raise InputError(f"The allowance is {self.allowance:g} mm, but cannot be negative.")


def rough(part: Workpiece, settings: Roughing, region: Box) -> list[Floats]:
    """The cuts that clear the region down to its floor, but for the part and its allowance."""
    count = int(np.ceil(region.size[2] / settings.stepdown - 1e-9))
    cell = settings.tool.radius / CELLS_PER_RADIUS
    if count > MOST_LEVELS or region.size[:2].prod() / cell**2 > 8 * MOST_CELLS:
        raise InputError(
            "Roughing {:.0f} by {:.0f} by {:.0f} mm with this tool and step-down takes too many "
            "passes. Check the scale, or choose a larger tool.".format(*region.size)
        )
    terrain = _Terrain(part, settings, region)
    levels = np.linspace(region.high[2], region.low[2], max(count, 0) + 1)
    cuts: list[Floats] = []
    for first in range(1, len(levels), 4):
        report("Roughing", first / len(levels))
        batch = range(first, min(first + 4, len(levels)))
        for level in in_parallel(
            lambda i: _level(terrain, settings, levels[i], levels[i - 1]), batch
        ):
            cuts += level
    return cuts


class _Terrain:
    """Heights on a grid that are nowhere below the part and its allowance, even between nodes."""

    def __init__(self, part: Workpiece, settings: Roughing, region: Box) -> None:
        radius = settings.tool.radius
        self.cell = max(radius / CELLS_PER_RADIUS, np.sqrt(region.size[:2].prod() / MOST_CELLS))
        #: How far the tool's axis keeps from a node that is too high.
        self.clearance = radius + 0.9 * self.cell
        # The tool may pass outside the stock, to clear a margin that is narrower than itself.
        reach = Box(region.low - radius, region.high + radius)
        counts = np.ceil(reach.size[:2] / self.cell).astype(int)
        self.steps = reach.size[:2] / counts
        rim = np.ceil(self.clearance / self.steps).astype(int) + 1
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

    def room(self, level: float) -> Floats:
        """How much further the tool could move towards the part, at each inner node."""
        is_free = self.heights <= level
        if is_free.all():
            return np.ones(is_free.shape)[self.inner]
        return (
            ndimage.distance_transform_edt(is_free, self.steps[::-1])[self.inner] - self.clearance
        )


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
    walls = thinned(
        [np.insert(np.asarray(line), 2, level, axis=1) for line in outlines], terrain.cell / 10
    )
    passes = in_order(rows, np.array([x[0], y[0], level]))
    passes += in_order(walls, passes[-1][-1] if passes else np.zeros(3))

    def is_clear(start: Floats, stop: Floats) -> bool:
        ends = (np.array([start[:2], stop[:2]]) - [x[0], y[0]]) / terrain.steps
        cells = np.linspace(ends[0], ends[1], int(2 * np.abs(ends[1] - ends[0]).max()) + 2).T[::-1]
        least = ndimage.map_coordinates(room, cells, order=1, mode="nearest").min()
        return bool(least > -0.1 * terrain.cell)

    links = {}
    for index in range(1, len(passes)):
        start, stop = passes[index - 1][-1], passes[index][0]
        corners = [start, *np.array([[start[0], stop[1], level], [stop[0], start[1], level]])]
        for corner in corners if norm(stop - start) < 30 * settings.tool.diameter else []:
            if (corner is start or is_clear(start, corner)) and is_clear(corner, stop):
                links[index] = np.array([corner])
                break
    cuts = [cut for cut in joined(passes, links) if arc_lengths(cut)[-1] > terrain.cell]
    return [_ramped(cut, above) for cut in cuts]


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
