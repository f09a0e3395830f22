"""Fitting a curve of few poles to a station or a form curve."""

from dataclasses import dataclass, replace

from ...hull.methods.section_curve import METHODS, fit_section
from ...kernel import kernel
from ...nurbs.arrays import Floats
from ...units import MM
from .. import kinds
from ..job import Result
from ..options import option

_SEED = replace(kinds.COUNT, load=abs)


@dataclass(frozen=True, kw_only=True)
class Options:
    poles: int = option(kinds.COUNT, "Poles", "Four to seven suit most stations", 6)
    method: str = option(kinds.choice(METHODS), "Method", "How the poles are found", METHODS[0])
    seed: int = option(
        _SEED, "Seed", "For the genetic method", 0,
        applies=lambda options: options.method == "genetic",
    )  # fmt: skip
    hold_start_angle: bool = option(
        kinds.FLAG, "Set the direction at the start", "Leave the first point at StartAngle", False
    )
    start_angle: float = option(
        kinds.ANGLE, "Start angle", "On a station, 0 is outwards and 90 is up", 0.0,
        applies=lambda options: options.hold_start_angle,
    )  # fmt: skip
    hold_end_angle: bool = option(
        kinds.FLAG, "Set the direction at the end", "Reach the last point at EndAngle", False
    )
    end_angle: float = option(
        kinds.ANGLE, "End angle", "On a station, 0 is outwards and 90 is up", 90.0,
        applies=lambda options: options.hold_end_angle,
    )  # fmt: skip


def run(points: Floats, options: Options) -> Result:
    section = fit_section(
        points,
        poles=options.poles,
        start_angle=options.start_angle if options.hold_start_angle else None,
        end_angle=options.end_angle if options.hold_end_angle else None,
        method=options.method,
        seed=options.seed,
    )
    return Result(
        [f"The curve is within {MM(section.deviation.max).up:.3g} of its points."],
        {"max_deviation_mm": section.deviation.max, "rms_deviation_mm": section.deviation.rms},
        detail=section,
        shape=lambda: kernel().make_edge(section.curve),
    )
