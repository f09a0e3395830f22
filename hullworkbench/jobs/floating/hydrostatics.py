"""The hydrostatics of any shape, at given drafts or where it floats with a given mass."""

from dataclasses import dataclass

from ...errors import InputError
from ...floating import doubts
from ...floating.closing.envelope import Envelope
from ...floating.equilibrium import Afloat, Loading
from ...floating.hydrostatics import Hydrostatics, bonjean_of, hydrostatics_at, hydrostatics_of
from ...floating.immersion import Floater
from ...progress import report
from ...reports import hydrostatic_reports as reports
from ...units import CUBIC_M, metres, position, rough_metres, weighed
from .. import kinds
from ..job import Job, Model, Result
from ..options import option
from ..shapes import envelope_of
from .loading import Files, Load, Weights, loading_of


@dataclass(frozen=True, kw_only=True)
class _Attitude:
    draft: tuple[float, ...] = option(
        kinds.POSITIONS, "Drafts", "One, a list such as 4,6,8, or a range such as 2:10:0.5", (),
        properties=("Drafts",), is_basic=True,
    )  # fmt: skip
    baseline: float = option(
        kinds.POSITION, "Baseline z", "The z from which drafts are measured", 0.0, is_basic=True
    )
    heel: float = option(kinds.ANGLE, "Heel", "With the side at -y down", 0.0, is_basic=True)
    trim: float = option(
        kinds.POSITION, "Trim", "How much deeper she lies at the perpendicular of lesser x", 0.0,
        is_basic=True,
    )  # fmt: skip
    perpendiculars: tuple[float, float] | None = option(
        kinds.several(kinds.POSITION, "M,M"), "Perpendiculars x",
        "By default, the ends of the waterline",
        properties=("AftPerpendicular", "ForePerpendicular"),
    )  # fmt: skip
    bonjean: bool = option(
        kinds.FLAG, "Bonjean curves", "Add each section's area up to each height", False
    )


@dataclass(frozen=True, kw_only=True)
class Options(Load, _Attitude):
    pass


def run(model: Model, weights: Weights | None, options: Options) -> Result:
    is_loaded = bool(weights) or options.mass is not None or options.cg is not None
    if is_loaded == bool(options.draft):
        raise InputError(
            "Give at least one draft (--draft), or else a mass (--mass) and its centre (--cg)"
            + ", but not both." * is_loaded
            + "." * (not is_loaded)
        )
    if is_loaded and (options.heel or options.trim):
        raise InputError(
            "With a mass she finds her own heel and trim. Leave out --heel and --trim, or use "
            "the command for stability."
        )
    loading, notes = loading_of(options, weights) if is_loaded else (None, [])
    envelope, lines, figures = envelope_of(model), [], {}
    if loading:
        result, height = _at_rest(envelope, loading, options)
        results, figures = [result], {"gm_m": height / 1000}
        lines = [_position(result, loading, height), *notes[:1]]
        notes = notes[1:] + ["Her GM is negative: she lolls, to either side."] * (height < 0)
    else:
        results = _at_drafts(envelope, options)
        notes = ["A free surface counts only with a mass."] * bool(options.free_surface)
    by_draft = [reports.hydrostatic_figures(result) for result in results]
    volume = by_draft[-1]["volume_m3"]
    bonjean = bonjean_of(envelope, options.baseline) if options.bonjean else None
    if bonjean:
        figures |= reports.bonjean_figures(bonjean)
    return Result(
        [
            f"At a draft of {metres(results[-1].draft)}, the hull displaces "
            f"{CUBIC_M(results[-1].volume):.6g}, or {weighed(volume * options.density):.6g}.",
            *lines,
        ],
        {**by_draft[-1], **figures, "drafts": by_draft},
        [
            *doubts.about_the_shape(envelope, options.density),
            *doubts.about_openings(envelope, [result.waterplane for result in results]),
            *doubts.about_the_figures(envelope, results, options.baseline),
            *notes,
        ],
        reports.hydrostatic_rows(results) + reports.bonjean_rows(bonjean),
        reports.hydrostatic_table(results, bonjean),
        detail=results,
        write=lambda path, title: reports.save_hydrostatics(results, bonjean, path, title),
    )


def _position(result: Hydrostatics, loading: Loading, height: float) -> str:
    return (
        f"With her centre of gravity at {position(loading.centre.round(1))}, she has a heel of "
        f"{round(result.heel, 2) + 0.0:g}° and a trim of {rough_metres(result.trim)}. "
        f"Upright, her GM is {rough_metres(height)}."
    )


def _at_drafts(envelope: Envelope, options: Options) -> list[Hydrostatics]:
    settings = options.baseline, options.perpendiculars, options.density, options.heel, options.trim
    results = []
    for done, draft in enumerate(options.draft):
        report("Measuring each draft", done / len(options.draft))
        results.append(hydrostatics_of(envelope, draft, *settings))
    return results


def _at_rest(envelope: Envelope, loading: Loading, options: Options) -> tuple[Hydrostatics, float]:
    afloat = Afloat(Floater(envelope), loading, options.density)
    height = afloat.metacentric_height()
    if (heel := afloat.heel_at_rest()) is None:
        raise InputError(
            f"With this loading she capsizes: her GM is {rough_metres(height)}, and no lever "
            "rights her before 90°. Check the centre of gravity."
        )
    settings = options.baseline, options.perpendiculars, options.density
    return hydrostatics_at(envelope, afloat.at(heel).plane, *settings), height


JOB = Job(
    "hydrostatics", "compute the hydrostatics of any shape, or where it floats", Files, Options,
    run, (*reports.OUTPUTS, ".fcstd"), "The table, a plot, or a document with a spreadsheet",
    needs_output=False,
)  # fmt: skip
