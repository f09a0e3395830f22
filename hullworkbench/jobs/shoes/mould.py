"""A block with a sole's cavity."""

from dataclasses import dataclass

from ...kernel import kernel
from ...kernel.files import SHAPE_OUTPUTS
from ...shoe.sole import Sole
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from . import sole


@dataclass(frozen=True, kw_only=True)
class Files(sole.Options, sole.Files):
    def read(self) -> Inputs:
        curves, notes = super().read()
        return Inputs((self.made(*curves),), notes)


@dataclass(frozen=True, kw_only=True)
class Options:
    shrinkage: float = option(
        kinds.PER_CENT, "Shrinkage (%)", "Of the moulded material, in per cent", 0.0
    )
    wall: float = option(kinds.MILLIMETRES, "Wall", "Round and under the cavity", 15.0)


def run(moulded: Sole, options: Options) -> Result:
    skin, notes = moulded.mould(options.shrinkage, options.wall)
    advice = f"Its cavity allows for {options.shrinkage:g} % of shrinkage. Cut it as it lies."
    return Result(
        [*moulded.summary(), advice],
        {"max_deviation_mm": moulded.error},
        notes,
        detail=moulded,
        shape=lambda: kernel().make_solid(skin),
    )


JOB = Job("mould", "make a block with a sole's cavity", Files, Options, run, SHAPE_OUTPUTS)
