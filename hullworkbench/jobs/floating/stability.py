"""The righting levers of any shape, and the general criteria for intact stability."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...floating import doubts
from ...floating.closing.envelope import Envelope
from ...floating.equilibrium import Afloat
from ...floating.immersion import Floater, Waterplane, wetted
from ...floating.stability import DEFLECTION, USUAL_HEELS, Stability, cross_curves, stability_of
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.curve import Curve
from ...nurbs.polyline import simplify
from ...nurbs.skin import ruled
from ...nurbs.slicing import chain
from ...reports import stability_reports as reports
from ...units import MM, SHIP_MASS, parse_masses, position, rough_metres, weighed
from .. import kinds
from ..job import Job, Model, Result
from ..options import option
from ..shapes import envelope_of
from .loading import Files, Load, Weights, loading_of


@dataclass(frozen=True, kw_only=True)
class Options(Load):
    heel: tuple[float, ...] | None = option(
        kinds.listed(kinds.parse_numbers, "DEGREES,..."), "Heels",
        "A list or a range, with the side at -y down. By default, 0:90:5", properties=("Heels",),
        is_basic=True,
    )  # fmt: skip
    flooding_angle: float | None = option(
        kinds.ANGLE, "Flooding angle", "The heel at which water comes in", is_basic=True
    )
    cross_curves: tuple[float, ...] | None = option(
        kinds.listed(parse_masses, "TONNES,...", SHIP_MASS), "Cross curves (t)",
        "The displacements at which to give KN too",
    )  # fmt: skip
    baseline: float = option(
        kinds.POSITION, "Baseline z", "The z from which drafts are measured", 0.0
    )
    drawn_heel: float = option(
        kinds.ANGLE,
        "Draw the water at",
        "The heel of the waterplane in a document",
        30.0,
        is_basic=True,
    )


def run(model: Model, weights: Weights | None, options: Options) -> Result:
    loading, notes = loading_of(options, weights)
    envelope, heels = envelope_of(model, DEFLECTION), options.heel or USUAL_HEELS
    afloat = Afloat(Floater(envelope), loading, options.density)
    found = stability_of(afloat, heels, options.flooding_angle)
    keel, masses = np.array([*envelope.middle[:2], options.baseline]), options.cross_curves or ()
    levers = cross_curves(afloat.floater, masses, heels, keel, options.density)
    curves = dict(zip(masses, levers, strict=True))
    upright = afloat.at(0.0).plane
    draft = upright.z_at(*keel[:2]) - options.baseline
    lines = [
        *_summary(found),
        f"With {weighed(loading.mass):.6g} at {position(loading.centre.round(1))}, she draws "
        f"{rough_metres(draft)} upright, at half her length.",
        *notes[:1],
        "All of the shape is taken as watertight, up to its top"
        + (f", until she floods at {found.flooding_angle:g}°." if found.flooding_angle else "."),
    ]
    return Result(
        lines,
        {
            **reports.stability_figures(found, curves),
            "draft_m": draft / 1000,
            "watertight": lines[-1],
        },
        [
            *_warnings(found, envelope),
            *doubts.about_the_shape(envelope, options.density),
            *doubts.about_openings(envelope, [upright]),
            *notes[1:],
        ],
        reports.stability_rows(found, curves),
        reports.stability_rows(found, curves, lines[2:]),
        detail=found,
        shape=partial(_water, afloat, options.drawn_heel),
        write=lambda path, title: reports.save_stability(found, curves, lines[2:], path, title),
    )


def _summary(found: Stability) -> list[str]:
    missed = [own.name for own in found.criteria if not own.is_met]
    code = "general criteria of the 2008 Intact Stability Code"
    vanishing = found.vanishing_heel
    return [
        f"GM is {rough_metres(found.metacentric_height)}. The greatest lever is "
        f"{rough_metres(found.greatest_lever)}, at {found.heel_of_greatest:.1f}°, and "
        + (
            "they stay positive to 180°."
            if vanishing is None
            else f"none is left at {vanishing:.1f}°."
        )
        + f" The levers are good to {MM(max(found.lever_error, 0.01)).up:.2g}.",
        f"She FAILS {len(missed)} of the {len(found.criteria)} {code}."
        if missed
        else f"She meets the {code}.",
    ]


def _warnings(found: Stability, envelope: Envelope) -> list[str]:
    warnings, rest = [], found.heel_at_rest
    if missed := [own.name for own in found.criteria if not own.is_met]:
        warnings.append(f"These criteria are not met: {'; '.join(missed)}.")
    if rest is None:
        warnings.append("With this loading she capsizes.")
    elif abs(rest) >= 0.05:
        verb = "lolls" if found.metacentric_height < 0 else "lists"
        warnings.append(f"She {verb} to {rest:.1f}°. The areas are still taken from upright.")
    if found.side < 0:
        warnings.append(
            "She is weaker with the side at +y down, so the criteria are for that side."
        )
    if envelope.lids:
        largest = max(envelope.lids, key=lambda lid: lid.area)
        dips = found.opening_dips
        warnings.append(
            f"The shape is open, and is closed with watertight lids: {len(envelope.lids)}, the "
            f"largest at {doubts.spanned(largest.corners)}."
            + (
                f" A rim dips at {dips:.1f}°. If water can come in there, give --flooding-angle."
                if dips is not None and dips < (found.flooding_angle or 180)
                else ""
            )
        )
    return warnings


def _water(afloat: Afloat, heel: float) -> Shape:
    """A sheet of water round the hull, and the waterline on it."""
    envelope = afloat.floater.envelope
    plane: Waterplane = afloat.at(heel).plane
    waterline = wetted(envelope, plane)[1]
    margin = 0.05 * envelope.size
    (aft, right, _), (ahead, left, _) = (
        waterline.min((0, 1)) - margin,
        waterline.max((0, 1)) + margin,
    )
    sides = (
        Curve.line(*plane.placed(np.array([[aft, y, 0], [ahead, y, 0]]))) for y in (right, left)
    )
    shapes = [kernel().make_face(ruled(*sides))]
    for line in chain(plane.placed(waterline), envelope.gap):
        points = line[simplify(line, envelope.gap / 10)]
        if np.ptp(points, axis=0).max() > envelope.gap:
            knots = np.pad(np.arange(len(points), dtype=float), 1, "edge")
            shapes.append(kernel().make_edge(Curve(knots, points)))
    return kernel().make_compound(shapes)


JOB = Job(
    "stability", "compute righting levers, and judge them by the Intact Stability Code", Files,
    Options, run, (*reports.OUTPUTS, ".fcstd"),
    "The tables, a plot, or a document with a spreadsheet", needs_output=False,
)  # fmt: skip
