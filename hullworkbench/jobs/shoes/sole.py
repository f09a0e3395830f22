"""A sole as a solid."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...kernel.files import SHAPE_OUTPUTS
from ...nurbs.curve import Curve
from ...shoe.sole import Sole, make_sole
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from . import gauge
from .shapes import sole_shape


@dataclass(frozen=True, kw_only=True)
class Files(gauge.Fitting, gauge.Files):
    lower_side: Path | None = option(
        gauge.DRAWINGS, "Lower profile", "Instead of a thickness: the profile of the lower edge"
    )
    lower_top: Path | None = option(
        gauge.DRAWINGS, "Lower outline", "The outline of that edge. By default, the same as above"
    )

    def read(self) -> Inputs:
        upper, lower = self.fitted(self.shoe()), None
        if self.lower_side:
            top = {"top": self.lower_top, "top_layer": None} if self.lower_top else {}
            unset = dict.fromkeys(("inner", "outer", "side_layer", "inner_layer"))
            lower = self.fitted(replace(self, side=self.lower_side, **top, **unset).shoe()).curve  # type: ignore[arg-type]
        return Inputs((upper.curve, lower), upper.warnings)


@dataclass(frozen=True, kw_only=True)
class Options:
    thickness: tuple[float, ...] = option(
        kinds.THICKNESSES, "Thickness", "In millimetres: one, or several from heel to toe", ()
    )
    draft: float = option(kinds.ANGLE, "Draft angle", "Positive makes the sole narrower below", 0.0)

    def made(self, upper: Curve, lower: Curve | None) -> Sole:
        return make_sole(upper, lower=lower, thickness=self.thickness, draft=self.draft)


def run(upper: Curve, lower: Curve | None, options: Options) -> Result:
    sole = options.made(upper, lower)
    return Result(
        sole.summary(),
        {"max_deviation_mm": sole.error},
        detail=sole,
        shape=lambda: sole_shape(sole),
    )


JOB = Job("sole", "make a sole as a solid", Files, Options, run, SHAPE_OUTPUTS)
