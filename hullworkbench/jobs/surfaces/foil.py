"""A rudder or a fin keel from its section and its planform."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...kernel.files import SHAPE_OUTPUTS, Shape
from ...network.fit import fit_network
from ...network.foil import Planform, foil_curves, naca_section, sharpened
from ...nurbs.arrays import Floats
from ...readers.foil_sections import read_foil_section, thickness_of
from ...units import M2, MM
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from ..shapes import curves_shape, network_shape

USUAL_SECTION = "0012"
NUMBER = replace(kinds.TEXT, metavar="NUMBER")


@dataclass(frozen=True, kw_only=True)
class Files:
    section: Path | None = option(
        kinds.file("*.dat *.txt *.csv"), "Section file",
        "Rows of x and y, as in Selig's or Lednicer's layout, or of half breadths", is_basic=True,
    )  # fmt: skip

    def read(self) -> Inputs:
        if not self.section:
            return Inputs((None,))
        points, note = read_foil_section(self.section)
        return Inputs((points,), [note])


@dataclass(frozen=True, kw_only=True)
class Options:
    naca: str | None = option(
        NUMBER, "NACA number", "Of four or five digits. By default, 0012", is_basic=True
    )
    root: float = option(kinds.METRES, "Root chord", "At the top", is_required=True, is_basic=True)
    tip: float | None = option(
        kinds.METRES, "Tip chord", "At the bottom. By default, as at the root", is_basic=True
    )
    span: float = option(
        kinds.METRES, "Span", "From the root down to the tip", is_required=True, is_basic=True
    )
    sweep: float = option(
        kinds.ANGLE, "Sweep", "How far the leading edge leans aft", 0.0, is_basic=True
    )
    at: tuple[float, float, float] = option(
        kinds.several(kinds.POSITION, "X,Y,Z"), "Leading edge of the root",
        "To fuse the foil to a hull, put its root just inside", (0.0, 0.0, 0.0),
        properties=("RootX", "RootY", "RootZ"), is_basic=True,
    )  # fmt: skip
    tip_naca: str | None = option(
        NUMBER, "NACA number at the tip", "By default, the tip has the root's section"
    )
    sharp: bool = option(
        kinds.FLAG,
        "Sharp trailing edge",
        "Close the trailing edge, which most sections leave blunt",
        False,
    )
    turned: bool = option(
        kinds.FLAG, "Leading edge towards -x", "For a hull whose bow is at -x", False
    )
    curves_only: bool = option(
        kinds.FLAG,
        "Only the curves",
        "Give the sections and guides, to change and then surface",
        False,
    )
    tolerance: float | None = option(
        kinds.MILLIMETRES, "Tolerance",
        "How close the faces keep to the curves. By default, size / 20,000",
    )  # fmt: skip


def require_one_section(section: Floats | None, naca: str | None) -> None:
    if section is not None and naca:
        raise InputError("Give --naca or a section file, not both.")


def run(section: Floats | None, options: Options) -> Result:
    require_one_section(section, options.naca)
    if section is None:
        number = options.naca or USUAL_SECTION
        root, name = (
            naca_section(number, options.sharp),
            f"NACA {number.upper().removeprefix('NACA').strip()}",
        )
    else:
        root, name = sharpened(section) if options.sharp else section, "the given section"
    tip = naca_section(options.tip_naca, options.sharp) if options.tip_naca else root
    planform = Planform(
        root=options.root or 0.0,
        tip=(options.root or 0.0) if options.tip is None else options.tip,
        span=options.span or 0.0,
        sweep=options.sweep,
        nose=np.array(options.at, float),
        heading=-1 if options.turned else 1,
    )
    curves = foil_curves(root, tip, planform)
    network = fit_network(curves, tolerance=options.tolerance, cap=True, method="loft")
    shape = curves_shape(curves) if options.curves_only else network_shape(network)
    area = (planform.root + planform.tip) / 2 * planform.span
    figures = {
        "area_m2": area / 1e6,
        "aspect_ratio": planform.span**2 / area,
        "max_deviation_mm": network.deviation.max,
        "max_angle_deg": network.max_angle,
    }
    lines = [
        f"A foil of {name}, with chords of {MM(planform.root).figures('g')} and "
        f"{MM(planform.tip):g} on a span of {MM(planform.span):g}. "
        f"Its root is {MM(thickness_of(root) * planform.root):.4g} thick.",
        f"Its area is {M2(area):.4g}, and its aspect ratio {figures['aspect_ratio']:.3g}.",
        network.summary()[1],
    ]
    return Result(lines, figures, network.warnings, detail=network, shape=lambda: shape)


def make_foil(*, section: str | Path | None = None, **options: Any) -> Shape:
    """The solid of a foil. The options are those of the command, with lengths in millimetres."""
    (points,), _ = Files(section=Path(section) if section else None).read()
    result = run(points, Options(**options))
    assert result.shape
    return result.shape()


JOB = Job("foil", "make a rudder or a fin keel from a section", Files, Options, run, SHAPE_OUTPUTS)
