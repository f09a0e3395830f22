"""Designing and varying as scripts call them."""

import warnings

from ...hull.fit import Hull
from ...kernel.files import Shape
from ..job import Result
from ..shapes import hull_shape
from . import design, vary


def design_hull(
    *,
    length: float,
    beam: float,
    depth: float,
    draft: float,
    block: float,
    lcb: float | None = None,
    kind: str | None = None,
    bulb: bool = False,
) -> Shape:
    """The solid of a `cargo`, `round-bilge` or `hard-chine` hull, with these sizes over all."""
    options = design.Options(
        length=length, beam=beam, depth=depth, draft=draft, block=block, lcb=lcb, kind=kind,
        bulb=bulb,
    )  # fmt: skip
    return _solid(design.run({}, options))


def vary_hull(
    parent: Hull | Shape,
    *,
    length: float | None = None,
    beam: float | None = None,
    depth: float | None = None,
    draft: float | None = None,
    block: float | None = None,
    lcb: float | None = None,
    baseline: float = 0.0,
    perpendiculars: tuple[float, float] | None = None,
) -> Shape:
    """The solid with these sizes over all, and this fullness at the draft. The rest stays."""
    options = vary.Options(
        length=length, beam=beam, depth=depth, draft=draft, block=block, lcb=lcb,
        baseline=baseline, perpendiculars=perpendiculars,
    )  # fmt: skip
    result = vary.run(hull_shape(parent) if isinstance(parent, Hull) else parent, options)
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=2)
    return _solid(result)


def _solid(result: Result) -> Shape:
    assert result.shape
    return result.shape()
