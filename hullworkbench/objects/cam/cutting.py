"""The steps of cutting and of checking, for the shell and the window alike."""

from pathlib import Path
from typing import Any

from ...errors import InputError
from ...jobs.cutting import cut, verify
from ...jobs.job import Result
from ...jobs.options import built
from ...reports.handover import Handover
from ...toolpath.cutting import Holder
from ...toolpath.settings import CutSettings
from ..feature import Object, Property
from ..job_feature import options_in
from ..results import ResultFeature
from .checking import check_jobs
from .export import DOCUMENT, SHEET, write_jobs
from .jobs import add_jobs, is_job


def make_jobs(
    source: Object, options: cut.Options, boundary: Object | None = None, **picked: Any
) -> tuple[list[Object], Result]:
    """`picked` are the settings that come from the shape: its faces, and the way up."""
    holder = built(Holder, options)
    jobs = add_jobs(source, built(CutSettings, options, **picked), boundary)
    handover = check_jobs(jobs, holder)
    handover.require_sound()
    return jobs, for_the_workshop(jobs, handover)


def for_the_workshop(jobs: list[Object], handover: Handover) -> Result:
    """A result that writes the programs."""
    result = verify.result_of(handover)

    def write(folder: Path, title: str) -> list[Path]:
        write_jobs(jobs, handover, folder)
        result.figures["programs"] = [str(path) for path in handover.paths]
        result.warnings = handover.warnings
        return [*handover.paths, folder / DOCUMENT, folder / SHEET]

    result.write = write
    return result


class VerificationFeature(ResultFeature):
    """The material that the jobs' programs leave."""

    NAME = "Verification"
    IS_SLOW = True
    PROPERTIES = (Property("Jobs", "LinkListGlobal", "The CAM jobs that are posted and simulated"),)
    OPTIONS = (verify.Options,)

    def compute(self, item: Object) -> Result:
        if not (jobs := list(filter(is_job, item.Jobs))):
            raise InputError(f"{item.Label} has no CAM job. Link one.")
        result = for_the_workshop(
            jobs, check_jobs(jobs, built(Holder, options_in(item, verify.Options)))
        )
        result.warnings = [*result.detail.faults, *result.warnings]
        return result
