"""Binary STL."""

from pathlib import Path

import numpy as np

from ..nurbs.arrays import unit
from ..nurbs.mesh import STL_FACET, Mesh, area_vectors


def write_stl(path: Path, mesh: Mesh) -> None:
    corners = mesh.corners
    facets = np.zeros(len(corners), STL_FACET)
    facets["normal"], facets["corners"] = unit(area_vectors(corners)), corners
    header = b"Hull Workbench, millimetres".ljust(80) + len(facets).to_bytes(4, "little")
    path.write_bytes(header + facets.tobytes())
