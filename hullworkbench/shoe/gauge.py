"""The gauge curve: the top outline, lifted to the height of the side profiles."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats, norm, subdivide, unit
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import fit_curve
from ..nurbs.deviation import Deviation
from ..nurbs.surface import Surface, greville
from ..units import MM, place, require_positive
from .annealing import anneal
from .heights import heights as heights_on
from .shoe import Shoe

METHODS = ("exact", "annealing")
TOLERANCE = 0.005
#: Profiles that disagree at the heel or the toe are blended over this share of the length.
BLEND = 0.15
POINTS_PER_SPAN = 10
MOST_ROUNDS = 16
#: In millimetres. Rounding and smoothing alone can part two profiles by this much at an end.
SLIGHT_DIFFERENCE = 0.1


@dataclass(frozen=True, eq=False)
class Gauge:
    curve: Curve
    shoe: Shoe
    #: The profiles once they agree at the heel and the toe.
    profiles: tuple[Floats, Floats]
    tolerance: float
    deviation: Deviation
    warnings: tuple[str, ...]
    #: How far the profiles were moved to make them agree.
    blended: float

    @property
    def poles(self) -> int:
        return len(self.curve.poles)

    def base_surfaces(self) -> list[Surface]:
        """Each profile swept across its side of the sole, or one across both."""
        if self.shoe.bottom:
            return [self.shoe.bottom]
        points = self.deviation.points
        tips, (low, high) = (
            points[[points[:, 0].argmin(), points[:, 0].argmax()], 1],
            (points[:, 1].min() - 5, points[:, 1].max() + 5),
        )
        spans = (
            [(low, high)]
            if np.array_equal(*self.profiles)
            else [(tips.min() - 5, high), (low, tips.max() + 5)]
        )
        curves = [fit_curve(profile, self.tolerance / 20) for profile in self.profiles]
        return [
            Surface(
                (curve.knots, np.array([0.0, 0, 1, 1])),
                np.stack([np.insert(curve.poles, 1, y, axis=1) for y in span], axis=1),
            )
            for curve, span in zip(curves, spans, strict=False)
        ]

    def summary(self) -> list[str]:
        blend = (
            f"The two profiles are moved by up to {MM(self.blended).up:.2g} to meet at the ends."
        )
        length, width, rise = np.ptp(self.deviation.points, axis=0)
        return [
            f"A gauge curve of {MM(length, width):.2f} that rises {MM(rise):.2f}, "
            f"with {self.poles} poles.",
            f"It is within {MM(self.deviation.max).up:.2g} of the base surface; the tolerance is "
            f"{MM(self.tolerance).up:g}.",
            *[blend] * (self.blended > TOLERANCE / 2 and not self.shoe.bottom),
        ]


def fit_gauge(
    shoe: Shoe, *, tolerance: float = TOLERANCE, method: str = "exact", seed: int = 0
) -> Gauge:
    """Only the heights of the outline's poles are sought, so the plan view stays exact."""
    require_positive("The tolerance", tolerance)
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. Choose {' or '.join(METHODS)}.")
    base, outline = _Base(shoe), shoe.outline
    # Annealing only comes near the best heights, so it needs knots with something to spare.
    aim = tolerance * (0.8 if method == "exact" else 0.4)
    for _ in range(MOST_ROUNDS):
        breaks, ties = np.unique(outline.knots), _ties(outline)
        at = subdivide(breaks, np.full(len(breaks) - 1, POINTS_PER_SPAN))
        heights, lean = base.heights(at)
        design = sparse.diags(lean) @ outline.design(at) @ ties
        unknowns = splu(sparse.csc_array(design.T @ design)).solve(design.T @ (lean * heights))
        missed = at[np.abs(design @ unknowns - lean * heights) > aim]
        if not len(missed):
            break
        spans = np.unique(np.searchsorted(breaks[1:-1], missed))
        outline = outline.with_knots((breaks[spans] + breaks[spans + 1]) / 2)
    else:
        ties = _ties(outline)
        unknowns = np.zeros(ties.shape[1])
    if method == "annealing" and not len(missed):
        projected = base.heights(greville(outline.knots, outline.degree), outline.poles)[0]
        unknowns = anneal(
            design, lean * heights, ties.T @ projected / ties.sum(axis=0), 0.9 * tolerance, seed
        )
    curve = Curve(outline.knots, np.column_stack([outline.poles, ties @ unknowns]), outline.weights)
    at = subdivide(at, np.full(len(at) - 1, 3))
    points, (heights, lean) = curve.points(at), base.heights(at)
    deviation = Deviation(points, lean * np.abs(points[:, 2] - heights))
    if deviation.max > tolerance:
        worst = (
            deviation.worst
            if not len(missed)
            else np.append(outline.points(missed[0]), base.heights(missed[:1])[0])
        )
        raise ToleranceError(
            f"The gauge curve cannot follow the side profile within {MM(tolerance).up:g} at "
            f"{place(worst)}. Smooth the profile there, or allow more.",
            worst,
        )
    notes = shoe.notes + base.notes
    return Gauge(curve, shoe, base.profiles, tolerance, deviation, notes, base.blended)


class _Base:
    """The height that the outline should have at each of its parameters."""

    def __init__(self, shoe: Shoe) -> None:
        self._outline, self._bottom = shoe.outline, shoe.bottom
        at = shoe.outline.parameters(0.002)
        x = shoe.outline.points(at)[:, 0]
        self._heel, self._toe = at[x.argmin()], at[x.argmax()]
        grid = np.union1d(*(profile[:, 0] for profile in shoe.profiles))
        grid = np.union1d(grid, np.linspace(x.min(), x.max(), 1000))
        plus, minus = (np.interp(grid, *profile.T) for profile in shoe.profiles)
        self.notes: tuple[str, ...] = ()
        self.blended = 0.0
        for name, end in (("heel", x.min()), ("toe", x.max())):
            difference = np.interp(end, grid, plus - minus)
            share = np.clip(1 - np.abs(grid - end) / (BLEND * np.ptp(x)), 0, 1)
            change = difference / 2 * share**3 * (10 - 15 * share + 6 * share**2)
            plus, minus = plus - change, minus + change
            self.blended = max(self.blended, float(abs(difference)) / 2)
            if abs(difference) > SLIGHT_DIFFERENCE and not shoe.bottom:
                self.notes += (
                    f"The inner and outer profile differ by {MM(abs(difference)):.3g} at the "
                    f"{name}. They are blended over {MM(BLEND * np.ptp(x)):.0f}, and meet halfway.",
                )
        apart = np.append(True, np.diff(grid) > 1e-6)
        self.profiles = np.column_stack([grid, plus])[apart], np.column_stack([grid, minus])[apart]

    def heights(self, at: Floats, plan: Floats | None = None) -> tuple[Floats, Floats]:
        """And the cosine of the base's slope, which turns a miss in height into a distance."""
        plan = self._outline.points(at) if plan is None else plan
        if self._bottom:
            return heights_on(self._bottom, plan), np.ones(len(at))
        x = plan[:, 0]
        period = self._outline.knots[-1] - self._outline.knots[0]
        # Anticlockwise, the way from the heel to the toe is the side at -y.
        is_minus = (at - self._heel) % period < (self._toe - self._heel) % period
        low, here, high = (
            np.where(
                is_minus,
                np.interp(x + step, *self.profiles[1].T),
                np.interp(x + step, *self.profiles[0].T),
            )
            for step in (-1e-3, 0, 1e-3)
        )
        return here, 1 / np.hypot(1, np.minimum(np.abs(high - here), np.abs(here - low)) / 1e-3)


def _ties(outline: Curve) -> sparse.csr_array:
    """From the unknown heights to all of them, so that the curve is smooth wherever its plan is.

    Poles at one place share a height, and a smooth joint lies on the line between its neighbours.
    """
    if norm(outline.poles[0] - outline.poles[-1]) > 1e-6:
        return sparse.csr_array(sparse.identity(len(outline.poles)))
    is_new = np.append(True, norm(np.diff(outline.poles, axis=0)) > 1e-9)
    count = is_new.sum() - 1
    places, poles = (np.cumsum(is_new) - 1) % count, outline.poles[is_new][:-1]
    _, first, repeats = np.unique(outline.knots, return_index=True, return_counts=True)
    joints = places[np.maximum(first[repeats >= outline.degree] - 1, 0)[:-1]]
    before, after = poles[joints] - poles[joints - 1], poles[(joints + 1) % count] - poles[joints]
    is_smooth = (
        (norm(unit(before) - unit(after)) < 0.02)
        & ~np.isin((joints + 1) % count, joints)
        & ~np.isin((joints - 1) % count, joints)
    )
    joints, share = joints[is_smooth], (norm(before) / (norm(before) + norm(after)))[is_smooth]
    free = np.setdiff1d(np.arange(count), joints)
    rows, columns = (
        np.concatenate([free, joints, joints]),
        np.concatenate([free, (joints - 1) % count, (joints + 1) % count]),
    )
    entries = np.concatenate([np.ones(len(free)), 1 - share, share])
    return sparse.csr_array((entries, (rows, np.searchsorted(free, columns))), (count, len(free)))[
        places
    ]
