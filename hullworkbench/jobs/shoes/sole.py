"""A sole as a solid."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...kernel.files import SHAPE_OUTPUTS, load_drawing
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...shoe.gauge import Gauge
from ...shoe.shoe import Shoe
from ...shoe.sole import Sole, shape_sole
from ...shoe.tread import Tread, read_tread
from ...shoe.walls import Body
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import built, given, option
from . import gauge
from .shapes import sole_shape

_MM = kinds.MILLIMETRES


@dataclass(frozen=True, eq=False)
class Basis:
    """The curves that a sole is built on."""

    upper: Curve
    lower: Curve | None = None
    #: Where the upper curve came from, if that is known.
    shoe: Shoe | None = None
    tread: Drawing | None = None

    @classmethod
    def of(cls, fitted: Gauge, tread: Drawing | None = None) -> "Basis":
        return cls(fitted.curve, None, fitted.shoe, tread)


@dataclass(frozen=True, kw_only=True)
class TreadFile:
    tread: Path | None = option(
        kinds.file("*.dxf *.svg *.step *.igs"), "Tread or logo", "A drawing for the underside",
        is_basic=True,
    )  # fmt: skip
    tread_layer: str | None = option(kinds.TEXT, "Layer of the tread", gauge.EVERY_LAYER)

    def tread_drawing(self) -> Drawing | None:
        return load_drawing(self.tread, "mm", self.tread_layer) if self.tread else None


@dataclass(frozen=True, kw_only=True)
class Files(TreadFile, gauge.Fitting, gauge.Files):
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
            unset = dict.fromkeys(("inner", "outer", "side_layer", "inner_layer", "side_curve"))
            level = {"heel_height": 0.0, "toe_spring": 0.0}
            files = replace(self, side=self.lower_side, **top, **unset, **level)  # type: ignore[arg-type]
            lower = self.fitted(files.shoe()).curve
        return Inputs(
            (Basis(upper.curve, lower, upper.shoe, self.tread_drawing()),), upper.warnings
        )


@dataclass(frozen=True, kw_only=True)
class Options:
    thickness: tuple[float, ...] = option(
        kinds.THICKNESSES, "Thickness", "In millimetres: one, or several from heel to toe", (),
        is_basic=True,
    )  # fmt: skip
    draft: float = option(
        kinds.ANGLE, "Draft angle", "Positive makes the sole narrower below", 0.0, is_basic=True
    )
    rim_height: float = option(
        _MM, "Rim height", "How far a rim stands above the gauge curve", 0.0, is_basic=True
    )
    edge_radius: float = option(_MM, "Edge radius", "Rounds the lower edge", 0.0, is_basic=True)
    heel_length: float = option(
        _MM, "Heel length", "Of a heel with a level underside. Zero gives none", 0.0, is_basic=True
    )
    tread_depth: float = option(
        kinds.SIGNED_MILLIMETRES, "Tread depth", "Positive sinks the tread, and negative raises it",
        1.5, is_basic=True,
    )  # fmt: skip
    wall_profile: tuple[float, ...] = option(
        kinds.THICKNESSES, "Wall profile",
        "In millimetres: how far the wall stands out, at even steps from top to foot", (),
    )  # fmt: skip
    rim_width: float = option(
        _MM, "Rim width", "Outside the gauge curve", 3.0, applies=lambda options: options.rim_height
    )
    heel_depth: float | None = option(
        _MM, "Heel depth", "Below the underside, at the back. By default, down to the ground",
        applies=lambda options: options.heel_length,
    )  # fmt: skip
    tread_at: tuple[float, float] | None = option(
        kinds.several(kinds.SIGNED_MILLIMETRES, "X,Y"), "Middle of the tread",
        "By default, as drawn if that is on the sole, and else the sole's middle",
        properties=("TreadAtX", "TreadAtY"),
    )  # fmt: skip
    tread_length: float | None = option(_MM, "Length of the tread", "Scales its drawing, along x")
    groove_width: float = option(_MM, "Groove width", "Of the tread's open curves", 2.0)
    lettering: bool = option(
        kinds.FLAG, "The tread is lettering", "Have it read from below, on both feet", False
    )

    def laid_tread(self, basis: Basis) -> Tread | None:
        """It is drawn for the foot that the outline was drawn for."""
        if basis.tread is None:
            return None
        mirror = np.array([1, -1 if basis.shoe and basis.shoe.is_other_foot else 1.0])
        asked = given(self, "tread_depth", "tread_at", "tread_length", "groove_width", "lettering")
        tread = read_tread(basis.tread, basis.upper.polyline(0.01)[:, :2] * mirror, **asked)
        return tread.stretched(mirror, np.zeros(2))

    def made(self, basis: Basis, tread: Tread | None = None) -> Sole:
        shoe, lower = basis.shoe, basis.lower
        drawn = shoe.underside if shoe and not lower and not self.thickness else None
        body = built(Body, self, underside=drawn)
        tread = tread or self.laid_tread(basis)
        top, frame = (shoe.bottom, shoe.frame) if shoe else (None, None)
        return shape_sole(basis.upper, lower, body, top, tread, frame)


def run(basis: Basis, options: Options) -> Result:
    sole = options.made(basis)
    return Result(
        sole.summary(),
        {"max_deviation_mm": sole.error},
        sole.notes,
        detail=sole,
        shape=lambda: sole_shape(sole),
    )


JOB = Job("sole", "make a sole as a solid", Files, Options, run, SHAPE_OUTPUTS)
