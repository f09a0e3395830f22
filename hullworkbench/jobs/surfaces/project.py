"""Projecting curves and points onto faces."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...hull.sectioning.placing import turned_up
from ...kernel import kernel
from ...kernel.files import Shape, load_drawing
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.onto import Projector
from ...nurbs.patch import extent
from ...progress import report
from ...units import MM, require_positive
from .. import kinds
from ..job import CURVE_OUTPUTS, FacesFile, Inputs, Job, Result
from ..options import option

#: Unless one is given, the tolerance is this share of the shape's size.
USUAL_TOLERANCE = 2e-5
_VECTOR = replace(
    kinds.several(kinds.NUMBER, "X,Y,Z"), holders=("Vector",), store=lambda way: (way,), load=tuple
)


@dataclass(frozen=True, kw_only=True)
class _Curves:
    curves: Path = option(
        kinds.CURVES, "Curves", "A drawing, or a CSV of x, y, z in mm", flag="CURVES"
    )


@dataclass(frozen=True, kw_only=True)
class Files(FacesFile, _Curves):
    def read(self) -> Inputs:
        drawing = load_drawing(self.curves, "mm")
        points = np.empty((0, 3)) if drawing.points is None else drawing.points
        (shape,), notes = super().read()
        values = shape, self.upright(drawing.curves), turned_up(points, self.up)
        return Inputs(values, [*notes, *drawing.notes])


@dataclass(frozen=True, kw_only=True)
class Tolerance:
    tolerance: float | None = option(kinds.MILLIMETRES, "Tolerance", "By default, size / 50,000")


@dataclass(frozen=True, kw_only=True)
class Options(Tolerance):
    direction: tuple[float, float, float] | None = option(
        _VECTOR, "Direction", "Along this, either way. By default, to the nearest point"
    )


def run(shape: Shape, curves: list[Curve], points: Floats, options: Options) -> Result:
    """The images make a compound of edges and vertices."""
    patches = kernel().read_patches(shape)
    tolerance = (
        USUAL_TOLERANCE * extent(patches) if options.tolerance is None else options.tolerance
    )
    require_positive("The tolerance", tolerance)
    onto = Projector(patches, None if options.direction is None else np.array(options.direction))
    images = []
    for done, curve in enumerate(curves):
        report("Projecting", done / len(curves))
        images.append(onto.curves(curve, tolerance))
    feet = onto(points) if len(points) else points
    landed = feet[np.isfinite(feet[:, 0])]
    edges = [kernel().make_edge(piece) for pieces in images for piece in pieces]
    if not edges and not len(landed):
        raise InputError(
            "Nothing lands on the faces. Check the direction, or project to the nearest point."
        )
    missed = sum(not pieces for pieces in images), len(feet) - len(landed)
    counts = f"Edges: {len(edges)}, within {MM(tolerance).up:.2g} of their true images."
    return Result(
        [counts] * bool(edges) + [f"Points: {len(landed)}."] * bool(len(landed)),
        warnings=["{} curves and {} points miss the faces, and are left out.".format(*missed)]
        * any(missed),
        shape=lambda: kernel().make_compound([*edges, *map(kernel().make_vertex, landed)]),
    )


JOB = Job(
    "project", "project curves or points onto a shape's faces", Files, Options, run, CURVE_OUTPUTS
)
