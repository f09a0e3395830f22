"""Cutters, the stock they cut, and the moves they make."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Mask, norm
from ..units import MM, parse_length, require_positive


@dataclass(frozen=True)
class Tool:
    """A cylinder with a rounded rim: flat with no corner radius, a ball with a full one."""

    diameter: float
    corner: float = 0.0

    def __post_init__(self) -> None:
        require_positive("The tool's diameter", self.diameter)
        if not 0 <= self.corner <= self.radius:
            raise InputError(
                f"The tool's corner radius is {MM(self.corner):g}, "
                f"but must be between 0 and half its diameter of {MM(self.diameter):g}."
            )

    @classmethod
    def parse(cls, text: str) -> "Tool":
        """`ball:12`, `flat:16` or `bull:16:2`."""
        kind, *sizes = map(str.strip, text.lower().split(":"))
        if len(sizes) != {"ball": 1, "flat": 1, "bull": 2}.get(kind):
            raise InputError(
                f"'{text}' is not a tool. Give one such as ball:12, flat:16 or bull:16:2."
            )
        lengths = [parse_length(size, MM.name) for size in sizes]
        return cls(lengths[0], {"ball": lengths[0] / 2, "flat": 0.0, "bull": lengths[-1]}[kind])

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def is_ball(self) -> bool:
        return self.corner == self.radius

    @property
    def name(self) -> str:
        return self.named(lambda size: f"{MM(size):g}")

    def named(self, length: Callable[[float], str]) -> str:
        if 0 < self.corner < self.radius:
            return f"{length(self.diameter)} bull nose R{length(self.corner).split()[0]}"
        return f"{length(self.diameter)} {'ball' if self.is_ball else 'flat'} end"

    def rings(self) -> list[tuple["Tool", Floats]]:
        """End mills that make up its shape, each with the place of its tip."""
        return [(self, np.zeros(3))]

    def rise(self, distance: Floats) -> Floats:
        """The height of the underside above the tip, at a distance from the axis."""
        on_rim = np.clip(distance - (self.radius - self.corner), 0, self.corner)
        # In single precision, the rim can round to a hair beyond the corner.
        under = np.sqrt(np.maximum(self.corner**2 - on_rim**2, 0))
        return np.where(distance <= self.radius, self.corner - under, np.inf)


@dataclass(frozen=True)
class Drill(Tool):
    """It can be checked, and is used for no path."""

    #: Of its point, in degrees.
    angle: float = 118.0

    def rings(self) -> list[tuple[Tool, Floats]]:
        slope, radii = 1 / np.tan(np.radians(self.angle / 2)), np.linspace(1e-4, self.radius, 24)
        return [(Tool(2 * radius), np.array([0, 0, slope * radius])) for radius in radii.tolist()]


@dataclass(frozen=True, eq=False)
class Box:
    low: Floats
    high: Floats

    @property
    def size(self) -> Floats:
        return self.high - self.low

    def covers(self, points: Floats, margin: float = 0.0) -> Mask:
        """Whether each point is over or under the box, grown by a margin."""
        x, y = points[..., 0], points[..., 1]
        low, high = self.low - margin, self.high + margin
        return (x >= low[0]) & (x <= high[0]) & (y >= low[1]) & (y <= high[1])

    def beyond(self, points: Floats) -> Floats:
        """How far each point is from the box, in plan."""
        plan = points[..., :2]
        return norm(plan - np.clip(plan, self.low[:2], self.high[:2]))

    def triangles(self) -> Floats:
        corners = np.where(np.indices((2, 2, 2)).reshape(3, -1).T, self.high, self.low)
        sides = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
        return corners[np.array(sides)[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3)]

    def may_reach(self, poles: Floats, margin: float) -> bool:
        """Whether a surface with these poles can come near the box, or the space above it."""
        low, high = poles.min(axis=(0, 1)) - margin - 1e-6, poles.max(axis=(0, 1)) + margin + 1e-6
        return bool((high >= self.low).all() and (low <= self.high)[:2].all())


@dataclass(frozen=True, eq=False)
class Moves:
    """Where the tool's tip goes, and whether it gets there by a rapid move."""

    points: Floats
    is_rapid: Mask

    @classmethod
    def of_cuts(cls, cuts: list[Floats], safe_height: float) -> "Moves":
        """Each cut is fed from the safe height, and left straight upwards by a rapid."""
        points: list[Floats] = [np.empty((0, 3))]
        is_rapid = [np.empty(0, bool)]
        for cut in cuts:
            points += [np.append(cut[0, :2], safe_height), cut, np.append(cut[-1, :2], safe_height)]
            is_rapid.append(np.concatenate([[True], np.zeros(len(cut), bool), [True]]))
        return cls(np.vstack(points), np.concatenate(is_rapid))

    @property
    def lengths(self) -> Floats:
        return norm(np.diff(self.points, axis=0, prepend=self.points[:1]))

    @property
    def is_plunge(self) -> Mask:
        """Whether each move goes down more steeply than 45 degrees."""
        return -np.diff(self.points[:, 2], prepend=self.points[:1, 2]) > self.lengths * np.sqrt(0.5)
