"""Checking programs against the part, with nothing of the code that made their paths.

Each move is measured against the true surface. The stock is simulated on a grid, for rapid
moves, for the depth of cut and for the holder.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, dot, norm
from ..parallel import in_background
from ..progress import report
from .cutting import Cutting, Gouge, Program
from .gouges import Skin
from .leftovers import left_by
from .samples import Samples
from .simulation import Run
from .stock import Stock
from .tools import Box

#: A flat tool that keeps this far from the part has no say in the last of what is left.
CLEAR = 0.3
#: Where a path is refined, so is every place that comes this near to the tolerance.
SORE = 0.8
#: In how many stages the holder is checked, where a program takes much of the stock.
STAGES = 8


@dataclass(frozen=True, eq=False)
class Verdict:
    gouge: Gouge
    #: By program, the points of the part that are cut by nearly the tolerance, or by more.
    sore_spots: dict[str, Floats]
    #: A sentence for each rapid move through stock, and for each other move that is not safe.
    crashes: list[str]
    hazards: list[str]
    #: For each program with a limit, where it is deepest in stock.
    bites: dict[str, Gouge]
    #: The material left on each sample, or NaN where it does not count.
    left: Floats
    #: How far each program's tool must stand out of its holder.
    tool_lengths: dict[str, float]
    #: The places of the tip at which a tool of the given length would let the holder touch.
    holder_touches: Floats


def verify(cutting: Cutting, samples: Samples) -> Verdict:
    programs = [program for program in cutting.programs if len(program.moves.points) > 1]
    tools = [program.tool for program in programs if not program.is_marking]
    widest = max((program.tool for program in programs), key=lambda tool: tool.radius)
    stock = Stock(cutting.stock, [*tools, widest], cutting.stock_shape)
    crashes, hazards, touches = list[str](), list[str](), list[Floats]()
    bites, lengths = dict[str, Gouge](), dict[str, float]()
    with in_background(_gouges, cutting, programs, samples) as measured:
        for done, program in enumerate(programs):
            report("Checking the programs", done / len(programs))
            stages = (
                1
                if program.is_marking or (done and program.most_stock and program.tool.is_ball)
                else STAGES
            )
            run = Run(stock, program, cutting, stages)
            crashes += run.crashes
            hazards += run.hazards
            bites |= {program.name: run.bite} if program.most_stock else {}
            lengths[program.name] = max(run.length, lengths.get(program.name, 0))
            touches += run.touches
        left = _left(cutting, samples, [program for program in programs if program.tool.is_ball])
    gouges, spots, clearances = zip(*measured.result(), strict=True)
    for program, clearance in zip(programs, clearances, strict=True):
        if not program.tool.is_ball and (wanted := left > clearance).any():
            found = left_by(samples, wanted, program.tool, program.moves) + program.depth
            left[wanted] = np.minimum(left[wanted], found)
    return Verdict(
        max(gouges, key=lambda gouge: gouge.depth),
        {program.name: own for program, own in zip(programs, spots, strict=True)},
        crashes,
        hazards,
        bites,
        left,
        lengths,
        np.concatenate(touches),
    )


def _gouges(
    cutting: Cutting, programs: list[Program], samples: Samples
) -> list[tuple[Gouge, Floats, float]]:
    """For each program: its deepest cut, the spots that it hurts, and how clear it keeps."""
    every = np.concatenate([program.moves.points for program in programs])
    widest = max(program.tool.radius for program in programs)
    skin, found = Skin(cutting.part, Box(every.min(axis=0), every.max(axis=0)), widest), []
    for program in programs:
        points = program.moves.points
        # Above the stock there is only air, even where a layer's model goes on.
        counts = np.minimum(points[1:, 2], points[:-1, 2]) < cutting.stock.high[2]
        if len(cutting.holes):
            in_hole = cKDTree(cutting.holes).query(points[:, :2])[0] < 0.01
            is_upright = norm(np.diff(points[:, :2], axis=0)) < 0.02
            counts &= ~(in_hole[1:] & is_upright)
        moves = np.flatnonzero(counts)
        least = program.depth if program.tool.is_ball else -CLEAR
        sure = program.depth + SORE * cutting.tolerance
        rings = (
            skin.cuts(ring, points[moves] + lift, points[moves + 1] + lift, least, sure)
            for ring, lift in program.tool.rings()
        )
        cuts = max(rings, key=lambda cuts: cuts.depths.max(initial=least))
        depths, gouge = cuts.depths, Gouge(0.0, program.name, points[0])
        if len(deep := np.flatnonzero(depths > sure)):
            shares = np.linspace(0, 1, 9)[:, None, None]
            tips = (1 - shares) * points[moves[deep]] + shares * points[moves[deep] + 1]
            buried = _buried(samples, tips.reshape(-1, 3)).reshape(len(shares), -1)
            tips, buried = tips[buried.argmax(axis=0), np.arange(len(deep))], buried.max(axis=0)
            # Samples measure roughly, so they count only where they find clearly more.
            is_more = buried > depths[deep] + samples.spacing / 5
            cuts.tips[deep[is_more]], depths[deep[is_more]] = tips[is_more], buried[is_more]
        if depths.max(initial=least) > program.depth:
            worst = depths.argmax()
            where = program.where(moves[worst] + 1)
            gouge = Gouge(
                float(depths[worst] - program.depth), program.name, cuts.tips[worst], where
            )
        found.append((gouge, cuts.spots[depths > sure], -float(depths.max(initial=least))))
    return found


def _buried(samples: Samples, tips: Floats) -> Floats:
    """How far under the surface each tip is. The surface lies in a tool by its radius at most."""
    points, normals = (
        values[~samples.on_bed] for values in (samples.mesh.points, samples.mesh.normals)
    )
    if not samples.is_closed:
        normals = normals * np.sign(normals[:, 2:])
    points, normals = points[normals[:, 2] > 0.1], normals[normals[:, 2] > 0.1]
    if not len(points):
        return np.zeros(len(tips))
    distances, nearest = cKDTree(points).query(tips)
    depths = dot(points[nearest] - tips, normals[nearest])
    return np.where(distances**2 - depths**2 < samples.spacing**2, depths, 0)


def _left(cutting: Cutting, samples: Samples, balls: list[Program]) -> Floats:
    points, block = samples.mesh.points, cutting.block
    # No more can be left than there was, between the part and the top or a side of the block.
    was = np.minimum((block.high - points).min(axis=1), (points - block.low)[:, :2].min(axis=1))
    left = np.where(samples.counts, np.maximum(was, 0) if cutting.knows_stock else 1e6, np.nan)
    for program in balls:
        if not program.is_marking and samples.counts.any():
            found = left_by(samples, samples.counts, program.tool, program.moves) + program.depth
            left[samples.counts] = np.minimum(left[samples.counts], found)
    return left
