"""How much a set of numbers is like a hull."""

import numpy as np

from ....errors import InputError
from ....hull.offsets import Offsets
from ....nurbs.arrays import Floats
from ....units import MM, metres

#: The length of anything that can be fitted, in beams and in depths, lies between these.
PROPORTIONS = (0.2, 300)
#: Nearly all hulls have their length to beam, beam to depth and length to depth within these.
USUAL_RATIOS = np.array([(2, 12), (0.8, 5), (4, 30)])
#: In millimetres, from a small model to the longest ship.
USUAL_LENGTHS = (100, 500_000)


def widest(breadths: Floats) -> float:
    """The half beam, whatever a stray typo or two may say."""
    ranked = np.sort(np.abs(breadths[np.isfinite(breadths)]))[::-1]
    if not len(ranked):
        return 0.0
    usual = ranked[min(3, len(ranked) // 10)]
    return float(ranked[ranked <= 1.5 * usual][0] or ranked[0])


def whole_beam(shares: Floats) -> float:
    """What stands for the beam. The widest place may lie between stations, and be missing."""
    top = widest(shares)
    return 2 * next((half for half in (0.5, 1, 50, 100) if 0.85 < top / half < 1.005), top)


def oddness(size: Floats) -> float:
    """Zero for the usual proportions of length, beam and depth; about 1 for three times off."""
    ratios = size[[0, 1, 0]] / size[[1, 2, 2]]
    return float((np.log(ratios / np.clip(ratios, *USUAL_RATIOS.T)) ** 2).sum())


def zigzags(values: Floats) -> bool:
    """Whether rows go up and down by turns, as offsets times Simpson's multipliers do."""
    for turned in (values, values.T):
        steps = np.diff(np.nan_to_num(turned))
        large = np.abs(steps) > 0.1 * widest(values)
        turns = (steps[:, 1:] * steps[:, :-1] < 0) & large[:, 1:] & large[:, :-1]
        if turns.shape[1] > 2 and turns.mean() > 0.4:
            return True
    return False


def is_upside_down(points: Floats) -> bool:
    """Whether the sections are widest at their lowest, and taper from there."""
    wide = points[points[:, 1] != 0]
    order = np.lexsort((wide[:, 2], wide[:, 0]))
    totals = np.zeros(3)
    for station in np.split(wide[order], np.flatnonzero(np.diff(wide[order, 0])) + 1):
        if len(station) > 1 and (depth := np.ptp(station[:, 2])):
            shares, breadths = (station[:, 2] - station[0, 2]) / depth, np.abs(station[:, 1])
            ends = breadths[shares <= 0.1].max(), breadths[shares >= 0.9].max()
            totals += [ends[0], np.interp(0.6, shares, breadths), ends[1]]
    bottom, middle, top = totals
    return bool(top < 0.85 * bottom and middle < 0.99 * bottom)


def size_of(offsets: Offsets) -> Floats:
    heights = np.concatenate([offsets.points[:, 2], offsets.profile[:, 1], offsets.ends[:, 2]])
    return np.array([offsets.length, 2 * widest(offsets.points[:, 1]), np.ptp(heights)])


def check_proportions(name: str, size: Floats) -> None:
    length, beam, depth = size
    if size.all() and not all(
        PROPORTIONS[0] < length / side < PROPORTIONS[1] for side in (beam, depth)
    ):
        raise InputError(
            f"{name} describes a hull {metres(length)} long, {metres(beam)} wide and "
            f"{metres(depth)} deep. Check that x runs along the length, and the unit of each axis "
            "(--units m,mm,mm gives one each for x, y and z)."
        )


def doubts(offsets: Offsets, has_unit: bool) -> list[str]:
    """`has_unit` says that the user has given one, and so knows how large the hull is."""
    size, found = size_of(offsets), []
    if not has_unit and size[0] and not USUAL_LENGTHS[0] <= size[0] <= USUAL_LENGTHS[1]:
        length = f"{MM(size[0]):.3g}" if size[0] < USUAL_LENGTHS[0] else metres(size[0])
        found.append(f"A hull {length} long is hardly a boat. Check the unit (--units).")
    if size.all() and oddness(size) > 1:
        found.append(
            "A hull {} long, {} wide and {} deep has unusual proportions. ".format(
                *map(metres, size)
            )
            + "Check how it was read, with the command 'offsets'."
        )
    return found
