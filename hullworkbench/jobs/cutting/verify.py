"""Posting and simulating CAM jobs. Its steps need a document, and are in `objects.cam`."""

from dataclasses import dataclass
from pathlib import Path

from ...reports.figures import PICTURES, save_views
from ...reports.output import replacing
from ...reports.setup_sheet import Handover
from ...toolpath.verify import Holder
from .. import kinds
from ..job import Job, Map, Result
from ..options import option


@dataclass(frozen=True, kw_only=True)
class Files:
    document: Path = option(
        kinds.file(""), "Document", "The .FCStd file that holds the jobs", flag="DOCUMENT"
    )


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
        "rapids_through_stock": sum(len(job.verdict.crashes) for job in handover.jobs),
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
                save_views(draft, job.name, job.samples.mesh, views, job.material_left)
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
    "verify", "post and simulate the CAM jobs of a document", Files, Options, None, PICTURES,
    "A picture of the material left, one for each job", needs_output=False,
)  # fmt: skip
