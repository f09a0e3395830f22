"""Making CAM jobs, and checking and writing their programs."""

from dataclasses import replace
from types import SimpleNamespace
from typing import Any, ClassVar

from ...errors import InputError
from ...jobs.cutting import cut
from ...jobs.options import Option, built, options_of
from ...objects.cam.compat import post_processors
from ...objects.cam.cutting import VerificationFeature, make_jobs
from ...objects.cam.jobs import is_job
from ...objects.feature import Object
from .. import fields
from ..fields import Field
from ..job_panel import JobPanel
from ..panel import Outcome, Values, has_faces
from ..text import tr


class MakeJobs(JobPanel):
    JOB = cut.JOB
    SUGGESTED: ClassVar = {"scale": 1 / 40}

    def options(self) -> list[Option]:
        return options_of(cut.Options)

    def make_fields(self) -> dict[str, Field]:
        made, usual = super().make_fields(), cut.Options().post
        posts = fields.choice("", sorted(post_processors(), key=lambda name: name != usual))
        return {**made, "post": replace(posts, label=made["post"].label)}

    def run(self, values: Values) -> Outcome:
        options = built(cut.Options, SimpleNamespace(**values))
        source = self.selected(has_faces, tr("Select the solid or surface to cut."))[0]
        jobs, result = make_jobs(source, options)
        # Every job has its own origin, so they would all show in one place.
        for item in (source, *jobs[1:]):
            self.hide(item)
        return self.outcome(result, values)


class VerifyJobs(JobPanel):
    FEATURE, JOB = VerificationFeature, cut.JOB

    def links(self, values: Values) -> dict[str, Any]:
        jobs = [chosen.Object for chosen in self.selection if is_job(chosen.Object)]
        if not (jobs := jobs or list(filter(is_job, self.document.Objects))):
            raise InputError(tr("The document has no CAM job. Make the cutting jobs first."))
        return {"Jobs": jobs}

    def added(self, item: Object, values: Values) -> None:
        for job in item.Jobs:
            self.hide(job)
