"""Checking a program, or the CAM jobs of a document, whose steps are in `objects.cam`."""

from dataclasses import dataclass, replace
from pathlib import Path
from textwrap import fill

from ...errors import InputError
from ...hull.sectioning.placing import TURNS
from ...reports.figures import PICTURES, save_views
from ...reports.handover import Handover
from ...reports.output import replacing
from ...toolpath.cutting import USUAL_TOLERANCE, Holder
from ...units import require_positive
from .. import kinds
from ..job import Job, Map, Result, ShapeFile
from ..options import Kind, option
from .program import Given, Tools, check_program, parse_tools

_TOOLS = Kind(parse_tools, "ball:6", ("String",))


@dataclass(frozen=True, kw_only=True)
class Files:
    document: Path = option(
        kinds.file(""), "Document",
        "The .FCStd file that holds the jobs, or a program from any CAM system", flag="DOCUMENT",
    )  # fmt: skip
    part: Path | None = option(
        kinds.file(""), "Part", "For a program: the shape or mesh, in the program's coordinates"
    )
    tool: Tools | None = option(
        _TOOLS, "Tool", "For a program: its tool, or each by its number, as 1=flat:12,2=ball:6"
    )
    stock: Path | None = option(
        kinds.file(""), "Stock", "For a program: the shape or mesh that it starts from"
    )
    tolerance: float | None = option(
        kinds.MILLIMETRES, "Tolerance", "For a program: the deepest gouge allowed. By default, 0.01"
    )
    program_units: str | None = option(
        kinds.choice(("mm", "in")), "Unit of the program", "For a program that states none"
    )
    object_name: str | None = option(
        kinds.TEXT, "Object in a document", "By default, the visible and final one", flag="--object"
    )
    units: str | None = option(kinds.UNIT, "Unit", "Of a mesh. By default, mm")
    up: str | None = option(
        kinds.choice(list(TURNS)), "Up, in a model", "The axis that points up. By default, z"
    )

    def check_program(self, holder: Holder) -> Handover:
        if not (self.part and self.tool):
            raise InputError(
                f"{self.document.name} is not a FreeCAD document. To check it as a program, give "
                "--part and --tool, as in --part part.step --tool ball:6."
            )
        tolerance = USUAL_TOLERANCE if self.tolerance is None else self.tolerance
        require_positive("The tolerance", tolerance)
        reading = ShapeFile(shape=self.part, units=self.units, up=self.up)
        (part,), notes = replace(reading, object_name=self.object_name).read()
        (stock,), more = replace(reading, shape=self.stock).read() if self.stock else ((None,), ())
        given = Given(part, stock, self.tool, self.program_units, tolerance, holder)
        handover = check_program(self.document, given)
        handover.notes.extend([*notes, *more])
        return handover


@dataclass(frozen=True, kw_only=True)
class Options:
    diameter: float = option(
        kinds.MILLIMETRES, "Holder diameter", "Of the tool holder", Holder().diameter,
        flag="--holder", properties=("HolderDiameter",),
    )  # fmt: skip
    tool_length: float | None = option(
        kinds.MILLIMETRES, "Tool length", "How far the tools stand out of the holder"
    )


def result_of(handover: Handover) -> Result:
    figures = {
        "programs": [str(path) for path in handover.paths],
        "max_gouge_mm": handover.max_gouge,
        "unreached_area_mm2": handover.unreached_area,
        "machining_minutes": handover.minutes,
        "rapids_through_stock": handover.rapids_through_stock,
        "tool_length_needed_mm": handover.tool_length,
    }

    def maps() -> list[Map]:
        return [
            Map(
                job.samples.mesh.points,
                job.material_left,
                job.samples.mesh.triangles,
                f"{job.name}: {job.material_left.title}",
            )
            for job in handover.jobs
        ]

    def draw(path: Path, title: str) -> list[Path]:
        named = {path.with_stem(f"{path.stem}-{job.folder}"): job for job in handover.jobs}
        named = named if len(named) > 1 else {path: handover.jobs[0]}
        for own, job in named.items():
            with replacing(own) as draft:
                views = ["From above", "Over the table"]
                title = next(iter(job.faults()), job.name)
                marks = {"Gouged": job.hurt, "The holder touches": job.verdict.holder_touches}
                save_views(
                    draft, fill(title, 130), job.samples.mesh, views, job.material_left, (), marks
                )
        return list(named)

    failure = " ".join(handover.faults[:2])
    return Result(
        handover.summary(),
        figures,
        handover.warnings,
        failure=failure,
        detail=handover,
        maps=maps,
        write=draw,
    )


JOB = Job(
    "verify", "check a program, or post and check the CAM jobs of a document", Files, Options, None,
    PICTURES, "A picture of the material left, one for each job", needs_output=False,
)  # fmt: skip
