"""Everything that the workshop needs, in one folder."""

from pathlib import Path

from ...kernel.files import save_shape
from ...kernel.part.cutting import within
from ...parallel import in_forks
from ...reports.output import renewing
from ...reports.setup_sheet import CheckedJob, Handover, write_setup_sheet
from ...toolpath.pieces import UNBOUNDED
from ...toolpath.verify import Holder
from ..feature import Object, save_document
from .blank import job_shape, model_of
from .checking import block_of, check_job, post_job
from .jobs import recompute
from .notes import notes_on

DOCUMENT, SHEET = "jobs.FCStd", "setup-sheet.html"


def check_jobs(jobs: list[Object], holder: Holder | None = None) -> Handover:
    """Post the jobs and simulate their programs."""
    recompute(jobs)
    checked: list[CheckedJob] = []
    for job, posted in zip(jobs, in_forks(post_job, jobs), strict=True):
        checked.append(check_job(job, posted, holder or Holder(), checked))
    notes = [note for pair in zip(jobs, checked, strict=True) for note in notes_on(*pair)]
    return Handover(checked, notes=list(dict.fromkeys(notes)))


def export_jobs(jobs: list[Object], folder: str | Path, holder: Holder | None = None) -> Handover:
    """Write the programs, the parts, the document and the setup sheet, if all is sound."""
    handover = check_jobs(jobs, holder)
    write_jobs(jobs, handover, Path(folder))
    return handover


def write_jobs(jobs: list[Object], handover: Handover, folder: Path) -> None:
    handover.require_sound()
    with renewing(folder, "cut", "*/[0-9]*-*.nc", handover.notes) as draft:
        for job, checked in zip(jobs, handover.jobs, strict=True):
            save_shape(_part(job), draft / checked.folder / "part.step")
            for program, text in zip(checked.programs, checked.texts, strict=True):
                (draft / checked.folder / program.name).write_text(text, encoding="utf-8")
                handover.paths.append(folder / checked.folder / program.name)
        write_setup_sheet(draft / SHEET, handover)
        save_document(jobs[0].Document, draft / DOCUMENT)


def _part(job: Object) -> object:
    """A job of a split model holds the whole of it, so that the tool keeps clear of all of it."""
    model, block = model_of(job), block_of(job)
    bounds = [*getattr(model, "WindowLow", ()), *getattr(model, "WindowHigh", ())]
    if any(abs(bound) < UNBOUNDED for bound in bounds):
        is_bottom = model.WindowLow.z == -UNBOUNDED
        return within(job_shape(job), block.low - [0, 0, is_bottom], block.high)
    return job_shape(job)
