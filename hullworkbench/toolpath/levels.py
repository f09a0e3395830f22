"""Level passes of a ball round the steep parts of a model."""

from collections.abc import Iterator

import numpy as np
from contourpy import contour_generator

from ..nurbs.arrays import Floats, norm
from ..nurbs.grid import Grid
from ..nurbs.polyline import arc_lengths, evenly
from ..nurbs.slicing import join_ends
from .draping import AT_ONCE, safe_step, stretches, where
from .envelope import Envelope
from .part import Workpiece
from .tools import Box

#: Levels take over from rasters at 45 degrees, and start a little before.
STEEP = np.cos(np.radians(40))
MOST_NODES = 6_000_000


def levels_on_faces(envelope: Envelope, stepover: float, centres: Box) -> Iterator[list[Floats]]:
    # Levels keep off the wall by a little more than the envelope's error, or it would block them.
    gap = 2.5 * envelope.deflection
    heights = np.arange(centres.low[2] + 4 * gap, centres.high[2], stepover)
    lines = [
        line
        for grid in envelope.grids
        if grid.normals[..., 2].min() <= STEEP
        for line in _levels_on(grid, heights, gap, safe_step(envelope))
    ]
    lines = join_ends(lines, min(2 * safe_step(envelope), stepover / 2))
    counts = np.array([int(arc_lengths(line)[-1] / safe_step(envelope)) + 2 for line in lines])
    batches = np.cumsum(counts) // AT_ONCE
    for batch in np.unique(batches):
        even = [evenly(lines[i], counts[i]) for i in np.flatnonzero(batches == batch)]
        free = where(
            even, lambda at: (envelope.heights(at) <= at[:, 2]) & centres.covers(at, -2 * gap)
        )
        yield [line for line in free if len(line) > 3]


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


def levels_on_mesh(
    part: Workpiece, envelope: Envelope, stepover: float, centres: Box, sore_spots: Floats | None
) -> list[Floats]:
    """A mesh has no smooth faces to follow, so these are contours of the envelope itself."""
    cell = max(safe_step(envelope), np.sqrt(centres.size[:2].prod() / MOST_NODES))
    # A larger ball leaves room for the chords between its contour's points.
    spare = (2 * cell**2 - safe_step(envelope) ** 2) / (8 * envelope.radius)
    wider = Envelope(part, envelope.radius + spare, envelope.deflection, centres, sore_spots)
    x, y = (np.arange(centres.low[i] - cell, centres.high[i] + 2 * cell, cell) for i in (0, 1))
    nodes = np.stack(np.meshgrid(x, y), axis=-1)
    tops = wider.heights(nodes.reshape(-1, 2)).reshape(nodes.shape[:2])
    tops = np.maximum(tops, centres.low[2] - 10 * cell)
    contours, slopes = contour_generator(z=tops, line_type="Separate"), np.hypot(*np.gradient(tops))
    heights = np.arange(centres.low[2] + 10 * envelope.deflection, centres.high[2], stepover)
    found = [(np.asarray(line), height) for height in heights for line in contours.lines(height)]
    if not found:
        return []
    counts = [len(line) for line, _ in found]
    at, height = (
        np.concatenate([line for line, _ in found]),
        np.repeat([h for _, h in found], counts),
    )
    # Each point lies between a node where the ball is free and one where it is not.
    one, other = (
        np.array(ends, int)[:, ::-1].T for ends in (np.floor(at + 1e-9), np.ceil(at - 1e-9))
    )
    is_free = tops[tuple(one)] <= height
    free, blocked = (tuple(ends) for ends in np.where(is_free, [one, other], [other, one]))
    is_steep = np.maximum(slopes[free], slopes[blocked]) > cell * np.sqrt(STEEP**-2 - 1)
    points = np.column_stack([nodes[free], height])
    steep = np.flatnonzero(is_steep)
    way = (nodes[blocked] - nodes[free])[steep]
    for _ in range(int(np.log2(cell / envelope.deflection)) + 1):
        way /= 2
        is_clear = wider.heights(points[steep, :2] + way) <= height[steep]
        points[steep[is_clear], :2] += way[is_clear]
    cuts = np.cumsum(counts)[:-1]
    lines = stretches(np.split(points, cuts), np.split(is_steep, cuts))
    return [line for line in join_ends(lines, min(cell, stepover / 2)) if len(line) > 3]
