"""Curvature as colours. These are for the eye: no area is taken from them."""

import numpy as np

from ..nurbs.arrays import Floats, unit
from ..nurbs.colouring import Colouring
from ..nurbs.curvature import curvatures, principal
from ..nurbs.mesh import Mesh
from ..nurbs.meshing import lay_grid
from ..nurbs.patch import Patch, extent
from ..nurbs.slicing import clip_below
from ..units import PER_M, PER_M2

MAPS = ("regions", "gaussian", "mean", "largest", "smallest")
#: The scale spans this share of the area, so that a few extreme points cannot wash it out.
SHOWN_SHARE = 0.9


def sampled_curvatures(patches: list[Patch], steps: int) -> tuple[Mesh, Floats, Floats]:
    """A mesh with about `steps` along the shape, and the Gaussian and mean curvature on it."""
    size, meshes, values = extent(patches), [], []
    for patch in (piece for whole in patches for piece in whole.smooth_pieces()):
        meshes.append(lay_grid(patch, size / steps / 40, size / steps).mesh())
        low, high = patch.surface.domain
        gaussian, mean, _ = curvatures(
            patch.surface,
            np.clip(meshes[-1].uv, low + 1e-5 * (high - low), high - 1e-5 * (high - low)),
        )
        values.append([gaussian, patch.outwards * mean])
    gaussian, mean = np.nan_to_num(np.hstack(values))
    return Mesh.joined(meshes), gaussian, mean


def curvature_map(patches: list[Patch], kind: str, flat_radius: float) -> tuple[Mesh, Colouring]:
    mesh, gaussian, mean = sampled_curvatures(patches, 300)
    if kind == "regions":
        return _classes(mesh, gaussian, max(flat_radius**-2, (1e5 * extent(patches)) ** -2))
    largest, smallest = principal(gaussian, mean)
    title, values = {
        "gaussian": (PER_M2.heading("Gaussian curvature"), PER_M2.of(gaussian * 1e6)),
        "mean": (PER_M.heading("Mean curvature"), PER_M.of(mean * 1e3)),
        "largest": (PER_M.heading("Largest principal curvature"), PER_M.of(largest * 1e3)),
        "smallest": (PER_M.heading("Smallest principal curvature"), PER_M.of(smallest * 1e3)),
    }[kind]
    order = np.argsort(np.abs(values))
    covered = np.cumsum(mesh.point_areas[order])
    reach = (
        float(f"{abs(values[order[np.searchsorted(covered, SHOWN_SHARE * covered[-1])]]):.2g}")
        or 1e-9
    )
    return mesh, Colouring(title, values, -reach, reach)


def _classes(mesh: Mesh, gaussian: Floats, limit: float) -> tuple[Mesh, Colouring]:
    """The triangles cut where the class changes, so that each has one colour."""
    corners = np.column_stack([mesh.points, mesh.normals, gaussian, -gaussian])[mesh.triangles]
    saddle, convex = (clip_below(corners, axis, -limit)[0] for axis in (6, 7))
    parts = saddle, clip_below(clip_below(corners, 6, limit)[0], 7, limit)[0], convex
    nodes = np.concatenate(
        [np.insert(part[..., :6], 6, kind, axis=2) for kind, part in enumerate(parts)]
    )
    nodes, triangles = np.unique(nodes.reshape(-1, 7), axis=0, return_inverse=True)
    cut = Mesh(
        nodes[:, :3], unit(nodes[:, 3:6]), np.zeros((len(nodes), 2)), triangles.reshape(-1, 3)
    )
    return cut, Colouring(
        "Gaussian curvature", nodes[:, 6], 0, 2, ("Saddle", "Developable", "Convex")
    )
