"""Surfacing a network of curves."""

from dataclasses import dataclass
from pathlib import Path

from ...kernel.files import SHAPE_OUTPUTS, load_curves
from ...network.fit import fit_network
from ...nurbs.curve import Curve
from ...units import MILLIMETRES
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from ..shapes import network_shape


@dataclass(frozen=True, kw_only=True)
class Files:
    curves: Path = option(
        kinds.CURVES, "Or curves from a file", "A STEP, IGES, DXF or FreeCAD file", flag="CURVES"
    )
    knuckles: Path | None = option(
        kinds.CURVES, "Knuckles from a file", "The curves that stay sharp"
    )
    units: str | None = option(
        kinds.choice(list(MILLIMETRES), "As found"), "Unit",
        "Of a DXF. By default it is as stated, or mm",
    )  # fmt: skip

    def read(self) -> Inputs:
        curves, notes = load_curves(self.curves, units=self.units)
        knuckles = load_curves(self.knuckles, units=self.units)[0] if self.knuckles else []
        return Inputs((curves, knuckles), notes)


@dataclass(frozen=True, kw_only=True)
class Options:
    tolerance: float | None = option(
        kinds.MILLIMETRES, "Tolerance",
        "How close the faces keep to the curves. By default, size / 20,000",
    )  # fmt: skip
    mirror: bool = option(
        kinds.FLAG, "Mirror half a hull into a solid",
        "Close half a hull into a solid, square to the centreplane where it is round", False,
    )  # fmt: skip


def run(curves: list[Curve], knuckles: list[Curve], options: Options) -> Result:
    network = fit_network(curves, knuckles=knuckles, **vars(options))
    shape = network_shape(network)
    figures = {
        "patches": len(network.patches),
        "cells": network.cells,
        "max_angle_deg": network.max_angle,
        "max_deviation_mm": network.deviation.max,
    }
    return Result(network.summary(), figures, network.warnings, detail=network, shape=lambda: shape)


JOB = Job(
    "network", "surface a network of curves with smooth patches", Files, Options, run, SHAPE_OUTPUTS
)
