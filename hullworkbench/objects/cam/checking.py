"""Checking the posted programs of jobs, and refining a path that misses its tolerance."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...parallel import in_forks
from ...reports.handover import CheckedJob, Handover
from ...reports.output import file_name
from ...toolpath.cutting import USUAL_TOLERANCE, Cutting, Holder
from ...toolpath.gouges import PRECISION
from ...toolpath.inspection import inspect, with_other_side
from ..feature import Object
from .blank import TWO_SIDES, model_of
from .jobs import recompute
from .notes import notes_on
from .operations import FinishingOperation
from .posting import Posted, by_tool, post_job, undressed
from .work import area_of, block_of, part_of, stock_box, to_work

MOST_REFINEMENTS = 4


def check_jobs(jobs: list[Object], holder: Holder | None = None) -> Handover:
    """Post the jobs and simulate their programs."""
    for rounds_left in range(MOST_REFINEMENTS, -1, -1):
        recompute(jobs)
        posts = dict(zip(jobs, in_forks(post_job, jobs), strict=True))
        checked: dict[Object, CheckedJob] = {}
        for job, posted in posts.items():
            if posted.programs:
                checked[job] = _check(job, posted, holder or Holder(), list(checked.values()))
        if not (rounds_left and sum(_refine(job, posts[job], checked[job]) for job in checked)):
            break
    if not checked:
        raise InputError("No program would cut anything. Check the faces, boundary and tools.")
    _join_sides(checked)
    notes = [note for pair in checked.items() for note in notes_on(*pair)]
    notes += [note for posted in posts.values() for note in posted.notes]
    return Handover(list(checked.values()), notes=list(dict.fromkeys(notes)))


def _check(job: Object, posted: Posted, holder: Holder, earlier: list[CheckedJob]) -> CheckedJob:
    operations = [undressed(item) for _, items in by_tool(job) for item in items]
    holes = [hole for item in operations for hole in getattr(item, "Holes", [])]
    cutting = Cutting(
        part=part_of(job),
        block=block_of(job),
        stock=stock_box(job),
        programs=posted.programs,
        holes=np.reshape(holes, (-1, 3))[:, :2],
        holder=holder,
        tolerance=min(
            (item.Tolerance.Value for item in operations if hasattr(item, "SoreSpots")),
            default=USUAL_TOLERANCE,
        ),
        area=area_of(job),
    )
    # Some disks tell no capitals from small letters.
    taken, stem = {other.folder.casefold() for other in earlier}, file_name(job.Label)
    folders = (stem + f"-{count}" * (count > 1) for count in range(1, len(earlier) + 2))
    return CheckedJob(
        **vars(inspect(cutting, earlier)),
        name=job.Label,
        folder=next(folder for folder in folders if folder.casefold() not in taken),
        texts=posted.texts,
        minutes=posted.minutes,
        speeds=posted.speeds,
        inches=posted.inches,
        frame=float(getattr(model_of(job), "Frame", 0)),
        source=job.Name,
    )


def _refine(job: Object, posted: Posted, found: CheckedJob) -> bool:
    """Only a path that is as its operation made it is made again. An edited one must fail."""
    if found.verdict.gouge.depth < found.tolerance - min(2 * PRECISION, found.tolerance / 5):
        return False
    is_changed = False
    for name, spots in found.verdict.sore_spots.items():
        for item in map(job.Document.getObject, posted.operations[name]):
            is_ours = isinstance(item.Proxy, FinishingOperation) and item.Proxy.has_own_path(item)
            if len(spots) and is_ours and item in job.Operations.Group:
                item.Proxy.keep_off(item, spots)
                is_changed = True
    return is_changed


def _join_sides(checked: dict[Object, CheckedJob]) -> None:
    """What one side of a part leaves, the other may cut."""
    sides: dict[tuple[str, str], Object] = {}
    for job in checked:
        if getattr(model := model_of(job), "Setup", "") in TWO_SIDES:
            sides[model.Source.Name, model.Setup] = job
    for (source, setup), top in sides.items():
        if setup == "top" and (bottom := sides.get((source, "bottom"))):
            turn = to_work(bottom) @ np.linalg.inv(to_work(top))
            first = with_other_side(checked[top], checked[bottom], turn)
            second = with_other_side(checked[bottom], checked[top], np.linalg.inv(turn))
            # What neither side reaches is told once.
            checked[top], checked[bottom] = (
                first,
                replace(second, unreached=second.unreached & False),
            )
