"""Everything that the workshop needs, in one folder."""

from itertools import product
from pathlib import Path

from ...formats.output import filling
from ...formats.setup_sheet import CheckedJob, Handover, write_setup_sheet
from ...kernel.files import save_shape
from ...kernel.part.cutting import within
from ...toolpath.pieces import UNBOUNDED
from ...toolpath.verify import Holder
from ..feature import Object, save_document
from .blank import job_shape, model_of
from .checking import block_of, check_job
from .jobs import recompute

DOCUMENT, SHEET = "jobs.FCStd", "setup-sheet.html"


def check_jobs(jobs: list[Object], holder: Holder | None = None) -> Handover:
    """Post the jobs and simulate their programs."""
    recompute(jobs)
    checked: list[CheckedJob] = []
    for job in jobs:
        checked.append(check_job(job, holder or Holder(), checked))
    notes = [
        f"{job.Label}: this layer has fewer than two dowel holes, so line it up by other means. "
        "The roughing tool drills them, where the layer is three times as wide as itself."
        for job, found in zip(jobs, checked, strict=True)
        if _is_upper_layer(job) and len(found.holes) < 2
    ]
    notes += [
        f"{job.Label}: a joint of this segment has no room for a dowel, so clamp it in line."
        for job, found in zip(jobs, checked, strict=True)
        if _has_bare_joint(job, found)
    ]
    return Handover(checked, notes=notes)


def _has_bare_joint(job: Object, found: CheckedJob) -> bool:
    """Whether the model runs on into another segment at a side that has no dowel hole."""
    model, points = model_of(job), found.samples.mesh.points[found.samples.counts]
    sides = (("WindowLow", found.block.low), ("WindowHigh", found.block.high))
    return any(
        abs(getattr(model, name, [UNBOUNDED] * 2)[axis]) < UNBOUNDED
        and (abs(points[:, axis] - corner[axis]) < found.samples.spacing).any()
        and not (abs(found.holes[:, axis] - corner[axis]) < 1e-3).any()
        for (name, corner), axis in product(sides, (0, 1))
    )


def _is_upper_layer(job: Object) -> bool:
    model = model_of(job)
    return hasattr(model, "WindowLow") and model.WindowLow.z > -UNBOUNDED


def export_jobs(jobs: list[Object], folder: str | Path, holder: Holder | None = None) -> Handover:
    """Write the programs, the parts, the document and the setup sheet, if all is sound."""
    handover = check_jobs(jobs, holder)
    write_jobs(jobs, handover, Path(folder))
    return handover


def write_jobs(jobs: list[Object], handover: Handover, folder: Path) -> None:
    handover.require_sound()
    with filling(folder) as draft:
        for job, checked in zip(jobs, handover.jobs, strict=True):
            save_shape(_part(job), draft / checked.folder / "part.step")
            for program, text in zip(checked.programs, checked.texts, strict=True):
                (draft / checked.folder / program.name).write_text(text, encoding="utf-8")
                handover.paths.append(folder / checked.folder / program.name)
        write_setup_sheet(draft / SHEET, handover)
        save_document(jobs[0].Document, draft / DOCUMENT)
    stale = sorted(set(folder.glob("*/[0-9]*-*.nc")) - set(handover.paths))
    if stale:
        names = ", ".join(path.relative_to(folder).as_posix() for path in stale)
        handover.notes.append(
            f"These programs are from an earlier run, and may not match: {names}."
        )


def _part(job: Object) -> object:
    """A job of a split model holds the whole of it, so that the tool keeps clear of all of it."""
    model, block = model_of(job), block_of(job)
    bounds = [*getattr(model, "WindowLow", ()), *getattr(model, "WindowHigh", ())]
    if any(abs(bound) < UNBOUNDED for bound in bounds):
        is_bottom = model.WindowLow.z == -UNBOUNDED
        return within(job_shape(job), block.low - [0, 0, is_bottom], block.high)
    return job_shape(job)
