"""Hydrostatics on an even keel, by the divergence theorem.

Every integral uses only the sideways part of the normal, so an open deck or transom adds nothing.
"""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.body import Body
from ..nurbs.mesh import area_vectors
from ..nurbs.slicing import slices
from ..units import metres, require_positive

SEA_WATER = 1.025
SECTIONS = 81


@dataclass(frozen=True, eq=False)
class Hydrostatics:
    """Lengths in millimetres; heights are above the baseline, and x is the shape's own."""

    draft: float
    volume: float
    #: The volume is within this of the shape's exact one.
    volume_error: float
    #: In tonnes.
    displacement: float
    lcb: float
    kb: float
    wetted_area: float
    waterplane_area: float
    lcf: float
    km_transverse: float
    km_longitudinal: float
    waterline_length: float
    waterline_beam: float
    block_coefficient: float
    prismatic_coefficient: float
    midship_coefficient: float
    waterplane_coefficient: float
    #: Rows of x and the area of the section there.
    sectional_areas: Floats


def hydrostatics_of(
    body: Body,
    draft: float,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
    density: float = SEA_WATER,
) -> Hydrostatics:
    require_positive("The density", density)
    level = baseline + draft
    if not body.low[2] + body.deflection < level <= body.high[2] + body.deflection or draft <= 0:
        raise InputError(
            f"A draft of {metres(draft)} puts the waterline at z = {metres(level)}, and the hull "
            f"reaches from z = {metres(body.low[2])} to {metres(body.high[2])}. "
            "Give the draft in metres, with a decimal point, or the height of the baseline "
            "(--baseline)."
        )
    sides = 2 if body.is_half else 1
    wetted, waterline = body.below(min(level, body.high[2]))
    areas = area_vectors(wetted)
    # The middles of a triangle's sides integrate any quadratic exactly.
    x, y, z = np.moveaxis(wetted + np.roll(wetted, 1, axis=1), 2, 0) / 2
    volume, along, up = (sides * float(areas[:, 1] @ (y * term).mean(axis=1)) for term in (1, x, z))
    area, moment, inertia, across = (sides * value for value in _waterplane(waterline))
    if volume <= 0 or area <= 0:
        raise InputError(f"The shape encloses no volume and waterplane at z = {metres(level)}.")
    ends = perpendiculars or (float(waterline[..., 0].min()), float(waterline[..., 0].max()))
    length = abs(ends[1] - ends[0])
    require_positive("The distance between the perpendiculars", length)
    beam = 2 * np.abs(waterline[..., 1]).max() if body.is_half else np.ptp(waterline[..., 1])
    xs = np.linspace(x.min() + body.deflection, x.max() - body.deflection, SECTIONS)
    cuts = slices(wetted, 0, np.append(xs, sum(ends) / 2))
    sections = sides * np.abs(
        [cut[..., 1].mean(axis=1) @ np.diff(cut[..., 2])[:, 0] for cut in cuts]
    )
    if not sections[-1]:
        raise InputError("The middle of the perpendiculars lies outside the hull. Check their x.")
    kb, wetted_area = up / volume - baseline, sides * float(norm(areas).sum())
    return Hydrostatics(
        draft=draft,
        volume=volume,
        volume_error=wetted_area * body.deflection,
        displacement=density * volume / 1e9,
        lcb=along / volume,
        kb=kb,
        wetted_area=wetted_area,
        waterplane_area=area,
        lcf=moment / area,
        km_transverse=kb + across / volume,
        km_longitudinal=kb + (inertia - moment**2 / area) / volume,
        waterline_length=float(np.ptp(waterline[..., 0])),
        waterline_beam=float(beam),
        block_coefficient=float(volume / (length * beam * draft)),
        prismatic_coefficient=float(volume / (length * sections[-1])),
        midship_coefficient=float(sections[-1] / (beam * draft)),
        waterplane_coefficient=float(area / (length * beam)),
        sectional_areas=np.column_stack([xs, sections[:-1]]),
    )


def doubts_about(body: Body, results: list[Hydrostatics], baseline: float = 0.0) -> list[str]:
    """What makes the figures right in themselves, but hardly what was meant."""
    doubts, density = [], 1e9 * results[0].displacement / results[0].volume
    if not 0.5 < density < 2:
        doubts.append(f"The density is {density:g} t/m3, and that of sea water is {SEA_WATER}.")
    half_beam = max(body.high[1], -body.low[1])
    cuts = slices(body.corners, 0, np.linspace(body.low[0], body.high[0], 21)[1:-1])
    # Only wide stations have a deck edge: the top of a bulb is none.
    tops = [cut[..., 2].max() for cut in cuts if np.abs(cut[..., 1]).max(initial=0) > half_beam / 2]
    freeboard_ends = float(min(tops, default=np.inf)) - baseline
    if max(result.draft for result in results) > freeboard_ends + 10 * body.deflection:
        doubts.append(
            f"At drafts over {metres(freeboard_ends)} the deck edge is under water, "
            "and the form coefficients mean little."
        )
    return doubts


def _waterplane(segments: Floats) -> list[float]:
    """Its area, its first and second moment about x = 0, and its second about the centreline."""
    x, y, _ = np.moveaxis(np.stack([segments[:, 0], segments.mean(axis=1), segments[:, 1]]), 2, 0)
    simpson = np.array([1, 4, 1]) / 6
    return [float(simpson @ term @ (x[2] - x[0])) for term in (y, y * x, y * x * x, y**3 / 3)]
