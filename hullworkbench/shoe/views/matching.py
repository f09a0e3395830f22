"""Laying a side profile along an outline, and checking that the two face the same way."""

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...units import MM

#: As a share of the length: the widest gap that is closed, and the most that a profile is extended.
WIDEST_GAP = 0.002


def lined_up(
    profile: Floats, heel: float, toe: float, drawn_length: float, name: str, notes: list[str]
) -> Floats:
    """A profile that lies elsewhere, but is as long as the outline is or was drawn, follows it."""
    start, length, slack = profile[0, 0], np.ptp(profile[:, 0]), WIDEST_GAP * (toe - heel)
    is_as_drawn = abs(length / drawn_length - 1) <= WIDEST_GAP
    is_left_behind = is_as_drawn and abs(drawn_length - toe + heel) > slack
    if max(start - heel, toe - profile[-1, 0]) <= slack and not is_left_behind:
        if length > 1.1 * (toe - heel):
            notes.append(
                f"{name} is {MM(length):.1f} long, and only what lies under the outline is used. "
                "To use all of it, give --stretch."
            )
        return profile
    if abs(length - (toe - heel)) <= slack:
        shift = (heel + toe - length) / 2 - start
        notes.append(f"{name} is moved {MM(shift):.2f} along x, to lie under the outline.")
        return profile + np.array([shift, 0])
    if is_as_drawn:
        notes.append(f"{name} is scaled to {MM(toe - heel):.2f} and moved, as the outline is.")
        return (profile - [start, 0]) * (toe - heel) / length + [heel, 0]
    if length < toe - heel:
        return profile + np.array([heel - start, 0]) * (abs(start - heel) > toe - heel - length)
    return profile


def covering(profile: Floats, heel: float, toe: float, name: str, notes: list[str]) -> Floats:
    """The profile, run on straight where it stops just short of the outline."""
    short = profile[0, 0] - heel, toe - profile[-1, 0]
    end = -int(short[1] > short[0])
    if short[end] > WIDEST_GAP * (toe - heel):
        raise InputError(
            f"{name}: the side profile ends at x = {MM(profile[end, 0]):.2f}, {MM(short[end]):.3g} "
            "short of the "
            f"outline, which runs from {MM(heel).figures('.2f')} to {MM(toe):.2f}. "
            "Extend it, or have it stretched to that length (--stretch).",
            upright(profile[end]),
        )
    if short[end] > 0.01:
        notes.append(
            f"{name}: the side profile is extended by {MM(short[end]):.2g} to reach the outline's "
            "end."
        )
    steps = profile[[0, -1]] - profile[[1, -2]]
    beyond = profile[[0, -1]] + steps / np.maximum(
        np.abs(steps[:, :1]), np.abs(steps[:, 1:]) / 5
    ) * (np.maximum(short, 0)[:, None] + 0.01)
    return np.vstack([beyond[0], profile, beyond[1]])


def fore_over_rear(outline: Floats) -> float:
    """The width of the half at greater x over the other's. A sole is widest near its toe."""
    x, y = outline.T
    is_fore = x > (x.min() + x.max()) / 2
    return float(np.ptp(y[is_fore]) / max(np.ptp(y[~is_fore]), 1e-9))


def facing(profile: Floats) -> int:
    """1 if a profile clearly has its heel first, -1 if its toe, and else 0.

    A sole touches the ground under the ball, well ahead of its middle.
    """
    heights: Floats = np.interp(np.linspace(profile[0, 0], profile[-1, 0], 101), *profile.T)
    lowest = np.flatnonzero(heights < heights.min() + 0.5)
    if heights[[0, -1]].min() < heights.min() + 3:
        return 0
    return int(lowest.min() > 55) - int(lowest.max() < 45)


def upright(point: Floats) -> Floats:
    return np.array([point[0], 0, point[1]])
