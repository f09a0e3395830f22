"""All that is checked of one job: its programs against its part, and what they cannot reach."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Mask, norm
from ..parallel import in_background
from .cutting import Cutting
from .mirror import SLACK, Mirror
from .reach import CLOSE_ENOUGH, unreached
from .samples import Samples
from .verify import Verdict, verify

#: Two programs that differ by more than a post's rounding are checked each on its own.
ROUNDED = 0.003


@dataclass(frozen=True, eq=False)
class Inspection(Cutting):
    samples: Samples
    verdict: Verdict
    unreached: Mask


Checked = TypeVar("Checked", bound=Inspection)


def inspect(cutting: Cutting, earlier: Sequence[Inspection]) -> Inspection:
    for other in earlier:
        if found := _as_mirror_image(cutting, other):
            return found
    tools = [program.tool for program in cutting.programs if not program.is_marking]
    radii = [tool.radius for tool in tools if tool.is_ball]
    is_flat = not radii
    radii = radii or [program.tool.radius for program in cutting.programs]
    samples = Samples(cutting.area.faces or cutting.part, cutting.block, min(radii) / 2)
    samples.counts &= cutting.area.encloses(samples.mesh.points)
    with in_background(unreached, cutting.part, samples, min(radii), cutting.block) as missed:
        verdict = verify(cutting, samples)
    # A flat end gets into corners that a ball of its size does not.
    is_missed = (
        missed.result() & ~(verdict.left < CLOSE_ENOUGH / 10) if is_flat else missed.result()
    )
    return Inspection(**vars(cutting), samples=samples, verdict=verdict, unreached=is_missed)


def _as_mirror_image(cutting: Cutting, other: Inspection) -> Inspection | None:
    """What was found for a sound job holds for its mirror image, move for move."""

    def kinds(job: Cutting) -> list[object]:
        programs = [
            (
                one.name,
                one.tool,
                one.depth,
                one.most_stock,
                one.hazards,
                one.moves.is_rapid.tobytes(),
            )
            for one in job.programs
        ]
        return [programs, len(job.holes), job.holder, round(job.block.low[2], 4)]

    def places(job: Cutting) -> Floats:
        holes = np.insert(job.holes, 2, 0, axis=1)
        return np.concatenate([holes, *(program.moves.points for program in job.programs)])

    is_whole = cutting.area.is_whole and other.area.is_whole
    if (
        other.verdict.crashes
        or other.verdict.hazards
        or not is_whole
        or kinds(cutting) != kinds(other)
    ):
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
        gouge=replace(gouge, depth=gouge.depth + apart, place=mirror.points(gouge.place)),
        bites={
            name: replace(bite, place=mirror.points(bite.place))
            for name, bite in other.verdict.bites.items()
        },
        holder_touches=mirror.points(other.verdict.holder_touches),
    )
    samples = other.samples.mirrored(mirror)
    return Inspection(**vars(cutting), samples=samples, verdict=verdict, unreached=other.unreached)


def with_other_side(own: Checked, other: Inspection, turn: Floats) -> Checked:
    """With what the other side of the same part cuts. `turn` takes our coordinates to its."""
    there = own.samples.mesh.points @ turn[:3, :3].T + turn[:3, 3]
    facing = own.samples.mesh.normals @ turn[:3, :3].T
    # Samples on an edge lie together, and differ in their normals.
    theirs = np.hstack([other.samples.mesh.points, other.samples.mesh.normals / 10])
    twins = cKDTree(theirs).query(np.hstack([there, facing / 10]), workers=-1)[1]
    left = np.fmin(own.verdict.left, other.verdict.left[twins])
    verdict = replace(own.verdict, left=np.where(own.samples.counts, left, np.nan))
    return replace(own, verdict=verdict, unreached=own.unreached & other.unreached[twins])
