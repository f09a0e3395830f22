"""A rudder or a fin keel as a network: sections at root and tip, and guides along its edges."""

import re
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.curve import Curve
from ..units import MM, require_positive

#: For the five-digit series, by its second digit: where the cubic of the mean line ends, and its
#: factor. From NACA Report 537.
FIVE_DIGIT_LINES = {
    1: (0.058, 361.4),
    2: (0.126, 51.64),
    3: (0.2025, 15.957),
    4: (0.29, 6.643),
    5: (0.391, 3.23),
}
#: A trailing edge thinner than this share of the chord is a sharp one.
SHARP = 2e-4
STEEPEST_SWEEP = 75


def naca_section(number: str, is_sharp: bool = False) -> Floats:
    """Of the four- or five-digit series, on a chord from (0, 0) to (1, 0).

    Like every section here, it runs from the trailing edge over the top to the nose and back.
    """
    digits = re.sub(r"(?i)^\s*naca|[\s-]", "", number)
    if not re.fullmatch(r"\d{4}|\d[1-5]0\d\d", digits, re.ASCII) or not 0 < int(digits[-2:]) <= 50:
        raise InputError(
            f"'{number}' is no NACA number of four or five digits, such as 0015, 2412 or 23012, "
            "that ends in a thickness of 01 to 50. Give any other as a file, with --section."
        )
    x = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
    terms = np.array([np.sqrt(x), x, x**2, x**3, x**4])
    half = (
        int(digits[-2:])
        / 20
        * ([0.2969, -0.126, -0.3516, 0.2843, -0.1036 if is_sharp else -0.1015] @ terms)
    )
    camber, slope = _mean_line(digits[:-2], x)
    aside = half[:, None] * np.column_stack([-slope, np.ones(len(x))]) / np.hypot(1, slope)[:, None]
    middle = np.column_stack([x, camber])
    return np.vstack([(middle + aside)[::-1], (middle - aside)[1:]])


def _mean_line(digits: str, x: Floats) -> tuple[Floats, Floats]:
    first, second = int(digits[0]), int(digits[1])
    if len(digits) == 3:
        r, factor = FIVE_DIGIT_LINES[second]
        nose = np.polynomial.Polynomial([0, r**2 * (3 - r), -3 * r, 1]) * factor / 12 * first
        tail = np.polynomial.Polynomial([1, -1]) * r**3 * factor / 12 * first
    elif first and not second:
        raise InputError(
            "A NACA section with camber needs its place, the second digit, as in 2412."
        )
    else:
        r = second / 10 or 0.5
        nose = np.polynomial.Polynomial([0, 2 * r, -1]) * first / 100 / r**2
        tail = np.polynomial.Polynomial([1 - 2 * r, 2 * r, -1]) * first / 100 / (1 - r) ** 2
    return np.where(x < r, nose(x), tail(x)), np.where(x < r, nose.deriv()(x), tail.deriv()(x))


def sharpened(section: Floats) -> Floats:
    """Thinned towards the tail, until its two sides meet there."""
    sides = np.where(np.arange(len(section)) < section[:, 0].argmin(), 1, -1)
    return section - np.outer(sides * section[:, 0] ** 4, (section[0] - section[-1]) / 2)


@dataclass(frozen=True, kw_only=True)
class Planform:
    """The foil hangs down from its root, with its leading edge towards +x."""

    root: float
    tip: float
    span: float
    #: In degrees, of the leading edge, aft.
    sweep: float
    #: The leading edge of the root.
    nose: Floats
    #: -1 turns it round, for a hull whose bow is at -x.
    heading: int = 1

    def __post_init__(self) -> None:
        require_positive("The root chord", self.root)
        require_positive("The span", self.span)
        if not 0 <= self.tip < np.inf:
            raise InputError(
                f"The tip chord is {MM(self.tip).figures('g')}, but cannot be less than zero."
            )
        if not abs(self.sweep) <= STEEPEST_SWEEP:
            raise InputError(
                f"--sweep is {self.sweep:g} degrees, but can be {STEEPEST_SWEEP} at most."
            )

    def placed(self, section: Floats, share: float) -> Floats:
        """At a share of the span."""
        chord, drop = self.root + share * (self.tip - self.root), share * self.span
        aft = chord * section[:, 0] + drop * np.tan(np.radians(self.sweep))
        across = chord * section[:, 1]
        return self.nose + np.column_stack(
            [-self.heading * aft, self.heading * across, np.full(len(aft), -drop)]
        )


def foil_curves(root: Floats, tip: Floats, planform: Planform) -> list[Curve]:
    """The two sections, the leading edge, and one or two trailing edges."""
    curves, corners = [], []
    for section, share in ((root, 0.0), (tip, 1.0)):
        section = section.copy()
        if norm(section[0] - section[-1]) < SHARP:
            section[[0, -1]] = section[[0, -1]].mean(axis=0)
        points = planform.placed(section, share)
        corners.append(points[[0, int(norm(section).argmin()), -1]])
        if share == 0 or planform.tip:
            # Roots of the chords keep a nose round that has few points.
            at = np.append(0, np.cumsum(np.sqrt(norm(np.diff(section, axis=0)))))
            spline = make_interp_spline(at / at[-1], points)
            curves.append(Curve(spline.t, spline.c))
    guides = np.stack(corners, axis=1)
    is_sharp = np.array_equal(guides[0], guides[2])
    return curves + [Curve.line(*ends) for ends in guides[: 3 - is_sharp]]
