"""Seeded ships with a formula: a parallel body, flats of side and bottom, and a raked stem."""

from dataclasses import dataclass

import numpy as np

from hullworkbench import Offsets
from hullworkbench.nurbs.polyline import evenly


@dataclass
class Ship:
    seed: int

    def __post_init__(self):
        random = np.random.default_rng(self.seed)
        self.length = round(random.uniform(60, 280)) * 1000.0
        self.half_beam = round(self.length / random.uniform(11, 15), -2)
        self.depth = round(self.half_beam * random.uniform(1.0, 1.4), -2)
        self.radius = self.half_beam * random.uniform(0.12, 0.3)
        self.ends = random.uniform(0.25, 0.45), random.uniform(0.18, 0.42)
        self.powers = random.uniform(2, 3, 2)
        self.hollows = random.uniform(1, 1.6), random.uniform(0.55, 1.4)
        self.shortening = random.uniform(0.1, 0.45, 2)
        self.rake, self.transom = random.uniform(0, 0.04), random.uniform(0.3, 0.7)

    def stem(self, z):
        return self.length * (1 - self.rake * (1 - z / self.depth))

    def half_breadth(self, x, z):
        up = z / self.depth
        below = np.maximum(self.radius - z, 0)
        midship = self.half_beam - self.radius + np.sqrt(np.maximum(self.radius**2 - below**2, 0))
        run, entrance = (
            self.length * end * (1 - shorter * up)
            for end, shorter in zip(self.ends, self.shortening, strict=True)
        )
        aft, fore = (
            (1 - np.clip(1 - way, 0, 1) ** power) ** hollow
            for way, power, hollow in zip(
                (x / run, (self.stem(z) - x) / entrance), self.powers, self.hollows, strict=True
            )
        )
        transom = 0.03 + self.transom * up**2
        return midship * fore * (transom + (1 - transom) * aft)

    @property
    def profile(self):
        z = np.linspace(0, self.depth, 12)
        return np.column_stack([self.stem(z), z])

    def table(self):
        """27 stations by 13 waterlines, to the millimetre."""
        xs = self.length * np.union1d(np.arange(21), [0.5, 1.5, 2.5, 17.5, 18.5, 19.5]) / 20
        zs = self.depth * np.array([0, 0.5, *range(1, 12)]) / 11
        x, z = np.meshgrid(xs, zs.round(), indexing="ij")
        points = np.stack([x, self.half_breadth(x, z), z], axis=-1).reshape(-1, 3)
        return Offsets(points.round(), self.profile.round(), rounding=0.5)

    def stations(self):
        """41 stations of 30 points, evenly round the girth."""
        even, rows = np.linspace(0, 1, 41), []
        for x in self.length * 0.996 * (even + (1 - np.cos(np.pi * even)) / 2) / 2:
            keel = max(self.depth * (1 - (1 - x / self.length) / self.rake), 0)
            z = keel + (self.depth - keel) * np.linspace(0, 1, 2000) ** 2
            line = np.column_stack([np.full(len(z), x), self.half_breadth(x, z), z])
            rows.append(evenly(np.vstack([[x, 0, keel], line]), 30))
        return Offsets(np.concatenate(rows), self.profile)
