"""Lifting a sole's outline to its side profile."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...hull.sectioning.placing import TURNS
from ...kernel.files import load_drawing
from ...nurbs.drawing import Drawing
from ...reports.output import replacing, require_suffix
from ...reports.shoe_drawings import write_curve
from ...shoe.gauge import METHODS, TOLERANCE, Gauge, fit_gauge
from ...shoe.shoe import Shoe
from ...shoe.views.reading import read_shoe
from .. import kinds
from ..job import CURVE_OUTPUTS, Inputs, Job, Model, ModelFile, Result, is_mesh
from ..options import given, option
from . import last
from .shapes import gauge_shape

DRAWINGS = kinds.file("*.dxf *.svg *.csv *.dfm *.step *.igs")
_SIDES = {"plus-y": "+y", "minus-y": "-y"}
_SIDE = replace(
    kinds.choice(_SIDES.values()),
    words=tuple(_SIDES),
    store=lambda side: (_SIDES[side],),
    load=lambda held: "plus-y" if held == "+y" else "minus-y",
)
EVERY_LAYER = "By default, every layer that shows"


@dataclass(frozen=True, kw_only=True)
class Placing:
    length: float | None = option(
        kinds.MILLIMETRES, "Length", "Scales a drawing or a last to this length",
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
    heel_height: float = option(
        kinds.MILLIMETRES, "Heel height", "With no side profile: the heel above the ball", 0.0
    )
    toe_spring: float = option(
        kinds.MILLIMETRES, "Toe spring", "With no side profile: the toe above the ball", 0.0
    )
    top_curve: int | None = option(
        kinds.COUNT, "Curve of the outline", "Its number, as the report lists the drawing's curves"
    )
    side_curve: int | None = option(
        kinds.COUNT, "Curve of the profile", "Its number, as the report lists the drawing's curves"
    )
    stretch: bool = option(
        kinds.FLAG, "Stretch the profile", "Make it as long as the outline", False
    )
    as_drawn: bool = option(
        kinds.FLAG, "Keep the outline as drawn", "Do not turn it to lie along x, heel first", False
    )
    up: str | None = option(
        kinds.choice(list(TURNS), "Automatic"), "Up", "The axis of a last or a solid that points up"
    )

    def of_drawings(self, drawings: list[Drawing]) -> Shoe:
        asked = given(self, "length", "smoothing", "heel_height", "toe_spring")
        asked |= given(self, "top_curve", "side_curve", "stretch", "as_drawn")
        shoe = read_shoe(*drawings, inner_side=1 if self.inner_side == "plus-y" else -1, **asked)
        return shoe.other_foot() if self.other_foot else shoe

    def on_last(self, model: Model, name: str, has_unit: bool) -> Shoe:
        shoe = last.shoe_on(model, name, self.length, self.up, has_unit)
        return shoe.other_foot() if self.other_foot else shoe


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
    top_layer: str | None = option(kinds.TEXT, "Layer of the outline", EVERY_LAYER)
    side_layer: str | None = option(kinds.TEXT, "Layer of the profile", EVERY_LAYER)
    inner_layer: str | None = option(kinds.TEXT, "Layer of the inner profile", EVERY_LAYER)
    outer_layer: str | None = option(kinds.TEXT, "Layer of the outer profile", EVERY_LAYER)

    last: Path | None = option(
        kinds.file("*.stl *.obj *.step *.stp *.iges *.igs *.brep"), "Or a last",
        "Instead of drawings: a mesh or surfaces, lying any way", is_basic=True,
    )  # fmt: skip

    def last_model(self) -> Model:
        assert self.last
        if self.top or self.side or self.inner or self.heel_height or self.toe_spring:
            raise InputError("A last (--last) gives the outline and the heights. Give it alone.")
        return ModelFile(shape=self.last).read().values[0]

    def shoe(self) -> Shoe:
        if self.last:
            model = self.last_model()
            return self.on_last(model, self.last.name, has_unit=not is_mesh(model))
        if not self.top:
            raise InputError("Give the outline (--top), or a last (--last).")
        if bool(self.inner) != bool(self.outer) or (self.side and self.inner):
            raise InputError("Give either --side, or both --inner and --outer.")
        layers = self.top_layer, self.side_layer or self.inner_layer, self.outer_layer
        paths = self.top, self.side or self.inner, self.outer
        return self.of_drawings(
            [
                load_drawing(own, "mm", layer)
                for own, layer in zip(paths, layers, strict=True)
                if own
            ]
        )

    def read(self) -> Inputs:
        return Inputs((self.shoe(),))


@dataclass(frozen=True, kw_only=True)
class PatternFile:
    pattern: Path | None = option(
        kinds.file("*.dxf *.svg"),
        "Bottom pattern",
        "Write a last's bottom, flattened, as DXF or SVG",
    )

    def write(self, result: Result, title: str) -> list[Path]:
        if not self.pattern:
            return []
        line, said = last.bottom_pattern(result.detail.shoe)
        with replacing(self.pattern) as draft:
            write_curve(draft, line)
        result.lines = [*result.lines, said]
        return [self.pattern]

    def require_last(self, has_last: bool) -> None:
        if self.pattern:
            require_suffix(self.pattern, (".dxf", ".svg"))
            if not has_last:
                raise InputError("A bottom pattern (--pattern) needs a last (--last).")


@dataclass(frozen=True, kw_only=True)
class CommandFiles(PatternFile, Files):
    def read(self) -> Inputs:
        self.require_last(bool(self.last))
        return super().read()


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
    lines = gauge.summary()
    if shoe.last:
        lines, figures = lines + last.summary(shoe.last), figures | last.figures(shoe.last)
    return Result(lines, figures, gauge.warnings, detail=gauge, shape=lambda: shape)


JOB = Job(
    "gauge", "find a sole's edge in space, from its drawings or its last", CommandFiles, Options,
    run, CURVE_OUTPUTS,
)  # fmt: skip
