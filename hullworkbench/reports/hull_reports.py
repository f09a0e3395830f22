"""Tables and plots of the comparison of methods, and of deviation."""

from pathlib import Path

import numpy as np

from ..hull.methods.comparison import Trial
from ..nurbs.colouring import Colouring
from ..nurbs.deviation import Deviation
from .figures import PICTURES, draw_legend, new_figure, save_figure
from .output import replacing, require_suffix
from .tables import Rows, write_csv

OUTPUTS = (".csv", *PICTURES)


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
