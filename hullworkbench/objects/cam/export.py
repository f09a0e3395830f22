"""Everything that the workshop needs, in one folder."""

from pathlib import Path

from ...kernel.files import save_shape
from ...kernel.part.cutting import within
from ...reports.handover import CheckedJob, Handover
from ...reports.output import renewing
from ...reports.setup_sheet import write_setup_sheet
from ...toolpath.cutting import Holder
from ...toolpath.pieces import UNBOUNDED
from ..feature import Object, save_document
from .blank import job_shape, model_of
from .checking import check_jobs
from .meshes import mesh_of

DOCUMENT, SHEET = "jobs.FCStd", "setup-sheet.html"


def export_jobs(jobs: list[Object], folder: str | Path, holder: Holder | None = None) -> Handover:
    """Write the programs, the parts, the document and the setup sheet, if all is sound."""
    handover = check_jobs(jobs, holder)
    write_jobs(jobs, handover, Path(folder))
    return handover


def write_jobs(jobs: list[Object], handover: Handover, folder: Path) -> None:
    handover.require_sound()
    with renewing(folder, "cut", "*/[0-9]*-*.nc", handover.notes) as draft:
        for checked in handover.jobs:
            (own := draft / checked.folder).mkdir()
            _write_part(jobs[0].Document.getObject(checked.source), checked, own)
            for program, text in zip(checked.programs, checked.texts, strict=True):
                (own / program.name).write_text(text, encoding="utf-8")
                handover.paths.append(folder / checked.folder / program.name)
        write_setup_sheet(draft / SHEET, handover)
        save_document(jobs[0].Document, draft / DOCUMENT)


def _write_part(job: Object, checked: CheckedJob, folder: Path) -> None:
    """A job of a split model holds the whole of it, so that the tool keeps clear of all of it."""
    if not checked.part.patches:
        mesh_of(checked.part.facets).write(str(folder / "part.stl"))
        return
    model, block, shape = model_of(job), checked.block, job_shape(job)
    bounds = [*getattr(model, "WindowLow", ()), *getattr(model, "WindowHigh", ())]
    if any(abs(bound) < UNBOUNDED for bound in bounds):
        shape = within(shape, block.low - [0, 0, model.WindowLow.z == -UNBOUNDED], block.high)
    save_shape(shape, folder / "part.step")
