"""Tables and plots of hydrostatics."""

from pathlib import Path
from typing import Any

import numpy as np

from ..floating.hydrostatics import Bonjean, Hydrostatics
from .figures import PICTURES, new_figure, save_figure
from .output import replacing, require_suffix
from .tables import Rows, write_csv

OUTPUTS = (".csv", *PICTURES)
#: The attribute, its heading, its unit, and the millimetres in that.
FIGURES = (
    ("draft", "Draft", "m", 1e3),
    ("volume", "Volume", "m3", 1e9),
    ("volume_error", "Volume is within", "m3", 1e9),
    ("displacement", "Displacement", "t", 1),
    ("lcb", "LCB", "m", 1e3),
    ("kb", "KB", "m", 1e3),
    ("wetted_area", "Wetted area", "m2", 1e6),
    ("waterplane_area", "Waterplane area", "m2", 1e6),
    ("lcf", "LCF", "m", 1e3),
    ("km_transverse", "KM transverse", "m", 1e3),
    ("km_longitudinal", "KM longitudinal", "m", 1e3),
    ("waterline_length", "Waterline length", "m", 1e3),
    ("waterline_beam", "Waterline beam", "m", 1e3),
    ("block_coefficient", "Block coefficient", "", 1),
    ("prismatic_coefficient", "Prismatic coefficient", "", 1),
    ("midship_coefficient", "Midship coefficient", "", 1),
    ("waterplane_coefficient", "Waterplane coefficient", "", 1),
    ("tonnes_per_cm", "Tonnes per cm", "", 1),
    ("moment_to_trim", "Moment to trim 1 cm", "tm", 1),
    ("tcb", "TCB", "m", 1e3),
    ("heel", "Heel", "deg", 1),
    ("trim", "Trim", "m", 1e3),
)
PLOTTED = (
    "Displacement",
    "Wetted area",
    "Waterplane area",
    "LCB",
    "LCF",
    "KB",
    "KM transverse",
    "KM longitudinal",
    "Block coefficient",
    "Prismatic coefficient",
    "Tonnes per cm",
    "Moment to trim",
)


def hydrostatic_figures(result: Hydrostatics) -> dict[str, float]:
    return {
        f"{name}_{unit}".rstrip("_"): getattr(result, name) / size
        for name, _, unit, size in FIGURES
    }


def hydrostatic_rows(results: list[Hydrostatics]) -> Rows:
    """A row for each quantity, and a column for each draft."""
    return [
        [
            f"{heading} ({unit})" if unit else heading,
            *(float(f"{getattr(result, name) / size:.8g}") for result in results),
        ]
        for name, heading, unit, size in FIGURES
    ]


def bonjean_figures(bonjean: Bonjean) -> dict[str, Any]:
    return {
        "bonjean": {
            "x_m": (bonjean.stations / 1000).tolist(),
            "height_m": (bonjean.heights / 1000).tolist(),
            "area_m2": (bonjean.areas / 1e6).tolist(),
        }
    }


def bonjean_rows(bonjean: Bonjean | None) -> Rows:
    if bonjean is None:
        return []
    return [
        [],
        ["Area (m2) at x (m), up to (m)", *((bonjean.heights / 1000).round(6) + 0.0).tolist()],
        *np.column_stack([bonjean.stations / 1000, bonjean.areas / 1e6]).round(6).tolist(),
    ]


def hydrostatic_table(results: list[Hydrostatics], bonjean: Bonjean | None) -> Rows:
    """The quantities, and the sectional areas below them."""
    x, _ = max(results, key=lambda result: result.draft).sectional_areas.T
    curves = [result.sectional_areas.T for result in results]
    areas = [np.interp(x, places, values, left=0, right=0) / 1e6 for places, values in curves]
    return [
        *hydrostatic_rows(results),
        [],
        ["Sectional area (m2) at x (m)"],
        *np.column_stack([x / 1000, *areas]).round(6).tolist(),
        *bonjean_rows(bonjean),
    ]


def save_hydrostatics(
    results: list[Hydrostatics], bonjean: Bonjean | None, path: Path, title: str
) -> None:
    rows = hydrostatic_rows(results)
    with replacing(path) as draft:
        if require_suffix(path, OUTPUTS) == ".csv":
            write_csv(draft, hydrostatic_table(results, bonjean))
            return
        count = 1 + 3 * (len(results) > 1) + bool(bonjean)
        figure = new_figure(14, 2 + 2.7 * count)
        cells = figure.add_gridspec(count, 4)
        axes = figure.add_subplot(cells[0, :], xlabel="x (m)", ylabel="Sectional area (m²)")
        for result in results:
            axes.plot(*(result.sectional_areas / [1e3, 1e6]).T, label=f"{result.draft / 1000:g} m")
        axes.legend(title="Draft", ncols=1 + len(results) // 8, fontsize="small")
        curves = [row for row in rows if str(row[0]).startswith(PLOTTED) and len(results) > 1]
        for index, row in enumerate(curves):
            figure.add_subplot(
                cells[1 + index // 4, index % 4], xlabel=row[0], ylabel="Draft (m)"
            ).plot(row[1:], rows[0][1:], ".-")
        for axes in figure.axes:
            axes.grid(alpha=0.3)
        if bonjean:
            _draw_bonjean(figure.add_subplot(cells[-1, :]), bonjean)
        figure.suptitle(title, parse_math=False)
        save_figure(figure, draft)


def _draw_bonjean(axes: Any, bonjean: Bonjean) -> None:
    """Each curve stands on its station, and the largest area reaches over two of them."""
    xs, heights = bonjean.stations / 1000, bonjean.heights / 1000
    scale = 2 * (xs[1] - xs[0]) / bonjean.areas.max()
    for x, areas in zip(xs, bonjean.areas, strict=True):
        axes.axvline(x, color="grey", linewidth=0.5)
        axes.plot(x + scale * areas, heights, "C0")
    axes.set(xlabel="x (m)", ylabel="Height (m)")
    axes.set_title(
        f"Bonjean curves: 1 m along x is {1e-6 / scale:.4g} m² of section", size="medium"
    )
