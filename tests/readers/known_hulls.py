"""Seeded hulls whose half breadth is a formula, so that any offset and the volume are known."""

from dataclasses import dataclass

import numpy as np

KINDS = ("round bilge", "chine", "bulb", "transom", "double-ended")


@dataclass(frozen=True)
class KnownHull:
    """In millimetres."""

    kind: str
    #: The spacings, and how many of each there are.
    step: float
    steps: int
    rise: float
    rises: int
    beam: float
    fullness: float
    is_imperial: bool

    @classmethod
    def made(cls, seed):
        random = np.random.default_rng(seed)
        is_imperial = random.random() < 0.3
        sizes = [(18, 3), (24, 4), (30, 6), (72, 12)] if is_imperial else SIZES
        step, rise = np.multiply(sizes[random.integers(len(sizes))], 25.4 if is_imperial else 1)
        steps, rises = int(random.choice([10, 20])), int(random.integers(5, 9))
        step *= 10 / steps
        beam = min(step * steps / random.uniform(3.2, 6), 3 * rise * rises)
        fullness = random.uniform(2, 3.5)
        return cls(KINDS[seed % 5], step, steps, rise, rises, beam, fullness, is_imperial)

    @property
    def length(self):
        return self.step * self.steps

    @property
    def depth(self):
        return self.rise * self.rises

    def plan(self, x):
        along = 2 * np.asarray(x) / self.length - 1
        aft = {"transom": 0.4, "chine": 0.25, "round bilge": 0.8}.get(self.kind, 1)
        return self.beam / 2 * (1 - np.where(along < 0, aft, 1) * np.abs(along) ** self.fullness)

    def chine(self, x):
        """Its half breadth and height."""
        return 0.8 * self.plan(x), self.depth * (0.3 + 0.2 * (np.asarray(x) / self.length) ** 2)

    def half_breadth(self, x, z):
        up = np.clip(np.asarray(z) / self.depth, 0, 1)
        if self.kind == "chine":
            y, height = self.chine(x)
            side = y + (self.plan(x) - y) * (z - height) / (self.depth - height)
            return np.where(z < height, y * z / height, side)
        along = np.asarray(x) / self.length
        bulb = (
            np.exp(-(((along - 0.85) / 0.2) ** 2))
            * (1 - along)
            * np.sin(np.pi * up) ** 2
            * (1 - up)
        )
        section = 1 - (1 - up) ** (3 if self.kind == "round bilge" else 2)
        return self.plan(x) * section + (self.kind == "bulb") * 0.8 * self.beam * bulb

    @property
    def volume(self):
        x, z = ((np.arange(800) + 0.5) / 800 * size for size in (self.length, self.depth))
        return 2 * self.half_breadth(x[:, None], z[None]).mean() * self.length * self.depth


#: A tenth of the length, and the spacing of the waterlines.
SIZES = [(600, 125), (1200, 250), (2500, 500), (5000, 750), (12_000, 1500), (15_000, 2000)]
