"""Changing a face locally, so that a curve on it takes a new shape."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import SHAPE_OUTPUTS, Shape, load_curves
from ...nurbs.curve import Curve
from ...nurbs.local_edit import edit_by_curve
from ...nurbs.patch import extent
from ...nurbs.projection import nearest
from ...units import MM
from .. import kinds
from ..job import FacesFile, Inputs, Job, Result
from ..options import option
from .project import USUAL_TOLERANCE, Tolerance


@dataclass(frozen=True, kw_only=True)
class Files(FacesFile):
    old: Path = option(
        kinds.CURVES, "Curve on the face", "A curve on one of its faces", is_required=True
    )
    new: Path = option(
        kinds.CURVES, "Its new shape", "The shape that the curve is to take", is_required=True
    )
    region: Path | None = option(
        kinds.CURVES, "Region's border", "A closed curve round what may change"
    )

    def read(self) -> Inputs:
        curves = [
            load_curves(path)[0] if path else [] for path in (self.old, self.new, self.region)
        ]
        (shape,), notes = super().read()
        return Inputs((shape, *map(self.upright, curves)), notes)


@dataclass(frozen=True, kw_only=True)
class Options(Tolerance):
    reach: float | None = option(
        kinds.MILLIMETRES, "Or a reach", "How far from the old curve the face may change"
    )


def run(
    shape: Shape, old: list[Curve], new: list[Curve], region: list[Curve], options: Options
) -> Result:
    if not old:
        raise InputError("The old curve has no edges.")
    if bool(region) == (options.reach is not None):
        raise InputError("Give either --region or --reach.")
    kernel().read_patches(shape)
    faces = kernel().faces_of(shape)
    patches = {
        index: patch for index, face in enumerate(faces) for patch in kernel().read_patches(face)
    }
    probes = np.concatenate(
        [curve.points(np.linspace(curve.knots[0], curve.knots[-1], 7)[1:-1]) for curve in old]
    )

    def distance(index: int) -> float:
        uv, gaps = nearest(patches[index].surface, probes)
        return float(np.where(patches[index].contains(uv), gaps, np.inf).max())

    patch = patches[index := min(patches, key=distance)]
    tolerance = (
        USUAL_TOLERANCE * extent([patch]) if options.tolerance is None else options.tolerance
    )
    surface, deviation = edit_by_curve(patch, old, new, region or options.reach or 0.0, tolerance)
    edited = kernel().with_surface(shape, index, surface, bool(patch.loops))
    return Result(
        [f"The face is within {MM(deviation.max).up:.2g} of the new curve."],
        {"max_deviation_mm": deviation.max},
        detail=deviation,
        shape=lambda: edited,
    )


JOB = Job(
    "edit", "change a face locally so that a curve on it takes a new shape", Files, Options, run,
    SHAPE_OUTPUTS,
)  # fmt: skip
