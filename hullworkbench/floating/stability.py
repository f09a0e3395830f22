"""Righting levers at free trim, cross curves, and the general criteria for intact stability."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.mesh import area_vectors
from ..progress import report
from .equilibrium import SCAN, Afloat, Loading
from .immersion import Floater, Waterplane

#: Levers need no finer triangles than this share of the length.
DEFLECTION = 4e-5
USUAL_HEELS = tuple(map(float, range(0, 91, 5)))


@dataclass(frozen=True)
class Criterion:
    """In the units of the Code: metres, radians for areas, and degrees."""

    name: str
    unit: str
    required: float
    attained: float

    @property
    def is_met(self) -> bool:
        return self.attained >= self.required


@dataclass(frozen=True, eq=False)
class Stability:
    """Lengths in millimetres, and angles in degrees."""

    heels: Floats
    #: A positive lever turns her back towards upright.
    levers: Floats
    #: By the end at -x.
    trim_angles: Floats
    #: The triangles alone could make a lever wrong by about this much.
    lever_error: float
    metacentric_height: float
    #: None if she capsizes.
    heel_at_rest: float | None
    #: The rest are for her weaker side: 1 for positive heels, and else -1.
    side: int
    greatest_lever: float
    heel_of_greatest: float
    #: None if the levers stay positive to 180°.
    vanishing_heel: float | None
    flooding_angle: float | None
    #: Where the dry rim of an opening first dips, if one does.
    opening_dips: float | None
    criteria: tuple[Criterion, ...]
    #: For scripts: what was assumed of the shape.
    warnings: tuple[str, ...] = ()


def stability_of(
    afloat: Afloat, heels: Sequence[float], flooding_angle: float | None = None
) -> Stability:
    if not len(heels) or not all(abs(heel) <= 180 for heel in heels):
        raise InputError("Give one or more heels from -180 to 180 degrees (--heel).")
    if flooding_angle is not None and not 0 < flooding_angle <= 180:
        raise InputError(
            f"The flooding angle is {flooding_angle:g}°, but must be above 0 and at most 180."
        )
    weaker = _Side(afloat, 1, flooding_angle)
    if not _is_symmetric(afloat):
        weaker = min(weaker, _Side(afloat, -1, flooding_angle), key=lambda side: side.margin)
    levers = []
    for done, heel in enumerate(heels):
        report("Heeling", done / len(heels))
        levers.append(afloat.moment_arm(heel) * (-1 if heel < 0 else 1))
    return Stability(
        heels=np.array(heels, float),
        levers=np.array(levers),
        trim_angles=np.degrees([afloat.at(heel).plane.pitch for heel in heels]),
        lever_error=_lever_error(afloat, heels),
        metacentric_height=afloat.metacentric_height(),
        heel_at_rest=afloat.heel_at_rest(),
        side=weaker.side,
        greatest_lever=weaker.lever(weaker.peak),
        heel_of_greatest=weaker.peak,
        vanishing_heel=weaker.vanishing,
        flooding_angle=flooding_angle,
        opening_dips=weaker.opening_dips(),
        criteria=weaker.criteria,
    )


def cross_curves(
    floater: Floater, masses: Sequence[float], heels: Sequence[float], keel: Floats, density: float
) -> Floats:
    """KN for each mass and heel at free trim, with G at the keel and no trim when upright."""
    rows = []
    for done, mass in enumerate(masses):
        report("Heeling", done / len(masses))
        level = Afloat(floater, Loading(mass, keel), density)
        centre = np.array([_level_buoyancy(floater, level.volume)[0], *keel[1:]])
        afloat = Afloat(floater, Loading(mass, centre), density)
        rows.append([afloat.moment_arm(heel) * (-1 if heel < 0 else 1) for heel in heels])
    return np.reshape(rows, (len(masses), len(heels)))


def _level_buoyancy(floater: Floater, volume: float) -> Floats:
    envelope = floater.envelope

    def level(z: float) -> Waterplane:
        return Waterplane(np.array([*envelope.middle[:2], z]))

    ends = envelope.low[2] - envelope.gap, envelope.high[2] + envelope.gap
    z = brentq(lambda z: floater.immersed(level(z)).volume - volume, *ends, xtol=1e-4)
    return floater.immersed(level(z)).buoyancy


def _is_symmetric(afloat: Afloat) -> bool:
    """Whether her levers are alike to both sides, so that one side is enough to judge."""
    near = 2e-6 * afloat.floater.envelope.size
    return all(
        abs(afloat.moment_arm(heel) + afloat.moment_arm(-heel)) < near for heel in (0.0, 20.0, 50.0)
    )


def _lever_error(afloat: Afloat, heels: Sequence[float]) -> float:
    """The moment about B of a layer as thick as the triangles' slack, were it all one way."""
    envelope = afloat.floater.envelope
    rough = np.flatnonzero(envelope.slack)
    corners = envelope.corners[rough]
    layers = envelope.slack[rough] * norm(area_vectors(corners))
    centres, moments = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / 3, []
    for heel in heels[:: len(heels) // 8 + 1]:
        found = afloat.at(heel)
        across, up = found.plane.axes[1:] @ (centres - found.flotation).T
        moments.append(layers @ (np.abs(across) * (up < 0)))
    cracks = afloat.floater.leakage * (envelope.high - envelope.low)[1] / 2
    return float((max(moments) + cracks) / afloat.volume)


class _Side:
    """The levers to one side, as far as they are positive."""

    def __init__(self, afloat: Afloat, side: int, flooding_angle: float | None) -> None:
        self.afloat, self.side = afloat, side
        self.vanishing = self._vanishing()
        # Once she floods or capsizes, no later lever helps her.
        last = min(flooding_angle or 180.0, 180.0 if self.vanishing is None else self.vanishing)
        self.peak = self._peak(0.0, last)
        beyond = self.peak if self.peak >= 30 else self._peak(30.0, max(last, 30.0))
        first, second = (min(heel, flooding_angle or heel) for heel in (30.0, 40.0))
        is_dry = (flooding_angle or 30) >= 30
        # Part A, 2.2 of the IMO's International Code on Intact Stability, 2008.
        self.criteria = (
            Criterion(
                f"Area to {first:g}°" + ", for 30°" * (first < 30),
                "m rad",
                0.055,
                self._area(0, first),
            ),
            Criterion(f"Area to {second:g}°", "m rad", 0.09, self._area(0, second)),
            Criterion(
                f"Area from 30° to {second if is_dry else 40:g}°",
                "m rad",
                0.03,
                self._area(first, second),
            ),
            Criterion("GZ at 30° or more", "m", 0.2, self.lever(beyond) / 1000 if is_dry else 0.0),
            Criterion("Heel of the greatest GZ", "°", 25, self.peak),
            Criterion("GM", "m", 0.15, afloat.metacentric_height() / 1000),
        )

    @property
    def margin(self) -> tuple[int, float]:
        """How many criteria it meets, and then its area to 40°."""
        return sum(own.is_met for own in self.criteria), self.criteria[1].attained

    def lever(self, heel: float) -> float:
        return self.side * self.afloat.moment_arm(self.side * heel)

    def opening_dips(self) -> float | None:
        rims = np.concatenate(
            [np.empty((0, 3)), *(lid.rim for lid in self.afloat.floater.envelope.lids)]
        )
        # An open transom or a hole that is wet from the start is named as such.
        rims = rims[self.afloat.at(0.0).plane.local(rims)[:, 2] > 0]
        if not len(rims):
            return None

        def freeboard(heel: float) -> float:
            return float(self.afloat.at(self.side * heel).plane.local(rims)[:, 2].min())

        for heel in np.arange(SCAN, 180 + SCAN, SCAN).tolist():
            if freeboard(heel) <= 0:
                return float(brentq(freeboard, heel - SCAN, heel, xtol=0.02))
        return None

    def _vanishing(self) -> float | None:
        righting = None
        for heel in [1.0, *np.arange(SCAN, 180, SCAN).tolist(), 179.0]:
            report("Heeling", heel / 180)
            if self.lever(heel) > 0:
                righting = heel
            elif righting is not None:
                return float(brentq(self.lever, righting, heel, xtol=0.01))
            elif heel >= 90:
                return 0.0
        return None

    def _peak(self, first: float, last: float) -> float:
        heels = [*np.arange(first, last, SCAN).tolist(), last]
        best = max(heels, key=self.lever)
        bounds = max(best - SCAN, first), min(best + SCAN, last)
        if bounds[0] >= bounds[1]:
            return best
        found = minimize_scalar(
            lambda heel: -self.lever(heel), bounds=bounds, method="bounded", options={"xatol": 0.05}
        )
        return max(best, float(found.x), key=self.lever)

    def _area(self, first: float, last: float) -> float:
        heels = [self.side * heel for heel in (*np.arange(first, last, SCAN).tolist(), last)]
        return math.fsum(self.afloat.work(*step) for step in pairwise(heels)) / 1000
