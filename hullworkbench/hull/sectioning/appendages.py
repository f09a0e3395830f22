"""Taking keels, rudders and fittings off a model."""

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ...nurbs.arrays import Floats, Ints, Mask, norm, runs
from ...nurbs.mesh import area_vectors
from ...nurbs.slicing import clip_below
from ...units import rough_metres

#: Corners this near each other, as a share of the length, hold their triangles together.
WELD = 3e-5
#: A separate body with less than this share of the largest one's area is no part of the hull.
SMALL = 0.25
#: A fin reaches this share of the hull's depth below the hull, along less than this of its length.
FIN_DEPTH, FIN_LENGTH = 0.3, 0.35
MOST_NAMED = 4


def without_appendages(corners: Floats) -> tuple[Floats, list[str]]:
    shells = _shells(corners)
    is_loose = _loose_bodies(corners, shells)
    hull = corners[~is_loose[shells]]
    areas = np.bincount(shells, norm(area_vectors(corners))) * is_loose
    largest = np.argsort(-areas)[: min(is_loose.sum(), MOST_NAMED)]
    fins = _fins(hull)
    parts = [hull[is_fin] for is_fin in fins] + [corners[shells == shell] for shell in largest]
    hull = hull[~np.any(fins, axis=0)] if fins else hull
    notes = [_describe(part, hull) for part in parts if len(part)]
    if is_loose.sum() > MOST_NAMED:
        notes.append(f"Smaller separate parts are left out too: {is_loose.sum() - MOST_NAMED}.")
    return hull, notes


def _shells(corners: Floats) -> Ints:
    """The number of the connected shell that each triangle belongs to."""
    reach = WELD * np.ptp(corners[..., 0])
    cells = np.round((corners - corners.min(axis=(0, 1))) / reach).astype(np.int64).reshape(-1, 3)
    keys = np.ravel_multi_index(tuple(cells.T), cells.max(axis=0) + 1)
    _, first, nodes = np.unique(keys, return_index=True, return_inverse=True)
    triangles = nodes.reshape(-1, 3)
    pairs = cKDTree(cells[first]).query_pairs(1.8, output_type="ndarray")
    links = np.vstack([triangles[:, :2], triangles[:, 1:], pairs])
    graph = coo_matrix((np.ones(len(links), bool), tuple(links.T)), (len(first),) * 2)
    return connected_components(graph, directed=False)[1][triangles[:, 0]]


def _loose_bodies(corners: Floats, shells: Ints) -> Mask:
    """Small shells that enclose something, or lie thin on the centreplane. A plate does neither."""
    vectors = area_vectors(corners)
    areas = np.bincount(shells, norm(vectors))
    openings = norm(np.column_stack([np.bincount(shells, column) for column in vectors.T]))
    low, high = np.full((len(areas), 3), np.inf), np.full((len(areas), 3), -np.inf)
    np.minimum.at(low, shells, corners.min(axis=1))
    np.maximum.at(high, shells, corners.max(axis=1))
    breadths = np.maximum(-low, high)[:, 1]
    is_blade = (breadths < 0.15 * breadths.max()) & ((high - low)[:, 2] > 4 * breadths)
    is_blade &= (high - low)[:, 0] > 2 * breadths
    return (areas < SMALL * areas.max()) & ((openings < 0.25 * areas) | is_blade)


def _fins(corners: Floats) -> list[Mask]:
    """The triangles of each fin that is joined to the bottom on the centreplane."""
    x, y, z = np.moveaxis(corners, 2, 0)
    length, is_wide = np.ptp(x), np.abs(y) > 0.25 * np.abs(y).max()
    bottom = z[is_wide].min()
    depth = z[is_wide].max() - bottom
    deep = clip_below(corners, 2, bottom - FIN_DEPTH * depth)[0]
    stops = np.linspace(x.min(), x.max(), 101)
    first, last = np.searchsorted(stops, [deep[..., 0].min(axis=1), deep[..., 0].max(axis=1)])
    is_deep = np.cumsum(np.bincount(first, None, 103) - np.bincount(last + 1, None, 103)) > 0
    normals, fins = area_vectors(corners), []
    for start, stop in runs(is_deep):
        ends = x.min() + np.array([start - 5, stop + 3]) * length / 100
        is_along = (x.min(axis=1) >= ends[0]) & (x.max(axis=1) <= ends[1])
        blade = clip_below(corners[is_along], 2, bottom - FIN_DEPTH * depth)[1]
        if stop - start > 100 * FIN_LENGTH or not len(blade):
            continue
        thickness = np.abs(blade[..., 1]).max()
        beside = is_along[:, None] & (np.abs(y) > 3 * thickness) & (z > bottom - FIN_DEPTH * depth)
        if thickness > 0.1 * np.abs(y).max() or not beside.any():
            continue
        is_root = np.abs(normals[:, 2]) < 0.7 * norm(normals)
        is_root &= (np.abs(y).max(axis=1) < 2 * thickness) & (z.min(axis=1) < z[beside].min())
        fins.append(is_along & (is_root | (z.max(axis=1) < bottom - FIN_DEPTH * depth / 2)))
    return fins


def _describe(part: Floats, hull: Floats) -> str:
    low, high = part.min(axis=(0, 1)), part.max(axis=(0, 1))
    (length, _, height), middle = high - low, (low + high) / 2
    along = (middle[0] - hull[..., 0].min()) / np.ptp(hull[..., 0])
    what = "A part"
    if low[2] < hull[..., 2].min() + 0.2 * np.ptp(hull[..., 2]) and height > (high - low)[1]:
        what = "What looks like a " + ("keel" if 0.2 < along < 0.8 else "rudder")
    return (
        f"{what} is left out: {rough_metres(length)} long and {rough_metres(height)} high, "
        f"at x = {rough_metres(middle[0])}."
    )
