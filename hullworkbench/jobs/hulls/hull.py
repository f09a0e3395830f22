"""Fitting a closed hull to offsets."""

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ...hull.fit import METHODS, Hull, fit_hull
from ...hull.offsets import Offsets
from ...hull.sectioning.stations import Sections
from ...kernel.files import SHAPE_OUTPUTS
from ...reports import hull_reports
from ...reports.figures import PICTURES
from ...reports.output import require_suffix
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from ..shapes import hull_shape
from . import offsets
from .models import distance_from_model

_WEIGHTS = replace(
    kinds.several(kinds.NUMBER, "W,W"), load=lambda end, bilge: (end or 1, bilge or 1)
)


def _is_on_grid(options: Any) -> bool:
    return bool(options.method != "fair")


@dataclass(frozen=True, kw_only=True)
class Typos:
    keep_typos: bool = option(
        kinds.FLAG, "Keep offsets that look like typos", "Fit offsets that look like typos too",
        False,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Options(Typos):
    tolerance: float | None = option(
        kinds.MILLIMETRES, "Tolerance",
        "How close the fair method keeps to every offset. By default it follows the table's size "
        "and precision", is_basic=True,
    )  # fmt: skip
    method: str = option(kinds.choice(METHODS), "Method", "How the surface is fitted", "fair")
    developable: bool = option(
        kinds.FLAG,
        "Developable panels",
        "Make the panels between named lines such that a flat sheet bends into them",
        False,
        applies=lambda options: not _is_on_grid(options),
    )
    degree: int = option(kinds.COUNT, "Degree", "For all methods but fair", 3, applies=_is_on_grid)
    poles: tuple[int, int] | None = option(
        kinds.several(kinds.COUNT, "N,M"), "Poles",
        "For all methods but fair: along the length, and round the girth",
        properties=("PolesAlongLength", "PolesRoundGirth"), applies=_is_on_grid,
    )  # fmt: skip
    weights: tuple[float, float] | None = option(
        _WEIGHTS, "Weights",
        "For the direct method: at the ends, and at the bilge. By default both are optimised",
        properties=("EndWeight", "BilgeWeight"), applies=lambda options: options.method == "direct",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Files(offsets.Files):
    deviation_map: Path | None = option(
        replace(kinds.file(""), metavar="PICTURE"), "Picture (optional)",
        "Also draw the deviation of each offset",
    )  # fmt: skip

    def read(self) -> Inputs:
        if self.deviation_map:
            require_suffix(self.deviation_map, PICTURES)
        return super().read()

    def write(self, result: Result, title: str) -> list[Path]:
        if self.deviation_map:
            hull_reports.save_deviation_map(result.detail.deviation, self.deviation_map, title)
        return [*filter(None, [self.deviation_map])]


def as_fitted(read: Offsets, options: Options) -> Options:
    """Nobody typed the sections of a model."""
    return replace(options, keep_typos=True) if isinstance(read, Sections) else options


def run(read: Offsets, options: Options, previous: Hull | None = None) -> Result:
    """The `previous` hull makes a refit quick, if few offsets have changed."""
    hull = fit_hull(read, **asdict(as_fitted(read, options)), previous=previous)
    solid, lines = hull_shape(hull), [*hull.summary(), *filter(None, [read.reading])]
    figures = {
        "max_deviation_mm": hull.deviation.max,
        "rms_deviation_mm": hull.deviation.rms,
        "poles": hull.poles,
        "tolerance_mm": hull.tolerance,
        **dict(zip(("length_m", "beam_m", "depth_m"), (hull.size / 1000).tolist(), strict=True)),
        "waterline_inflections": len(hull.fairness.on_waterlines),
        "section_inflections": len(hull.fairness.on_sections),
        "reading": read.reading,
    }
    if from_model := distance_from_model(read, hull):
        figures, lines = {**figures, **from_model[0]}, [*lines, from_model[1]]
    return Result(lines, figures, hull.warnings, detail=hull, shape=lambda: solid)


JOB = Job("hull", "fit a closed NURBS hull to offsets", Files, Options, run, SHAPE_OUTPUTS)
