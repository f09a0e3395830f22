"""What makes figures right in themselves, but hardly what was meant."""

from collections.abc import Sequence

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.mesh import area_vectors
from ..nurbs.slicing import clip_below, slices
from ..units import DENSITY, M2, SQUARE_M, M, is_imperial, metres, rough_metres
from .closing.envelope import Envelope
from .equilibrium import SEA_WATER
from .hydrostatics import Hydrostatics
from .immersion import Waterplane, wetted

MOST_NAMED = 5


def about_the_shape(envelope: Envelope, density: float) -> list[str]:
    doubts, (low, high), near = list(envelope.notes), (envelope.low, envelope.high), envelope.gap
    length, beam, depth = high - low
    if not 0.5 < density < 2:
        doubts.append(
            f"The density is {DENSITY(density):g}, and that of sea water is "
            f"{DENSITY(SEA_WATER).figures('g')}."
        )
    if _lies_on_its_side(envelope):
        doubts.append(
            "The shape is symmetric in z and not in y, as if y were up. It is floated with z up; "
            "if that is wrong, give --up y."
        )
    elif max(beam, depth) > 1.5 * length:
        doubts.append(
            f"The shape is {metres(length)} long in x, {metres(beam)} wide and {metres(depth)} "
            "high. Its length is taken to be along x, and z to be up; check that, and --up."
        )
    elif envelope.mirrored_about is None and min(abs(low[1]), abs(high[1])) < near:
        doubts.append(
            "The shape lies on one side of y = 0, but is closed there, so it is not mirrored. "
            "If it is half a hull, join its mirror image to it."
        )
    return doubts


def about_openings(envelope: Envelope, planes: Sequence[Waterplane]) -> list[str]:
    """Each opening that reaches under one of these waterplanes."""
    doubts, total = [], 0.0
    for lid in sorted(envelope.lids, key=lambda lid: -lid.area):
        parts = [
            clip_below(plane.local(lid.corners), 2, -envelope.gap / 1000)[0] for plane in planes
        ]
        areas = [norm(area_vectors(wet)) for wet in parts]
        deepest = int(np.argmax([own.sum() for own in areas]))
        area, wet = areas[deepest], parts[deepest]
        if area.sum() > envelope.gap**2:
            place = spanned(planes[deepest].placed(wet[area > 1e-6 * area.max()]))
            size = float(f"{M2.of(area.sum()):.3g}")
            doubts.append(
                f"The shape has a hole of {size:g} {SQUARE_M.name} below the waterline, at "
                f"{place}. The figures take it as closed "
                f"{'straight across' if lid.is_across else 'by a flat plate'}."
            )
            total += float(area.sum())
    more = len(doubts) - MOST_NAMED
    doubts = doubts[:MOST_NAMED] + [f"There are {more} smaller holes too."] * (more > 0)
    if total and total > max(_wetted_area(envelope, plane) for plane in planes) / 4:
        doubts.append(
            "So much of the shape is open under water that its figures mean little. If it lies on "
            "its side, give --up."
        )
    return doubts


def about_the_figures(
    envelope: Envelope, results: list[Hydrostatics], baseline: float
) -> list[str]:
    doubts, below = [], baseline - envelope.low[2]
    if below > envelope.gap:
        doubts.append(
            f"The shape reaches {metres(below)} below the baseline. The coefficients take the "
            "draft from the baseline, so they count that part on top, and may exceed 1. To "
            f"measure from the lowest point, give --baseline {M.of(envelope.low[2]):.6g}"
            f"{'ft' * is_imperial()}."
        )
    elif -below > 0.02 * (envelope.high - envelope.low)[2]:
        doubts.append(
            f"The shape begins {metres(-below)} above the baseline, from which the draft and the "
            "coefficients are measured. If that is not meant, give --baseline."
        )
    if any(own.heel or own.trim for own in results):
        doubts.append("With heel or trim, the form coefficients are not the hull's usual ones.")
    elif max(own.draft for own in results) > (edge := _deck_edge(envelope) - baseline):
        doubts.append(
            f"At drafts over {metres(round(edge, 1))} the deck edge is under water, "
            "and the form coefficients mean little."
        )
    largest = max(max(own.block_coefficient, own.prismatic_coefficient) for own in results)
    if largest > 1 + 1e-4 and not doubts:
        doubts.append(
            "A coefficient exceeds 1: she is larger under water than her waterline, her "
            "perpendiculars and her midship section allow for."
        )
    if any(map(_is_thin, results)):
        doubts.append(
            "The shape is thin for its size. If it is the plating of an open boat, it is floated "
            "full of water: give its outer faces alone."
        )
    return doubts


def spanned(points: Floats) -> str:
    """Where some points lie, for a message."""
    low, high = points.min(axis=(0, 1)), points.max(axis=(0, 1))
    return ", ".join(
        f"{name} = {rough_metres(first)}"
        + f" to {rough_metres(last)}" * (round(last) > round(first))
        for name, first, last in zip("xyz", low, high, strict=True)
    )


def _wetted_area(envelope: Envelope, plane: Waterplane) -> float:
    return float(norm(area_vectors(wetted(envelope, plane)[0])).sum())


def _is_thin(found: Hydrostatics) -> bool:
    thickness = 2 * found.volume / found.wetted_area
    return found.waterplane_coefficient < 0.15 and thickness < 0.02 * found.waterline_beam


def _lies_on_its_side(envelope: Envelope) -> bool:
    """Whether its area is balanced in z and not in y, about the origin or about its own middle."""
    corners, areas = envelope.corners, norm(area_vectors(envelope.corners))
    centre = (areas @ corners.reshape(-1, 9)).reshape(3, 3).mean(axis=0) / areas.sum()
    if abs(centre[2] - envelope.middle[2]) > envelope.gap:
        return False
    is_lopsided = abs(centre[1] - envelope.middle[1]) > 0.02 * (envelope.high - envelope.low)[1]
    return bool(is_lopsided or abs(centre[2]) < envelope.gap < abs(centre[1]))


def _deck_edge(envelope: Envelope) -> float:
    """Its lowest z. Only wide stations have one: the top of a bulb is none."""
    low, high = envelope.low, envelope.high
    cuts = slices(envelope.corners, 0, np.linspace(low[0], high[0], 21)[1:-1])
    wide = [cut for cut in cuts if len(cut) and np.ptp(cut[..., 1]) > (high - low)[1] / 2]
    return float(min((cut[..., 2].max() for cut in wide), default=np.inf)) + envelope.gap / 25
