"""Outlines and gauge curves at full size, as DXF or SVG."""

from pathlib import Path

import numpy as np

from ..nurbs.arrays import Floats
from ..units import MM
from .dxf import new_dxf

DRAWINGS = (".dxf", ".svg")
#: In millimetres.
DEFLECTION, MARGIN = 0.002, 10.0


def write_curve(path: Path, line: Floats) -> None:
    """A line in the plane or in space. SVG shows the latter from the side."""
    is_closed = bool(np.allclose(line[0], line[-1], rtol=0, atol=1e-6))
    line = line[:-1] if is_closed else line
    if path.suffix.lower() == ".dxf":
        document = new_dxf(MM.name)
        space = document.modelspace()
        add = space.add_lwpolyline if line.shape[1] == 2 else space.add_polyline3d
        add(MM.of(line).tolist(), close=is_closed)
        document.saveas(path)
        return
    points = line[:, [0, -1]] * [1, -1]
    corner, (width, height) = points.min(axis=0) - MARGIN, np.ptp(points, axis=0) + 2 * MARGIN
    steps = " ".join(f"{x:.4f},{y:.4f}" for x, y in points)
    wide, high = (MM(side).figures(".4f") + MM.name for side in (width, height))
    path.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{wide}" height="{high}" '
        f'viewBox="{corner[0]:.4f} {corner[1]:.4f} {width:.4f} {height:.4f}">\n'
        f'<path fill="none" stroke="black" stroke-width="0.2" d="M{steps}{"z" * is_closed}"/>\n'
        "</svg>\n"
    )
