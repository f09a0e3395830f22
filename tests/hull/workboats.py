"""Seeded work boats whose sections are known at every x, and so their volumes."""

from dataclasses import dataclass

import numpy as np

from hullworkbench import Offsets

KINDS = ("steps", "knuckle", "skeg", "low stern", "tunnel", "twin skegs", "catamaran", "bridged")


@dataclass
class WorkBoat:
    kind: str
    seed: int

    def __post_init__(self):
        random = np.random.default_rng([self.seed, KINDS.index(self.kind)])
        self.length = random.uniform(20_000, 70_000)
        self.half_beam = self.length / random.uniform(7, 11)
        self.depth = self.half_beam * random.uniform(0.8, 1.1)
        self.radius = self.depth * random.uniform(0.15, 0.3)
        self.rise = self.depth * random.uniform(0.25, 0.45)
        self.run, self.entrance = random.uniform(0.25, 0.35), random.uniform(0.3, 0.45)
        self.flare = random.uniform(0, 0.25)
        self.shares = np.linspace(0, 1, random.choice([17, 21, 25, 31]))
        self.breaks = np.sort(random.choice(np.arange(45, 85, 12), 2, replace=False)) / 100 + 0.003
        self.storey = self.depth * random.uniform(0.25, 0.45)
        self.arc = int(random.integers(5, 10))

    def section(self, t, arc):
        """(y, z) in girth order, at a share of the length, with this many points on the bilge."""
        fine = max(t - 1 + self.entrance, 0) / self.entrance
        aft = max(1 - t / self.run, 0)
        half, keel = self.half_beam * (1 - 0.93 * fine**2), self.rise * aft**2
        radius = self.radius * half / self.half_beam
        deck = self.depth
        if self.kind in ("steps", "knuckle", "skeg"):
            deck += self.storey * (t > self.breaks[: 1 if self.kind == "knuckle" else 2]).sum()
        if self.kind == "low stern" and t == 0:
            deck -= 0.2 * self.depth
        angles = np.linspace(0, np.pi / 2, arc)
        bilge = np.column_stack([np.sin(angles), -np.cos(angles)]) * radius
        bilge += [half - radius, keel + radius]
        z = np.linspace(keel + radius, deck, 7)[1:]
        lean = self.flare * fine**2
        side = np.column_stack([half + lean * (z - keel - radius), z])
        if self.kind == "knuckle" and deck > self.depth:
            z = np.append(
                np.linspace(keel + radius, self.depth, 5)[1:], np.linspace(self.depth, deck, 4)[1:]
            )
            y = half + lean * (z - keel - radius) + 0.6 * fine * np.maximum(z - self.depth, 0)
            side = np.column_stack([y, z])
        shell = np.vstack([bilge, side])
        if self.kind in ("catamaran", "bridged"):
            centre = 1.6 * self.half_beam
            outer, inner = shell * [0.5, 1] + [centre, 0], shell[::-1] * [-0.35, 1] + [centre, 0]
            if self.kind == "catamaran":
                return np.vstack([inner, outer])
            return np.vstack([[0, inner[2, 1]], inner[2:], outer])
        width = 0.15 * self.half_beam
        bottom = [(0, keel)]
        if self.kind == "skeg" and t > self.shares[1] and keel > 0:
            bottom = [(0, 0), (width, 0), (width, keel)]
        if self.kind == "twin skegs" and keel > 0:
            bottom += [(2 * width, keel), (2 * width, 0), (3 * width, 0), (3 * width, keel)]
        if self.kind == "tunnel" and aft > 0:
            across = np.linspace(0, 1, arc)
            roof = keel + 0.3 * self.depth * aft**2 * (1 - across**2)
            bottom = np.column_stack([3 * width * across, roof])
        return np.vstack([bottom, shell])

    @property
    def offsets(self):
        rows = [
            np.insert(self.section(t, self.arc), 0, t * self.length, axis=1) for t in self.shares
        ]
        return Offsets(np.concatenate(rows).round(), rounding=0.5)

    def volume(self, level):
        """Below a level, in m3."""
        areas = []
        for t in (np.arange(400) + 0.5) / 400:
            y, z = self.section(t, 60).T
            areas.append((y[1:] + y[:-1]) @ np.diff(np.minimum(z, level)))
        return np.mean(areas) * self.length / 1e9
