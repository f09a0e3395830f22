"""Scribing stations and waterlines into the finished surface with a small ball."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.polyline import thinned
from ..nurbs.slicing import join_ends
from ..units import MM, require_positive
from .draping import drape, in_order, stretches
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Tool

DEFLECTION = 0.005


@dataclass(frozen=True)
class Marking:
    tool: Tool
    depth: float
    #: Each family of planes: the factors of x, y, z and 1, and the sums at which they lie.
    planes: tuple[tuple[Floats, tuple[float, ...]], ...]

    def __post_init__(self) -> None:
        require_positive("The depth of the marks", self.depth)
        if not self.tool.is_ball or self.depth > 0.9 * self.tool.radius:
            raise InputError(
                f"Marks {MM(self.depth):g} deep need a ball of over "
                f"{MM(self.depth / 0.45).up:.2g}, and the tool is a {self.tool.name}."
            )


def mark(part: Workpiece, settings: Marking, region: Box) -> list[Floats]:
    """A ball that is smaller by the depth just touches the part where the real one scribes it."""
    envelope = Envelope(part, settings.tool.radius - settings.depth, DEFLECTION, region)
    lines = []
    for grid in envelope.grids:
        on_part = grid.points - grid.offset * grid.normals
        for factors, levels in settings.planes:
            sums = on_part @ factors[:3] + factors[3]
            # A face that lies in one of the planes has no line on it.
            if np.ptp(sums) < 10 * DEFLECTION * norm(factors[:3]):
                continue
            for contours in grid.contours(sums, np.array(levels)):
                for uv in (grid.patch.evenly(line, envelope.radius) for line in contours):
                    points, normals = grid.at(uv)
                    wanted = grid.patch.contains(uv) & (normals[:, 2] > -1e-3)
                    lines += stretches([points + 3 * DEFLECTION * normals], [wanted])
    if not lines:
        return []
    points, cuts = np.concatenate(lines), np.cumsum([len(line) for line in lines])[:-1]
    tips = points[:, 2] - settings.tool.radius
    wanted = (envelope.heights(points) <= points[:, 2]) & region.covers(
        points, settings.tool.radius
    )
    wanted &= (tips >= region.low[2]) & (tips <= region.high[2])
    lines = join_ends(stretches(lines, np.split(wanted, cuts)), envelope.radius)
    passes = in_order(thinned(drape(envelope, lines), DEFLECTION), region.low)
    return [line - [0, 0, settings.tool.radius] for line in passes]
