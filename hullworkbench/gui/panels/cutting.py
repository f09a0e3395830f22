"""Making CAM jobs, and checking and writing their programs."""

from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from ...errors import InputError
from ...jobs.cutting import cut
from ...jobs.options import Option, built, options_of
from ...objects.cam.compat import post_processors
from ...objects.cam.cutting import VerificationFeature, make_jobs
from ...objects.cam.jobs import is_job
from ...objects.feature import Object, is_mesh_object, placed_shape
from ...toolpath.tools import Tool
from ...units import INCH, is_imperial
from .. import fields, needs
from ..choosing import has_faces
from ..fields import Field
from ..framing import FROM_ABOVE
from ..job_panel import JobPanel
from ..panel import Outcome, Values
from ..text import tr

_SCALES = 1, 2, 5, 10, 20, 25, 40, 50, 100, 200, 400
#: In millimetres.
_LONGEST_MODEL = 1250


class MakeJobs(JobPanel):
    JOB, VIEW = cut.JOB, FROM_ABOVE
    LASTING = (
        *("post", "inches", "travel", "origin", "diameter", "tool_length", "feed", "plunge_feed"),
        *("spindle", "tool", "rough_tool", "mark_tool"),
    )

    def suggested(self) -> dict[str, Any]:
        """A mould is cut as it is, and a ship as a model. Tools come in the shop's units."""
        values: dict[str, Any] = {}
        if is_imperial():
            values.update(
                inches=True, tool=Tool(INCH / 2, INCH / 4), mark_tool=Tool(INCH / 16, INCH / 32)
            )
        with suppress(InputError):
            source = self._source({"faces": [], "up": []})
            box = (source.Mesh if is_mesh_object(source) else placed_shape(source)).BoundBox
            fitting = [ratio for ratio in _SCALES if box.XLength / ratio <= _LONGEST_MODEL]
            values["scale"] = 1 / min(fitting, default=_SCALES[-1])
            if needs.is_of_a_shoe(source):
                values["setup"] = "as-is" if needs.is_mould(source) else "two-sided"
            if needs.is_mould(source):
                # Its own origin is the sole's, which lies somewhere inside the block.
                values["origin"] = "top-corner"
        return values

    def options(self) -> list[Option]:
        return options_of(cut.Options)

    def make_fields(self) -> dict[str, Field]:
        made, usual = super().make_fields(), cut.Options().post
        posts = fields.choice("", sorted(post_processors(), key=lambda name: name != usual))
        labels = {
            "up": tr("Face that looks up"),
            "faces": tr("Only these faces"),
            "boundary": tr("Boundary"),
        }
        picks = {
            name: replace(fields.picked(label), is_basic=False) for name, label in labels.items()
        }
        folder = made.pop("folder")
        return {**made, "post": replace(posts, label=made["post"].label), **picks, "folder": folder}

    def run(self, values: Values) -> Outcome:
        options = built(cut.Options, SimpleNamespace(**values))
        source = self._source(values)
        picked: dict[str, Any] = {"faces": tuple(_face_numbers(source, values["faces"]))}
        for number in _face_numbers(source, values["up"])[:1]:
            face = placed_shape(source).Faces[number - 1]
            middle = face.Surface.parameter(face.CenterOfMass)
            picked["up"] = tuple(face.normalAt(*middle))
        boundary = values["boundary"][0][0] if values["boundary"] else None
        others = [item for item in self.document.Objects if _is_drawn(item)]
        jobs, result = make_jobs(source, options, boundary, **picked)
        # Every job has its own origin and scale, so whatever else shows would be in its way.
        for item in (*others, *jobs[1:]):
            self.hide(item)
        return self.outcome(result, values)

    def _source(self, values: Values) -> Object:
        for item, _ in (*values["faces"], *values["up"]):
            return item
        what = tr("Select the solid, surface or mesh to cut.")
        return self.selected(lambda item: has_faces(item) or is_mesh_object(item), what)[0]


def _is_drawn(item: Object) -> bool:
    is_in_space = any(hasattr(item, name) for name in ("Shape", "Mesh", "Corners", "Operations"))
    return bool(is_in_space and item.Visibility)


def _face_numbers(source: Object, links: list[tuple[Object, tuple[str, ...]]]) -> list[int]:
    names = [name if item == source else "" for item, own in links for name in own or ("",)]
    if not all(name.startswith("Face") for name in names):
        raise InputError(tr("Pick faces of the shape that is cut, and nothing else."))
    return [int(name.removeprefix("Face")) for name in names]


class VerifyJobs(JobPanel):
    FEATURE, JOB = VerificationFeature, cut.JOB
    LASTING = ("diameter", "tool_length")

    def links(self, values: Values) -> dict[str, Any]:
        jobs = [chosen.Object for chosen in self.selection if is_job(chosen.Object)]
        if not (jobs := jobs or list(filter(is_job, self.document.Objects))):
            raise InputError(tr("The document has no CAM job. Make the cutting jobs first."))
        return {"Jobs": jobs}

    def added(self, item: Object, values: Values) -> None:
        for other in filter(_is_drawn, self.document.Objects):
            if getattr(other, "ResultOf", None) != item:
                self.hide(other)
