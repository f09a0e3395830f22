"""The hydrostatics of any hull shape."""

from dataclasses import dataclass

from ...errors import InputError
from ...floating.hydrostatics import SEA_WATER, doubts_about, hydrostatics_of
from ...kernel.files import Shape
from ...progress import report
from ...reports import hull_reports
from ...units import metres
from .. import kinds
from ..job import FacesFile, Job, Result
from ..options import option
from ..shapes import body_of


@dataclass(frozen=True, kw_only=True)
class Options:
    draft: tuple[float, ...] = option(
        kinds.POSITIONS, "Drafts", "One, a list such as 4,6,8, or a range such as 2:10:0.5", (),
        properties=("Drafts",), is_required=True,
    )  # fmt: skip
    baseline: float = option(
        kinds.POSITION, "Baseline z", "The z from which drafts are measured", 0.0
    )
    perpendiculars: tuple[float, float] | None = option(
        kinds.several(kinds.POSITION, "M,M"), "Perpendiculars x",
        "By default, the ends of the waterline",
        properties=("AftPerpendicular", "ForePerpendicular"),
    )  # fmt: skip
    density: float = option(kinds.NUMBER, "Density (t/m³)", "Of the water, in t/m³", SEA_WATER)


def run(shape: Shape, options: Options) -> Result:
    if not options.draft:
        raise InputError("Give at least one draft (--draft).")
    body, results = body_of(shape), []
    for done, draft in enumerate(options.draft):
        report("Measuring each draft", done / len(options.draft))
        results.append(
            hydrostatics_of(body, draft, options.baseline, options.perpendiculars, options.density)
        )
    by_draft = [hull_reports.hydrostatic_figures(result) for result in results]
    volume = by_draft[-1]["volume_m3"]
    return Result(
        [
            f"At a draft of {metres(options.draft[-1])}, the hull displaces {volume:.6g} m³, or "
            f"{volume * options.density:.6g} t."
        ],
        {**by_draft[-1], "drafts": by_draft},
        doubts_about(body, results, baseline=options.baseline),
        hull_reports.hydrostatic_rows(results),
        hull_reports.hydrostatic_table(results),
        detail=results,
        write=lambda path, title: hull_reports.save_hydrostatics(results, path, title),
    )


JOB = Job(
    "hydrostatics", "compute the hydrostatics of any hull shape", FacesFile, Options, run,
    (*hull_reports.OUTPUTS, ".fcstd"), "The table, a plot, or a document with a spreadsheet",
    needs_output=False,
)  # fmt: skip
