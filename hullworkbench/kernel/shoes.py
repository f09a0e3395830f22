"""Shoes from files, and as shapes."""

from collections.abc import Callable
from pathlib import Path

from ..errors import InputError
from ..formats.output import file_name, filling
from ..formats.tables import Rows, write_csv
from ..progress import report
from ..shoe.drawings import Shoe, read_shoe
from ..shoe.gauge import Gauge
from ..shoe.grading import Size, graded, measures
from ..shoe.sole import Sole
from . import kernel
from .files import Shape, load_drawing, save_shape


def load_shoe(
    top: str | Path,
    side: str | Path,
    outer: str | Path | None = None,
    *,
    inner_side: int = 1,
    length: float | None = None,
    smoothing: float | None = None,
    layers: tuple[str | None, str | None, str | None] = (None, None, None),
) -> Shoe:
    """A top outline with one side profile, or with an inner and an outer one."""
    drawings = [
        load_drawing(Path(path), "mm", layer)
        for path, layer in zip((top, side, outer), layers, strict=True)
        if path
    ]
    return read_shoe(*drawings, inner_side=inner_side, length=length, smoothing=smoothing)


def gauge_shape(gauge: Gauge, with_base: bool = False) -> Shape:
    """One closed edge; with the base, a compound of that and its faces."""
    edge = kernel().make_edge(gauge.curve)
    return (
        kernel().make_compound([edge, *map(kernel().make_face, gauge.base_surfaces())])
        if with_base
        else edge
    )


def sole_shape(sole: Sole) -> Shape:
    return kernel().make_solid(sole.skin)


def size_shapes(
    shoe: Shoe, sizes: list[Size], build: Callable[[Shoe], Shape]
) -> tuple[dict[str, Shape], Rows]:
    shapes: dict[str, Shape] = {}
    rows: Rows = [["Size", "Length (mm)", "Width (mm)", "Heel height (mm)", "Toe spring (mm)"]]
    for done, size in enumerate(sizes):
        report("Grading", done / len(sizes))
        own = graded(shoe, size)
        shapes[size.name] = build(own)
        rows.append([size.name, *measures(own).round(3)])
    return shapes, rows


def save_sizes(
    shapes: dict[str, Shape], rows: Rows, folder: Path, suffix: str = ".step"
) -> list[Path]:
    names = [file_name(f"size-{name}") + suffix for name in shapes]
    if len({name.lower() for name in names}) < len(names):
        raise InputError(
            "Two sizes would get the same file name. Name them with letters and digits."
        )
    with filling(folder) as draft:
        for name, shape in zip(names, shapes.values(), strict=True):
            save_shape(shape, draft / name)
        write_csv(draft / "sizes.csv", rows)
    return [folder / name for name in (*names, "sizes.csv")]
