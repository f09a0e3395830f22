"""Offsets as they were read, before any fit: as a drawing and as a clean list."""

from pathlib import Path
from typing import Any

import numpy as np

from ..hull.offsets import Offsets
from ..hull.stations.sorting import station_rows
from ..nurbs.arrays import Floats
from ..units import M
from .figures import PICTURES, new_figure, save_figure
from .output import replacing
from .tables import Rows, write_csv

OUTPUTS = (".csv", *PICTURES)


def raw_sections(offsets: Offsets) -> list[Floats]:
    """The points of each station in the order in which they were read."""
    return [offsets.points[rows] for rows in station_rows(offsets.points)]


def save_offsets(offsets: Offsets, path: Path) -> None:
    with replacing(path) as draft:
        if path.suffix.lower() == ".csv":
            write_csv(draft, _clean_rows(offsets))
        else:
            figure = new_figure(11, 8)
            draw_offsets(figure, offsets)
            figure.suptitle(offsets.source, parse_math=False)
            save_figure(figure, draft)


def _clean_rows(offsets: Offsets) -> Rows:
    """A list that reads back as the same offsets."""
    knuckles = set(map(tuple, offsets.knuckles))
    profile = np.insert(offsets.profile, 1, 0, axis=1)
    rows: Rows = [[*map(M.heading, "xyz"), "Line", "Mark"]]
    groups = (
        (offsets.points, offsets.line_names, ""),
        (offsets.ends, offsets.end_names, "end"),
        (profile, (), "profile"),
    )
    for points, names, mark in groups:
        for point, name in zip(points, names or [""] * len(points), strict=True):
            rows.append([*M.of(point).tolist(), name, mark or "K" * (tuple(point) in knuckles)])
    return rows


def draw_offsets(figure: Any, offsets: Offsets) -> None:
    """A body plan over a profile, with straight lines from point to point."""
    body, side = figure.subplots(2, 1, height_ratios=(2, 1))
    sections = [M.of(section) for section in raw_sections(offsets)]
    middle = (sections[0][0, 0] + sections[-1][0, 0]) / 2
    style = {"marker": ".", "markersize": 3, "linewidth": 0.7}
    for x, y, z in (section.T for section in sections):
        sign, colour = (-1, "tab:blue") if x[0] < middle else (1, "tab:red")
        body.plot(sign * np.abs(y), z, color=colour, **style)
        side.plot(x[y != 0], z[y != 0], color=colour, **style)
        side.plot(x[y == 0], z[y == 0], ".", color="grey", markersize=3)
    ends = M.of(np.vstack([offsets.profile, offsets.ends[:, ::2]]))
    side.plot(*ends.T, "+", color="black", markersize=5)
    body.axvline(0, color="grey", linewidth=0.5)
    body.set(xlabel=f"y ({M.name}), with the lesser x at the left", ylabel=M.heading("z"))
    side.set(xlabel=M.heading("x"), ylabel=M.heading("z"))
    for axes in (body, side):
        axes.set_aspect("equal", adjustable="datalim")
