"""Measuring the seams of any shell."""

from dataclasses import dataclass

from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.continuity import Continuity
from ...reports.tables import save_csv
from .. import kinds
from ..job import FacesFile, Job, Map, Result
from ..options import option

WORST_SHOWN = 10


@dataclass(frozen=True, kw_only=True)
class Options:
    widest_gap: float | None = option(
        kinds.MILLIMETRES, "Widest gap", "Edges further apart are free. By default, size / 2,000"
    )


def run(shape: Shape, options: Options) -> Result:
    found = Continuity.of(kernel().read_patches(shape), options.widest_gap)
    figures = {
        "seams": len(found.seams),
        "free_edges": len(found.free),
        "max_gap_mm": found.max_gap,
        "max_angle_deg": found.max_angle,
    }
    return Result(
        found.summary(),
        figures,
        table=found.rows()[: WORST_SHOWN + 1],
        spreadsheet=found.rows(),
        maps=lambda: [Map(*found.coloured_edges())],
        write=lambda path, title: save_csv(path, found.rows()),
    )


JOB = Job(
    "continuity", "measure the gap and angle at every seam of a shell", FacesFile, Options, run,
    (".csv", ".fcstd"), "The table, or a document with it and the coloured edges",
    needs_output=False,
)  # fmt: skip
