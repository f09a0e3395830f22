"""Surfacing a network of curves."""

from dataclasses import dataclass
from pathlib import Path

from ...kernel.files import KINDS, SHAPE_OUTPUTS, Shape, load_curves, load_shape
from ...nurbs.curve import Curve
from ...units import MILLIMETRES
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from ..shapes import fit_network, network_shape, tips_of


@dataclass(frozen=True, kw_only=True)
class Files:
    curves: Path = option(
        kinds.CURVES, "Or curves from a file", "A STEP, IGES, DXF or FreeCAD file", flag="CURVES"
    )
    knuckles: Path | None = option(
        kinds.CURVES, "Knuckles from a file", "The curves that stay sharp"
    )
    tangent_to: Path | None = option(
        kinds.file("*.step *.stp *.iges *.igs *.brep"), "Tangent to faces from a file",
        "The faces that the shell is tangent to, wherever its border lies on them",
    )  # fmt: skip
    units: str | None = option(
        kinds.choice(list(MILLIMETRES), "As found"), "Unit",
        "Of a DXF. By default it is as stated, or mm",
    )  # fmt: skip

    def read(self) -> Inputs:
        curves, notes = load_curves(self.curves, units=self.units)
        knuckles = load_curves(self.knuckles, units=self.units)[0] if self.knuckles else []
        faces = load_shape(self.tangent_to) if self.tangent_to else None
        if self.curves.suffix.lower() in KINDS:
            curves += tips_of(load_shape(self.curves))
        return Inputs((curves, knuckles, faces), notes)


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
    cap: bool = option(
        kinds.FLAG,
        "Cap the open ends",
        "Close the open ends and a blunt edge, to give a solid",
        False,
    )
    method: str | None = option(
        kinds.choice({"loft": "Loft", "patches": "Patches"}, "As suits the curves"), "Method",
        "By default, closed or wide sections are lofted, and other networks patched",
    )  # fmt: skip
    triangles: str = option(
        kinds.choice({"quartic": "Quartic", "collapsed": "Collapsed"}), "Three-sided patches",
        "Gregory's quartic triangle, or a four-sided patch with one side drawn together", "quartic",
    )  # fmt: skip


def run(
    curves: list[Curve], knuckles: list[Curve], tangent_to: Shape | None, options: Options
) -> Result:
    network = fit_network(curves, knuckles=knuckles, tangent_to=tangent_to, **vars(options))
    shape = network_shape(network)
    figures = {
        "patches": len(network.patches),
        "cells": network.cells,
        "max_angle_deg": network.max_angle,
        "max_deviation_mm": network.deviation.max,
        "method": network.method,
        "joint_angle_deg": network.joint_angle,
    }
    return Result(network.summary(), figures, network.warnings, detail=network, shape=lambda: shape)


JOB = Job(
    "network", "surface a network of curves with smooth patches", Files, Options, run, SHAPE_OUTPUTS
)
