"""Marking out by hand: full-size patterns on tiled pages, and tables of offsets."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ..nurbs.arrays import Floats
from ..nurbs.polyline import turning_angles
from ..plates.plate import geometry
from ..units import INCH, MM, is_imperial
from .figures import new_figure
from .plate_drawings import Drawing
from .tables import Rows

#: In millimetres, lying on their sides.
PAPERS = {
    "a4": (297.0, 210.0), "a3": (420.0, 297.0), "a0": (1189.0, 841.0),
    "letter": (279.4, 215.9), "tabloid": (431.8, 279.4),
}  # fmt: skip


def _border() -> float:
    """What a printer cannot reach, and where the pages overlap. It leaves a round size."""
    return 5 / 8 * INCH if is_imperial() else 15.0


def tiles_of(shape: Any, paper: str) -> tuple[Floats, Floats]:
    """The column and row of each page that a shape touches, and the corner of its frame."""
    shapely, step = geometry(), np.array(PAPERS[paper]) - 2 * _border()
    low, high = np.reshape(shape.bounds, (2, 2))
    places = np.argwhere(np.ones(np.ceil((high - low + 10) / step).astype(int)))
    corners = low - 5 + places * step
    is_used = shapely.intersects(shapely.box(*corners.T, *(corners + step).T), shape)
    return places[is_used], corners[is_used]


def write_pattern(path: Path, title: str, shape: Any, layers: Drawing, paper: str) -> None:
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.collections import LineCollection
    from matplotlib.transforms import Affine2D

    size = np.array(PAPERS[paper])
    step, figure = size - 2 * _border(), new_figure(size[0] / INCH, size[1] / INCH, layout=None)
    page, shift = Affine2D().scale(1 / INCH) + figure.dpi_scale_trans, Affine2D()
    for name, layer in layers.items():
        width = 0.7 if name == "OUTLINE" else 0.3
        figure.add_artist(
            LineCollection(
                layer.lines, colors=layer.colour, linewidths=width, transform=shift + page
            )
        )
    corners = _border() + step * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    crosses = [corner + np.outer([-8, 8], way) for corner in corners for way in np.eye(2)]
    figure.add_artist(LineCollection(crosses, colors="black", linewidths=0.4, transform=page))
    labels = [label for layer in layers.values() for label in layer.labels]
    plain = {"parse_math": False, "ha": "center", "va": "center"}
    texts = [
        figure.text(*label.at, label.text, size=8, transform=shift + page, **plain)
        for label in labels
    ]
    caption = figure.text(size[0] / 2, _border() - 5, "", size=7, transform=page, **plain)
    with PdfPages(path) as pages, warnings.catch_warnings(action="ignore"):
        for (column, row), corner in zip(*tiles_of(shape, paper), strict=True):
            shift.clear().translate(*_border() - corner)
            for text, label in zip(texts, labels, strict=True):
                text.set_visible(bool((np.abs(label.at - corner - step / 2) < size / 2).all()))
            caption.set_text(
                f"{title}: column {column + 1}, row {row + 1} from the bottom. Print at 100 %: "
                f"the crosses are {MM(step[0], step[1]):g} apart."
            )
            pages.savefig(figure)


def sixteenths(millimetres: float) -> str:
    """Such as `3' 4 7/16"`, which no spreadsheet takes for a date."""
    inches, part = divmod(round(abs(millimetres) / INCH * 16), 16)
    sign = "-" * bool(millimetres < 0 and inches + part)
    return f"{sign}{inches // 12}' {inches % 12} {part}/16\""


def offset_rows(shape: Any, in_inches: bool) -> Rows:
    """From the left end and from a baseline that touches the lowest point; then the corners."""
    shapely, rows = geometry(), list[list[float | str]]()
    low, high = np.reshape(shape.bounds, (2, 2))
    steps = np.array([3, 6, 12]) * INCH if in_inches else np.array([50.0, 100, 250])
    step = steps[max(np.searchsorted(steps, (high[0] - low[0]) / 12) - 1, 0)]

    def shown(values: Floats) -> list[float | str]:
        return [sixteenths(value) if in_inches else round(value, 1) + 0.0 for value in values]

    for along in np.arange(step, high[0] - low[0] - 0.01, step):
        line = shapely.LineString([(low[0] + along, low[1] - 1), (low[0] + along, high[1] + 1)])
        for part in shapely.get_parts(line & shape):
            rows.append(["Station", *shown(np.array([along, *part.bounds[1::2] - low[1]]))])
    for ring in shapely.get_rings(shapely.get_parts(shape.simplify(0.5))):
        loop = np.array(ring.coords) - low
        turns = turning_angles(np.vstack([loop[-2], loop]))[1:-1]
        rows += [["Corner", *shown(point)] for point in loop[:-1][np.abs(turns) > 0.2]]
    unit = "ft in" if in_inches else "mm"
    return [["Point", f"Along ({unit})", f"Lower edge ({unit})", f"Upper edge ({unit})"], *rows]
