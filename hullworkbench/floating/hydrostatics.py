"""The hydrostatics of an envelope at a draft, a heel and a trim."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.mesh import area_vectors
from ..nurbs.slicing import clip_below, slices
from ..units import M, metres, require_positive
from .closing.envelope import Envelope
from .equilibrium import SEA_WATER
from .immersion import Immersion, Waterplane, moments_of, wetted

SECTIONS = 81
BONJEAN_STATIONS, BONJEAN_LEVELS = 21, 21


@dataclass(frozen=True, eq=False)
class Hydrostatics:
    """Lengths in millimetres; heights are above the baseline, and x and y are the shape's own."""

    #: Midway between the perpendiculars, and midway across.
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
    tcb: float
    tonnes_per_cm: float
    #: In tonne metres for a centimetre of trim, with BM in the place of GM.
    moment_to_trim: float
    #: In degrees, with the side at -y down.
    heel: float
    #: The draft at the perpendicular of lesser x, less that at the other.
    trim: float
    waterplane: Waterplane
    #: For scripts: what was assumed of the shape.
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Bonjean:
    """The area of the section at each x, up to each height above the baseline."""

    stations: Floats
    heights: Floats
    areas: Floats


def hydrostatics_of(
    envelope: Envelope,
    draft: float,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
    density: float = SEA_WATER,
    heel: float = 0.0,
    trim: float = 0.0,
) -> Hydrostatics:
    level, near = baseline + draft, 2e-6 * envelope.size
    is_level = not heel and not trim
    is_on_hull = envelope.low[2] + near < level <= envelope.high[2] + near
    if not math.isfinite(level) or (is_level and not (is_on_hull and draft > 0)):
        raise InputError(
            f"A draft of {metres(draft)} puts the waterline at z = {metres(level)}, and the hull "
            f"reaches from z = {metres(envelope.low[2])} to {metres(envelope.high[2])}. "
            f"Give a draft within that, in {M.plural}, with a decimal point. If those heights are "
            "wrong, see to the baseline (--baseline) or the unit of a mesh (--units)."
        )
    if not abs(heel) < 90 or not math.isfinite(trim):
        raise InputError(
            f"A draft means nothing at a heel of {heel:g}°. Keep under 90°, or give the mass "
            "(--mass) and its centre."
        )
    point = np.array([*envelope.middle[:2], min(level, envelope.high[2]) if is_level else level])
    if is_level:
        return hydrostatics_at(envelope, Waterplane(point), baseline, perpendiculars, density)
    ends = _perpendiculars(envelope, level, perpendiculars)
    point[0], angle = sum(ends) / 2, math.radians(heel)
    plane = Waterplane(point, angle, math.atan(trim / (ends[1] - ends[0]) * math.cos(angle)))
    return hydrostatics_at(envelope, plane, baseline, ends, density)


def hydrostatics_at(
    envelope: Envelope,
    plane: Waterplane,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
    density: float = SEA_WATER,
) -> Hydrostatics:
    require_positive("The density", density)
    wet, waterline, error = wetted(envelope, plane)
    found = Immersion.of(plane, moments_of(wet))
    if not len(waterline) or found.volume <= 0 or found.area <= 0:
        level = plane.z_at(*envelope.middle[:2])
        raise InputError(f"The shape encloses no volume and waterplane at z = {metres(level)}.")
    volume, areas, (length, beam, _) = found.volume, area_vectors(wet), np.ptp(waterline, (0, 1))
    if plane.heel and abs(across := math.cos(plane.heel)) > 0.01:
        # With trim too, a heeled waterline runs askew, and covers more than its breadth.
        beam = min(beam, np.ptp(plane.placed(waterline)[..., 1]) / abs(across))
    # Cracks between faces show as a volume that differs with the way it is summed.
    error += abs(float(areas[:, 1] @ wet[..., 1].sum(axis=1)) / 3 - volume) + 1e-8 * volume
    error += sum(
        _may_be_missing(plane.local(lid.corners)) for lid in envelope.lids if lid.is_across
    )
    ends = _in_order(perpendiculars or _ends(plane.placed(waterline)))
    between, midships = ends[1] - ends[0], sum(ends) / 2
    wet = plane.placed(wet)
    first, last = _ends(wet)
    xs = np.linspace(first + 2e-6 * envelope.size, last - 2e-6 * envelope.size, SECTIONS)
    sections = sectional_areas(wet, np.append(xs, midships), plane, envelope.gap)
    if perpendiculars and not sections[-1] and not first < midships < last:
        raise InputError("The middle of the perpendiculars lies outside the hull. Check their x.")
    drafts = [plane.z_at(x, envelope.middle[1]) - baseline for x in (midships, *ends)]
    (lcb, tcb, kb), radii = found.buoyancy - [0, 0, baseline], found.metacentric_radii
    draft, displacement = drafts[0], density * volume / 1e9

    def ratio(part: float, whole: float) -> float:
        return float(part / whole) if whole > 0 else 0.0

    return Hydrostatics(
        draft=draft,
        volume=volume,
        volume_error=float(error),
        displacement=displacement,
        lcb=float(lcb),
        kb=float(kb),
        wetted_area=float(norm(areas).sum()),
        waterplane_area=found.area,
        lcf=float(found.flotation[0]),
        km_transverse=float(kb + radii[1] * plane.axes[2, 2]),
        km_longitudinal=float(kb + radii[0] * plane.axes[2, 2]),
        waterline_length=float(length),
        waterline_beam=float(beam),
        block_coefficient=ratio(volume, between * beam * draft),
        prismatic_coefficient=ratio(volume, between * sections[-1]),
        midship_coefficient=ratio(sections[-1], beam * draft),
        waterplane_coefficient=ratio(found.area, between * beam),
        sectional_areas=np.column_stack([xs, sections[:-1]]),
        # To a micron, so that a symmetric hull shows none.
        tcb=round(float(tcb), 3) + 0.0,
        tonnes_per_cm=density * found.area / 1e8,
        moment_to_trim=float(displacement * radii[0] / between / 100),
        heel=math.degrees(plane.heel),
        trim=round(drafts[1] - drafts[2], 3) + 0.0,
        waterplane=plane,
    )


def sectional_areas(wet: Floats, xs: Floats, plane: Waterplane, gap: float) -> Floats:
    """A cut may fall into the joint between two faces, so each is the median of three."""
    up = plane.axes[2, 1:] / norm(plane.axes[2, 1:])
    places = np.clip(xs[:, None] + gap * np.array([-1, 0, 1]), xs.min(), xs.max())
    areas = []
    for cut in _cuts(wet, places):
        heights = (cut - plane.point) @ plane.axes[2] / norm(plane.axes[2, 1:])
        areas.append(
            abs(heights.mean(axis=1) @ ((cut[:, 1, 1:] - cut[:, 0, 1:]) @ [up[1], -up[0]]))
        )
    return np.median(np.reshape(areas, (-1, 3)), axis=1)


def bonjean_of(envelope: Envelope, baseline: float = 0.0) -> Bonjean:
    low, high, gap = envelope.low, envelope.high, envelope.gap
    xs = np.linspace(low[0], high[0], BONJEAN_STATIONS)
    places = np.clip(xs[:, None] + gap * np.array([-1, 0, 1]), low[0] + gap, high[0] - gap)
    levels, areas = np.linspace(low[2], high[2], BONJEAN_LEVELS), []
    for cut in _cuts(envelope.corners, places):
        (y0, z0), (y1, z1) = (cut[:, end, 1:].T for end in (0, 1))
        start, stop = np.minimum(z0, levels[:, None]), np.minimum(z1, levels[:, None])
        slopes = (y1 - y0) / np.where(z1 == z0, np.inf, z1 - z0)
        widths = y0 - envelope.middle[1] + slopes * ((start + stop) / 2 - z0)
        areas.append(np.abs((widths * (stop - start)).sum(axis=1)))
    return Bonjean(xs, levels - baseline, np.median(np.reshape(areas, (len(xs), 3, -1)), axis=1))


def _may_be_missing(lid: Floats) -> float:
    """Beyond the wet part of a lid, the hull may have gone on for about half that part's width."""
    wet = clip_below(lid, 2, 0.0)[0]
    return float(norm(area_vectors(wet)).sum() * np.ptp(wet[..., 1]) / 2) if len(wet) else 0.0


def _cuts(corners: Floats, places: Floats) -> list[Floats]:
    """The segments at each x of each row. Those of a row lie close, and share one search."""
    a, b, c = corners[..., 0].T
    low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    near = (corners[(low < row.max()) & (high >= row.min())] for row in places)
    return [cut for own, row in zip(near, places, strict=True) for cut in slices(own, 0, row)]


def _perpendiculars(
    envelope: Envelope, level: float, given: tuple[float, float] | None
) -> tuple[float, float]:
    """By default, the ends of the waterline that she has with no heel and no trim."""
    if given:
        return _in_order(given)
    waterline = clip_below(envelope.corners, 2, level)[1]
    return _ends(waterline if len(waterline) else envelope.corners)


def _ends(points: Floats) -> tuple[float, float]:
    return float(points[..., 0].min()), float(points[..., 0].max())


def _in_order(ends: tuple[float, float]) -> tuple[float, float]:
    require_positive("The distance between the perpendiculars", abs(ends[1] - ends[0]))
    return min(ends), max(ends)
