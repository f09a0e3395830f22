"""Checking programs against the part, with nothing of the code that made their paths.

A ball is measured against the true surface, and every tool's body against points of it.
The stock is simulated on a grid, for rapid moves and for the holder.
"""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, norm, subdivide
from ..nurbs.polyline import distance_to_segments
from ..parallel import in_background
from ..progress import report
from ..units import require_positive
from .samples import Samples
from .stock import Stock
from .tools import Box, Moves, Tool


@dataclass(frozen=True, eq=False)
class Program:
    name: str
    tool: Tool
    moves: Moves
    #: How deep it is meant to go into the part: an undersize, or the depth of a mark.
    depth: float = 0.0


@dataclass(frozen=True)
class Holder:
    diameter: float = 40.0
    #: How far the tools stand out of it, if that is known.
    tool_length: float = np.inf

    def __post_init__(self) -> None:
        require_positive("The holder's diameter", self.diameter)
        require_positive("The tool's length", min(self.tool_length, 1))


@dataclass(frozen=True, eq=False)
class Gouge:
    depth: float
    program: str
    #: Where the tool's tip is.
    place: Floats


@dataclass(frozen=True, eq=False)
class Verdict:
    gouge: Gouge
    #: A sentence for each rapid move through stock.
    crashes: list[str]
    #: The material left on each sample, or NaN where it does not count.
    left: Floats
    #: How far each program's tool must stand out of its holder.
    tool_lengths: dict[str, float]
    #: The places of the tip at which a tool of the given length would let the holder touch.
    holder_touches: Floats


def verify(
    samples: Samples, programs: list[Program], box: Box, holder: Holder, holes: Floats
) -> Verdict:
    """`holes` has a row of x and y for each dowel hole."""
    radius = max(program.tool.radius for program in programs)
    stock = Stock(box, radius / 3, radius)
    gouges = [Gouge(0.0, programs[0].name, np.zeros(3))]
    left, crashes, lengths, touches = None, [], {}, [np.empty((0, 3))]
    for done, program in enumerate(programs):
        report("Checking the programs", done / len(programs))
        if len(program.moves.points) < 2:
            continue
        tips = _along(program.moves, min(samples.spacing, program.tool.radius))
        tips = tips[tips[:, 2] < box.high[2]]
        with in_background(_deepest, samples, program, tips, holes) as deepest:
            rapids, needed = _simulate(stock, program, tips, holder)
            if program.tool.is_ball and left is None and len(tips):
                left = _left_by_ball(samples, program.tool, program.moves) + program.depth
            gouges += deepest.result()
        crashes += rapids
        lengths[program.name] = float(needed.max(initial=0))
        touches.append(tips[needed > holder.tool_length])
    if left is None:
        points = samples.mesh.points
        above = np.maximum(stock.highest_near(points, stock.cell) - points[:, 2], 0)
        left = above * np.abs(samples.mesh.normals[:, 2])
    worst = max(gouges, key=lambda gouge: gouge.depth)
    return Verdict(
        worst, crashes, np.where(samples.counts, left, np.nan), lengths, np.concatenate(touches)
    )


def _simulate(
    stock: Stock, program: Program, tips: Floats, holder: Holder
) -> tuple[list[str], Floats]:
    """Cuts the stock. Gives the crashes, and how far the tool must stand out at each tip."""
    before = stock.highest_near(tips, holder.diameter / 2) if program.tool.is_ball else None
    crashes = [
        "In {}, the rapid move to X{:.1f} Y{:.1f} Z{:.1f} runs through stock.".format(
            program.name, *program.moves.points[i]
        )
        for i in stock.run(program.moves, program.tool)
    ]
    # Roughing clears each level before the next, so its holder passes over what it leaves.
    highest = stock.highest_near(tips, holder.diameter / 2) if before is None else before
    return crashes, highest - tips[:, 2]


def _deepest(samples: Samples, program: Program, tips: Floats, holes: Floats) -> list[Gouge]:
    """The deepest place outside the dowel holes, if the program has any place."""
    if len(holes):
        tips = tips[cKDTree(holes).query(tips[:, :2])[0] > 0.01]
    if not len(tips):
        return []
    tool = program.tool
    depths = _body_depths(samples.mesh.points[samples.counts], tool, tips)
    if tool.is_ball:
        lift = np.array([0, 0, tool.radius])
        distances = samples.distances(tips + lift, tool.radius)
        between = _closest_between(tips, distances)
        tips = np.vstack([tips, between])
        depths = np.append(
            np.maximum(depths, tool.radius - distances),
            tool.radius - samples.distances(between + lift, tool.radius),
        )
    return [Gouge(float(depths.max() - program.depth), program.name, tips[depths.argmax()])]


def _along(moves: Moves, spacing: float) -> Floats:
    """The ends of the moves, and always their middles, where a chord cuts deepest."""
    return subdivide(moves.points, 2 * np.ceil(moves.lengths[1:] / spacing / 2 + 1e-9).astype(int))


def _closest_between(tips: Floats, distances: Floats) -> Floats:
    """Places between the tips that may come closer than any of them, as over a sharp edge.

    Along a straight move, the square of the distance to an edge or a corner is a parabola.
    """
    steps = np.diff(tips, axis=0)
    is_known = np.isfinite(distances)
    is_even = (norm(np.diff(steps, axis=0)) < 1e-6) & is_known[:-2] & is_known[1:-1] & is_known[2:]
    middle = np.flatnonzero(is_even) + 1
    before, here, after = (distances[middle + side] ** 2 for side in (-1, 0, 1))
    bend, slope = np.maximum(before + after - 2 * here, 1e-12), (after - before) / 2
    share = np.clip(-slope / bend, -1, 1)
    is_closer = here + share * slope + share**2 * bend / 2 < distances.min() ** 2
    return (tips[middle] + share[:, None] * steps[middle])[is_closer]


def _body_depths(points: Floats, tool: Tool, tips: Floats) -> Floats:
    """How deep the highest sample in each cell of a plan grid lies inside the tool or its shank."""
    cell = tool.radius / 3
    origin = np.minimum(points.min(axis=0), tips.min(axis=0))[:2] - 5 * cell
    shape = (np.maximum(points.max(axis=0), tips.max(axis=0))[:2] - origin) // cell + 6
    stride = int(shape[1])

    def cells(of: Floats) -> Ints:
        return ((of[:, :2] - origin) // cell).astype(int) @ np.array([stride, 1])

    by_height = points[np.argsort(points[:, 2])]
    highest = np.full((3, int(shape.prod())), -1e9)
    highest[:, cells(by_height)] = by_height.T
    around = ndimage.maximum_filter(highest[2].reshape(-1, stride), 9).ravel()
    # What lies below a ball's centre is measured exactly elsewhere.
    lift = tool.is_ball * tool.radius
    low = np.flatnonzero(around[cells(tips)] > tips[:, 2] + lift)
    depths, under = np.zeros(len(tips)), cells(tips[low])
    x, y, z = np.ascontiguousarray(tips[low].T)
    for step in np.argwhere(np.hypot(*(np.indices((9, 9)) - 4)) < 4.5) - 4:
        node = under + int(step[0] * stride + step[1])
        at = np.flatnonzero(highest[2][node] > z + lift)
        sample = highest[:, node[at]]
        out = np.hypot(sample[0] - x[at], sample[1] - y[at]) - (tool.radius - tool.corner)
        down = z[at] + tool.corner - sample[2]
        outside = np.hypot(np.maximum(out, 0), np.maximum(down, 0)) + np.minimum(
            np.maximum(out, down), 0
        )
        depths[low[at]] = np.maximum(depths[low[at]], tool.corner - outside)
    return depths


def _left_by_ball(samples: Samples, ball: Tool, moves: Moves) -> Floats:
    """The distance from each sample to the ball, on the moves nearest to where it would touch."""
    centres = _along(moves, ball.radius / 2) + np.array([0, 0, ball.radius])
    tree = cKDTree((centres[1:] + centres[:-1]) / 2, balanced_tree=False)
    points, normals = samples.mesh.points[samples.counts], samples.mesh.normals[samples.counts]
    upwards = np.where(normals[:, 2:] < -0.1, -normals, normals)
    nearest = np.full(len(points), np.inf)
    for side in (1,) if samples.is_closed else (1, -1):
        at = np.flatnonzero((side == 1) | (np.abs(normals[:, 2]) <= 0.1))
        touching = points[at] + side * ball.radius * (normals if samples.is_closed else upwards)[at]
        for step in tree.query(touching, k=2, workers=-1)[1].T % (len(centres) - 1):
            nearest[at] = np.minimum(
                nearest[at], distance_to_segments(points[at], centres[step], centres[step + 1])
            )
    left = np.full(len(samples.counts), np.inf)
    left[samples.counts] = nearest - ball.radius
    return left
