"""A run of sizes from one model size."""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from .drawings import Shoe

#: The length of one size in millimetres, and how much the size's number grows by it.
SYSTEMS = {"paris": (20 / 3, 1), "uk": (25.4 / 3, 1), "us": (25.4 / 3, 1), "mondopoint": (5.0, 5)}
#: Unless a step is given, the width grows by this share of the length's step.
WIDTH_SHARE = 0.2
MOST_SIZES = 60


@dataclass(frozen=True)
class Size:
    """By how many millimetres it differs from the model."""

    name: str
    length: float
    width: float = 0.0
    heel_height: float = 0.0
    toe_spring: float = 0.0


def size_run(
    model: float,
    sizes: tuple[float, ...],
    *,
    system: str = "paris",
    width_step: float | None = None,
    heel_step: float = 0.0,
    toe_step: float = 0.0,
) -> list[Size]:
    """The steps are per size; in Mondopoint, that is per 5 mm."""
    if system not in SYSTEMS:
        raise InputError(f"There is no system '{system}'. Choose {', '.join(SYSTEMS)}.")
    if not 0 < len(sizes) <= MOST_SIZES:
        raise InputError(f"Give from one to {MOST_SIZES} sizes.")
    length, number = SYSTEMS[system]
    steps = np.array(
        [length, WIDTH_SHARE * length if width_step is None else width_step, heel_step, toe_step]
    )
    return [
        Size(f"{size:g}", *((size - model) / number * steps).tolist())
        for size in dict.fromkeys(sizes)
    ]


def measures(shoe: Shoe) -> Floats:
    """Length, width, and the heel height and toe spring above the profile's lowest point."""
    points = shoe.outline.polyline(1e-4)
    heel, toe = float(points[:, 0].min()), float(points[:, 0].max())
    ends = [_rises(profile, heel, toe)[1] for profile in shoe.profiles]
    return np.append(np.ptp(points, axis=0), np.mean(ends, axis=0))


def graded(shoe: Shoe, size: Size) -> Shoe:
    """Stretched from the heel, and widened about the middle."""
    points = shoe.outline.polyline(1e-4)
    low, high = points.min(axis=0), points.max(axis=0)
    origin, scales = (
        np.array([low[0], (low[1] + high[1]) / 2]),
        1 + np.array([size.length, size.width]) / (high - low),
    )
    if not (0.3 < scales.min() <= scales.max() < 3):
        raise InputError(
            f"Size {size.name} would be {scales[0] * (high - low)[0]:.0f} by "
            f"{scales[1] * (high - low)[1]:.0f} mm. Check the model's size and the system."
        )
    plus, minus = (graded_profile(profile, size, low[0], high[0]) for profile in shoe.profiles)
    return Shoe(
        replace(shoe.outline, poles=origin + (shoe.outline.poles - origin) * scales),
        (plus, minus),
        shoe.notes,
    )


def graded_profile(profile: Floats, size: Size, heel: float, toe: float) -> Floats:
    """The lowest point keeps its height. Behind it the rise is scaled, and so it is ahead."""
    x, z = profile.T
    lowest, rises = _rises(profile, heel, toe)
    z = z.copy()
    for end, rise, step in zip(
        (heel, toe), rises, (size.heel_height, size.toe_spring), strict=True
    ):
        run = np.maximum((x - x[lowest]) / (end - x[lowest] or np.inf), 0)
        if rise > 1:
            z += step * (run > 0) * (profile[:, 1] - profile[lowest, 1]) / rise
        else:
            # A flat end has no rise to scale, so it curls up from the middle.
            z += (
                step * np.maximum(2 * (x - (heel + toe - end)) / (2 * end - heel - toe) - 1, 0) ** 2
            )
    return np.column_stack([heel + (x - heel) * (1 + size.length / (toe - heel)), z])


def _rises(profile: Floats, heel: float, toe: float) -> tuple[int, Floats]:
    x, z = profile.T
    lowest = int(np.where((x >= heel) & (x <= toe), z, np.inf).argmin())
    return lowest, np.interp([heel, toe], x, z) - z[lowest]
