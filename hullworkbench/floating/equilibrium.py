"""Where a shape floats with a given mass: its sinkage and trim at a heel, and its heel at rest."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ..errors import InputError
from ..nurbs.arrays import Floats
from ..units import is_imperial, mass_unit, position, require_positive
from .immersion import Floater, Immersion, Waterplane

SEA_WATER = 1.025
#: In radians: the most that one step may change the pitch, and the most that it may become.
LARGEST_STEP, STEEPEST = 0.15, math.radians(80)
#: A step that moves less than this share of the volume is the last. Its error is the square.
NEAR = 5e-4
#: In degrees: the steps in which the levers are searched.
SCAN = 5.0


@dataclass(frozen=True, eq=False)
class Loading:
    #: In tonnes.
    mass: float
    centre: Floats
    #: The moment of slack tanks, in tonne millimetres.
    free_surface: float = 0.0

    @property
    def virtual_rise(self) -> float:
        """Free surfaces act as if the centre of gravity were higher by this."""
        return self.free_surface / self.mass


class Afloat:
    """A loaded shape that is free to sink and to trim. Heels are in degrees."""

    def __init__(self, floater: Floater, loading: Loading, density: float = SEA_WATER) -> None:
        require_positive("The density", density)
        require_positive("The mass", loading.mass)
        if not loading.free_surface >= 0:
            raise InputError("The free-surface moment cannot be less than zero.")
        self.floater, self.loading, self.volume = floater, loading, 1e9 * loading.mass / density
        if self.volume >= floater.volume * (1 - 1e-6):
            unit = mass_unit(loading.mass)
            raise InputError(
                f"With {unit(loading.mass):g} she sinks: wholly under water she displaces "
                f"{unit(density * floater.volume / 1e9):.6g}. Check the mass"
                f"{'' if is_imperial() else ', which is in tonnes,'} and "
                "the size of the shape."
            )
        envelope = floater.envelope
        if not (np.abs(loading.centre - envelope.middle) < 2 * envelope.size).all():
            raise InputError(
                f"The centre of gravity, at {position(loading.centre)}, is far from the shape, "
                f"whose middle is at {position(envelope.middle)}. Give it in the shape's axes."
            )
        self._room = min(self.volume, floater.volume - self.volume)
        self._found: dict[float, Immersion] = {}

    def at(self, heel: float) -> Immersion:
        if heel not in self._found:
            if self._found:
                near = self._found[min(self._found, key=lambda known: abs(known - heel))]
                start = Waterplane(near.flotation, math.radians(heel), near.plane.pitch)
            else:
                start = Waterplane(self.floater.envelope.middle, math.radians(heel))
            self._found[heel] = self._settled(start)
        return self._found[heel]

    def moment_arm(self, heel: float) -> float:
        """Positive where it turns her towards lesser heels."""
        found = self.at(heel)
        solid = (self.loading.centre - found.buoyancy) @ found.plane.axes[1]
        return float(solid - self.loading.virtual_rise * math.sin(found.plane.heel))

    def work(self, start: float, stop: float) -> float:
        """The area under the arms between two near heels, in mm rad: how far G rises above B."""
        ends = self.at(start), self.at(stop)
        first, last = ((self.loading.centre - own.buoyancy) @ own.plane.axes[2] for own in ends)
        slack = math.cos(ends[0].plane.heel) - math.cos(ends[1].plane.heel)
        pitch = (ends[0].plane.pitch + ends[1].plane.pitch) / 2
        return float((last - first) / math.cos(pitch) - self.loading.virtual_rise * slack)

    def metacentric_height(self) -> float:
        """Upright, and corrected for free surfaces."""
        found = self.at(0.0)
        above = (self.loading.centre - found.buoyancy) @ found.plane.axes[2]
        return float(found.metacentric_radii[1] - above - self.loading.virtual_rise)

    def heel_at_rest(self) -> float | None:
        """Where she comes to rest from upright, or None if she goes past her beam ends."""
        arm = self.moment_arm(0.0)
        # A smaller arm is the rounding of the triangles.
        is_balanced = abs(arm) < 1e-6 * self.floater.envelope.size
        if is_balanced and self.metacentric_height() >= 0:
            return 0.0
        side = 1 if is_balanced or arm < 0 else -1
        last = 0.0
        for heel in (side * np.append([0.2, 1], np.arange(SCAN, 90 + SCAN, SCAN))).tolist():
            if side * self.moment_arm(heel) > 0:
                is_between = side * self.moment_arm(last) < 0
                return float(brentq(self.moment_arm, last, heel, xtol=1e-5)) if is_between else 0.0
            last = heel
        return None

    def _settled(self, plane: Waterplane) -> Immersion:
        """Newton's method on sinkage and pitch, with the waterplane for its derivatives."""
        size, heel = self.floater.envelope.size, plane.heel
        found, reach, last = self.floater.immersed(plane), LARGEST_STEP, 0.0
        for _ in range(80):
            found = self._sunk(found)
            plane, excess = found.plane, found.volume / self.volume - 1
            buoyancy, flotation = found.buoyancy, found.flotation
            ahead, _, above = plane.axes @ (self.loading.centre - buoyancy)
            # The layer that is to come off takes its moment with it.
            ahead += excess * plane.axes[0] @ (flotation - buoyancy)
            stiffness = found.metacentric_radii[0] - above
            step = -ahead / stiffness if stiffness > 0 else -math.copysign(reach, ahead)
            moved = (
                abs(step) * math.sqrt(abs(found.inertia[0, 0]) * found.area)
                + abs(excess) * self.volume
            )
            if abs(ahead) < 1e-9 * size and abs(excess) < 1e-9:
                return found
            if stiffness > 0 and moved < NEAR * self._room:
                return found.nudged(-excess * self.volume, step)
            reach /= 2 if step * last < 0 and abs(step) > abs(last) / 2 else 1
            last = float(np.clip(step, -reach, reach))
            if abs(plane.pitch + last) > STEEPEST:
                break
            found = self.floater.immersed(found.nudged(-excess * self.volume, last).plane)
        raise InputError(
            f"At a heel of {math.degrees(heel):g}° she finds no trim, and goes down by one end. "
            f"Check the centre of gravity, at {position(self.loading.centre)}, and the mass."
        )

    def _sunk(self, found: Immersion) -> Immersion:
        """At the same angles, and near enough to the right volume for Newton's method."""

        def is_near(own: Immersion) -> bool:
            return abs(own.volume - self.volume) < 0.1 * self._room and own.area > 0

        if is_near(found):
            return found
        plane, height = found.plane, 0.0
        low, high = self.floater.span(plane)
        for _ in range(60):
            excess = found.volume - self.volume
            low, high = (low, min(high, height)) if excess > 0 else (max(low, height), high)
            height -= excess / max(found.area, 1e-9)
            height = height if low < height < high else (low + high) / 2
            point = plane.point + height * plane.axes[2]
            found = self.floater.immersed(Waterplane(point, plane.heel, plane.pitch))
            if is_near(found):
                break
        return found
