"""What both kernels do to turn a face's surface and edges into a patch."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.patch import Patch
from ..nurbs.polyline import distance_to_segments, signed_area, simplify
from ..nurbs.surface import Surface

#: Trims are followed to this share of the face's range of parameters.
TRIM_PRECISION = 1e-6


@dataclass(frozen=True)
class Border:
    """An edge in the (u, v) of its face."""

    points: Callable[[Floats], Floats]
    #: In the direction in which the face runs along it.
    ends: tuple[float, float]
    spans: int

    def polyline(self, size: Floats, precision: float) -> Floats:
        count = 4 * self.spans + 1
        for _ in range(2):
            uv = self.points(np.linspace(*self.ends, count))
            sag = norm((uv[:-2:2] + uv[2::2] - 2 * uv[1::2]) / size).max() / 8
            if sag <= precision:
                break
            count = 2 * min(int(count * np.sqrt(sag / precision) / 2) + 1, 10_000) + 1
        if distance_to_segments(uv / size, uv[0] / size, uv[-1] / size).max() <= precision:
            return uv[[0, -1]]
        return uv[simplify(uv / size, precision)]


def used_box(used: Floats, whole: Floats, periodic: list[bool]) -> Floats | None:
    """The least and greatest (u, v) that a face takes from its surface, if that has any area."""
    size = whole[1] - whole[0]
    box = np.where(periodic, used, np.clip(used, whole[0], whole[1]))
    box = np.where(np.abs(box - whole) < 1e-9 * size, whole, box)
    box[1] = np.where(periodic, np.minimum(box[1], box[0] + size), box[1])
    return None if (box[1] - box[0] <= 1e-9 * size).any() else box


def trimmed_patch(
    surface: Surface, box: Floats, borders: list[Border], is_reversed: bool, precision: float
) -> Patch:
    size, (u, v) = box[1] - box[0], surface.knots
    # A periodic surface may come back a whole turn further on.
    surface = replace(surface, knots=(u - u[0] + box[0, 0], v - v[0] + box[0, 1]))
    loops = _loops([border.polyline(size, precision) for border in borders], size)
    is_whole = len(loops) == 1 and abs(signed_area(loops[0])) > (1 - 10 * precision) * size.prod()
    return Patch(surface, () if is_whole else tuple(loops), -1 if is_reversed else 1)


def _loops(steps: list[Floats], size: Floats) -> list[Floats]:
    """Each step is followed by whichever starts nearest to its end.

    The kernel's own order of a wire's edges goes by space, and loses its way at a seam.
    """
    loops = []
    while steps:
        loop = [steps.pop(0)]
        while following := int(
            np.argmin(norm(([s[0] for s in loop[:1] + steps] - loop[-1][-1]) / size))
        ):
            loop.append(steps.pop(following - 1))
        loops.append(np.concatenate(loop))
    return loops
