"""Tables and plots of hydrostatics."""

from pathlib import Path
from typing import Any

import numpy as np

from ..floating.hydrostatics import Bonjean, Hydrostatics
from ..units import FOOT, INCH, M2, M3, SQUARE_M, M, is_imperial, mass_unit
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
    "Mass per inch",
    "Moment to trim",
)


def hydrostatic_figures(result: Hydrostatics) -> dict[str, float]:
    return {
        f"{name}_{unit}".rstrip("_"): getattr(result, name) / size
        for name, _, unit, size in FIGURES
    }


def hydrostatic_rows(results: list[Hydrostatics]) -> Rows:
    """A row for each quantity, and a column for each draft."""
    imperial = _imperial_rows(results) if is_imperial() else {}
    rows: Rows = []
    for name, heading, unit, size in FIGURES:
        title, size = imperial.get(name, (f"{heading} ({unit})" if unit else heading, size))
        rows.append([title, *(float(f"{getattr(own, name) / size:.8g}") for own in results)])
    return rows


def _imperial_rows(results: list[Hydrostatics]) -> dict[str, tuple[str, float]]:
    """For each attribute that has a unit, its heading and the size of that unit."""
    mass, units = mass_unit(max(own.displacement for own in results)), {"m": M, "m2": M2, "m3": M3}
    per_inch = mass.size / (INCH / 10)
    return {
        **{
            name: (units[unit].heading(heading), units[unit].size)
            for name, heading, unit, _ in FIGURES
            if unit in units
        },
        "displacement": (mass.heading("Displacement"), mass.size),
        "tonnes_per_cm": (mass.heading("Mass per inch"), per_inch),
        "moment_to_trim": (f"Moment to trim 1 in (ft {mass.name})", per_inch * FOOT / 1000),
    }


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
        [
            f"Area ({M2.name}) at x ({M.name}), up to ({M.name})",
            *(M.of(bonjean.heights).round(6) + 0.0).tolist(),
        ],
        *np.column_stack([M.of(bonjean.stations), M2.of(bonjean.areas)]).round(6).tolist(),
    ]


def hydrostatic_table(results: list[Hydrostatics], bonjean: Bonjean | None) -> Rows:
    """The quantities, and the sectional areas below them."""
    x, _ = max(results, key=lambda result: result.draft).sectional_areas.T
    curves = [result.sectional_areas.T for result in results]
    areas = [M2.of(np.interp(x, places, values, left=0, right=0)) for places, values in curves]
    return [
        *hydrostatic_rows(results),
        [],
        [f"Sectional area ({M2.name}) at x ({M.name})"],
        *np.column_stack([M.of(x), *areas]).round(6).tolist(),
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
        axes = figure.add_subplot(
            cells[0, :], xlabel=M.heading("x"), ylabel=SQUARE_M.heading("Sectional area")
        )
        for result in results:
            axes.plot(*(result.sectional_areas / [M.size, M2.size]).T, label=f"{M(result.draft):g}")
        axes.legend(title="Draft", ncols=1 + len(results) // 8, fontsize="small")
        curves = [row for row in rows if str(row[0]).startswith(PLOTTED) and len(results) > 1]
        for index, row in enumerate(curves):
            figure.add_subplot(
                cells[1 + index // 4, index % 4], xlabel=row[0], ylabel=M.heading("Draft")
            ).plot(row[1:], rows[0][1:], ".-")
        for axes in figure.axes:
            axes.grid(alpha=0.3)
        if bonjean:
            _draw_bonjean(figure.add_subplot(cells[-1, :]), bonjean)
        figure.suptitle(title, parse_math=False)
        save_figure(figure, draft)


def _draw_bonjean(axes: Any, bonjean: Bonjean) -> None:
    """Each curve stands on its station, and the largest area reaches over two of them."""
    xs, heights = M.of(bonjean.stations), M.of(bonjean.heights)
    scale = 2 * (xs[1] - xs[0]) / bonjean.areas.max()
    for x, areas in zip(xs, bonjean.areas, strict=True):
        axes.axvline(x, color="grey", linewidth=0.5)
        axes.plot(x + scale * areas, heights, "C0")
    axes.set(xlabel=M.heading("x"), ylabel=M.heading("Height"))
    axes.set_title(
        f"Bonjean curves: 1 {M.name} along x is {SQUARE_M(1 / scale):.4g} of section", size="medium"
    )
