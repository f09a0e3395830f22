"""How easily each point of a part leaves its half of the mould."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Mask, dot, unit
from ...nurbs.colouring import Colouring
from ...nurbs.mesh import Mesh, area_vectors
from ...nurbs.polyline import distance_to_polyline
from ...nurbs.surface import Surface
from ...optional import require_package
from ...units import MM2, place
from ..heights import heights
from .parting import Shadow

#: In degrees: less draft than this drags.
LEAST_DRAFT = 1.0
#: In millimetres: an undercut is deeper than the first, and what hides it further than the second.
SLIGHT, CLEAR = 0.06, 0.5
CLASSES = ("Lower half", "Upper half", "Under 1° of draft", "Undercut")


@dataclass(frozen=True, eq=False)
class Draft:
    mesh: Mesh
    #: At each point, in degrees; negative in an undercut.
    angles: Floats
    is_upper: Mask
    is_undercut: Mask

    @classmethod
    def of(cls, mesh: Mesh, shadow: Shadow, is_misplaced: Mask) -> "Draft":
        """Of a `faceted` mesh.

        A triangle is undercut if the part hides it both ways, or if it lies in the wrong half.
        """
        middles, up = _middles(mesh), mesh.normals[:, 2].clip(-1, 1)
        probes = (middles + SLIGHT * mesh.normals)[::3]
        # A sliver that fills a gap in the mesh does not lie on its face.
        hidden = np.flatnonzero(dot(unit(area_vectors(mesh.corners)), mesh.normals[::3]) > 0.98)
        # Triangles keep only roughly to a face's edges, so a point must be hidden all round.
        for aside in 2 * SLIGHT * np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]]):
            (low, high), z = shadow.depths(probes[hidden, :2] + aside), probes[hidden, 2]
            hidden = hidden[(high > z + CLEAR) & (low < z - CLEAR)]
        is_undercut = np.isin(np.arange(len(up)) // 3, hidden) | is_misplaced
        angles = np.degrees(np.arcsin(np.abs(up))) * np.where(is_undercut, -1, 1)
        return cls(mesh, angles, up > 0, is_undercut)

    @property
    def undercut_area(self) -> float:
        return float(self.mesh.point_areas @ self.is_undercut)

    @property
    def dragging_area(self) -> float:
        return float(self.mesh.point_areas @ ((self.angles < LEAST_DRAFT) & ~self.is_undercut))

    @property
    def colouring(self) -> Colouring:
        classes = np.select([self.is_undercut, self.angles < LEAST_DRAFT], [3, 2], self.is_upper)
        return Colouring("Draft", classes.astype(float), 0, 3, CLASSES)

    def summary(self) -> str:
        undercuts = f"{MM2(self.undercut_area):.0f} of undercut" if self.warnings else "no undercut"
        return (
            f"The part has {undercuts}, and {MM2(self.dragging_area):.0f} with less than "
            f"{LEAST_DRAFT:g} degree of draft."
        )

    @property
    def warnings(self) -> list[str]:
        if self.undercut_area < 0.5:
            return []
        worst = np.where(self.is_undercut, self.angles, np.inf).argmin()
        return [
            f"The part is undercut by up to {-self.angles[worst]:.0f} degrees, at "
            f"{place(self.mesh.points[worst])}. A rigid part would not leave the mould, and no "
            "three-axis cutter reaches there."
        ]


def faceted(mesh: Mesh) -> Mesh:
    """Each triangle with corners of its own, which share one normal."""
    normals = np.repeat(unit(mesh.normals[mesh.triangles].sum(axis=1)), 3, axis=0)
    used = mesh.triangles.ravel()
    return Mesh(mesh.points[used], normals, mesh.uv[used], np.arange(len(used)).reshape(-1, 3))


def _middles(mesh: Mesh) -> Floats:
    return np.repeat(mesh.corners.mean(axis=1), 3, axis=0)


def facing_the_parting(mesh: Mesh, parting: Surface, line: Floats) -> Mask:
    """The points at the silhouette that lean the wrong way for their side of the parting."""
    middles = _middles(mesh)
    above = middles[:, 2] - heights(parting, middles)
    overhang = -np.tan(np.arcsin(mesh.normals[:, 2].clip(-0.999, 0.999))) * above
    return (overhang > SLIGHT) & (cKDTree(line[:, :2]).query(middles[:, :2])[0] < CLEAR)


def beyond(mesh: Mesh, line: Floats) -> Mask:
    """The points that stand out further than the parting line does."""
    shapely = require_package("shapely", "A mould of two halves")
    is_out = ~shapely.contains_xy(shapely.Polygon(line[:, :2]), mesh.points[:, :2])
    is_out[is_out] = distance_to_polyline(mesh.points[is_out, :2], line[:, :2]) > SLIGHT
    return is_out
