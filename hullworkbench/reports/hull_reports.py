"""Tables and plots of the comparison of methods, and of deviation."""

from pathlib import Path

import numpy as np

from ..hull.methods.comparison import Trial
from ..nurbs.colouring import Colouring
from ..nurbs.deviation import Deviation
from ..units import MM, M, Unit
from .figures import PICTURES, draw_legend, new_figure, save_figure
from .output import replacing, require_suffix
from .tables import Rows, write_csv

OUTPUTS = (".csv", *PICTURES)


def comparison_rows(trials: list[Trial], unit: Unit = MM) -> Rows:
    rows: Rows = [
        [
            "Study",
            "Method",
            "Degree",
            "Poles",
            "End weight",
            "Bilge weight",
            unit.heading("Max deviation"),
            unit.heading("RMS deviation"),
            "Bending",
        ]
    ]
    for trial in trials:
        figures = (
            float(f"{value:.4g}")
            for value in (unit.of(trial.max_deviation), unit.of(trial.rms_deviation), trial.bending)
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
            "max_deviation": MM.heading("Max deviation"),
            "rms_deviation": MM.heading("RMS deviation"),
            "bending": "Bending (lower is fairer)",
        }
        for row, (measure, name) in zip(grid, measures.items(), strict=True):
            size = 1 if measure == "bending" else MM.size
            for axes, study in zip(row, ("degree", "poles", "weight"), strict=True):
                axes.axhline(
                    getattr(trials[0], measure) / size, color="black", linestyle=":", label="fair"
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
                        at,
                        [getattr(trial, measure) / size for trial in own],
                        f"C{colour}.-",
                        label=method,
                    )
                axes.set(yscale="log", xlabel="weight at the ends" if study == "weight" else study)
            row[0].set_ylabel(name)
        grid[0, 0].legend()
        figure.suptitle(title, parse_math=False)
        save_figure(figure, draft)


def deviation_colouring(deviation: Deviation) -> Colouring:
    return Colouring(
        MM.heading("Deviation"), MM.of(deviation.distances), 0, MM.of(max(deviation.max, 1e-6))
    )


def save_deviation_map(deviation: Deviation, path: Path, title: str) -> None:
    require_suffix(path, PICTURES)
    colouring = deviation_colouring(deviation)
    order = np.argsort(deviation.distances)
    x, y, z = M.of(deviation.points[order].T)
    figure = new_figure(14, 9)
    rows = figure.subplots(3, height_ratios=[1, 1, 2.5])
    hand = np.where(x > (x.min() + x.max()) / 2, 1, -1)
    for axes, across, up, names in zip(
        rows, (x, x, hand * y), (z, y, z), ("xz", "xy", "yz"), strict=True
    ):
        axes.scatter(across, up, c=colouring.colours[order], s=12)
        axes.set(aspect="equal", xlabel=M.heading(names[0]), ylabel=M.heading(names[1]))
    draw_legend(figure, rows, colouring)
    figure.suptitle(title, parse_math=False)
    with replacing(path) as draft:
        save_figure(figure, draft)
