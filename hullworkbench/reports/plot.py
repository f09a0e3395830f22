"""Layers of lines and words as SVG, PDF, PNG or DXF."""

from pathlib import Path

import numpy as np

from .dxf import write_dxf
from .figures import new_figure, save_figure
from .layers import Layer

#: The width of an A2 sheet.
SHEET_INCHES = 23.4


def write_drawing(path: Path, layers: dict[str, Layer]) -> None:
    if path.suffix.lower() == ".dxf":
        write_dxf(path, layers)
        return
    points = np.concatenate(
        [line for layer in layers.values() for line in layer.lines]
        + [label.at[None] for layer in layers.values() for label in layer.labels]
    )
    margin = 0.03 * np.ptp(points, axis=0).max()
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    scale = SHEET_INCHES / (high - low).max()
    width, height = scale * (high - low)
    figure = new_figure(width, height, layout=None)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    for layer in layers.values():
        for line in layer.lines:
            axes.plot(*line.T, color=layer.colour, linewidth=layer.width)
        for label in layer.labels:
            size = 72 * scale * label.height * 1.2
            axes.text(*label.at, label.text, size=size, ha="center", va="center", parse_math=False)
    save_figure(figure, path)
