"""All that is checked of one job: its programs against its part, and what they cannot reach."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..nurbs.arrays import Floats, Mask, norm
from ..parallel import in_background
from .mirror import SLACK, Mirror
from .part import Workpiece
from .reach import unreached
from .samples import Samples
from .tools import Box
from .verify import Gouge, Holder, Program, Verdict, verify

#: Two programs that differ by more than a post's rounding are checked each on its own.
ROUNDED = 0.003


@dataclass(frozen=True, eq=False)
class Cutting:
    part: Workpiece
    block: Box
    #: The block with the board under it.
    stock: Box
    programs: list[Program]
    #: A row of x and y for each dowel hole.
    holes: Floats
    holder: Holder
    tolerance: float


@dataclass(frozen=True, eq=False)
class Inspection(Cutting):
    samples: Samples
    verdict: Verdict
    unreached: Mask


def inspect(cutting: Cutting, earlier: Sequence[Inspection]) -> Inspection:
    for other in earlier:
        if found := _as_mirror_image(cutting, other):
            return found
    tools = [program.tool for program in cutting.programs]
    radius = max(tool.radius for tool in [tool for tool in tools if tool.is_ball] or tools)
    samples = Samples(cutting.part, cutting.block, radius / 2)
    with in_background(unreached, cutting.part, samples, radius, cutting.block) as missed:
        verdict = verify(samples, cutting.programs, cutting.stock, cutting.holder, cutting.holes)
    return Inspection(**vars(cutting), samples=samples, verdict=verdict, unreached=missed.result())


def _as_mirror_image(cutting: Cutting, other: Inspection) -> Inspection | None:
    """What was found for a sound job holds for its mirror image, move for move."""

    def kinds(job: Cutting) -> list[object]:
        programs = [
            (one.name, one.tool, one.depth, one.moves.is_rapid.tobytes()) for one in job.programs
        ]
        return [programs, len(job.holes), job.holder, round(job.block.low[2], 4)]

    def places(job: Cutting) -> Floats:
        holes = np.insert(job.holes, 2, 0, axis=1)
        return np.concatenate([holes, *(program.moves.points for program in job.programs)])

    if other.verdict.crashes or kinds(cutting) != kinds(other):
        return None
    mirror = Mirror.between(other.part, other.stock, cutting.part, cutting.stock)
    if mirror is None:
        return None
    # A move that lies this much to one side cuts at most this much deeper.
    apart = float(norm(mirror.points(places(other)) - places(cutting)).max(initial=0)) + SLACK
    gouge = other.verdict.gouge
    if apart > ROUNDED or gouge.depth + apart > cutting.tolerance:
        return None
    verdict = replace(
        other.verdict,
        gouge=Gouge(gouge.depth + apart, gouge.program, mirror.points(gouge.place)),
        holder_touches=mirror.points(other.verdict.holder_touches),
    )
    samples = other.samples.mirrored(mirror)
    return Inspection(**vars(cutting), samples=samples, verdict=verdict, unreached=other.unreached)
