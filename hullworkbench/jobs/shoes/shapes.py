"""Shoes from files, and as shapes."""

from pathlib import Path

from ...kernel import kernel
from ...kernel.files import Shape, load_drawing
from ...shoe.gauge import Gauge
from ...shoe.shoe import Shoe
from ...shoe.sole import Sole
from ...shoe.views.reading import read_shoe


def load_shoe(
    top: str | Path,
    side: str | Path | None = None,
    outer: str | Path | None = None,
    *,
    inner_side: int = 1,
    length: float | None = None,
    smoothing: float | None = None,
    layers: tuple[str | None, str | None, str | None] = (None, None, None),
) -> Shoe:
    """A top outline with one side profile, with an inner and an outer one, or flat."""
    drawings = [
        load_drawing(Path(path), "mm", layer)
        for path, layer in zip((top, side, outer), layers, strict=True)
        if path
    ]
    return read_shoe(*drawings, inner_side=inner_side, length=length, smoothing=smoothing)


def gauge_shape(gauge: Gauge, with_base: bool = False) -> Shape:
    """One closed edge; with the base, a compound of that and its faces."""
    shape = kernel().make_edge(gauge.curve)
    if with_base:
        shape = kernel().make_compound([shape, *map(kernel().make_face, gauge.base_surfaces())])
    return shape if gauge.shoe.frame is None else kernel().moved(shape, gauge.shoe.frame)


def sole_shape(sole: Sole) -> Shape:
    return kernel().make_solid(sole.skin)
