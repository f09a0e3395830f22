"""Seeded full ships whose every section is convex, and how hollow a solid's sections are."""

from dataclasses import dataclass

import numpy as np
from FreeCAD import Vector
from scipy.spatial import ConvexHull

from hullworkbench import Offsets


@dataclass
class FullShip:
    """A flat floor and a bilge radius, which grows into a superellipse towards each end."""

    seed: int
    #: Whether the floor rises from a flat keel.
    rises: bool = False

    def __post_init__(self):
        random = np.random.default_rng(self.seed)
        self.length = round(random.uniform(70, 260)) * 1000.0
        self.half_beam = round(self.length / random.uniform(11, 14), -2)
        self.spacing = random.choice([500, 1000, 1500, 2000][int(self.length > 140_000) :])
        self.depth = self.spacing * max(round(self.half_beam * 1.2 / self.spacing), 5)
        self.radius = self.half_beam * random.uniform(0.08, 0.3)
        self.ends = random.uniform(0.22, 0.38), random.uniform(0.16, 0.3)
        self.powers = random.uniform(2, 3, 2)
        self.exponents = random.choice([1.6, 2, 2.6, 3.5], 2)
        self.bilge_heights = self.depth * random.uniform(0.45, 0.9, 2)
        self.flat_reach = random.uniform(0.5, 1.1, 2)
        self.transom = random.uniform(0.25, 0.6)
        self.slope = random.uniform(0.01, 0.06) * self.rises
        self.keel = random.choice([0, 0.05])
        self.has_half_waterline = random.random() < 0.4
        self.flat_ending = random.choice([0.7, 1, 1.5])
        self.halves = [[], [0.5, 1.5, 2.5, 17.5, 18.5, 19.5]][random.integers(2)]

    def section(self, x):
        """Points (y, z) from the keel to the deck edge."""
        ways = 1 - np.array([x, self.length - x]) / self.length / self.ends
        end = int(ways.argmax())
        way = max(ways[end], 0)
        breadth = self.half_beam * (1 - way ** self.powers[end] * (1 if end else 1 - self.transom))
        floor = (1 - self.radius / self.half_beam) * breadth
        floor *= max(1 - (way / self.flat_reach[end]) ** 2, 0) ** self.flat_ending
        height = self.radius + (self.bilge_heights[end] - self.radius) * way**2
        power = 2 / (2 + (self.exponents[end] - 2) * way**2)
        angles = np.linspace(0, np.pi / 2, 600)
        keel = self.keel * floor
        y = np.append([0, keel], floor + (breadth - floor) * np.sin(angles) ** power)
        z = np.append([0, 0], height * (1 - np.cos(angles) ** power))
        z += self.slope * np.maximum(y - keel, 0)
        return np.column_stack([np.append(y, breadth), np.append(z, self.depth)])

    def table(self, baseline="given"):
        """21 or 27 stations. The half breadths on the baseline are "given", "zero" or "missing"."""
        xs = self.length * np.union1d(np.arange(21), self.halves) / 20
        zs = np.arange(baseline == "missing", self.depth / self.spacing + 1) * self.spacing
        zs = np.union1d(zs, [self.spacing / 2] * self.has_half_waterline)
        rows = []
        for x in xs:
            y, z = self.section(x).T
            breadths = np.where(zs > 0, np.interp(zs, z, y), y[z == 0].max() * (baseline != "zero"))
            rows.append(np.column_stack([np.full(len(zs), x), breadths, zs]))
        keel = np.column_stack([xs, np.zeros(len(xs))])
        profile = np.vstack([keel, [self.length, self.depth]])
        return Offsets(np.concatenate(rows).round(), profile, rounding=0.5)


def cut(shape, x):
    """Points (y, z) of a solid's section."""
    wires = shape.slice(Vector(1, 0, 0), x)
    return np.array([(p.y, p.z) for wire in wires for p in wire.discretize(600)])


def hollow(section):
    """How far a section lies inside a string drawn round it."""
    lines = ConvexHull(section).equations
    return -(section @ lines[:, :2].T + lines[:, 2]).max(axis=1).min()


def pram():
    """100 m long. Its level floor lifts off the baseline all across, into a rising stern."""

    def keel(x):
        return 5000 * np.maximum(1 - x / 38_000, 0) ** 2

    x, z = np.meshgrid(np.arange(21) * 5000.0, [0, 500, *range(1000, 9001, 1000)], indexing="ij")
    below = np.clip(1 - (z - keel(x)) / 2500, 0, 1)
    y = (5500 + 2500 * np.sqrt(1 - below**2)) * (1 - np.maximum(x / 35_000 - 13 / 7, 0) ** 2)
    along = np.arange(101) * 1000.0
    profile = np.vstack([np.column_stack([along, keel(along)]), [100_000, 9000]])
    points = np.stack([x, y * (z >= keel(x)), z], axis=-1).reshape(-1, 3)
    return Offsets(points.round(), profile.round(), rounding=0.5)
