"""Tables and plots of hydrostatics, of the comparison of methods, and of deviation."""

from pathlib import Path

import numpy as np

from ..floating.hydrostatics import Hydrostatics
from ..hull.methods.comparison import Trial
from ..nurbs.colouring import Colouring
from ..nurbs.deviation import Deviation
from .figures import PICTURES, draw_legend, new_figure, save_figure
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
)
PLOTTED = (
    "Displacement",
    "Wetted area",
    "Waterplane area",
    "LCB",
    "LCF",
    "KB",
    "KM transverse",
    "Block coefficient",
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


def hydrostatic_table(results: list[Hydrostatics]) -> Rows:
    """The quantities, and the sectional areas below them."""
    x, _ = max(results, key=lambda result: result.draft).sectional_areas.T
    curves = [result.sectional_areas.T for result in results]
    areas = [np.interp(x, places, values, left=0, right=0) / 1e6 for places, values in curves]
    return [
        *hydrostatic_rows(results),
        [],
        ["Sectional area (m2) at x (m)"],
        *np.column_stack([x / 1000, *areas]).round(6).tolist(),
    ]


def save_hydrostatics(results: list[Hydrostatics], path: Path, title: str) -> None:
    rows = hydrostatic_rows(results)
    with replacing(path) as draft:
        if require_suffix(path, OUTPUTS) == ".csv":
            write_csv(draft, hydrostatic_table(results))
            return
        figure = new_figure(14, 10 if len(results) > 1 else 5)
        cells = figure.add_gridspec(3 if len(results) > 1 else 1, 4)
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
        figure.suptitle(title, parse_math=False)
        save_figure(figure, draft)


def comparison_rows(trials: list[Trial]) -> Rows:
    rows: Rows = [
        [
            "Study",
            "Method",
            "Degree",
            "Poles",
            "End weight",
            "Bilge weight",
            "Max deviation (mm)",
            "RMS deviation (mm)",
            "Bending",
        ]
    ]
    for trial in trials:
        figures = (
            float(f"{value:.4g}")
            for value in (trial.max_deviation, trial.rms_deviation, trial.bending)
        )
        rows.append(
            [
                trial.study,
                trial.method,
                trial.degree,
                trial.poles,
                *(trial.weights or ("", "")),
                *figures,
            ]
        )
    return rows


def save_comparison(trials: list[Trial], path: Path, title: str) -> None:
    with replacing(path) as draft:
        if require_suffix(path, OUTPUTS) == ".csv":
            write_csv(draft, comparison_rows(trials))
            return
        figure = new_figure(14, 9)
        grid = figure.subplots(3, 3, sharex="col")
        measures = {
            "max_deviation": "Max deviation (mm)",
            "rms_deviation": "RMS deviation (mm)",
            "bending": "Bending (lower is fairer)",
        }
        for row, (measure, name) in zip(grid, measures.items(), strict=True):
            for axes, study in zip(row, ("degree", "poles", "weight"), strict=True):
                axes.axhline(
                    getattr(trials[0], measure), color="black", linestyle=":", label="fair"
                )
                for colour, method in enumerate(("interpolate", "least-squares", "direct")):
                    own = [
                        trial for trial in trials if (trial.study, trial.method) == (study, method)
                    ]
                    at = [
                        trial.weights[0]
                        if trial.weights and study == "weight"
                        else getattr(trial, study)
                        for trial in own
                    ]
                    axes.plot(
                        at, [getattr(trial, measure) for trial in own], f"C{colour}.-", label=method
                    )
                axes.set(yscale="log", xlabel="weight at the ends" if study == "weight" else study)
            row[0].set_ylabel(name)
        grid[0, 0].legend()
        figure.suptitle(title, parse_math=False)
        save_figure(figure, draft)


def deviation_colouring(deviation: Deviation) -> Colouring:
    return Colouring("Deviation (mm)", deviation.distances, 0, max(deviation.max, 1e-6))


def save_deviation_map(deviation: Deviation, path: Path, title: str) -> None:
    require_suffix(path, PICTURES)
    colouring = deviation_colouring(deviation)
    order = np.argsort(deviation.distances)
    x, y, z = deviation.points[order].T / 1000
    figure = new_figure(14, 9)
    rows = figure.subplots(3, height_ratios=[1, 1, 2.5])
    hand = np.where(x > (x.min() + x.max()) / 2, 1, -1)
    for axes, across, up, names in zip(
        rows, (x, x, hand * y), (z, y, z), ("xz", "xy", "yz"), strict=True
    ):
        axes.scatter(across, up, c=colouring.colours[order], s=12)
        axes.set(aspect="equal", xlabel=f"{names[0]} (m)", ylabel=f"{names[1]} (m)")
    draw_legend(figure, rows, colouring)
    figure.suptitle(title, parse_math=False)
    with replacing(path) as draft:
        save_figure(figure, draft)
