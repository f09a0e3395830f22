"""Comparing the methods of fitting a hull."""

from ...hull.methods.comparison import compare_methods
from ...hull.offsets import Offsets
from ...reports import hull_reports
from ...units import MM
from ..job import Job, Result
from . import offsets
from .hull import Typos


def run(read: Offsets, options: Typos) -> Result:
    trials = compare_methods(read, keep_typos=options.keep_typos)
    headings, *rows = hull_reports.comparison_rows(trials, MM.always_metric)
    return Result(
        [
            f"{trial.method}: within {MM(trial.max_deviation).up:.3g}, bending {trial.bending:.3g}."
            for trial in trials
            if trial.study == "method"
        ],
        {"trials": [dict(zip(headings, row, strict=True)) for row in rows]},
        read.notes,
        hull_reports.comparison_rows(trials),
        write=lambda path, title: hull_reports.save_comparison(trials, path, title),
    )


JOB = Job(
    "compare", "compare the fitting methods over degree, poles and weight", offsets.Files, Typos,
    run, hull_reports.OUTPUTS, "The table, or plots", needs_output=False,
)  # fmt: skip
