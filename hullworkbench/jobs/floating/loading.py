"""What she carries: a mass and its centre, or a table of weights."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...floating.equilibrium import SEA_WATER, Loading
from ...readers.weights import read_weights
from ...units import DENSITY, MOMENT, SHIP_MASS, parse_mass
from .. import kinds
from ..job import Inputs, ShapeFile
from ..options import option

#: A loading, and notes on how its table was read.
Weights = tuple[Loading, list[str]]
TONNES = replace(kinds.NUMBER, parse=parse_mass, metavar="TONNES", unit=SHIP_MASS)


@dataclass(frozen=True, kw_only=True)
class Files(ShapeFile):
    weights: Path | None = option(
        kinds.file(""), "Table of weights",
        "Instead of a mass: a table with columns of mass, x, y, z and FSM",
    )  # fmt: skip

    def read(self) -> Inputs:
        weights = read_weights(self.weights) if self.weights else None
        (model,), notes = super().read()
        return Inputs((model, weights), notes)


@dataclass(frozen=True, kw_only=True)
class Load:
    mass: float | None = option(
        TONNES, "Mass (t)", "Of the ship and all in her, in tonnes", is_basic=True
    )
    cg: tuple[float, float, float] | None = option(
        kinds.several(kinds.POSITION, "X,Y,Z"), "Centre of gravity",
        "From the shape's origin, once it stands with z up",
        properties=("GravityX", "GravityY", "GravityZ"), is_basic=True,
    )  # fmt: skip
    free_surface: float = option(
        kinds.number_in(MOMENT), "Free-surface moment (t m)", "Of slack tanks, in tonne metres", 0.0
    )
    density: float = option(
        kinds.number_in(DENSITY), "Density (t/m³)", "Of the water, in t/m³", SEA_WATER
    )


def loading_of(options: Load, weights: Weights | None) -> Weights:
    moment = 1000 * options.free_surface
    if weights and (options.mass is not None or options.cg is not None):
        raise InputError(
            "Give a table of weights, or a mass (--mass) and its centre, but not both."
        )
    if weights:
        return replace(weights[0], free_surface=weights[0].free_surface + moment), weights[1]
    if options.mass is None or options.cg is None:
        raise InputError(
            "Give the mass (--mass) and its centre (--cg), or a table of weights (--weights)."
        )
    return Loading(options.mass, np.array(options.cg, float), moment), []


def with_weights(options: Load, weights: Weights | None) -> Load:
    """The same loading with no table, for a document that must open without its file."""
    loading = loading_of(options, weights)[0]
    x, y, z = loading.centre.tolist()
    return replace(
        options, mass=loading.mass, cg=(x, y, z), free_surface=loading.free_surface / 1000
    )
