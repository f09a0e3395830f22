"""The last steps of every reading: which way is up, the precision, and what is said about it."""

from dataclasses import replace

import numpy as np

from ....hull.offsets import Offsets
from ....nurbs.arrays import Floats
from ....units import MILLIMETRES, metres
from ...numbers import last_digit
from .judging import check_proportions, doubts, oddness, size_of
from .scales import Scales, written

#: A table in steps coarser than this share of its half beam holds exact figures, not rounded ones.
COARSEST_ROUNDING = 1 / 50


def sign_of_heights(scales: Scales, is_upside_down: bool, is_said: bool = False) -> int:
    way = scales.reading.heights
    if way is None and is_upside_down and not (is_said or scales.remarks.says_heights_down):
        raise scales.ask(
            "with its heights measured up, the hull stands on its head, widest at the keel. If "
            "they are measured down from a line above it, give --heights down. If it is right "
            "as it is, give --heights up."
        )
    way = way or ("down" if is_upside_down else "up")
    scales.account.choices["Heights"] = way
    return -1 if way == "down" else 1


def rounding_of(breadths: Floats, step: float | None) -> float:
    """Half a unit of the last digit. `step` stands in for that unit if it is no power of ten."""
    breadths = np.abs(breadths)
    step = step or last_digit(breadths[breadths > 0] if breadths.any() else breadths)
    is_rounded = (
        step <= COARSEST_ROUNDING * breadths.max(initial=0) and len(np.unique(breadths)) > 5
    )
    return step / 2 if is_rounded else 0.0


def finished(offsets: Offsets, scales: Scales) -> Offsets:
    account = scales.account
    if not len(offsets.points):
        raise scales.ask("no station has both a half breadth and a height.")
    if account.choices["Heights"] == "down":
        offsets = _on_its_keel(offsets, scales)
    size = size_of(offsets)
    check_proportions(scales.name, size)
    is_steered = scales.reading.units or scales.reading.stations_run
    if (
        size.all()
        and oddness(size) > 1
        and (mismatch := _against_particulars(size, scales))
        and not is_steered
    ):
        raise scales.ask(
            f"as read, it is no likely hull. {mismatch[0]} Check which way the stations run "
            "(--stations-run) too. With either option, the table is taken as it comes."
        )
    account.notes += doubts(offsets, scales.reading.units is not None)
    account.notes += _unused_options(scales) + _against_particulars(size, scales)
    if not scales.reading.cell_range and (stray := account.stray_block()):
        raise scales.ask(
            f"the numbers in {stray} adjoin the table, but their headings cannot be made out. "
            "Correct those, or say which cells to read (--range)."
        )
    account.note_unused()
    return replace(
        offsets, source=scales.name, notes=tuple(account.notes), reading=_sentence(scales)
    )


def _on_its_keel(offsets: Offsets, scales: Scales) -> Offsets:
    drop = float(np.vstack([offsets.points, offsets.ends])[:, 2].min())
    scales.account.choices["Heights"] = f"down from z = {metres(-drop)}, with the keel at z = 0"
    lift = np.array([0, 0, -drop])
    moved = {name: getattr(offsets, name) + lift for name in ("points", "knuckles", "ends")}
    return replace(offsets, profile=offsets.profile + lift[::2], **moved)


def _unused_options(scales: Scales) -> list[str]:
    choices = scales.account.choices
    uses = {
        "length": "numbered" in choices.get("Stations", ""),
        "beam": False,
        "draft": "Design waterline" in choices,
    }
    return [
        f"The table has its own dimensions, so the {name} given is not used."
        for name, is_used in uses.items()
        if getattr(scales.reading, name)
        and not is_used
        and f"Fractions of the {name}" not in choices
    ]


def _against_particulars(size: Floats, scales: Scales) -> list[str]:
    """The stations may miss the widest place and the very ends, but not by much."""
    found = []
    for name, own, least, most in (("beam", size[1], 0.85, 1.25), ("length", size[0], 0.8, 1.3)):
        stated = scales.remarks.dimension(name)
        if (
            stated.unit in MILLIMETRES
            and not least < own / (stated.value * MILLIMETRES[stated.unit] or 1) < most
        ):
            found.append(
                f"The table states a {name} of {written(stated)}, but its offsets give "
                f"{metres(own)}. Check the unit (--units), and whether the breadths are half or "
                "full (--breadths)."
            )
    return found


def _sentence(scales: Scales) -> str:
    choices = scales.account.choices
    parts = [choices["Layout"] + (f" in {choices['Cells']}" if "Cells" in choices else "")]
    parts += [
        f"{lines.lower()} {choices[lines]}"
        for lines in ("Stations", "Waterlines")
        if "in the table" not in choices.get(lines, "in the table")
    ]
    parts += [f"{choices['Breadths']} breadths", f"heights {choices['Heights']}"]
    unit = choices["Unit"]
    parts += [unit if " in " in unit else f"in {unit}"] * bool(unit)
    used, count = scales.account.numbers
    parts += [f"{used} of its {count} numbers are used"] * bool(count)
    return f"Read as {'; '.join(parts)}."
