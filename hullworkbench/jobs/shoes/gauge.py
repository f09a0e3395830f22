"""Lifting a sole's outline to its side profile."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...shoe.drawings import Shoe
from ...shoe.gauge import METHODS, TOLERANCE, Gauge, fit_gauge
from .. import kinds
from ..job import CURVE_OUTPUTS, Inputs, Job, Result
from ..options import given, option
from .shapes import gauge_shape, load_shoe

DRAWINGS = kinds.file("*.dxf *.svg *.csv *.dfm *.step *.igs")
_SIDES = {"plus-y": "+y", "minus-y": "-y"}
_SIDE = replace(
    kinds.choice(_SIDES.values()),
    words=tuple(_SIDES),
    store=lambda side: (_SIDES[side],),
    load=lambda held: "plus-y" if held == "+y" else "minus-y",
)
_LAYER = "By default, every layer that shows"


@dataclass(frozen=True, kw_only=True)
class Placing:
    length: float | None = option(
        kinds.MILLIMETRES, "Length", "Places a drawing that has no unit or is upright",
        is_basic=True,
    )  # fmt: skip
    other_foot: bool = option(
        kinds.FLAG, "The other foot", "Mirror the result in y", False, is_basic=True
    )
    inner_side: str = option(_SIDE, "Inner side", "Where the inner profile applies", "plus-y")
    smoothing: float | None = option(
        kinds.MILLIMETRES, "Smoothing",
        "How far traced points may be moved. By default, their own scatter",
    )  # fmt: skip

    @property
    def side_sign(self) -> int:
        return 1 if self.inner_side == "plus-y" else -1


@dataclass(frozen=True, kw_only=True)
class Files(Placing):
    top: Path | None = option(
        DRAWINGS, "Top outline", "The outline: DXF, SVG, CSV or .dfm", is_basic=True
    )
    side: Path | None = option(
        DRAWINGS, "Side profile", "One profile for both sides", is_basic=True
    )
    inner: Path | None = option(
        DRAWINGS, "Inner profile", "The profile of the inner side", is_basic=True
    )
    outer: Path | None = option(
        DRAWINGS, "Outer profile", "The profile of the outer side", is_basic=True
    )
    top_layer: str | None = option(kinds.TEXT, "Layer of the outline", _LAYER)
    side_layer: str | None = option(kinds.TEXT, "Layer of the profile", _LAYER)
    inner_layer: str | None = option(kinds.TEXT, "Layer of the inner profile", _LAYER)
    outer_layer: str | None = option(kinds.TEXT, "Layer of the outer profile", _LAYER)

    def shoe(self) -> Shoe:
        side = self.side or self.inner
        if not self.top:
            raise InputError("Give the outline (--top).")
        if not side or bool(self.inner) != bool(self.outer) or (self.side and self.inner):
            raise InputError("Give either --side, or both --inner and --outer.")
        layers = self.top_layer, self.side_layer or self.inner_layer, self.outer_layer
        sizes = given(self, "length", "smoothing")
        shoe = load_shoe(
            self.top, side, self.outer, inner_side=self.side_sign, layers=layers, **sizes
        )
        return shoe.other_foot() if self.other_foot else shoe

    def read(self) -> Inputs:
        return Inputs((self.shoe(),))


@dataclass(frozen=True, kw_only=True)
class Fitting:
    tolerance: float = option(
        kinds.MILLIMETRES, "Tolerance", "How close the curve keeps to the base surface", TOLERANCE
    )
    method: str = option(kinds.choice(METHODS), "Method", "How the heights are found", METHODS[0])
    seed: int = option(
        replace(kinds.COUNT, load=abs), "Seed", "For annealing", 0,
        applies=lambda options: options.method == "annealing",
    )  # fmt: skip

    def fitted(self, shoe: Shoe) -> Gauge:
        return fit_gauge(shoe, tolerance=self.tolerance, method=self.method, seed=self.seed)


@dataclass(frozen=True, kw_only=True)
class Options(Fitting):
    base: bool = option(
        kinds.FLAG, "Show the base surface", "Give the base surface too", False,
        properties=("ShowBase",),
    )  # fmt: skip


def run(shoe: Shoe, options: Options) -> Result:
    gauge = options.fitted(shoe)
    shape = gauge_shape(gauge, options.base)
    figures = {
        "max_deviation_mm": gauge.deviation.max,
        "rms_deviation_mm": gauge.deviation.rms,
        "poles": gauge.poles,
    }
    return Result(gauge.summary(), figures, gauge.warnings, detail=gauge, shape=lambda: shape)


JOB = Job("gauge", "lift a sole's outline to its side profile", Files, Options, run, CURVE_OUTPUTS)
