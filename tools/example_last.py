"""Write the example last. The tests make others of the same family, whose feather edge is known.

Usage: python tools/example_last.py hullworkbench/examples/last.stl
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from hullworkbench.nurbs.arrays import Floats, unit
from hullworkbench.nurbs.mesh import STL_FACET, area_vectors


@dataclass(frozen=True)
class Last:
    """In millimetres, with its heel at x = 0 and its top towards z."""

    length: float = 260.0
    width: float = 88.0
    heel_height: float = 20.0
    toe_spring: float = 12.0
    #: How far the bottom hangs below its edge at the ball.
    dome: float = 2.5

    def edge(self, shares: Floats, across: Floats | float) -> Floats:
        """Points of the bottom, by share of the length. The feather edge is at 1 and -1 across."""
        middle = CubicSpline([0, 0.35, 0.7, 1], [0, -0.02, 0, 0.07])(shares) * self.width
        rear, fore = np.clip(1 - shares / 0.68, 0, 1), np.clip(shares / 0.32 - 2.125, 0, 1)
        z = self.heel_height * rear**2 * (3 - 2 * rear) + self.toe_spring * fore**2
        half = self._half(shares)
        z = z - self.dome * (2 * half / self.width) ** 2 * (1 - across**2)
        return np.stack(np.broadcast_arrays(shares * self.length, middle + half * across, z), -1)

    def corners(self, stations: int = 60, steps: int = 8) -> Floats:
        shares = (1 - np.cos(np.linspace(0, np.pi, stations + 1)))[:, None] / 2
        bottom = self.edge(shares, np.linspace(-1, 1, steps + 1)[:-1])
        angles = np.linspace(0, np.pi, 4 * steps + 1)[:-1]
        rise = np.sin(angles)
        heights = PchipInterpolator([0, 0.3, 0.48, 0.68, 0.85, 1], [80, 88, 82, 46, 28, 20])
        cone = PchipInterpolator([0, 0.35, 0.7, 1], [0.5, 0.5, 0.1, 0])(shares)
        upper = self.edge(shares, np.sign(np.cos(angles))) * [1, 0, 1]
        bulge = np.sign(np.cos(angles)) * np.abs(np.cos(angles)) ** 0.6
        bulge = bulge * (1 + 0.5 * rise * (1 - rise) ** 2) * (1 - cone * rise**2)
        upper[..., 1] = self.edge(shares, bulge)[..., 1]
        upper[..., 2] += (
            rise * heights(shares) * self.length / 260 * (4 * shares * (1 - shares)) ** 0.2
        )
        rings = np.concatenate([bottom, upper], axis=1)
        a, b = rings[:-1], rings[1:]
        c, d = np.roll(b, -1, axis=1), np.roll(a, -1, axis=1)
        corners = np.concatenate([np.stack([a, d, c], 2), np.stack([a, c, b], 2)]).reshape(-1, 3, 3)
        return corners[np.abs(area_vectors(corners)).sum(axis=1) > 1e-12]

    def _half(self, shares: Floats) -> Floats:
        fullness = CubicSpline([0, 0.15, 0.4, 0.7, 0.88, 1], [1.15, 0.93, 0.7, 1.08, 1.17, 1.1])
        return self.width * fullness(shares) * np.sqrt(shares * (1 - shares))


def write_stl(path: Path, corners: Floats) -> Path:
    facets = np.zeros(len(corners), STL_FACET)
    facets["normal"], facets["corners"] = unit(area_vectors(corners)), corners
    path.write_bytes(bytes(80) + len(corners).to_bytes(4, "little") + facets.tobytes())
    return path


if __name__ == "__main__":
    write_stl(Path(sys.argv[1]), Last().corners())
