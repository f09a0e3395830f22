"""Tables and plots of righting levers, their criteria and cross curves."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..floating.stability import Stability
from ..nurbs.arrays import Floats
from ..units import FOOT, M, Unit, mass_unit
from .figures import PICTURES, new_figure, save_figure
from .output import replacing, require_suffix
from .tables import Rows, shown, write_csv

OUTPUTS = (".csv", *PICTURES)
#: KN at each heel, by the displacement in tonnes.
CrossCurves = dict[float, Floats]
#: By the Code's own. American rules give areas in foot-degrees.
_CRITERIA_UNITS = {
    "m rad": Unit("m rad", 1, "ft deg", FOOT / 1000 * np.pi / 180),
    "m": Unit("m", 1, "ft", FOOT / 1000),
    "°": Unit("°", 1, "°", 1),
}


def stability_figures(found: Stability, curves: CrossCurves) -> dict[str, Any]:
    return {
        "heel_deg": found.heels.tolist(),
        "gz_m": (found.levers / 1000).tolist(),
        "trim_deg": found.trim_angles.tolist(),
        "gz_error_m": found.lever_error / 1000,
        "gm_m": found.metacentric_height / 1000,
        "max_gz_m": found.greatest_lever / 1000,
        "max_gz_heel_deg": found.heel_of_greatest,
        "vanishing_heel_deg": found.vanishing_heel,
        "rest_heel_deg": found.heel_at_rest,
        "criteria": [{**vars(own), "met": own.is_met} for own in found.criteria],
        "criteria_met": all(own.is_met for own in found.criteria),
        "cross_curves": [
            {"displacement_t": mass, "kn_m": (levers / 1000).tolist()}
            for mass, levers in curves.items()
        ],
    }


def stability_rows(found: Stability, curves: CrossCurves, remarks: Sequence[str] = ()) -> Rows:
    levers = M.of(np.array([found.levers, *curves.values()]))
    unit = mass_unit(max(curves, default=0))
    columns = [found.heels, levers[0].round(4), found.trim_angles.round(3), *levers[1:].round(4)]
    rows: Rows = [
        [
            "Heel (°)",
            M.heading("GZ"),
            "Trim (°)",
            *(f"KN ({M.name}) at {unit(mass):g}" for mass in curves),
        ],
        *(np.column_stack(columns) + 0.0).tolist(),
        [],
        *_criteria_rows(found),
    ]
    for line in ("", *remarks) if remarks else ():
        rows.append([line] if line else [])
    return rows


def save_stability(
    found: Stability, curves: CrossCurves, remarks: list[str], path: Path, title: str
) -> None:
    with replacing(path) as draft:
        if require_suffix(path, OUTPUTS) == ".csv":
            write_csv(draft, stability_rows(found, curves, remarks))
            return
        heights = [5, *[4] * bool(curves), 2.2]
        figure = new_figure(11, sum(heights) + 1)
        rows = figure.subplots(len(heights), height_ratios=heights)
        _draw_levers(rows[0], found)
        if curves:
            _draw_cross_curves(rows[1], found.heels, curves)
        cells = [[*map(shown, row)] for row in _criteria_rows(found)]
        table = rows[-1].table(cells[1:], colLabels=cells[0], bbox=(0, 0, 1, 1), cellLoc="center")
        for row, own in enumerate(found.criteria, 1):
            table[row, 3].set_facecolor("#d9ecd5" if own.is_met else "#f5c0b8")
        rows[-1].set_axis_off()
        figure.suptitle(title, parse_math=False)
        figure.supxlabel("\n".join(remarks), size="small", parse_math=False)
        save_figure(figure, draft)


def _criteria_rows(found: Stability) -> Rows:
    rows: Rows = [["Criterion", "Required", "Attained", "Result"]]
    for own in found.criteria:
        unit = _CRITERIA_UNITS[own.unit]
        required = float(np.ceil(unit.of(own.required) * 1e4 - 1e-6) / 1e4)
        # Rounded down, so that a miss never looks like the figure required.
        attained = float(np.floor(unit.of(own.attained) * 1e4 + 1e-6) / 1e4)
        verdict = "met" if own.is_met else "NOT MET"
        rows.append([unit.heading(own.name), required, attained, verdict])
    return rows


def _draw_levers(axes: Any, found: Stability) -> None:
    order = np.argsort(found.heels)
    axes.plot(found.heels[order], M.of(found.levers[order]), ".-", label="GZ at free trim")
    axes.axhline(0, color="black", linewidth=0.8)
    reach = min(np.abs(found.heels).max(), 20)
    height = M.of(found.metacentric_height)
    start = M.of(found.levers[found.heels == 0][:1].sum())
    if found.heels.max() > 0:
        tangent = start + np.array([0, height * np.radians(reach)])
        axes.plot([0, reach], tangent, ":", color="grey", label=f"GM = {height:.3f} {M.name}")
    if found.flooding_angle:
        axes.axvline(
            found.side * found.flooding_angle, color="C3", linestyle="--", label="Flooding"
        )
    axes.set(xlabel="Heel (°)", ylabel=M.heading("GZ"))
    axes.grid(alpha=0.3)
    axes.legend()


def _draw_cross_curves(axes: Any, heels: Floats, curves: CrossCurves) -> None:
    masses, unit = sorted(curves), mass_unit(max(curves))
    for heel, levers in zip(heels, np.transpose([curves[mass] for mass in masses]), strict=True):
        axes.plot(unit.of(np.array(masses)), M.of(levers), ".-", label=f"{heel:g}°")
    axes.set(xlabel=unit.heading("Displacement"), ylabel=M.heading("KN"))
    axes.grid(alpha=0.3)
    axes.legend(
        loc="center left", bbox_to_anchor=(1, 0.5), ncols=1 + len(heels) // 14, fontsize="small"
    )
