"""The KCS's convex, saddle and developable areas, against sampling a mesh of 2 mm deflection."""

import numpy as np
from scipy.spatial import cKDTree

from hullworkbench.curvature.regions import FLAT_RADIUS
from hullworkbench.jobs.shapes import curvature_regions
from hullworkbench.kernel.files import load_shape
from hullworkbench.nurbs.arrays import norm
from hullworkbench.nurbs.mesh import area_vectors

from .harness import DATA, Run, at_least, at_most, measure

SHAPE = DATA / "surfaces/kcs.igs"
KINDS = ("convex m2", "saddle m2", "developable m2")
DEFLECTION = 2.0


def run() -> list[bool]:
    ours, peer = measure("Hull Workbench", bound), measure("Mesh sampling", sample)
    apart = max(abs(ours.figures[kind] - peer.figures[kind]) for kind in KINDS)
    print(f"  The mesh's areas differ from the bounded ones by up to {apart:.3g} m2.")
    return [
        at_least("times as fast", peer.seconds / ours.seconds, 5),
        at_most("peak memory in MB", ours.megabytes, 1000),
    ]


def bound() -> Run:
    shape = load_shape(SHAPE)
    with Run() as timed:
        regions = curvature_regions(shape)
    areas = regions.convex, regions.saddle, regions.developable, regions.bounds
    timed.figures = {
        name: float(area.sum()) / 1e6
        for name, area in zip((*KINDS, "error bound m2"), areas, strict=True)
    }
    return timed


def sample() -> Run:
    """Each triangle counts as what the surface is at its middle."""
    shape, totals, limit = load_shape(SHAPE), np.zeros(3), FLAT_RADIUS**-2
    with Run() as timed:
        for face in shape.Faces:
            vectors, corners = face.tessellate(DEFLECTION)
            points, triangles = np.array([tuple(v) for v in vectors]), np.array(corners)
            surface, nodes = face.Surface, face.getUVNodes()
            # The mesh's points do not come in the order of their parameters.
            order = cKDTree([tuple(surface.value(u, v)) for u, v in nodes]).query(points)[1]
            middles = np.array(nodes)[order[triangles]].mean(axis=1)
            gauss = np.array([surface.curvature(u, v, "Gauss") for u, v in middles.tolist()])
            kinds = np.select([gauss > limit, gauss < -limit], [0, 1], 2)
            totals += np.bincount(kinds, norm(area_vectors(points[triangles])), 3)
    timed.figures = dict(zip(KINDS, (totals / 1e6).tolist(), strict=True))
    return timed
