"""A run of sizes from one model size."""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..nurbs.surface import Surface
from ..units import MM
from .heights import stretched
from .shoe import Shoe

#: The length of one size in millimetres, and how much the size's number grows by it.
SYSTEMS = {"paris": (20 / 3, 1), "uk": (25.4 / 3, 1), "us": (25.4 / 3, 1), "mondopoint": (5.0, 5)}
#: Unless a step is given, the width grows by this share of the length's step.
WIDTH_SHARE = 0.2
MOST_SIZES = 60
#: British and American sizes start again after children's 13, which is a last of 8 1/3 inches.
CHILDRENS_SIZES, CHILDRENS_13 = 13, 25.4 * 25 / 3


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
    is_childs: bool = False,
) -> list[Size]:
    """The steps are per size; in Mondopoint, that is per 5 mm. `is_childs` is of the model."""
    if system not in SYSTEMS:
        raise InputError(f"There is no system '{system}'. Choose {', '.join(SYSTEMS)}.")
    if not 0 < len(sizes) <= MOST_SIZES:
        raise InputError(f"Give from one to {MOST_SIZES} sizes.")
    length, number = SYSTEMS[system]
    steps = np.array(
        [length, WIDTH_SHARE * length if width_step is None else width_step, heel_step, toe_step]
    )
    has_childrens = system in ("uk", "us")
    are_childs = _childrens(model, sizes, is_childs) if has_childrens else [False] * len(sizes)
    model -= CHILDRENS_SIZES * (is_childs and has_childrens)
    return [
        Size(
            f"{size:g}{'C' * own}",
            *((size - CHILDRENS_SIZES * own - model) / number * steps).tolist(),
        )
        for size, own in dict.fromkeys(zip(sizes, are_childs, strict=True))
    ]


def is_childs_size(size: float, length: float) -> bool:
    """Whether a British or American sole of this length is nearer to the children's size."""
    childs = CHILDRENS_13 + (size - CHILDRENS_SIZES) * SYSTEMS["uk"][0]
    return (
        size < CHILDRENS_SIZES + 1
        and float(length) < childs + CHILDRENS_SIZES / 2 * SYSTEMS["uk"][0]
    )


def _childrens(model: float, sizes: tuple[float, ...], is_childs: bool) -> list[bool]:
    """Sizes are children's until the numbers start again, or else as near the model as can be."""
    drops = [i for i in range(1, len(sizes)) if sizes[i - 1] >= 10 and sizes[i] <= 3]
    if drops and (is_childs or model <= 6):
        return [index < drops[0] for index in range(len(sizes))]
    return [is_childs and model - CHILDRENS_SIZES / 2 < s < CHILDRENS_SIZES + 1 for s in sizes]


def measures(shoe: Shoe) -> Floats:
    """Length, width, and the heel height and toe spring above the profile's lowest point."""
    points = shoe.outline.polyline(1e-4)
    heel, toe = float(points[:, 0].min()), float(points[:, 0].max())
    ends = [_rises(profile, heel, toe)[1] for profile in shoe.profiles]
    return np.append(np.ptp(points, axis=0), np.mean(ends, axis=0))


def stretch_of(shoe: Shoe, size: Size) -> tuple[Floats, Floats]:
    """The scales of x and y and their shifts: from the heel, and about the middle."""
    points = shoe.outline.polyline(1e-4)
    low, high = points.min(axis=0), points.max(axis=0)
    scales = 1 + np.array([size.length, size.width]) / (high - low)
    if not (0.3 < scales.min() <= scales.max() < 3):
        raise InputError(
            f"Size {size.name} would be {MM(*scales * (high - low)):.0f}. "
            "Check the model's size and the system."
        )
    return scales, np.array([low[0], (low[1] + high[1]) / 2]) * (1 - scales)


def graded(shoe: Shoe, size: Size) -> Shoe:
    """It stands upright, however its last lay."""
    scales, shift = stretch_of(shoe, size)
    heel, toe = np.sort(shoe.outline.polyline(1e-4)[:, 0])[[0, -1]].tolist()
    plus, minus = (graded_profile(profile, size, heel, toe) for profile in shoe.profiles)

    def rises(xs: Floats) -> Floats:
        return np.interp(xs, plus[:, 0], plus[:, 1] - shoe.profiles[0][:, 1])

    bottom, underside = shoe.bottom and stretched(shoe.bottom, scales, shift), shoe.underside
    if bottom:
        bottom = Surface(bottom.knots, bottom.poles + rises(bottom.poles[..., :1]) * [0, 0, 1])
    if underside is not None:
        xs = underside[:, 0] * scales[0] + shift[0]
        underside = np.column_stack([xs, underside[:, 1] + rises(xs)])
    outline = replace(shoe.outline, poles=shoe.outline.poles * scales + shift)
    return Shoe(outline, (plus, minus), shoe.notes, underside, bottom)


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
