"""The parting surface of any solid, from its triangles."""

from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.mesh import area_vectors
from ...nurbs.surface import Surface
from ...optional import require_package
from ..heights import heights, smooth_heights

#: In millimetres: the part is probed this far inside its silhouette. That keeps the parting just
#: clear of an edge there, which the kernel could not cut along. Each is tried in turn.
INSETS = (0.04, 0.2, 0.5)
#: How many spans the parting surface has along the part.
SPANS = 30


class Shadow:
    """A part as seen along z."""

    def __init__(self, corners: Floats) -> None:
        self._shapely = shapely = require_package("shapely", "A mould of two halves")
        self.low, self.high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
        self._corners = corners[np.abs(area_vectors(corners)[:, 2]) > 1e-9]
        self._triangles = shapely.polygons(self._corners[..., :2])
        self._tree = shapely.STRtree(self._triangles)

    def depths(self, plan: Floats) -> tuple[Floats, Floats]:
        """The part's lowest and highest z over each point; infinite where it has none."""
        ray, hit = self._tree.query(self._shapely.points(plan), "intersects")
        first, normals = self._corners[hit, 0], area_vectors(self._corners[hit])
        z = first[:, 2] - ((plan[ray] - first[:, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        low, high = np.full((2, len(plan)), [[np.inf], [-np.inf]])
        np.minimum.at(low, ray, z)
        np.maximum.at(high, ray, z)
        return low, high

    def silhouette(self, inset: float) -> Any:
        facing_up = self._triangles[area_vectors(self._corners)[:, 2] > 0]
        # Faces are meshed one by one, so hairline gaps lie between them.
        return (
            self._shapely.union_all(facing_up)
            .simplify(inset / 10)
            .buffer(inset, 1)
            .simplify(inset / 10)
            .buffer(-2 * inset, 1)
        )


def parting_of(shadow: Shadow, wall: float, inset: float) -> tuple[Surface, Floats]:
    """A surface that halves the part at its silhouette, and the points of that silhouette."""
    shapely, outline = require_package("shapely", "A mould"), shadow.silhouette(inset)
    if outline.is_empty:
        raise InputError("The part is too small to mould. Check its unit.")
    size = float((shadow.high - shadow.low)[:2].max())
    box = np.array([shadow.low - wall, shadow.high + wall])[:, :2]
    edge = shapely.get_coordinates(outline.simplify(inset / 4).segmentize(size / 300))
    low, high = shadow.depths(edge)
    # A probe that slips between two faces meets the part only once.
    edge, low, high = (values[low + 1e-6 < high] for values in (edge, low, high))
    points = np.column_stack([edge, (low + high) / 2])
    # A level parting is the easiest to make, wherever the part allows one.
    if low.max() + inset < high.min():
        points[:, 2] = level = (low.max() + high.min()) / 2
        plan = np.stack(np.meshgrid(*box.T, indexing="ij"), axis=-1)
        knots = np.repeat(box[:, 0], 2), np.repeat(box[:, 1], 2)
        return Surface(knots, np.dstack([plan, np.full((2, 2), level)])), points
    # Away from the part, the surface runs out level.
    grid = np.stack(np.meshgrid(*np.linspace(box[0], box[1], SPANS).T), axis=-1).reshape(-1, 2)
    gaps, nearest = cKDTree(edge).query(grid)
    is_far = (gaps > wall / 3) & ~shapely.contains_xy(outline, grid)
    aims = np.vstack([points, np.column_stack([grid, points[nearest, 2]])[is_far]])
    weights = np.append(1 / (0.5 + high - low) ** 2, np.full(is_far.sum(), 0.02))
    # The stiffest surface that keeps within the part is the easiest to cut.
    for stiffness in 0.1 ** np.arange(7) * (size / SPANS) ** 2:
        surface = smooth_heights(aims, weights, box, size / SPANS, stiffness)
        found = heights(surface, edge)
        if not (is_out := (found < low) | (found > high)).any():
            break
        weights[: len(edge)][is_out] *= 3
    return surface, points
