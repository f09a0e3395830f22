"""The path data of SVG as curves, through fontTools' reader, which comes with matplotlib."""

import numpy as np
from fontTools.svgLib.path import parse_path

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ..numbers import LARGEST

MOST_CURVES = 20_000
#: In characters: of all paths together, and of what entities expand to.
LONGEST_TEXT = 5_000_000


class Pen:
    """fontTools calls these as it reads a path."""

    def __init__(self, name: str) -> None:
        self.curves: list[Curve] = []
        self._name, self._characters = name, 0
        self._matrix: Floats = np.eye(3)
        self._start = self._here = (0.0, 0.0)

    def trace(self, data: str, matrix: Floats) -> None:
        self._matrix = matrix
        self._characters += len(data)
        if self._characters > LONGEST_TEXT:
            raise InputError(
                f"{self._name} has paths of more than {LONGEST_TEXT:,} characters, which is the "
                "limit."
            )
        parse_path(data, self)

    def moveTo(self, point: tuple[float, float]) -> None:
        self._start = self._here = point

    def curveTo(self, *points: tuple[float, float], weights: Floats | None = None) -> None:
        poles = (
            np.array([[*point, 1] for point in (self._here, *points)]) @ self._matrix.T * [1, 1, 0]
        )
        if not np.abs(poles).max() < LARGEST:
            raise InputError(f"{self._name} has a coordinate that is huge or not a number.")
        # A closing line may only bridge the rounding of relative steps.
        if np.ptp(poles, axis=0).max() > 1e-12 * np.abs(poles).max():
            self.curves.append(Curve(np.repeat([0.0, 1.0], len(poles)), poles, weights))
        if len(self.curves) > MOST_CURVES:
            raise InputError(
                f"{self._name} has more than {MOST_CURVES:,} curves, which is the limit."
            )
        self._here = points[-1]

    lineTo = qCurveTo = curveTo

    def closePath(self) -> None:
        self.curveTo(self._start)

    def endPath(self) -> None:
        """An open path needs nothing more."""

    def arcTo(
        self,
        rx: float,
        ry: float,
        degrees: float,
        is_large: bool,
        sweeps: bool,
        end: tuple[float, float],
    ) -> None:
        """Exactly, as rational pieces; the centre follows SVG 1.1, appendix F.6.5."""
        start, stop, turn = complex(*self._here), complex(*end), np.exp(1j * np.radians(degrees))
        if not rx or not ry or start == stop:
            self.curveTo(end)
            return
        half = (start - stop) / 2 / turn
        half = complex(half.real / abs(rx), half.imag / abs(ry))
        grow = max(abs(half), 1)
        half /= grow
        centre = (
            -1j * half * np.sqrt(max(1 / abs(half) ** 2 - 1, 0)) * (1 if is_large != sweeps else -1)
        )
        way = 1 if sweeps else -1
        sweep = way * ((way * np.angle((-half - centre) / (half - centre))) % (2 * np.pi))
        count = int(np.ceil(abs(sweep) / (np.pi / 2) - 1e-9))
        weight = np.cos(sweep / count / 2)
        rim = centre + (half - centre) * np.exp(
            1j * sweep * np.arange(1, 2 * count + 1) / (2 * count)
        ) / np.tile([weight, 1], count)
        points = (start + stop) / 2 + turn * grow * (abs(rx) * rim.real + 1j * abs(ry) * rim.imag)
        for middle, last in points.reshape(-1, 2):
            self.curveTo(
                (middle.real, middle.imag), (last.real, last.imag), weights=np.array([1, weight, 1])
            )
