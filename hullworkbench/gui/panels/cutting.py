"""Making CAM jobs, and checking and writing their programs."""

from dataclasses import fields as dataclass_fields

from ...errors import InputError
from ...objects.cam.compat import post_processors
from ...objects.cam.export import check_jobs, write_jobs
from ...objects.cam.jobs import add_jobs, is_job
from ...objects.colour_map import add_colour_map
from ...toolpath.settings import SETUPS, STEPS, CutSettings
from ...toolpath.tools import Tool
from ...toolpath.verify import Holder
from ...units import parse_scale
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, has_faces
from ..text import tr
from .hull_outputs import positions

USUAL = CutSettings()


class MakeJobs(Panel):
    BASIC = ("scale", "setup", "tool", "stepover", "post", "folder")

    def make_fields(self) -> dict[str, Field]:
        automatic, unlimited = tr("Zero follows the tool"), tr("Zero for no limit")
        posts = sorted(post_processors(), key=lambda name: name != USUAL.post)
        return {
            "scale": fields.text(tr("Scale"), parse_scale, "1:40"),
            "setup": fields.choice(
                tr("Setup"), list(SETUPS), [tr("Two halves"), tr("Keel up"), tr("As it lies")]
            ),
            "tool": fields.length(tr("Ball diameter"), USUAL.tool.diameter, keep_zero=True),
            "stepover": fields.length(tr("Stepover"), tip=automatic),
            "post": fields.choice(tr("Post-processor"), posts),
            "folder": fields.folder(tr("Write programs to")),
            "only": fields.choice(
                tr("Operations"),
                [None, *STEPS],
                [tr("All"), tr("Roughing only"), tr("Finishing only")],
            ),
            "scallop": fields.length(tr("Scallop height"), tip=tr("Instead of the stepover")),
            "tolerance": fields.length(tr("Tolerance"), USUAL.tolerance, keep_zero=True),
            "undersize": fields.length(
                tr("Undersize"), tip=tr("The thickness of paint or laminate")
            ),
            "rough_tool": fields.length(tr("Roughing diameter"), tip=automatic),
            "corner": fields.length(tr("Its corner radius"), keep_zero=True),
            "stepdown": fields.length(tr("Step-down"), tip=automatic),
            "allowance": fields.length(tr("Allowance"), USUAL.allowance, keep_zero=True),
            "travel": fields.length(tr("Travel in x"), tip=unlimited),
            "travel_y": fields.length(tr("Travel in y"), tip=unlimited),
            "travel_z": fields.length(tr("Travel in z"), tip=unlimited),
            "stock_thickness": fields.length(tr("Stock thickness"), tip=unlimited),
            "mark_stations": positions(tr("Scribe stations")),
            "mark_waterlines": positions(tr("Scribe waterlines")),
            "mark_depth": fields.length(tr("Depth of marks"), USUAL.mark_depth, keep_zero=True),
            "feed": fields.number(tr("Feed (mm/min)"), USUAL.feed),
            "plunge_feed": fields.number(tr("Plunge feed (mm/min)"), USUAL.plunge_feed),
            "spindle": fields.number(tr("Spindle (rpm)"), USUAL.spindle),
            "inches": fields.check(tr("Write programs in inches")),
        }

    def run(self, values: Values) -> Outcome:
        options = given(
            values,
            *(option.name for option in dataclass_fields(CutSettings) if option.name in values),
        )
        travel = [values[name] or float("inf") for name in ("travel", "travel_y", "travel_z")]
        options.update(
            tool=Tool(values["tool"], values["tool"] / 2),
            rough_tool=Tool(values["rough_tool"] or values["tool"], values["corner"]),
            travel=tuple(travel) if min(travel) < float("inf") else None,
        )
        settings = CutSettings(**options)
        source = self.selected(has_faces, tr("Select the solid or surface to cut."))[0]
        jobs, folder = add_jobs(source, settings), values["folder"]
        handover = check_jobs(jobs)
        handover.require_sound()
        self.hide(source)
        # Every job has its own origin, so they would all show in one place.
        for job in jobs[1:]:
            job.Visibility = False
        return Outcome(
            handover.summary(),
            handover.warnings,
            folder and (lambda: write_jobs(jobs, handover, folder)),
        )


class VerifyJobs(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "diameter": fields.length(tr("Holder diameter"), Holder().diameter),
            "tool_length": fields.length(
                tr("Tool length"), tip=tr("How far the tools stand out of the holder")
            ),
            "folder": fields.folder(tr("Write programs to")),
        }

    def run(self, values: Values) -> Outcome:
        jobs = [chosen.Object for chosen in self.selection if is_job(chosen.Object)]
        jobs = jobs or [item for item in self.document.Objects if is_job(item)]
        if not jobs:
            raise InputError(tr("The document has no CAM job. Make the cutting jobs first."))
        handover, folder = (
            check_jobs(jobs, Holder(**given(values, "diameter", "tool_length"))),
            values["folder"],
        )
        for job, checked in zip(jobs, handover.jobs, strict=True):
            mesh = checked.samples.mesh
            item = add_colour_map(self.document, mesh.points, checked.material_left, mesh.triangles)
            item.Label, item.Visibility = f"{job.Label}: {item.Label}", job is jobs[0]
            self.hide(job)
        warnings = handover.faults + handover.warnings
        return Outcome(
            handover.summary(), warnings, folder and (lambda: write_jobs(jobs, handover, folder))
        )
