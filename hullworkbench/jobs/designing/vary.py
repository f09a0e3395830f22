"""A parent hull with new main dimensions, fullness and centre of buoyancy."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...designing.lackenby import DEGREES, Sliding
from ...designing.targets import Targets, meet
from ...errors import HullWorkbenchError, InputError
from ...floating import doubts
from ...floating.closing.envelope import Envelope
from ...floating.equilibrium import SEA_WATER
from ...floating.hydrostatics import Hydrostatics, hydrostatics_of
from ...hull.lines.fairness import Fairness, fairness_of
from ...kernel import kernel
from ...kernel.deforming import deformed
from ...kernel.files import SHAPE_OUTPUTS, Shape
from ...nurbs.arrays import Floats
from ...nurbs.slicing import clip_below
from ...progress import report
from ...units import require_positive
from .. import kinds
from ..job import Job, Model, Result, ShapeFile
from ..options import option
from ..shapes import envelope_of
from .measures import DEFLECTION, described
from .parent import solid_of

#: The new faces keep this near to the slid sections, as a share of the length.
TOLERANCE = 5e-8
#: No size changes by more than this factor, which is far beyond any model's scale.
MOST_SCALE = 1000
#: A document holds no value as zero, and a hull may well have its centre at x = 0.
_CENTRE = replace(kinds.POSITION, store=lambda x: (x or 1e-6,))
Mapping = Callable[[Floats], Floats]


@dataclass(frozen=True, kw_only=True)
class Options:
    length: float | None = option(
        kinds.METRES, "Length", "Over all. By default, the parent's", is_basic=True
    )
    beam: float | None = option(
        kinds.METRES, "Beam", "Over all. By default, the parent's", is_basic=True
    )
    depth: float | None = option(
        kinds.METRES, "Depth", "Over all. By default, the parent's", is_basic=True
    )
    draft: float | None = option(
        kinds.METRES, "Design draft", "At which the coefficient and the centre hold", is_basic=True
    )
    block: float | None = option(
        kinds.NUMBER, "Block coefficient", "By default, the parent's at that draft", is_basic=True
    )
    lcb: float | None = option(
        _CENTRE, "Centre of buoyancy x", "By default, the parent's at that draft",
        is_basic=True,
    )  # fmt: skip
    baseline: float = option(
        kinds.POSITION, "Baseline z", "The z from which drafts are measured", 0.0
    )
    perpendiculars: tuple[float, float] | None = option(
        kinds.several(kinds.POSITION, "M,M"), "Perpendiculars x",
        "By default, the ends of the waterline",
        properties=("AftPerpendicular", "ForePerpendicular"),
    )  # fmt: skip


class _Varied(NamedTuple):
    solid: Shape
    envelope: Envelope
    found: Hydrostatics | None
    fairness: Fairness


def run(model: Model, options: Options) -> Result:
    has_targets = options.block is not None or options.lcb is not None
    if has_targets and options.draft is None:
        raise InputError("Give the draft at which the coefficient and the centre hold (--draft).")
    parent, warnings = solid_of(model)
    envelope, before = envelope_of(parent, DEFLECTION), fairness_of(kernel().read_patches(parent))
    stretch = _stretching(envelope, options)
    tolerance = TOLERANCE * (options.length or envelope.size)

    def build(mapping: Mapping) -> tuple[Shape, Envelope]:
        report("Measuring the new hull", 0.5)
        solid = deformed(parent, mapping, tolerance)
        return solid, envelope_of(solid, DEFLECTION)

    if has_targets:
        new = _fairest(partial(_slid, envelope, stretch, options, build), len(before.on_waterlines))
    else:
        solid, envelope = build(stretch)
        found = None if options.draft is None else _measured(envelope, options)
        new = _Varied(solid, envelope, found, fairness_of(kernel().read_patches(solid)))
    lines, figures = described(new.envelope, new.found, new.fairness)
    lines[-1] += f" The parent has {len(before.on_waterlines)} and {len(before.on_sections)}."
    if len(new.fairness.on_waterlines) > len(before.on_waterlines) + 2:
        warnings.append(
            f"The waterlines have {len(new.fairness.on_waterlines)} inflections, and the parent's "
            f"{len(before.on_waterlines)}. Look at their combs, or ask for less of a change."
        )
    warnings += doubts.about_the_shape(new.envelope, SEA_WATER)
    if new.found:
        warnings += doubts.about_the_figures(new.envelope, [new.found], options.baseline)
    return Result(lines, figures, warnings, detail=new.found, shape=lambda: new.solid)


def _fairest(slid: Callable[[int], _Varied], inflections: int) -> _Varied:
    """Made finer, a straight waterline turns hollow. Then the middle takes more of the change."""
    best = slid(DEGREES[0])
    for degree in DEGREES[1:]:
        if len(best.fairness.on_waterlines) <= inflections:
            break
        try:
            best = min(best, slid(degree), key=lambda own: len(own.fairness.on_waterlines))
        except HullWorkbenchError:
            break
    return best


def _stretching(parent: Envelope, options: Options) -> Mapping:
    """About x = 0, the middle of the beam, and the baseline."""
    scale, origin = np.ones(3), np.array([0, parent.middle[1], options.baseline])
    for axis, name in enumerate(("length", "beam", "depth")):
        if (size := getattr(options, name)) is not None:
            require_positive(f"The {name} (--{name})", size / 1000)
            scale[axis] = size / (parent.high - parent.low)[axis]
            if not 1 / MOST_SCALE <= scale[axis] <= MOST_SCALE:
                raise InputError(
                    f"The {name} would be {scale[axis]:.3g} times the parent's. Check the unit "
                    f"of --{name}, and of the parent."
                )
    return lambda points: origin + (points - origin) * scale


def _measured(envelope: Envelope, options: Options) -> Hydrostatics:
    return hydrostatics_of(envelope, options.draft or 0.0, options.baseline, options.perpendiculars)


def _slid(
    parent: Envelope,
    stretch: Mapping,
    options: Options,
    build: Callable[[Mapping], tuple[Shape, Envelope]],
    degree: int,
) -> _Varied:
    corners, low, high = map(stretch, (parent.corners, parent.low, parent.high))
    start = _measured(replace(parent, corners=corners, low=low, high=high), options)
    sliding = Sliding(start, low[0], high[0], degree)
    waterline = clip_below(corners, 2, start.waterplane.point[2] - parent.gap / 1000)[1][..., 0]
    ends = None if options.perpendiculars else np.array([waterline.min(), waterline.max()])

    def slid(fullness: Floats) -> tuple[tuple[Shape, Envelope], Hydrostatics]:
        def mapping(points: Floats) -> Floats:
            points = stretch(points)
            points[:, 0] = slide(points[:, 0])
            return points

        slide = sliding.slide(fullness)
        solid, envelope = build(mapping)
        return (solid, envelope), _measured(envelope, options)

    targets = Targets(
        start.block_coefficient if options.block is None else options.block,
        start.lcb if options.lcb is None else options.lcb,
        high[0] - low[0],
    )
    (solid, envelope), found = meet(targets, lambda at: sliding.estimate(at, ends), slid)
    return _Varied(solid, envelope, found, fairness_of(kernel().read_patches(solid)))


JOB = Job(
    "vary", "give a hull new main dimensions, fullness and centre of buoyancy", ShapeFile, Options,
    run, SHAPE_OUTPUTS,
)  # fmt: skip
