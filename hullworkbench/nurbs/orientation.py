"""Which side of each face of an open hull is the outside."""

from dataclasses import replace

import numpy as np

from .arrays import Floats, norm
from .mesh import area_vectors
from .meshing import lay_grid
from .patch import Patch, extent


def lies_about_centreplane(points: Floats) -> bool:
    """Whether a shape is a hull's one side or both, with y = 0 as its centreplane."""
    y = points[..., 1]
    half_beam, length = np.abs(y).max(), np.ptp(points[..., 0])
    is_one_side = min(abs(y.min()), abs(y.max())) < 0.05 * half_beam
    return bool(half_beam > 1e-4 * length and (is_one_side or y.min() < 0 < y.max()))


def outwards(patches: list[Patch], is_closed: bool) -> list[Patch]:
    """Exports turn the faces of a hull any way. A solid's, and any other shape's, are kept."""
    if is_closed:
        return patches
    deflection = extent(patches) * 2e-4
    triangles = [lay_grid(patch, deflection).mesh().corners for patch in patches]
    if not lies_about_centreplane(np.concatenate(triangles)):
        return patches
    return _facing_outwards(patches, triangles)


def _facing_outwards(patches: list[Patch], triangles: list[Floats]) -> list[Patch]:
    """A face looks outwards if a ray from it leaves the hull through an even number of others."""
    corners = np.concatenate(triangles)
    low, high = corners.min(axis=1).T.copy(), corners.max(axis=1).T.copy()
    middle = (low.min(axis=1) + high.max(axis=1)) / 2
    size = high.max(axis=1) - low.min(axis=1)
    # A flat plate has no size in one direction.
    size = np.maximum(size, 1e-6 * size.max())
    turned = []
    for patch, own in zip(patches, triangles, strict=True):
        areas, centres = area_vectors(own), own.mean(axis=1)
        vote = 0.0
        if np.abs(areas[:, 1]).sum() < 1e-3 * norm(areas).sum():
            # A bottom, a deck or a transom: no ray across would leave it.
            vote = float((areas * (centres - middle) / size**2).sum())
        else:
            for pick in np.argsort(-np.abs(areas[:, 1]))[:5]:
                x, y, z = centres[pick]
                near = np.flatnonzero((low[0] <= x) & (high[0] >= x))
                near = near[(low[2][near] <= z) & (high[2][near] >= z)]
                beyond = (_crossings(corners[near], x, z) - y) * np.sign(y) > 0.01 * abs(y)
                vote += areas[pick, 1] * np.sign(y) * (-1) ** int(beyond.sum())
        turned.append(replace(patch, outwards=patch.outwards if vote >= 0 else -patch.outwards))
    return turned


def _crossings(corners: Floats, x: float, z: float) -> Floats:
    """The y at which a line across the hull passes through the triangles."""
    flat = corners[..., ::2] - [x, z]
    after, before = np.roll(flat, -1, axis=1), np.roll(flat, 1, axis=1)
    shares = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    hit = (shares > 0).all(axis=1) | (shares < 0).all(axis=1)
    return (shares[hit] * corners[hit, :, 1]).sum(axis=1) / shares[hit].sum(axis=1)
