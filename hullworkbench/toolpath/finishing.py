"""Finishing with a ball: parallel rasters, and levels where the part is steep."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, dot, norm, unit
from ..nurbs.polyline import fewest, thinned
from ..parallel import in_parallel
from ..progress import report
from ..units import MM, require_positive
from .area import Area
from .draping import (
    AT_ONCE,
    drape,
    each_line,
    from_the_top,
    in_order,
    joined,
    safe_step,
    stretches,
    where,
)
from .envelope import Envelope
from .levels import levels_on_faces, levels_on_mesh
from .part import Workpiece
from .tools import Box, Tool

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
    #: Of the rasters, in degrees from x towards y.
    direction: float = 0.0

    def __post_init__(self) -> None:
        if not self.tool.is_ball:
            raise InputError(f"Finishing needs a ball end, and the tool is a {self.tool.name}.")
        require_positive("The stepover", self.stepover)
        require_positive("The tolerance", self.tolerance)
        if self.stepover > self.tool.diameter:
            raise InputError(
                f"The stepover of {MM(self.stepover):g} is wider than the {self.tool.name}, "
                "and would leave walls standing. Make it smaller."
            )
        if self.tolerance < FINEST_TOLERANCE:
            raise InputError(
                f"The tolerance of {MM(self.tolerance).down:g} is finer than G-code is written. "
                f"Allow {MM(FINEST_TOLERANCE).up:g} or more."
            )
        if not 0 <= self.undersize <= 0.8 * self.tool.radius:
            raise InputError(
                f"The undersize of {MM(self.undersize):g} must be between 0 and "
                f"{MM(0.8 * self.tool.radius).down:g} with this ball. Choose a larger one."
            )


def stepover_for_scallop(tool: Tool, scallop: float) -> float:
    """The stepover that leaves this scallop at 45 degrees, where passes are furthest apart."""
    require_positive("The scallop height", scallop)
    height = min(scallop, tool.radius)
    return float(np.sqrt(2 * height * (tool.diameter - height)))


def finish(
    part: Workpiece, settings: Finishing, region: Box, area: Area, sore_spots: Floats | None = None
) -> list[Floats]:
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
            f"Finishing {MM(*region.size[:2]):.0f} at this stepover and "
            "tolerance takes too many points. Check the scale, or split the model (--travel)."
        )
    report("Finishing", 0)
    touching = radius - settings.undersize
    envelope = Envelope(part, touching + stand_off, deflection, region, sore_spots)
    is_wanted = area.for_ball(touching, radius, region)
    report("Finishing", 0.4)

    def find(is_steep: bool) -> list[Floats]:
        if not is_steep:
            batches = _rasters(envelope, settings, centres)
        elif part.patches:
            batches = levels_on_faces(envelope, settings.stepover, centres)
        else:
            batches = iter([levels_on_mesh(part, envelope, settings.stepover, centres, sore_spots)])
        thin = (thinned(where(lines, is_wanted), 2 * deflection, fewest) for lines in batches)
        return [line for lines in thin for line in lines]

    levels, rasters = in_parallel(find, [True, False])
    report("Finishing", 0.9)
    # Where roughing could not enter, a level taken early would bury the ball.
    passes = from_the_top(levels, centres.high, radius)
    passes += in_order(rasters, passes[-1][-1] if passes else centres.low)
    links = _links(envelope, passes, 3 * radius + 4 * settings.stepover)
    # Above a layer there is only air, whatever the model does.
    links = {i: link for i, link in links.items() if link[:, 2].max() <= centres.high[2]}
    if links and not area.is_whole:
        strays = each_line(list(links.values()), lambda points: ~is_wanted(points))
        links = {i: links[i] for i, out in zip(links, strays, strict=True) if not out.any()}
    links = dict(zip(links, thinned(list(links.values()), 2 * deflection, fewest), strict=True))
    return [cut - [0, 0, radius] for cut in joined(passes, links)]


def _links(envelope: Envelope, passes: list[Floats], reach: float) -> dict[int, Floats]:
    """From each pass to the next, straight on, or round a corner where that saves a climb."""
    gaps = {i: np.array([passes[i - 1][-1], passes[i][0]]) for i in range(1, len(passes))}
    gaps = {i: gap for i, gap in gaps.items() if norm(gap[1, :2] - gap[0, :2]) <= reach}
    links = dict(zip(gaps, drape(envelope, list(gaps.values())), strict=True))
    climbs = {i: link[:, 2].max() - gaps[i][:, 2].max() for i, link in links.items()}
    detours = {}
    for i in (i for i in links if climbs[i] > envelope.radius / 4):
        (start, end), onwards = gaps[i], unit((passes[i - 1][-1] - passes[i - 1][-2]) * [1, 1, 0])
        ahead = float(dot(end - start, onwards))
        # Where the two passes would meet, if they lie alike on either side of the corner.
        run = float(norm((end - start)[:2])) ** 2 / max(2 * ahead, 1e-9)
        if run < reach:
            detours[i] = np.array([start, start + run * onwards, end])
    for i, link in zip(detours, drape(envelope, list(detours.values())), strict=True):
        if link[:, 2].max() < links[i][:, 2].max() - climbs[i] / 2:
            links[i] = link
    return links


def _rasters(envelope: Envelope, settings: Finishing, centres: Box) -> Iterator[list[Floats]]:
    """They are laid out along x, and turned to their direction wherever the part is asked."""
    cos, sin = np.round([f(np.radians(settings.direction)) for f in (np.cos, np.sin)], 15)
    turn = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    corners = centres.triangles().reshape(-1, 3) @ turn.T
    span = Box(corners.min(axis=0), corners.max(axis=0))
    (left, front, floor), (right, back, top) = span.low, span.high
    count = int(span.size[1] / settings.stepover)
    ys = (front + back) / 2 + settings.stepover * (np.arange(count + 1) - count / 2)
    band, last = int(AT_ONCE * safe_step(envelope) / span.size[0]) + 1, list[Floats]()
    for first in range(0, len(ys), band):
        ends = [np.array([[left, y, floor], [right, y, floor]]) for y in ys[first : first + band]]
        lines = drape(envelope, [pair @ turn for pair in ends])
        between = _in_hollows(envelope, settings.stepover, last + lines, span, turn)
        last = lines[-1:]
        lines += drape(envelope, [line @ turn for line in between])
        lines = stretches(lines, [line[:, 2] > floor for line in lines], overrun=1)
        yield stretches(lines, [line[:, 2] <= top for line in lines])


def _in_hollows(
    envelope: Envelope, step: float, rasters: list[Floats], span: Box, turn: Floats
) -> list[Floats]:
    """Lines midway between rasters, where a hollow would leave a higher scallop than a plane."""
    if len(rasters) < 2:
        return []
    floor = span.low[2]
    x = np.linspace(span.low[0], span.high[0], int(4 * span.size[0] / envelope.radius) + 2)
    y = np.array([line[0] @ turn[1] + step / 2 for line in rasters[:-1]])
    z = np.array([np.interp(x, line @ turn[0], line[:, 2]) for line in rasters])
    lines = np.stack(np.broadcast_arrays(x, y[:, None], floor), axis=-1)
    apart = np.hypot(step, np.diff(z, axis=0))
    wanted = (np.minimum(z[:-1], z[1:]) > floor) & (apart < 2 * step)
    sag, middle = np.zeros(wanted.shape), envelope.heights(lines[wanted] @ turn)
    sag[wanted] = (z[:-1] + z[1:])[wanted] / 2 - np.maximum(middle, floor)
    wanted &= sag * step / apart > 2 * envelope.deflection
    return stretches(list(lines), list(wanted), overrun=1)
