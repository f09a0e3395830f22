"""Finishing with a ball: rasters along x, and levels where the part is steep."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.grid import Grid
from ..nurbs.polyline import arc_lengths, evenly, fewest, thinned
from ..nurbs.slicing import join_ends
from ..parallel import in_parallel
from ..progress import report
from ..units import require_positive
from .draping import drape, from_the_top, in_order, joined, safe_step, stretches
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Tool

#: Levels take over from rasters at 45 degrees, and start a little before.
STEEP = np.cos(np.radians(40))
#: FreeCAD's posts round to a ten-thousandth of an inch at worst, which can move a point this far.
ROUNDING = 0.0022
FINEST_TOLERANCE = 0.002
MOST_SAMPLES = 60_000_000


@dataclass(frozen=True)
class Finishing:
    tool: Tool
    #: Between rasters, and between levels.
    stepover: float
    tolerance: float
    undersize: float = 0.0

    def __post_init__(self) -> None:
        if not self.tool.is_ball:
            raise InputError(f"Finishing needs a ball end, and the tool is a {self.tool.name}.")
        require_positive("The stepover", self.stepover)
        require_positive("The tolerance", self.tolerance)
        if self.stepover > self.tool.diameter:
            raise InputError(
                f"The stepover of {self.stepover:g} mm is wider than the {self.tool.name}, "
                "and would leave walls standing. Make it smaller."
            )
        if self.tolerance < FINEST_TOLERANCE:
            raise InputError(
                f"The tolerance of {self.tolerance:g} mm is finer than G-code is written. "
                f"Allow {FINEST_TOLERANCE} mm or more."
            )
        if not 0 <= self.undersize <= 0.8 * self.tool.radius:
            raise InputError(
                f"The undersize of {self.undersize:g} mm must be between 0 and "
                f"{0.8 * self.tool.radius:g} mm with this ball. Choose a larger one."
            )


def stepover_for_scallop(tool: Tool, scallop: float) -> float:
    """The stepover that leaves this scallop at 45 degrees, where passes are furthest apart."""
    require_positive("The scallop height", scallop)
    height = min(scallop, tool.radius)
    return float(np.sqrt(2 * height * (tool.diameter - height)))


def finish(part: Workpiece, settings: Finishing, region: Box) -> list[Floats]:
    """The cuts of the tool's tip, which keeps within the region's heights and over its plan."""
    radius = settings.tool.radius
    # The envelope and the steps along it get a quarter each, and the thinning a half.
    deflection = min(settings.tolerance, radius / 20) / 4
    # Keeping off by one share leaves a margin, and room for the rounding.
    stand_off = max(deflection, ROUNDING)
    # A flat top that is flush with the stock is skimmed too.
    top = region.high + radius + np.array([0, 0, 2 * stand_off])
    centres = Box(region.low + radius * np.array([-1, -1, 1]), top)
    if (
        centres.size[:2].prod() / settings.stepover / np.sqrt(8 * radius * deflection)
        > MOST_SAMPLES
    ):
        raise InputError(
            f"Finishing {region.size[0]:.0f} by {region.size[1]:.0f} mm at this stepover and "
            "tolerance takes too many points. Check the scale, or split the model (--travel)."
        )
    report("Finishing", 0)
    envelope = Envelope(part, radius - settings.undersize + stand_off, deflection, region)
    report("Finishing", 0.4)
    levels, rasters = in_parallel(
        lambda find: thinned(find(envelope, settings, centres), 2 * deflection, fewest),
        [_levels, _rasters],
    )
    report("Finishing", 0.9)
    # Where roughing could not enter, a level taken early would bury the ball.
    passes = from_the_top(levels, centres.high, radius)
    passes += in_order(rasters, passes[-1][-1] if passes else centres.low)
    reach = 3 * radius + 4 * settings.stepover
    gaps = {i: np.array([passes[i - 1][-1], passes[i][0]]) for i in range(1, len(passes))}
    gaps = {i: gap for i, gap in gaps.items() if norm(gap[1, :2] - gap[0, :2]) <= reach}
    links = thinned(drape(envelope, list(gaps.values())), 2 * deflection, fewest)
    # Above a layer there is only air, whatever the model does.
    usable = {
        i: link for i, link in zip(gaps, links, strict=True) if link[:, 2].max() <= centres.high[2]
    }
    return [cut - [0, 0, radius] for cut in joined(passes, usable)]


def _rasters(envelope: Envelope, settings: Finishing, centres: Box) -> list[Floats]:
    (left, front, floor), (right, back, top) = centres.low, centres.high
    count = int(centres.size[1] / settings.stepover)
    ys = (front + back) / 2 + settings.stepover * (np.arange(count + 1) - count / 2)
    lines = drape(envelope, [np.array([[left, y, floor], [right, y, floor]]) for y in ys])
    lines += drape(envelope, _in_hollows(envelope, settings, lines, centres))
    lines = stretches(lines, [line[:, 2] > floor for line in lines], overrun=1)
    return stretches(lines, [line[:, 2] <= top for line in lines])


def _in_hollows(
    envelope: Envelope, settings: Finishing, rasters: list[Floats], centres: Box
) -> list[Floats]:
    """Lines midway between rasters, where a hollow would leave a higher scallop than a plane."""
    if len(rasters) < 2:
        return []
    radius, step, floor = envelope.radius, settings.stepover, centres.low[2]
    x = np.linspace(centres.low[0], centres.high[0], int(4 * centres.size[0] / radius) + 2)
    y = np.array([line[0, 1] + step / 2 for line in rasters[:-1]])
    z = np.array([np.interp(x, line[:, 0], line[:, 2]) for line in rasters])
    lines = np.stack(np.broadcast_arrays(x, y[:, None], floor), axis=-1)
    apart = np.hypot(step, np.diff(z, axis=0))
    wanted = (np.minimum(z[:-1], z[1:]) > floor) & (apart < 2 * step)
    sag = np.zeros(wanted.shape)
    sag[wanted] = (z[:-1] + z[1:])[wanted] / 2 - np.maximum(envelope.heights(lines[wanted]), floor)
    wanted &= sag * step / apart > 2 * envelope.deflection
    return stretches(list(lines), list(wanted), overrun=1)


def _levels(envelope: Envelope, settings: Finishing, centres: Box) -> list[Floats]:
    # Levels keep off the wall by a little more than the envelope's error, or it would block them.
    gap = 2.5 * envelope.deflection
    heights = np.arange(centres.low[2] + 4 * gap, centres.high[2], settings.stepover)
    lines = [
        line
        for grid in envelope.grids
        if grid.normals[..., 2].min() <= STEEP
        for line in _levels_on(grid, heights, gap, safe_step(envelope))
    ]
    if not lines:
        return []
    lines = join_ends(lines, min(2 * safe_step(envelope), settings.stepover / 2))
    lines = [evenly(line, int(arc_lengths(line)[-1] / safe_step(envelope)) + 2) for line in lines]
    points, cuts = np.concatenate(lines), np.cumsum([len(line) for line in lines])[:-1]
    is_free = (envelope.heights(points) <= points[:, 2]) & centres.covers(points, -2 * gap)
    free = stretches(lines, np.split(is_free, cuts))
    return [line for line in free if len(line) > 3]


def _levels_on(grid: Grid, heights: Floats, gap: float, step: float) -> list[Floats]:
    """The steep stretches of one tile's contours, `gap` further out."""
    levels = grid.contours(grid.points[..., 2], heights)
    contours = [uv for level in levels for uv in level]
    if not contours:
        return []
    if grid.patch.loops:
        contours = [grid.patch.evenly(uv, step) for uv in contours]
    uv, counts = np.concatenate(contours), [len(uv) for uv in contours]
    height = np.repeat(np.repeat(heights, [len(level) for level in levels]), counts)
    points, normals = grid.at(uv)
    slope = np.maximum(norm(normals[:, :2]), 0.5)
    outwards = gap + (points[:, 2] - height) * normals[:, 2]
    points[:, :2] += (outwards / slope**2)[:, None] * normals[:, :2]
    points[:, 2] = height
    wanted = (normals[:, 2] < STEEP) & (normals[:, 2] > -1e-3) & grid.patch.contains(uv)
    cuts = np.cumsum(counts)[:-1]
    return stretches(np.split(points, cuts), np.split(wanted, cuts))
